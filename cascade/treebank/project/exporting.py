"""Accepted trees as text, in their places in the corpus."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from cascade.base.errors import Problem, UnitError, log, shortened
from cascade.base.unicode import NOT_IN_XML
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.view import AT_THE_END, View
from cascade.treebank.project.links import move_arcs_into_links
from cascade.treebank.statements.sentence_breaks import sentences_of

if TYPE_CHECKING:
    from cascade.treebank.project.project import Project


def export(
    project: "Project",
    target: Path | None,
    format: str | None,
    accepted_only: bool,
    keep_notes: bool,
    on_problem: Callable[[Problem], None],
) -> int:
    """Write the corpus with its accepted trees, and count them."""
    texts, trees, number = [""] * len(project), 0, 0
    while number < len(project):
        original = project.joins.original(number)
        name = f"sentence {number + 1} ({shortened(project.texts[number])})"
        transplanted = project.transplanted(number)
        tree = in_dialect(*transplanted, original, name) if transplanted else None
        trees += tree is not None
        if tree is not None or not accepted_only:
            notes = _notes(project, number) if keep_notes else {}
            texts[number] = written(original, tree, notes)
        number = project.run_from(number).stop
    project.corpus.write(texts, target, format, on_problem)
    return trees


def _notes(project: "Project", number: int) -> dict[str, str]:
    return {
        "annotation-status": project.status(number, remembers=False),
        "annotation-note": project.history(number).note,
        "annotators": ", ".join(project.authors(number)),
    }


def in_dialect(tree: Element, is_sure: bool, original: Unit, name: str) -> Element | None:
    """Convert a tree to the corpus's dialect. Warn if it is in doubt, or cannot be converted."""
    if not is_sure:
        log.warning(f"{name} has changed in the corpus; check that its tree still fits")
    if not original.dialect.form:
        return tree
    try:
        return View(OpenUnit(original).document.root, original.dialect).restored(tree)
    except UnitError as error:
        log.warning(f"{name} is written without its tree: {str(error).removeprefix(AT_THE_END)}")
        return None


def written(original: Unit, tree: Element | None, notes: dict[str, str]) -> str:
    """The tree, or else the sentence as it was, with the notes as attributes."""
    if tree is None and not notes:
        return original.text
    sentences = [OpenUnit(original).document.root] if tree is None else sentences_of(tree)
    for sentence in sentences:
        if tree is not None:
            move_arcs_into_links(sentence, original)
        for name, value in notes.items():
            sentence.attrib.pop(name, "")
            if value:
                sentence.set(name, NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", value))
    return "".join(original.without_inherited(parsing.serialize(each)) for each in sentences)
