"""A bottom-up chart that always answers, and the trees in it."""

from collections.abc import Sequence

from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.partial.cells import EMPTY, WHOLE, Advanced, Cell, CellMaker, Rows
from cascade.parsing.partial.policies import Policy
from cascade.parsing.partial.words import Lexicon, Signature
from cascade.parsing.trees import Tree

_MAX_REMEMBERED_CELLS = 20_000
_NO_SPLITS: list[int] = []


class PartialParser:
    def __init__(self, grammar: Grammar, policy: Policy, marks_heads: bool = False) -> None:
        self.lexicon = Lexicon(grammar)
        self._policy, self._marks_heads = policy, marks_heads
        self._maker = CellMaker(grammar, policy.prefers)
        self._word_cells: dict[Signature, Cell] = {}
        self._cells: dict[tuple[Advanced, ...], Cell] = {}

    def parse(self, words: Sequence[Word], root: str | None = None) -> list[Tree]:
        """The best full analysis, else the best cover. Words that no tree holds are left out."""
        rows = self._chart(words)

        if not words:
            return []
        pieces, is_cover = self._policy.choose(rows)
        trees = [tree for piece in pieces for tree in self._on_top(rows, *piece, is_cover)]
        is_one = [tree[1:3] for tree in trees] == [(0, len(words))] or len(words) == 1
        if root and self._policy.needs_root(is_cover, is_one):
            return [Tree(root, 0, len(words), trees)]
        return trees

    def _on_top(self, rows: Rows, symbol: str, start: int, end: int, is_cover: bool) -> list[Tree]:
        """A piece, or what stands for it if it may not be seen at the top."""
        if not self._policy.hides_on_top(symbol, is_cover):
            return [self._tree(rows, symbol, start, end, False)]
        return [
            tree
            for _, item, split, stop in reversed(self._items(rows, symbol, start, end))
            if split < stop and item in rows[split][stop][0].finished
            for tree in self._on_top(rows, item, split, stop, is_cover)
        ]

    def _chart(self, words: Sequence[Word]) -> Rows:
        if len(self._cells) + len(self._word_cells) > _MAX_REMEMBERED_CELLS:
            self._cells.clear()
            self._word_cells.clear()
        size, cells = len(words), self._cells
        rows: Rows = [{}] * (size + 1)
        for start in range(size - 1, -1, -1):
            signature = self.lexicon.signature(words[start])
            cell = self._word_cells.get(signature) or self._word_cell(signature)
            end, waiting = start + 1, dict[int, tuple[list[Advanced], list[int]]]()
            row = rows[start] = {end: (cell, _NO_SPLITS)}
            while True:
                if cell.wants:
                    known = cell.after
                    for later, (right, _) in rows[end].items():
                        advanced = known.get(right)
                        if advanced or (advanced is None and (advanced := cell.advanced_by(right))):
                            if later in waiting:
                                waiting[later][0].append(advanced)
                                waiting[later][1].append(end)
                            else:
                                waiting[later] = [advanced], [end]
                if not waiting:
                    break
                end = min(waiting)
                found, splits = waiting.pop(end)
                cell = cells.get(key := tuple(found)) or self._cell(key)
                row[end] = cell, splits
        return rows

    def _word_cell(self, signature: Signature) -> Cell:
        cell = self._word_cells[signature] = self._maker.for_word(self.lexicon.entries(signature))
        self._policy.complete(cell)
        return cell

    def _cell(self, splits: tuple[Advanced, ...]) -> Cell:
        cell = self._cells[splits] = self._maker.for_splits(splits)
        self._policy.complete(cell)
        return cell

    def _items(
        self, rows: Rows, symbol: str, start: int, end: int
    ) -> list[tuple[bool, str, int, int]]:
        """The items of a symbol's best rule, last first: is it the head, its name, its words."""
        row, items = rows[start], []
        edge, rule, _, _ = row[end][0].finished[symbol]
        head = rule.head if self._marks_heads else -1
        for dot in range(len(rule.right) - 1, -1, -1):
            split = start
            if dot and end > start:
                cell, splits = row[end]
                origin = cell.origins[edge]
                split = start if origin == WHOLE else end if origin == EMPTY else splits[origin]
            items.append((dot == head, rule.right[dot], split, end))
            edge, end = edge - 1, split
        return items

    def _tree(self, rows: Rows, symbol: str, start: int, end: int, is_head: bool) -> Tree:
        line = rows[start][end][0].finished[symbol].rule.line
        return Tree(
            symbol, start, end, self._children(rows, symbol, start, end, symbol), is_head, line
        )

    def _children(self, rows: Rows, symbol: str, start: int, end: int, parent: str) -> list[Tree]:
        """A constituent's children, less those that the directives take out."""
        policy = self._policy
        children: list[Tree] = []
        for is_head, item, split, stop in reversed(self._items(rows, symbol, start, end)):
            is_dropped = item in policy.inner_hidden or (item == parent and item in policy.flat)
            if split == stop:
                children += [] if is_dropped else [Tree(item, stop, stop, [], is_head)]
            elif item not in rows[split][stop][0].finished:
                if is_head:
                    children.append(Tree(item, split, split + 1, None, True))
            elif is_dropped:
                above = parent if policy.flattens_past_hidden else item
                lifted = self._children(rows, item, split, stop, above)
                children += lifted if is_head or not self._marks_heads else map(_headless, lifted)
            else:
                children.append(self._tree(rows, item, split, stop, is_head))
        return children


def _headless(tree: Tree) -> Tree:
    return tree._replace(is_head=False)
