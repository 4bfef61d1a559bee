"""Clusters, classes, maps and folding."""

import random
from itertools import accumulate

import pytest
import regex
from helpers import run

from cascade.base.unicode import nfc
from cascade.patterns import syntax
from cascade.patterns.characters import CharacterClass, may_join
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.normalization import Normalization
from cascade.patterns.tokenizers import CHARACTERS, WORDS, Derived, Primitive
from cascade.patterns.variables import Domain

JOINING = (
    "ab1 .\r\n\xa0\xad\u0301\u200b\u200c\u200d\u2060\ufe0f\u20e3\u0600\u0d4e\u0e33"
    "कष\u094d\u093f\u1100\u1161\u11a8가👩💻❤ℹ\U0001f3fd🇧🇬\U000e0067"
)


def test_no_token_ends_inside_a_cluster():
    own = Primitive([("A", "a-z"), ("M", r"\p{M}")], Normalization())
    pairs = Derived(own, [("P", syntax.parse('$A, "#"', syntax.Scope(own.types)))], own.normalize)
    rng = random.Random(1)
    for _ in range(5000):
        text = "".join(rng.choices(JOINING, k=rng.randint(1, 8)))
        edges = set(accumulate(map(len, regex.findall(r"\X", text))))
        for tokenizer in (WORDS, CHARACTERS, own, pairs):
            tokens = tokenizer.split(text)
            assert "".join(tokens) == text
            assert set(accumulate(map(len, tokens))) <= edges, ascii(text)
            assert all(map(tokenizer.type_of, tokens)), ascii(text)


def test_the_characters_of_the_fast_path_join_nothing():
    plain = "".join(c for c in map(chr, range(0x10000)) if not may_join(c))
    assert len(regex.findall(r"\X", plain)) == len(plain)
    assert not regex.search(r"[\p{M}\p{Cf}]", plain)


@pytest.mark.parametrize(
    "tokens",
    ["Zu\xadcker| |می\u200cروم", "👩\u200d💻|🇧🇬|🇷🇴|👍\U0001f3fd|!", "ශ්\u200dරී|\u200b|a\u2060b"],
)
def test_words_and_emoji_stay_whole(tokens):
    assert WORDS.split(tokens.replace("|", "")) == tokens.split("|")


@pytest.mark.parametrize(
    ("chars", "inside", "outside"),
    [
        ("\uf900-\ufaff", "\uf900 \ufa10", "말 \u9000"),
        ("\u1f70-\u1f7d", "\u1f71 \u1f7c", "α"),
        ("\u1f71", "\u1f71 \u03ac α\u0301", "α"),
        ("à-ü", "é e\u0301", "e"),
        ("e\u0301", "é e\u0301", "á"),
        ("a-z\u0301", "q\u0301 z", "ð"),
        ("^é", "e", "é e\u0301"),
        ("\u0958", "\u0958 क\u093c", "क"),
    ],
)
def test_classes_are_taken_as_written(chars, inside, outside):
    members = CharacterClass(chars)
    assert [each for each in f"{inside} {outside}".split() if each in members] == inside.split()


@pytest.mark.parametrize(
    ("maps", "word", "text"),
    [
        ('<map from="&#x301;" to=""/>', "cafe", "CAFÉ"),
        ('<map from="&#x301;&#x323;" to="&#x300;&#x307;"/>', "àċ", "ác\u0323"),
        ('<map from="&#x304;" to=""/><map from="ü" to="ue"/>', "lue", "lǖ"),
        ('<map from="&#x308;" to=""/><map from="ö" to="oe"/>', "oea", "Öä"),
        ('<map from="&#x958;" to="q"/>', "qक", "\u0958क"),
    ],
)
def test_maps_of_marks(files, maps, word, text):
    files({"t.xml": f'<tokenizer parent="words">{maps}</tokenizer>'})
    query = f"""<grammar tokenizer="t.xml" normalize="yes"><rule match='"{word}"'>x</rule>"""
    assert run(query + "</grammar>", f"<s>{text}</s>") == "<s>x</s>"


def matches(pattern, words, normalize, domains=None):
    rule = Rule(syntax.parse(pattern, syntax.Scope()))
    return Matcher([rule], WORDS.type_of, normalize, domains=domains).matches_whole(words)


def test_normalizing_loses_no_match():
    rng = random.Random(2)
    ways = [Normalization(), Normalization({"æ": "ae", "a": "", "\u0301": "", "s": "æ"})]
    domains = {"G": Domain(syntax.parse_strings('"%"'))}
    for _ in range(500):
        words = [nfc("".join(rng.choices("asSßẞİJæﬁΐᾳ\u030c\u0301", k=4))) for _ in range(2)]
        shared = rng.choice(words[0])
        strings = [
            "".join("{G}" if c == shared else rng.choice([c, c, "%", "@", "#"]) for c in word)
            for word in words
        ]
        pattern = ", ".join(f'"{string}"' for string in strings)
        if matches(pattern, words, nfc, domains):
            assert all(matches(pattern, words, way, domains) for way in ways), (pattern, words)


def test_wildcards_count_written_or_folded_characters():
    patterns = ['"MA%E"', '"ma%%e"', '"ma%%%e"', '"mae"', '"mo%e"']
    assert [p for p in patterns if matches(p, ["Maße"], Normalization())] == patterns[:2]


@pytest.mark.parametrize("name", ["लिंग", "ge\u0301nero", "ชื่อ"])
def test_a_variable_may_have_marks_in_its_name(name):
    rule = """<rule match='"{V}s"'><n a="{$V}" b="$V" c="$V\u0331" d="$Vx">\\w</n></rule>"""
    marked = run(f"<grammar>{rule.replace('V', name)}</grammar>", "<s>cats</s>")
    assert marked == f'<s><n a="cat" b="cat" c="cat\u0331" d="${name}x">cats</n></s>'


@pytest.mark.parametrize(("entry", "word"), [("Straße", "STRASSE"), ("ΟΔΌΣ", "οδός")])
def test_lists_are_folded(entry, word):
    rules = f'<list name="ways">{entry}</list><rule match="ways"><n>\\w</n></rule>'
    corpus = f"<s>{word}</s>"
    assert run(f'<grammar normalize="yes">{rules}</grammar>', corpus) == f"<s><n>{word}</n></s>"
    assert run(f"<grammar>{rules}</grammar>", corpus) == corpus
