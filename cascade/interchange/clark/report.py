"""What became of each item, and what was assumed on the way."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from cascade.base.errors import agreeing, counted
from cascade.interchange.clark.reading import Item, Unread

FILE = "REPORT.txt"


@dataclass
class Outcome:
    item: Item
    #: Where it was written, from the output folder.
    path: str | None = None
    #: Why it was left out or, if it was written, which of its steps were.
    faults: list[str] = field(default_factory=list)
    #: Whether it needs something that is not among the sources, however indirectly.
    lacks_parts: bool = False
    assumptions: set[str] = field(default_factory=set)

    @property
    def title(self) -> str:
        return f"{self.item.kind} “{self.item.name}”"


@dataclass
class Report:
    outcomes: list[Outcome]
    unread: list[Unread]
    skips_missing: bool

    def __post_init__(self) -> None:
        self.written = [each for each in self.outcomes if each.path]
        self.incomplete = [each for each in self.written if each.faults]
        self.left_out = [
            *(Unread(each.title, each.faults[0]) for each in self.outcomes if not each.path),
            *self.unread,
        ]
        self.assumptions: dict[str, list[str]] = {}
        for each in self.written:
            for assumption in each.assumptions:
                self.assumptions.setdefault(assumption, []).append(str(each.path))

    def summary(self) -> str:
        fate = "will not load until completed"
        if self.skips_missing:
            fate = f"{agreeing(len(self.incomplete), 'runs', 'run')} without some steps"
        incomplete = f", of which {len(self.incomplete):,} {fate}" if self.incomplete else ""
        return (
            f"Wrote {counted(len(self.written), 'file')}{incomplete}. "
            f"Left out {counted(len(self.left_out), 'item')}. "
            f"Made {counted(len(self.assumptions), 'assumption')}."
        )

    def lines(self) -> Iterator[str]:
        yield self.summary()
        yield from _section("Left out", {what: [why] for what, why in self.left_out})
        yield from _section("Incomplete", {str(o.path): o.faults for o in self.incomplete})
        yield from _section("Assumptions", dict(sorted(self.assumptions.items())))
        yield from _section("Written", {o.title: [str(o.path)] for o in self.written})


def _section(heading: str, entries: dict[str, list[str]]) -> Iterator[str]:
    if entries:
        yield from ("", heading, "=" * len(heading))
    for entry, details in entries.items():
        yield entry
        yield from ("    " + detail.replace("\n", "\n    ") for detail in dict.fromkeys(details))
