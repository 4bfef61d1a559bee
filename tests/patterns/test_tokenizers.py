"""Built-in tokenizers and tokenizer files."""

import pytest
from helpers import load_error, run

import cascade

FILES = {
    "t/letters.xml": r"""<tokenizer>
        <type name="VOWEL" chars="aeiou"/> <type name="LAT" chars="a-zA-Z&#xe9;"/>
        <type name="CYR" chars="\p{Cyrillic}"/> <type name="MARKS" chars="\]\-^"/>
    </tokenizer>""",
    "t/words.xml": """<tokenizer parent="letters.xml">
        <type name="I" match='"i"'/>
        <type name="WORD" match='($LAT | $VOWEL)+, ("-", ($LAT | $VOWEL)+)*'/>
        <type name="DUMA" match="$CYR*"/>
    </tokenizer>""",
    "pairs.xml": """<tokenizer parent="t/words.xml">
        <type name="PAIR" match='$WORD, " ", $DUMA'/>
    </tokenizer>""",
    "decimals.xml": """<tokenizer parent="words">
        <type name="DECIMAL" match='$NUMBER, ".", $NUMBER'/>
    </tokenizer>""",
}


@pytest.mark.parametrize(
    ("tokenizer", "expected"),
    [
        ("words", "WORD:Не|SPACE: \n|WORD:x|NUMBER:12|PUNCT:.|PUNCT:.|SYMBOL:+|WORD:e\u0301e"),
        ("words", "WORD:हिन्दी|SPACE:\u00a0|NUMBER:١٢|OTHER:²|WORD:it|PUNCT:'|WORD:s"),
        (
            "characters",
            "UPPER:A|LOWER:b|LETTER:中|DIGIT:1\u0301|SPACE:\n|MARK:\u0301|SPACE: |SPACE: ",
        ),
        ("characters", "PUNCT:!|SYMBOL:€\u200d|OTHER:\u200b|LOWER:e\u0301"),
        ("t/letters.xml", "VOWEL:a|LAT:b|CYR:я|OTHER:1|MARKS:]|MARKS:-|MARKS:^|LAT:e\u0301"),
        ("t/words.xml", "I:i|OTHER: |WORD:in-law|MARKS:-|DUMA:да|WORD:no"),
        ("pairs.xml", "PAIR:yes да|OTHER: |WORD:no|MARKS:-|DUMA:не"),
        ("decimals.xml", "DECIMAL:1.5|PUNCT:.|NUMBER:2|SPACE: |WORD:kg"),
    ],
)
def test_tokens_and_their_types(files, tokenizer, expected):
    files(FILES)
    tokens = [tuple(token.split(":")) for token in expected.split("|")]
    rules = "".join(rf'<rule match="${kind}"><{kind}>\w</{kind}></rule>' for kind, _ in tokens)
    query = cascade.load(f'<grammar tokenizer="{tokenizer}" ignore="">{rules}</grammar>')
    root = query.run(f"<s>{''.join(text for _, text in tokens)}</s>").root
    assert [(token.tag, token.text) for token in root] == tokens


def test_white_space_is_ignored_whatever_its_type(files):
    files(FILES)
    query = '<grammar tokenizer="t/words.xml"><rule match="$WORD, $DUMA">x</rule></grammar>'
    assert run(query, "<s> no \n не </s>") == "<s> x </s>"


def test_a_derived_tokenizer_inherits_the_character_map(files):
    files(
        {
            "map.xml": '<tokenizer parent="words"><map from="ё" to="е"/></tokenizer>',
            "child.xml": '<tokenizer parent="map.xml"/>',
        }
    )
    query = r"""<grammar tokenizer="child.xml" normalize="yes">
        <rule match='"еж"'><m>\w</m></rule></grammar>"""
    assert run(query, "<s>Ёж уж</s>") == "<s><m>Ёж</m> уж</s>"


@pytest.mark.parametrize(
    ("tokenizer", "message"),
    [
        ('<tokenizer>\n<type name="A" chars="z-a"/>', "t.xml:2: 'z-a'"),
        ('<tokenizer>\n<type name="A" chars="\\p{Klingon}"/>', "t.xml:2:"),
        ('<tokenizer>\n<type name="A" match="$B"/>', "t.xml:2:"),
        ('<tokenizer parent="words">\n<type name="A" match="$WROD"/>', "did you mean 'WORD'"),
        ('<tokenizer parent="words">\n<type name="A" match="[w]"/>', "t.xml:2:"),
        ('<tokenizer parent="t.xml">', "includes itself"),
    ],
)
def test_bad_tokenizers(files, tokenizer, message):
    files({"t.xml": tokenizer + "</tokenizer>"})
    assert message in load_error('<grammar tokenizer="t.xml"/>')
