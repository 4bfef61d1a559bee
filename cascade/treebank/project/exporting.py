"""Accepted trees as text, in their places in the corpus."""

import re
from collections.abc import Iterator

from cascade.base.errors import UnitError, log
from cascade.base.unicode import NOT_IN_XML
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.roundtrip.draft import Edited
from cascade.document.roundtrip.original import Original
from cascade.document.roundtrip.respelling import respelt
from cascade.document.words.recognising import CorpusXml
from cascade.document.words.view import AT_THE_END, View
from cascade.formats.origins import Origin, sentence_lines
from cascade.treebank.statements.word_edits import sentences_of

_LAST_LINE_BREAK = re.compile(r"\r?\n[ \t]*\Z")
_LINE_END = re.compile(r"[ \t]*\r?\n")


def in_dialect(tree: Element, is_sure: bool, original: Unit, name: str) -> Element | None:
    """Convert a tree to the corpus's dialect. Warn if it is in doubt, or cannot be converted."""
    if not is_sure:
        log.warning(f"{name} has changed in the corpus; check that its tree still fits")
    if not original.dialect.form:
        return tree
    try:
        return View(OpenUnit(original).document.root, original.dialect).restored(tree)
    except UnitError as error:
        log.warning(f"{name} is written without its tree: {str(error).removeprefix(AT_THE_END)}")
        return None


def written(original: Unit, tree: Element | None, notes: dict[str, str]) -> str:
    """The tree, or else the sentence as it was, with the notes as attributes."""
    if tree is None and not notes:
        return original.text
    sentences = [OpenUnit(original).document.root] if tree is None else sentences_of(tree)
    for sentence in sentences:
        for name, value in notes.items():
            sentence.attrib.pop(name, "")
            if value:
                sentence.set(name, NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", value))
    return "".join(original.without_inherited(parsing.serialize(each)) for each in sentences)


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
