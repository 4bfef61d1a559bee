import io
import json
import zipfile
from pathlib import Path

import pytest
from learning import toy

from cascade import CascadeError
from cascade.learning.model import Model
from cascade.learning.phrases.forest import ModelForest

FORMAT_1 = Path(__file__).with_name("format-1.model")


def test_a_model_of_format_1_still_tags_and_parses():
    """It was learned from the toy language."""
    model = Model.read(FORMAT_1)
    for example in map(toy.example, range(100, 110)):
        assert model.tagger.best(example.forms)["pos"] == example.pos
        assert next(ModelForest.of(model.scorer, example).ranked()).phrases == example.phrases


def changed(change):
    buffer = io.BytesIO()
    with zipfile.ZipFile(FORMAT_1) as old, zipfile.ZipFile(buffer, "w") as new:
        description = json.loads(old.read("model.json"))
        change(description)
        new.writestr("model.json", json.dumps(description))
        for name in set(old.namelist()) - {"model.json"}:
            new.writestr(name, old.read(name))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.update(version=2), "has format 2, which needs a newer Cascade"),
        (lambda d: d.update(format="other"), "not a model"),
        (lambda d: d["scorer"]["chains"].pop(), "damaged"),
        (lambda d: d["tagger"]["features"].pop(), "damaged"),
        (lambda d: d["tagger"]["arrays"].pop("pos.bias"), "damaged"),
    ],
)
def test_a_faulty_description_is_refused(change, message):
    with pytest.raises(CascadeError, match=f"m.model: .*{message}"):
        Model.from_bytes(changed(change), "m.model")


def test_damage_anywhere_is_refused_or_harmless():
    data = FORMAT_1.read_bytes()
    expected = Model.from_bytes(data, "m").to_bytes()
    for at in range(0, len(data), 97):
        with pytest.raises(CascadeError, match=r"damaged|not a model"):
            Model.from_bytes(data[:at], "m")
        try:
            model = Model.from_bytes(data[:at] + bytes([data[at] ^ 0x55]) + data[at + 1 :], "m")
        except CascadeError:
            continue
        assert model.to_bytes() == expected
