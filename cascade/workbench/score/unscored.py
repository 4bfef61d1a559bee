"""What differs between the gold and a result, but shows in no table."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from cascade.document.words.model import Word
from cascade.formats.conllu.rows import BOOKKEEPING
from cascade.workbench.score.alignment import Alignment
from cascade.workbench.score.layers import Layer
from cascade.workbench.score.phrases import Criteria, Markup
from cascade.workbench.score.words import AnalysedWords, is_counted


class Difference(NamedTuple):
    what: str
    #: The option that would score it.
    option: str = ""


Unscored: TypeAlias = Counter[Difference]
_OF_WORDS = {
    "lemma": "lemmas of words",
    "feats": "features of words",
    "dephead": "heads of words",
    "deprel": "relations of words",
    "rows-before": "multiword tokens and empty nodes",
}


def of_words(attribute: str) -> Difference:
    return Difference(_OF_WORDS.get(attribute, f"@{attribute} of words"))


def of_phrases(attribute: str) -> Difference:
    return Difference(f"@{attribute} of phrases or marks", f"--attributes {attribute}")


def in_markup(
    gold: list[Markup],
    result: list[Markup],
    criteria: Criteria,
    are_scored: bool = True,
    scores_functions: bool = False,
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
                yield from _in_attributes(a, b, criteria, id(a) in scored, scores_functions)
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
    gold: Markup, result: Markup, criteria: Criteria, is_scored: bool, scores_functions: bool
) -> Iterator[Difference]:
    for name in differing(gold.attributes, result.attributes):
        if gold.kind == "unread":
            yield Difference(f"what is in <{gold.label}>, which is not read as text")
        elif gold.start == gold.end:
            yield Difference(f"@{name} of empty <{gold.label}>")
        elif not is_scored:
            option = f"--labels {gold.label} --attributes {name}"
            yield Difference(f"@{name} of <{gold.label}>", option)
        elif name in criteria.attributes:
            continue
        elif name == "function" and gold.function == result.function:
            yield Difference("the indices of phrases", "--attributes function")
        elif not (name == "function" and scores_functions):
            yield of_phrases(name)


def differing(gold: dict[str, str], result: dict[str, str]) -> list[str]:
    """Name the attributes whose values differ in more than white space."""
    names = () if gold == result else gold | result
    return [name for name in names if gold.get(name, "").split() != result.get(name, "").split()]


def in_sentences(alignment: Alignment) -> Iterator[Difference]:
    """Find the attributes that differ in the sentences that both sides have."""
    found = alignment.sentences(alignment.result)
    for extent, wanted in alignment.sentences(alignment.gold).items():
        if extent in found:
            names = differing(wanted.attributes, found[extent].attributes)
            yield from (Difference(f"@{n} of sentences") for n in names if n not in BOOKKEEPING)


def in_words(
    words: AnalysedWords, scored: Collection[Layer], has_prefixes: bool = True
) -> Iterator[Difference]:
    """Find the attributes that differ in the words that both sides have, other than scored ones."""
    alignment = words.alignment
    for wanted, found in alignment.pairs:
        a, b = alignment.gold.words[wanted], alignment.result.words[found]
        if a.attributes == b.attributes:
            continue
        gold, result = words.gold[wanted], words.result[found]
        settled = {name for layer in scored if is_counted(gold, layer) for name in layer.attributes}
        if gold.has("dephead") and gold.dephead == result.dephead:  # though numbered otherwise
            settled.add("dephead")
        for name in differing(_values(a), _values(b)):
            if name not in settled and (has_prefixes or ":" not in name):
                yield of_words(name)


def _values(word: Word) -> dict[str, str]:
    """Give a word's attributes, with its tags and its lemma under one name in any format.

    Its number in the sentence, and what Cascade notes for writing CoNLL-U, are left out.
    """
    rest = Word("", {name: v for name, v in word.attributes.items() if name not in BOOKKEEPING})
    pos, lemma, upos = rest.take_tag(), rest.take_lemma(), word.attributes.get("upos", "")
    if rest.attributes.get("id", "").isdecimal():
        del rest.attributes["id"]
    values = rest.attributes | {"pos": "" if pos == upos else pos, "upos": upos, "lemma": lemma}
    return {name: value for name, value in values.items() if value != "_"}
