"""Finding the tests that a value passes, without trying each of them."""

from collections import defaultdict
from collections.abc import Callable

from cascade.patterns.model import (
    Description,
    FieldValue,
    OfType,
)
from cascade.patterns.uneven import UnevenText, ascii_is_even, is_uneven
from cascade.patterns.wildcards import Wildcard


class FieldIndex:
    """The tests on one field, findable from a value."""

    def __init__(self, normalize: Callable[[str], str]) -> None:
        self.normalize = normalize
        self._ascii_is_even = ascii_is_even(normalize)
        self.literals: dict[str, list[int]] = defaultdict(list)
        self.types: dict[str | None, list[int]] = defaultdict(list)
        self.by_prefix: dict[str, list[tuple[Wildcard, int]]] = defaultdict(list)
        self.longest_prefix = 0
        #: The lengths of the wildcards' prefixes, by their first character.
        self._lengths: dict[str, set[int]] = {}
        #: Those without a prefix that a text can fit, by its last character. "" is for any other.
        self._by_ending: dict[str, list[tuple[Wildcard, int]]] = {"": []}

    def add(self, description: Description, test: int) -> None:
        if isinstance(description, OfType):
            self.types[description.name].append(test)
        elif isinstance(description, Wildcard):
            wildcard = description.normalized(self.normalize)
            self.by_prefix[wildcard.prefix].append((wildcard, test))
            self.longest_prefix = max(self.longest_prefix, len(wildcard.prefix))
            if wildcard.prefix:
                self._lengths.setdefault(wildcard.prefix[0], set()).add(len(wildcard.prefix))
            elif ending := wildcard.suffix[-1:]:
                self._by_ending.setdefault(ending, [*self._by_ending[""]]).append((wildcard, test))
            else:
                for likely in self._by_ending.values():
                    likely.append((wildcard, test))
        else:
            for literal in (description,) if isinstance(description, str) else description:
                self.literals[self.normalize(literal)].append(test)

    def passed(self, value: str, type_of: Callable[[str], str | None]) -> list[int]:
        normal = self.normalize(value)
        found = [*self.literals.get(normal, ())]
        if self.types:
            found += self.types.get(type_of(value), ())
        if not self.by_prefix:
            return found
        likely = self._by_ending.get(normal[-1:]) or self._by_ending[""]
        for length in self._lengths.get(normal[:1], ()):
            if length <= len(normal) and (more := self.by_prefix.get(normal[:length])):
                likely = likely + more
        for wildcard, test in likely:
            if wildcard.longest_string in normal and wildcard.matches(normal):
                found.append(test)
        if not (self._ascii_is_even and value.isascii()) and is_uneven(value, self.normalize):
            written = UnevenText(value, self.normalize)
            for prefix in written.prefixes(self.longest_prefix):
                candidates = self.by_prefix.get(prefix, ())
                found += [test for wildcard, test in candidates if written.fits(wildcard)]
        return found


class Kinds:
    """The values of one field, sorted by the tests of all the steps that ask about it.

    Values that pass the same tests are of one kind, so each is tested once for all those steps.
    """

    def __init__(
        self, normalize: Callable[[str], str], type_of: Callable[[str], str | None]
    ) -> None:
        self._index, self._type_of = FieldIndex(normalize), type_of
        self._tests: dict[Description, int] = {}
        self._numbers: dict[frozenset[int], int] = {frozenset(): 0}
        #: For each kind, the numbers of the tests that it passes.
        self.passed: list[frozenset[int]] = [frozenset()]

    def add(self, description: Description) -> int:
        """The number of a test."""
        if description not in self._tests:
            self._tests[description] = len(self._tests)
            self._index.add(description, self._tests[description])

        return self._tests[description]

    def of(self, value: FieldValue) -> int:
        """Find the number of a value's kind."""
        if isinstance(value, str):
            found = self._index.passed(value, self._type_of)
        else:
            found = [n for text in value or () for n in self._index.passed(text, self._type_of)]
        if not found:
            return 0
        if (passed := frozenset(found)) not in self._numbers:
            self._numbers[passed] = len(self.passed)
            self.passed.append(passed)
        return self._numbers[passed]
