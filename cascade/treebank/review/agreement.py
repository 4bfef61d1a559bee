"""How far two annotators' trees agree."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

from cascade.document.words.markup import is_typography
from cascade.document.words.model import label_of
from cascade.treebank.project.project import Project
from cascade.treebank.review.aligned import AlignedTree
from cascade.treebank.store.work import essence
from cascade.treebank.trees.phrase_edits import FUNCTION

BRACKETS, IDENTICAL, TAGS = "labelled-bracket F", "identical trees", "tags"
FUNCTIONS, UAS, LAS = "function labels", "UAS", "LAS"
UPOS, XPOS, FEATURES, LEMMAS = "UPOS", "XPOS", "features", "lemmas"
_ORDER = (BRACKETS, IDENTICAL, TAGS, FUNCTIONS, UPOS, XPOS, FEATURES, LEMMAS, UAS, LAS)


def functions_in(function: str) -> list[str]:
    """Give a phrase's function labels without its indices: LOC and CLR for LOC-CLR-1."""
    return [label for label in re.split("[-=]", function) if label and not label.isdecimal()]


def _claims(tree: AlignedTree) -> dict[str, list[Hashable]]:
    """List what a tree says, for each figure but that of function labels."""
    placed, columns = tree.placed, tree.columns.items()
    phrases = [(at, label_of(each)) for at, chain in tree.phrases.items() for each in chain]
    tags = zip(tree.word_places, placed.tags, strict=True)
    return {
        BRACKETS: [(at, label) for at, label in phrases if not is_typography(label)],
        TAGS: [(at, tag) for at, tag in tags if tag],
        UPOS: [(at, word["upos"]) for at, word in columns if word["upos"]],
        XPOS: [(at, word["xpos"]) for at, word in columns if word["xpos"]],
        # That a word with a UPOS has no features is a claim too.
        FEATURES: [(at, word["feats"]) for at, word in columns if word["feats"] or word["upos"]],
        LEMMAS: [(at, word["lemma"]) for at, word in columns if word["lemma"]],
        UAS: [(at, head) for at, (head, _) in tree.arcs.items()],
        LAS: list(tree.arcs.items()),
    }


def _functions(tree: AlignedTree, brackets: set[Hashable]) -> list[Hashable]:
    """List the function labels of those phrases that are among the brackets."""
    return [
        (at, label_of(phrase), function)
        for at, chain in tree.phrases.items()
        for phrase in chain
        if (at, label_of(phrase)) in brackets
        for function in functions_in(phrase.get(FUNCTION, ""))
    ]


@dataclass
class Share:
    shared: int = 0
    total: int = 0


@dataclass
class Agreement:
    """Over the sentences that both have accepted."""

    sentences: int = 0
    #: For each figure, the claims of both annotators, and those of them that the other makes too.
    shares: dict[str, Share] = field(default_factory=lambda: defaultdict(Share))
    has_features: bool = False
    differing: list[int] = field(default_factory=list)
    accepted_by_one: int = 0
    #: Those of them that the other has rejected.
    rejected: list[int] = field(default_factory=list)

    def add(self, one: AlignedTree, other: AlignedTree) -> None:
        ours = _claims(one)
        theirs = ours if other is one else _claims(other)
        common = set(ours[BRACKETS]).intersection(theirs[BRACKETS])
        ours[FUNCTIONS], theirs[FUNCTIONS] = _functions(one, common), _functions(other, common)
        for name in ours:
            self.shares[name].total += len(ours[name]) + len(theirs[name])
            self.shares[name].shared += 2 * (Counter(ours[name]) & Counter(theirs[name])).total()
        words = [*one.columns.values(), *other.columns.values()]
        self.has_features |= any(word["feats"] for word in words)

    @property
    def figures(self) -> dict[str, float]:
        """The figures of the layers that there are. Without UPOS, XPOS would repeat the tags."""
        identical = Share(self.sentences - len(self.differing), self.sentences)
        shares = {name: self.shares[name] for name in _ORDER} | {IDENTICAL: identical}
        if not shares[UPOS].total:
            del shares[XPOS]
        if not self.has_features:
            del shares[FEATURES]
        return {name: each.shared / each.total for name, each in shares.items() if each.total}


def agreement(one: Project, other: Project) -> Agreement:
    """Measure the agreement between two stores of one corpus."""
    total = Agreement()
    for number in range(len(one)):
        ours, theirs = one.accepted_tree(number), other.accepted_tree(number)
        if ours is None or theirs is None:
            if ours is not None or theirs is not None:
                total.accepted_by_one += 1
                if (one if ours is None else other).history(number).status == "rejected":
                    total.rejected.append(number)
            continue
        total.sentences += 1
        first = second = AlignedTree(ours, one.source(number))
        if essence(ours) != essence(theirs):
            total.differing.append(number)
            second = AlignedTree(theirs, other.source(number))
        total.add(first, second)
    return total
