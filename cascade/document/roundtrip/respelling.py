"""A serialized tree, spelt again as its source was."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.reading import defaults
from cascade.document.roundtrip.aligning import lookalikes, same_text
from cascade.document.roundtrip.draft import Draft, Edited
from cascade.document.roundtrip.prefixes import Prefixes
from cascade.document.roundtrip.tokens import CDATA_END, CDATA_START, Node, Run, Tokens, value_of

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})


def respelt(
    source: str, serialized: str, parsed: Iterable[Element] = (), today: Iterable[Element] = ()
) -> Edited:
    """`parsed` and `today` are the nodes of the two texts in order, if they are known."""
    return _Respelling(Tokens(source), Tokens(serialized), parsed, today).edited()


class _Open(NamedTuple):
    #: As it is written.
    name: str
    restored_prefixes: dict[str, str]


class _Respelling:
    def __init__(
        self, old: Tokens, new: Tokens, parsed: Iterable[Element], today: Iterable[Element]
    ) -> None:
        self._old, self._new = old, new
        self._elements = dict(zip(new.nodes, today, strict=False))
        origins = dict(zip(parsed, old.nodes, strict=False))
        self._partners = {node: origins[e] for node, e in self._elements.items() if e in origins}
        #: The elements around this point that have partners.
        self._open = [_Open("", {})]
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
            if not node.is_element and was and node.name != was.name:
                was = None
            if was and edge.is_end:
                self._end_tag(node, was)
            elif edge.is_end:
                self._draft.add(self._new.xml[node.closing : node.end])
            elif was:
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
        restored = self._open[-1].restored_prefixes
        if not node.is_element or written == self._old.xml[was.start : was.opened]:
            self._open.append(_Open(node.name, restored))
            draft.copy(was.start, was.opened)
            return
        element = self._elements.get(node)
        prefixes = Prefixes({}, {}) if element is None else Prefixes.of(element, restored)
        old_attributes, new_attributes = self._old.attributes(was), self._new.attributes(node)
        dropped = (old for name, old in old_attributes.items() if name not in new_attributes)
        declarations = {old["name"] for old in dropped if prefixes.restore(old)}
        done = was.start + len("<") + len(was.name)
        if prefixes.element_name(node.name) == prefixes.element_name(was.name):
            self._open.append(_Open(was.name, prefixes.restored))
            draft.copy(was.start, done)
        else:
            self._open.append(_Open(node.name, prefixes.restored))
            draft.add(f"<{node.name}")
        unwritten = {prefixes.attribute_name(name): new for name, new in new_attributes.items()}
        for name, old in old_attributes.items():
            if new := unwritten.pop(prefixes.attribute_name(name), None):
                self._attribute(new, old)
            elif name in declarations:
                draft.copy(*old.span())
            done = old.end()
        draft.add("".join(new[0] for new in unwritten.values()))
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
        name = self._open.pop().name
        if was.has_end_tag:
            self._empty_sections_before(was.closing)
        if was.has_end_tag and name == was.name:
            self._draft.copy(was.closing, was.end)
        elif was.has_end_tag or node.has_end_tag:
            self._draft.add(f"</{name}>")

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
        self._draft.add(text.translate(_ESCAPES))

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
