import random

from lxml import etree

import cascade
from cascade.workbench.show.arc_drawing import draw_arcs
from cascade.workbench.show.arcs import arcs_of, has_only_heads, margin


def sentence(heads, form="w"):
    words = (f'<w id="{n}" dephead="{h}" deprel="dep">{form}</w>' for n, h in enumerate(heads, 1))
    return etree.fromstring(f"<s>{' '.join(words)}</s>")


def head_read_from(rows, at):
    """Follow a word's branch to its bar, and the bar to its dot."""
    for column, sign in enumerate(rows[at]):
        for step in {"┌": [1], "└": [-1], "├": [1, -1]}.get(sign, []):
            row = at + step
            while rows[row][column] in "│├":
                row += step
            if rows[row][column] == "●":
                return row + 1
    return 0


def test_any_heads_can_be_read_back_from_the_terminal():
    chance = random.Random(1)
    for _ in range(300):
        size = chance.randint(1, 12)
        heads = [chance.choice([h for h in range(size + 1) if h != n + 1]) for n in range(size)]
        rows = margin(arcs_of(sentence(heads)))
        assert [head_read_from(rows, at) for at in range(size)] == heads


def test_faults_are_named():
    faults = [arc.fault for arc in arcs_of(sentence([2, 1, 1, 4, 9, 0]))]
    assert faults == ["cycle", "cycle", "", "its own head", "no head 9", ""]


def test_right_to_left_is_mirrored_and_text_stays_text():
    svg = etree.fromstring(draw_arcs(sentence([2, 0], "&lt;שלום")))
    first, second = svg.xpath("//*[@class = 'form']")
    assert first.text == "<שלום"
    assert float(first.get("x")) > float(second.get("x"))


def test_what_is_drawn(cli):
    flat = etree.tostring(sentence([2, 0]), encoding="unicode")
    chunked = flat.replace("<s>", "<s><NP>").replace("</s>", "</NP></s>")
    assert not has_only_heads(etree.fromstring(chunked))
    assert "●" in cli("show", "-", "--draw", "dependencies", stdin=chunked).stdout
    assert "●" not in cli("show", "-", "--draw", "phrases", stdin=flat).stdout
    result = cascade.load('<remove select="//x"/>').run(flat)
    assert result._repr_html_().count('class="arc"') == 2
