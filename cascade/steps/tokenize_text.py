"""All the text under an element as one string, and the way back from its tokens to the tree."""

import re
from collections.abc import Container, Iterator
from itertools import accumulate
from typing import TypeAlias

from cascade.document.nodes import Element, Piece, content, is_element, local_name
from cascade.document.reading.entities import with_likely_characters
from cascade.patterns.tokenizers import Tokenizer

Span: TypeAlias = tuple[int, int]
#: The token that a piece belongs to, if any; where the piece starts; the piece.
Placed: TypeAlias = tuple[Span | None, int, Piece]

# These stand for markup in the string. No XML text can hold them.
_BREAK, _JOIN = "\0", "\1"
_UNBROKEN = re.compile(f"[^{_BREAK}]+")
_JOINT = re.compile(rf"((?<!\s)\s*+{_JOIN}[\s{_JOIN}]*)")
_MILESTONES = ("lb", "pb", "cb")


class FlatText:
    def __init__(self, root: Element, inline: Container[str], finished: Container[str]) -> None:
        """Tokens run across `inline` elements. The text in `finished` ones is left out."""
        self._root, self._inline, self._finished = root, inline, finished
        #: The content of each element that was read, with the span of each piece in the string.
        self.contents: dict[Element, list[tuple[Span, Piece]]] = {root: []}
        self._text = with_likely_characters("".join(self._read()))

    def _read(self) -> Iterator[str]:
        # A stack, since documents can be deeper than Python's.
        stack, at = [(self._root, 0, "", iter(content(self._root)))], 0
        while stack:
            element, start, edge, pieces = stack[-1]
            piece = next(pieces, None)
            if piece is None:
                stack.pop()
                text = edge
                if stack:
                    self.contents[stack[-1][0]].append(((start, at + len(text)), element))
            elif isinstance(piece, Element) and self._is_entered(piece):
                text = "" if piece.tag in self._inline else _BREAK
                stack.append((piece, at, text, iter(content(piece))))
                self.contents[piece] = []
            else:
                text = self._leaf(piece) if isinstance(piece, Element) else str(piece)
                self.contents[element].append(((at, at + len(text)), piece))
            at += len(text)
            yield text

    def _is_entered(self, node: Element) -> bool:
        return is_element(node) and node.tag not in self._finished and bool(node.text or len(node))

    def _leaf(self, node: Element) -> str:
        if not is_element(node):
            return ""
        if node.tag in self._finished:
            return _BREAK
        if node.get("break") == "no":
            return _JOIN
        return "" if node.tag in self._inline and local_name(node) not in _MILESTONES else _BREAK

    def divided(self, tokenizer: Tokenizer) -> Iterator[tuple[Element, list[Placed]]]:
        """Each element that is not inside a token, with its content cut at the tokens' edges."""
        token_at: list[Span | None] = [None] * (len(self._text) + 1)
        for stretch in _UNBROKEN.finditer(self._text):
            for start, end in _tokens(stretch[0], stretch.start(), tokenizer):
                token_at[start:end] = [(start, end)] * (end - start)
        waiting = [self._root]
        while waiting:
            element = waiting.pop()
            placed: list[Placed] = []
            for span, piece in self.contents[element]:
                if isinstance(piece, str):
                    placed += _cut(piece, span[0], token_at)
                elif _is_inside(span, token := token_at[span[0]]):
                    placed.append((token, span[0], piece))
                else:
                    placed.append((None, span[0], piece))
                    if isinstance(piece, Element) and piece in self.contents:
                        waiting.append(piece)
            yield element, placed


def _tokens(text: str, offset: int, tokenizer: Tokenizer) -> Iterator[Span]:
    """The tokenizer sees neither a break="no" nor the white space around it."""
    sections = _JOINT.split(text)
    edges = list(accumulate(map(len, sections), initial=offset))
    places = [at for i in range(0, len(sections), 2) for at in range(edges[i], edges[i + 1])]
    done = 0
    for token in tokenizer.split("".join(sections[::2])):
        if not token.isspace():
            yield places[done], places[done + len(token) - 1] + 1
        done += len(token)


def _cut(text: str, offset: int, token_at: list[Span | None]) -> Iterator[Placed]:
    start = 0
    while start < len(text):
        token = token_at[offset + start]
        end = token[1] - offset if token else start + 1
        yield token, offset + start, text[start:end]
        start = end


def _is_inside(node: Span, token: Span | None) -> bool:
    """A node that holds the whole token goes around it, and one without text stays off its edge."""
    return token is not None and node != token and token[0] < node[1] <= token[1]
