"""Where a run's time goes."""

import time
from collections import Counter
from collections.abc import Iterator

from cascade.base.errors import Location
from cascade.document.editing.events import (
    Event,
    Failed,
    Jumped,
    Matched,
    NotJumped,
    Scanned,
    Stepped,
)

_Key = tuple[Location, str]


class Profile:
    def __init__(self) -> None:
        self._seconds, self._runs = Counter[_Key](), Counter[_Key]()
        self._rules: dict[_Key, Counter[Location]] = {}
        self._matched = Counter[Location]()
        self._since = time.perf_counter()

    def observe(self, event: Event) -> None:
        match event:
            case Scanned():
                return
            case Matched():
                self._matched[event.location] += 1
                return
            case Stepped():
                self._charge((event.location, event.step))
            case Failed() | Jumped() | NotJumped():
                self._charge((event.location, f"({event.kind})"))
        self._since = time.perf_counter()

    def _charge(self, key: _Key) -> None:
        """Put the time and the matches since the last event down to one entry."""
        self._seconds[key] += time.perf_counter() - self._since  # type: ignore[assignment]
        self._runs[key] += 1
        self._rules.setdefault(key, Counter()).update(self._matched)
        self._matched.clear()

    def add(self, other: "Profile") -> None:
        self._seconds.update(other._seconds)
        self._runs.update(other._runs)
        for key, matches in other._rules.items():
            self._rules.setdefault(key, Counter()).update(matches)

    def fired(self) -> set[Location]:
        return {rule for matches in self._rules.values() for rule in matches}

    def lines(self) -> Iterator[str]:
        """The slowest step first, each with the rules that matched in it."""
        total = self._seconds.total() or 1
        yield f"{'seconds':>8} {'share':>6} {'runs':>10} {'matches':>10}  step, and its rules"
        for key, seconds in self._seconds.most_common():
            rules = self._rules[key]
            counts = f"{self._runs[key]:10,} {f'{rules.total():,}' if rules else '':>10}"
            yield f"{seconds:8.3f} {seconds / total:6.1%} {counts}  {key[0]}: {key[1]}"
            for rule, matches in rules.most_common():
                yield f"{matches:37,}    {rule}"
