"""Each part of CG-3's notation either does what it does in vislcg3 1.3.9, or is refused.

A line of notation.txt has a grammar, an input and the output of vislcg3, or else a grammar,
REFUSED and the message. In the input, `f~a,b/"k",c+d` is the word f with two readings, of which the
second has the lemma k and a sub-reading. The form is otherwise w, and the lemma l.
"""

from pathlib import Path

import pytest

from cascade.base.errors import CascadeError, Location
from cascade.cg.cohorts import SPACING, Cohort, Reading
from cascade.cg.engine import Engine
from cascade.cg.notation import parse

LINES = Path(__file__).with_name("notation.txt").read_text("utf-8").splitlines()
PROBES = [line.replace("⏎", "\n").split(" ::: ") for line in LINES]


def engine(grammar):
    return Engine(parse(grammar, Location("g.cg3", 1), Path()))


def reading(text, number=0):
    main, _, sub = text.partition("+") if "<" not in text else (text, "", "")
    tags = main.split(",") if main.startswith('"') else ['"l"', *main.split(",")]
    return Reading(tuple(tags), reading(sub) if sub else None, number)


def cohort(text):
    form, _, rest = text.rpartition("~")
    texts = [each for each in rest.split("/") if each]
    readings = [reading(each, SPACING * n) for n, each in enumerate(texts, 1)]
    return Cohort(f'"<{form or "w"}>"', tuple(readings))


def written(word):
    def level(each):
        return ",".join(each.tags).removeprefix('"l",')

    form = "" if word.form == '"<w>"' else f"{word.form[2:-2]}~"
    return form + "/".join("+".join(map(level, each.levels())) for each in word.readings)


def result(grammar, words):
    outcomes = engine(grammar).run(map(cohort, words.split()))
    return " ".join(written(outcome.cohort) for outcome in outcomes).strip()


def refusal(grammar):
    with pytest.raises(CascadeError) as caught:
        engine(f"\n{grammar}")
    assert caught.value.location.line > 1, grammar
    return str(caught.value)


def test_what_is_accepted_agrees_with_vislcg3():
    found = [(g, result(g, words), want) for g, words, want in PROBES if words != "REFUSED"]
    assert len(found) > 300
    assert [each for each in found if each[1] != each[2]] == []


def test_what_is_refused_is_named():
    found = [(refusal(g), message) for g, words, message in PROBES if words == "REFUSED"]
    assert len(found) > 50
    assert [each for each in found if each[1] not in each[0]] == []


def test_other_keywords_and_flags_are_refused():
    keywords = (
        "SETPARENT SETCHILD SETVARIABLE REMVARIABLE ADDRELATION SETRELATIONS REMRELATION MOVE "
        "SWITCH SPLITCOHORT MERGECOHORTS EXTERNAL JUMP EXECUTE MATCH RESTORE REOPEN-MAPPINGS "
        "CMDARGS UNDEF-SETS WITH"
    )
    flags = "NEAREST ALLOWLOOP ALLOWCROSS DELAYED IGNORED LOOKDELETED LOOKDELAYED NOCHILD REVERSE"
    for word in keywords.split():
        assert f"{word} is not supported" in refusal(f"{word} (a) ;")
    for word in flags.split():
        assert f"{word} is not supported" in refusal(f"REMOVE {word} (a) ;")


@pytest.mark.parametrize(
    ("grammar", "warning"),
    [
        ("TEMPLATE t = 0 (a) ; SELECT (a) (NOT T:t) ;", "write NEGATE"),
        ("SELECT (b ^a) ;", "match nothing"),
        ('"<a>i" SELECT (a) ;', "never applies"),
        ("LIST A = a ; SELECT &&A ;", "matches nothing"),
    ],
)
def test_what_has_no_effect_is_warned_of(caplog, grammar, warning):
    engine(grammar)
    assert warning in caplog.text


def test_the_tags_of_a_list_are_added_in_the_order_written():
    assert result("LIST G = m f ; ADD G (a) ; ADD (<{G}>v) (a) ;", "a") == "a,m,f,<m_f>"
