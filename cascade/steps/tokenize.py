"""<tokenize>: wraps the tokens of a text, also where they run across inline markup."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from cascade.document.editing.blackboard import Document
from cascade.document.names import Name, Names
from cascade.document.nodes import Element, New, Piece, text_of
from cascade.document.reading.entities import with_likely_characters
from cascade.document.text.flat import FlatText
from cascade.document.text.marking import number_parts
from cascade.document.text.roles import IN_WORDS, ElementRoles
from cascade.document.text.tokens import Share, Span, divided
from cascade.patterns.characters import is_blank
from cascade.patterns.tokenizers import Tokenizer
from cascade.query.declarations import default
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import LAST, Alternatives, Step


class Tokenize(Step, tag="tokenize"):
    """Wraps each token but white space in an element."""

    tokenizer: NamedTokenizer = default("words")
    tag_: Name = default("w")
    inline: Names = default(IN_WORDS)

    def run(self, document: Document) -> Alternatives:
        tag = self.tag_.tag(document.namespace)
        inline = {name.tag(document.namespace) for name in self.inline}
        # TEI's <pc> is to punctuation what <w> is to words.
        finished = {tag, Name("pc").tag(document.namespace)} if self.tag_.local == "w" else {tag}
        roles = ElementRoles(frozenset(inline), closed=frozenset(finished))
        tokenizer = self.tokenizer.tokenizer
        done: set[Element] = set()
        for element in map(self.element, self.select.nodes(document, document.root)):
            if element in done or element.tag in finished:
                continue
            if next(element.iterancestors(*finished), None) is not None:
                continue
            if len(element):
                text = FlatText(element, roles)
                _wrap(document, divided(text, tokenizer), tag)
                done.update(text.contents)
            else:
                document.splice(element, _wrapped(element.text or "", tokenizer, tag))
        yield LAST


def _wrapped(text: str, tokenizer: Tokenizer, tag: str) -> list[Piece]:
    """Text without markup needs no way back to the tree."""
    pieces: list[Piece] = []
    done = 0
    for token in tokenizer.split(with_likely_characters(text)):
        written = text[done : done + len(token)]
        pieces.append(written if is_blank(token) else New(tag, {}, [written]))
        done += len(token)
    return pieces


def _wrap(document: Document, contents: Iterator[tuple[Element, list[Share]]], tag: str) -> None:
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
            number_parts([part for _, part in sorted(found, key=itemgetter(0))])
    for element, pieces in edits:
        document.splice(element, pieces)
