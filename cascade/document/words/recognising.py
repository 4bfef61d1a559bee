"""Which dialect a corpus is in, as its first words show."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain

from lxml import etree

from cascade.document.nodes import Element
from cascade.document.reading import parsers
from cascade.document.reading.parsing import XmlText
from cascade.document.reading.tag_patterns import PREFIX, tag_name
from cascade.document.words.declaring import built_in
from cascade.document.words.dialect import PLAIN, Dialect

#: The dialect of the XML corpora, if the user has named one.
assumed: ContextVar[Dialect | None] = ContextVar("assumed dialect", default=None)

_LONGEST_HEADER, _SAMPLE = 1 << 20, 1 << 17
_SENTENCE_END = re.compile(rf"</{PREFIX}(?:s|sentence)\s*>")


class CorpusXml(XmlText):
    """The XML of a corpus, with the dialect that it is in."""

    dialect = PLAIN


@contextmanager
def assuming(dialect: Dialect | None) -> Iterator[None]:
    token = assumed.set(dialect)
    try:
        yield
    finally:
        assumed.reset(token)


def recognise(body: Iterator[str]) -> tuple[Dialect, Iterator[str]]:
    """The dialect of XML text without its prolog, and all the text still.

    An assumed dialect is passed over where the first words are another's: a converted file's, say.
    """
    own = assumed.get()
    dialects = [own, *built_in().values()] if own else list(built_in().values())
    head, first_word = _read_head(body, dialects)
    whole = chain([head], body)
    root = None if first_word is None else _parse_start(head[: first_word + _SAMPLE])
    if root is None:
        return own or PLAIN, whole
    if own and (own.when.evaluate(root) if own.when else own.holds_words(root)):
        return own, whole
    return next((d for d in dialects if d.when and d.when.evaluate(root)), PLAIN), whole


def _read_head(body: Iterator[str], dialects: list[Dialect]) -> tuple[str, int | None]:
    """Text up to the first sentence's end or some way past the first word, and where that is."""
    names = {name for dialect in dialects for name in (*dialect.word, *dialect.sentence)} - {"c"}
    start_tag = re.compile(f"<{tag_name(sorted(names))}")
    head, found = "", None
    for chunk in body:
        searched = max(0, head.rfind("<"))
        head += chunk
        found = found or start_tag.search(head, searched)
        if len(head) > (found.start() + _SAMPLE if found else _LONGEST_HEADER):
            break
        if _SENTENCE_END.search(head, searched):
            break
    return head, found.start() if found else None


def _parse_start(text: str) -> Element | None:
    """None for what is not XML. Whoever reads it in earnest will say why."""
    parser = parsers.tree_parser(recover=True)
    # A parser that recovers might find a DOCTYPE behind any fault.
    text = text.replace("<!DOCTYPE", "DOCTYPE")
    try:
        return etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError:
        return None
