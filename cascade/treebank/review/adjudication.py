"""Settling the sentences that are in dispute in a store, by asking only where people disagree."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any, NamedTuple

from cascade.base.errors import CascadeError
from cascade.base.spans import cross
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.treebank.project.joining import Joins
from cascade.treebank.project.project import Project
from cascade.treebank.review import answers
from cascade.treebank.review.aligned import AlignedTree
from cascade.treebank.review.questions import Option, Question, Questions, Version, question_key
from cascade.treebank.store.history import JOIN, SETTLE, Action
from cascade.treebank.store.lines import Line
from cascade.treebank.store.transplanting import transplant
from cascade.treebank.store.work import Work
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.repairs import written_name


class Annotator(NamedTuple):
    name: str
    status: str
    note: str


class Dispute(NamedTuple):
    """A disputed sentence's next question, as plain data."""

    #: All who have worked on the sentence, whether or not they have a part in the dispute.
    annotators: list[Annotator]
    #: How many questions are open. With none, the tree in view only waits to be accepted.
    left: int = 0
    kind: str = ""
    #: The words that the question is about, as a slice of the adjudicator's.
    span: tuple[int, int] | None = None
    #: What is asked about them, such as "head" or "lemma".
    subject: str = ""
    #: There are two or more, and no two read the same.
    options: Sequence[str] = ()
    #: For each option, the names of those who chose it.
    authors: Sequence[str] = ()


def _annotator(line: Line) -> Annotator:
    """Describe a line. It is named for whoever gave its verdict, or else for all its authors."""
    name = line.verdict.author if line.verdict else ", ".join(line.authors)
    return Annotator(name, line.history.status, line.history.note)


class Adjudication:
    """Settles the disputes in a project's store. Any annotators' projects are only read."""

    def __init__(self, project: Project, *annotators: Project) -> None:
        self._project, self._annotators = project, annotators

    def begin(self) -> None:
        """Merge the annotators' work, and put in dispute the trees that only one has accepted."""
        project = self._project
        project.store.merge([annotator.store for annotator in self._annotators])
        project.joins = Joins(project)
        accepted = [
            {n for n, key in enumerate(annotator.keys) if annotator.store.history(key).accepted}
            for annotator in self._annotators
        ]
        alone = set[int]().union(*accepted) - set.intersection(*accepted or [set()])
        project.store.put_in_dispute(project.keys[n] for n in sorted(alone) if self._is_unseen(n))

    def _is_unseen(self, number: int) -> bool:
        """Whether a sentence has one verdict, which no adjudicator has given or is looking at."""
        work = self._work(number)
        if work.is_disputed or len(work.verdicts) != 1 or self._project.is_joined(number):
            return False
        line = work.verdicts[0]
        return bool(line.verdict and line.verdict.is_merged) and not line.is_adjudicated

    def _work(self, number: int) -> Work:
        return self._project.store.work(self._project.keys[number])

    def disputed(self) -> list[int]:
        numbers = range(len(self._project))
        return [n for n in numbers if self._work(n).is_disputed and not self._project.is_joined(n)]

    def dispute(self, number: int) -> Dispute | None:
        """Give what to ask next about a sentence, unless it is not in dispute."""
        work = self._work(number)
        if not work.is_disputed:
            return None
        others = (line for line in work.lines if line.history.status != "disputed")
        annotators = list(map(_annotator, others))
        if work.apart:
            name, status, note = _annotator(work.apart)
            annotators.append(Annotator(name, f"{status} the next sentence by itself", note))
        if not (questions := self.questions(number)):
            return Dispute(annotators)
        kind, span, subject, options, _ = questions[0]
        names = [dict.fromkeys(filter(None, (v.name for v in each.versions))) for each in options]
        texts, authors = [each.text for each in options], list(map(", ".join, names))
        return Dispute(
            annotators, len(questions), kind, span, written_name(subject), texts, authors
        )

    def questions(self, number: int) -> list[Question]:
        """List what can be asked now. Answers about the whole sentence may bring further ones."""
        work = self._work(number)
        if not work.is_disputed:
            return []
        versions, settled = self._versions(number, work), set[str]()
        for action in work.current.done:
            if action.kind == SETTLE:
                details = action.details
                settled = settled.union(details["questions"]).difference(details.get("reopens", ()))
                versions = [each for each in versions if each.id not in details.get("drops", ())]
        size = max(version.size for version in versions)
        units = self._project.corpus.units[number : number + size]
        following = [PlacedTree(OpenUnit(unit).document.root).forms for unit in units]
        tree = AlignedTree(self._project[number].tree, self._project.source(number))
        for stage in Questions(tree, versions, following).in_stages():
            if questions := [question for question in stage if question.key not in settled]:
                return questions
        return []

    def _versions(self, number: int, work: Work) -> list[Version]:
        project, versions = self._project, []
        start = project.corpus.units[number].start
        for line in work.verdicts:
            size, source = 1 + len(work.joined_by(line)), project.source(number)
            assert line.verdict
            saved = line.history.accepted
            old = parsing.parse(saved.source if saved else line.verdict.source, start)
            if size != len(project.run_from(number)):
                source = old
            tree = transplant(parsing.parse(saved.xml, start), old, source)[0] if saved else source
            aligned = AlignedTree(tree, source)
            versions.append(Version(line.verdict.id, *_annotator(line), size, aligned))
        if work.apart:
            source = OpenUnit(project.corpus.units[number]).document.root
            name = _annotator(work.apart).name
            versions.append(Version("apart", name, "new", "", 1, AlignedTree(source, source)))
        return versions

    def answer(self, number: int, question: Question, choice: int) -> None:
        """Settle a question by the option with this number. One undo takes that back."""
        questions = self.questions(number)
        asked = next((each for each in questions if each.key == question.key), None)
        if asked is None or not 0 <= choice < len(asked.options):
            raise CascadeError("that is not an open question; look at the sentence again")
        option = asked.options[choice]
        if asked.kind == "verdict" and option.value:
            self._project[number].reject()
            return
        details: dict[str, Any] = {"questions": [asked.key]}
        if asked.kind in ("verdict", "sentences", "words", "tree"):
            tree = self._take_whole(number, option)
            if asked.kind != "words":  # other words still leave much to compare
                others = (each for each in asked.options if each is not option)
                details["drops"] = [version.id for each in others for version in each.versions]
        else:
            document = self._project.proposals(number).document(
                deepcopy(self._project[number].tree)
            )
            details["reopens"] = self._take_part(number, document, asked, option)
            tree = document.root
        if asked.kind == "phrases" and option.value:  # a phrase rules out those that cross it
            crossing = (q for q in questions if q.kind == "phrases" and cross(q.span, asked.span))
            details["questions"] += [each.key for each in crossing]
        if tree is not None:
            details["xml"], details["source"] = map(
                parsing.serialize, (tree, self._project.source(number))
            )
        self._project.record(number, Action(SETTLE, details))

    def _take_whole(self, number: int, option: Option) -> Element | None:
        """Join the sentences that an option's version does, and give its tree if it has one."""
        project = self._project
        version = min(option.versions, key=lambda each: each.size)
        while len(project.run_from(number)) > version.size:
            if self._work(number).current.done[-1].kind != JOIN:
                raise CascadeError("the next sentence has been joined to this one; undo that first")
            project[number].undo()
        while len(project.run_from(number)) < version.size:
            project.join_next(number)
        version = next(v for v in self._versions(number, self._work(number)) if v.id == version.id)
        return version.tree.placed.root if version.status == "accepted" else None

    def _take_part(
        self, number: int, document: Document, question: Question, option: Option
    ) -> list[str]:
        """Edit the tree as the option says, and list the questions whose answers that upsets."""
        source, other = self._project.source(number), option.versions[0].tree
        tree, word = AlignedTree(document.root, source), question.span.start
        if question.kind == "arc":
            upset = answers.take_arc(document, tree, other, word)
            return [question_key("arc", *tree.word_places[each]) for each in upset]
        if question.kind == "phrases":
            answers.set_phrases(document, tree, question.span, option.value)
            answers.follow_with_empty_elements(document, AlignedTree(document.root, source), other)
        elif question.kind == "empty":
            word += question.key == question_key("empty", "end")
            insertions = answers.insertions_in(tree, other).get(word, [])
            answers.set_empty_elements(document, tree, word, insertions)
        elif question.key == question_key("value", "sentence", question.subject):
            document.set_attribute(document.root, question.subject, option.value)
        else:
            answers.set_value(document, tree, word, question.subject, option.value)
        return []
