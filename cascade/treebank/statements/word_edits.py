"""The edits that correct words."""

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.nodes import (
    Element,
    New,
)
from cascade.document.words.places import squeezed
from cascade.steps.editing.edits import remove
from cascade.treebank.statements import repairs
from cascade.treebank.statements.facts import PlacedTree


def word_elements(document: Document, placed: PlacedTree, extent: tuple[int, int]) -> list[Element]:
    """The elements of the words in an extent. A word of plain text is first given one."""
    elements = []
    for number in range(*placed.word_range(*extent)):
        element = placed.words[number].element
        if element is None:
            element = repairs.wrap(document, number, number + 1, "w", is_innermost=True)
        elements.append(element)
    return elements


def set_forms(
    document: Document, words: list[Element], forms: tuple[str, ...], token: str | None = None
) -> None:
    if any(len(word) or not word.text or word.get("part") == "I" for word in words):
        raise CascadeError("this word has markup of its own; correct it in the corpus")
    first, *joined = words
    for word in joined:
        while (parent := word.getparent()) is not None and _holds_only(parent, word):
            word = parent
        remove(document, [word])
    document.splice(first, [forms[0]])
    tag = {name: value for name, value in first.items() if name == "pos"}
    others = [New(str(first.tag), tag, [form]) for form in forms[1:]]
    document.replace(first, lambda pieces: [*pieces, *others])


def _holds_only(parent: Element, child: Element) -> bool:
    return len(parent) == 1 and not f"{parent.text or ''}{child.tail or ''}".strip()


def cut_text(text: str, width: int) -> tuple[str, str]:
    """Cut a text before the first character that lies beyond so many places."""
    cuts = (at for at in range(len(text)) if len(squeezed(text[: at + 1])) > width)
    at = next(cuts, len(text))
    return text[:at], text[at:]
