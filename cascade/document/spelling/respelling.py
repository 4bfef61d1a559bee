"""A serialized tree, spelt again as its source was."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from xml.sax.saxutils import escape

from cascade.document.nodes import Element
from cascade.document.reading import defaults
from cascade.document.spelling.aligning import lookalikes, same_text
from cascade.document.spelling.draft import Draft, Edited
from cascade.document.spelling.tokens import CDATA_END, CDATA_START, Node, Run, Tokens, value_of


def respelt(source: str, nodes: Sequence[Element], root: Element, serialized: str) -> Edited:
    """`nodes` are those that were parsed from `source`, in order. `serialized` is `root` today."""
    return _Respelling(Tokens(source), nodes, Tokens(serialized), root).edited()


class _Respelling:
    def __init__(self, old: Tokens, nodes: Sequence[Element], new: Tokens, root: Element) -> None:
        self._old, self._new = old, new
        self._elements = dict(zip(new.nodes, root.iter(), strict=True))
        origins = dict(zip(nodes, old.nodes, strict=True))
        self._partners = {node: origins[e] for node, e in self._elements.items() if e in origins}
        self._same = same_text(old, new, self._partners)
        self._partners |= lookalikes(old, new, self._partners, self._same)
        self._next_same = 0
        self._run_offsets = [run.offset for run in old.runs]
        self._draft = Draft(old.xml)

    def edited(self) -> Edited:
        done = 0
        for edge in self._new.edges:
            if edge.offset > done:
                self._text(done, edge.offset)
                done = edge.offset
            node, was = edge.node, self._partners.get(edge.node)
            if was and edge.is_end:
                self._end_tag(node, was)
            elif edge.is_end:
                self._draft.add(self._new.xml[node.closing : node.end])
            elif was and (node.is_element or node.name == was.name):
                self._start_tag(node, was)
            else:
                self._draft.add(self._new.xml[node.start : node.opened])
        return self._draft.edited()

    def _empty_sections_before(self, position: int) -> None:
        self._draft.copy(self._old.empty_sections.pop(position, position), position)

    def _start_tag(self, node: Node, was: Node) -> None:
        draft = self._draft
        if node is not self._new.nodes[0]:
            self._empty_sections_before(was.start)
        written = self._new.xml[node.start : node.opened]
        if not node.is_element or written == self._old.xml[was.start : was.opened]:
            draft.copy(was.start, was.opened)
            return
        done = was.start + len("<") + len(was.name)
        if node.name == was.name:
            draft.copy(was.start, done)
        else:
            draft.add(f"<{node.name}")
        attributes = self._new.attributes(node)
        for name, old in self._old.attributes(was).items():
            if name in attributes:
                self._attribute(attributes.pop(name), old)
            elif _is_redundant(old, self._elements[node]):
                draft.copy(*old.span())
            done = old.end()
        draft.add("".join(attribute[0] for attribute in attributes.values()))
        if node.has_end_tag and not was.has_end_tag:
            draft.copy(done, was.opened - len("/>"))
            draft.add(">")
        else:
            draft.copy(done, was.opened)

    def _attribute(self, new: re.Match[str], old: re.Match[str]) -> None:
        if defaults.is_supplied(old[0]) and new[0] != old[0]:
            self._draft.add(new[0])
        elif new["quoted"] == old["quoted"] or value_of(new) == value_of(old):
            self._draft.copy(*old.span())
        else:
            quote, value = old["quoted"][0], new["quoted"][1:-1]
            if quote == "'":
                value = value.replace("'", "&apos;")
            self._draft.copy(old.start(), old.start("quoted"))
            self._draft.add(quote + value + quote)

    def _end_tag(self, node: Node, was: Node) -> None:
        if not was.has_end_tag:
            self._draft.add(self._new.xml[node.closing : node.end])
            return
        self._empty_sections_before(was.closing)
        if node.name == was.name:
            self._draft.copy(was.closing, was.end)
        else:
            self._draft.add(f"</{node.name}>")

    def _text(self, start: int, end: int) -> None:
        while start < end and self._next_same < len(self._same):
            same = self._same[self._next_same]
            if same.new + same.length <= start:
                self._next_same += 1
            elif same.new > start:
                stop = min(end, same.new)
                self._new_text(self._new.text[start:stop])
                start = stop
            else:
                stop = min(end, same.new + same.length)
                self._old_text(start - same.new + same.old, stop - same.new + same.old)
                start = stop
        if start < end:
            self._new_text(self._new.text[start:end])

    def _new_text(self, text: str) -> None:
        self._draft.add(escape(text, {"\r": "&#13;"}))

    def _old_text(self, start: int, end: int) -> None:
        index = bisect_right(self._run_offsets, start) - 1
        while start < end:
            run = self._old.runs[index]
            stop = min(end, run.offset + run.length)
            first = run.start + start - run.offset
            last = run.end - (run.offset + run.length - stop)
            if run.is_cdata:
                self._cdata(run, first, last)
            elif CDATA_END in self._draft.tail + self._old.xml[first : min(last, first + 2)]:
                self._new_text(self._old.text[start:stop])  # what kept ]] from > has gone
            else:
                self._empty_sections_before(first)
                self._draft.copy(first, last)
            start, index = stop, index + 1

    def _cdata(self, run: Run, first: int, last: int) -> None:
        """A section can hold no tag, so each part of it is a section of its own."""
        if first == run.start:
            first -= len(CDATA_START)
            self._empty_sections_before(first)
        else:
            self._draft.add(CDATA_START)
        if last == run.end:
            self._draft.copy(first, last + len(CDATA_END))
        else:
            self._draft.copy(first, last)
            self._draft.add(CDATA_END)


def _is_redundant(attribute: re.Match[str], element: Element) -> bool:
    """Whether it declares a namespace that holds anyway. lxml drops those when it moves a node."""
    xmlns, _, prefix = attribute["name"].partition(":")
    return xmlns == "xmlns" and (element.nsmap.get(prefix or None) or "") == value_of(attribute)
