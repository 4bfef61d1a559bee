"""Which elements of a text are marks, and which are its structure, typography or words."""

from collections.abc import Iterable
from functools import cached_property
from typing import Literal

from cascade.document.nodes import Element, local_name, namespace_of
from cascade.document.text.flat import ChosenText, Placed, Span
from cascade.document.text.roles import USUAL, ElementRoles, usual_roles
from cascade.document.text.spelling import VISIBLE
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import PLAIN
from cascade.document.words.markup import NEVER_READ, is_markup, is_typography
from cascade.document.words.model import HEADER, PARAGRAPHS, label_of

Kind = Literal["mark", "typography", "structure", "word"]

#: These hold nothing that a person reads as the text.
NO_TEXT = frozenset({HEADER, "standOff", "facsimile", "linkGrp", "spanGrp"})
#: These list who and what a text speaks of. The names in them are no mentions.
REGISTERS = frozenset({"listPerson", "listPlace", "listOrg"})
#: These are structure, but stand within a line.
INLINE_STRUCTURE = frozenset({"role", "roleDesc", "actor", "m"})
#: These are blocks in a list or a header, but not in running text. In HTML, <u> underlines.
_BLOCKS_OR_INLINE = "bibl author editor publisher pubPlace idno person place org event u".split()  # noqa: SIM905
_BLOCKS = frozenset({*USUAL["blocks"].split(), "l", *PLAIN.sentence}.difference(_BLOCKS_OR_INLINE))
_INLINE = frozenset({*USUAL["inline"].split(), *USUAL["choices"].split(), *CHOICES, "a"})
#: All that is in these is running text. TEI's <u> may hold paragraphs, which are <seg>s.
_RUNNING = PARAGRAPHS - {"u"} | {"seg", "note", "stage", *PLAIN.sentence}


def is_name_or_date(label: str) -> bool:
    """Whether it is one of TEI's elements for names, dates and the like."""
    return is_markup(label) and not is_typography(label) and label not in (*PLAIN.sentence, "mw")


def kind_in_running_text(label: str, is_phrase: bool = False) -> Kind:
    """Tell the kind of an element amid text. A phrase stands in a sentence and holds words."""
    if is_phrase and not is_typography(label):
        return "mark"
    if label in _BLOCKS or label in INLINE_STRUCTURE:
        return "structure"
    return "typography" if is_typography(label) or label in _INLINE else "mark"


def roles_in(root: Element) -> ElementRoles:
    """Give elements their usual roles in every namespace, since a wrapper may be in another."""
    usual = [usual_roles(each) for each in set(map(namespace_of, root.iter("*")))]
    tags = {role: frozenset().union(*(getattr(each, role) for each in usual)) for role in USUAL}
    return ElementRoles(namespace_of(root), **tags)


class MarkedText(ChosenText):
    """The reading that counts. It reads other vocabularies too, whose elements may be marks."""

    def _is_left_alone(self, element: Element) -> bool:
        return local_name(element) in NEVER_READ

    def kind(self, element: Element, span: Span) -> Kind:
        """Tell the kind of an element that holds this stretch of the text."""
        parent = element.getparent()
        if parent is None or self.dialect.is_sentence(element):
            return "structure"
        kind = "word" if self.is_word(element) else self._kind_in(parent, element)
        if kind == "mark" and not VISIBLE.search(self.text, *span):
            return "typography"
        return "typography" if kind == "mark" and _is_in(element, NO_TEXT | REGISTERS) else kind

    def _kind_in(self, parent: Element, element: Element) -> Kind:
        label, has_words = label_of(element), self.dialect.holds_words(element)
        if self.reads_forms and (not has_words or self.dialect.holder(parent) is element):
            return "typography"  # it is about the words, or only lists them
        if label in _BLOCKS_OR_INLINE:
            return kind_in_running_text(label) if self.is_running(parent) else "structure"
        is_phrase = has_words and _is_in(element, self.dialect.sentence)
        kind = kind_in_running_text(label, is_phrase)
        if kind == "typography":
            return kind if self.is_running(parent) or not self._has_block(element) else "structure"
        if kind == "structure" or is_phrase or is_name_or_date(label):
            return kind
        is_in_text = self.is_running(parent) or has_words or not label[0].islower()
        return "mark" if is_in_text and not self._has_block(element) else "structure"

    def _has_block(self, element: Element) -> bool:
        """Whether it holds a block or a sentence, other than in a note or the like."""
        tags = (f"{{*}}{name}" for name in (*_BLOCKS, *self.dialect.sentence))
        return any(each.getparent() in self.contents for each in element.iterdescendants(*tags))

    def is_running(self, parent: Element) -> bool:
        """Whether an element's content is running text. So is what surrounds a note or the like."""
        return parent in self._running or parent not in self.contents

    @cached_property
    def _running(self) -> set[Element]:
        found = set[Element]()
        for element, placed in self.contents.items():  # each comes before those inside it
            name, parent = local_name(element), element.getparent()
            is_amid_text = parent is not None and (parent in found or element is self.root)
            runs_on = name in _RUNNING or (is_amid_text and name not in _BLOCKS)
            if runs_on or any(map(self._is_text_or_word, placed)):
                found.add(element)
        return found

    def _is_text_or_word(self, placed: Placed) -> bool:
        if isinstance(placed.piece, Element):
            return self.is_word(placed.piece)
        return bool(VISIBLE.search(self.text, placed.start, placed.end))


def _is_in(element: Element, names: Iterable[str]) -> bool:
    return next(element.iterancestors(*(f"{{*}}{name}" for name in names)), None) is not None
