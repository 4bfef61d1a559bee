"""Moving nodes about in lxml with their tail text right. Only `Document` calls this."""

from collections.abc import Iterable, Iterator
from copy import copy

from lxml import etree

from cascade.base.memo import Memo
from cascade.document.nodes import Element, New, Piece

_BLANKS_IN_A_ROW = 64


def place(
    parent: Element, before: Element | None, old: list[Piece], new: list[Piece]
) -> list[tuple[Element, New]]:
    """Put `new` where `old` stands: in `parent`, after the child `before`. Gives what was made."""
    made = []
    kept = set(_nodes_in(new))
    for piece in old:
        if isinstance(piece, Element) and piece not in kept:
            parent.remove(piece)
    # A stack, since parse trees can be deeper than Python's.
    stack = [(parent, before, iter(new))]
    while stack:
        parent, previous, pieces = stack.pop()
        texts: list[str] = []
        for piece in pieces:
            if isinstance(piece, str):
                texts.append(piece)
                continue
            is_new = isinstance(piece, New)
            node = _make(parent, piece) if isinstance(piece, New) else piece
            if is_new or node.getprevious() is not previous or node.getparent() is not parent:
                _insert(parent, previous, node)
            _set_text(parent, previous, texts)
            previous, texts = node, []
            if isinstance(piece, New):
                made.append((node, piece))
            if isinstance(piece, New) and piece.content:
                stack += (parent, previous, pieces), (node, None, iter(piece.content))
                break
        else:
            _set_text(parent, previous, texts)
    return made


def would_be_captured(tag: str, parent: Element) -> bool:
    """Whether a name without a namespace would be written inside a default namespace."""
    return tag[0] != "{" and str(parent.tag)[0] == "{" and bool(parent.nsmap.get(None))


def _make(parent: Element, new: New) -> Element:
    if would_be_captured(new.tag, parent):
        return parent.makeelement(new.tag, new.attributes, {None: ""})
    return parent.makeelement(new.tag, new.attributes)


def _nodes_in(pieces: list[Piece]) -> Iterator[Element]:
    stack = [pieces]
    while stack:
        for piece in stack.pop():
            if isinstance(piece, New):
                stack.append(piece.content)
            elif not isinstance(piece, str):
                yield piece


def _insert(parent: Element, previous: Element | None, node: Element) -> None:
    node.tail = None
    if previous is None:
        parent.insert(0, node)
    else:
        previous.addnext(node)


def _set_text(parent: Element, previous: Element | None, texts: list[str]) -> None:
    if previous is None:
        parent.text = "".join(texts) or None
    else:
        previous.tail = "".join(texts) or None


class _Blanks:
    """Empty elements with one tag. Copying a row of them is much quicker than making each."""

    def __init__(self, tag: str) -> None:
        self._row = etree.Element("blanks")
        for _ in range(_BLANKS_IN_A_ROW):
            etree.SubElement(self._row, tag)
        self.spare: list[Element] = []

    def restock(self) -> Element:
        """Make more spare ones, and give one of them."""
        blank, *self.spare = copy(self._row)
        return blank


_blanks_of = Memo(_Blanks, bound=500).__getitem__


def wrap(
    parent: Element, children: list[Element], spans: Iterable[tuple[int, int, New]]
) -> tuple[list[Element], list[Element]]:
    """Wrap stretches of the children, in the order of their end tags.

    Gives the wrappers, and the children as they are then.
    """
    is_plain = str(parent.tag)[0] != "{"
    regrouped: list[Element] = []
    #: How many of the old children each wrapper holds.
    widths: dict[Element, int] = {}
    done = 0
    for start, end, new in spans:
        if start >= done:
            regrouped += children[done:start]
            inside = children[start:end]
        else:  # it holds earlier wrappers
            inside, rest = [], children[done:end]
            while done > start:
                inside.append(regrouped.pop())
                done -= widths.get(inside[-1], 1)
            inside = inside[::-1] + rest
        tag = new.tag
        if is_plain and tag[0] != "{":
            blanks = _blanks_of(tag)
            try:
                wrapper = blanks.spare.pop()
            except IndexError:
                wrapper = blanks.restock()
            inside[0].addprevious(wrapper)
            if new.attributes:
                for name, value in new.attributes.items():
                    wrapper.set(name, value)
        else:
            wrapper = (
                etree.SubElement(parent, tag, new.attributes) if is_plain else _make(parent, new)
            )
            inside[0].addprevious(wrapper)
        last = inside[-1]
        if tail := last.tail:
            wrapper.tail, last.tail = tail, None
        wrapper.extend(inside)
        regrouped.append(wrapper)
        widths[wrapper], done = end - start, end
    regrouped += children[done:]
    return [*widths], regrouped


def unwrap(wrappers: list[Element]) -> None:
    """The inverse of `wrap`."""
    for wrapper in reversed(wrappers):
        parent, children = wrapper.getparent(), list(wrapper)
        assert parent is not None
        children[-1].tail, wrapper.tail = wrapper.tail, None
        for child in children:
            wrapper.addprevious(child)
        parent.remove(wrapper)


def fill(parent: Element, tag: str, space: str, tokens: list[str]) -> None:
    """Replace an element's text by children, given the text and the tail of each in turn."""
    parent.text = space or None
    nsmap = {None: ""} if would_be_captured(tag, parent) else None
    name, pairs = tag.encode(), iter(tokens)  # or lxml would encode it for each
    for text, tail in zip(pairs, pairs, strict=True):
        child = etree.SubElement(parent, name, None, nsmap)
        child.text = text
        if tail:
            child.tail = tail


def set_only_text(parent: Element, text: str | None) -> None:
    """The inverse of `fill`."""
    del parent[:]
    parent.text = text


def set_attributes(element: Element, attributes: dict[str, str]) -> None:
    element.attrib.clear()
    element.attrib.update(attributes)
