import io
import json
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from learning import toy

from cascade import CascadeError
from cascade.learning.model import Model
from cascade.learning.model_file import packed
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.training.scores import score

FORMAT_1, FORMAT_2 = (Path(__file__).with_name(f"format-{number}.model") for number in (1, 2))


def test_a_model_of_format_1_still_tags_and_parses():
    """It was learned from the toy language."""
    model = Model.read(FORMAT_1)
    for example in map(toy.example, range(100, 110)):
        assert [
            values["pos"] for values in model.tagger.scores(example.forms).best()
        ] == example.pos
        assert next(ModelForest.of(model.scorer, example).ranked()).phrases == example.phrases


def test_a_model_of_format_2_still_gives_every_column():
    """It was learned from the toy language's whole analyses."""
    found = score(Model.read(FORMAT_2), [toy.whole_example(seed) for seed in range(100, 110)])
    columns = "pos", "upos", "feats", "lemma", "dephead", "deprel", "function"
    assert found == (10, dict.fromkeys(columns, 100), 100)


def changed(path, member, change):
    buffer = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(buffer, "w") as new:
        description = json.loads(old.read(member))
        change(description)
        new.writestr(member, json.dumps(description))
        for name in set(old.namelist()) - {member}:
            new.writestr(name, old.read(name))
    return buffer.getvalue()


def read_whole(data):
    model = Model(data, "m.model")
    return Model.of(model.tagger, model.scorer, model.attacher, model.lemmatizer).data


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.update(version=3), "has format 3, which needs a newer Cascade"),
        (lambda d: d.update(format="other"), "not a model"),
        (lambda d: d["scorer"]["chains"].pop(), "damaged"),
        (lambda d: d["tagger"]["features"].pop(), "damaged"),
        (lambda d: d["tagger"]["arrays"].pop("pos.bias"), "damaged"),
    ],
)
def test_a_faulty_description_is_refused(change, message):
    with pytest.raises(CascadeError, match=f"m.model: .*{message}"):
        read_whole(changed(FORMAT_1, "model.json", change))


@pytest.mark.parametrize(
    ("part", "change"),
    [
        ("tagger", lambda d: d["feats"].pop()),
        ("tagger", lambda d: d["combinations"][0].pop()),
        ("tagger", lambda d: d["punctuation"].append(99)),
        ("attacher", lambda d: d["relations"].pop()),
        ("", lambda d: d["attacher"]["arrays"].pop("upos.vectors")),
        ("scorer", lambda d: d["functions"]["NP"].append("NEW")),
        ("lemmatizer", lambda d: d["edits"][0][0].pop()),
        ("lemmatizer", lambda d: d["lemmas"][0].pop()),
        ("lemmatizer", lambda d: d["weights"].update(x={"y": "heavy"})),
    ],
)
def test_a_faulty_part_is_refused(part, change):
    with pytest.raises(CascadeError, match=r"m\.model: this model is damaged"):
        read_whole(changed(FORMAT_2, f"{part}/model.json".lstrip("/"), change))


@pytest.mark.parametrize(("path", "step"), [(FORMAT_1, 197), (FORMAT_2, 797)])
def test_damage_anywhere_is_refused_or_harmless(path, step):
    data = path.read_bytes()
    expected = read_whole(data)
    for at in range(0, len(data), step):
        with pytest.raises(CascadeError, match=r"damaged|not a model"):
            read_whole(data[:at])
        with suppress(CascadeError):
            assert read_whole(data[:at] + bytes([data[at] ^ 0x55]) + data[at + 1 :]) == expected


def test_a_small_file_that_would_unpack_to_much_is_refused():
    buffer = io.BytesIO(FORMAT_2.read_bytes())
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("tagger/more", bytes(20_000_000))
    with pytest.raises(CascadeError, match=r"damaged \(its [\d,]+ bytes would unpack to 20,"):
        Model(buffer.getvalue())


def test_a_model_that_shrinks_very_well_is_still_read():
    data = packed({"credits": "a" * 9_000_000}, {})
    assert len(Model(data).credits) == 9_000_000


@pytest.mark.parametrize("method", [12, 14, 99])
def test_another_method_of_packing_is_damage(method):
    data = bytearray(FORMAT_2.read_bytes())
    data[data.index(b"PK\1\2") + 10] = method
    with pytest.raises(CascadeError, match="packed by an unknown method"):
        Model(bytes(data))


@pytest.mark.parametrize("value", [None, 7, ["x"], "\0"])
@pytest.mark.parametrize(
    ("part", "path"),
    [("scorer", ("chains", 1, 0)), ("scorer", ("hints",)), ("tagger", ("combinations", 0, 0))],
)
def test_a_label_that_is_no_text_is_damage(part, path, value):
    def change(description):
        for key in path[:-1]:
            description = description[key]
        description[path[-1]] = [value] if path == ("hints",) else value

    with pytest.raises(CascadeError, match="labels is malformed"):
        getattr(Model(changed(FORMAT_2, f"{part}/model.json", change)), part)
