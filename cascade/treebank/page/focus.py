"""What a tab has in view, which it sends with each request."""

from typing import NamedTuple, Self

from cascade.treebank.page.fields import Fields

_ROWS = 8


class Focus(NamedTuple):
    """What a tab looks at: maybe one whole analysis, maybe some words, and so many rows."""

    analysis: int | None
    words: tuple[int, int] | None
    rows: int
    #: The spans of words whose phrases are folded.
    folds: list[tuple[int, int]]
    #: Whether arcs are drawn, or else phrases.
    shows_arcs: bool

    @classmethod
    def read(cls, fields: Fields, has_arcs: bool) -> Self:
        start = fields.optional_number("start")
        words = None if start is None else (start, fields.number("end"))
        rows = fields.optional_number("rows") or _ROWS
        chosen = fields.optional_flag("showsArcs")
        shows_arcs = has_arcs if chosen is None else chosen
        return cls(fields.optional_number("index"), words, rows, fields.spans("folds"), shows_arcs)
