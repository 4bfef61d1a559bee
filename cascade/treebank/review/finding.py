"""Finding accepted trees to look at again."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.model import label_of
from cascade.document.xpath.expression import XPath
from cascade.treebank.project.project import Project
from cascade.treebank.statements.facts import PlacedTree


def filtered(
    project: Project,
    status: str | None = None,
    note: str | None = None,
    author: str | None = None,
    xpath: str | None = None,
) -> list[int]:
    """The sentences that pass every filter given. An empty `note` asks for any note.

    The XPath starts at the accepted tree, or at the sentence if it has none.
    """
    test = XPath(xpath, {}, Path()) if xpath else None

    def passes(number: int) -> bool:
        if author is not None and author not in project.authors(number):
            return False
        if note is not None:
            written = project.history(number).note
            if not written or note.casefold() not in written.casefold():
                return False
        if status and project.known_status(number).status != status:
            return False
        if test is None:
            return True
        tree = project.accepted_tree(number)
        root = project.source(number) if tree is None else tree
        return test.holds(project.proposals(number).document(root), root)

    return list(filter(passes, range(len(project))))


class Occurrence(NamedTuple):
    sentence: int
    #: In words.
    start: int
    end: int


class Variation(NamedTuple):
    words: tuple[str, ...]
    #: By bracketing, the commonest first. It is empty where the words are no phrase.
    bracketings: dict[str, list[Occurrence]]


def variations(project: Project) -> list[Variation]:
    """Runs of two or more words that are a phrase in one tree, and another or none elsewhere.

    These are the variation nuclei of Dickinson and Meurers (2003). The longest come first.
    """
    trees = {
        n: PlacedTree(tree)
        for n in range(len(project))
        if (tree := project.accepted_tree(n)) is not None
    }
    forms = {n: tuple(map(str.casefold, trees[n].forms)) for n in trees}
    phrases: dict[Occurrence, str] = {}
    for number, places in trees.items():
        for element in list(places.extents)[1:]:
            start, end = places.word_range(*places.extents[element])
            if end - start > 1 and Occurrence(number, start, end) not in phrases:
                phrases[Occurrence(number, start, end)] = bracketing(element, places)
    runs = {forms[at.sentence][at.start : at.end] for at in phrases}
    lengths: dict[tuple[str, ...], set[int]] = defaultdict(set)
    for run in runs:
        lengths[run[:2]].add(len(run))
    found: dict[tuple[str, ...], dict[str, list[Occurrence]]] = defaultdict(dict)
    for number, words in forms.items():
        for start in range(len(words)):
            for length in lengths.get(words[start : start + 2], ()):
                if start + length <= len(words) and (run := words[start : start + length]) in runs:
                    at = Occurrence(number, start, start + length)
                    found[run].setdefault(phrases.get(at, ""), []).append(at)
    return [
        Variation(run, dict(sorted(found[run].items(), key=lambda way: -len(way[1]))))
        for run in sorted(found, key=lambda run: (-len(run), run))
        if len(found[run]) > 1
    ]


def bracketing(phrase: Element, places: PlacedTree) -> str:
    start, end = places.word_range(*places.extents[phrase])
    shown = [word.form.casefold() for word in places.words[start:end]]
    words = {word.element for word in places.words[start:end]}
    for element in reversed(list(phrase.iter("*"))):
        first, last = places.word_range(*places.extents[element])
        if first < last and words.isdisjoint((element, *element.iterancestors())):
            shown[first - start] = f"[{label_of(element)} {shown[first - start]}"
            shown[last - 1 - start] += "]"
    return " ".join(shown)
