"""Finding sentences to look at again."""

from pathlib import Path

from cascade.document.words.model import label_of
from cascade.document.xpath.expression import XPath
from cascade.treebank.project.project import Project
from cascade.treebank.review.agreement import functions_in
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import FUNCTION, full_label

#: The names of the filters, as `filtered` takes them.
FILTERS = ("status", "note", "author", "xpath", "label", "function", "tag", "relation")


def _has_phrase(placed: PlacedTree, label: str | None, function: str | None) -> bool:
    """Whether one phrase, with words or without, has this label and this function."""
    words = {element for word in placed.words for element in word.elements}
    return any(
        (not label or label in (label_of(each), full_label(each)))
        and (not function or function in functions_in(each.get(FUNCTION, "")))
        for each in placed.root.iterdescendants("*")
        if each not in words
    )


def _has_word(placed: PlacedTree, tag: str | None, relation: str | None) -> bool:
    """Whether one word has this UPOS, XPOS or feature, and this relation or a subtype of it."""
    for number, arc in enumerate(placed.arcs):
        columns, own = placed.columns(number), (arc and arc.relation) or ""
        has_tag = not tag or tag in (columns["upos"], columns["xpos"], *columns["feats"].split("|"))
        if has_tag and (not relation or relation in (own, own.partition(":")[0])):
            return True
    return False


def filtered(
    project: Project,
    status: str | None = None,
    note: str | None = None,
    author: str | None = None,
    xpath: str | None = None,
    label: str | None = None,
    function: str | None = None,
    tag: str | None = None,
    relation: str | None = None,
) -> list[int]:
    """List the sentences that pass every filter given. An empty `note` asks for any note.

    The last five look at the accepted tree, or at the sentence if it has none.
    """
    test = XPath(xpath, {}, Path()) if xpath else None

    def passes(number: int) -> bool:
        if author is not None and author not in project.authors(number):
            return False
        if note is not None:
            written = project.history(number).note
            if not written or note.casefold() not in written.casefold():
                return False
        if status and project.known_status(number).status != status:
            return False
        return not (test or label or function or tag or relation) or tree_passes(number)

    def tree_passes(number: int) -> bool:
        if project.is_joined(number):
            return False
        tree = project.accepted_tree(number)
        root = project.source(number) if tree is None else tree
        if (label or function) and not _has_phrase(PlacedTree(root), label, function):
            return False
        if (tag or relation) and not _has_word(PlacedTree(root), tag, relation):
            return False
        return test is None or test.holds(project.proposals(number).document(root), root)

    return list(filter(passes, range(len(project))))
