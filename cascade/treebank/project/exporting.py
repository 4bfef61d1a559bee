"""Accepted trees as text, in their places in the corpus."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from cascade.base.errors import Problem, UnitError, log, shortened
from cascade.base.unicode import NOT_IN_XML, nfc
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.dialect import PLAIN
from cascade.document.words.sentence import sentence_elements
from cascade.document.words.view import AT_THE_END, View
from cascade.formats.conllu import rows
from cascade.formats.conllu.boundaries import boundaries, comments_of, inheriting
from cascade.formats.guessing import by_suffix
from cascade.treebank.project.comments import Comments, key_and_value
from cascade.treebank.project.finishing import Finisher
from cascade.treebank.project.links import move_arcs_into_links
from cascade.treebank.trees.sentence_breaks import is_break
from cascade.treebank.trees.word_graph import WordGraph, words_in

if TYPE_CHECKING:
    from cascade.treebank.project.project import Project


def export(
    project: "Project",
    target: Path | None,
    format: str | None,
    accepted_only: bool,
    keep_notes: bool,
    keep_encoding: bool,
    on_problem: Callable[[Problem], None],
) -> int:
    """Write the corpus with its accepted trees, and count them."""
    format = format or (target and by_suffix(target)) or "xml"
    finisher = Finisher(project.corpus, format == rows.NAME)
    texts, trees, number = [""] * len(project), 0, 0
    inherited: list[str] = []  # from the sentences that are left out, such as # newdoc
    while number < len(project):
        original = project.joins.original(number)
        sentences = _accepted(project, number, original, finisher)
        trees += bool(sentences)
        for sentence in sentences:
            move_arcs_into_links(sentence, original)
        if keep_notes and (sentences or not accepted_only):
            sentences = sentences or [OpenUnit(original).document.root]
            add_notes = _add_as_comments if format == rows.NAME else _add_as_attributes
            for sentence in sentences:
                add_notes(sentence, _notes(project, number))
        if sentences and inherited:
            first = Comments(sentences[0])
            first.lines, inherited = inheriting(inherited, first.lines), []
        elif accepted_only and not sentences and " comments=" in original.text:
            comments = comments_of(OpenUnit(original).document.root)
            inherited = inheriting(inherited, boundaries(comments))
        written = "".join(original.without_inherited(parsing.serialize(s)) for s in sentences)
        if len(sentences) > 1 and not original.enclosing:  # the file's root has been divided
            written = f"<corpus>{written}</corpus>"
        texts[number] = written or ("" if accepted_only else original.text)
        number = project.run_from(number).stop
    project.corpus.write(texts, target, format, on_problem, keep_encoding)
    return trees


def _accepted(project: "Project", number: int, original: Unit, finisher: Finisher) -> list[Element]:
    """Make sentences of an accepted tree, if any. Warn if it is in doubt, or cannot be written."""
    name = f"sentence {number + 1} ({shortened(project.texts[number])})"
    if (transplanted := project.transplanted(number)) is None:
        history = project.history(number)
        if history.status == "disputed":
            log.warning(f"{name} is disputed, so no annotator's tree is written for it")
        elif history.is_reopened:
            log.warning(
                f"{name} has been changed since it was accepted; accept it again to export it"
            )
        return []
    tree, is_sure = transplanted
    if not is_sure:
        log.warning(f"{name} has changed in the corpus; check that its tree still fits")
    if not original.dialect.form:
        return finisher.sentences(tree, project.source(number), number)
    if any(map(is_break, tree)):  # the view's ids are those of the undivided sentence
        WordGraph(tree).write(Document(tree, original.start), [words_in(tree)])
    try:
        view = View(OpenUnit(original).document.root, original.dialect)
        return finisher.divided(view.restored(tree))
    except UnitError as error:
        log.warning(f"{name} is written without its tree: {str(error).removeprefix(AT_THE_END)}")
        return []


def _notes(project: "Project", number: int) -> dict[str, str]:
    authors = [author for each in project.run_from(number) for author in project.authors(each)]
    notes = {
        "annotation-status": project.status(number, remembers=False),
        "annotation-note": project.history(number).note,
        "annotators": ", ".join(dict.fromkeys(authors)),
    }
    return {key: NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text) for key, text in notes.items()}


def _add_as_attributes(sentence: Element, notes: dict[str, str]) -> None:
    for name, value in notes.items():
        sentence.attrib.pop(name, "")
        if value:
            sentence.set(name, value)


def _add_as_comments(unit: Element, notes: dict[str, str]) -> None:
    """Add a comment for each line of each note, in place of those of an earlier export."""
    lines = [(key, nfc(line.strip())) for key, text in notes.items() for line in text.splitlines()]
    for sentence in sentence_elements(unit, PLAIN):
        comments = Comments(sentence)
        comments.lines = [line for line in comments.lines if key_and_value(line)[0] not in notes]
        sentence.set(rows.ADDED_COMMENTS, "\n".join(f"# {k} = {line}" for k, line in lines if line))
