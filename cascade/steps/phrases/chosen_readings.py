"""`<pnep readings="choose">`: a word keeps the readings that a derivation can use."""

from collections.abc import Iterator

from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, as_attributes
from cascade.parsing.grammar import Grammar, Word
from cascade.steps.phrases.constituents import ParserInput


def choose(document: Document, sentence: ParserInput, used: list[list[int]]) -> None:
    for at, item, _ in _ambiguous(sentence):
        readings = document.dialect.readings(item)
        if len(used[at]) < len(readings):
            document.set_readings(item, [readings[number] for number in used[at]])


def choices(
    document: Document, grammar: Grammar, sentence: ParserInput
) -> dict[Span, dict[str, str]]:
    """For each ambiguous word as each symbol, the attributes that this alone settles."""
    found = {}
    for at, item, word in _ambiguous(sentence):
        readings = document.dialect.readings(item)
        by_symbol = {
            symbol: as_attributes(item, [readings[n] for n in grammar.readings_as(word, symbol)])
            for symbol in grammar.symbols_of(word)
        }
        unsettled = set()
        if grammar.has_features:  # they may go on to choose among a symbol's readings
            still_open = (name for each in by_symbol.values() for name in _open_names(each))
            unsettled = {AMBIGUOUS, *still_open}
        for symbol, attributes in by_symbol.items():
            found[Span(symbol, at, at + 1)] = {
                name: value for name, value in attributes.items() if value and name not in unsettled
            }
    return found


def _open_names(attributes: dict[str, str | None]) -> list[str]:
    return (attributes.get(AMBIGUOUS) or "").split()


def _ambiguous(sentence: ParserInput) -> Iterator[tuple[int, Element, Word]]:
    for at, (item, word) in enumerate(zip(sentence.content.items, sentence.words, strict=True)):
        if isinstance(item, Element) and word.readings:
            yield at, item, word
