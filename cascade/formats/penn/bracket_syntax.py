"""Labelled brackets as they stand in a file, before it is known what their leaves mean."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cascade.base.errors import shortened
from cascade.formats.base import Lines, ReadOptions, XmlChunk
from cascade.formats.penn.notation import COMMENT_STARTS, comment, comment_length, take_comment

_TOKEN = re.compile(r"[()]|[^ \t()]+")
#: Most brackets hold a label and a word. Taking those whole saves time.
_LEAF_OR_TOKEN = re.compile(rf"\(([^ \t()]+) ([^ \t()]+)\)|{_TOKEN.pattern}")
#: As around the trees of the Chinese Treebank: <S ID=1>.
_MARKUP = re.compile(r"</?\w[^<>]*>")


@dataclass(slots=True)
class Atom:
    line: int
    text: str


@dataclass(slots=True)
class Bracket:
    line: int
    #: Empty for the bracket around a whole tree.
    label: str
    children: list["Bracket | Atom"]
    #: Whether it holds no other bracket.
    is_leaf: bool = True
    is_at_margin: bool = False

    @property
    def atoms(self) -> list[str]:
        return [child.text for child in self.children if isinstance(child, Atom)]

    def brackets(self) -> Iterator["Bracket"]:
        """This one and all within it, in no particular order."""
        waiting = [self]
        while waiting:
            bracket = waiting.pop()
            yield bracket
            waiting += [child for child in bracket.children if isinstance(child, Bracket)]

    def content(self) -> str:
        """What follows the label, on one line."""
        pieces: list[str] = []
        waiting: list[Bracket | Atom | None] = [*reversed(self.children)]
        while waiting:
            node = waiting.pop()
            if node is None:
                pieces.append(")")
            elif isinstance(node, Atom):
                pieces.append(f" {node.text}")
            else:
                pieces.append(f" ({node.label}")
                waiting += [None, *reversed(node.children)]
        return "".join(pieces).lstrip()


def parse(lines: Lines, options: ReadOptions) -> Iterator[Bracket | XmlChunk]:
    """The trees, and the comments between them."""
    following = iter(lines)
    unclosed: list[Bracket] = []
    for number, text in following:
        is_at_margin = text.startswith("(")
        while text := text.strip(" \t"):
            if unclosed or text[0] == "(":
                tree, text = _extend(unclosed, number, text, is_at_margin, options)
                if tree:
                    yield tree
            elif text.startswith(COMMENT_STARTS):
                part, number, text = take_comment(number, text, following, options)
                yield part
            elif markup := _MARKUP.match(text):
                yield comment(number, markup[0])
                text = text[markup.end() :]
            else:
                token = _TOKEN.findall(text)[0]
                raise options.error(number, f"'{shortened(token)}' stands outside any tree")
    if unclosed:
        raise options.error(unclosed[0].line, "the tree that begins here is not closed")


def between_trees(lines: Lines, options: ReadOptions) -> Iterator[int]:
    """The numbers of lines that begin outside any tree and comment. It only counts brackets."""
    following = iter(lines)
    depth = 0
    for number, text in following:
        if not depth:
            yield number
        while text := text.strip(" \t"):
            if depth or text[0] == "(":
                depth, text = _skip(depth, text)
            elif text.startswith(COMMENT_STARTS):
                _, number, text = take_comment(number, text, following, options)
            elif markup := _MARKUP.match(text):
                text = text[markup.end() :]
            else:
                break  # for `parse` to report


def length_of_first(text: str) -> int:
    """The length of the tree, comment or tag that the text begins with."""
    if text[0] == "(":
        return len(text) - len(_skip(0, text)[1])
    markup = None if text.startswith(COMMENT_STARTS) else _MARKUP.match(text)
    return markup.end() if markup else comment_length(text)


def _skip(depth: int, text: str) -> tuple[int, str]:
    """The depth at the end of the line or of the tree, and the line's rest."""
    at = 0
    while True:
        # The tree cannot end before so many brackets have closed.
        due = max(depth, 1)
        pieces = text[at:].split(")", due)
        if len(pieces) <= due:
            return depth + text.count("(", at) - (len(pieces) - 1), ""
        end = len(text) - len(pieces[-1])
        depth, at = depth + text.count("(", at, end) - due, end
        if not depth:
            return 0, pieces[-1]


def _extend(
    unclosed: list[Bracket], number: int, text: str, is_at_margin: bool, options: ReadOptions
) -> tuple[Bracket | None, str]:
    """Add a line to the open brackets. If it ends the tree, return that and the line's rest."""
    for found in _LEAF_OR_TOKEN.finditer(text):
        token = found[0]
        if token[0] == "(":
            label, word = found.groups()
            bracket = Bracket(number, label or "", [Atom(number, word)] if word else [])
            bracket.is_at_margin = is_at_margin and found.start() == 0
            if unclosed:
                parent = unclosed[-1]
                if parent.is_at_margin and not parent.label and len(unclosed) > 1:
                    message = f"this tree lacks a ) or a label, as line {parent.line} shows"
                    raise options.error(unclosed[0].line, message)
                parent.children.append(bracket)
                parent.is_leaf = False
            if not word:
                unclosed.append(bracket)
            elif not unclosed:
                return bracket, text[found.end() :]
        elif token == ")":
            bracket = unclosed.pop()
            if not unclosed:
                return bracket, text[found.end() :]
            if not bracket.label and not bracket.children:
                message = "() is empty; as words, brackets are -LRB- and -RRB-"
                raise options.error(bracket.line, message)
            if not bracket.label:  # MASC puts such a bracket around a quoted tree
                unclosed[-1].children[-1:] = bracket.children
        elif unclosed[-1].label or unclosed[-1].children:
            unclosed[-1].children.append(Atom(number, token))
        else:
            unclosed[-1].label = token
    return None, ""
