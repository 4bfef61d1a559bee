"""Giving an annotator's statements to the steps that offer choices."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from copy import copy
from itertools import islice
from typing import Any, NamedTuple, cast

from cascade.base.candidates import Arc, Candidates, Part, standing_arcs
from cascade.base.spans import Extent, Span
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence
from cascade.parsing.forest import Forest
from cascade.parsing.trees import ParsedString
from cascade.steps.guides import Alternatives, C, Guide, T
from cascade.treebank.statements.phrases import decisions_in
from cascade.treebank.statements.statement import Statement
from cascade.treebank.trees.facts import PlacedTree, contradicts, facts_in, spoken_width

#: Later steps may veto so many trees before the sentence counts as having no analysis.
_MOST_TRIED = 200


class _Numbering:
    """Finds the words that a step sees by their characters, since it may see only an excerpt."""

    def __init__(self, source: PlacedTree, sentence: Sentence, offset: int) -> None:
        assert sentence.element is not None
        whole = _whole(sentence.element)
        self._source, self._starts, self._ends = source, dict[int, int](), dict[int, int]()
        at = offset + _start_of(sentence.element, whole)
        for number, word in enumerate(sentence.words):
            element = word.element if word.carrier is None else word.carrier
            if element is not None:  # a note may lie between two words
                at = max(at, offset + _start_of(element, whole))
            self._starts[at] = number
            at += spoken_width(word.form)
            self._ends[at] = number + 1

    def words(self, start: int, end: int) -> Extent | None:
        """Number the words between two places of the source, if both are edges of words."""
        first = self._starts.get(self._source.spoken(start))
        last = self._ends.get(self._source.spoken(end))
        return None if first is None or last is None or first >= last else Extent(first, last)


class _Ranked(NamedTuple):
    """What a step has had ranked."""

    candidates: Candidates[Any]
    numbering: _Numbering
    given: Sequence[Part]

    def part_for(self, statement: Statement) -> Part | None:
        part = statement.part(self.numbering.words)
        return part if isinstance(part, self.candidates.kinds) else None


class StatementGuide(Guide):
    """The guide for one run. It leaves a grammar's derivations to `derive`, which counts them."""

    def __init__(
        self,
        source: Element,
        statements: Sequence[Statement],
        scored: dict[Hashable, Candidates[Any]],
        derive: Callable[..., tuple[int, Iterator[ParsedString]]],
    ) -> None:
        self._source, self._statements, self._scored = PlacedTree(source), statements, scored
        self._decisions, self._derive = decisions_in(statements), derive
        #: Decisions count places in the whole unit, so only models are guided in an excerpt.
        self._is_of_excerpt, self._offset = False, 0
        self._ranked: list[_Ranked] = []

    @property
    def has_ranked(self) -> bool:
        """Whether a model has had its trees ranked."""
        return bool(self._ranked)

    def for_excerpt(self, original: Element) -> "StatementGuide":
        inner = copy(self)
        inner._is_of_excerpt = True
        inner._offset += _start_of(original, _whole(original))
        return inner

    def sift(self, document: Document, alternatives: Alternatives) -> Alternatives:
        if self._is_of_excerpt or not self._decisions:
            yield from alternatives
            return
        mark, before = document.mark(), facts_in(document.root)
        for is_last in alternatives:
            added = frozenset(facts_in(document.root)).difference(before)
            if contradicts(added, self._decisions):
                document.undo(mark)
            else:
                yield is_last

    def derivations(
        self,
        document: Document,
        element: Element,
        items: Sequence[Element | str],
        key: Hashable,
        build: Callable[[], Forest],
        choices: Mapping[Span, Mapping[str, str]],
    ) -> tuple[int, Iterator[ParsedString]] | None:
        if self._is_of_excerpt:
            return None
        return self._derive(document, element, items, key, build, choices)

    def candidates(self, key: Hashable, score: Callable[[], C]) -> C:
        if key not in self._scored:
            self._scored[key] = score()
        return cast(C, self._scored[key])

    def ranked(
        self, sentence: Sentence, candidates: Candidates[T], given: Sequence[Part]
    ) -> Iterator[T]:
        ranked = _Ranked(candidates, _Numbering(self._source, sentence, self._offset), given)
        self._ranked.append(ranked)
        required, forbidden = list[Part](), list[Part]()
        for statement in self._statements:
            if part := ranked.part_for(statement):
                (forbidden if statement.is_denial else required).append(part)
        return islice(
            candidates.narrowed(_laid_over(given, required), forbidden).ranked(), _MOST_TRIED
        )

    def likelihood(self, statement: Statement) -> float:
        """Say how sure a model is of what a statement claims; 1 if no model has chosen that."""
        for ranked in reversed(self._ranked):
            if part := ranked.part_for(statement):
                return 1.0 if part in ranked.given else ranked.candidates.likelihood(part)
        return 1.0


def _laid_over(given: Sequence[Part], stated: Sequence[Part]) -> list[Part]:
    """Unite the parts, leaving out the given arcs that the stated ones overrule."""
    arcs = ([part for part in parts if isinstance(part, Arc)] for parts in (given, stated))
    return [*(p for p in (*given, *stated) if not isinstance(p, Arc)), *standing_arcs(*arcs)]


def _start_of(element: Element, whole: PlacedTree) -> int:
    """Count the characters of the words before an element."""
    return whole.spoken(whole.extents[element][0])


def _whole(element: Element) -> PlacedTree:
    """Place the whole tree that an element is in. A view's is not the one that lxml would give."""
    return PlacedTree([element, *element.iterancestors()][-1])
