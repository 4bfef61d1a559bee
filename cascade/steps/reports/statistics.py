"""<statistics>: a frequency list."""

from collections import Counter
from collections.abc import Iterator

from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.nodes import Element, Node
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import as_string
from cascade.query.declarations import default
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.reports.base import Gathering, Report, escaped, tsv_row, xml_row


class Statistics(Report, tag="statistics"):
    """Counts the values that `by` gives for the selected nodes, or the tokens in them."""

    columns = ("value", "count", "percent")
    by: XPath = default(".")
    tokens: bool = default("no")
    normalize: bool = default("no")
    tokenizer: NamedTokenizer = default("words")

    def apply(self, document: Document, node: Node) -> None:
        tokenizer = self.tokenizer.tokenizer
        values = [
            document.dialect.words_text(value) if isinstance(value, Element) else as_string(value)
            for value in self.by.values(document, node)
        ]
        if self.tokens:
            values = [t for value in values for t in tokenizer.split(value) if not t.isspace()]
        for value in map(tokenizer.normalize if self.normalize else nfc, values):
            value = " ".join(value.split())
            self.record(document, value if self.is_tsv else escaped(value))

    def gathering(self) -> Gathering:
        return _Frequencies(self.is_tsv)


class _Frequencies(Gathering):
    def __init__(self, is_tsv: bool) -> None:
        self._is_tsv = is_tsv
        self._counts = Counter[str]()

    def add(self, row: str) -> None:
        self._counts[row] += 1

    def rows(self) -> Iterator[str]:
        total = self._counts.total()
        for value, count in sorted(self._counts.items(), key=lambda pair: (-pair[1], pair[0])):
            figures = {"count": count, "percent": f"{100 * count / total:.2f}"}
            yield tsv_row({"value": value} | figures) if self._is_tsv else xml_row(figures, value)
