"""<tokenize>: wraps the tokens of a text, also where they run across inline markup."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from cascade.document.editing.blackboard import Document
from cascade.document.names import Name, Names
from cascade.document.nodes import Element, New, Piece, text_of
from cascade.query.declarations import default
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import LAST, Alternatives, Step
from cascade.steps.tokenize_text import FlatText, Placed, Span

#: What TEI and HTML put inside words. Not <sic>, <del> and the like: they hold other readings.
_INLINE = "hi emph seg c g ex am supplied unclear damage anchor b i u em strong span sub sup"


class Tokenize(Step, tag="tokenize"):
    """Wraps each token but white space in an element."""

    tokenizer: NamedTokenizer = default("words")
    tag_: Name = default("w")
    inline: Names = default(_INLINE)

    def run(self, document: Document) -> Alternatives:
        tag = self.tag_.tag(document.namespace)
        inline = {name.tag(document.namespace) for name in self.inline}
        # TEI's <pc> is to punctuation what <w> is to words.
        finished = {tag, Name("pc").tag(document.namespace)} if self.tag_.local == "w" else {tag}
        done: set[Element] = set()
        for element in map(self.element, self.select.nodes(document, document.root)):
            if element in done or element.tag in finished:
                continue
            if next(element.iterancestors(*finished), None) is None:
                text = FlatText(element, inline, finished)
                _wrap(document, text.divided(self.tokenizer.tokenizer), tag)
                done.update(text.contents)
        yield LAST


def _wrap(document: Document, contents: Iterator[tuple[Element, list[Placed]]], tag: str) -> None:
    parts: dict[Span, list[tuple[int, New]]] = defaultdict(list)
    edits: list[tuple[Element, list[Piece]]] = []
    for element, placed in contents:
        pieces: list[Piece] = []
        for token, group in groupby(placed, key=itemgetter(0)):
            _, starts, members = zip(*group, strict=True)
            if token and text_of(list(members)).strip():
                pieces.append(part := New(tag, {}, list(members)))
                parts[token].append((starts[0], part))
            else:
                pieces += members
        edits.append((element, pieces))
    for found in parts.values():
        if len(found) > 1:
            _link([part for _, part in sorted(found, key=itemgetter(0))])
    for element, pieces in edits:
        document.splice(element, pieces)


def _link(parts: list[New]) -> None:
    """As TEI does: initial, medial, final."""
    for part, place in zip(parts, "I" + "M" * (len(parts) - 2) + "F", strict=True):
        part.attributes["part"] = place
