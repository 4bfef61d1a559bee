"""The tokens of a flat text, and how they divide the content of its elements."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from typing import TypeAlias

from cascade.document.nodes import Element, Piece, local_name, string_value
from cascade.document.text.flat import ChosenText, Span
from cascade.document.text.roles import ElementRoles
from cascade.document.words.choices import CHOICES, line_end_hyphen
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, STOP, without_breaks, word_breaks
from cascade.patterns.characters import is_blank
from cascade.patterns.tokenizers import Tokenizer

#: The token that a piece belongs to, if any; where the piece starts; the piece.
Share: TypeAlias = tuple[Span | None, int, Piece]

UNBROKEN = re.compile(f"[^{EDGE}{GAP}{STOP}]+")


class UntokenizedText(ChosenText):
    """A text in which the elements that are tokens already are not read."""

    def __init__(
        self, root: Element, roles: ElementRoles, is_token: Callable[[Element], bool]
    ) -> None:
        self._is_token = is_token
        super().__init__(root, roles)

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        if not self._is_token(node) or self.is_passed_over(node, parent):
            return super()._stand_in(node, parent)
        if hyphen := line_end_hyphen(node):
            return hyphen
        # A <c> may be a letter of a word, and a weak <pc> its apostrophe.
        text = string_value(node)
        if node.tag in self.roles.inline and local_name(node) == "c":
            is_in_word = text.isalnum() or (node.tail or "")[:1].isalnum()
        else:
            is_in_word = node.get("force") == "weak"
        return text if is_in_word else STOP


def _tokens(text: str, tokenizer: Tokenizer) -> list[Span]:
    """Where the tokens lie that are not white space. The tokenizer sees broken words whole."""
    if JOIN in text:
        whole, places = without_breaks(text, word_breaks(text))
        return [(places[start], places[end - 1] + 1) for start, end in _tokens(whole, tokenizer)]
    spans: list[Span] = []
    for stretch in UNBROKEN.finditer(text):
        tokens = tokenizer.split(stretch[0])
        edges = pairwise(accumulate(map(len, tokens), initial=stretch.start()))
        pairs = zip(edges, tokens, strict=True)
        spans += [span for span, token in pairs if token != " " and not is_blank(token)]
    return spans


def divided(text: ChosenText, tokenizer: Tokenizer) -> Iterator[tuple[Element, list[Share]]]:
    """Each element that is not inside a token, with its content cut at the tokens' edges."""
    tokens = _tokens(text.text, tokenizer)
    ends = [end for _, end in tokens]
    waiting = [text.root]
    while waiting:
        element = waiting.pop()
        shares: list[Share] = []
        for start, end, piece in text.contents[element]:
            first = bisect_right(ends, start)
            if isinstance(piece, str) and start < end:
                shares += _cut(piece, start, tokens[first : bisect_right(ends, end) + 1])
            elif first < len(tokens) and _is_inside((start, end), tokens[first]):
                shares.append((tokens[first], start, piece))
            else:
                shares.append((None, start, piece))
                if isinstance(piece, Element) and piece in text.contents:
                    waiting.append(piece)
        if text.asides and element not in text.chosen:
            taken = set(_add_unread_letters(text, shares))
            waiting = [each for each in waiting if each not in taken] if taken else waiting
        yield element, shares


def _add_unread_letters(text: ChosenText, shares: list[Share]) -> Iterator[Element]:
    """Give a word the deleted or variant letters at its edge. Yields the elements so taken."""
    for at, (token, start, piece) in enumerate(shares):
        if token or not isinstance(piece, Element) or local_name(piece) not in (*CHOICES, "del"):
            continue
        placed = text.contents.get(piece)
        is_unread = placed[-1].end == start if placed else piece in text.asides
        if is_unread and string_value(piece).isalpha():
            for word, _, _ in shares[max(0, at - 1) : at + 2]:
                if word and text.text[max(word[0], start - 1)].isalpha():
                    shares[at] = word, start, piece
                    yield piece


def _cut(text: str, offset: int, tokens: list[Span]) -> Iterator[Share]:
    done = 0
    for token in tokens:
        start, end = token[0] - offset, token[1] - offset
        if start >= len(text):
            break
        if start > done:
            yield None, offset + done, text[done:start]
            done = start
        yield token, offset + done, text[done:end]
        done = end
    if done < len(text):
        yield None, offset + done, text[done:]


def _is_inside(node: Span, token: Span) -> bool:
    """A node that holds the whole token goes around it, and one without text stays off its edge."""
    return node != token and token[0] <= node[0] and token[0] < node[1] <= token[1]
