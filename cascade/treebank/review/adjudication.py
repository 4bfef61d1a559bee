"""Making one treebank of two annotators' stores, by asking only where they disagree."""

from typing import Literal, NamedTuple

from cascade.base.errors import CascadeError
from cascade.base.spans import Extent, cross
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.model import attributes_of
from cascade.document.words.places import extents_in
from cascade.treebank.project.project import Project
from cascade.treebank.review.agreement import AlignedTree, Node, are_identical
from cascade.treebank.review.finding import bracketing
from cascade.treebank.statements.facts import PlacedTree
from cascade.treebank.statements.repairs import set_attribute, written_name
from cascade.treebank.store.history import ACCEPT, ADOPT, REPAIR, not_undone
from cascade.treebank.store.store import Action

#: The kind of action that closes questions. Undoing it opens them again.
SETTLE = "settle"


class Question(NamedTuple):
    #: Which phrases lie over these words; which attributes this word has; or, where the words
    #: themselves differ, which tree to go on from.
    kind: Literal["phrases", "word", "tree"]
    extent: Extent
    #: What each annotator has there, outermost first.
    options: tuple[list[Node], list[Node]]


class Adjudication:
    """Settles two annotators' trees of one corpus in a third project, the only one written to."""

    def __init__(self, project: Project, one: Project, other: Project) -> None:
        self._project, self._annotators = project, (one, other)

    def _trees(self, number: int) -> list[Element]:
        """The annotators' accepted trees over the same words as the adjudicator's sentence."""
        run = self._project.run_from(number)
        annotators = (each for each in self._annotators if each.run_from(number) == run)
        trees = (each.accepted_tree(number) for each in annotators)
        return [tree for tree in trees if tree is not None]

    def begin(self) -> None:
        """Accepts the agreed trees. Elsewhere, the first annotator's is the one to correct."""
        project = self._project
        for number in range(len(project)):
            if project.history(number).revision or project.is_joined(number):
                continue
            while project.run_from(number).stop < min(
                r.run_from(number).stop for r in self._annotators
            ):
                project.join_next(number)
            if trees := self._trees(number):
                self._take(number, ADOPT, trees[0])
                is_sure = all(
                    (annotator.transplanted(number) or (None, False))[1]
                    for annotator in self._annotators
                )
                if len(trees) == 2 and are_identical(*trees) and is_sure:
                    self._take(number, ACCEPT, trees[0])

    def _take(self, number: int, kind: str, tree: Element) -> None:
        source = parsing.serialize(self._project.source(number))
        self._project.record(
            number, Action(kind, {"xml": parsing.serialize(tree), "source": source})
        )

    def disputed(self) -> list[int]:
        """The sentences that either annotator has accepted, and the adjudicator has not."""
        numbers = range(len(self._project))
        return [n for n in numbers if not self._project.history(n).accepted and self._trees(n)]

    def questions(self, number: int) -> list[Question]:
        """What is still to ask, the widest first."""
        trees = self._trees(number)
        if len(trees) < 2 or self._project.history(number).accepted:
            return []
        source = self._project.source(number)
        one, other = (AlignedTree(tree, source) for tree in trees)
        asked = [
            Question("phrases", at, (one.nodes(at), other.nodes(at)))
            for at in one.phrases.keys() | other.phrases.keys()
        ] + [
            Question("word", at, (one.word(at), other.word(at)))
            for at in one.words.keys() & other.words.keys()
        ]
        asked = [each for each in asked if each.options[0] != each.options[1]]
        asked.sort(key=lambda each: (each.extent.start - each.extent.end, each.extent, each.kind))
        if one.places.forms != other.places.forms or not (asked or are_identical(*trees)):
            asked.insert(0, Question("tree", Extent(*extents_in(source)[source]), ([], [])))
        settled = self._settled(number)
        return [each for each in asked if (each.kind, each.extent) not in settled]

    def _settled(self, number: int) -> set[tuple[str, Extent]]:
        settled: set[tuple[str, Extent]] = set()
        for action in not_undone(self._project.store.actions(self._project.keys[number])):
            if action.kind == SETTLE:
                closed = {(kind, Extent(*extent)) for kind, extent in action.details["questions"]}
                is_another_tree = any(kind == "tree" for kind, _ in closed)
                settled = closed if is_another_tree else settled | closed
        return settled

    def answer(self, number: int, question: Question, choice: int) -> None:
        """Settle a question as the first annotator did (`choice` 0), or as the second (1)."""
        if choice not in (0, 1) or question not in self.questions(number):
            raise CascadeError("that is not an open question; look at the sentence again")
        nodes, closed = question.options[choice], [question]
        if question.kind == "tree":
            self._take(number, REPAIR, self._trees(number)[choice])
        elif question.kind == "phrases":
            labels = [node.label for node in nodes]
            if labels != [node.label for node in self._aligned(number).nodes(question.extent)]:
                self._project[number].correct(*self.words(number, question.extent), labels)
            for depth, node in enumerate(nodes):
                self._set(number, self._aligned(number).phrases[question.extent][depth], node)
            if nodes:  # a phrase that was chosen rules out those that cross it
                others = self.questions(number)
                closed += [each for each in others if cross(each.extent, question.extent)]
        elif (word := self._aligned(number).words.get(question.extent)) is not None:
            self._set(number, word, nodes[0])
        keys = [(each.kind, each.extent) for each in closed]
        self._project.record(number, Action(SETTLE, {"questions": keys}))

    def _aligned(self, number: int) -> AlignedTree:
        return AlignedTree(self._project[number].view()[0].root, self._project.source(number))

    def authors(self, number: int) -> list[str]:
        return [", ".join(annotator.authors(number)) for annotator in self._annotators]

    def bracketings(self, number: int) -> list[str]:
        return [bracketing(tree, PlacedTree(tree)) for tree in self._trees(number)]

    def words(self, number: int, extent: Extent) -> tuple[int, int]:
        """Where a question's words are in the adjudicator's tree."""
        aligned = self._aligned(number)
        start, end = aligned.from_source.span(*extent) or extent
        return aligned.places.word_range(start, end)

    def _set(self, number: int, element: Element, node: Node) -> None:
        at = list(element.getroottree().iter("*")).index(element)
        present = attributes_of(element)
        for name in present | node.attributes:
            if present.get(name) != node.attributes.get(name):
                written = name if name in present else written_name(name)
                self._project[number].repair(
                    None, set_attribute, at, written, node.attributes.get(name)
                )
