"""What a run gathers about a document, and who watches or guides it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Protocol, TypeAlias

from cascade.base.errors import Location, Problem
from cascade.document.editing.events import Observer
from cascade.document.nodes import Element, New

if TYPE_CHECKING:
    from cascade.document.editing.blackboard import Document
    from cascade.learning.forest import ModelForest
    from cascade.learning.trees import Ranked
    from cascade.parsing.forest import Forest, Span
    from cascade.parsing.trees import ParsedString

#: A step yields once for each alternative: true if it knows that no other follows.
Alternatives: TypeAlias = Iterator[bool | None]


class Guide(Protocol):
    """Spares the steps the alternatives that an annotator has ruled out."""

    def sift(self, document: "Document", alternatives: Alternatives) -> Alternatives:
        """The alternatives that may stand. They edit nothing until the first is asked for."""

    def parse(
        self,
        document: "Document",
        element: Element,
        items: Sequence[Element | str],
        key: Hashable,
        build: Callable[[], "Forest"],
        choices: Mapping["Span", Mapping[str, str]],
    ) -> tuple[int, Iterator["ParsedString"]]:
        """How many derivations of the items may stand, and which. Equal keys build alike.

        `choices` has the attributes that an ambiguous word gets when it is read as a symbol.
        """


class ModelGuide(Protocol):
    """Gives a model's trees that have what an annotator has said. It goes into excerpts too."""

    def within(self, element: Element) -> "ModelGuide":
        """The guide for an excerpt of this element."""

    def scores(self, key: Hashable, score: Callable[[], "ModelForest"]) -> "ModelForest":
        """Equal keys score alike."""

    def ranked(
        self, sentence: Element, forest: "ModelForest", kept: Sequence["Span"]
    ) -> Iterator["Ranked"]:
        """The trees to try, best first. They have the kept spans, unless those were corrected."""


class Journal:
    """Problems and rows come through the document, whose trail can withdraw them."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        #: The rows that reports have gathered, each with the number of its query.
        self.rows: list[tuple[int, str]] = []
        #: What queries count for their closing remarks, by query. It is never withdrawn.
        self.tally: dict[tuple[int, str], int] = {}
        self.checked = False
        #: A step that fails may say why here.
        self.why_failed = ""
        #: If wanted: for each new element, the rule that made it.
        self.origins: dict[Element, Location | None] | None = None
        self.observer: Observer | None = None
        self.guide: Guide | None = None
        self.model_guide: ModelGuide | None = None

    def note_origins(self, made: Iterable[tuple[Element, New]]) -> None:
        if self.origins is not None:
            self.origins.update((element, new.origin) for element, new in made if new.origin)

    def for_excerpt(self, original: Element, copy: Element) -> "Journal":
        """A journal for the copy of an element, with the same observer, tally and origins."""
        journal = Journal()
        journal.observer, journal.tally, journal.origins = self.observer, self.tally, self.origins
        if self.model_guide:
            journal.model_guide = self.model_guide.within(original)
        if self.origins is not None:
            pairs = zip(copy.iter("*"), original.iter("*"), strict=True)
            self.origins.update((new, self.origins.get(old)) for new, old in pairs)
        return journal
