"""<sentences>, and the regular expressions that it shares with tokenizers."""

import pytest
import regex

import cascade


def run(tmp_path, query, xml):
    (tmp_path / "q.xml").write_text(query, "utf-8")
    return cascade.load(tmp_path / "q.xml").run(xml)


def test_a_users_rules(tmp_path):
    query = """<sentences lines="v"><list name="small">and</list>
               <end regex="/"/><unless right="$small"/></sentences>"""
    xml = "<p><w>a/</w><w>AND</w><v><w>b/</w><w>c/d</w></v></p>"
    assert run(tmp_path, query, xml).xml.strip() == (
        '<p><s part="I"><w>a/</w><w>AND</w></s>'
        '<v><s part="F"><w>b/</w></s><s><w>c/d</w></s></v></p>'
    )


def tokens(tmp_path, types, text):
    root = run(tmp_path, f"<tokenizer>{types}</tokenizer>", f"<p>{text}</p>").root
    return [word.text for word in root.iter("w")]


def test_the_first_type_wins_and_an_empty_match_is_none(tmp_path):
    types = r'<type name="A" regex="(a) b | x*"/><type name="B" regex="(\w) \1+"/>'
    assert tokens(tmp_path, types, "abbbc") == ["ab", "bb", "c"]


def test_no_token_ends_inside_a_cluster(tmp_path):
    text = "e\u0301🇧🇬👍🏽x"
    assert tokens(tmp_path, '<type name="A" regex="."/>', text) == regex.findall(r"\X", text)


@pytest.mark.parametrize(
    ("types", "message"),
    [
        ('<type name="A" regex="(a"/>', "not a regular expression"),
        ('<type name="A" regex="$nothing"/>', "list or define"),
        ('<type name="A" regex="a#"/>', "write #"),
        ('<type name="A" regex="a"/><type name="B" chars="b"/>', "if one type has regex"),
    ],
)
def test_faulty_types(tmp_path, types, message):
    with pytest.raises(cascade.CascadeError, match=f"q.xml:1: .*{message}"):
        tokens(tmp_path, types, "a")
