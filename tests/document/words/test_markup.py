from lxml import etree

from cascade.document.words.markup import is_foreign


def test_other_namespaces_and_examples_are_foreign():
    root = etree.fromstring(
        '<p xmlns="urn:a"><hi/><!--c--><?pi?><svg xmlns="urn:b"/><hi xmlns=""/><egXML/></p>'
    )
    assert [is_foreign(child, "urn:a") for child in root] == [False] * 3 + [True] * 3
