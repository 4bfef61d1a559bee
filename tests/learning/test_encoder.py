"""The encoder's vectors, against a forward pass in plain loops."""

import json
import math

import numpy as np
import pytest
from learning import tiny_encoder
from learning.tiny_encoder import HEADS, PIECES, POSITIONS, WIDTH
from safetensors.numpy import save_file

from cascade.base.errors import CascadeError
from cascade.learning.encoder import encoder as encoder_module
from cascade.learning.encoder.downloading import find
from cascade.learning.encoder.encoder import open_encoder
from cascade.learning.encoder.transformer import Transformer
from cascade.learning.encoder.windows import windows

SENTENCE = ["the", "dog", "sees", "Max", "."]
CUT = [["▁the"], ["▁dog"], ["▁sees"], ["▁", "M", "a", "x"], ["▁", "."]]


def reference_states(pieces, weights=None, first_position=2, layers=(2, 3, 4)):
    """The mean of some layers for each piece, a vector at a time, in double precision."""
    weights = {name: a.astype(float) for name, a in (weights or tiny_encoder.weights()).items()}

    def linear(name, vector):
        return weights[f"{name}.weight"] @ vector + weights[f"{name}.bias"]

    def norm(name, vector):
        standard = (vector - vector.mean()) / math.sqrt(vector.var() + 1e-5)
        return standard * weights[f"{name}.LayerNorm.weight"] + weights[f"{name}.LayerNorm.bias"]

    def embedding(table, row):
        return weights[f"embeddings.{table}_embeddings.weight"][row]

    def layer(name, states):
        queries, keys, values = (
            [linear(f"{name}.attention.self.{role}", state) for state in states]
            for role in ("query", "key", "value")
        )
        for state, query in zip(states, queries, strict=True):
            attended = np.zeros(WIDTH)
            for head in np.split(np.arange(WIDTH), HEADS):
                odds = [math.exp(query[head] @ key[head] / math.sqrt(len(head))) for key in keys]
                for odd, value in zip(odds, values, strict=True):
                    attended[head] += odd / sum(odds) * value[head]
            merged = linear(f"{name}.attention.output.dense", attended)
            middle = norm(f"{name}.attention.output", state + merged)
            inner = linear(f"{name}.intermediate.dense", middle)
            inner = [x * (1 + math.erf(x / math.sqrt(2))) / 2 for x in inner]
            yield norm(f"{name}.output", middle + linear(f"{name}.output.dense", inner))

    sums = [
        embedding("word", PIECES.index(piece)) + embedding("position", place)
        for place, piece in enumerate(["<s>", *pieces, "</s>"], first_position)
    ]
    states = [[norm("embeddings", each + embedding("token_type", 0)) for each in sums]]
    for number in range(max(layers)):
        states.append(list(layer(f"encoder.layer.{number}", states[-1])))
    return np.mean([states[number] for number in layers], 0)[1:-1]


def reference(cut, **settings):
    states = iter(reference_states([piece for word in cut for piece in word], **settings))
    return np.array([np.mean([next(states) for _ in word], 0) for word in cut])


def assert_close(vectors, expected):
    np.testing.assert_allclose(vectors, expected, atol=0.004, rtol=0)


def opened(folder):
    return open_encoder(find(str(folder)), "ours.model")


@pytest.fixture
def folder(tmp_path):
    return tiny_encoder.make(tmp_path / "tiny")


@pytest.fixture
def batches(monkeypatch):
    """The number of sequences in each batch that goes through the layers."""
    sizes, states = [], Transformer.states
    monkeypatch.setattr(
        Transformer, "states", lambda self, batch: sizes.append(len(batch)) or states(self, batch)
    )
    return sizes


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, {}),
        ({"model_type": "roberta"}, {}),
        ({"model_type": "camembert", "pad_token_id": 0}, {"first_position": 1}),
        ({"model_type": "bert"}, {"first_position": 0}),
        ({"num_hidden_layers": 1}, {"layers": [1]}),
        ({"num_hidden_layers": 4}, {"layers": [1, 2, 3]}),
        ({"num_hidden_layers": 9}, {"layers": [3, 4, 5, 6]}),
    ],
)
def test_a_word_is_the_mean_of_its_pieces_over_the_middle_layers(tmp_path, settings, expected):
    encoder = opened(tiny_encoder.make(tmp_path, **settings))
    (vectors,) = encoder.vectors([SENTENCE])
    assert (vectors.dtype, encoder.width) == (np.float16, WIDTH)
    assert_close(vectors, reference(CUT, **expected))


@pytest.mark.parametrize(
    ("word", "pieces"),
    [
        ("", ["<unk>"]),
        (" \t", ["<unk>"]),
        ("a dog", ["▁a", "▁dog"]),
        ("ж", ["▁", "<unk>"]),
        ("\ud800", ["▁", "?"]),
        ("<s>", [*"▁<▁s▁>"]),
        ("<unk>", [*"▁<▁u▁n▁k▁>"]),
        ("<mask>", [*"▁<▁m", "▁a", *"▁s▁k▁>"]),
    ],
)
def test_any_text_is_a_word(folder, word, pieces):
    (vectors,) = opened(folder).vectors([["the", word, "cat"]])
    assert_close(vectors, reference([["▁the"], pieces, ["▁cat"]]))


def test_a_huge_word_is_represented_by_its_ends(folder):
    huge, ends = opened(folder).vectors([["x" * 50_000 + "y" * 50_000], ["x" * 31 + "y" * 32]])
    assert_close(huge, ends)


def test_a_long_sentence_is_read_in_windows(folder):
    words = list(np.random.default_rng(0).choice(tiny_encoder.WORDS, 70))
    pieces = [f"▁{word}" for word in words]
    first, middle, last = (reference_states(pieces[start : start + 30]) for start in (0, 24, 40))
    expected = np.concatenate([first[:27], middle[3:27], last[11:]])
    assert_close(opened(folder).vectors([words])[0], expected)


@pytest.mark.parametrize("size", [6, 8, 30, 510])
def test_windows_use_each_piece_once_and_with_context(size):
    for length in range(1, 3 * size + 2):
        found = list(windows(length, size))
        assert [piece for _, used in found for piece in used] == list(range(length))
        for read, used in found:
            assert len(read) == min(size, length)
            assert 0 <= read.start <= max(0, used.start - size // 8)
            assert length >= read.stop >= min(length, used.stop + size // 8)


def test_vectors_do_not_depend_on_the_neighbours(tmp_path, batches):
    random = np.random.default_rng(0)
    words = [*tiny_encoder.WORDS, "Max", "unheard"]
    sentences = [list(random.choice(words, length)) for length in random.integers(0, 30, 50)]
    shares = []
    together = opened(tiny_encoder.make(tmp_path / "a")).vectors(sentences, shares.append)
    assert 1 < len(batches) < 5
    assert shares == sorted(shares) and 0 < shares[0] < shares[-1] == 1
    alone = opened(tiny_encoder.make(tmp_path / "b"))
    for sentence, vectors in zip(sentences, together, strict=True):
        assert vectors.shape == (len(sentence), WIDTH)
        assert_close(vectors, alone.vectors([sentence])[0])


def test_recent_sentences_are_encoded_once(folder, batches, monkeypatch):
    monkeypatch.setattr(encoder_module, "_RECENT_WORDS", 4)
    encoder, (old, recent, new) = opened(folder), (["a", word] for word in ("dog", "cat", "b"))
    assert opened(folder) is encoder
    first = encoder.vectors([old, recent, old])
    encoder.vectors([recent, new])
    encoder.vectors([recent, new, []])
    assert batches == [2, 1]
    assert_close(encoder.vectors([old])[0], first[0])
    assert batches == [2, 1, 1]
    with pytest.raises(ValueError, match="read-only"):
        first[0] += 1


def write_weights(folder, arrays, kind, misalignment=0):
    header, data = {}, b""
    for name, array in arrays.items():
        offsets = [len(data), len(data) + array.nbytes]
        header[name] = {"dtype": kind, "shape": array.shape, "data_offsets": offsets}
        data += array.tobytes()
    text = json.dumps(header).encode()
    text += b" " * (-len(text) % 8 + misalignment)
    (folder / "model.safetensors").write_bytes(len(text).to_bytes(8, "little") + text + data)


@pytest.mark.parametrize("misalignment", [0, 1])
@pytest.mark.parametrize("kind", ["F32", "F16", "BF16"])
def test_each_type_of_weights(folder, kind, misalignment):
    # Multiples of 1/32 below 8 are exact in all three types.
    weights = {name: np.round(array * 32) / 32 for name, array in tiny_encoder.weights().items()}
    store = {
        "F32": lambda array: array,
        "F16": lambda array: array.astype("<f2"),
        "BF16": lambda array: array.view("<u2")[..., 1::2],
    }[kind]
    write_weights(folder, {name: store(a) for name, a in weights.items()}, kind, misalignment)
    assert_close(opened(folder).vectors([SENTENCE])[0], reference(CUT, weights=weights))


def test_the_names_of_the_first_berts(folder):
    def old(name):
        return "bert." + name.replace("Norm.weight", "Norm.gamma").replace("Norm.bias", "Norm.beta")

    weights = {old(name): array for name, array in tiny_encoder.weights().items()}
    save_file(weights, folder / "model.safetensors")
    assert_close(opened(folder).vectors([SENTENCE])[0], reference(CUT))


def test_the_tokenizers_own_truncation_and_padding_are_ignored(folder):
    truncation = {"max_length": 3, "strategy": "LongestFirst", "stride": 0, "direction": "Right"}
    padding = {"strategy": {"Fixed": 9}, "direction": "Right", "pad_to_multiple_of": None}
    padding |= {"pad_id": 1, "pad_type_id": 0, "pad_token": "<pad>"}
    tokenizer = tiny_encoder.tokenizer() | {"truncation": truncation, "padding": padding}
    (folder / "tokenizer.json").write_text(json.dumps(tokenizer))
    assert_close(opened(folder).vectors([SENTENCE])[0], reference(CUT))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_json_files_as_an_editor_saves_them(folder, encoding):
    for path in folder.glob("*.json"):
        text = json.dumps(json.loads(path.read_text()), indent=2, ensure_ascii=False)
        path.write_text(text, encoding, newline="\r\n")
    assert_close(opened(folder).vectors([SENTENCE])[0], reference(CUT))


def error_of(folder):
    with pytest.raises(CascadeError) as caught:
        opened(folder).vectors([SENTENCE])
    return str(caught.value)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"model_type": "gpt2"}, 'config.json: model_type is "gpt2", but Cascade needs "xlm-'),
        ({"hidden_act": "relu"}, 'config.json: hidden_act is "relu"'),
        ({"position_embedding_type": "relative_key"}, 'position_embedding_type is "relative_key"'),
        ({"is_decoder": True}, "is_decoder is true, but Cascade needs false"),
        ({"hidden_size": "16"}, 'hidden_size is "16", but Cascade needs a whole number'),
        ({"num_hidden_layers": 0}, "num_hidden_layers is 0"),
        ({"num_attention_heads": 3}, "needs a divisor of hidden_size, which is 16"),
        ({"layer_norm_eps": None}, "layer_norm_eps is null"),
        ({"max_position_embeddings": 4}, "max_position_embeddings is 4"),
        ({"max_position_embeddings": 99}, f"[{POSITIONS}, 16], but config.json implies [99, 16]"),
        ({"num_hidden_layers": 12}, "safetensors: the weights 'encoder.layer.6.attention.self"),
        ({"vocab_size": 9}, "tokenizer.json: this tokenizer has more than the 9 pieces"),
    ],
)
def test_settings_that_are_refused(tmp_path, settings, message):
    assert message in error_of(tiny_encoder.make(tmp_path, **settings))


@pytest.mark.parametrize("file", ["config.json", "tokenizer.json", "model.safetensors"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: data[:-5], lambda data: b"", lambda data: b"[]", lambda data: b"\xff" + data],
)
def test_damaged_files(folder, file, damage):
    (folder / file).write_bytes(damage((folder / file).read_bytes()))
    assert f"{file}: this file is damaged (" in error_of(folder)


def test_a_folder_with_pickled_weights(folder):
    (folder / "model.safetensors").rename(folder / "pytorch_model.bin")
    assert "tiny: this folder has no model.safetensors; Cascade reads no other" in error_of(folder)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda array: array.astype(np.int8), "has the type I8, but Cascade needs F32 or F16"),
        (lambda array: array * np.float32("nan"), "vectors that are infinite, or no numbers"),
    ],
)
def test_weights_that_are_refused(folder, change, message):
    weights = {name: change(array) for name, array in tiny_encoder.weights().items()}
    save_file(weights, folder / "model.safetensors")
    assert message in error_of(folder)


def test_a_tokenizer_without_marks_for_a_sentence(folder):
    tokenizer = tiny_encoder.tokenizer() | {"post_processor": None}
    (folder / "tokenizer.json").write_text(json.dumps(tokenizer))
    assert "does not put one mark before a sentence" in error_of(folder)
