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
from cascade.formats.base import (
    CutPoint,
    Format,
    LeftOut,
    Lines,
    ReadOptions,
    WriteOptions,
    Xml,
    XmlChunk,
)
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
from cascade.formats.penn.tokens import Kind
from cascade.formats.sentences import unspaced, writer

_TAGGED_START = re.compile(r"(?:\s*\([^\s()]*){2,}\s+[^\s()]+\s*\)|\s*\([^\s()]+\s+[^\s()]+\)\s*\Z")
_NESTED_START = re.compile(r"\(\s*[^\s()]*\s*\(\s*[^\s()]+\s+[^\s)]")
_FIRST_LABEL = re.compile(r"[(\s]+([^\s()]*)")
# NP-SBJ-1 and NP=2, but not FreeLing's grup-nom.
_FUNCTION = re.compile(r"([A-Z][A-Za-z|]*)(?:-|(?==))([A-Z\d=][A-Z\d_=.-]*)")
_WORD, _OPEN, _CLOSE = Kind.WORD, Kind.OPEN, Kind.CLOSE
#: The tags and the elements of the leaves that are no words.
WORDLESS_TAGS = {Kind.TRACE: EMPTY_TAG, Kind.CODE: CODE}
_ELEMENTS = {Kind.TRACE: "trace", Kind.CODE: "code"}
_KINDS = {name: kind for kind, name in _ELEMENTS.items()}
WITHOUT_TAGS = (Leaves.UNTAGGED, Leaves.SLASHED_TAG)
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
    if remark := as_comment(tree, conventions):
        return remark
    notes = take_notes(tree) if conventions.is_historical else {}
    sentence = SentenceBuilder(tree.line, f"<s{attributes(notes)}>")
    for line, kind, label, form, lemma in walk(tree, conventions):
        if kind is _WORD:
            sentence.add(line, _word(form, label, lemma))
        elif flat:
            continue
        elif kind is _OPEN:
            sentence.open(line, _tags(label)[0])
        elif kind is _CLOSE:
            sentence.close(_tags(label)[1])
        else:
            sentence.add(line, f"<{_ELEMENTS[kind]}{attribute('form', form)}/>")
    return sentence.chunk()


def as_comment(tree: Bracket, conventions: Conventions) -> XmlChunk | None:
    """The comment that a tree is read as, if it holds only notes."""
    if not conventions.is_historical:
        return None
    outer = _in_outer_bracket(tree)
    has_only_notes = all(_is_labelled(child, CODE, *SENTENCE_NOTES) for child in outer.children)
    return comment(tree.line, outer.content()) if has_only_notes else None


def _in_outer_bracket(tree: Bracket) -> Bracket:
    return Bracket(tree.line, "", [tree], is_leaf=False) if tree.label else tree


def walk(tree: Bracket, conventions: Conventions) -> Iterator[tuple[int, Kind, str, str, str]]:
    """Give the line, kind, label, form and lemma of each leaf, and of each end of a phrase."""
    tree = _in_outer_bracket(tree)
    # What is still to be given, each with its parent. None is the parent's end.
    waiting: list[tuple[Bracket | Atom | None, Bracket]]
    waiting = [(child, tree) for child in reversed(tree.children)]
    while waiting:
        node, parent = waiting.pop()
        if node is None:
            yield 0, _CLOSE, parent.label, "", ""
        elif isinstance(node, Atom):
            if conventions.is_trace(node, parent):
                yield node.line, Kind.TRACE, "", node.text, ""
            else:
                has_tag = conventions.leaves is Leaves.SLASHED_TAG
                form, tag = split_tag(node.text) if has_tag else (node.text, "")
                yield node.line, _WORD, tag, unescape(form), ""
        elif kind := _wordless_kind(node, conventions):
            yield node.line, kind, "", node.content(), ""
        elif found := _leaf_word(node, conventions):
            tag, form, lemma = found
            yield node.line, _WORD, tag, unescape(form), lemma and unescape(lemma)
        else:
            yield node.line, _OPEN, node.label, "", ""
            waiting.append((None, node))
            waiting += [(child, node) for child in reversed(node.children)]


def _is_labelled(node: Bracket | Atom, *labels: str) -> bool:
    return isinstance(node, Bracket) and node.label in labels


def take_notes(tree: Bracket) -> dict[str, str]:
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


def _wordless_kind(bracket: Bracket, conventions: Conventions) -> Kind | None:
    if bracket.label == EMPTY_TAG and bracket.is_leaf and len(bracket.children) == 1:
        return Kind.TRACE
    if bracket.label == CODE and conventions.is_historical:
        return Kind.CODE
    return None


def _leaf_word(bracket: Bracket, conventions: Conventions) -> tuple[str, str, str] | None:
    """The tag, form and lemma of the word that this bracket is, or None if it is a phrase."""
    if not bracket.is_leaf:
        return None
    tag, leaves = bracket.label, conventions.leaves
    has_tags = leaves not in WITHOUT_TAGS
    if not bracket.children:
        is_punctuation = not any(map(str.isalnum, unescape(tag)))  # (,)
        return (tag if has_tags else "", tag, "") if is_punctuation else None
    first = bracket.children[0]
    if len(bracket.children) == 1 and has_tags and isinstance(first, Atom):
        if conventions.is_trace(first, bracket):
            return None
        if leaves is Leaves.HYPHENED_LEMMA:
            return tag, *split_lemma(unescape(first.text))
        return tag, first.text, ""
    if len(bracket.children) == 2 and leaves is Leaves.SPACED_LEMMA:
        form, lemma = bracket.atoms
        return tag, form, lemma
    return None


def _word(form: str, tag: str, lemma: str) -> str:
    features = _tag_attributes(tag) if tag else ""
    return word(form, features + column("lemma", lemma) if lemma else features)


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
    tag = take_label(each.take_tag(), each.attributes, left_out)
    return f" ({tag} {escape(unspaced(each.form, left_out))})"


def _label(phrase: Phrase, left_out: LeftOut) -> str:
    phrase.is_written = True
    if kind := wordless_kind(phrase):
        return f"{WORDLESS_TAGS[kind]} {atom(phrase.attributes.pop('form'), left_out)}"
    return take_label(phrase.label, phrase.attributes, left_out)


def wordless_kind(phrase: Phrase) -> Kind | None:
    """Whether the element is a trace or a code, if it is either."""
    is_leaf = phrase.start == phrase.end and "form" in phrase.attributes
    return _KINDS.get(phrase.label) if is_leaf else None


def take_label(category: str, attributes: dict[str, str], left_out: LeftOut) -> str:
    """Spell a category or a tag with its function, which is removed from the attributes."""
    return atom(with_function(category, attributes.pop("function", "")), left_out)


def with_function(category: str, function: str) -> str:
    if not function or function.startswith("="):
        return category + function
    return f"{category}-{function}"


def split_function(label: str) -> tuple[str, str]:
    """NP-SBJ-1 is NP and SBJ-1."""
    found = _FUNCTION.fullmatch(label)
    return (found[1], found[2]) if found else (label, "")


def atom(text: str, left_out: LeftOut) -> str:
    return escape_brackets(unspaced(text, left_out))


def _rewrite(xml: Xml, writing: WriteOptions, lines: Lines, options: ReadOptions) -> Iterator[str]:
    from cascade.formats.penn.bracket_rewriting import BracketFile  # few runs need it

    ahead, lines = tee(lines)
    conventions = options.context or _conventions(islice(parse(ahead, options), _SAMPLE), options)
    return BracketFile(options, conventions).rewritten(lines, xml, writing)


FORMAT = Format(
    "brackets",
    _resembles,
    _read,
    writer(_write_sentence),
    block="s",
    cut_points=_cut_points,
    rewrite=_rewrite,
)
