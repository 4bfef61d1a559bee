"""The text of a corpus, with new texts in the places of its sentences."""

import re
from collections.abc import Iterator

from cascade.corpus.cutting import Unit
from cascade.document.roundtrip.draft import Edited
from cascade.document.roundtrip.original import Original
from cascade.document.roundtrip.respelling import respelt
from cascade.document.words.recognising import CorpusXml
from cascade.formats.origins import Origin, sentence_lines

_LAST_LINE_BREAK = re.compile(r"\r?\n[ \t]*\Z")
_LINE_END = re.compile(r"[ \t]*\r?\n")


def _spare_space(before: str, after: str) -> str:
    """The end of `before` that separates nothing, if `after` comes right behind it."""
    if line_break := _LAST_LINE_BREAK.search(before):
        return line_break[0] if _LINE_END.match(after) else ""
    return " " if before.endswith(" ") and after[:1].isspace() else ""


def _replacements(parts: list[str | Unit], texts: list[str]) -> Iterator[tuple[str | Unit, str]]:
    """Each part and its new text. A unit that is left out takes its line or space with it."""
    remaining = iter(texts)
    new = [part if isinstance(part, str) else next(remaining) for part in parts]
    for at, part in enumerate(parts):
        following = new[at + 1 : at + 3]
        is_before_gap = len(following) == 2 and not following[0]
        if isinstance(part, str) and is_before_gap and (spare := _spare_space(part, following[1])):
            kept = part.removesuffix(spare)
            yield kept, kept
            yield spare, ""
        else:
            yield part, new[at]


def as_spelt(original: Original, parts: list[str | Unit], texts: list[str]) -> Iterator[str]:
    """The XML of `corpus_text`, spelt as the corpus is wherever the two are equal."""
    for part, text in _replacements(parts, texts):
        source = part if isinstance(part, str) else part.text
        if text == source:
            yield original.written(Edited(source, []))
        elif text:
            yield original.written(respelt(source, text))
        else:
            yield original.written(Edited.replacing(source, text))


def corpus_text(
    xml: CorpusXml, parts: list[str | Unit], texts: list[str], origin: Origin
) -> Iterator[str]:
    """The parts of the corpus, with one of the texts in the place of each unit."""
    line = 1
    for part, text in _replacements(parts, texts):
        if isinstance(part, str):
            source = part
        else:
            source, line = part.text, part.start.line or line
        text = xml.restore(text)
        origin.add(text, sentence_lines(source, line, xml.dialect))
        line += source.count("\n")
        yield text
