"""Simple paths are walked without libxml2, and must give what it gives."""

from pathlib import Path

import pytest
from documents import documents
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.shortcuts import shortcut

steps = st.builds(
    "".join,
    st.tuples(
        st.sampled_from(["", "", "self::", ".//"]),
        st.sampled_from(["w", "s", "g", "*"]),
        st.sampled_from(["", "", "[1]", "[last()]"]),
    ),
)
paths = st.builds(
    str.__add__,
    st.just("$v[1]") | st.lists(steps, min_size=1, max_size=3).map("/".join),
    st.sampled_from(["", "/@n", "/@k"]),
)


@settings(max_examples=300)
@given(documents(), paths)
def test_they_agree_with_libxml2(xml, path):
    document = Document(etree.fromstring(xml), Location("corpus.xml", 1))
    quick, slow = (XPath(text, {}, Path(), {"v"}) for text in (path, f"({path})"))
    assert shortcut(slow.text, "") is None
    for element in document.root.iter("*"):
        variables = {"v": list(element.iterchildren("*"))}
        expected = slow.values(document, element, variables)
        assert quick.values(document, element, variables) == expected
        if (way := quick.shortcut_in(document)) and not way.variable:
            assert list(way.strings(element)) == slow.strings(document, element)


@pytest.mark.parametrize("path", [".//w", "w[1]/@pos", "self::VP/*[last()]", "$w[1]/@pos"])
def test_the_usual_keys_have_one(path):
    assert shortcut(path, "")
