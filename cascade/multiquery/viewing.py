"""Running steps on the plain view of a sentence, and giving it back in its own dialect."""

from cascade.document.document import Document
from cascade.document.words.dialect import PLAIN
from cascade.document.words.plain import is_plain
from cascade.document.words.view import View


class Viewing:
    def __init__(self, document: Document) -> None:
        self._document, self._dialect = document, document.dialect
        self._view, self._before = View(document.root, document.dialect), document.mark()
        document.translate(self._view.root, PLAIN)
        self._begun = document.mark()

    @classmethod
    def begin(cls, document: Document) -> "Viewing | None":
        """None if the sentence is plain as it is."""
        return None if is_plain(document.root, document.dialect) else cls(document)

    def end(self, may_resume: bool) -> None:
        """Backtracking withdraws this like any edit, and so leads back into the view."""
        document = self._document
        if document.mark() == self._begun and not may_resume:
            document.undo(self._before)  # so that it keeps its bytes
        else:
            document.translate(self._view.restored(document.root), self._dialect)
