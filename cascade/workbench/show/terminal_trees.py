"""Trees for the terminal: a line for each phrase, or for each word with its dependency.

Corpus text is never given to rich as markup.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from rich.console import Console
from rich.text import Text
from rich.tree import Tree

from cascade.document.nodes import Element, local_name
from cascade.document.words.model import Word, attributes_of, label_of
from cascade.document.words.places import PlacedSentence
from cascade.document.words.readings import described, shared
from cascade.workbench.show.arcs import arcs_of, margin
from cascade.workbench.show.figures import Figure
from cascade.workbench.terminal import printable

_UNWRAPPED = 1 << 20


def _text(text: str, style: str = "") -> Text:
    return Text.assemble((printable(" ".join(text.split())), style))


def _details(attributes: Mapping[str, str]) -> list[Text]:
    return [_text(f"{n.rpartition('}')[2]}={value}", "dim") for n, value in attributes.items()]


def _label(element: Element) -> Text:
    return Text(" ").join(
        [_text(label_of(element), "bold blue"), *_details(attributes_of(element))]
    )


def _word(token: Word, in_full: bool) -> Text:
    if token.element is None:
        return _text(token.form)
    word = Word(token.form or f"<{local_name(token.element)}/>", dict(token.element.items()))
    readings = described(word.attributes)
    if in_full:
        details = _details(shared(word.attributes) if readings else word.attributes)
        lines = [Text("  ") + _text(reading, "green") for reading in readings]
        return Text("\n").join([Text(" ").join([_text(word.form), *details]), *lines])
    tag = word.take_tag()
    if readings:
        tag = ";".join(dict.fromkeys(tag.split(";")))
    return _text(word.form) + _text(tag and f"/{tag}", "green")


def _outline(root: Element, in_full: bool) -> Tree:
    sentence = PlacedSentence(root)
    inside: dict[Element | None, list[tuple[tuple[int, int], Element | Word]]] = defaultdict(list)
    words = {token.element for token in sentence.words}
    for element, extent in sentence.extents.items():
        if element not in words:
            inside[element.getparent()].append((extent, element))
    for token in sentence.words:
        inside[token.parent].append(((token.start, token.end), token))

    def branch(element: Element) -> Tree:
        tree = Tree(label := _label(element), guide_style="dim")
        children = [child for _, child in sorted(inside[element], key=lambda each: each[0])]
        for _, group in groupby(children, type):
            run = list(group)
            tree.children += [branch(child) for child in run if isinstance(child, Element)]
            texts = [_word(child, in_full) for child in run if isinstance(child, Word)]
            if in_full:
                tree.children += map(Tree, texts)
            elif len(texts) == len(children):
                tree.label = label + "  " + Text(" ").join(texts)
            elif texts:
                tree.add(Text(" ").join(texts))
        return tree

    return branch(root)


def _dependencies(sentence: Element, in_full: bool) -> Text:
    """The words come last in their lines, so that their width and direction disturb no arc."""
    arcs = arcs_of(sentence)
    labels = [_text(arc.label, "red" if arc.fault else "blue") for arc in arcs]
    width = max((label.cell_len for label in labels), default=0)
    lines = []
    for arc, bars, label in zip(arcs, margin(arcs), labels, strict=True):
        label.align("left", width)
        lines.append(Text.assemble((bars, "dim"), " ", label, "  ", _word(arc.token, in_full)))
    return Text("\n").join(lines)


def as_text(shown: Iterable[Figure], in_full: bool, for_terminal: bool) -> Iterator[str]:
    """`in_full` gives each word a line, with all its attributes."""
    console = Console() if for_terminal else Console(color_system=None, width=_UNWRAPPED)
    for number, (caption, tree, shows_heads) in enumerate(shown):
        with console.capture() as captured:
            console.print(_text(caption, "bold"))
            if shows_heads:
                console.print(_dependencies(tree, in_full), soft_wrap=True)
            else:
                console.print(_outline(tree, in_full))
        yield "\n" * bool(number) + captured.get()
