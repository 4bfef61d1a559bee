"""Where a run's time goes."""

import time
from collections import Counter
from collections.abc import Iterator

from cascade.errors import Location

_Key = tuple[Location, str]


class Profile:
    def __init__(self) -> None:
        self._seconds, self._runs = Counter[_Key](), Counter[_Key]()
        self._rules: dict[_Key, Counter[Location]] = {}
        self._matched = Counter[Location]()
        self._since = time.perf_counter()

    def observe(self, event: str, location: Location, detail: str, subject: object = None) -> None:
        if event == "scan":
            return
        if event == "match":
            self._matched[location] += 1
            return
        now = time.perf_counter()
        if event in ("step", "fail", "jump", "no jump"):
            key = location, detail.partition(">")[0] + ">" if event == "step" else f"({event})"
            self._seconds[key] += now - self._since  # type: ignore[assignment]
            self._runs[key] += 1
            self._rules.setdefault(key, Counter()).update(self._matched)
            self._matched.clear()
        self._since = time.perf_counter()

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
