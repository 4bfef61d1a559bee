"""What is true of an analysis."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Element
from cascade.document.words.model import attributes_of, label_of
from cascade.workbench.places import Places


class Fact(NamedTuple):
    """There is an element with this label here; with `attribute`, one that has this value."""

    label: str
    start: int
    end: int
    attribute: str = ""
    value: str = ""


Decisions: TypeAlias = Mapping[Fact, bool]


class Layout(Places):
    """The places in a tree, and the facts about them."""

    def facts_of(self, element: Element) -> Iterator[Fact]:
        label, (start, end) = label_of(element), self.extents[element]
        yield Fact(label, start, end)
        for name, value in attributes_of(element).items():
            yield Fact(label, start, end, name, value)

    def facts(self) -> list[Fact]:
        """In document order."""
        return [fact for element in self.extents for fact in self.facts_of(element)]


def agrees(facts: frozenset[Fact], decisions: Decisions) -> bool:
    return all((fact in facts) == answer for fact, answer in decisions.items())


def contradicts(facts: frozenset[Fact], decisions: Decisions) -> bool:
    """Whether no more facts could make these agree with the decisions."""
    valued = {fact[:4] for fact in facts if fact.attribute}
    return any(
        fact not in facts and fact[:4] in valued if answer else fact in facts
        for fact, answer in decisions.items()
    )
