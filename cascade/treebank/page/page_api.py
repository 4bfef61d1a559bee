"""What the page can ask of a treebank."""

import json
from collections.abc import Callable
from uuid import uuid4

from cascade.base.errors import CascadeError, shortened, unknown
from cascade.treebank.page.corrections import corrections_of
from cascade.treebank.page.discriminants import key_of
from cascade.treebank.page.fields import Fields, Json
from cascade.treebank.page.focus import Focus
from cascade.treebank.page.views import digest, in_view, view
from cascade.treebank.page.vocabulary import Vocabulary
from cascade.treebank.project.project import Project, Statuses
from cascade.treebank.review import finding
from cascade.treebank.review.adjudication import Adjudication
from cascade.treebank.review.variations import variations
from cascade.treebank.session.editor import Editor
from cascade.treebank.session.sentence_session import Discriminant, SentenceSession
from cascade.treebank.store.store import StaleError
from cascade.treebank.trees.repairs import Violation

#: So many places are listed for each way in which some words are annotated.
_PLACES = 5
_CHECKING_SECONDS, _READING_SECONDS = 0.1, 0.06


def _discriminant(sentence: SentenceSession, key: str) -> Discriminant:
    for each in [*(decided for decided, _ in sentence.decisions), *sentence.discriminants]:
        if key_of(each) == key:
            return each
    raise CascadeError("the remaining analyses do not differ in that")


def _accept(sentence: SentenceSession, fields: Fields) -> list[Violation]:
    sentence.best()  # the page has shown it
    force = bool(fields.optional_flag("force"))
    violations = sentence.accept(fields.optional_number("index"), force=force)
    return [] if force else violations


def _edit(sentence: SentenceSession, index: int | None, edit: Callable[[], None]) -> None:
    """Make a correction. If an analysis is named, it first becomes the tree to correct."""
    if index is None:
        edit()
        return
    sentence.repair(index, lambda _: None)
    try:
        edit()
    except CascadeError:
        sentence.undo()
        raise


def _settle(adjudication: Adjudication, number: int, choice: int) -> None:
    if not (questions := adjudication.questions(number)):
        raise CascadeError("there is no disagreement to settle here")
    adjudication.answer(number, questions[0], choice)


class PageApi:
    def __init__(
        self, project: Project, title: str, adjudication: Adjudication | None = None
    ) -> None:
        self._project, self._title = project, title
        self._adjudication = adjudication or Adjudication(project)
        self._lists_only_disputes = adjudication is not None
        # After a restart the same number may be another sentence, or have other analyses.
        self._run = uuid4().hex
        self._statuses = Statuses(project)
        self._vocabulary = Vocabulary(project)

    def corpus(self, _fields: Fields) -> Json:
        return {
            "run": self._run,
            "title": self._title,
            "texts": self._project.texts,
            "author": self._project.store.author,
            "hasRules": self._project.rules.path is not None,
            "isLearning": self._project.learner is not None,
            "disputed": self._adjudication.disputed() if self._lists_only_disputes else None,
        }

    def statuses(self, _fields: Fields) -> Json:
        self._statuses.check_for(_CHECKING_SECONDS)
        unchecked = len(self._statuses.unchecked)
        return {"run": self._run, "statuses": self._statuses.all, "unchecked": unchecked}

    def vocabulary(self, _fields: Fields) -> Json:
        self._vocabulary.read_for(_READING_SECONDS)
        names, unread = self._vocabulary.names(), len(self._vocabulary.unread)
        return self._restored({"names": names, "unread": unread})

    def progress(self, _fields: Fields) -> Json:
        return {"corrections": self._project.corrections_over_time()}

    def learner(self, _fields: Fields) -> Json:
        learner = self._project.learner
        return {"state": learner and learner.state}

    def filter(self, fields: Fields) -> Json:
        tests = map(fields.optional_text, finding.FILTERS)
        return {"sentences": finding.filtered(self._project, *tests)}

    def variations(self, _fields: Fields) -> Json:
        ways = [
            {"text": variation.describe(way), "count": len(places), "places": places[:_PLACES]}
            for variation in variations(self._project)
            for way, places in variation.ways.items()
        ]
        return self._restored({"ways": ways})

    def look(self, fields: Fields) -> Json:
        number = self._number(fields)
        if fields.optional_flag("isAnew"):
            self._project.refresh(number)
        focus = Focus.read(fields, self._project.has_arcs)
        return self._view(number, self._project[number], focus, [])

    def offers(self, fields: Fields) -> Json:
        sentence = self._project[self._number(fields)]
        document, _ = in_view(sentence, fields.optional_number("index"))
        return sentence.constraints.offers(document, fields.number("node"))

    def change(self, fields: Fields) -> Json:
        if fields.text("run") != self._run:
            raise StaleError("the server has been restarted")
        number, focus = self._number(fields), Focus.read(fields, self._project.has_arcs)
        sentence, joined = self._project[number], self._project.run_from(number)
        revision = sentence.history.revision
        if (fields.number("sentence"), fields.number("revision")) != (number, revision):
            raise StaleError("this sentence has been changed elsewhere")
        seen = fields.optional_text("digest")
        if seen and seen != digest(in_view(sentence, focus.analysis)[0].root):
            raise StaleError("a newer model has proposed another tree")
        phrases, words = Editor(sentence).phrases, len(sentence.words)
        objections = self._perform(number, sentence, fields)
        joined_now = self._project.run_from(number)
        is_outdated = sentence.history.revision != self._project.history(number).revision
        if joined_now != joined or is_outdated:
            sentence = self._project[number]
        touched = {*joined, *joined_now}
        for each in touched - {number}:
            self._statuses.check(each)
        # A whole analysis stays in view only if it was refused: else its number may be void.
        focus = focus if objections else focus._replace(analysis=None)
        shown = self._view(number, sentence, focus, objections)
        if len(sentence.words) == words:  # or else the phrases cannot be compared
            shown["changes"] = Editor(sentence).changes_since(phrases)._asdict()
        return shown | {"statuses": {each: self._statuses.all[each] for each in touched}}

    def _perform(self, number: int, sentence: SentenceSession, fields: Fields) -> list[Violation]:
        corrections = corrections_of(sentence, fields)
        others: dict[str, Callable[[], None]] = {
            "decide": lambda: sentence.decide(
                _discriminant(sentence, fields.text("key")), fields.optional_flag("answer")
            ),
            "undo": sentence.undo,
            "redo": sentence.redo,
            "skip": sentence.skip,
            "reject": sentence.reject,
            "note": lambda: sentence.set_note(fields.text("text")),
            "join-next": lambda: self._project.join_next(number),
            "propose": lambda: self._project.propose_anew(number),
            "settle": lambda: _settle(self._adjudication, number, fields.number("choice")),
        }
        if (action := fields.text("action")) == "accept":
            return _accept(sentence, fields)
        if action in corrections:
            _edit(sentence, fields.optional_number("index"), corrections[action])
        elif action in others:
            others[action]()
        else:
            known = ["accept", *corrections, *others]
            raise CascadeError(unknown("action", shortened(action), known))
        return []

    def _number(self, fields: Fields) -> int:
        """The number of the sentence asked for, or of the one to which it has been joined."""
        if (number := fields.number("sentence")) >= len(self._project):
            raise CascadeError(f"there is no sentence {number + 1:,}")
        while self._project.is_joined(number):
            number -= 1
        return number

    def _restored(self, answer: Json) -> Json:
        """The answer, with unresolved entities as the corpus writes them."""
        restored: Json = json.loads(self._project.restore(json.dumps(answer, ensure_ascii=False)))
        return restored

    def _view(
        self, number: int, sentence: SentenceSession, focus: Focus, objections: list[Violation]
    ) -> Json:
        self._statuses.check(number)
        self._vocabulary.follow(number)
        shown = view(sentence, focus, objections, self._vocabulary)
        dispute = self._adjudication.dispute(number)
        shown["annotators"] = [each._asdict() for each in dispute.annotators] if dispute else []
        shown["dispute"] = dispute._asdict() if dispute and dispute.left else None
        drawings: Json = {
            name: self._project.restore(shown.pop(name), "&amp;")
            for name in ("svg", "sideways")
            if name in shown
        }
        return {
            **self._restored(shown),
            **drawings,
            "run": self._run,
            "sentence": number,
            "revision": sentence.history.revision,
            "status": self._statuses.all[number],
            "authors": self._project.authors(number),
            "index": focus.analysis,
        }
