import pytest
from helpers import load_error, run

import cascade

FLY = '<w lemma="fly" pos="V;N" ambiguous="pos">flies</w>'
CORPUS = f'<c><s><w pos="D">the</w> {FLY}</s><s><w pos="P">it</w> {FLY}</s></c>'
RULES = """SECTION
SELECT:noun (N) IF (-1 (D)) ;
REMOVE:never (V) IF (-1 (*)) (1 (D)) ;
"""
QUERY = '<multiquery unit="s"><cg grammar="rules/g.cg3"/></multiquery>'


@pytest.fixture
def project(files):
    grammar = {"rules/g.cg3": "INCLUDE more.cg3 ;", "rules/more.cg3": RULES}
    files({"q.xml": QUERY, "c.xml": CORPUS, **grammar})


def test_features_are_tags():
    word = '<w pos="N" feats="Case=Nom;Case=Acc" ambiguous="feats">x</w>'
    found = run("<cg>SELECT (N Case=Acc) ;</cg>", f"<s>{word}</s>")
    assert found == '<s><w pos="N" feats="Case=Acc">x</w></s>'


def test_words_are_added_and_removed():
    rules = 'ADDCOHORT ("&lt;to>" "to" P) BEFORE (V) ; REMCOHORT (X) ;'
    found = run(f"<cg>{rules}</cg>", '<s><VP><w pos="V">go</w></VP><w pos="X">er</w></s>')
    assert found == '<s><VP><w lemma="to" pos="P">to</w> <w pos="V">go</w></VP></s>'


def test_windows_end_with_the_selected_element():
    corpus = f'<c><s><w pos="D">the</w></s><s>{FLY}</s></c>'
    assert run(f'<cg select="s">{RULES}</cg>', corpus) == corpus
    assert 'pos="N"' in run(f"<cg>{RULES}</cg>", corpus)


def test_the_text_after_a_word():
    found = run("<cg>SELECT (N) IF (0 (META:/-/r)) ;</cg>", f"<s>{FLY}-{FLY}</s>")
    assert found == f'<s><w lemma="fly" pos="N">flies</w>-{FLY}</s>'


@pytest.mark.parametrize(("order", "kept"), [("LTR", "a<v>+b<n>"), ("RTL", "a<n>+b<v>")])
def test_which_part_is_the_main_reading(files, cli, order, kept):
    query = f"<cg>SUBREADINGS = {order} ; SELECT (v) ;</cg>"
    files({"q.xml": query, "in.txt": "^ab/a<v>+b<n>/a<n>+b<v>$\n"})
    done = cli("run", "q.xml", "in.txt", "--from", "apertium", "--to", "apertium")
    assert done.stdout == f"^ab/{kept}$\n"


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("SETPARENT (a) TO (1 (b)) ;", "SETPARENT is not supported"),
        ("WITH (a) { SELECT (b) ; } ;", "WITH is not supported"),
        ("JUMP END (a) ;", "JUMP is not supported"),
        ("SELECT (a) IF (p (b)) ;", "dependencies are not supported"),
        ("SELECT (a) IF (r:x (b)) ;", "relations are not supported"),
        ("SELECT (VAR:x) ;", "VAR: tags are not supported"),
        ("REMOVE DELAYED (a) ;", "DELAYED is not supported"),
        ("SELECT Nouns ;", "did you mean 'Noun'"),
        ("SELCT Noun ;", "did you mean 'SELECT'"),
        ('SELECT ("(a"r) ;', "is not a regular expression"),
        ("SELECT Noun IF (1 Noun", "expected )"),
        ("INCLUDE g.cg3 ;", "includes itself"),
        ("INCLUDE absent.cg3 ;", "there is no file"),
    ],
)
def test_refusals(files, statement, message):
    files({"g.cg3": f"LIST Noun = n ;\n{statement}\n"})
    error = str(load_error('<cg grammar="g.cg3"/>'))
    assert "g.cg3:2: " in error
    assert message in error


def test_endless_rules_fail_their_unit():
    query = cascade.load("<cg>SECTION\nADD ITERATE (x) (N) ;</cg>")
    (problem,) = query.run('<s><w pos="N">a</w></s>').problems
    assert "without end" in problem.message


def test_explain(project, cli):
    told = cli("explain", "q.xml", "c.xml", "-n", "2", "--rule", "never").stdout
    assert "more.cg3:3: its target matches «flies», but (1 (D)) fails" in told


def test_profile_counts_rules_of_included_files(project, cli):
    done = cli("run", "q.xml", "c.xml", "--profile", "--jobs", "2")
    assert done.stdout.count('pos="N"') == 1
    assert "more.cg3:2" in done.stderr
    assert "more.cg3:3" not in done.stderr


def test_unused_rules_are_listed(project, cli):
    told = cli("test", "q.xml", "--corpus", "c.xml").stdout
    assert "more.cg3:3" in told
    assert "more.cg3:2" not in told


def test_names_of_sets_ignore_how_accents_are_encoded():
    found = run("<cg>LIST Nom\u00e9 = N ; SELECT Nome\u0301 ;</cg>", f"<s>{FLY}</s>")
    assert 'pos="N"' in found


def test_a_grammar_without_rules_is_warned_of(caplog):
    cascade.load("<cg>LIST Noun = N ;</cg>")
    assert "the grammar has no rules" in caplog.text


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("DELIMITERS = x ; LIST N = n ; SELECT ADP ;", r"for a tag, write \(ADP\)"),
        ('SELECT (n) IF (-1 "the") ;', r'write \("the"\)'),
        ("LIST Noun = n ; SELECT Nuon ;", "did you mean 'Noun'"),
        ("SELECT (n) IF -1 (det) ;", "a test stands in brackets"),
        ("SELECT (n) IF NOT 1 (det) ;", "a test stands in brackets"),
        ("rules.cg3", 'grammar="rules.cg3"'),
    ],
)
def test_a_newcomer_is_told_what_to_write(rules, message):
    with pytest.raises(cascade.CascadeError, match=message):
        cascade.load(f"<cg>{rules}</cg>")


def test_a_list_that_swallows_the_next_is_warned_of(caplog):
    cascade.load("<cg>LIST N = n\nLIST V = v ; SELECT N ;</cg>")
    assert ":2: this LIST is read as tags of the list before it" in caplog.text
