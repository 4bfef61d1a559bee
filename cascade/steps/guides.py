"""The guide through which an annotator's statements reach the steps that offer choices."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence

if TYPE_CHECKING:
    from cascade.base.candidates import Candidates, Part
    from cascade.base.spans import Span
    from cascade.parsing.forest import Forest
    from cascade.parsing.trees import ParsedString

#: A step yields once for each alternative: true if it knows that no other follows.
Alternatives: TypeAlias = Iterator[bool | None]
C = TypeVar("C", bound="Candidates[Any]")
T = TypeVar("T")


class Guide(ABC):
    """Spares the steps what an annotator has ruled out. It is the extension of a journal."""

    @abstractmethod
    def for_excerpt(self, original: Element) -> "Guide":
        """Make the guide for a copy of this element."""

    @abstractmethod
    def sift(self, document: Document, alternatives: Alternatives) -> Alternatives:
        """Yield the alternatives that are not ruled out. Nothing is edited before the first."""

    @abstractmethod
    def candidates(self, key: Hashable, score: Callable[[], C]) -> C:
        """Return what `score` gives, calling it only once for each key."""

    @abstractmethod
    def ranked(
        self, sentence: Sentence, candidates: "Candidates[T]", given: Sequence["Part"]
    ) -> Iterator[T]:
        """List a model's trees to try, best first. They have the given parts, unless corrected."""

    @abstractmethod
    def derivations(
        self,
        document: Document,
        element: Element,
        items: Sequence[Element | str],
        key: Hashable,
        build: Callable[[], "Forest"],
        choices: Mapping["Span", Mapping[str, str]],
    ) -> tuple[int, Iterator["ParsedString"]] | None:
        """Count and list a grammar's derivations of the items; None if it has no say in them.

        Calls with equal keys must build equal forests. `choices` has the attributes that an
        ambiguous word gets when it is read as a symbol.
        """


def guide_of(document: Document) -> Guide | None:
    guide = document.journal.extension
    return guide if guide is not None and isinstance(guide, Guide) else None
