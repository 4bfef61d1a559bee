"""Fitting XML text into an encoding that lacks some of its characters."""

import re
from collections.abc import Iterable, Iterator

from cascade.document.reading.include_tags import MARKUP, whole_markup
from cascade.document.reading.tag_patterns import QUOTED
from cascade.document.roundtrip.tokens import CDATA_END, CDATA_START
from cascade.files.encodings import fits

_VALUE = re.compile(QUOTED)


def with_references(chunks: Iterable[str], encoding: str) -> Iterator[str]:
    """Write a reference for each character that does not fit.

    Names, comments and instructions can hold no reference, so they stay as they are.
    """
    for text in whole_markup(chunks):
        if fits(text, encoding):
            yield text
        else:
            unfit = [character for character in set(text) if not fits(character, encoding)]
            yield "".join(_pieces(text, {ord(each): f"&#{ord(each)};" for each in unfit}))


def _pieces(text: str, references: dict[int, str]) -> Iterator[str]:
    outside_cdata = {code: CDATA_END + each + CDATA_START for code, each in references.items()}
    done = 0
    for markup in MARKUP.finditer(text):
        yield text[done : markup.start()].translate(references)
        if markup["name"]:
            yield _VALUE.sub(lambda value: value[0].translate(references), markup[0])
        elif markup[0].startswith(CDATA_START):
            yield markup[0].translate(outside_cdata)
        else:
            yield markup[0]
        done = markup.end()
    yield text[done:].translate(references)
