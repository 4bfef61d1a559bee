"""What the page can ask of a treebank."""

import json
from collections.abc import Callable
from uuid import uuid4

from cascade.errors import CascadeError, shortened, unknown
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.views import Focus, Json, key_of, view
from cascade.treebank.repairs import Violation
from cascade.treebank.sentence import Discriminant, Sentence
from cascade.treebank.statuses import Statuses
from cascade.treebank.store import StaleError
from cascade.treebank.treebank import Treebank

_CHECKING_SECONDS = 0.1


def _discriminant(sentence: Sentence, key: str) -> Discriminant:
    for each in [*(decided for decided, _ in sentence.decisions), *sentence.discriminants]:
        if key_of(each) == key:
            return each
    raise CascadeError("the remaining analyses do not differ in that")


def _perform(sentence: Sentence, fields: Fields) -> list[Violation]:
    number, text, index = fields.number, fields.text, fields.optional_number("index")
    if (action := text("action")) == "accept":
        force = bool(fields.optional_flag("force"))
        violations = sentence.accept(index, force=force)
        return [] if force else violations
    actions: dict[str, Callable[[], None]] = {
        "decide": lambda: sentence.decide(
            _discriminant(sentence, text("key")), fields.optional_flag("answer")
        ),
        "undo": sentence.undo,
        "skip": sentence.skip,
        "reject": sentence.reject,
        "note": lambda: setattr(sentence, "note", text("text")),
        "wrap": lambda: sentence.wrap(number("start"), number("end"), text("label"), index),
        "unwrap": lambda: sentence.unwrap(number("node"), index),
        "relabel": lambda: sentence.relabel(number("node"), text("label"), index),
        "set": lambda: sentence.set(
            number("node"), text("attribute"), fields.optional_text("value"), index
        ),
    }
    if action not in actions:
        raise CascadeError(unknown("action", shortened(action), ["accept", *actions]))
    actions[action]()
    return []


class Desk:
    def __init__(self, bank: Treebank, title: str) -> None:
        self._restore = bank._xml.restore
        self._bank, self._title = bank, title
        # After a restart the same number may be another sentence, or have other analyses.
        self._run = uuid4().hex
        self._statuses = Statuses(bank)

    def corpus(self, _fields: Fields) -> Json:
        return {"run": self._run, "title": self._title, "texts": self._bank.texts}

    def statuses(self, _fields: Fields) -> Json:
        self._statuses.check_for(_CHECKING_SECONDS)
        unchecked = len(self._statuses.unchecked)
        return {"run": self._run, "statuses": self._statuses.all, "unchecked": unchecked}

    def look(self, fields: Fields) -> Json:
        return self._view(*self._sentence(fields), Focus.read(fields), [])

    def offers(self, fields: Fields) -> Json:
        _, sentence = self._sentence(fields)
        return sentence.offers(fields.number("node"), fields.optional_number("index"))

    def change(self, fields: Fields) -> Json:
        if fields.text("run") != self._run:
            raise StaleError("the server has been restarted")
        (number, sentence), focus = self._sentence(fields), Focus.read(fields)
        if fields.number("revision") != sentence.revision:
            raise StaleError("this sentence has been changed elsewhere")
        objections = _perform(sentence, fields)
        # A whole analysis stays in view only if it was refused: else its number may be void.
        focus = focus if objections else focus._replace(analysis=None)
        return self._view(number, sentence, focus, objections)

    def _sentence(self, fields: Fields) -> tuple[int, Sentence]:
        if (number := fields.number("sentence")) >= len(self._bank):
            raise CascadeError(f"there is no sentence {number + 1:,}")
        return number, self._bank[number]

    def _view(
        self, number: int, sentence: Sentence, focus: Focus, objections: list[Violation]
    ) -> Json:
        self._statuses.check(number)
        shown, restore = view(sentence, focus, objections), self._restore
        svg = restore(shown.pop("svg"), "&amp;")  # unresolved entities are shown as written
        restored: Json = json.loads(restore(json.dumps(shown, ensure_ascii=False)))
        return restored | {
            "svg": svg,
            "run": self._run,
            "sentence": number,
            "revision": sentence.revision,
            "status": self._statuses.all[number],
            "index": focus.analysis,
        }
