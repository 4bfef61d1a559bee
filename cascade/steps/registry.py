"""The steps by name. Each is imported when a query first uses it."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from typing import Any

from cascade.base.errors import CascadeError
from cascade.steps.base import Step
from cascade.steps.external.plugin import Plugin

_BUILT_IN = {
    "grammar": "phrases.grammar:Grammar",
    "constraint": "checking.constraint:Constraint",
    "pnep": "phrases.pnep:Pnep",
    "tag": "words.tag:Tag",
    "attach": "words.attach:Attach",
    "parse": "phrases.parse:Parse",
    "partial-parse": "phrases.partial_parse:PartialParse",
    "boundaries": "phrases.boundaries:Boundaries",
    "cg": "words.cg:ConstraintGrammar",
    "expect": "checking.expect:Expect",
    "todo": "checking.todo:Todo",
    "set": "editing.edits:Set",
    "rename": "editing.edits:Rename",
    "remove": "editing.edits:Remove",
    "insert": "editing.edits:Insert",
    "tokenize": "words.tokenize:Tokenize",
    "sentences": "words.sentences:Sentences",
    "lookup": "words.lookup:Lookup",
    "readings": "words.readings:Readings",
    "gazetteer": "phrases.gazetteer:Gazetteer",
    "move": "editing.rearranging:Move",
    "copy": "editing.rearranging:Copy",
    "sort": "editing.rearranging:Sort",
    "xslt": "external.xslt:Xslt",
    "exec": "external.exec:Exec",
    "spacy": "words.spacy_pipeline:Spacy",
    "extract": "reports.extract:Extract",
    "concordance": "reports.concordance:Concordance",
    "statistics": "reports.statistics:Statistics",
}
#: No plugin can have these names. Any other built-in step gives way to a plugin of its name,
#: which may be older than the step.
RESERVED = frozenset(
    {"grammar", "constraint", "pnep", "partial-parse", "boundaries", "expect", "todo", "set"}
    | {"rename", "remove", "insert", "tokenize", "lookup", "move", "copy", "sort", "xslt", "exec"}
    | {"extract", "concordance", "statistics"}
)


@cache
def _installed() -> dict[str, Any]:
    from importlib.metadata import entry_points  # slow, and seldom needed

    return {entry.name: entry for entry in entry_points(group="cascade.steps")}


@cache
def _plugin(tag: str) -> type[Step]:
    entry = _installed()[tag]
    try:
        step = entry.load()
    except Exception as error:
        raise CascadeError(f"<{tag}>: {entry.value} cannot be imported: {error}") from error
    return plugin_named(tag, step, entry.value)


def plugin_named(tag: str, step: object, description: str) -> type[Step]:
    """A subclass has the name, so that one class can go by several."""
    if not (isinstance(step, type) and issubclass(step, Plugin)):
        raise CascadeError(f"<{tag}>: {description} is not a subclass of cascade.Step")
    return type(
        step.__name__, (step,), {"__module__": step.__module__, "__doc__": step.__doc__}, tag=tag
    )


class _BuiltInSteps(Mapping[str, type[Step]]):
    def __getitem__(self, tag: str) -> type[Step]:
        module, _, name = _BUILT_IN[tag].partition(":")
        step: type[Step] = getattr(import_module(f"cascade.steps.{module}"), name)
        return step

    def __iter__(self) -> Iterator[str]:
        return iter(_BUILT_IN)

    def __len__(self) -> int:
        return len(_BUILT_IN)


class _Steps(Mapping[str, type[Step]]):
    def __getitem__(self, tag: str) -> type[Step]:
        if tag not in RESERVED and tag in _installed():
            return _plugin(tag)
        return BUILT_IN_STEPS[tag]

    def __contains__(self, tag: object) -> bool:
        return tag in _BUILT_IN or tag in _installed()

    def __iter__(self) -> Iterator[str]:
        return iter(_BUILT_IN | _installed())

    def __len__(self) -> int:
        return len(_BUILT_IN | _installed())


BUILT_IN_STEPS = _BuiltInSteps()
STEPS = _Steps()
