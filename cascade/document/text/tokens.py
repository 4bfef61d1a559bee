"""The tokens of a flat text, and how they divide the content of its elements."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import TypeAlias

from cascade.document.nodes import Element, Piece
from cascade.document.text.flat import EDGE, GAP, JOIN, STOP, FlatText
from cascade.patterns.characters import is_blank
from cascade.patterns.tokenizers import Tokenizer

Span: TypeAlias = tuple[int, int]
#: The token that a piece belongs to, if any; where the piece starts; the piece.
Share: TypeAlias = tuple[Span | None, int, Piece]

UNBROKEN = re.compile(f"[^{EDGE}{GAP}{STOP}]+")
_JOINT = re.compile(rf"((?<!\s)\s*+{JOIN}[\s{JOIN}]*)")


def without(sections: list[str], offset: int = 0) -> tuple[str, list[int]]:
    """A text less every second section, and where its characters stood."""
    edges = list(accumulate(map(len, sections), initial=offset))
    places = [at for i in range(0, len(sections), 2) for at in range(edges[i], edges[i + 1])]
    return "".join(sections[::2]), places


def spans_of(tokens: list[str], offset: int) -> list[Span]:
    """Where the tokens lie that are not white space."""
    ends = accumulate(map(len, tokens), initial=offset)
    pairs = zip(ends, tokens, strict=False)
    return [(start, start + len(token)) for start, token in pairs if not is_blank(token)]


def _tokens(text: str, tokenizer: Tokenizer) -> list[Span]:
    """The tokenizer sees neither a break="no" nor the white space around it."""
    tokens: list[Span] = []
    for stretch in UNBROKEN.finditer(text):
        if JOIN in stretch[0]:
            joined, places = without(_JOINT.split(stretch[0]), stretch.start())
            spans = spans_of(tokenizer.split(joined), 0)
            tokens += [(places[start], places[end - 1] + 1) for start, end in spans]
        else:
            tokens += spans_of(tokenizer.split(stretch[0]), stretch.start())
    return tokens


def divided(text: FlatText, tokenizer: Tokenizer) -> Iterator[tuple[Element, list[Share]]]:
    """Each element that is not inside a token, with its content cut at the tokens' edges."""
    tokens = _tokens(text.text, tokenizer)
    ends = [end for _, end in tokens]
    waiting = [text.root]
    while waiting:
        element = waiting.pop()
        shares: list[Share] = []
        for start, end, piece in text.contents[element]:
            first = bisect_right(ends, start)
            if isinstance(piece, str):
                shares += _cut(piece, start, tokens[first : bisect_right(ends, end) + 1])
            elif first < len(tokens) and _is_inside((start, end), tokens[first]):
                shares.append((tokens[first], start, piece))
            else:
                shares.append((None, start, piece))
                if isinstance(piece, Element) and piece in text.contents:
                    waiting.append(piece)
        yield element, shares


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
