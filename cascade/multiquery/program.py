"""<multiquery> and <query>: from query files to a program for the interpreter."""

import re
from collections import ChainMap
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, Self, cast

from cascade import bundled
from cascade.base.errors import CascadeError, counted, log, unknown
from cascade.base.memory import building
from cascade.document.document import Document
from cascade.document.editing.events import Called, UnitBegun
from cascade.document.editing.journal import Tally
from cascade.document.names import Name, Names
from cascade.document.nodes import local_name, outermost
from cascade.files.reading import named_in, recording
from cascade.multiquery.backtracking import FELL_BACK, Patience
from cascade.multiquery.batching import Work
from cascade.multiquery.controls import CONTROLS, IfChanged, IfNotChanged, Jump, Label
from cascade.multiquery.interpreter import BACKTRACK, Control, Machine, Program
from cascade.query.declarations import Declared, Kinds, load, load_file, misplaced
from cascade.query.definitions import DefinitionFile
from cascade.query.source import ORDER_OF_ARGUMENTS, Loading, Source
from cascade.steps.base import Query, Step
from cascade.steps.registry import BUILT_IN_STEPS, STEPS

_NESTED_UNITS_AT_ONCE = 256


class Runnable(Declared):
    """What the root of a query file may be."""

    @classmethod
    def kinds(cls) -> Kinds:
        return ChainMap({"multiquery": MultiqueryElement, "query": Include}, cast(Any, STEPS))

    @classmethod
    def kinds_in(cls, source: Source) -> Kinds:
        """No plugin changes what a bundled query does."""
        if bundled.holds(source.file.path):
            return ChainMap(cast(Any, BUILT_IN_STEPS), cast(Any, cls.kinds()))
        return ChainMap(source.file.loading.own_steps, cast(Any, cls.kinds()))


class Entry(Runnable):
    """What may stand in a multiquery."""

    @classmethod
    def kinds(cls) -> Kinds:
        return ChainMap({kind.tag: kind for kind in CONTROLS}, cast(Any, Runnable.kinds()))


class NamedQuery:
    """A setting that names a query file, or else a bundled multiquery."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        known = bundled.multiqueries() if re.fullmatch(r"[\w-]+", text) else {}
        if text in known and not named_in(source.folder, text).is_file():
            return cls(known[text])
        try:
            return cls(source.path(text))
        except CascadeError as error:
            if known:
                error.message += f" (it is also an {unknown('bundled multiquery', text, known)})"
            raise


class Include(Query, tag="query"):
    """Runs the query in another file, or a bundled multiquery."""

    href: NamedQuery

    def prepare(self, source: Source) -> None:
        self.query = resolved(load_file(Runnable, self.href.path, source))


def resolved(entry: Declared) -> Step | Control:
    return entry.query if isinstance(entry, Include) else cast(Step | Control, entry)


def _in_flow(entries: Iterable[Step | Control]) -> list[Step | Control]:
    return [entry for entry in entries if not isinstance(entry, Step) or entry.is_in_flow]


def _watched(entries: list[Step | Control]) -> frozenset[int]:
    if not any(isinstance(entry, IfChanged | IfNotChanged) for entry in entries):
        return frozenset()
    return frozenset(
        at
        for at, (entry, after) in enumerate(pairwise(entries))
        if isinstance(after, CONTROLS) and (not isinstance(entry, Step) or entry.may_cancel_out)
    )


@dataclass(frozen=True)
class NestedUnitBegun(UnitBegun):
    document: Document
    #: The same for the units that one call of a multiquery works on.
    call: object


class MultiqueryElement(Query, tag="multiquery"):
    """Steps and controls, run in order. Nested, it is a subroutine with labels of its own."""

    unit: Names | None
    outside: Name | None
    #: What to do about text that is in no unit.
    rest: Literal["warn"] | None
    view: Literal["plain"] | None
    #: What the corpus must be like, in words.
    expects: str | None
    patience: int | None
    entries: list[Entry]

    def prepare(self, source: Source) -> None:
        if self.unit is not None and not self.unit:
            raise CascadeError("unit is empty; name an element, or several")
        if self.outside and not self.unit:
            raise CascadeError("outside says where units are not looked for, so it needs unit")
        if self.rest and not self.unit:
            raise CascadeError("rest is the text that is in no unit, so it needs unit")
        if self.view and self.unit != (Name("s"),):
            raise CascadeError('a view is that of one sentence, so it needs unit="s"')
        entries = _in_flow(map(resolved, self.entries))
        labels: dict[str, int] = {}
        for index, entry in enumerate(entries):
            if isinstance(entry, Label) and labels.setdefault(entry.name, index) != index:
                first = entries[labels[entry.name]].location
                raise CascadeError(
                    f"the label '{entry.name}' is already at {first}", entry.location
                )
        for entry in entries:
            if isinstance(entry, Jump) and entry.destination not in (*labels, BACKTRACK):
                message = unknown("label", entry.destination, [*labels, BACKTRACK])
                with source.file.loading.tolerating():
                    raise CascadeError(message, entry.location)
        places = [entry.location for entry in self.entries if _in_flow([resolved(entry)])]
        seconds = self.patience
        patience = None if seconds is None else Patience(seconds, self.location, self.number)
        inside = (*source.file.loading.queries[self.number :], *entries)
        self.needs_order = any(isinstance(each, Query) and each.needs_order for each in inside)
        self.program = Program(
            entries, labels, patience, _watched(entries), places, bool(self.view), self.needs_order
        )

    def steer(self, machine: Machine) -> Work | None:
        if machine.observer:
            machine.observer(Called(self.location, self.name))
        if self.unit is None:
            machine.call(self.program)
            return None
        return self._run_units(machine, self.unit)

    def _run_units(self, machine: Machine, names: Names) -> Work:
        document, before = machine.document, machine.baseline()
        outside = [self.outside.tag(document.namespace)] if self.outside else []
        tags = [document.dialect.unit_name(name).tag(document.namespace) for name in names]
        units = list(outermost(document.root, *tags, outside=outside))
        self.tally(document, "found" if units else "missed")
        size = 1 if machine.observer or self.needs_order else _NESTED_UNITS_AT_ONCE
        for at in range(0, len(units), size):
            elements, machines = units[at : at + size], []
            for element in elements:
                unit = document if element is document.root else document.excerpt(element)
                if machine.observer:
                    where, name = unit.locate(unit.root), local_name(element)
                    machine.observer(NestedUnitBegun(where, name, unit, units))
                machines.append(Machine(self.program, unit, machine))
            yield from machine.run_nested(machines)
            for element, nested in zip(elements, machines, strict=True):
                if nested.error:
                    raise nested.error
                if nested.document is not document:
                    document.adopt(element, nested.document)
        machine.changed = before.differs_from(document)

    def conclude(self, tally: Tally) -> None:
        if self.unit and tally["missed"] and not tally["found"]:
            log.warning("%s: this multiquery's unit matched no element", self.location)
        if places := tally[FELL_BACK]:
            log.warning(
                '%s: patience="%s" (seconds) ran out %s, first at %s, and the run went on at a'
                " <try>. With more time, or on a less busy machine, the result may differ",
                self.location,
                self.patience,
                counted(places.total(), "time"),
                next(iter(places)),
            )


class Loaded:
    """A query file, ready to run."""

    def __init__(self, source: Source) -> None:
        settings = {}
        if source.tag == "tokenizer":  # run by itself, it marks its tokens
            path, loading = source.file.path, source.file.loading
            source = Source.parse("<tokenize/>", path.with_name("<tokenize>"), loading)
            settings["tokenizer"] = f"./{path.name}"
        elif source.tag == DefinitionFile.tag:  # it can be checked, but has no steps to run
            load(source, DefinitionFile.kinds())
            source = Source.parse("<multiquery/>", source.file.path, source.file.loading)
        kinds = Runnable.kinds_in(source)
        if source.tag not in kinds:
            hint = misplaced(source.tag, kinds)
            raise CascadeError(f"{hint} ({ORDER_OF_ARGUMENTS})", source.location)
        with building(), recording(source.file.loading.files):
            self.query = query = resolved(load(source, kinds, **settings))
        self.location = query.location
        self.queries: list[Query] = source.file.loading.queries
        self.files = source.file.loading.files
        self.looks_upward = source.file.loading.looks_upward
        self.unit = self.outside = self.expects = None
        self.warns_of_rest = False
        if isinstance(query, MultiqueryElement):
            self.unit, self.outside, self.expects = query.unit, query.outside, query.expects
            self.warns_of_rest = query.rest == "warn"
            self.program = query.program
        else:
            self.program = Program(
                _in_flow([query]), {}, needs_order=any(q.needs_order for q in self.queries)
            )

    @classmethod
    def read(cls, path: Path, allows_exec: bool = False) -> "Loaded":
        return cls(Source.read(path, Loading(allows_exec)))
