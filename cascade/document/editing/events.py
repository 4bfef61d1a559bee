"""What an observer is told of a run. An event's text is its line in a trace."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from cascade.base.errors import Location, counted, on_one_line


@dataclass(frozen=True)
class Event:
    #: What a trace calls it.
    kind: ClassVar[str]
    location: Location

    def detail(self) -> str:
        return ""

    def __str__(self) -> str:
        return f"{self.location}: {self.kind}: {self.detail()}"


Observer: TypeAlias = Callable[[Event], None]


class Scanned(Event):
    """A step is about to apply what it has found. Its own subclass says what that is."""

    kind = "scan"


@dataclass(frozen=True)
class Matched(Event):
    """The rule at the location fired."""

    kind = "match"
    stretch: str

    def detail(self) -> str:
        return self.stretch


@dataclass(frozen=True)
class UnitBegun(Event):
    kind = "unit"
    tag: str

    def detail(self) -> str:
        return f"<{self.tag}>"


@dataclass(frozen=True)
class Translated(Event):
    """A sentence was replaced by its plain view, or the view by the sentence. No step did that."""

    kind = "view"
    is_plain: bool

    def detail(self) -> str:
        return "plain" if self.is_plain else "back in its dialect"


@dataclass(frozen=True)
class Called(Event):
    kind = "call"
    name: str | None

    def detail(self) -> str:
        return f"<multiquery> {self.name or ''}".strip()


@dataclass(frozen=True)
class Stepped(Event):
    """A step gave one of its alternatives."""

    kind = "step"
    tag: str
    name: str | None
    changes: int
    #: Whether nothing is left to run, so that the document holds an analysis.
    is_final: bool

    @property
    def step(self) -> str:
        return f'<{self.tag} name="{self.name}">' if self.name else f"<{self.tag}>"

    def detail(self) -> str:
        return f"{self.step} {counted(self.changes, 'change')}"


@dataclass(frozen=True)
class Failed(Event):
    kind = "fail"
    why: str

    def detail(self) -> str:
        return on_one_line(self.why)


@dataclass(frozen=True)
class Jumped(Event):
    kind = "jump"
    label: str

    def detail(self) -> str:
        return f"to {self.label}"


@dataclass(frozen=True)
class NotJumped(Event):
    kind = "no jump"
    tag: str

    def detail(self) -> str:
        return f"<{self.tag}> does not hold"


@dataclass(frozen=True)
class ChoiceMade(Event):
    kind = "choice"
    number: int

    def detail(self) -> str:
        return f"choice point {self.number}"


@dataclass(frozen=True)
class ChoicesCut(Event):
    kind = "cut"
    count: int

    def detail(self) -> str:
        return counted(self.count, "choice point")


@dataclass(frozen=True)
class Withdrawn(Event):
    kind = "withdraw"
    changes: int
    choice: int

    def detail(self) -> str:
        return f"{counted(self.changes, 'change')}, to choice point {self.choice}"
