"""Trees, and the parsed strings that spell them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from cascade.base.unicode import escape_brackets
from cascade.parsing.grammar import Grammar, Rule, Word

#: A leftmost derivation as in Ortega et al. (2009): each rule's number stands before what it
#: derives, and each word stands as the symbol that matched it.
ParsedString: TypeAlias = tuple[int | str, ...]


class Tree(NamedTuple):
    """A constituent over the words from `start` up to `end`. A word has None for children.

    The words need not be listed among the children: the positions say where they belong.
    """

    label: str
    start: int
    end: int
    children: "list[Tree] | None" = None
    is_head: bool = False
    #: The line of the rule that built it.
    line: int = 0
    #: What a feature grammar says of it: Case=Acc|Number=Sing.
    feats: str = ""


class Analysis(NamedTuple):
    trees: list[Tree]
    #: For each word, the numbers of the readings that the trees can use.
    readings: list[list[int]]


def rebuild(grammar: Grammar, parsed: ParsedString) -> list[Tree]:
    """The trees side by side in a parsed string. Those that it only begins are left out."""
    finished: list[Tree] = []
    unfinished: list[tuple[Rule, int, int, list[Tree]]] = []
    position = 0
    for step in parsed:
        if isinstance(step, int):
            rule = grammar.rule(step)
            unfinished.append((rule, position, len(rule.right), []))
        else:
            (unfinished[-1][3] if unfinished else finished).append(
                Tree(step, position, position + 1)
            )
            position += 1
        while unfinished and len(unfinished[-1][3]) == unfinished[-1][2]:
            rule, start, _, children = unfinished.pop()
            tree = Tree(rule.left, start, position, children, False, rule.line)
            (unfinished[-1][3] if unfinished else finished).append(tree)
    return finished


def order(grammar: Grammar, parsed: ParsedString) -> tuple[object, ...]:
    """Fewest pieces first, then by rule numbers. Only finished constituents can cause a tie."""
    numbers = [step for step in parsed if isinstance(step, int)]
    return len(rebuild(grammar, parsed)), numbers, [(isinstance(s, int), s) for s in parsed]


def walk(trees: Sequence[Tree]) -> Iterator[tuple[Tree, bool]]:
    """Each tree as it opens (True) and, unless it is a word, as it closes. No recursion."""
    stack = [(tree, True) for tree in reversed(trees)]
    while stack:
        tree, opens = stack.pop()
        yield tree, opens
        if opens and tree.children is not None:
            stack.append((tree, False))
            stack += [(child, True) for child in reversed(tree.children)]


def bracketed(trees: Sequence[Tree], words: Sequence[Word]) -> str:
    parts = []
    for tree, opens in walk(trees):
        if tree.children is None:
            parts.append(" " + escape_brackets(words[tree.start].text))
        elif opens:
            feats = f"[{escape_brackets(tree.feats)}]" if tree.feats else ""
            parts.append(f" ({tree.label}{feats}")
        else:
            parts.append(")")
    return "".join(parts).strip()


def nested(spans: Iterable[tuple[str, int, int]]) -> list[Tree]:
    """Trees from spans that do not cross. Of two over the same words, the first is outer."""
    top: list[Tree] = []
    opened: list[tuple[int, list[Tree]]] = []
    for label, start, end in sorted(spans, key=lambda span: (span[1], -span[2])):
        while opened and opened[-1][0] <= start:
            opened.pop()
        children: list[Tree] = []
        (opened[-1][1] if opened else top).append(Tree(label, start, end, children))
        opened.append((end, children))
    return top
