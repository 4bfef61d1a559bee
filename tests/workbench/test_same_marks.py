"""`show --draw text` and `eval` see the same marks."""

import pytest
from helpers import data

from cascade.base.errors import CascadeError
from cascade.corpus.opening import open_corpus
from cascade.workbench.score.evaluating import Part, Side, evaluate
from cascade.workbench.score.phrases import Criteria
from cascade.workbench.show.laying_out import lay_out

MARKUP = {
    "<p>By <author>A</author>, <idno>1</idno> <bibl>b</bibl></p>": "author idno bibl",
    "<listBibl><bibl><author>A</author><title>T</title></bibl></listBibl>": "title",
    "<div><author>A</author><p>by <author>B</author></p></div>": "author",
    "<c><meta><year>1</year></meta><p><hi><year>2</year></hi></p></c>": "year",
    "<DOC><TEXT><p><PER>a</PER></p></TEXT><ID>1</ID></DOC>": "PER ID",
    '<p><date when="1"/><rs> </rs><rs><note>a</note></rs><ptr/><name>b</name></p>': "name",
    "<p>a<note><rs>b</rs></note><del><x>c</x></del></p>": "rs x",
    "<p><app><lem>d</lem><rdg><x>e</x></rdg></app></p>": "x",
    "<p><choice><name>a</name><name>b</name></choice></p>": "name name",
    "<c><teiHeader><name>a</name></teiHeader><listPerson><person><name>b</name><note><rs>c</rs>"
    "</note></person></listPerson><facsimile><rs>d</rs></facsimile><p><rs>e</rs></p></c>": "rs",
    "<castItem><role><name>A</name></role>, <roleDesc>b</roleDesc></castItem>": "name",
    '<p xmlns:x="u"><x:e>a</x:e> <a>b</a> <u>c</u> <math><mi>d</mi></math></p>': "e",
    '<all><TEI xmlns="u"><p><rs>a</rs><note><x>b</x></note></p></TEI></all>': "rs x",
    "<s>H<sub>2</sub>O <name>a</name> <label>b</label></s>": "name",
    "<s><list><w>a</w></list> <hi><NP><w>b</w></NP></hi></s>": "list NP",
    "<s><NP><w><m>a</m><x>b</x></w></NP></s>": "NP x",
    '<p><rs part="I">a</rs><note><rs part="I">b</rs><rs part="F">c</rs></note>'
    '<rs part="M"/><rs part="F">d</rs><rs part="F">e</rs></p>': "rs rs rs",
    '<p><rs prev="#b">a</rs> <rs xml:id="a">b</rs> <rs xml:id="b" prev="#a">c</rs></p>': "rs",
    '<p><rs next="#b">a</rs> <name xml:id="b">b</name> <rs next="#gone">c</rs></p>': "rs name rs",
    '<p><rs xml:id="a" next="#b"/><rs xml:id="b" next="#a">b</rs></p>': "rs",
}
#: The file from Perseus is not among them, since it is not well-formed.
FILES = [
    "dracor-chekhov-medved.xml",
    "menota-sample.external-entities.xml",
    "parlamint-tr.ana.xml",
    "siparl.ana.xml",
    "bnc-FX8.xml",
    "tiger-smultron_de_banana.xml",
]


def gold_counts(path):
    side = Side.read([path], None)
    try:
        table = evaluate(side, side, Criteria(), Part()).tables.get("labelled")
    except CascadeError as error:
        if "the gold has no phrases" not in str(error):
            raise
        return {}
    return dict(table.gold) if table else {}


@pytest.mark.parametrize("source", [*MARKUP, *FILES])
def test_the_legend_has_the_counts_of_the_gold(source, tmp_path):
    path = tmp_path / "c.xml" if source in MARKUP else data(f"xml/{source}")
    if source in MARKUP:
        path.write_text(source)
    legend = lay_out(open_corpus(path, None).xml).counts
    assert dict(legend) == gold_counts(path)
    if source in MARKUP:
        assert sorted(legend.elements()) == sorted(MARKUP[source].split())
