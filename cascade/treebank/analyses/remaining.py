"""What remains of a sentence's analyses: how many, what they share, and where they differ."""

from collections import Counter
from copy import deepcopy
from functools import cached_property
from typing import Literal

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.places import extents_in
from cascade.steps.editing.edits import remove
from cascade.treebank.analyses.search import Search
from cascade.treebank.trees.facts import Fact, facts_in, facts_of

Bound = Literal["exactly", "at most", "at least"]


class Remaining:
    def __init__(self, search: Search, source: Element) -> None:
        self._search, self._source = search, source
        summaries = search.summaries
        #: Whether `listed` holds every analysis.
        self.is_listed = search.is_complete and not summaries
        self.listed = search.found
        #: Whether a model parsed it, whose trees are every tree, and are not counted.
        self.is_modelled = search.guide.has_ranked
        self.is_ranked = self.is_modelled or search.is_weighted
        #: Whether nothing offered a choice, as when there are only chunks.
        self.is_shallow = not (search.parses or search.choosers or self.is_modelled)
        #: What the weights are shares of.
        self.total = len(search.found) + sum(summary.size for summary in summaries)
        self.weights = Counter[Fact]()
        for summary in summaries:
            self.weights.update(summary.fact_counts)
        for analysis in search.found:
            self.weights.update(set(facts_in(analysis.root)))
        self.bound: Bound = "exactly"
        self.count = self.total
        if summaries and search.is_complete and search.parses == len(search.choosers) == 1:
            self.bound = "exactly" if summaries[0].is_final else "at most"
        elif not self.is_listed:
            self.bound, self.count = "at least", len(search.found) + len(search.examples)

    @cached_property
    def discriminants(self) -> list[Fact]:
        """The facts in which the analyses differ. Those nearest to halving them come first."""
        weights, total, summaries = self.weights, self.total, self._search.summaries
        likely = summaries[0].likelihoods if len(summaries) == 1 else {}
        return sorted(
            (fact for fact, weight in weights.items() if weight < total),
            key=lambda fact: (
                abs(likely.get(fact, weights[fact] / total) - 0.5),
                fact.start - fact.end,
                fact,
            ),
        )

    @property
    def remarks(self) -> list[str]:
        search = self._search
        remarks = [
            f"The <cut> at {cut} discards the other derivations." for cut in sorted(search.cuts)
        ]
        if self.is_modelled and self.count:
            remarks.append("A model ranks every tree. This is the best one; correct what is wrong.")
        elif self.is_shallow and self.count == 1:
            remarks.append("No step offers a choice, so this tree may be partial.")
        elif self.bound == "at most":
            remarks.append("This counts derivations; later steps may reject some of them.")
        elif self.bound == "at least":
            remarks.append("There are too many to list. Each decision starts a fresh search.")
        elif not self.count and search.failure:
            remarks.append(search.failure)
        return remarks

    @cached_property
    def intersection(self) -> Element:
        """One analysis, less all that another lacks."""
        search = self._search
        trees = [analysis.root for analysis in search.found[:1] + search.examples[:1]]
        root = deepcopy([*trees, *(summary.start for summary in search.summaries), self._source][0])
        if not self.total:
            return root
        document, doubtful = Document(root, Location("")), []
        for element, extent in extents_in(root).items():
            there, *values = facts_of(element, extent)
            if element is not root and self.weights[there] < self.total:
                doubtful.append(element)
            for fact in values:
                if self.weights[fact] < self.total:
                    document.set_attribute(element, fact.attribute, None)
        remove(document, list(doubtful), keep_content=True)
        return root
