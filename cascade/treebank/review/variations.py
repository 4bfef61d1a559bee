"""Finding the same words with different annotations, which is where errors are likely.

These are the variation nuclei of Dickinson and Meurers (2003), and for arcs those of Boyd,
Dickinson and Meurers (2008). The more words around a variation are the same too, the likelier it is
to be an error and no ambiguity.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Element
from cascade.document.words.model import label_of
from cascade.treebank.project.project import Project
from cascade.treebank.review.agreement import functions_in
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import FUNCTION

#: Context is compared up to so many words on each side.
_WIDEST = 3
Run: TypeAlias = tuple[str, ...]


class Occurrence(NamedTuple):
    sentence: int
    #: In words.
    start: int
    end: int


class Variation(NamedTuple):
    #: What varies: phrases, functions, arcs, upos or xpos.
    layer: str
    words: Run
    #: By annotation, the commonest first. That is empty where the words are no phrase.
    ways: dict[str, list[Occurrence]]
    #: How many words on each side are the same, in two places that are annotated differently.
    context: int

    def describe(self, way: str) -> str:
        """Write the words with one of their annotations."""
        words = " ".join(self.words)
        if self.layer == "phrases":
            return way or f"{words} (no phrase)"
        if self.layer == "functions":
            return f"[{way} {words}]"
        return f"{words} ({way})" if self.layer == "arcs" else f"{words}/{way}"


class _Layer(NamedTuple):
    #: Lists what a tree says about runs of its words, each with its start and its end.
    claims: Callable[[PlacedTree], Iterator[tuple[int, int, str]]]
    #: Gives what a tree says about a run by having no claim on it, or None if that says nothing.
    silence: Callable[[PlacedTree, int, int], str | None] = lambda *_: None


def _text(placed: PlacedTree, start: int, end: int) -> str:
    return " ".join(placed.forms[start:end]).casefold()


def bracketing(phrase: Element, placed: PlacedTree) -> str:
    """Write a phrase with all the brackets in it."""
    start, end = placed.containers[phrase]
    shown = [form.casefold() for form in placed.forms[start:end]]
    for element in reversed([each for each in phrase.iter("*") if each in placed.phrase_ranges]):
        first, last = placed.phrase_ranges[element]
        shown[first - start] = f"[{label_of(element)} {shown[first - start]}"
        shown[last - 1 - start] += "]"
    return " ".join(shown)


def _phrases(placed: PlacedTree) -> Iterator[tuple[int, int, str]]:
    for element, (start, end) in placed.phrase_ranges.items():
        if end - start > 1:
            yield start, end, bracketing(element, placed)


def _functions(placed: PlacedTree) -> Iterator[tuple[int, int, str]]:
    for element, (start, end) in placed.phrase_ranges.items():
        yield start, end, "-".join([label_of(element), *functions_in(element.get(FUNCTION, ""))])


def _arcs(placed: PlacedTree) -> Iterator[tuple[int, int, str]]:
    """Give each arc as a claim about its two words and those between them."""
    for arc in placed.arcs:
        if arc and arc.head:
            start, last = sorted((arc.dependent, arc.head - 1))
            head, dependent = (_text(placed, n, n + 1) for n in (arc.head - 1, arc.dependent))
            link = f"{head} → {dependent}" if last == arc.dependent else f"{dependent} ← {head}"
            yield start, last + 1, f"{arc.relation or '?'}: {link}"


def _no_arc(placed: PlacedTree, start: int, end: int) -> str | None:
    ends = placed.arcs[start], placed.arcs[end - 1]
    if not all(arc and arc.head is not None for arc in ends):
        return None
    return f"no arc between {_text(placed, start, start + 1)} and {_text(placed, end - 1, end)}"


def _tags(column: str) -> _Layer:
    def claims(placed: PlacedTree) -> Iterator[tuple[int, int, str]]:
        for number in range(len(placed.words)):
            if tag := placed.columns(number)[column]:
                yield number, number + 1, tag

    return _Layer(claims)


_LAYERS = {
    "phrases": _Layer(_phrases, lambda *_: ""),
    "functions": _Layer(_functions),
    "arcs": _Layer(_arcs, _no_arc),
    "upos": _tags("upos"),
    "xpos": _tags("xpos"),
}


def variations(project: Project) -> list[Variation]:
    """List the variations in the accepted trees, the likeliest errors first.

    Without a multiquery, the corpus's own trees count too, unless their sentences are rejected.
    """
    accepted, given, uses_corpus = {}, {}, project.rules.path is None
    for number in range(len(project)):
        if (tree := project.accepted_tree(number)) is not None:
            accepted[number] = PlacedTree(tree)
        elif uses_corpus and project.known_status(number).status not in ("rejected", "joined"):
            given[number] = PlacedTree(project.source(number))
    trees = dict(sorted((accepted | given).items()))
    forms = {number: tuple(map(str.casefold, trees[number].forms)) for number in trees}
    found = []
    for name, layer in _LAYERS.items():
        claims: dict[Occurrence, str] = {}
        for number, placed in trees.items():
            for start, end, claim in layer.claims(placed):
                claims.setdefault(Occurrence(number, start, end), claim)
        # A sentence of the corpus that lacks the layer has merely not been annotated yet.
        annotated = {*accepted, *(at.sentence for at in claims)}
        for run, places in _repeated_runs({n: forms[n] for n in sorted(annotated)}, claims).items():
            said = {
                at: claims.get(at) or layer.silence(trees[at.sentence], *at[1:]) for at in places
            }
            ways = {at: way for at, way in said.items() if way is not None}
            for context, group in _in_context(ways, forms, name):
                found.append(Variation(name, run, _by_way(group), context))
    return sorted(_without_repeats(found), key=_rank)


def _repeated_runs(
    forms: dict[int, Run], claims: dict[Occurrence, str]
) -> dict[Run, list[Occurrence]]:
    """Find every place of the runs of words that there is a claim about, if they have several."""
    runs = {forms[at.sentence][at.start : at.end] for at in claims}
    lengths: dict[Run, set[int]] = defaultdict(set)
    for run in runs:
        lengths[run[:2]].add(len(run))
    found: dict[Run, list[Occurrence]] = defaultdict(list)
    for number, words in forms.items():
        for start in range(len(words)):
            for length in {1, *lengths.get(words[start : start + 2], ())}:
                if start + length <= len(words) and (run := words[start : start + length]) in runs:
                    found[run].append(Occurrence(number, start, start + length))
    return {run: places for run, places in found.items() if len(places) > 1}


def _varies(ways: dict[Occurrence, str], layer: str) -> bool:
    said = set(ways.values())
    if layer == "functions":  # other labels are a variation of phrases
        return len({way.partition("-")[0] for way in said}) < len(said)
    return len(said) > 1


def _in_context(
    ways: dict[Occurrence, str], forms: dict[int, Run], layer: str
) -> Iterator[tuple[int, dict[Occurrence, str]]]:
    """Give the groups of places that vary between the same neighbours; or else all, if they vary.

    Each comes with the widest context in which it still varies.
    """

    def groups(places: dict[Occurrence, str], width: int) -> list[dict[Occurrence, str]]:
        by_context: dict[tuple[Run, Run], dict[Occurrence, str]] = defaultdict(dict)
        for at, way in places.items():
            words = forms[at.sentence]
            before, after = words[max(0, at.start - width) : at.start], words[at.end :][:width]
            by_context[before, after][at] = way
        return [group for group in by_context.values() if _varies(group, layer)]

    if not _varies(ways, layer):
        return
    for group in (varying := groups(ways, 1)):
        yield max(width for width in range(1, _WIDEST + 1) if groups(group, width)), group
    if not varying:
        yield 0, ways


def _by_way(ways: dict[Occurrence, str]) -> dict[str, list[Occurrence]]:
    places: dict[str, list[Occurrence]] = {}
    for at, way in ways.items():
        places.setdefault(way, []).append(at)
    return dict(sorted(places.items(), key=lambda way: -len(way[1])))


def _without_repeats(found: list[Variation]) -> Iterator[Variation]:
    """Leave out a phrase if a smaller one in it is listed as differing in the same places."""
    listed: dict[int, list[tuple[Occurrence, str, int]]] = defaultdict(list)
    for number, variation in enumerate(found):
        if variation.layer == "phrases":
            for way, places in variation.ways.items():
                for at in places:
                    listed[at.sentence].append((at, way, number))

    def inside(outer: Occurrence) -> dict[int, str]:
        return {
            number: way
            for at, way, number in listed[outer.sentence]
            if at != outer and outer.start <= at.start and at.end <= outer.end
        }

    for variation in found:
        labels = {way.partition(" ")[0] for way in variation.ways}
        if variation.layer == "phrases" and len(labels) == 1:
            first, *others = (inside(places[0]) for places in variation.ways.values())
            if all(any(other.get(n, way) != way for n, way in first.items()) for other in others):
                continue
        yield variation


def _rank(variation: Variation) -> tuple[object, ...]:
    """Put first what has most words in common, and then what is the rarest exception."""
    counts = [len(places) for places in variation.ways.values()]
    shared = 2 * variation.context + len(variation.words)
    # Among other neighbours, another function is to be expected.
    is_expected = not variation.context and variation.layer == "functions"
    return not variation.context, is_expected, -shared, counts[-1] / sum(counts), variation.words
