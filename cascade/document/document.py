"""A document under annotation. Every change goes through it, and can be withdrawn."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from hashlib import sha1
from itertools import chain
from typing import Any, Protocol

from lxml import etree

from cascade.base.errors import CascadeError, Location, Problem, shortened
from cascade.document.editing import placing
from cascade.document.editing.events import Translated
from cascade.document.editing.ids import XML_ID, GeneratedIds, IdIndex
from cascade.document.editing.journal import Journal
from cascade.document.editing.listing import Listing
from cascade.document.editing.source_lines import SourceLines
from cascade.document.nodes import (
    Element,
    New,
    Node,
    Piece,
    StartTag,
    content,
    copy_without_tail,
    local_name,
    namespace_of,
    owner,
    string_value,
    tag_of,
)
from cascade.document.words.dependencies import Change, Dependencies, Splice
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.model import as_form
from cascade.document.words.paths import Place
from cascade.document.words.readings import Reading, as_attributes
from cascade.document.words.sentence import read_texts

_NODE_BYTES = 150
_QUOTED_CHARACTERS = 40


class DerivedTree(Protocol):
    """Another form of the tree, such as the one that XPath 3.1 runs on."""

    def forget(self, changed: Element) -> None:
        """Drop what was derived from an element that has changed."""


class Document:
    """A tree, and a trail that holds the inverse of each edit made to it."""

    def __init__(
        self,
        root: Element,
        start: Location,
        namespace: str | None = None,
        lines: dict[Element, int] | None = None,
        journal: Journal | None = None,
        dialect: Dialect = PLAIN,
    ) -> None:
        self.root = root
        self.start = start
        #: Where names without a prefix belong: the namespace of the corpus's root.
        self.namespace = namespace_of(root) if namespace is None else namespace
        self.dialect = dialect
        self.journal = journal or Journal()
        #: Roughly the bytes that edits have added, withdrawn or not. It exposes runaway loops.
        self.written = 0
        self.mirror: DerivedTree | None = None
        self._dependencies: Dependencies | None = None
        self.ids = IdIndex()
        self.generated_ids = GeneratedIds(start)
        #: The elements around the root, the outermost first, if it was cut from a corpus.
        self.cut_from: Sequence[StartTag] = ()
        #: If it is an excerpt: the document and the element that it is a copy of.
        self._original: tuple[Document, Element] | None = None
        self._lines = SourceLines(lines)
        #: The last answer of `listing`: the next step usually asks again.
        self._listed: Listing | None = None
        self._trail: list[tuple[Any, ...]] = []

    @property
    def changes(self) -> int:
        return len(self._trail) - len(self.journal.problems)

    @property
    def dependencies(self) -> Dependencies:
        self._dependencies = self._dependencies or Dependencies(self.dialect)
        return self._dependencies

    def digest(self) -> bytes:
        xml = etree.tostring(self.root.getroottree(), encoding="utf-8")
        return sha1(b"%d%b" % (len(self.journal.rows), xml)).digest()

    def mark(self) -> int:
        return len(self._trail)

    def undo(self, mark: int) -> None:
        """Withdraw every edit and problem since the mark."""
        while len(self._trail) > mark:
            inverse, *arguments = self._trail.pop()
            inverse(*arguments)
            self.mirror = self._listed = self._dependencies = None
            self.ids.forget()

    def _log(self, changed: Element, *inverse: Any, change: Change = None) -> None:
        if self._listed:
            self._listed.forget_values()
        self._trail.append(inverse)
        if self._dependencies:
            self._dependencies.note(changed, change)
        if self.mirror:
            self.mirror.forget(changed)

    def report(self, problem: Problem) -> None:
        """Add a problem. One in an excerpt quotes its first words, as a line may hold several."""
        if self._original and (words := _first_words(self._original[1], self._original[0].dialect)):
            problem = problem._replace(message=f'{problem.message} (in "{words}")')
        self._add_problem(problem)

    def _add_problem(self, problem: Problem) -> None:
        self.journal.problems.append(problem)
        self._trail.append((self.journal.problems.pop,))

    def on_undo(self, inverse: Callable[[], object]) -> None:
        """Have something outside the document withdrawn along with the next edit."""
        self._trail.append((inverse,))

    def record(self, query: int, row: str) -> None:
        """Add a row to a report. For IF CHANGED, it is a change."""
        self.journal.rows.append((query, row))
        self.written += len(row)
        self._trail.append((self.journal.rows.pop,))

    def locate(self, node: Node) -> Location:
        """Say where a node stood in the file. A new one stands where its content did."""
        line = self._lines.line_of(owner(node))
        return Location(self.start.file, (self.start.line or 1) + line - 1)

    @property
    def has_outside(self) -> bool:
        """Whether it is a unit, around which there are other elements."""
        return bool(self.cut_from or self._original)

    def enclosing(self, node: Node) -> Iterator[StartTag]:
        """List the elements around a node, the nearest first, also those outside the unit."""
        element = owner(node)
        for each in chain([] if element is node else [element], element.iterancestors()):
            yield StartTag(local_name(each), tuple(each.items()))
        if self._original:
            yield from self._original[0].enclosing(self._original[1])
        yield from reversed(self.cut_from)

    def set_attribute(self, element: Element, name: str, value: str | None) -> None:
        """Set an attribute, or with None remove it."""
        if element.get(name) == value:
            return
        before = dict(element.items())
        if value is None:
            del element.attrib[name]
        else:
            self.written += len(value)
            element.set(name, value)
            if name == XML_ID:
                self.ids.note([element])
        self._log(element, placing.set_attributes, element, before, change=name)

    def set_value(self, word: Element, name: str, value: str | None) -> None:
        """Set a word's tag, lemma or the like, where its dialect keeps that."""
        self.set_at(self.dialect.place(word, name), value)

    def set_at(self, place: Place, value: str | None) -> None:
        """Set an attribute, or the text of an element."""
        element, attribute = place
        if attribute is None:
            self.splice(element, [value or ""])
        else:
            self.set_attribute(element, attribute, value)

    def set_readings(self, word: Element, readings: Sequence[Reading]) -> None:
        """Give a word just these readings."""
        for name, value in as_attributes(word, readings).items():
            self.set_value(word, name, value)

    def rename(self, element: Element, tag: str) -> None:
        if placing.would_be_captured(tag, element) and element is not self.root:
            renamed = New(tag, dict(element.items()), self.take_content(element))
            self.replace(element, lambda _: [renamed])  # only a new element can say xmlns=""
        elif element.tag != tag:
            self._log(element, setattr, element, "tag", element.tag)
            element.tag = tag

    def splice(
        self,
        parent: Element,
        pieces: list[Piece],
        before: Element | None = None,
        after: Element | None = None,
    ) -> None:
        """Replace what lies between two children; by default, the whole content.

        The nodes among the pieces come from that stretch, or stand in no element.
        """
        old = content(parent, before, after)
        self.journal.note_origins(placing.place(parent, before, old, pieces))
        self._listed = None
        new = content(parent, before, after)
        if new != old:
            self.ids.note(new, known=old)
            self.written += sum(len(p) if isinstance(p, str) else _NODE_BYTES for p in new)
            self._log(parent, placing.place, parent, before, new, old, change=Splice(old, new))

    def listing(self, parent: Element) -> Listing:
        if self._listed is None or self._listed.parent is not parent:
            self._listed = Listing(parent)
        return self._listed

    def wrap(
        self, parent: Element, children: list[Element], spans: list[tuple[int, int, New]]
    ) -> None:
        """Put empty new elements around stretches of the children, inner ones first.

        The children are those of `listing(parent)`. A splice can do this too, but several times
        more slowly.
        """
        if not spans:
            return
        listing, self._listed = self._listed, None  # so that it keeps its values
        wrappers, children = placing.wrap(parent, children, spans)
        self.written += _NODE_BYTES * len(wrappers)
        self._log(parent, placing.unwrap, wrappers)
        if listing and listing.parent is parent:
            listing.regroup(children, spans)
            self._listed = listing
        self.ids.note(wrappers)
        if self.journal.origins is not None:
            self.journal.note_origins(zip(wrappers, (new for _, _, new in spans), strict=True))

    def wrap_tokens(self, parent: Element, tag: str, space: str, tokens: list[str]) -> None:
        """Cut a content that is only text into elements. A splice would be much slower.

        `space` stays before the first. `tokens` has the text of each, and then the space after it.
        """
        if tokens:
            self._log(parent, placing.set_only_text, parent, parent.text)
            self._listed = None
            placing.fill(parent, tag, space, tokens)
            self.written += _NODE_BYTES * len(parent) + len(space) + sum(map(len, tokens[1::2]))

    def take_content(self, element: Element) -> list[Piece]:
        """Empty an element, so that its content can be spliced in elsewhere."""
        pieces = content(element)
        self.splice(element, [])
        return pieces

    def replace(self, node: Element, build: Callable[[list[Piece]], list[Piece]]) -> None:
        """Put `build([node])` in the place of a node."""
        parent = node.getparent()
        if parent is None:
            self._replace_top(node, build)
            return
        before, after = node.getprevious(), node.getnext()
        old = content(parent, before, after)
        at = old.index(node)
        self.splice(parent, [*old[:at], *build([node]), *old[at + 1 :]], before, after)

    def substitute(self, element: Element, new: Element) -> None:
        """Put the root of another tree in an element's place."""
        self.written += len(etree.tostring(new))
        if element is self.root:
            self._log(element, setattr, self, "root", element)
            self.root, self.mirror = new, None
            self.ids.forget()
        else:
            self.replace(element, lambda _: [new])

    def translate(self, root: Element, dialect: Dialect) -> None:
        """Go on with the same sentence as another dialect writes it."""
        self._log(self.root, setattr, self, "dialect", self.dialect)
        self.dialect, self._dependencies = dialect, None
        self.substitute(self.root, root)
        if self.journal.observer:
            self.journal.observer(Translated(self.locate(root), dialect is PLAIN))

    def _replace_top(self, node: Element, build: Callable[[list[Piece]], list[Piece]]) -> None:
        if node is not self.root:
            self._remove_outside(node, build([node]))
            return
        # The root turns into the new element, and so keeps its namespace declarations.
        match build([New(tag_of(node), dict(node.items()), content(node))]):
            case [New(tag, attributes, pieces)]:
                self.splice(node, pieces)
                self.rename(node, tag)
                for name in set(node.keys()) - set(attributes):
                    self.set_attribute(node, name, None)
                for name, value in attributes.items():
                    self.set_attribute(node, name, value)
            case _:
                raise CascadeError(
                    "a document or unit must keep exactly one root element; "
                    "select nodes inside it, or run this step without unit"
                )

    def _remove_outside(self, node: Element, replacement: list[Piece]) -> None:
        if replacement:
            raise CascadeError("nothing can be inserted outside the root element")
        previous, following = node.getprevious(), node.getnext()
        if following is not None:
            self._log(node, following.addprevious, node)
        elif previous is not None:
            self._log(node, previous.addnext, node)
        etree.Element("removed").append(node)
        self.mirror = None

    def copy_of(self, node: Node | Piece) -> Piece:
        """A copy, ready to be spliced in. That of an attribute or a text node is its text."""
        if isinstance(node, New):
            return node._replace(content=[self.copy_of(piece) for piece in node.content])
        if not isinstance(node, Element):
            return string_value(node)
        copy = copy_without_tail(node)
        for inner in copy.iter():
            inner.sourceline = 0  # type: ignore[misc]  # it may be a line of another file
            self.written += _NODE_BYTES + len(inner.text or "") + len(inner.tail or "")
        return copy

    def excerpt(self, element: Element) -> "Document":
        """A copy of one element as a document of its own."""
        root = copy_without_tail(element)
        parsed = self._lines.parsed
        lines = parsed and {
            copy: parsed.get(original, 0)
            for copy, original in zip(root.iter(), element.iter(), strict=True)
        }
        journal = self.journal.for_excerpt(element, root)
        excerpt = Document(root, self.start, self.namespace, None, journal, self.dialect)
        excerpt._original = self, element
        excerpt._lines = SourceLines(lines, partial(self._lines.line_of, element))
        excerpt.generated_ids = self.generated_ids
        self.generated_ids.hand_on(element, root)
        return excerpt

    def adopt(self, element: Element, excerpt: "Document") -> None:
        """Take over what was done to the excerpt of an element."""
        if excerpt.changes > len(excerpt.journal.rows):
            self.replace(element, lambda _: [excerpt.root])
            self.written += excerpt.written
            if self._lines.parsed and excerpt._lines.parsed:
                self._lines.parsed |= excerpt._lines.parsed
        for result in excerpt.journal.rows:
            self.record(*result)
        for problem in excerpt.journal.problems:
            self._add_problem(problem)
        self.journal.checked |= excerpt.journal.checked
        excerpt.journal.add_tally_to(self.journal.tally)


def _first_words(element: Element, dialect: Dialect) -> str:
    text = as_form(dialect.words_text(element))
    if " " not in text:  # many corpora put no space between their words
        text = " ".join(read_texts(element, dialect)[0].forms)
    return shortened(text, _QUOTED_CHARACTERS)
