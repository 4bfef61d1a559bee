"""Multiqueries with their controls, and the groups of grammars and of constraints."""

from collections.abc import Iterator

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element
from cascade.interchange.clark.reading import is_yes, text
from cascade.interchange.clark.translation import Job
from cascade.interchange.clark.writing import block, comment, element
from cascade.multiquery.interpreter import BACKTRACK

_CONTROLS = {
    "IF": "if",
    "IF_NOT": "if-not",
    "IF_CHANGED": "if-changed",
    "IF_NOT_CHANGED": "if-not-changed",
    "GOTO": "goto",
}
_ENTRIES = ("query", "entry", "control", "condition")
#: CLaRK's loops often do one node a pass, which looks like a loop that never settles.
_PATIENCE = "600"


def multiquery(job: Job) -> str:
    root = job.element
    if root.tag == "group" and text(root, "context") not in ("", "/"):
        raise CascadeError("there is no translation for the context of a constraint group")
    entries = list(root.iterchildren(*_ENTRIES))
    labels = [label for entry in entries if (label := entry.get("label"))]
    if len(set(map(_label, labels))) < len(labels):
        raise CascadeError("two of its steps have the same label")
    targets = [control.get("target", "") for control in root.iterfind("control")]
    if unknown := [target for target in targets if target not in labels]:
        raise CascadeError(f"it jumps to the label '{unknown[0]}', which no step has")
    if root.tag == "multiquery" and is_yes(root, "noresultbreak"):
        job.assume("A step without a result does not end the run, though noresultbreak is set.")
    lines = []
    for entry in entries:
        if label := entry.get("label"):
            lines.append(element("label", {"name": _label(label)}))
        try:
            lines += list(_entry(job, entry))
        except CascadeError as error:
            lines += _gap(job, entry, error.message)
    settings = {"name": job.name, "patience": _PATIENCE if targets else None}
    return block("multiquery", settings, lines)


def _label(name: str) -> str:
    return f"{name}-here" if name == BACKTRACK else name


def _gap(job: Job, entry: Element, reason: str) -> Iterator[str]:
    job.outcome.faults.append(reason)
    if not job.translation.skips_missing:
        yield element("todo", {"what": " ".join(reason.split())})
        return
    yield comment(f"Skipped: {reason}")
    if (following := entry.getnext()) is not None and following.tag == "control":
        yield element("multiquery", {})  # or the control would ask about the step before


def _entry(job: Job, entry: Element) -> Iterator[str]:
    if entry.tag == "control":
        yield _control(job, entry)
    elif entry.tag == "condition":
        yield from _condition(job, entry)
    else:
        kind = "constraint group" if entry.get("type") == "group" else "constraint"
        called = job.need("query" if entry.tag == "query" else kind, entry.text or "")
        if called.faults:
            job.outcome.faults.append(f"it calls {called.path}, which is incomplete")
        yield element("query", {"href": f"../{called.path}"})


def _control(job: Job, control: Element) -> str:
    if (kind := control.get("type", "")) not in _CONTROLS:
        raise CascadeError(f"there is no translation for the control '{kind}'")
    test = job.xpath(control.get("xpath", "")).text if kind in ("IF", "IF_NOT") else None
    target = {"label" if kind == "GOTO" else "goto": _label(control.get("target", ""))}
    return element(_CONTROLS[kind], {"test": test, **target})


def _condition(job: Job, condition: Element) -> Iterator[str]:
    if (kind := condition.get("type", "xpath")) != "xpath":
        raise CascadeError(f"there is no translation for a condition of the type '{kind}'")
    job.assume(
        'A failed condition backtracks. Give backtrack="yes" to the constraints whose '
        "choices it is to try; no document is saved on the way."
    )
    yield element("if-not", {"test": job.xpath(condition.get("xpath", "")).text, "goto": BACKTRACK})
    if is_yes(condition, "cut"):
        yield element("cut", {})
