"""Each limit of docs/limits.md is a clear refusal, and what is just within it works."""

import pytest
from helpers import load_error, run

import cascade

MARK = '<set attribute="a" value="1"/>'


def tower(height, width, declared="e", used="&e", bottom="ha"):
    """Entities that each refer `width` times to the one below."""
    floors = (f'<!ENTITY {declared}{n + 1} "{f"{used}{n};" * width}">' for n in range(height))
    return f'<!ENTITY {declared}0 "{bottom}">' + "".join(floors)


def reverse(declarations):
    return "".join(f"{part}>" for part in reversed(declarations.split(">")[:-1]))


LARGE = f'<!ENTITY e "{"a" * 50_000}">'
BOMBS = {
    "nested": (tower(12, 10), "<s>&e12;</s>"),
    "nested in an attribute": (tower(12, 10), '<s b="&e12;"/>'),
    "quadratic": (LARGE, f"<s>{'&e;' * 50_000}</s>"),
    "quadratic in an attribute": (LARGE, f'<s b="{"&e;" * 50_000}"/>'),
    "in a default": (tower(12, 10) + '<!ATTLIST s b CDATA "&e12;">', "<s/>"),
    "parameter values": (tower(12, 10, "% p", "%p"), "<s/>"),
    "parameter references": (tower(12, 10, "% p", "&#37;p", "<!-- -->") + "%p12;", "<s/>"),
}
CHAINS = {
    "in text": (tower(41, 1), "<s>&e41;</s>"),
    "circle": ('<!ENTITY a "&b;"><!ENTITY b "&a;">', "<s>&a;</s>"),
    "in a default": (tower(100_000, 1) + '<!ATTLIST s b CDATA "&e100000;">', "<s/>"),
    "parameters": (tower(100_000, 1, "% p", "&#37;p", "") + "%p100000;", "<s/>"),
    "declared backwards": (reverse(tower(100_000, 1, "% p", "&#37;p", "")) + "%p100000;", "<s/>"),
}


def refusal(files, cli, dtd, body):
    files({"q.xml": MARK, "d.dtd": dtd, "c.xml": f'<!DOCTYPE s SYSTEM "d.dtd">{body}'})
    done = cli("run", "q.xml", "c.xml")
    assert (done.returncode, done.stdout) == (2, "")
    return done.stderr


@pytest.mark.parametrize("bomb", BOMBS)
def test_entity_bombs(files, cli, bomb):
    assert "past the limit" in refusal(files, cli, *BOMBS[bomb])


@pytest.mark.parametrize("chain", CHAINS)
def test_chains_of_entities(files, cli, chain):
    assert "includes itself or is over 40 deep" in refusal(files, cli, *CHAINS[chain])


def test_entities_within_the_limits():
    assert run(MARK, f"<!DOCTYPE s [{tower(39, 1)}]><s>&e39;</s>").endswith(">ha</s>")
    assert "ha" * 10**6 in run(MARK, f"<!DOCTYPE s [{tower(6, 10)}]><s>&e6;</s>")


def test_a_bomb_of_nothing_is_harmless():
    corpus = f"<!DOCTYPE s [{tower(30, 10, bottom='')}]><s>&e30;</s>"
    assert run(MARK, corpus).endswith('<s a="1"></s>')


def test_a_bomb_in_a_query():
    query = f'<!DOCTYPE set [{tower(12, 10)}]><set attribute="a" value="&e12;"/>'
    assert "past the limit" in load_error(query)


@pytest.mark.parametrize(("height", "width"), [(21, 1), (12, 10)])
def test_dtd_files_that_include_too_many(files, height, width):
    files({f"{n}": f'<!ENTITY % p{n} SYSTEM "{n + 1}">' + f"%p{n};" * width for n in range(height)})
    files({"c.xml": '<!DOCTYPE s SYSTEM "0"><s/>'})
    with pytest.raises(cascade.CascadeError, match="limit of 2,000 inclusions, 20 deep"):
        run(MARK, "c.xml")


@pytest.mark.parametrize("query", [MARK, f'<multiquery unit="s">{MARK}</multiquery>'])
def test_nesting_of_elements(query):
    assert run(query, "<s>" * 2048 + "x" + "</s>" * 2048).startswith('<s a="1"><s>')
    for depth in (2050, 100_000):
        with pytest.raises(cascade.CascadeError, match="deeper than the limit of 2,048"):
            run(query, "<s>" * depth + "</s>" * depth)


def grammar(pattern, defines=""):
    return f"<grammar>{defines}<rule match='{pattern}'><x>\\w</x></rule></grammar>"


DOUBLING = '<define name="D0" match="[w]"/>' + "".join(
    f'<define name="D{n + 1}" match="D{n}, D{n}"/>' for n in range(40)
)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (grammar("[w]{10001}"), "a count is limited to 10,000"),
        (grammar("[w]{1," + "9" * 5000 + "}"), "a count is limited to 10,000"),
        (grammar("([w]{1000}){501}"), "past the limit of 500,000 items"),
        (grammar("D40", DOUBLING), "past the limit of 500,000 items"),
        (grammar("(" * 101 + "[w]" + ")" * 101), "deeper than the limit of 100"),
        (grammar("(" * 50_000 + "[w]" + ")" * 50_000), "deeper than the limit of 100"),
        (grammar("[" + "not " * 50_000 + "w]"), "deeper than the limit of 100"),
    ],
    ids=["count", "long count", "product", "defines", "depth", "great depth", "negations"],
)
def test_pattern_sizes(query, message):
    assert message in load_error(query)


def test_patterns_within_the_limits():
    for pattern in ("[w]{1,10000}", "(" * 99 + "[w]" + ")" * 99):
        assert run(grammar(pattern), "<s><w/></s>") == "<s><x><w/></x></s>"


def test_query_files_that_include_each_other(files):
    files({f"{n}.xml": f'<query href="{n + 1}.xml"/>' for n in range(50)} | {"50.xml": MARK})
    assert "over 50 deep" in load_error("0.xml")
    assert run("1.xml", "<s/>") == '<s a="1"/>'
