"""Laying out a corpus as blocks of running text, with its marks and its notes."""

from collections import Counter
from functools import partial

from cascade.base.recursion import deep_recursion
from cascade.document.document import Document
from cascade.document.nodes import Element, is_element, local_name
from cascade.document.text.flat import Span
from cascade.document.text.kinds import INLINE_STRUCTURE, NO_TEXT, MarkedText, roles_in
from cascade.document.text.lines import line_of
from cascade.document.text.linked_parts import wholes_of_parts
from cascade.document.text.roles import ElementRoles
from cascade.document.text.spelling import AS_READ, prefixed_attributes
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.markup import NEVER_READ
from cascade.document.words.model import label_of
from cascade.document.words.plain import for_reading
from cascade.document.words.recognising import CorpusXml
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, STOP, word_breaks
from cascade.workbench.passages import Passages
from cascade.workbench.show.blocks import Block, BlockWriter, ShownFile, ShownMark
from cascade.workbench.terminal import printable

#: What is read apart is shown if it is one of these, or else only if it has marks.
_NOTES = ("note", "figure", "witDetail")


def lay_out(xml: CorpusXml) -> ShownFile:
    """Read a whole corpus."""
    passages = Passages(xml)
    [document] = passages.documents(())
    xml.restore_in(document.root)
    reader = _Reader(document, passages)
    with deep_recursion():
        blocks = reader.blocks(document.root)
    return ShownFile(printable(xml.file), blocks, reader.counts)


class _ShownText(MarkedText):
    """The reading that counts, with whole words and without what is not shown."""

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

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        if local_name(node) in NO_TEXT:
            return ""
        return STOP if self.needs_plain_copy(node) else super()._stand_in(node, parent)

    def lacks_spaces(self, word: Element) -> bool:
        """Whether a word's sentence or block has no space in it, as in many a tagged corpus."""
        read_around = filter(self.contents.__contains__, word.iterancestors())
        blocks = (above for above in read_around if above.tag in self.roles.blocks)
        block = next(blocks, self.root)
        if block not in self._lacks_spaces:
            placed = self.contents[block]
            read = self.joined[placed[0].start : placed[-1].end].translate(AS_READ)
            self._lacks_spaces[block] = len(read.split(maxsplit=1)) < 2
        return self._lacks_spaces[block]

    def needs_plain_copy(self, element: Element) -> bool:
        """Whether it is a sentence whose phrases or word order are not those of its elements."""
        dialect = self.dialect
        return bool(dialect.phrases or dialect.order) and dialect.is_sentence(element)


class _Reader:
    def __init__(self, document: Document, passages: Passages) -> None:
        self._document, self._passages = document, passages
        self._roles = roles_in(document.root)
        self.counts = Counter[str]()
        self._wholes = wholes_of_parts(document.root)
        #: The marks that have been counted, each by the element that stands for all its parts.
        self._counted = set[Element]()
        self._marks = self._notes = 0
        #: For each element of a sentence that is read as a plain copy, the one in the file.
        self._originals: dict[Element, Element] = {}

    def blocks(self, root: Element) -> list[Block]:
        """Read the document, or an element that is read apart from it."""
        out = BlockWriter(local_name(root))
        text = _ShownText(root, self._roles, self._document.dialect)
        if text.needs_plain_copy(root):
            self._plain_sentence(root, out)
        elif text.reads_forms and text.dialect.is_word(root):
            out.text(text.dialect.form_of(root), partial(self._line, root))
        else:
            self._element(text, root, (0, len(text.text)), out)
        out.end_block()
        return out.blocks

    def _content(self, text: _ShownText, parent: Element, out: BlockWriter) -> None:
        placed = text.contents.get(parent, [])
        if parent in text.chosen:  # the pointers to the other readings follow the one that counts
            placed = sorted(placed, key=lambda each: each.piece in text.asides)
        for start, end, piece in placed:
            if not isinstance(piece, Element):
                first = end - len(text.joined[start:end].lstrip(" \t\r\n"))
                line = partial(line_of, self._document, text, first)
                if parent in self._originals:  # the text of a copy has no lines
                    line = partial(self._line, parent)
                out.text(text.joined[start:end].translate(AS_READ), line)
            elif piece in text.asides:
                self._aside(piece, out)
            elif not is_element(piece) or local_name(piece) in NO_TEXT:
                pass
            elif text.needs_plain_copy(piece):
                self._plain_sentence(piece, out)
            elif text.is_word(piece):
                self._word(text, piece, out, text.joined[start:end])
            elif local_name(piece) in NEVER_READ:
                out.text(f"<{local_name(piece)}/>", partial(self._line, piece))
            else:
                self._element(text, piece, (start, end), out)
                if piece not in text.contents and GAP in text.joined[start:end]:
                    out.space()  # a line break or the like

    def _word(self, text: _ShownText, word: Element, out: BlockWriter, read: str) -> None:
        join = text.dialect.value(word, "join") if text.reads_forms else word.get("join")
        if join in ("left", "both") or word.get("part") in ("M", "F"):
            out.join()
        elif out.is_after_word and read.strip(EDGE)[:1].isalnum() and text.lacks_spaces(word):
            out.space()
        if word in text.contents:
            self._content(text, word, out)
        else:
            out.text(read.translate(AS_READ), partial(self._line, word))
        out.is_after_word = read.strip(EDGE)[-1:].isalnum()
        if join in ("right", "both"):
            out.join()

    def _element(self, text: _ShownText, element: Element, span: Span, out: BlockWriter) -> None:
        name, kind, parent = local_name(element), text.kind(element, span), element.getparent()
        if text.dialect.is_sentence(element) and parent is not None and text.is_running(parent):
            out.space()
            self._content(text, element, out)
        elif kind == "structure" and name not in INLINE_STRUCTURE:
            out.end_block()
            outer, out.name = out.name, name
            if name == "u":
                out.caption = printable(element.get("who", ""))
            self._content(text, element, out)
            out.end_block()
            out.name, out.caption = outer, ""
        elif kind == "mark":
            out.start(self._mark(element))
            self._content(text, element, out)
            out.end()
        else:
            self._content(text, element, out)

    def _mark(self, element: Element) -> ShownMark:
        kind, whole = printable(label_of(element)), self._wholes.get(element, element)
        continues = whole in self._counted
        self._counted.add(whole)
        self.counts[kind] += not continues
        self._marks += 1
        attributes = {printable(k): printable(v) for k, v in prefixed_attributes(element).items()}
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
        text = _ShownText(plain, self._roles, PLAIN)
        self._element(text, plain, (0, len(text.text)), out)

    def _line(self, element: Element) -> int:
        return self._document.locate(self._originals.get(element, element)).line or 1
