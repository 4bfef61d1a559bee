"""The edits that correct, split and join words, and that make multiword tokens of them."""

from collections.abc import Sequence
from itertools import pairwise

from cascade.base.errors import CascadeError, shortened
from cascade.document.document import Document
from cascade.document.nodes import Element, New, Text, string_value
from cascade.document.words.heads import RELATION
from cascade.document.words.places import squeezed
from cascade.formats.conllu import rows
from cascade.formats.conllu.rows import FORM, NO_SPACE
from cascade.steps.editing.edits import remove
from cascade.treebank.trees import contractions, repairs
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.word_graph import (
    Node,
    Token,
    WordGraph,
    misc_of,
    set_misc,
    words_in,
)

#: What the later parts of a split word take from the first.
_TAGS = ("upos", "pos", "xpos", rows.POS_DEFAULT)
#: The items of MISC that say what follows a token.
_SPACING = (*rows.SPACING, "CorrectSpaceAfter=")


def word_elements(document: Document, placed: PlacedTree, extent: tuple[int, int]) -> list[Element]:
    """The elements of the words in an extent. A word of plain text is first given one."""
    elements = []
    for number in range(*placed.word_range(*extent)):
        element = placed.words[number].element
        if element is None:
            element = repairs.wrap(document, number, number + 1, "w", is_innermost=True)
        elements.append(element)
    return elements


def joined_form(placed: PlacedTree, start: int, end: int) -> str:
    """Give the form of some words as one. A whole multiword token among them gives its own."""
    graph, forms = WordGraph(placed.root), placed.forms[start:end]
    for at, word in reversed(list(enumerate(placed.words[start:end]))):
        token = None if word.element is None else graph.token_of(word.element)
        form, size = word.contraction[:2] if word.contraction else ("", 0)
        if token and token.words[0] is word.element:
            form, size = token.row[FORM], len(token.words)
        if size and start + at + size <= end:
            forms[at : at + size] = [form]
    return "".join(forms)


def set_forms(
    document: Document, words: list[Element], forms: Sequence[str], token: str | None = None
) -> None:
    """Put words with these forms in the place of some words. With `token`, they make up one."""
    graph = WordGraph(document.root)
    contractions.unfold(document, graph, words)
    if any(len(word) or not word.text or word.get("part") == "I" for word in words):
        raise CascadeError("this word has markup of its own; correct it in the corpus")
    if token is None or graph.token_of(words[0]):
        words, forms = _changed(words, forms)
    around = _token_around(graph, words)
    is_kept = around is not None and len(around.words) - len(words) + len(forms) > 1
    follows_words = around is not None and around.is_joined and token is None
    spacing = _take_spacing(document, (not is_kept and graph.token_of(words[-1])) or words[-1])
    if not is_kept:
        graph.tokens = [each for each in graph.tokens if each.words[0] not in words]

    _join(document, graph, words)
    parts = _split(document, words[0], forms, " " if is_kept or token else "")
    for node in (node for node in graph.empty_nodes if node.word in words):
        node.word = parts[0 if node.is_before else -1]

    if around and is_kept:
        at = around.words.index(words[0])
        around.words[at : at + len(words)] = parts
        if follows_words:
            around.row[FORM] = "".join(word.text or "" for word in around.words)
    elif token is not None and len(parts) > 1:
        around = contractions.new_token(document, token, parts)
        graph.tokens.append(around)
        set_misc(document, around, spacing)
    else:
        around = None
        _glue(document, graph, parts)
        set_misc(document, parts[-1], [*misc_of(parts[-1]), *spacing])
    if around and len(around.row[FORM].split()) > 1:
        raise CascadeError("a multiword token cannot have a space in it")
    graph.write(document)


def _changed(words: list[Element], forms: Sequence[str]) -> tuple[list[Element], Sequence[str]]:
    """Leave out the words at either end that keep their forms, as long as others remain."""
    while min(len(words), len(forms)) > 1 and words[0].text == forms[0]:
        words, forms = words[1:], forms[1:]
    while min(len(words), len(forms)) > 1 and words[-1].text == forms[-1]:
        words, forms = words[:-1], forms[:-1]
    return words, forms


def _token_around(graph: WordGraph, words: list[Element]) -> Token | None:
    """Find the multiword token that holds all the words. Refuse words across the edge of one."""
    for token in graph.tokens:
        inside = set(words).intersection(token.words)
        if len(inside) == len(words):
            return token
        if 0 < len(inside) < len(token.words):
            form = shortened(token.row[FORM])
            raise CascadeError(f"these words cross the edge of the token '{form}'; join it first")
    return None


def _take_spacing(document: Document, token: Element | Token) -> list[str]:
    """Remove the items of MISC that say what follows a token, and return them."""
    items = misc_of(token)
    set_misc(document, token, [item for item in items if not item.startswith(_SPACING)])
    return [item for item in items if item.startswith(_SPACING)]


def _join(document: Document, graph: WordGraph, words: list[Element]) -> None:
    """Remove all words but the first, which takes over their arcs and what follows them."""
    first, *others = words
    if not others:
        return
    top = max(words, key=lambda word: (not _depends_on(graph, word, words), word in graph.heads))
    head, graph.edges[first] = graph.heads.get(top), graph.edges[top]
    graph.heads.pop(first, None)
    if head is not None and head not in words:
        graph.heads[first] = head
    document.set_attribute(first, RELATION, top.get(RELATION))
    _take_spacing(document, first)
    _set_join(document, first, _joins(first)[0], _joins(words[-1])[1])
    for word in others:
        graph.redirect(word, first)
        remove_word(document, word)


def remove_word(document: Document, word: Element) -> None:
    """Remove a word, with the phrases that hold nothing else."""
    while (parent := word.getparent()) is not None and _holds_only(parent, word):
        word = parent
    # The space before it goes too, or the joined word would not touch a comma after it.
    space = Text(parent, word.getprevious()) if parent is not None else None
    remove(document, [space, word] if space and string_value(space).isspace() else [word])


def _depends_on(graph: WordGraph, word: Element, others: list[Element]) -> bool:
    """Whether one of the others is above the word in the tree."""
    passed: list[Node] = [word]
    while isinstance(last := passed[-1], Element) and last in graph.heads:
        if graph.heads[last] in passed:
            break
        passed.append(graph.heads[last])
    return any(each in others for each in passed[1:])


def _holds_only(parent: Element, child: Element) -> bool:
    return len(parent) == 1 and not f"{parent.text or ''}{child.tail or ''}".strip()


def _split(document: Document, word: Element, forms: Sequence[str], space: str) -> list[Element]:
    """Give a word the first form, and add a word for each other one. Return them all."""
    document.splice(word, [forms[0]])
    tags = {name: value for name, value in word.items() if name in _TAGS}
    parts = [word]
    for form in forms[1:]:
        new = New(str(word.tag), tags, [form])
        document.replace(parts[-1], lambda old: [*old, *filter(None, [space]), new])  # noqa: B023
        parts.append(next(parts[-1].itersiblings()))
    if len(parts) > 1:
        left, right = _joins(word)
        _set_join(document, word, left, False)
        _set_join(document, parts[-1], False, right)
    return parts


def _glue(document: Document, graph: WordGraph, parts: list[Element]) -> None:
    """Say that no space lies between the parts, unless the XML's own spaces show that."""
    inner = {word for token in graph.tokens for word in token.words[:-1]}
    shows_spaces = any(node.tail == " " for node in document.root.iter() if node not in inner)
    for part in parts[:-1]:
        if graph.is_numbered:
            set_misc(document, part, [*misc_of(part), NO_SPACE])
        elif not shows_spaces or document.root.find(".//*[@join]") is not None:
            _set_join(document, part, _joins(part)[0], True)


def _joins(word: Element) -> tuple[bool, bool]:
    """Whether `join` says that a word touches the one before it, and the one after it."""
    return word.get("join") in ("left", "both"), word.get("join") in ("right", "both")


def _set_join(document: Document, word: Element, left: bool, right: bool) -> None:
    if (left, right) != _joins(word):
        document.set_attribute(word, "join", (None, "left", "right", "both")[left + 2 * right])


def mark_joins(document: Document) -> None:
    """Say with `join` which words touch the next. A sentence without any space cannot show it."""
    words = [each for each in words_in(document.root) if each.carrier is None]
    for word, following in pairwise(each.element for each in words if each.element is not None):
        if word.getnext() is following and not word.tail:
            _set_join(document, word, _joins(word)[0], True)


def cut_text(text: str, width: int) -> tuple[str, str]:
    """Cut a text before the first character that lies beyond so many places."""
    cuts = (at for at in range(len(text)) if len(squeezed(text[: at + 1])) > width)
    at = next(cuts, len(text))
    return text[:at], text[at:]
