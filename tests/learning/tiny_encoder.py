"""A tiny encoder with random weights, in the files of a real one."""

import json
import string
from pathlib import Path

import numpy as np
from safetensors.numpy import save_file

WIDTH, INNER_WIDTH, HEADS, LAYERS, POSITIONS = 16, 24, 2, 6, 34
SPECIAL = ["<s>", "<pad>", "</s>", "<unk>", "<mask>"]
#: A word is cut into its characters, after a piece for its start, unless it is one of these words.
WORDS = ["the", "a", "dog", "cat", "sees"]
PIECES = [
    *SPECIAL,
    "▁",
    *(f"▁{word}" for word in WORDS),
    *string.ascii_letters,
    *string.digits,
    *string.punctuation,
]


def make(folder, seed=0, **settings) -> Path:
    """Write the encoder's three files. The settings replace those of its config.json."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    config = {
        "model_type": "xlm-roberta",
        "hidden_act": "gelu",
        "hidden_size": WIDTH,
        "intermediate_size": INNER_WIDTH,
        "num_attention_heads": HEADS,
        "num_hidden_layers": LAYERS,
        "max_position_embeddings": POSITIONS,
        "vocab_size": len(PIECES),
        "type_vocab_size": 1,
        "pad_token_id": 1,
        "layer_norm_eps": 1e-5,
    }
    (folder / "config.json").write_text(json.dumps(config | settings))
    (folder / "tokenizer.json").write_text(json.dumps(tokenizer()))
    stored = {f"roberta.{name}": array for name, array in weights(seed).items()}
    save_file(stored, folder / "model.safetensors")
    return folder


def weights(seed=0):
    random, arrays = np.random.default_rng(seed), {}

    def linear(name, inputs, outputs):
        arrays[f"{name}.weight"] = random.normal(0, 0.7 / inputs**0.5, (outputs, inputs))
        arrays[f"{name}.bias"] = random.normal(0, 0.1, outputs)

    def norm(name):
        arrays[f"{name}.LayerNorm.weight"] = random.normal(1, 0.1, WIDTH)
        arrays[f"{name}.LayerNorm.bias"] = random.normal(0, 0.1, WIDTH)

    tables = [("word", len(PIECES), 1), ("position", POSITIONS, 0.3), ("token_type", 1, 0.3)]
    for table, rows, spread in tables:
        arrays[f"embeddings.{table}_embeddings.weight"] = random.normal(0, spread, (rows, WIDTH))
    norm("embeddings")
    for layer in (f"encoder.layer.{number}" for number in range(LAYERS)):
        for part in ("self.query", "self.key", "self.value", "output.dense"):
            linear(f"{layer}.attention.{part}", WIDTH, WIDTH)
        norm(f"{layer}.attention.output")
        linear(f"{layer}.intermediate.dense", WIDTH, INNER_WIDTH)
        linear(f"{layer}.output.dense", INNER_WIDTH, WIDTH)
        norm(f"{layer}.output")
    return {name: array.astype(np.float32) for name, array in arrays.items()}


def tokenizer():
    flags = dict.fromkeys(["single_word", "lstrip", "rstrip", "normalized"], False)
    metaspace = {"type": "Metaspace", "replacement": "▁", "add_prefix_space": True}
    return {
        "version": "1.0",
        "added_tokens": [
            {"id": number, "content": piece, "special": True, **flags}
            for number, piece in enumerate(SPECIAL)
        ],
        "pre_tokenizer": {
            "type": "Sequence",
            "pretokenizers": [{"type": "WhitespaceSplit"}, metaspace],
        },
        "post_processor": {"type": "BertProcessing", "cls": ["<s>", 0], "sep": ["</s>", 2]},
        "model": {"type": "Unigram", "unk_id": 3, "vocab": [[piece, -1.0] for piece in PIECES]},
    }
