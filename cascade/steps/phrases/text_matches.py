"""A grammar's matches in running text: finding them in every reading, and their markup."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.text.flat import FlatText
from cascade.document.text.parts import Fragment, placed_in, without_overlaps
from cascade.patterns.matcher import Match, Matcher
from cascade.query.running_text import Tokens


class Scanned(NamedTuple):
    tokens: Tokens
    matches: list[Match]


class TextMatch(NamedTuple):
    tokens: Tokens
    match: Match
    parts: list[Fragment]

    @property
    def wording(self) -> str:
        return self.tokens.wording(self.match.start, self.match.end)


def placed(scans: list[Scanned]) -> list[TextMatch]:
    """The matches that can be marked together, in document order."""
    return without_overlaps(
        TextMatch(tokens, match, parts)
        for tokens, matches in scans
        for match in matches
        if (parts := tokens.parts(match.start, match.end))
    )


def analyses(matcher: Matcher, texts: list[Tokens], optional: bool) -> Iterator[list[Scanned]]:
    """Every combination of the passages' analyses, the last passage varying first."""
    # A doubt about a hyphen that finds nothing would only multiply the combinations.
    texts = [
        tokens
        for tokens in texts
        if not tokens.passage.doubted or placed([Scanned(tokens, matcher.matches(tokens.items))])
    ]
    starts: list[Callable[[], Iterator[list[Match]]]] = [
        partial(matcher.analyses, tokens.items, optional) for tokens in texts
    ]
    pending = [start() for start in starts]
    chosen = [next(each) for each in pending]
    while True:
        yield [Scanned(tokens, list(each)) for tokens, each in zip(texts, chosen, strict=True)]
        for at in reversed(range(len(texts))):
            if (other := next(pending[at], None)) is not None:
                chosen[at] = other
                break
            pending[at] = starts[at]()
            chosen[at] = next(pending[at])
        else:
            return


def words_in(flat: FlatText, parts: list[Fragment]) -> list[Element]:
    """The word elements that the parts hold."""
    pieces = (each.piece for p in parts for each in placed_in(flat, p.parent, p.start, p.end))
    inside = chain.from_iterable(p.iter("*") for p in pieces if isinstance(p, Element))
    return [element for element in inside if flat.is_word(element)]
