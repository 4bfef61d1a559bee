"""What lets a string into or out of a processor."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from cascade.base.errors import UnitError
from cascade.nep.rules import String

SEPARATOR = "_"
_SECONDS_FOR_ONE_STRING = 5


class Filter:
    def passes(self, string: String) -> bool:
        return True

    @property
    def needs(self) -> str | None:
        """A symbol without which no string passes. It spares asking every neighbour."""
        return None


OPEN = Filter()


@dataclass(frozen=True)
class Contexts(Filter):
    """Permitting and forbidding contexts, in the four types of Martín-Vide et al. (2003)."""

    type: int
    permitting: frozenset[str] = frozenset()
    forbidding: frozenset[str] = frozenset()

    def passes(self, string: String) -> bool:
        present, permitting, forbidding = set(string), self.permitting, self.forbidding
        if self.type == 3:
            return permitting <= present and not (forbidding and forbidding <= present)
        if not forbidding.isdisjoint(present):
            return False
        if self.type == 1:
            return permitting <= present
        if self.type == 2:
            return present <= permitting
        return not permitting or not permitting.isdisjoint(present)

    @property
    def needs(self) -> str | None:
        return min(self.permitting, default=None) if self.type in (1, 3) else None


@dataclass(frozen=True)
class Members(Filter):
    strings: frozenset[String]

    def passes(self, string: String) -> bool:
        return string in self.strings


@dataclass(frozen=True)
class Regular(Filter):
    """jNEP matches the symbols run together. An expression with _ in it sees one after each."""

    expression: str
    needed: str | None = None

    @cached_property
    def compiled(self) -> Any:
        import regex

        return regex.compile(self.expression)

    def passes(self, string: String) -> bool:
        separator = SEPARATOR if SEPARATOR in self.expression else ""
        text = separator.join((*string, ""))
        try:
            return bool(self.compiled.fullmatch(text, timeout=_SECONDS_FOR_ONE_STRING))
        except TimeoutError:
            raise UnitError(f"the filter '{self.expression[:60]}' takes too long") from None

    @property
    def needs(self) -> str | None:
        return self.needed
