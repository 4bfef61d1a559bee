"""What differs between the gold and a result, but shows in no table."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.workbench.score.phrases import Criteria, Markup
from cascade.workbench.score.scoring import tag_of_kind


class Difference(NamedTuple):
    what: str
    #: The option that would score it.
    option: str = ""


Unscored: TypeAlias = Counter[Difference]
_OF_WORDS = {"lemma": "lemmas", "feats": "features", "dephead": "heads", "deprel": "relations"}


def in_markup(
    gold: list[Markup], result: list[Markup], criteria: Criteria, are_scored: bool = True
) -> Iterator[Difference]:
    """Find the elements and attributes that differ, other than those that are scored."""
    counted = [*criteria.counted(gold, True), *criteria.counted(result)] if are_scored else []
    scored = set(map(id, counted))
    places: dict[object, tuple[list[Markup], list[Markup]]] = defaultdict(lambda: ([], []))
    nesting: dict[object, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, markup in enumerate((gold, result)):
        for each in markup:
            places[each.label, each.start, each.end, each.gaps][side].append(each)
            if each.start < each.end:
                nesting[each.start, each.end][side].append(each.label)
    for wanted, found in places.values():
        for a, b in zip_longest(wanted, found):
            if a and b:
                yield from _in_attributes(a, b, criteria, id(a) in scored)
            elif id(a or b) not in scored:
                yield _on_one_side(a or b, criteria, are_scored)
    for outer_first, other in nesting.values():
        if outer_first != other and sorted(outer_first) == sorted(other):
            yield Difference("the order of elements around the same text")


def _on_one_side(markup: Markup, criteria: Criteria, can_be_scored: bool) -> Difference:
    name = f"<{markup.label}>"
    if markup.kind == "unread":
        return Difference(f"{name}, which is not read as text")
    if markup.start == markup.end:
        return Difference(f"empty {name}")
    if not can_be_scored:
        return Difference(f"{name} outside the sentences' words")
    if markup.label in criteria.labels or (markup.kind == "mark" and not criteria.labels):
        option = "--measure labelled" if criteria.measure == "chunks" else "leave out --lexical"
        return Difference(f"nested {name}", option)
    kind = {"mark": "a label left out", "word": "words"}.get(markup.kind, markup.kind)
    return Difference(f"{name} ({kind})", f"--labels {markup.label}")


def _in_attributes(
    gold: Markup, result: Markup, criteria: Criteria, is_scored: bool
) -> Iterator[Difference]:
    for name in differing(gold.attributes, result.attributes):
        if gold.kind == "unread":
            yield Difference(f"what is in <{gold.label}>, which is not read as text")
        elif gold.start == gold.end:
            yield Difference(f"@{name} of empty <{gold.label}>")
        elif not is_scored:
            option = f"--labels {gold.label} --attributes {name}"
            yield Difference(f"@{name} of <{gold.label}>", option)
        elif name not in criteria.attributes:
            yield Difference(f"@{name} of phrases or marks", f"--attributes {name}")


def differing(gold: dict[str, str], result: dict[str, str]) -> list[str]:
    """Name the attributes whose values differ in more than white space."""
    names = () if gold == result else gold | result
    return [name for name in names if gold.get(name, "").split() != result.get(name, "").split()]


def in_words(
    pairs: Iterable[tuple[Sentence, Sentence]], scored: Collection[str], has_prefixes: bool = True
) -> Iterator[Difference]:
    """Find the attributes of words that differ, other than the kinds of tag that are scored."""
    for gold, result in pairs:
        for a, b in zip(gold.words, result.words, strict=True):
            if a.attributes == b.attributes:
                continue
            for name in differing(_values(a), _values(b)):
                is_scored = name in scored and tag_of_kind(a, name)
                if not is_scored and (has_prefixes or ":" not in name):
                    what = f"{_OF_WORDS[name]} of words" if name in _OF_WORDS else ""
                    yield Difference(what or f"@{name} of words")


def _values(word: Word) -> dict[str, str]:
    """A word's attributes, with its tags and its lemma under one name in any format."""
    rest = Word("", dict(word.attributes))
    pos, lemma, upos = rest.take_tag(), rest.take_lemma(), tag_of_kind(word, "upos")
    values = rest.attributes | {"pos": "" if pos == upos else pos, "upos": upos, "lemma": lemma}
    return {name: value for name, value in values.items() if value != "_"}
