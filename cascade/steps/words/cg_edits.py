"""Adding, removing and respelling words for <cg>, with the markup around them left whole."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from cascade.document.document import Document
from cascade.document.nodes import Element, New, Piece, is_element, local_name
from cascade.document.words.markup import APART, MILESTONES
from cascade.document.words.model import Word
from cascade.document.words.paths import Place

_SPACES = " \t\r\n"


@dataclass
class Edit:
    """What happens at the place of one word."""

    is_kept: bool = True
    before: list[New] = field(default_factory=list)
    after: list[New] = field(default_factory=list)


def planned(count: int, order: Sequence[tuple[int | New, int]]) -> dict[int, Edit]:
    """Find the edits that turn `count` words into these, each an old word's index or a new word.

    With each comes the index at which its window began. A new word stays in its window. It takes
    the place of a removed word, or else follows the word before it, or else precedes the first.
    """
    edits: dict[int, Edit] = defaultdict(Edit)
    for at in sorted(set(range(count)) - {word for word, _ in order if isinstance(word, int)}):
        edits[at].is_kept = False
    starts = {start for _, start in order}
    previous = -1
    for word, start in order:
        if isinstance(word, int):
            previous = word
        elif previous < start:
            edits[start].before.append(word)
        elif previous + 1 in edits and previous + 1 not in starts:
            edits[previous + 1].before.append(word)
        else:
            edits[previous].after.append(word)
    return dict(edits)


def spaces_between(left: str, right: str) -> tuple[str, str]:
    """Give the spaces around a word that comes between two forms that touch.

    Punctuation goes on touching a word.
    """
    if not right[:1].isalnum():
        return " ", ""
    return " " if left[-1:].isalnum() else "", " "


def make(document: Document, word: Word, following: str, edit: Edit) -> None:
    """Make an edit in the document. `following` is the form of the next word."""
    first, last = word.elements[0], word.elements[-1]
    space = _space_beside(first)
    if not edit.is_kept:
        remove(document, first, _spaced(edit.before, space))
        for continuation in word.continuations:
            remove(document, continuation)
        return
    if edit.before:
        pieces = [*_spaced(edit.before, space), space]
        document.replace(_outermost(word, first), lambda old: [*pieces, *old])
    if edit.after:
        last = _outermost(word, last)
        touches = following and not last.tail and last.getnext() is not None
        left, right = spaces_between(word.form, following) if touches else (space, "")
        added = [left, *_spaced(edit.after, space), right]
        document.replace(last, lambda old: [*old, *added])


def respell(document: Document, word: Word, form: str) -> None:
    """Give a word another form."""
    first = word.elements[0]
    path = document.dialect.form
    element, attribute = (path and path.place(first)) or Place(first, None)
    if attribute is None:
        document.splice(element, [form, *_markup_in(document, element)])
    else:
        document.set_attribute(element, attribute, form)
    for continuation in word.continuations:
        remove(document, continuation)
    word.continuations = ()


def remove(document: Document, word: Element, replacement: Sequence[Piece] = ()) -> None:
    """Remove a word element. If that brings two spaces together, one goes with it."""
    pieces = [*replacement, *_markup_in(document, word)]
    parent = word.getparent()
    if pieces or parent is None:
        document.replace(word, lambda _: pieces)
        return
    previous, following = word.getprevious(), word.getnext()
    left, right = _text_before(word), word.tail or ""
    is_sentence = document.dialect.is_sentence(parent)
    begins = is_sentence and previous is None and not left
    ends = is_sentence and following is None and not right
    has_left, has_right = left != left.rstrip(_SPACES), right != right.lstrip(_SPACES)
    if has_right and (begins or (has_left and "\n" not in right)):
        right = right.lstrip(_SPACES)
    elif has_left and (has_right or ends):
        left = left.rstrip(_SPACES)
    document.splice(parent, [left + right], previous, following)


def _markup_in(document: Document, elements: Iterable[Element]) -> list[Piece]:
    """Copy the comments, page breaks, notes and the like that are inside a word."""
    found: list[Piece] = []
    for each in elements:
        if not is_element(each) or local_name(each) in (*MILESTONES, *APART, "anchor", "milestone"):
            found.append(document.copy_of(each))
        else:
            found += _markup_in(document, each)
    return found


def _outermost(word: Word, element: Element) -> Element:
    """Give the choice or contraction that a word is in, since no other word belongs in that."""
    return element if word.carrier is None else word.carrier


def _text_before(element: Element) -> str:
    previous, parent = element.getprevious(), element.getparent()
    if previous is not None:
        return previous.tail or ""
    return (parent.text or "") if parent is not None else ""


def _space_beside(word: Element) -> str:
    """Give what parts a new word from this one: a line end, if this has a line to itself."""
    before = _text_before(word)
    is_alone = "\n" in before and before.isspace() and (word.tail or "").startswith("\n")
    return before[before.rindex("\n") :] if is_alone else " "


def _spaced(words: Sequence[New], space: str) -> list[Piece]:
    pieces: list[Piece] = []
    for word in words:
        pieces += [space, word]
    return pieces[1:]
