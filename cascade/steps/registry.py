"""The steps by name. Each is imported when a query first uses it."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from cascade.steps.base import Step

_BUILT_IN = {
    "grammar": "grammar:Grammar",
    "constraint": "constraint:Constraint",
    "pnep": "pnep:Pnep",
    "partial-parse": "partial_parse:PartialParse",
    "boundaries": "boundaries:Boundaries",
    "set": "edits:Set",
    "rename": "edits:Rename",
    "remove": "edits:Remove",
    "insert": "edits:Insert",
    "tokenize": "tokenize:Tokenize",
    "lookup": "lookup:Lookup",
}


class _Steps(Mapping[str, type[Step]]):
    def __getitem__(self, tag: str) -> type[Step]:
        module, _, name = _BUILT_IN[tag].partition(":")
        step: type[Step] = getattr(import_module(f"cascade.steps.{module}"), name)
        return step

    def __iter__(self) -> Iterator[str]:
        return iter(_BUILT_IN)

    def __len__(self) -> int:
        return len(_BUILT_IN)


STEPS = _Steps()
