"""A corpus, cut into the sentences to annotate and what stands between them."""

from collections.abc import Callable
from pathlib import Path

from cascade.base.errors import CascadeError, Location, Problem
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.destinations import Destination
from cascade.corpus.opening import open_corpus
from cascade.corpus.units import OpenUnit
from cascade.document.names import XML_NAMESPACE, Name, Names
from cascade.document.nodes import string_value
from cascade.document.reading import parsing
from cascade.document.text.quoting import QuotedText
from cascade.document.words.places import squeezed
from cascade.document.words.view import View
from cascade.formats import write_corpus
from cascade.formats.origins import Origin
from cascade.multiquery.program import Loaded
from cascade.treebank.project.comments import Comments
from cascade.treebank.project.corpus_text import as_spelt, corpus_text
from cascade.treebank.project.links import with_arcs_on_words
from cascade.treebank.store.identity import Identity

_NAMES = (f"{{{XML_NAMESPACE}}}id", "id")


def _is_sentence(part: Unit) -> bool:
    dialect = part.dialect
    return dialect.words_in is None or not dialect.is_reference(OpenUnit(part).document.root)


def _shown(unit: Unit) -> Unit:
    """The unit as the annotator sees it: its plain view, if the dialect keeps forms apart."""
    if unit.dialect.form is None:
        return with_arcs_on_words(unit)
    view = View(OpenUnit(unit).document.root, unit.dialect)
    return Unit(
        parsing.serialize(view.root), unit.start, namespace=unit.namespace, enclosing=unit.enclosing
    )


class AnnotatedCorpus:
    def __init__(self, corpus: Path, format: str | None, rules: Loaded) -> None:
        opened = open_corpus(corpus, format)
        self._original, self._stored = opened.original(), opened.source()
        self._source = opened.source_text()
        self.path, self.xml, self.format = corpus, opened.xml, opened.format
        unit = rules.unit or Names([Name("s")])
        self.parts = [
            part if isinstance(part, str) or _is_sentence(part) else part.text
            for part in cut(self.xml, unit, rules.outside)
        ]
        self.originals = [part for part in self.parts if isinstance(part, Unit)]
        self.units = list(map(_shown, self.originals))
        if not self.units:
            message = f"there is no {unit.in_words} to annotate"
            if Name("s") in unit:
                message += "; `cascade run sentences CORPUS -o OUT.xml` marks them in raw text"
            raise CascadeError(message, Location(self.xml.file))
        self.identities = self._read_sentences()

    def _read_sentences(self) -> list[Identity]:
        #: The text of each sentence.
        self.texts: list[str] = []
        bare, names = [""], []
        for unit in self.units:
            root = OpenUnit(unit).document.root
            self.texts.append(" ".join(self.xml.restore(QuotedText(root).whole()).split()))
            bare.append(squeezed(self.xml.restore(string_value(root))))
            names.append(next(filter(None, map(root.get, _NAMES)), ""))
        bare.append("")
        return [
            Identity(bare[at + 1], name, bare[at], bare[at + 2]) for at, name in enumerate(names)
        ]

    def source_xml(self, number: int) -> str:
        """Give a sentence's XML as stores keep it."""
        return parsing.serialize(OpenUnit(self.units[number]).document.root)

    def check_joinable(self, following: int) -> None:
        """Raise an error unless that sentence can become part of the one before it."""
        one, other = self.originals[following - 1 : following + 1]
        if one.dialect.form or one.dialect.words_in:
            raise CascadeError("sentences in this dialect cannot be joined; convert the corpus")
        between = self.parts[self.parts.index(one) + 1 : self.parts.index(other)]
        if "".join(self.xml.restore(str(part)) for part in between).strip():
            raise CascadeError("text or markup stands between this sentence and the next")
        if Comments(OpenUnit(other).document.root).has("newdoc"):
            raise CascadeError("the next sentence begins another document (# newdoc)")

    def write(
        self,
        texts: list[str],
        target: Path | None,
        format: str,
        on_problem: Callable[[Problem], None],
        keep_encoding: bool = False,
    ) -> None:
        """Write the corpus, with one of the texts in the place of each sentence."""
        destination = Destination(
            self.path, target, format, keeps_encoding=keep_encoding, stored=self._stored
        )
        if format == "xml" and self._original:
            destination.write(as_spelt(self._original.copy(), self.parts, texts))
            return
        source = self._source.kept() if self._source and keep_encoding else self._source
        origin = Origin(self.xml.file, self.format, self.xml.dialect, source)
        chunks = corpus_text(self.xml, self.parts, texts, origin)
        destination.write(
            write_corpus(chunks, format, origin.file, report=on_problem, origin=origin)
        )
