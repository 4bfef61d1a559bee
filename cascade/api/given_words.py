"""Sentences that a script holds, as XML: lists of words, and spaCy's documents."""

import os
import re
import reprlib
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import chain
from typing import Any

from cascade.base.errors import CascadeError, Location, log
from cascade.base.unicode import NOT_IN_XML
from cascade.document.words.model import as_form
from cascade.formats import building
from cascade.formats.origins import GIVEN_SENTENCES

NAME = GIVEN_SENTENCES

_NOT_XML_SPACE = re.compile("[\x0b\x0c\x1c-\x1f]")
_SHAPE = 'give each sentence as a list of words, as in [["It", "rained"], ["We", "left"]]'


def is_doc(thing: object) -> bool:
    """Whether it is spaCy's Doc or Span. Asking spaCy would take a second to import it."""
    return hasattr(type(thing), "sents") and hasattr(thing, "vocab")


def is_series(thing: object) -> bool:
    """Whether going through it gives its content in order. A table or NLTK's tree does not."""
    if isinstance(thing, str | bytes | bytearray | Mapping | Set):
        return False
    is_table_or_tree = hasattr(thing, "columns") or hasattr(thing, "leaves")
    return isinstance(thing, Iterable) and not is_table_or_tree


def xml_of(given: Any) -> Iterator[str]:
    """A corpus in which each list of words is on the line of its number, counted from 1."""
    yield "<corpus>"
    has_warned = False
    for number, each in enumerate(_sentences(given), 1):
        where = Location(NAME, number)
        xml = _paragraph(each) if is_doc(each) else _sentence(each, where)
        if not has_warned and (found := NOT_IN_XML.search(xml)):
            message = "%s: XML cannot hold U+%04X, so U+FFFD stands for it and for any others"
            log.warning(message, where, ord(found[0]))
            has_warned = True
        yield NOT_IN_XML.sub("\ufffd", xml) + "\n"
    yield "</corpus>\n"


def _sentences(given: Any) -> Iterable[Any]:
    """List the sentences. One may stand by itself, without a list around it."""
    if is_doc(given):
        return [given]
    rest = iter(given)
    for first in rest:
        if isinstance(first, str) or (isinstance(first, tuple) and _is_pair(first)):
            return [_lone_sentence([first, *rest])]
        return chain([first], rest)
    return []


def _lone_sentence(words: list[Any]) -> list[Any]:
    """Refuse the lists of strings that are hardly meant as words."""
    for word in words:
        if isinstance(word, str) and len(word.split()) > 1:
            raise CascadeError(f'{reprlib.repr(word)} is no word; use text="…", or {_SHAPE}')
    if all(isinstance(word, str) and os.path.isfile(word) for word in words):  # noqa: PTH113
        raise CascadeError(f"these are names of files; pass one at a time, or {_SHAPE}")
    return words


def _is_pair(thing: Any) -> bool:
    if not (isinstance(thing, tuple | list) and is_series(thing) and len(thing) == 2):
        return False
    return isinstance(thing[0], str) and isinstance(thing[1], str | None)


def _sentence(words: Any, where: Location) -> str:
    if not is_series(words):
        raise CascadeError(f"{reprlib.repr(words)} is no sentence; {_SHAPE}", where)
    return f"<s>{' '.join(_word(word, where) for word in words)}</s>"


def _word(word: Any, where: Location) -> str:
    if not (isinstance(word, str) or _is_pair(word)):
        message = f"{reprlib.repr(word)} is neither a string nor a (word, tag) pair of strings"
        raise CascadeError(message, where)
    text, tag = (word, None) if isinstance(word, str) else word
    if not as_form(text):
        raise CascadeError(f"a word cannot be blank, as {word!r} is", where)
    return building.word(as_form(text), _attributes({"pos": tag}))


def _attributes(values: Mapping[str, str | None]) -> str:
    return building.attributes({name: as_form(value) for name, value in values.items() if value})


def _paragraph(doc: Any) -> str:
    """A Doc, with the white space that it has. Its tokens of white space are no words."""
    sentences: list[list[Any]] = []
    #: What follows each word, by the word's index. What precedes the first is under None.
    spaces: dict[int | None, str] = {None: ""}
    last, has_ended = None, True
    for token in doc:
        has_ended = has_ended or bool(token.is_sent_start)
        if token.text.isspace():
            spaces[last] += _NOT_XML_SPACE.sub(" ", token.text) + token.whitespace_
            continue
        if has_ended:
            sentences.append([])
        sentences[-1].append(token)
        last, has_ended = token.i, False
        spaces[last] = token.whitespace_
    parts = [spaces[None]]
    for tokens in sentences:
        numbers = {token.i: str(number) for number, token in enumerate(tokens, 1)}
        parts.append("<s>")
        for token in tokens:
            is_joined = not spaces[token.i] and token.i != last
            values = _values(token, numbers) | {"join": "right" if is_joined else ""}
            parts += [building.word(token.text, _attributes(values)), spaces[token.i]]
        parts.insert(-1, "</s>")
    return f"<p>{''.join(parts)}</p>"


def _values(token: Any, numbers: Mapping[int, str]) -> dict[str, str]:
    """A token's attributes, under the names that CoNLL-U's columns get."""
    values = {
        "lemma": token.lemma_,
        "upos": token.pos_,
        "pos": token.tag_ or token.pos_,
        "feats": str(token.morph),
    }
    if not token.dep_:
        return values
    head = next((above for above in token.ancestors if not above.text.isspace()), None)
    if head is None:
        link = {"dephead": "0", "deprel": "root"}
    else:
        link = {"dephead": numbers.get(head.i, ""), "deprel": token.dep_}
    return {"id": numbers[token.i]} | values | link
