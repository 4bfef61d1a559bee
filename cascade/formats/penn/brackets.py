"""Trees in the brackets of the Penn Treebank."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice, tee

from cascade.base.errors import CascadeError
from cascade.base.unicode import escape_brackets
from cascade.document.words.model import Word
from cascade.document.words.sentence import Phrase, Sentence
from cascade.formats.base import CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.building import (
    SentenceBuilder,
    attribute,
    attributes,
    column,
    phrase_tags,
    word,
)
from cascade.formats.penn.bracket_conventions import (
    CODE,
    EMPTY_TAG,
    PHRASE_LABEL,
    SENTENCE_NOTES,
    Conventions,
    Leaves,
    conventions_of,
    split_lemma,
    split_tag,
)
from cascade.formats.penn.bracket_syntax import Atom, Bracket, between_trees, parse
from cascade.formats.penn.notation import COMMENT_STARTS, comment, escape, take_comment, unescape
from cascade.formats.sentences import unspaced, writer

_TAGGED_START = re.compile(r"(?:\s*\([^\s()]*){2,}\s+[^\s()]+\s*\)|\s*\([^\s()]+\s+[^\s()]+\)\s*\Z")
_NESTED_START = re.compile(r"\(\s*[^\s()]*\s*\(\s*[^\s()]+\s+[^\s)]")
_FIRST_LABEL = re.compile(r"[(\s]+([^\s()]*)")
# NP-SBJ-1 and NP=2, but not FreeLing's grup-nom.
_FUNCTION = re.compile(r"([A-Z][A-Za-z|]*)(?:-|(?==))([A-Z\d=][A-Z\d_=.-]*)")
_TRACE, _CODE = "trace", "code"
#: The elements for leaves that are no words, and the tags of those.
_WORDLESS = {_TRACE: EMPTY_TAG, _CODE: CODE}
_WITHOUT_TAGS = (Leaves.UNTAGGED, Leaves.SLASHED_TAG)
#: How many trees and comments are read to learn a file's conventions.
_SAMPLE = 600


def _resembles(lines: Sequence[str]) -> bool:
    start = _after_comments(lines)
    text = " ".join(start).lstrip()
    if not text.startswith("("):
        return False
    if _TAGGED_START.match(text):
        return True
    label = _FIRST_LABEL.findall(text)[0]
    if not _NESTED_START.match(text) and not PHRASE_LABEL.fullmatch(label):
        return False
    # Prose may begin so too, but it goes on after the bracket.
    with suppress(CascadeError):
        first = list(islice(parse(enumerate(start), ReadOptions("")), 2))
        return isinstance(first[0], Bracket) and bool(first[0].children)
    return text.count("(") > 2 and text.rstrip().endswith(")")


def _after_comments(lines: Sequence[str]) -> list[str]:
    following = enumerate(lines)
    with suppress(CascadeError):
        for number, text in following:
            while (text := text.strip()).startswith(COMMENT_STARTS):
                _, number, text = take_comment(number, text, following, ReadOptions(""))
            if text:
                return [text, *lines[number + 1 :]]
    return []


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    found = parse(lines, options)
    sample = [] if options.context else list(islice(found, _SAMPLE))
    conventions = options.context or _conventions(sample, options)
    for each in chain(sample, found):
        yield _sentence(each, conventions, options.flat) if isinstance(each, Bracket) else each


def _conventions(sample: Iterable[Bracket | XmlChunk], options: ReadOptions) -> Conventions:
    return conventions_of([each for each in sample if isinstance(each, Bracket)], options.file)


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    ahead, lines = tee(lines)
    conventions = _conventions(islice(parse(ahead, options), _SAMPLE), options)
    del ahead  # or it would keep every line
    for number in between_trees(lines, options):
        yield CutPoint(number, context=conventions)


def _sentence(tree: Bracket, conventions: Conventions, flat: bool) -> XmlChunk:
    if tree.label:
        tree = Bracket(tree.line, "", [tree], is_leaf=False)
    notes: dict[str, str] = {}
    if conventions.is_historical:
        if all(_is_labelled(child, CODE, *SENTENCE_NOTES) for child in tree.children):
            return comment(tree.line, tree.content())
        notes = _take_notes(tree)
    sentence = SentenceBuilder(tree.line, f"<s{attributes(notes)}>")
    # What is still to be added, each with its parent. A string is an end tag.
    waiting: list[tuple[Bracket | Atom | str, Bracket]]
    waiting = [(child, tree) for child in reversed(tree.children)]
    while waiting:
        node, parent = waiting.pop()
        if isinstance(node, str):
            sentence.close(node)
        elif isinstance(node, Atom):
            if not conventions.is_trace(node, parent):
                sentence.add(node.line, _bare_word(node.text, conventions))
            elif not flat:
                sentence.add(node.line, _wordless(_TRACE, node.text))
        elif name := _wordless_name(node, conventions):
            if not flat:
                sentence.add(node.line, _wordless(name, node.content()))
        elif xml := _leaf_word(node, conventions):
            sentence.add(node.line, xml)
        else:
            if not flat:
                start_tag, end_tag = _tags(node.label)
                sentence.open(node.line, start_tag)
                waiting.append((end_tag, node))
            waiting += [(child, node) for child in reversed(node.children)]
    return sentence.chunk()


def _is_labelled(node: Bracket | Atom, *labels: str) -> bool:
    return isinstance(node, Bracket) and node.label in labels


def _take_notes(tree: Bracket) -> dict[str, str]:
    """Remove ID, METADATA and the like from a tree, and return them as attributes."""
    notes: dict[str, str] = {}
    for bracket in tree.brackets():
        for child in bracket.children:
            if isinstance(child, Bracket) and child.label in SENTENCE_NOTES:
                name = child.label.lower()
                notes[name] = f"{notes.get(name, '')} {child.content()}".lstrip()
        bracket.children = [
            child for child in bracket.children if not _is_labelled(child, *SENTENCE_NOTES)
        ]
    return notes


def _wordless_name(bracket: Bracket, conventions: Conventions) -> str | None:
    if bracket.label == EMPTY_TAG and bracket.is_leaf and len(bracket.children) == 1:
        return _TRACE
    if bracket.label == CODE and conventions.is_historical:
        return _CODE
    return None


def _wordless(name: str, form: str) -> str:
    return f"<{name}{attribute('form', form)}/>"


def _bare_word(text: str, conventions: Conventions) -> str:
    if conventions.leaves is Leaves.SLASHED_TAG:
        return _word(*split_tag(text))
    return _word(text)


def _leaf_word(bracket: Bracket, conventions: Conventions) -> str | None:
    """The word that this bracket is, or None if it is a phrase."""
    if not bracket.is_leaf:
        return None
    tag, leaves = bracket.label, conventions.leaves
    has_tags = leaves not in _WITHOUT_TAGS
    if not bracket.children:
        is_punctuation = not any(map(str.isalnum, unescape(tag)))  # (,)
        return _word(tag, tag if has_tags else "") if is_punctuation else None
    first = bracket.children[0]
    if len(bracket.children) == 1 and has_tags and isinstance(first, Atom):
        if conventions.is_trace(first, bracket):
            return None
        if leaves is Leaves.HYPHENED_LEMMA:
            form, lemma = split_lemma(unescape(first.text))
            return _word(form, tag, lemma)
        return _word(first.text, tag)
    if len(bracket.children) == 2 and leaves is Leaves.SPACED_LEMMA:
        form, lemma = bracket.atoms
        return _word(form, tag, lemma)
    return None


def _word(form: str, tag: str = "", lemma: str = "") -> str:
    features = _tag_attributes(tag) if tag else ""
    if lemma:
        features += column("lemma", unescape(lemma))
    return word(unescape(form), features)


@lru_cache(maxsize=4096)
def _tags(label: str) -> tuple[str, str]:
    category, function = split_function(label)
    return phrase_tags(category, function and attribute("function", function))


@lru_cache(maxsize=4096)
def _tag_attributes(tag: str) -> str:
    pos, function = split_function(tag)
    return column("pos", pos) + (function and attribute("function", function))


def _write_sentence(sentence: Sentence, left_out: LeftOut) -> str:
    leaves = [_leaf(each, left_out) for each in sentence.words]
    pieces: list[str] = []
    unfinished: list[Phrase] = []
    done = 0
    for phrase in [*sentence.phrases, None]:
        while len(unfinished) > (phrase.depth if phrase else 0):
            end = unfinished.pop().end
            pieces += [*leaves[done:end], ")"]
            done = end
        if phrase:
            pieces += [*leaves[done : phrase.start], " (" + _label(phrase, left_out)]
            done = phrase.start
            unfinished.append(phrase)
    pieces += leaves[done:]
    return f"({''.join(pieces)})\n" if pieces else ""


def _leaf(each: Word, left_out: LeftOut) -> str:
    tag = _joined(each.take_tag(), each.attributes)
    return f" ({_atom(tag, left_out)} {escape(unspaced(each.form, left_out))})"


def _label(phrase: Phrase, left_out: LeftOut) -> str:
    phrase.is_written = True
    if phrase.label in _WORDLESS and "form" in phrase.attributes and phrase.start == phrase.end:
        return f"{_WORDLESS[phrase.label]} {_atom(phrase.attributes.pop('form'), left_out)}"
    return _atom(_joined(phrase.label, phrase.attributes), left_out)


def _joined(label: str, attributes: dict[str, str]) -> str:
    return with_function(label, attributes.pop("function", ""))


def with_function(category: str, function: str) -> str:
    if not function or function.startswith("="):
        return category + function
    return f"{category}-{function}"


def split_function(label: str) -> tuple[str, str]:
    """NP-SBJ-1 is NP and SBJ-1."""
    found = _FUNCTION.fullmatch(label)
    return (found[1], found[2]) if found else (label, "")


def _atom(text: str, left_out: LeftOut) -> str:
    return escape_brackets(unspaced(text, left_out))


FORMAT = Format(
    "brackets", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points
)
