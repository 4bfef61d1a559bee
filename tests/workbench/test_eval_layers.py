"""`cascade eval` on lemmas, features, dependencies and functions."""

import io
import json
import random
from itertools import pairwise
from pathlib import Path

import pytest
from helpers import data
from udtools import udeval

from cascade.workbench.score.evaluating import Part, Side, evaluate
from cascade.workbench.score.phrases import Criteria

#: Our tables, and the same in UD's scorer.
UD_NAMES = {
    "words": "Words",
    "sentences": "Sentences",
    "upos": "UPOS",
    "lemmas": "Lemmas",
    "universal features": "UFeats",
    "UAS": "UAS",
    "LAS without subtypes": "LAS",
}
FEATURES = ["Case=Nom", "Number=Sing", "Typo=Yes"]


def cut(rng, sequence, chance):
    edges = [0, *(at for at in range(1, len(sequence)) if rng.random() < chance), len(sequence)]
    return [sequence[start:end] for start, end in pairwise(edges)]


def random_tokens(rng, text):
    """Cut a text into tokens, each with the forms of its words."""
    return [
        (form, [form] if rng.random() < 0.7 else rng.choices(["a", "b", "A"], k=rng.randint(2, 3)))
        for form in cut(rng, text, 0.7)
    ]


def random_conllu(rng, sentences):
    lines = []
    for tokens in sentences:
        number = 0
        for form, words in tokens:
            if words[1:]:
                lines.append(f"{number + 1}-{number + len(words)}\t{form}" + "\t_" * 8)
            for word in words:
                feats = "|".join(rng.sample(FEATURES, rng.randint(0 if number else 3, 3))) or "_"
                lemma = rng.choice("xy_" if number else "xy")
                head = rng.randint(max(1, number - 1), number) if number else 0
                relation = rng.choice(["obl", "obl:tmod", "obj"])
                number += 1
                row = number, word, lemma, rng.choice(["X", "SYM"]), "_", feats, head, relation
                lines.append("\t".join(map(str, row)) + "\t_\t_")
        lines.append("")
    return "\n".join(lines) + "\n"


def tables_of(files, gold, result, part=(1, 1, 1)):
    files({"g.conllu": gold, "r.conllu": result})
    sides = (Side.read([Path(name)], None) for name in ("g.conllu", "r.conllu"))
    return evaluate(*sides, Criteria(), Part(*part)).tables


def check_against_ud(files, gold, result):
    ours = tables_of(files, gold, result)
    theirs = udeval.evaluate(*(udeval.load_conllu(io.StringIO(t), "", {}) for t in (gold, result)))
    for name, score in ((name, theirs[key]) for name, key in UD_NAMES.items()):
        if name in ("words", "sentences") and name not in ours:
            assert score.f1 == 1
        else:
            assert ours[name].figures()[:3] == (score.gold_total, score.system_total, score.correct)
    return ours


@pytest.mark.parametrize("is_cut_otherwise", [False, True])
def test_random_analyses_against_the_scorer_of_ud(files, is_cut_otherwise):
    rng = random.Random(1)
    for _ in range(120 if is_cut_otherwise else 20):
        text = "".join(rng.choices("ab", k=rng.randint(1, 25)))
        wanted = found = cut(rng, random_tokens(rng, text), 0.2)
        if is_cut_otherwise:
            found = cut(rng, random_tokens(rng, text), 0.2)
        check_against_ud(files, random_conllu(rng, wanted), random_conllu(rng, found))


def test_the_parts_add_up_to_the_whole(files):
    rng = random.Random(2)
    sides = [random_conllu(rng, cut(rng, random_tokens(rng, "ab" * 60), 0.2)) for _ in range(2)]
    parts = [tables_of(files, *sides, (n, n, 3)) for n in (1, 2, 3)]
    for name, whole in tables_of(files, *sides).items():
        sums = [sum(part[name].figures()[at] for part in parts) for at in range(3)]
        assert tuple(sums) == whole.figures()[:3], name


def damaged(rng, sentence):
    """Change some values, hang some words on the root, and undo some multiword tokens."""
    rows = [line.split("\t") for line in sentence.splitlines() if line[0] != "#"]
    rows = [row for row in rows if "." not in row[0]]
    words = [row for row in rows if row[0].isdecimal()]
    root = next(row[0] for row in words if row[6] == "0")
    for row in words:
        row[8] = "_"
        for column in (2, 3, 5, 7):
            row[column] = rng.choice(words)[column] if rng.random() < 0.1 else row[column]
        row[6] = root if row[0] != root and rng.random() < 0.2 else row[6]
    for token in [row for row in rows if "-" in row[0] and rng.random() < 0.5]:
        first, last = map(int, token[0].split("-"))
        if len(token[1]) > last - first:
            rows.remove(token)
            pieces = [*token[1][: last - first], token[1][last - first :]]
            for row, piece in zip(words[first - 1 : last], pieces, strict=True):
                row[1] = piece
    return "".join("\t".join(row) + "\n" for row in rows) + "\n"


def test_a_damaged_treebank_against_the_scorer_of_ud(files):
    sentences = data("ud/en_ewt-ud-dev.conllu").read_text("utf-8").split("\n\n")[:200]
    rng = random.Random(3)
    gold = "".join(sentence + "\n\n" for sentence in sentences)
    tables = check_against_ud(files, gold, "".join(damaged(rng, each) for each in sentences))
    assert tables["words"].errors


def conllu(*words):
    """Each word has its form, lemma, tag, features, head and relation."""
    rows = (word.split() for word in words)
    lines = ("\t".join([str(n), *r[:3], "_", *r[3:], "_", "_"]) for n, r in enumerate(rows, 1))
    return "\n".join(lines) + "\n\n"


GOLD = conllu(
    "Boats boat NOUN Number=Plur|Typo=Yes 2 nsubj",
    "left leave VERB Mood=Ind|Tense=Past 0 root",
    "port port NOUN Number=Sing 2 obj",
    "today today NOUN Number=Sing 2 obl:tmod",
)
RESULT = conllu(
    "Boats boat NOUN Number=Plur 3 nsubj",
    "left left VERB Tense=Past|Mood=Ind 0 root",
    "port port NOUN Number=Plur 2 obj",
    "today today NOUN Number=Sing 2 obl",
)


@pytest.fixture
def scores(cli, files):
    def run(gold, *options, **others):
        files({"gold": gold} | others)
        done = cli("eval", "gold", "--json", *options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def counts(tables):
    return {name: (t["gold"], t["found"], t["right"]) for name, t in tables.items()}


def kinds(table):
    return [error["kind"] for error in table["errors"]]


def test_each_layer_and_its_errors(scores):
    tables = scores(GOLD, "--result", "r", r=RESULT)
    assert counts(tables) == {
        "upos": (4, 4, 4),
        "lemmas": (4, 4, 3),
        "features": (4, 4, 2),
        "universal_features": (4, 4, 3),
        "single_features": (6, 5, 4),
        "uas": (4, 4, 3),
        "las": (4, 4, 2),
        "las_without_subtypes": (4, 4, 3),
    }
    assert kinds(tables["lemmas"]) == ["left: leave taken for left"]
    assert kinds(tables["features"]) == ["Typo=Yes missed", "Number=Sing taken for Number=Plur"]
    assert kinds(tables["las"]) == ["obl:tmod taken for obl"]
    assert tables["uas"]["errors"] == [
        {
            "kind": "nsubj attached to NOUN instead of VERB",
            "count": 1,
            "examples": ["[Boats] left port today  head: left  ≠  port  (sentence 1)"],
        }
    ]
    assert counts(tables["las"]["labels"])["obl"] == (0, 1, 0)
    assert tables["las"]["unscored"] == []


def test_the_overview_and_the_details(cli, files):
    files({"g.conllu": GOLD, "r.conllu": RESULT})

    def shown(result, *options):
        return " ".join(cli("eval", "g.conllu", "--result", result, *options).stdout.split())

    overview = shown("r.conllu")
    assert "LAS 4 4 2 50.00 50.00 50.00 LAS without subtypes 4 4 3 75.00" in overview
    assert "obj 1 1 1 100.00" in overview
    assert "lemmas 1 left: leave taken for left Boats [left] port today" in overview
    assert "subtypes" not in shown("g.conllu")
    assert "Number 3 3 2 66.67" in shown("r.conllu", "--details", "single_features")
    assert "'las'" in cli("eval", "g.conllu", "--result", "r.conllu", "--details", "lass").stderr


def test_layers_that_the_result_lacks_are_named_and_get_no_zeros(scores, cli):
    tags = conllu("Boats _ NOUN _ _ _", "left _ VERB _ _ _", "port _ X _ _ _", "today _ X _ _ _")
    tables = scores(GOLD, "--result", "r", r=tags)
    assert list(tables) == ["upos"]
    assert tables["upos"]["lacking"] == ["lemmas", "features", "uas", "las"]
    shown = cli("eval", "gold", "--result", "r").stdout
    assert "the result has none: lemmas, features, UAS, LAS." in shown
    assert "of words" not in shown


def test_a_word_without_a_head_is_wrong_unless_it_is_the_golds(scores):
    partial = GOLD.replace("2\tobj", "_\t_")
    assert counts(scores(GOLD, "--result", "r", r=partial))["uas"] == (4, 4, 3)
    assert counts(scores(partial, "--result", "r", r=GOLD))["uas"] == (3, 3, 3)


def test_heads_in_another_dialect(scores):
    words = zip(["Boats", "left", "port", "today"], "bxbc", strict=True)
    tokens = "".join(
        f'<token id="{id}" form="{form}" head-id="{head}" relation="obj"/>'
        for id, (form, head) in zip("abcd", words, strict=True)
    ).replace(' head-id="x"', "")
    tables = scores(GOLD, "--result", "r", r=f"<proiel><sentence>{tokens}</sentence></proiel>")
    assert (tables["uas"]["right"], tables["las"]["right"]) == (3, 1)


TREE = "(S (NP-SBJ-1 (N we)) (VP (CL-OBJ le) (V-X saw) (NP-TMP=2 (N today))))\n"


def test_functions_count_without_their_indices(scores):
    result = "(S (NP-SBJ (N we)) (VP (CL-SUJ le) (V-X saw) (NP-OBJ (N today))))\n"
    tables = scores(TREE, "--result", "r", r=result)
    assert counts(tables) == {
        "labelled": (4, 4, 4),
        "functions": (4, 4, 3),
        "pos": (4, 4, 4),
        "word_functions": (2, 2, 1),
    }
    assert kinds(tables["functions"]) == ["NP-TMP taken for NP-OBJ"]
    assert kinds(tables["word_functions"]) == ["OBJ taken for SUJ"]
    assert [each["what"] for each in tables["functions"]["unscored"]] == ["the indices of phrases"]


def test_trees_over_other_words(scores):
    result = "(S (NP-SBJ (N we)) (VP (V lesaw) (NP-TMP (N to) (N day))))\n"
    tables = counts(scores(TREE, "--result", "r", r=result))
    assert (tables["labelled"], tables["functions"]) == ((4, 4, 4), (4, 4, 4))
    assert (tables["words"], tables["pos"]) == ((4, 4, 1), (4, 4, 1))


LEMMAS = '<set select="//w[. = \'port\']" attribute="lemma" value="port"/>'
WORDS = '<w pos="N" lemma="a" feats="A=B" dephead="0" deprel="root" function="F">port</w>'


@pytest.mark.parametrize("mark", ["NP", "placeName"])
def test_what_a_run_is_given_is_not_its_success(scores, cli, mark):
    gold, idle = f"<s><{mark}>{WORDS}</{mark}></s>", '<remove select="//x"/>'
    tables = scores(gold, "--run", "q.xml", **{"q.xml": idle})
    assert list(tables) == ["labelled"]
    everything = ["pos", "lemmas", "features", "uas", "las", "word_functions"]
    assert tables["labelled"]["given"] == everything
    assert scores(gold, "--run", "q.xml", "--words-only")["labelled"]["lacking"] == everything
    assert "lemmas" in scores(gold, "--run", "q.xml", **{"q.xml": LEMMAS})["lemmas"]["given"]
    shown = " ".join(cli("eval", "gold", "--run", "q.xml").stdout.split())
    assert "changed of that: lemmas 1 port: a taken for port" in shown


def test_a_run_is_given_only_what_is_named(scores, cli):
    copy = '<set select="//w[@upos = \'NOUN\'][not(@feats)]" attribute="lemma" value="port"/>'
    tables = scores(GOLD, "--run", "q.xml", "--given", "upos", **{"q.xml": copy})
    assert counts(tables) == {"lemmas": (4, 4, 1)}
    assert tables["lemmas"]["given"] == ["upos"]
    assert (
        "no word of the gold has pos"
        in cli("eval", "gold", "--run", "q.xml", "--given", "pos").stderr
    )
    assert "the result has no upos, lemmas" in cli("eval", "gold", "--run", "q.xml").stderr


@pytest.mark.parametrize(
    ("result", "message"),
    [
        (
            GOLD.replace("\tport\tport", "\tports\tport"),
            "word 3 is 'port' in the gold, but 'ports'",
        ),
        (GOLD + GOLD, "the gold has no sentence 2; r.conllu has"),
        ("", "the result has no more text"),
    ],
)
def test_another_text_is_an_error(cli, files, result, message):
    files({"g.conllu": GOLD, "r.conllu": result})
    done = cli("eval", "g.conllu", "--result", "r.conllu")
    assert done.returncode == 2
    assert message in done.stderr


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        ("<c>\n<s><NP><w>a</w></s></c>", "close the <NP> of line 2"),
        ("<c>\n<s><w>&x;</w></s></c>", "g.xml:2: not well-formed XML: Entity 'x' not defined"),
        ("", "the file is empty"),
    ],
)
def test_the_fault_in_bad_xml_is_named(cli, files, xml, message):
    files({"g.xml": xml})
    assert message in cli("eval", "g.xml", "--result", "g.xml").stderr


def test_a_file_that_is_both_sides_is_warned_of_once(cli, files):
    files({"g.xml": '<!DOCTYPE p SYSTEM "absent.dtd"><p><name>A</name> &mdash;</p>'})
    done = cli("eval", "g.xml", "--result", "g.xml")
    assert (done.returncode, done.stderr.count("undefined entities")) == (0, 1)
