"""A network of evolutionary processors, after Castellanos et al. (2003)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from cascade.base.errors import UnitError, counted
from cascade.nep.filters import OPEN, Filter
from cascade.nep.rules import Rule, String, evolve

#: The symbols that one configuration may hold.
DEFAULT_BUDGET = 10_000_000
MAX_STEPS = 100_000
#: The strings in each processor that has any.
Configuration: TypeAlias = dict[int, set[String]]


@dataclass(frozen=True)
class Processor:
    name: str = ""
    rules: Sequence[Rule] = ()
    initial: frozenset[String] = frozenset()
    input: Filter = OPEN
    output: Filter = OPEN


@dataclass(frozen=True)
class Stopping:
    """Any one condition stops the network. It always stops when its configurations repeat."""

    max_steps: int | None = None
    non_empty: tuple[int, ...] = ()
    disappeared: frozenset[String] = frozenset()

    def reason(self, steps: int, configuration: Configuration) -> str | None:
        for number in self.non_empty:
            if number in configuration:
                return f"a string is in processor {number}"
        if self.disappeared and all(map(self.disappeared.isdisjoint, configuration.values())):
            return "the watched strings have disappeared"
        if self.max_steps is not None and steps >= self.max_steps:
            return "the step limit is reached"
        return None


class Moment(NamedTuple):
    steps: int
    configuration: Configuration
    #: Why the network stops here, if it does.
    reason: str | None

    @property
    def kind(self) -> str:
        return "initial" if not self.steps else "evolution" if self.steps % 2 else "communication"


class Network:
    def __init__(
        self, processors: Sequence[Processor], edges: Iterable[tuple[int, int]], stopping: Stopping
    ) -> None:
        self.processors, self.edges, self.stopping = processors, list(edges), stopping
        self._neighbours: dict[int, dict[str | None, list[int]]] = defaultdict(dict)
        for a, b in self.edges:
            for sender, receiver in ((a, b), (b, a)):
                needs = processors[receiver].input.needs
                self._neighbours[sender].setdefault(needs, []).append(receiver)

    def run(self, budget: int = DEFAULT_BUDGET) -> Iterator[Moment]:
        """Each configuration, as evolution and communication take turns."""
        now = {at: set(p.initial) for at, p in enumerate(self.processors) if p.initial}
        history: list[Configuration] = []
        steps = handled = 0
        while True:
            reason = self.stopping.reason(steps, now)
            if not reason and history[-2:-1] == [now]:
                reason = "the configuration repeats"
            yield Moment(steps, now, reason)
            if reason:
                return
            history, steps = [*history[-1:], now], steps + 1
            now = self._evolve(now, budget, steps) if steps % 2 else self._communicate(now)
            handled += sum(sum(map(len, strings)) for strings in now.values())
            if handled > 100 * budget or steps > max(MAX_STEPS, self.stopping.max_steps or 0):
                raise over_budget(budget, f"it has not stopped after {counted(steps, 'step')}")

    def result(self, budget: int = DEFAULT_BUDGET) -> Moment:
        for moment in self.run(budget):
            last = moment
        return last

    def _evolve(self, configuration: Configuration, budget: int, steps: int) -> Configuration:
        evolved: Configuration = {}
        size = 0
        for number, strings in configuration.items():
            results = evolved[number] = set()
            for string in evolve(self.processors[number].rules, strings):
                if string not in results:
                    results.add(string)
                    size += len(string) + 1
                    if size > budget:
                        raise over_budget(budget, f"its strings are too many at step {steps:,}")
        return evolved

    def _communicate(self, configuration: Configuration) -> Configuration:
        """A string that passes the output filter leaves, and is lost if no neighbour takes it."""
        after: Configuration = defaultdict(set)
        for number, strings in configuration.items():
            leaves, neighbours = self.processors[number].output.passes, self._neighbours[number]
            anyone = neighbours.get(None, [])
            some_need_a_symbol = len(neighbours) > bool(anyone)
            for string in strings:
                if not leaves(string):
                    after[number].add(string)
                    continue
                asked = anyone
                if some_need_a_symbol:
                    asked = anyone + [
                        n for key in neighbours.keys() & string for n in neighbours[key]
                    ]
                for neighbour in asked:
                    if self.processors[neighbour].input.passes(string):
                        after[neighbour].add(string)
        return dict(after)


def over_budget(budget: int, how: str) -> UnitError:
    return UnitError(f"the network outgrew its budget of {counted(budget, 'symbol')}: {how}")
