"""<move>, <copy> and <sort>."""

import pytest
from helpers import run

import cascade

CASES = [
    (
        '<move select="n" to="../b"/>',
        "<s><n>1</n>x<n>2</n>y<b>0</b></s>",
        "<s>xy<b>0<n>1</n><n>2</n></b></s>",
    ),
    (
        '<move select="n" to="../b" at="after"/>',
        "<s><n>1</n><n>2</n><b/>t</s>",
        "<s><b/><n>1</n><n>2</n>t</s>",
    ),
    (
        '<move select="a|b" to="following-sibling::*[1]" at="after"/>',
        "<s><a/><b/><c/></s>",
        "<s><c/><b/><a/></s>",
    ),
    ('<move select="w/@n" to="../.."/>', '<s><w n="1"/></s>', '<s n="1"><w/></s>'),
    ('<move select="text()" to="../w" at="first"/>', "<s>a<w>c</w>b</s>", "<s><w>abc</w></s>"),
    ('<move select="a" to="../z"/>', "<s><a/></s>", "<s><a/></s>"),
    (
        '<copy select="h" to="../p" at="first"/>',
        "<s><h>x</h>t<p/><p/></s>",
        "<s><h>x</h>t<p><h>x</h></p><p><h>x</h></p></s>",
    ),
    ('<copy to="."/>', "<s>a</s>", "<s>a<s>a</s></s>"),
    ("<sort/>", "<s><w>b</w>, <w>1</w>; <w>A</w>.</s>", "<s><w>A</w>, <w>b</w>; <w>1</w>.</s>"),
    (
        '<sort select="w" compare="endings"/>',
        "<s><w>ab</w><x/><w>ba</w></s>",
        "<s><w>ba</w><x/><w>ab</w></s>",
    ),
    (
        '<sort by="@n" compare="number" order="descending"/>',
        '<s><a n="9"/><b n="10"/><c n="9"/></s>',
        '<s><b n="10"/><a n="9"/><c n="9"/></s>',
    ),
]


@pytest.mark.parametrize(("query", "corpus", "expected"), CASES)
def test_result_and_withdrawal(query, corpus, expected):
    assert run(query, corpus) == expected
    withdrawn = (
        f'<multiquery><try else="x"/>{query}<goto label="backtrack"/><label name="x"/></multiquery>'
    )
    assert run(withdrawn, corpus) == corpus


def test_sort_follows_the_order_of_token_types(files):
    types = "".join(f'<type name="T{c}" chars="{c}"/>' for c in "zåa")
    files({"t.xml": f"<tokenizer>{types}</tokenizer>"})
    words = (
        cascade.load('<sort tokenizer="t.xml"/>')
        .run("<s><w>a</w><w>åa</w><w>åz</w><w>z</w></s>")
        .root
    )
    assert [w.text for w in words] == ["z", "åz", "åa", "a"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ('<move select="a" to="b"/>', "into or beside itself"),
        ('<move select="a/b" to="//*"/>', "finds 3 places"),
        ('<copy to="//text()"/>', "must find elements"),
        ('<sort compare="number"/>', "'x' at <string>:1 is not a number"),
    ],
)
def test_errors(query, message):
    with pytest.raises(cascade.CascadeError, match=message):
        run(query, "<s><a><b>x</b></a></s>")
