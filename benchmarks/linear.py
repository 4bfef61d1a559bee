"""Time at ten times the input, in the cases that invite quadratic behaviour."""

from functools import partial

import cascade
from benchmarks.measuring import seconds


def children(n):
    return "<s>" + '<w t="N V">a</w> ' * n + "</s>"


def text(n):
    return "<s>" + "a " * n + "</s>"


def grammar(match, settings="", contexts=""):
    return rf"<grammar {settings}><rule match='{match}' {contexts}><A>\w</A></rule></grammar>"


CASES = {
    "wrap every child": (grammar("[w]"), children),
    "wrap every token of one text": (grammar('"a"'), text),
    "a rule that overshoots": (grammar('"a" | "a"+, "b"'), text),
    "strict, context never holds": (
        grammar('"a"+', 'match="longest-strict"', "right='\"b\"'").replace(
            "</g", "<rule match='\"a\"' delete='yes'/></g"
        ),
        text,
    ),
    "long contexts": (grammar('"a"', "", """left='$$, "a"*' right='"a"*, $$'"""), text),
    "unwrap every child": ('<remove select="w" keep-content="yes"/>', children),
    "insert around every child": (r'<insert select="w" at="around"><A>\w</A></insert>', children),
    "XPath 3.1 between attribute edits": (
        '<constraint mode="insert" select="w" target="@p" values="tokenize(@t)" backtrack="yes"/>',
        children,
    ),
    "XPath 3.1 between wrappings": (
        '<constraint mode="insert" select="w" target="parent" values="upper-case(name(..))"/>',
        children,
    ),
    "XPath 3.1 on the neighbour": (
        '<set select="w" attribute="n" value="{upper-case(preceding-sibling::w[1])}"/>',
        children,
    ),
}


def literal_rules(count):
    rules = (rf"""<rule match='"w{i}", "x"'><A n="{i}">\w</A></rule>""" for i in range(count))
    return "<grammar>" + "\n".join(rules) + "</grammar>"


def main():
    for name, (query, corpus) in CASES.items():
        loaded = cascade.load(query)
        small, large = (seconds(partial(loaded.run, corpus(n)), 2) for n in (10_000, 100_000))
        print(f"{name:36} {large:5.2f} s for 100,000, {large / small:4.1f} times that for 10,000")
    rules = literal_rules(40_000)
    print(f"loading 40,000 literal rules: {seconds(lambda: cascade.load(rules), 1):.1f} s")
