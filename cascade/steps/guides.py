"""The guides through which an annotator's statements reach the steps that offer choices."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence

if TYPE_CHECKING:
    from cascade.base.spans import Span
    from cascade.learning.phrases.forest import ModelForest
    from cascade.learning.phrases.trees import Ranked
    from cascade.parsing.forest import Forest
    from cascade.parsing.trees import ParsedString

#: A step yields once for each alternative: true if it knows that no other follows.
Alternatives: TypeAlias = Iterator[bool | None]


class Guide(Protocol):
    """Spares the steps the alternatives that an annotator has ruled out."""

    def sift(self, document: Document, alternatives: Alternatives) -> Alternatives:
        """Yield the alternatives that are not ruled out. Nothing is edited before the first."""

    def parse(
        self,
        document: Document,
        element: Element,
        items: Sequence[Element | str],
        key: Hashable,
        build: Callable[[], "Forest"],
        choices: Mapping["Span", Mapping[str, str]],
    ) -> tuple[int, Iterator["ParsedString"]]:
        """Count and list the derivations of the items that are not ruled out.

        Calls with equal keys must build equal forests. `choices` has the attributes that an
        ambiguous word gets when it is read as a symbol.
        """


class ModelGuide(Protocol):
    """Restricts a model's trees to those that have what an annotator has said."""

    def within(self, element: Element) -> "ModelGuide":
        """Make the guide for an excerpt of this element."""

    def scores(self, key: Hashable, score: Callable[[], "ModelForest"]) -> "ModelForest":
        """Return what `score` gives, calling it only once for each key."""

    def ranked(
        self, sentence: Sentence, forest: "ModelForest", kept: Sequence["Span"]
    ) -> Iterator["Ranked"]:
        """List the trees to try, best first. They have the kept spans, unless corrected."""


class Guides(NamedTuple):
    """The guides of one document, as the attachment of its journal."""

    guide: Guide | None
    model_guide: ModelGuide

    def for_excerpt(self, original: Element) -> "Guides":
        """Keep only the model's guide, since the other counts places in the whole unit."""
        return Guides(None, self.model_guide.within(original))


def guide_of(document: Document) -> Guide | None:
    guides = document.journal.attachment
    return guides.guide if isinstance(guides, Guides) else None


def model_guide_of(document: Document) -> ModelGuide | None:
    guides = document.journal.attachment
    return guides.model_guide if isinstance(guides, Guides) else None
