"""Splitting and joining words and sentences, by what is then exported."""

import io
import random
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import split_word
from lxml import etree
from udtools import Validator

import cascade
from cascade.cli import main
from cascade.treebank.project.project import Project
from cascade.treebank.session.editor import Editor


def table(text):
    return "".join(x if x[0] == "#" else x.replace(" ", "\t") for x in text.splitlines(True))


OWLS = table("""\
# newdoc id = birds
# sent_id = a
# speaker = Ann
# text = Owls can't swim, sadly.
# text_de = Eulen schwimmen nicht.
1 Owls owl NOUN _ _ 4 nsubj 4:nsubj _
2-3 can't _ _ _ _ _ _ _ _
2 ca can AUX _ _ 4 aux 4:aux _
3 n't not PART _ _ 4 advmod 4:advmod _
4 swim swim VERB _ _ 0 root 0:root SpaceAfter=No
5 , , PUNCT _ _ 6 punct 6:punct _
6 sadly sadly ADV _ _ 4 advmod 4:advmod CxnElt=4:X.Y|SpaceAfter=No
7 . . PUNCT _ _ 4 punct 4:punct _

""")
GULLS = table("""\
# newpar id = p2
# sent_id = a.2
# speaker = Bo
# text = Gulls eat fish and terns del sea
# text_de = Möwen fressen.
1 Gulls gull NOUN _ _ 2 nsubj 2:nsubj _
2 eat eat VERB _ _ 0 root 0:root _
3 fish fish NOUN _ _ 2 obj 2:obj _
4 and and CCONJ _ _ 5 cc 5.1:cc _
5 terns tern NOUN _ _ 2 conj 5.1:nsubj _
5.1 eat eat VERB _ _ _ _ 2:conj:and CopyOf=2
6-7 del _ _ _ _ _ _ _ _
6 de de ADP _ _ 8 case 8:case _
7 el el DET _ _ 8 det 8:det _
8 sea sea NOUN _ _ 5 orphan 5.1:obl:de _

""")
BARE = table("1 Vengo _ _ _ _ _ _ _ _\n2 del _ _ _ _ _ _ _ _\n3 mar _ _ _ _ _ _ _ _\n\n")


@pytest.fixture
def opened(files):
    with ExitStack() as stack:

        def open_(text=OWLS + GULLS, name="c.conllu", steps=""):
            files({name: text, "q.xml": f'<multiquery unit="s">{steps}</multiquery>'})
            return stack.enter_context(Project("q.xml", name))

        yield open_


def exported(project, name="out.conllu", **options):
    project.export(name, **options)
    return Path(name).read_text("utf-8")


def faults(conllu):
    state = Validator(lang="ud", level=2, output=None).validate_file_handle(io.StringIO(conllu))
    return [str(each) for each in state.error_tracker]


def valid(project):
    problems = []
    conllu = exported(project, on_problem=problems.append)
    assert faults(conllu) + problems == []
    return conllu


def columns(conllu, *numbers, sentence=0):
    lines = conllu.split("\n\n")[sentence].splitlines()
    return [" ".join(x.split("\t")[n] for n in numbers) for x in lines if x[0] != "#"]


def comments(conllu, sentence=0):
    return [x[2:] for x in conllu.split("\n\n")[sentence].splitlines() if x[0] == "#"]


def heads(sentence):
    return [arc and arc.head for arc in sentence.placed.arcs]


def finish(sentence):
    """Make a UD tree of each part with as few arcs as will do, and accept."""
    editor = Editor(sentence)
    for text in sentence.placed.texts:
        top = next((n for n in text if heads(sentence)[n] == 0), None)
        if top is None:
            top = next((n for n in text if heads(sentence)[n] is None), text[0])
            editor.attach(top, None, "root")
        for number in text:
            if number != top and not heads(sentence)[number]:
                editor.attach(number, top, "dep")
    untagged = [n for n in range(len(sentence.words)) if not sentence.placed.columns(n)["upos"]]
    if untagged:
        editor.tag({number: {"upos": "X"} for number in untagged})
    assert sentence.accept() == []


def test_unchanged_sentences_come_out_byte_for_byte(opened):
    project = opened()
    for number in range(2):
        project[number].accept(0)
    assert exported(project) == OWLS + GULLS


def test_a_split_keeps_the_text_and_the_arcs_and_its_new_word_can_be_a_head(opened):
    project = opened()
    editor = Editor(sentence := project[0])
    split_word(editor, 5, 3)
    assert heads(sentence) == [4, 4, 4, 0, 6, 4, None, 4]
    editor.attach(6, 5, "goeswith")
    editor.attach(7, 6, "punct")
    sentence.accept()
    conllu = valid(project)
    assert comments(conllu) == comments(OWLS)
    assert columns(conllu, 0, 1, 6, 8, 9)[-3:] == [
        "6 sad 4 4:advmod CxnElt=4:X.Y|SpaceAfter=No",
        "7 ly 6 6:goeswith SpaceAfter=No",
        "8 . 7 7:punct _",
    ]


@pytest.mark.parametrize("is_stated", [False, True])
def test_a_joined_word_has_the_outer_head_and_all_dependents(opened, is_stated):
    rows = "1 a _ X _ _ 3 dep _ _\n2 b _ X _ _ 3 dep _ _\n3 c _ X _ _ 4 obj _ _\n"
    rows += "4 d _ X _ _ 0 root _ _\n5 e _ X _ _ 2 nmod _ _\n\n"
    project = opened(
        "".join(f"{n}\t{f}" + "\t_" * 8 + "\n" for n, f in enumerate("abcde", 1)) + "\n"
        if is_stated
        else table(rows)
    )
    editor = Editor(sentence := project[0])
    if is_stated:
        for arc in (2, 3, "obj"), (0, 2, "dep"), (1, 2, "dep"), (3, None, "root"), (4, 1, "nmod"):
            editor.attach(*arc)
    editor.join_words(1, 3)
    finish(sentence)
    assert columns(valid(project), 1, 6, 7) == ["a 2 dep", "bc 3 obj", "d 0 root", "e 2 nmod"]


def test_a_corrected_form_changes_the_text(opened):
    project = opened()
    editor = Editor(sentence := project[0])
    editor.set_forms(0, 1, ["Bats"])
    editor.set_forms(1, 2, ["wo"])
    sentence.accept()
    assert "text = Bats won't swim, sadly." in comments(valid(project))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.conllu", BARE),
        ("c.xml", "<s><w>Vengo</w> <w>del</w> <w>mar</w></s>"),
        ("c.xml", '<s><w id="a">Vengo</w> <w id="b">del</w> <w id="c">mar</w></s>'),
        ("c.xml", "<s>Vengo del mar</s>"),
    ],
)
def test_a_word_becomes_a_multiword_token_and_a_word_again(opened, name, text):
    project = opened(text, name)
    editor = Editor(sentence := project[0])
    editor.split_token(1, ["de", "el"])
    for word, head in (1, 3), (2, 3), (3, 0):
        editor.attach(word, head, "dep")
    finish(sentence)
    conllu = valid(project)
    assert columns(conllu, 0, 1, 6) == ["1 Vengo 0", "2-3 del _", "2 de 4", "3 el 4", "4 mar 1"]
    assert "text = Vengo del mar" in comments(conllu)
    if name == "c.xml":
        exported(project, "out.xml")
        assert etree.parse("out.xml").xpath("//w[text() = 'del']/w/@norm") == ["de", "el"]
    with pytest.raises(cascade.CascadeError, match="inside a multiword token"):
        editor.break_before(2)
    with pytest.raises(cascade.CascadeError, match="edge of the token 'del'"):
        editor.join_words(2, 4)
    editor.join_words(1, 3)
    assert sentence.accept() == []
    assert columns(valid(project), 0, 1, 6) == ["1 Vengo 0", "2 del 3", "3 mar 1"]


def test_a_token_of_one_letter_has_two_words_to_annotate(opened):
    project = opened("<s><w>Vou</w> <tok>à</tok><pc>.</pc></s>", "c.xml")
    editor = Editor(sentence := project[0])
    editor.split_token(1, ["a", "a"])
    editor.tag({1: {"upos": "ADP"}, 2: {"upos": "DET"}})
    finish(sentence)
    assert columns(valid(project), 1, 3, 9)[1:4] == ["à _ SpaceAfter=No", "a ADP _", "a DET _"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.conllu", table("1-2 dámelo _ _ _ _ _ _ _ _\n1 da _ _ _ _ _ _ _ _\n2 melo" + " _" * 8)),
        ("c.xml", '<s><w n="7">dámelo<w norm="da"/><w norm="melo"/></w></s>'),
    ],
)
def test_the_words_inside_a_token_can_be_edited(opened, name, text):
    project = opened(text, name)
    editor = Editor(sentence := project[0])
    split_word(editor, 1, 1)
    split_word(editor, 2, 1)
    editor.join_words(1, 3)
    editor.set_forms(0, 1, ["dá"])
    editor.set_forms(0, 1, ["dá"])
    finish(sentence)
    assert columns(valid(project), 0, 1) == ["1-3 dámelo", "1 dá", "2 me", "3 lo"]
    if name == "c.xml":
        assert '<w n="7">dámelo<w' in exported(project, "out.xml")


def test_the_parts_of_a_sentence_have_their_own_ids_texts_and_heads(opened):
    project = opened()
    Editor(sentence := project[0]).break_before(4)
    assert heads(sentence) == [4, 4, 4, 0, 6, None, None]
    Editor(sentence).break_before(6)
    assert heads(sentence) == [4, 4, 4, 0, 6, 0, 0]
    assert sentence.accept() == []
    conllu = valid(project)
    assert comments(conllu)[:4] == [*comments(OWLS)[:3], "text = Owls can't swim"]
    assert comments(conllu, 1) == ["sent_id = a.3", "speaker = Ann", "text = , sadly"]
    assert columns(conllu, 0, 6, 8, 9, sentence=1) == ["1 2 2:punct _", "2 0 0:root SpaceAfter=No"]
    assert conllu.endswith(GULLS)


@pytest.mark.parametrize("space", [" ", "\n"])
def test_a_part_without_spaces_keeps_its_text(opened, space):
    project = opened(f"<s><w>Go</w>{space}<w>del</w>{space}<w>mar</w></s>", "c.xml")
    editor = Editor(sentence := project[0])
    editor.split_token(1, ["de", "el"])
    split_word(editor, 3, 2)
    editor.break_before(3)
    finish(sentence)
    conllu = valid(project)
    assert [comments(conllu, n)[1] for n in range(2)] == ["text = Go del", "text = mar"]
    assert len(etree.fromstring(exported(project, "out.xml"))) == 2  # the root was the sentence


def test_each_part_keeps_the_root_that_was_stated_for_it(opened):
    editor = Editor(sentence := opened(BARE)[0])
    editor.attach(0, None, "root")
    editor.attach(1, 2, "case")
    editor.attach(2, 0, "obl")
    editor.break_before(1)
    assert heads(sentence) == [0, 3, 0]
    editor.attach(1, None, "root")
    assert heads(sentence) == [0, 0, None]


def test_sentences_of_conllu_are_joined_with_all_that_names_their_words(opened):
    project = opened()
    project.join_next(0)
    sentence = project[0]
    assert heads(sentence).count(0) == 2
    Editor(sentence).attach(8, 3, "parataxis")
    sentence.accept()
    conllu = valid(project)
    assert comments(conllu) == [
        *comments(OWLS)[:3],
        "text = Owls can't swim, sadly. Gulls eat fish and terns del sea",
        "text_de = Eulen schwimmen nicht. Möwen fressen.",
        "joined_paragraph = p2",
        "joined_id = a.2",
        "speaker = Bo",
    ]
    assert columns(conllu, 0, 6, 8, 9)[8:] == [
        "8 9 9:nsubj NewPar=Yes",
        "9 4 4:parataxis _",
        "10 9 9:obj _",
        "11 12 12.1:cc _",
        "12 9 12.1:nsubj _",
        "12.1 _ 9:conj:and CopyOf=9",
        "13-14 _ _ _",
        "13 15 15:case _",
        "14 15 15:det _",
        "15 12 12.1:obl:de _",
    ]


def test_a_sentence_does_not_run_into_the_next_document(opened):
    with pytest.raises(cascade.CascadeError, match="another document"):
        opened(GULLS + OWLS).join_next(0)


@pytest.mark.parametrize("accepted", [(), (0,), (1,), (0, 1)])
@pytest.mark.parametrize("with_arcs", [False, True])
def test_a_join_keeps_the_work_on_both_and_one_undo_parts_them(opened, accepted, with_arcs):
    project = opened(BARE + BARE.replace("mar", "río"))
    for number in range(2):
        editor = Editor(sentence := project[number])
        editor.split_token(1, ["de", "el"])
        sentence.correct(2, 4, [f"NP{number}"])
        editor.tag({3: {"lemma": f"lemma{number}"}})
        if with_arcs:
            editor.attach(0, None, "root")
            editor.attach(3, 0, "obl")
        sentence.set_note(f"note {number}")
        if number in accepted:
            sentence.accept(force=True)

    def state():
        return [(project.status(n), etree.tostring(project[n].best())) for n in range(2)]

    before = state()
    project.join_next(0)
    sentence = project[0]
    assert sentence.words == ["Vengo", "de", "el", "mar", "Vengo", "de", "el", "río"]
    assert Editor(sentence).phrases == [("NP0", 2, 4), ("NP1", 6, 8)]
    assert sentence.best().xpath("//@lemma") == ["lemma0", "lemma1"]
    assert heads(sentence) == ([0, None, None, 1, 0, None, None, 5] if with_arcs else [None] * 8)
    assert sentence.history.note == "note 0 | note 1"
    sentence.undo()
    assert state() == before
    assert project.history(0).note == "note 0"


def test_a_join_keeps_the_analysis_that_was_picked(opened):
    project = opened("<c><s>a a a</s> <s>a a a</s></c>", "c.xml", "<pnep>N -> N N | 'a'</pnep>")
    for number in range(2):
        project[number].accept(number)
    first, second = (Editor(project[number]).phrases for number in range(2))
    project.join_next(0)
    assert Editor(project[0]).phrases == first + [("N", a + 3, b + 3) for _, a, b in second]


TREE = "( (S (NP-SBJ-1 (NN {0})) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP=2 (VB go))))))\n"


def test_bracket_files_keep_their_trees_and_their_indices_apart(opened):
    trees = TREE.format("Ann") + TREE.format("Bo")
    project = opened(trees, "c.mrg")
    for number in range(2):
        project[number].accept(0)
    assert exported(project, "out.mrg") == trees
    project.join_next(0)
    project[0].accept()
    second = TREE.format("Bo").replace("-1", "-3").replace("=2", "=4")
    assert exported(project, "out.mrg") == TREE.format("Ann")[:-2] + second[1:]


def test_the_parts_of_a_bracketed_tree_get_ids_that_no_other_has(opened):
    tree = "( (IP-MAT (NP-SBJ (N Ann)) (VBD ran))\n  (ID {}))\n\n"
    project = opened(tree.format("T,1") + tree.format("T,1.2"), "c.psd")
    Editor(sentence := project[0]).break_before(1)
    sentence.accept()
    exported(project, "out.xml")
    assert etree.parse("out.xml").xpath("/corpus/s/@id") == ["T,1", "T,1.3", "T,1.2"]


def test_a_changed_arc_replaces_its_enhanced_counterpart(opened):
    project = opened(GULLS.replace("2:obj", "2:obj|5.1:obj").replace("2:nsubj", "2:nsubj:xsubj"))
    editor = Editor(sentence := project[0])
    assert not any("enhanced" in remark for remark in sentence.remarks)
    editor.attach(2, 0, "nmod")
    editor.attach(0, 4, "nsubj")
    assert "the empty node 'eat'" in sentence.remarks[-1] and "'fish'" in sentence.remarks[-1]
    sentence.accept()
    assert columns(valid(project), 8)[:3] == ["5:nsubj:xsubj", "0:root", "1:nmod|5.1:obj"]


def test_a_new_tree_in_an_enhanced_corpus_gets_enhanced_dependencies(opened):
    project = opened(OWLS + BARE)
    finish(project[1])
    assert columns(valid(project), 8, sentence=1) == ["0:root", "1:dep", "1:dep"]


@pytest.mark.parametrize("is_accepted", [False, True])
@pytest.mark.parametrize(
    ("forms", "expected"),
    [
        ("Yes old gulls eat small fish", [None, 3, 4, 0, 6, 4]),
        ("gulls eat small fish", [2, 0, 4, 2]),
        ("old gulls eat fish", [2, 3, 0, 3]),
    ],
)
def test_heads_follow_their_words_in_a_corrected_corpus(opened, forms, expected, is_accepted):
    def conllu(forms):
        rows = (f"{n}\t{form}" + "\t_" * 8 + "\n" for n, form in enumerate(forms.split(), 1))
        return f"# sent_id = a\n{''.join(rows)}\n"

    editor = Editor(sentence := opened(conllu("old gulls eat small fish"))[0])
    for word, head in enumerate([1, 2, None, 4, 2]):
        editor.attach(word, head, "root" if head is None else "dep")
    if is_accepted:
        finish(sentence)
    project = opened(conllu(forms))
    assert heads(project[0]) == expected
    if is_accepted:
        assert columns(exported(project), 6) == [str(h).replace("None", "_") for h in expected]


def test_tokens_and_arcs_follow_a_word_that_the_corpus_has_gained(opened):
    editor = Editor(sentence := opened(GULLS)[0])
    editor.split_token(0, ["Gull", "s"])
    editor.attach(1, 0, "case")
    editor.attach(3, 5, "nmod")
    sentence.accept()
    longer = opened(GULLS, "longer.conllu")
    Editor(other := longer[0]).set_forms(1, 2, ["eat", "often"])
    finish(other)
    conllu = valid(opened(exported(longer)))
    assert columns(conllu, 0, 1, 6, 8)[:9] == [
        "1-2 Gulls _ _",
        "1 Gull 3 3:nsubj",
        "2 s 1 1:case",
        "3 eat 0 0:root",
        "4 often 3 3:dep",
        "5 fish 7 7:nmod",
        "6 and 7 7.1:cc",
        "7 terns 3 7.1:nsubj",
        "7.1 eat _ 3:conj:and",
    ]


def test_what_ud_asks_for_is_added_to_accepted_trees_only(opened):
    spaced = "# sent_id = c-1\n# text = Vengo delmar\n" + BARE
    project = opened(BARE + spaced + spaced + BARE)
    for number in range(3):
        finish(project[number])
    conllu = exported(project)
    assert conllu.endswith("\n\n" + BARE) and faults(conllu.removesuffix(BARE)) == []
    assert [comments(conllu, n) for n in range(3)] == [
        ["sent_id = c-1.2", "text = Vengo del mar"],
        ["sent_id = c-1", "text = Vengo delmar"],
        ["sent_id = c-1.3", "text = Vengo delmar"],
    ]


@pytest.mark.parametrize(("name", "text"), [("c.conllu", BARE), ("c.xml", "<s>Vengo del mar</s>")])
def test_notes_are_comments_in_conllu(opened, name, text):
    sentence = opened(text, name)[0]
    finish(sentence)
    sentence.set_note("one\ntwo")
    result = CliRunner().invoke(main, ["export", "q.xml", name, "-o", "x.conllu", "--keep-notes"])
    conllu = Path("x.conllu").read_text()
    assert (result.exit_code, faults(conllu)) == (0, [])
    assert comments(conllu)[2:5] == [
        "annotation-status = accepted",
        "annotation-note = one",
        "annotation-note = two",
    ]


def random_edit(project, number, chance):
    editor = Editor(sentence := project[number])
    word, other = (chance.randrange(len(sentence.words)) for _ in range(2))
    form = sentence.words[word]
    operation, *arguments = chance.choice(
        [
            (split_word, editor, word, chance.randint(1, 3)),
            (editor.join_words, word, word + chance.randint(2, 3)),
            (editor.split_token, word, [form[:2], "el"]),
            (editor.set_forms, word, word + 1, [form + "x"]),
            (editor.break_before, word, chance.random() < 0.8),
            (editor.attach, word, other, "nmod"),
            (editor.attach, word, None, "root"),
            (project.join_next, number),
            (sentence.undo,),
            (finish, sentence),
        ]
    )
    with suppress(cascade.CascadeError):
        operation(*arguments)


def edit_at_random(project, chance, edits):
    """Edit and accept each sentence. Return the words and heads that were accepted."""
    accepted = []
    for number in range(len(project)):
        if project.is_joined(number):
            continue
        for each in (number + 1, number):  # so that a join has work to keep
            for _ in range(edits if each < len(project) and not project.is_joined(each) else 0):
                random_edit(project, each, chance)
        finish(sentence := project[number])
        for text in sentence.placed.texts:
            arcs = [(sentence.words[n], heads(sentence)[n]) for n in text]
            accepted.append([f"{form} {head and head - text[0]}" for form, head in arcs])
    return accepted


def words_and_heads(conllu):
    rows = (columns(each, 0, 1, 6) for each in conllu.strip().split("\n\n"))
    return [[x.split(" ", 1)[1] for x in each if x.split()[0].isdigit()] for each in rows]


XML = """<c><s xml:id="a"><w>Go</w> <w>del<w norm="de"/><w norm="el"/></w> <w>sea</w><pc>.</pc></s>
<s xml:id="a.2"><w id="x">Owls</w> <w id="y">rarely</w> <w id="z">swim</w></s>
<s>Gulls often do.</s></c>"""


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.conllu", OWLS + GULLS * 2),
        ("c.conllu", BARE * 3),
        ("c.xml", XML),
    ],
    ids=["enhanced", "bare", "xml"],
)
def test_whatever_is_edited_the_export_is_valid_and_as_accepted(opened, name, text, seed):
    project = opened(text, name)
    accepted = edit_at_random(project, random.Random(seed), 5)
    conllu = valid(project)
    assert words_and_heads(conllu) == accepted
    # Every tree is carried over, once the corpus has gained a comment or an attribute.
    changed = opened(text.replace("# text =", "# k\n# text =").replace("<s", '<s k=""'), name)
    assert exported(changed).replace("# k\n", "") == conllu
