"""Steps that ask a model give the same results whether or not they read ahead."""

import random
from pathlib import Path

import pytest
from learning import toy

import cascade
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.tags.tagger import Tagger
from cascade.steps import asking

TAG, PARSE = '<tag model="m.model"/>', '<parse model="m.model"/>'
NO_PP = '<constraint select=".//s" test="not(.//PP)" on-violation="backtrack"/>'
STEPS = [
    TAG + PARSE,
    '<parse model="m.model" given="hint"/>',
    '<tag model="m.model" select=".//NP | ."/><parse model="m.model" select=".//NP | ."/>',
    '<parse model="m.model" select=".//NP | ." given="hint"/>',
    f'<try else="end"/><parse model="m.model" best="6"/>{NO_PP}<label name="end"/>',
    '<tag model="m.model" best="3"/>'
    "<constraint test=\"not(.//w[. = 'saw'][@pos = 'NN'])\" on-violation=\"backtrack\"/>",
]


@pytest.fixture(autouse=True)
def model(files):
    files({})
    Path("m.model").write_bytes(toy.model().data)


def sentence(chance):
    example = toy.example(chance.randrange(1000))
    words = []
    for form, tag in zip(example.forms, example.pos, strict=True):
        given = ["", "", f' pos="{tag}"', ' pos="ODD"', ' pos="NN;VBD" ambiguous="pos"']
        words.append(f"<w{chance.choice(given)}>{form}</w>")
    if chance.random() < 0.5:
        words[:2] = [f"<NP>{words[0]} {words[1]}</NP>"]
    words += chance.choice([[], [], ["bare"], ["<note><w>a</w> <w>boat</w></note>"]])
    return f"<s>{' '.join(words) if chance.random() < 0.9 else ''}</s>"


def run(steps, corpus, unit='unit="s"'):
    return cascade.load(f"<multiquery {unit}>{steps}</multiquery>").run(corpus)


@pytest.mark.parametrize("unit", ['unit="s"', 'unit="p"', ""])
@pytest.mark.parametrize("seed", range(len(STEPS)))
def test_reading_ahead_changes_nothing(seed, unit, monkeypatch, caplog):
    chance = random.Random(seed)
    paragraphs = ("".join(sentence(chance) for _ in range(chance.randint(1, 5))) for _ in range(8))
    corpus = "<c>" + "\n".join(f"<p>{each}</p>" for each in paragraphs) + "</c>"

    def outcome():
        caplog.clear()
        result = run(STEPS[seed], corpus, unit)
        return result.xml, result.problems, caplog.messages

    monkeypatch.setattr(asking, "WORDS_AHEAD", 20)
    together = outcome()
    monkeypatch.setattr(asking.AskingStep, "_read_ahead", lambda *_: {})
    assert together == outcome()


@pytest.mark.parametrize(("step", "network"), [(TAG, Tagger), (PARSE, Scorer)])
@pytest.mark.parametrize(("unit", "sizes"), [('unit="s"', [10]), ("", [4, 4, 2])])
def test_sentences_are_read_together_but_only_so_far_ahead(step, network, unit, sizes, monkeypatch):
    query, seen, states = (
        cascade.load(f"<multiquery {unit}>{step}</multiquery>"),
        [],
        network.states,
    )
    monkeypatch.setattr(asking, "WORDS_AHEAD", 8)
    monkeypatch.setattr(
        network, "states", lambda n, some: seen.append(len(some)) or states(n, some)
    )
    assert query.run("<c>" + "<s><w>a</w> <w>boat</w></s>" * 10 + "</c>").ok
    assert seen == sizes


def test_only_the_sentence_that_is_too_long_fails():
    short, long = "<s><w>a</w> <w>boat</w> <w>left</w></s>", f"<s>{'<w>boat</w>' * 1001}</s>"
    result = run(PARSE, f"<c>{short}\n{long}\n{short}</c>")
    [problem] = result.problems
    assert problem.line == 2 and "this sentence has 1,001 words" in problem.message
    parsed = run(PARSE, short).xml
    assert "<NP>" in parsed and result.xml == f"<c>{parsed}\n{long}\n{parsed}</c>"
