"""<tokenize>: wraps the tokens of a text, also where they run across inline markup."""

from collections import defaultdict
from functools import partial
from itertools import groupby
from operator import itemgetter

from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import Element, New, Piece, local_name, text_of
from cascade.document.reading.entities import with_likely_characters
from cascade.document.text.flat import Span
from cascade.document.text.marking import number_parts
from cascade.document.text.tokens import UntokenizedText, divided
from cascade.patterns.characters import is_blank
from cascade.patterns.tokenizers import Tokenizer
from cascade.query.declarations import default
from cascade.query.running_text import ReadsText
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import LAST, Alternatives, Step


class Tokenize(Step, ReadsText, tag="tokenize"):
    """Wraps each token but white space in an element."""

    tokenizer: NamedTokenizer = default("words")
    tag_: Name = default("w")

    def run(self, document: Document) -> Alternatives:
        tag, tokenizer = self.tag_.tag(document.namespace), self.tokenizer.tokenizer
        is_token = partial(self._is_token, document, tag)
        done: set[Element] = set()
        waiting = self.selected_elements(document)[::-1]
        while waiting:
            element = waiting.pop()
            if element in done or any(map(is_token, (element, *element.iterancestors()))):
                continue
            if len(element):
                text = UntokenizedText(element, self.roles_in(document), is_token)
                _wrap(document, text, tokenizer, tag)
                done.update(text.contents)
                waiting += text.asides
            else:
                space, *tokens = _spaces_and_tokens(element.text or "", tokenizer)
                document.wrap_tokens(element, tag, space, tokens)
        yield LAST

    def _is_token(self, document: Document, tag: str, node: Element) -> bool:
        """Whether it is marked already. Letters and the like are marked inside words too."""
        if node.tag == tag:
            return True
        name, dialect = self.tag_.local, document.dialect
        marks_words = name == "w" or (name != "c" and name in dialect.word)
        return marks_words and (local_name(node) == "pc" or dialect.is_word(node))


def _spaces_and_tokens(text: str, tokenizer: Tokenizer) -> list[str]:
    """Cut a text into white space and tokens by turns. A space may be empty."""
    pieces, done = [""], 0
    for token in tokenizer.split(with_likely_characters(text)):
        written = text[done : (done := done + len(token))]
        if token == " " or (not token.isalpha() and is_blank(token)):
            pieces[-1] += written
        else:
            pieces += written, ""
    return pieces


def _wrap(document: Document, text: UntokenizedText, tokenizer: Tokenizer, tag: str) -> None:
    def is_visible(piece: Piece) -> bool:
        if isinstance(piece, str):
            return not piece.isspace()
        return piece not in text.asides and bool(text_of([piece]).strip())

    parts: dict[Span, list[tuple[int, New]]] = defaultdict(list)
    edits: list[tuple[Element, list[Piece]]] = []
    for element, placed in divided(text, tokenizer):
        pieces: list[Piece] = []
        for token, group in groupby(placed, key=itemgetter(0)):
            shares = list(group)
            members = [shares[0][2]] if len(shares) == 1 else [piece for _, _, piece in shares]
            if token and any(map(is_visible, members)):
                pieces.append(part := New(tag, {}, members))
                parts[token].append((shares[0][1], part))
            else:
                pieces += members
        edits.append((element, pieces))
    for found in parts.values():
        if len(found) > 1:
            number_parts([part for _, part in sorted(found, key=itemgetter(0))])
    for element, pieces in edits:
        document.splice(element, pieces)
