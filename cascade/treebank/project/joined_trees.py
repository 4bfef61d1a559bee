"""Making one tree of the trees of two sentences."""

import re
from collections.abc import Iterator

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.nodes import Element, copy_without_tail, local_name
from cascade.formats.conllu import rows
from cascade.treebank.project.comments import TEXT, Comments, spelled
from cascade.treebank.trees.phrase_edits import FUNCTION, TRACE
from cascade.treebank.trees.word_graph import WordGraph, misc_of, set_misc, words_in

#: An index in the function labels SBJ-1 and =2, or in the trace *T*-1.
_INDEX = {
    FUNCTION: re.compile(r"(?:^|(?<=[-=]))\d{1,9}(?=[-=]|$)"),
    "form": re.compile(r"(?<=.[-=])\d{1,9}(?=[-=]|$)"),
}


def joined_tree(first: Element, second: Element, renumbers: bool = True) -> Element:
    """Make one sentence of two, with the attributes of both. Where those differ, the first wins.

    The second's comments are added. With `renumbers`, its words and indices are numbered on from
    the first's.
    """
    root, other = copy_without_tail(first), copy_without_tail(second)
    graph, document = WordGraph(root, other), Document(root, Location(""))
    if root.get("text") and other.get("text"):  # the sentence as CoNLL-U repeats it
        root.set("text", f"{root.get('text')} {other.get('text')}")
    if Comments(root).lines or Comments(other).lines:
        _join_comments(document, graph, other)
    if flaws := {*root.get(rows.FLAWS, "").split(), *other.get(rows.FLAWS, "").split()}:
        root.set(rows.FLAWS, " ".join(sorted(flaws)))
    for name, value in other.items():
        root.set(name, root.get(name, value))
    if renumbers and indices(root) & indices(other):
        _raise_indices(other, max(indices(root)))
    between = f" {other.text or ''}"
    if len(root):
        root[-1].tail = (root[-1].tail or "") + between
    else:
        root.text = (root.text or "") + between
    root.extend(other)
    if renumbers:
        graph.write_on(root)
    return root


def _join_comments(document: Document, graph: WordGraph, other: Element) -> None:
    trees = document.root, other
    words = list(map(words_in, trees))
    texts = [spelled(graph, each) for each in words]
    ours, theirs = map(Comments, trees)
    if ours.get(TEXT) is not None or theirs.get(TEXT) is not None:
        for comments, text in zip((ours, theirs), texts, strict=True):
            comments.set(TEXT, comments.get(TEXT) or text.strip())
    if theirs.has("newpar"):  # this is how UD marks a paragraph that begins inside a sentence
        for token, _ in list(graph.surface(words[1]))[:1]:
            set_misc(document, token, dict.fromkeys(["NewPar=Yes", *misc_of(token)]))
    ours.extend(theirs, " " if texts[0].endswith(" ") else "")
    if any(tree.get(rows.SPELLED) is not None for tree in trees):
        document.root.set(rows.SPELLED, "".join(texts).strip())
    other.attrib.pop("comments", "")


def _indexed(root: Element) -> Iterator[tuple[Element, str]]:
    """List the attributes that may hold indices, each with its element."""
    for element in root.iterdescendants("*"):
        name = "form" if local_name(element) == TRACE else FUNCTION
        if element.get(name):
            yield element, name


def indices(root: Element) -> set[int]:
    """Find the indices that tie traces to phrases, as in Penn files."""
    return {
        int(n) for each, name in _indexed(root) for n in _INDEX[name].findall(each.get(name, ""))
    }


def _raise_indices(root: Element, by: int) -> None:
    for element, name in _indexed(root):
        element.set(name, _INDEX[name].sub(lambda n: str(int(n[0]) + by), element.get(name, "")))
