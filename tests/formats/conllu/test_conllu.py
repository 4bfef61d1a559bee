"""Editing CoNLL-U changes what was edited, and what depends on it."""

import io
import random
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import data
from udtools import Validator

import cascade
from cascade.cli import main


def table(text):
    return "".join(x if x[0] == "#" else x.replace(" ", "\t") for x in text.splitlines(True))


OWLS = table("""\
# sent_id = owls
# text = Well, owls can't (often) swim.
1 Well well INTJ _ _ 9 discourse 9:discourse SpaceAfter=No
2 , , PUNCT _ _ 1 punct 1:punct _
3 owls owl NOUN NNS _ 9 nsubj 9:nsubj _
4-5 can't _ _ _ _ _ _ _ _
4 ca can AUX MD _ 9 aux 9:aux _
5 n't not PART RB _ 9 advmod 9:advmod _
6 ( ( PUNCT _ _ 7 punct 7:punct SpaceAfter=No
7 often often ADV RB _ 9 advmod 9:advmod SpaceAfter=No
8 ) ) PUNCT SYM _ 7 punct 7:punct _
9 swim swim VERB VB _ 0 root 0:root SpaceAfter=No
10 . . PUNCT _ _ 9 punct 9:punct _

""")
GAP = table("""\
# newpar
# sent_id = gap
# text = Ana va al mar y Eva también.
1 Ana Ana PROPN _ _ 2 nsubj 2:nsubj _
2 va ir VERB _ _ 0 root 0:root _
3-4 al _ _ _ _ _ _ _ _
3 a a ADP _ _ 5 case 5:case _
4 el el DET _ _ 5 det 5:det _
5 mar mar NOUN _ _ 2 obl 2:obl _
6 y y CCONJ _ _ 7 cc 7.1:cc _
7 Eva Eva PROPN _ _ 2 conj 7.1:nsubj _
7.1 va ir VERB _ _ _ _ 2:conj CopyOf=2
8 también también ADV _ _ 7 orphan 7.1:advmod SpaceAfter=No
9 . . PUNCT _ _ 2 punct 2:punct _

""")
PLUS = table("""\
# global.columns = ID FORM UPOS HEAD DEPREL PARSEME:MWE POS
# sent_id = one
1 Oh INTJ 2 discourse * _
2-3 gimme _ _ _ * _
2 gim VERB 0 root 1:VID v
3 me PRON 2 obj 1 p

# sent_id = two
1 Go VERB 0 root * v

""")


@pytest.fixture
def edit(files):
    def edited(steps, text):
        files({"in.conllu": text})
        result = cascade.load(f"<multiquery>{steps}</multiquery>").run("in.conllu")
        result.write("out.conllu")
        return Path("out.conllu").read_text("utf-8"), list(map(str, result.problems))

    return edited


def remove(number):
    return f'<remove select="//w[@id={number}]"/>'


def set_(number, attribute, value):
    return f'<set select="//w[@id={number}]" attribute="{attribute}" value="{value}"/>'


def move(number, at, other):
    return f'<move select="//w[@id={number}]" at="{at}" to="../w[@id={other}][1]"/>'


def insert(after, attributes):
    return f'<insert select="//w[@id={after}]" at="after"><w {attributes}>new</w></insert>'


def respell(number, form):
    word = f"//w[@id={number}]"
    return f'<remove select="{word}/text()"/><insert select="{word}">{form}</insert>'


def columns(text, *numbers):
    rows = [line.split("\t") for line in text.splitlines() if "\t" in line]
    return [" ".join(row[number - 1] for number in numbers) for row in rows]


@pytest.mark.parametrize(
    ("step", "before", "after"),
    [
        (set_(1, "upos", "ADV"), "well INTJ _", "well ADV _"),
        (set_(1, "pos", "UH"), "well INTJ _", "well INTJ UH"),
        (set_(1, "pos", "ADV"), "well INTJ _", "well INTJ ADV"),
        (set_(3, "upos", "PROPN"), "NOUN NNS", "PROPN NNS"),
        (set_(3, "upos", "NNS"), "NOUN NNS", "NNS NNS"),
        (set_(8, "upos", "SYM"), "PUNCT SYM", "SYM SYM"),
        (set_(8, "pos", "RRB"), "PUNCT SYM", "PUNCT RRB"),
    ],
)
def test_setting_one_tag_leaves_the_other(step, before, after, edit, caplog):
    assert edit(step, OWLS) == (OWLS.replace(table(before), table(after)), [])
    assert caplog.messages == []


@pytest.mark.parametrize(
    ("steps", "text"),
    [
        (remove(2), "Well owls can't (often) swim."),
        (remove(5), "Well, owls ca (often) swim."),
        (remove(10), "Well, owls can't (often) swim"),
        (respell(3, "hens"), "Well, hens can't (often) swim."),
        (respell(4, "do"), "Well, owls don't (often) swim."),
        (move(3, "after", 5), "Well, can't owls (often) swim."),
        (move(3, "after", 4), "Well, ca owls n't (often) swim."),
        (insert(9, 'upos="X" dephead="9" deprel="dep"'), "Well, owls can't (often) swim new."),
    ],
)
def test_the_text_follows(steps, text, edit):
    written, problems = edit(steps, OWLS)
    assert (written.splitlines()[1], problems) == (f"# text = {text}", [])


def test_tokens_empty_nodes_and_deps_follow(edit):
    written, problems = edit(remove(1) + remove(8), GAP)
    assert problems == []
    assert columns(written, 1, 2, 7, 9, 10) == [
        "1 va 0 0:root _",
        "2-3 al _ _ _",
        "2 a 4 4:case _",
        "3 el 4 4:det _",
        "4 mar 1 1:obl _",
        "5 y 6 6.1:cc _",
        "6 Eva 1 6.1:nsubj _",
        "6.1 va _ 1:conj CopyOf=1",
        "7 . 1 1:punct _",
    ]


def test_comments_go_with_their_words(edit, caplog):
    text = "# a header\n\n" + table("# sent_id = a\n1 Oh _ _ _ _ 0 root _ _\n\n")
    assert edit(remove(1), text) == ("# a header\n\n", [])
    assert "sentences without words (1)" in caplog.text


def test_flaws_that_a_sentence_came_with_stay(edit):
    flawed = table(
        "# text = Not this\n1 a _ _ _ _ 0 root 7:x _\n# between\n2 \xa0 _ _ _ _ 0 _ _ _\n"
        "3 c _ _ _ _ _ _ _ _\n\n"
    )
    written, problems = edit(remove(10), flawed + OWLS + GAP)
    assert written.startswith(flawed) and written.endswith(GAP) and problems == []


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        (remove(1), "',' (1) is an orphan: its head, word 1, is not in the sentence"),
        (set_(3, "dephead", 44), "'owls' (3) is an orphan: its head, word 44, is not in the"),
        (set_(9, "dephead", 3), "the heads form a cycle: 'swim' (9) → 'owls' (3) → 'swim' (9)"),
        (set_(3, "dephead", 0), "there are several roots: 'owls' (3), 'swim' (9)"),
        (set_(3, "upos", "N X"), "'owls' (3) has a space outside FORM, LEMMA and MISC"),
        (insert(3, 'upos="X"'), "'new' (4) has no head"),
        (insert(3, 'upos="X" dephead="3"'), "'new' (4) has a head but no relation"),
        (insert(3, 'dephead="3" deprel="dep"'), "'new' (4) has no UPOS"),
    ],
)
def test_a_broken_tree_is_a_problem(steps, message, edit):
    _, (problem,) = edit(steps, OWLS)
    assert problem.startswith(f"in.conllu:3: sent_id owls: {message}")


@pytest.mark.parametrize("unit", ["", 'unit="s"', 'unit="w"'])
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_run_names_the_line_in_the_source(unit, jobs, files):
    before = GAP * 160  # more than one batch
    step = """<set select="descendant-or-self::w[.='swim']" attribute="dephead" value="3"/>"""
    files({"in.conllu": before + OWLS + GAP, "q.xml": f"<multiquery {unit}>{step}</multiquery>"})
    done = CliRunner().invoke(main, ["run", "q.xml", "in.conllu", "-o", "o.conllu", "-j", jobs])
    line = before.count("\n") + 3
    assert done.exit_code == 1
    assert done.stderr.startswith(f"in.conllu:{line}: sent_id owls: the heads form a cycle")
    assert len(done.stderr.splitlines()) == 1


def test_convert_and_export_report_a_cycle(files):
    broken = GAP + OWLS.replace("VB\t_\t0", "VB\t_\t3")
    files({"in.conllu": broken, "q.xml": '<multiquery unit="s"><pnep>S -> "x"</pnep></multiquery>'})
    cascade.Treebank("q.xml", "in.conllu").close()
    for command in ["convert"], ["export", "q.xml"]:
        done = CliRunner().invoke(main, [*command, "in.conllu", "-o", "out.conllu"])
        assert done.exit_code == 1
        assert "in.conllu:18: sent_id owls: the heads form a cycle" in done.stderr
        assert Path("out.conllu").read_text("utf-8") == broken


def test_several_roots_in_other_xml_are_no_problem(files):
    result = cascade.load("<multiquery/>").run('<s><w dephead="0">a</w><w dephead="0">b</w></s>')
    result.write("out.conllu")
    assert result.ok and columns(Path("out.conllu").read_text(), 7) == ["0", "0"]


def test_plus_is_read_and_comes_back_whole(edit, caplog):
    assert edit(set_(1, "id", 1), PLUS) == (PLUS, [])
    word = cascade.load("<multiquery/>").run("in.conllu").root[0][1]
    assert [word.get(x) for x in ("pos", "parseme-mwe", "column-pos")] == ["VERB", "1:VID", "v"]
    assert "left out" not in caplog.text


def test_plus_follows_edits_and_keeps_its_declaration(edit):
    written, _ = edit("""<remove select="//w[.='Oh']"/>""", PLUS)
    assert columns(written, 1, 4, 6) == ["1-2 _ *", "1 0 1:VID", "2 1 1", "1 0 *"]
    written, _ = edit('<remove select="//s[1]"/>', PLUS)
    assert written.splitlines()[:2] == [PLUS.splitlines()[0], "# sent_id = two"]


def test_plus_needs_no_ids(edit):
    text = "# global.columns = FORM NE\n#\tO\nRome\tB-LOC\n\n"
    assert edit(set_(2, "ne", "B-ORG"), text) == (text.replace("LOC", "ORG"), [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# global.columns = ID UPOS\n1\tX\n", ":1: global.columns has no FORM"),
        ("# global.columns = ID FORM ID\n", ":1: global.columns has ID twice"),
        ("# global.columns = ID FORM\n1\ta\tb\n", ":2: conllu needs 2 columns"),
        (OWLS + PLUS, ":15: these are not the columns that the file began with"),
    ],
)
def test_faults_in_plus_are_named(text, message, edit):
    with pytest.raises(cascade.CascadeError, match=message):
        edit("", text)


def random_step(generator, size):
    one, other = generator.randint(1, size), generator.randint(1, size)
    leaf = f"//w[@id={one}][not(@id = ../w/@dephead)]"
    lifted = f'<set select="//w[@dephead={one}]" attribute="dephead" value="{{../w[@id={one}]/@dephead}}"/>'  # noqa: E501
    return generator.choice(
        [
            remove(one),
            f'<remove select="{leaf}"/>',
            lifted + remove(one),
            move(one, generator.choice(["before", "after"]), one % size + 1),
            move(one, "before", other) if one != other else "",
            f'<copy select="{leaf}" at="after" to="../w[@id={other}]"/>',
            insert(one, f'upos="X" dephead="{other}" deprel="dep"'),
            insert(one, generator.choice(['upos="X"', f'dephead="{other}" deprel="dep"'])),
            respell(one, generator.choice(["x", "(", "!"])),
            set_(one, "dephead", other - 1),
            set_(one, "upos", "X"),
        ]
    )


def check_random_edits(sentences, rounds, edit):
    validator, generator = Validator(lang="ud", level=2, output=None), random.Random(1)
    clean = 0
    for _ in range(rounds):
        sentence = generator.choice(sentences)
        size = sum(number.isdigit() for number in columns(sentence, 1))
        steps = "".join(random_step(generator, size) for _ in range(generator.randint(1, 3)))
        written, problems = edit(steps, sentence)
        if not problems:
            clean += 1
            state = validator.validate_file_handle(io.StringIO(written))
            assert state.passed(), f"{steps}\n{written}{state}"
    assert clean > rounds / 3  # reporting a problem every time would not do


def test_random_edits_are_valid_or_reported(edit):
    check_random_edits([OWLS, GAP], 200, edit)


def test_random_edits_of_a_treebank_are_valid_or_reported(edit):
    blocks = data("ud/en_ewt-ud-dev.conllu").read_text("utf-8").split("\n\n")[:-1]
    hard = [x + "\n\n" for x in blocks if not all(map(str.isdigit, columns(x, 1)))]
    check_random_edits(hard, 60, edit)
