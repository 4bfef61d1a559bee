"""<exec>: XML or words out to a program, and back."""

import re
from collections.abc import Iterable
from functools import partial
from typing import Literal

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element, local_name
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives
from cascade.steps.external import protocols
from cascade.steps.external.command import Command
from cascade.steps.external.plugin import Replacing
from cascade.steps.external.resident import Resident
from cascade.steps.words.outside_tags import tag_sentence, warn_of_bare_text


class Exec(Replacing, tag="exec"):
    """Sends each selected element to a program, whose output takes its place or tags its words."""

    command: str
    timeout: int = default("60")
    protocol: Literal["once", "xml-lines", "word-lines"] = default("once")
    columns: str | None

    def prepare(self, source: Source) -> None:
        if not source.file.loading.allows_exec:
            raise CascadeError(
                f"this would run the program «{self.command}»; if you trust it, add --allow-exec"
            )
        if self.columns is not None and self.protocol != "word-lines":
            raise CascadeError('columns is only for protocol="word-lines"')
        self._columns = _column_names("word pos" if self.columns is None else self.columns)
        self._command = Command(self.command, source.folder, self.timeout, self.location)
        self._resident = Resident(self._command)

    def run(self, document: Document) -> Alternatives:
        if self.protocol != "word-lines":
            return super().run(document)
        tagger = partial(protocols.word_lines, self._resident, self._columns)
        for sentence in self.selected_sentences(document):
            tag_sentence(self, document, sentence, tagger)
        return iter([LAST])

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        if self.protocol == "once":
            root = protocols.once(self._command, copy)
        else:
            root = protocols.xml_lines(self._resident, copy)
        if local_name(root) != "analyses" or local_name(copy) == "analyses":
            return [root]
        return [] if root.get("count") == "0" else list(root.iterchildren("*"))

    def conclude(self, tally: Tally) -> None:
        self._resident.stop()
        warn_of_bare_text(self, tally)


def _column_names(text: str) -> list[str]:
    names = text.split()
    for name in names:
        if "," in name:
            raise CascadeError('columns: put spaces between the names, as in columns="word pos"')
        if not re.fullmatch(r"[^\W\d][\w.-]*", name):
            raise CascadeError(f"columns: '{name}' cannot be the name of an attribute")
        if name != protocols.IGNORED and names.count(name) > 1:
            raise CascadeError(f"columns: '{name}' is named twice")
    if set(names) <= {protocols.WORD, protocols.IGNORED}:
        raise CascadeError('columns names no attribute to write, as columns="word pos" does')
    return names
