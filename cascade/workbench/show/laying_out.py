"""Reading a corpus as running text with marks: which element is a block, a mark or neither."""

from collections import Counter
from collections.abc import Mapping
from functools import partial

from cascade.base.recursion import deep_recursion
from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import Element, Piece, is_element, local_name, namespace_of
from cascade.document.text.flat import ChosenText
from cascade.document.text.lines import lines_of
from cascade.document.text.roles import USUAL, ElementRoles, usual_roles
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.markup import MILESTONES, NEVER_READ, is_markup, is_typography
from cascade.document.words.model import HEADER, PARAGRAPHS, attributes_of, label_of
from cascade.document.words.plain import for_reading
from cascade.document.words.recognising import CorpusXml
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, STOP, word_breaks
from cascade.workbench.passages import Passages
from cascade.workbench.show.blocks import Block, BlockWriter, ShownFile, ShownMark
from cascade.workbench.terminal import printable

_NO_TEXT = frozenset({HEADER, "standOff", "facsimile", "linkGrp", "spanGrp"})
_LAYOUT = frozenset({*MILESTONES, "milestone", "gb", "space", "graphic"})
#: These are blocks in a list or a header, and marks in running text.
_BLOCKS_OR_MARKS = frozenset(
    {"bibl", "author", "editor", "publisher", "pubPlace", "idno", "person", "place", "org", "event"}
)
#: All that is in these is running text. TEI's <u> may hold paragraphs, which are <seg>s.
_RUNNING = PARAGRAPHS - {"u"} | {"seg", "note", "stage"}
#: What is read apart is shown if it is one of these, or else only if it has marks.
_NOTES = ("note", "figure", "witDetail")
_AS_READ = str.maketrans({EDGE: "", JOIN: "", GAP: " ", STOP: " "})


def lay_out(xml: CorpusXml) -> ShownFile:
    """Read a whole corpus."""
    passages = Passages(xml)
    [document] = passages.documents(())
    xml.restore_in(document.root)
    reader = _Reader(document, passages)
    with deep_recursion():
        blocks = reader.blocks(document.root)
    return ShownFile(printable(xml.file), blocks, reader.counts)


class _ShownText(ChosenText):
    """The reading that counts. Elements of other vocabularies are read, since they may be marks."""

    def __init__(self, root: Element, roles: ElementRoles, dialect: Dialect) -> None:
        super().__init__(root, roles, dialect)
        parts, done = list[str](), 0
        for each in word_breaks(self.written) if JOIN in self.written else ():
            start = each.hyphen_end if each.is_hyphen_read else each.start
            parts += self.written[done:start], JOIN * (each.end - start)
            done = each.end
        #: The text with its broken words made whole, and each character still in its place.
        self.joined = "".join(parts) + self.written[done:]
        self._lacks_spaces: dict[Element, bool] = {}

    def _is_left_alone(self, element: Element) -> bool:
        return local_name(element) in NEVER_READ

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        if local_name(node) in _NO_TEXT:
            return ""
        return STOP if self.needs_plain_copy(node) else super()._stand_in(node, parent)

    def lacks_spaces(self, word: Element) -> bool:
        """Whether a word's sentence or block has no space in it, as in many a tagged corpus."""
        blocks = (
            above
            for above in word.iterancestors()
            if above is self.root or above.tag in self.roles.blocks
        )
        block = next(blocks, self.root)
        if block not in self._lacks_spaces:
            placed = self.contents[block]
            read = self.joined[placed[0].start : placed[-1].end].translate(_AS_READ)
            self._lacks_spaces[block] = len(read.split(maxsplit=1)) < 2
        return self._lacks_spaces[block]

    def needs_plain_copy(self, element: Element) -> bool:
        """Whether it is a sentence whose phrases or word order are not those of its elements."""
        dialect = self.dialect
        return bool(dialect.phrases or dialect.order) and dialect.is_sentence(element)


class _Parts:
    """Tells the later parts of marks, by TEI's `part`, `next` and `prev`."""

    def __init__(self) -> None:
        self._unfinished = Counter[str]()
        self._seen, self._awaited = set[str](), set[str]()

    def continues(self, kind: str, attributes: Mapping[str, str]) -> bool:
        part, own = attributes.get("part"), attributes.get(XML_ID, "")
        links = {attributes[end].lstrip("#") for end in ("next", "prev") if attributes.get(end)}
        follows = part in ("M", "F") and self._unfinished[kind] > 0
        if part in ("I", "M", "F"):
            self._unfinished[kind] += (part != "F") - follows
        is_linked = own in self._awaited or not links.isdisjoint(self._seen)
        self._seen.add(own)
        self._awaited |= links
        return follows or is_linked


class _Reader:
    def __init__(self, document: Document, passages: Passages) -> None:
        self._document, self._passages = document, passages
        self._roles = _roles_in(document.root)
        self._containers = self._find_containers()
        self.counts = Counter[str]()
        self._parts, self._marks, self._notes = _Parts(), 0, 0
        #: For each element of a sentence that is read as a plain copy, the one in the file.
        self._originals: dict[Element, Element] = {}

    def _find_containers(self) -> set[Element]:
        """Find the elements that hold a block or a sentence, other than in a note or the like."""
        roles, found = self._roles, set[Element]()
        sentences = [f"{{*}}{name}" for name in self._document.dialect.sentence]
        for block in self._document.root.iter(*roles.blocks, *roles.lines, *sentences):
            for above in () if local_name(block) in _BLOCKS_OR_MARKS else block.iterancestors():
                if above in found or above.tag in roles.apart:
                    break
                found.add(above)
        return found

    def blocks(self, root: Element) -> list[Block]:
        """Read the document, or an element that is read apart from it."""
        out = BlockWriter(local_name(root))
        text = _ShownText(root, self._roles, self._document.dialect)
        if text.needs_plain_copy(root):
            self._plain_sentence(root, out)
        elif root is self._document.root:
            self._content(text, root, out, is_running=False)
        elif text.reads_forms and text.dialect.is_word(root):
            out.text(text.dialect.form_of(root), partial(self._line, root))
        else:
            self._element(text, root, out, is_running=True)
        out.end_block()
        return out.blocks

    def _content(
        self, text: _ShownText, parent: Element, out: BlockWriter, is_running: bool
    ) -> None:
        """Read what is in an element. `is_running` says that the element stands amid text."""
        placed = text.contents.get(parent, [])
        is_running = is_running or local_name(parent) in _RUNNING or _has_text(text, parent)
        if parent in text.chosen:  # the pointers to the other readings follow the one that counts
            placed = sorted(placed, key=lambda each: each.piece in text.asides)
        before: Piece | None = None
        for start, end, piece in placed:
            if not isinstance(piece, Element):
                line = partial(self._text_line, parent, before, piece)
                out.text(text.joined[start:end].translate(_AS_READ), line)
            elif piece in text.asides:
                self._aside(piece, out)
            elif not is_element(piece) or local_name(piece) in _NO_TEXT:
                pass
            elif text.needs_plain_copy(piece):
                self._plain_sentence(piece, out)
            elif text.is_word(piece):
                self._word(text, piece, out, text.joined[start:end])
            elif local_name(piece) in NEVER_READ:
                out.text(f"<{local_name(piece)}/>", partial(self._line, piece))
            else:
                self._element(text, piece, out, is_running)
                if piece not in text.contents and GAP in text.joined[start:end]:
                    out.space()  # a line break or the like
            before = piece

    def _word(self, text: _ShownText, word: Element, out: BlockWriter, read: str) -> None:
        join = text.dialect.value(word, "join") if text.reads_forms else word.get("join")
        if join in ("left", "both") or word.get("part") in ("M", "F"):
            out.join()
        elif out.is_after_word and read.strip(EDGE)[:1].isalnum() and text.lacks_spaces(word):
            out.space()
        if word in text.contents:
            self._content(text, word, out, is_running=True)
        else:
            out.text(read.translate(_AS_READ), partial(self._line, word))
        out.is_after_word = read.strip(EDGE)[-1:].isalnum()
        if join in ("right", "both"):
            out.join()

    def _element(
        self, text: _ShownText, element: Element, out: BlockWriter, is_running: bool
    ) -> None:
        if text.dialect.is_sentence(element) and is_running:
            out.space()
            self._content(text, element, out, is_running)
        elif self._is_block(text, element, is_running):
            out.end_block()
            outer, out.name = out.name, local_name(element)
            if out.name == "u":
                out.caption = printable(element.get("who", ""))
            self._content(text, element, out, text.dialect.is_sentence(element))
            out.end_block()
            out.name, out.caption = outer, ""
        elif self._is_mark(text, element):
            out.start(self._mark(element))
            self._content(text, element, out, is_running)
            out.end()
        else:
            self._content(text, element, out, is_running)

    def _is_block(self, text: _ShownText, element: Element, is_running: bool) -> bool:
        name, roles = local_name(element), self._roles
        if name in _BLOCKS_OR_MARKS or name == "u":  # in HTML, <u> underlines
            return not is_running
        if element.tag in roles.blocks or element.tag in roles.lines:
            return True
        if text.dialect.is_sentence(element):
            return True
        is_known_mark = is_markup(name) and not is_typography(name)
        return element in self._containers and not is_running and not is_known_mark

    def _is_mark(self, text: _ShownText, element: Element) -> bool:
        name, tag, roles = local_name(element), element.tag, self._roles
        if is_typography(name) or name in _LAYOUT or tag in roles.inline or tag in roles.choices:
            return False
        if text.reads_forms:  # all else is about the words, such as the list that holds them
            return text.dialect.holds_words(element) and not _is_word_list(text.dialect, element)
        return not text.is_word(element)

    def _mark(self, element: Element) -> ShownMark:
        kind = printable(label_of(element))
        continues = self._parts.continues(kind, dict(element.items()))
        self.counts[kind] += not continues
        self._marks += 1
        attributes = {
            _attribute_name(element, name): printable(value)
            for name, value in attributes_of(element).items()
        }
        return ShownMark(kind, attributes, self._line(element), continues)

    def _aside(self, element: Element, out: BlockWriter) -> None:
        """Set apart a note, or a deletion or rejected reading that has marks."""
        name, marks, notes = local_name(element), self._marks, self._notes
        self._notes += out.is_in_block
        blocks = self.blocks(element)
        has_notes = self._notes > notes + out.is_in_block
        if not blocks or not (name in _NOTES or self._marks > marks or has_notes):
            self._notes = notes
            return
        number = notes + 1 if out.is_in_block else None
        for block in blocks:
            block.is_apart = True
        caption = (f"({number})" if number else "", printable(name), blocks[0].caption)
        blocks[0].caption = " ".join(filter(None, caption))
        out.note(blocks, number)

    def _plain_sentence(self, sentence: Element, out: BlockWriter) -> None:
        plain, self._originals = for_reading(
            sentence, self._document.dialect, self._passages.left_out
        )
        self._passages.warn_of_crossing()
        self._element(_ShownText(plain, self._roles, PLAIN), plain, out, is_running=False)

    def _line(self, element: Element) -> int:
        return self._document.locate(self._originals.get(element, element)).line or 1

    def _text_line(self, parent: Element, before: Piece | None, text: Piece) -> int:
        """Find the line of a text's first visible character."""
        if parent in self._originals:
            return self._line(parent)
        pieces, written = [text] if before is None else [before, text], str(text)
        blank = written[: len(written) - len(written.lstrip())]
        return lines_of(self._document, parent, pieces)[-1] + blank.count("\n")


def _roles_in(root: Element) -> ElementRoles:
    """Give elements their usual roles in every namespace, since a wrapper may be in another."""
    usual = [usual_roles(each) for each in set(map(namespace_of, root.iter("*")))]
    tags = {role: frozenset().union(*(getattr(each, role) for each in usual)) for role in USUAL}
    return ElementRoles(namespace_of(root), **tags)


def _has_text(text: _ShownText, element: Element) -> bool:
    """Whether there are words or text directly in an element."""
    return any(
        text.is_word(piece) if isinstance(piece, Element) else text.written[start:end].strip()
        for start, end, piece in text.contents.get(element, ())
    )


def _is_word_list(dialect: Dialect, element: Element) -> bool:
    sentences = filter(dialect.is_sentence, element.iterancestors())
    return any(dialect.holder(sentence) is element for sentence in sentences)


def _attribute_name(element: Element, name: str) -> str:
    """Spell the name of an attribute with its prefix, as in `xml:id`."""
    namespace, _, local = name[1:].rpartition("}")
    if not namespace:
        return printable(name)
    prefixes = {uri: prefix for prefix, uri in element.nsmap.items() if prefix}
    return printable(f"{prefixes.get(namespace, 'xml')}:{local}")
