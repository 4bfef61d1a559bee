"""Advancing many units together, so that a step can serve at once all that wait for it."""

from collections import defaultdict
from collections.abc import Generator, Sequence
from typing import Any, Protocol, TypeAlias

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.steps.base import BatchStep

#: What a unit waits for: that a step has read it, or that its nested units have been run.
Request: TypeAlias = BatchStep[Any] | Sequence["Runner"]
#: It is sent what the step has read, or None if the step has to read the unit by itself.
Work: TypeAlias = Generator[Request, Any, None]


class Runner(Protocol):
    """Runs a multiquery on one unit."""

    document: Document
    #: What stopped it. It is to be raised once the units before it have had their say.
    error: CascadeError | None

    def work(self, may_wait: bool) -> Work: ...


class _Task:
    __slots__ = ("caller", "nested_left", "runner", "work")

    def __init__(self, runner: Runner, caller: "_Task | None", may_wait: bool = True) -> None:
        self.runner, self.caller, self.work = runner, caller, runner.work(may_wait)
        self.nested_left = 0


def run_together(runners: Sequence[Runner]) -> None:
    """Run each unit to its first analysis, its failure or its error."""
    ready = [(_Task(runner, None, len(runners) > 1), None) for runner in runners]
    waiting: dict[BatchStep[Any], list[_Task]] = defaultdict(list)
    while True:
        for task, answer in ready:  # the list grows on the way
            try:
                request = task.work.send(answer)
            except (StopIteration, CascadeError) as end:
                task.runner.error = end if isinstance(end, CascadeError) else None
                if caller := task.caller:
                    caller.nested_left -= 1
                    ready += [] if caller.nested_left else [(caller, None)]
                continue
            if isinstance(request, BatchStep):
                waiting[request].append(task)
            else:
                task.nested_left = len(request)
                ready += [(_Task(runner, task), None) for runner in request]
        if not waiting:
            return
        # The earliest step goes first, so that units which loop catch up with the others.
        step = min(waiting, key=lambda step: step.number)
        tasks = waiting.pop(step)
        ready = list(zip(tasks, _read(step, tasks), strict=True))


def _read(step: BatchStep[Any], tasks: list[_Task]) -> Sequence[Any]:
    try:
        return step.read_batch([task.runner.document for task in tasks])
    except (CascadeError, RecursionError):
        return [None] * len(tasks)  # read one by one, only the unit at fault gets the error
