"""A corpus under annotation, with its store."""

import os
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import sha1
from pathlib import Path
from types import TracebackType
from typing import Literal, Self

from cascade import bundled
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.formats import open_corpus, write_corpus
from cascade.corpus.formats.base import warn_of_problem
from cascade.corpus.formats.guessing import by_suffix
from cascade.corpus.formats.origins import Origin, sentence_lines
from cascade.corpus.units import OpenUnit
from cascade.document.names import XML_NAMESPACE, Name, Names
from cascade.document.nodes import string_value
from cascade.document.reading import parsing
from cascade.document.running_text import RunningText
from cascade.document.words.view import View
from cascade.errors import CascadeError, Location, Problem
from cascade.files import writing
from cascade.multiquery.program import Loaded
from cascade.recursion import deep_recursion
from cascade.treebank.history import History
from cascade.treebank.identity import Identity
from cascade.treebank.proposals import Proposals
from cascade.treebank.repairs import Events
from cascade.treebank.replay import Verdict, replay, same_analysis
from cascade.treebank.sentence import Sentence
from cascade.treebank.store import Store
from cascade.treebank.wording import sentences_of
from cascade.workbench.places import squeezed

Status = Literal["new", "open", "skipped", "rejected", "accepted", "ambiguous", "conflict"]
_NAMES = (f"{{{XML_NAMESPACE}}}id", "id")


def default_store(corpus: Path) -> Path:
    return Path(f"{corpus}.annotations.sqlite")


def _shown(unit: Unit) -> Unit:
    """Where a dialect keeps forms apart, the annotator works on the plain view."""
    if unit.dialect.form is None:
        return unit
    view = View(OpenUnit(unit).document.root, unit.dialect)
    return Unit(parsing.serialize(view.root), unit.start, unit.namespace)


class Treebank:
    """A corpus's sentences, the analyses that a multiquery proposes, and a person's decisions."""

    @deep_recursion()
    def __init__(
        self,
        multiquery: str | os.PathLike[str],
        corpus: str | os.PathLike[str],
        store: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        allow_exec: bool = False,
    ) -> None:
        self._query = Loaded.read(bundled.find(os.fspath(multiquery)), allow_exec)
        self._events = Events(self._query.queries)
        contents = sorted(path.read_bytes() for path in self._query.files)
        self._rules_stamp = sha1(b"\0".join(contents)).hexdigest()
        self._corpus = Path(corpus)
        opened = open_corpus(self._corpus, format)
        self._xml, self._format = opened.xml, opened.format
        unit = self._query.unit or Names([Name("s")])
        self._parts = list(cut(self._xml, unit, self._query.outside))
        self._originals = [part for part in self._parts if isinstance(part, Unit)]
        self._units = list(map(_shown, self._originals))
        if not self._units:
            raise CascadeError(f"there is no {unit.in_words} to annotate", Location(self._xml.file))
        identities = self._read_sentences()
        self._store_path = Path(store) if store else default_store(self._corpus)
        self._store = Store(self._store_path)
        self._keys = self._store.enrol(identities)
        self._proposals = lru_cache(maxsize=4)(self._propose)

    def _read_sentences(self) -> list[Identity]:
        #: The text of each sentence.
        self.texts: list[str] = []
        bare, names = [""], []
        for unit in self._units:
            root = OpenUnit(unit).document.root
            self.texts.append(" ".join(self._xml.restore(RunningText([root]).text).split()))
            bare.append(squeezed(self._xml.restore(string_value(root))))
            names.append(next(filter(None, map(root.get, _NAMES)), ""))
        bare.append("")
        return [
            Identity(bare[at + 1], name, bare[at], bare[at + 2]) for at, name in enumerate(names)
        ]

    def __len__(self) -> int:
        return len(self._units)

    def __getitem__(self, number: int) -> Sentence:
        """The sentence as the store has it now. They count from 0."""
        proposals, key = self._proposals(number), self._keys[number]
        return Sentence(proposals, self._events, self._store, key, self._xml)

    def _propose(self, number: int) -> Proposals:
        return Proposals(self._query.program, self._units[number])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.close()

    def close(self) -> None:
        self._store.close()

    def _history(self, number: int) -> History:
        return History.of(self._store.actions(self._keys[number]))

    def _verdict(self, number: int, history: History) -> Verdict | None:
        if not (history.decisions or history.accepted or history.repaired):
            return None
        source, key = sha1(self._units[number].text.encode()).hexdigest(), self._keys[number]
        stamp = f"{self._rules_stamp} {source} {history.revision}"
        if (verdict := self._store.verdict(key, stamp)) is None:
            self._store.remember(key, stamp, verdict := replay(self._proposals(number), history))
        return verdict  # type: ignore[return-value]

    def status(self, number: int) -> Status:
        history = self._history(number)
        verdict = self._verdict(number, history) if history.status in ("open", "accepted") else None
        if verdict == "conflict" or (verdict == "ambiguous" and history.accepted):
            return verdict
        return history.status  # type: ignore[return-value]

    @deep_recursion()
    def replay(self) -> dict[int, Verdict]:
        """For each sentence with decisions: is it resolved, ambiguous, or in conflict now?"""
        verdicts = {
            number: self._verdict(number, self._history(number)) for number in range(len(self))
        }
        return {number: verdict for number, verdict in verdicts.items() if verdict}

    def strays(self) -> list[str]:
        """The texts, without spaces, of sentences that were worked on but have left the corpus."""
        return self._store.strays()

    @deep_recursion()
    def export(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        accepted_only: bool = False,
        on_problem: Callable[[Problem], None] = warn_of_problem,
    ) -> int:
        """Write the corpus with the accepted trees, by default to standard output. Counts them.

        `on_problem` gets each fault that a sentence has in that format, such as a cycle in CoNLL-U.
        """
        target = None if path is None else Path(path)
        spared = (self._corpus, self._store_path, *self._query.files)
        if target and target.resolve() in map(Path.resolve, spared):
            message = "export never writes over the corpus or the store, or over a query's files"
            raise CascadeError(message, Location(str(path)))
        trees = [self._accepted(number) for number in range(len(self))]
        format = format or (target and by_suffix(target)) or "xml"
        origin = Origin(self._xml.file, self._format)
        chunks = self._with(iter(trees), accepted_only, origin)
        writing.write(
            target, write_corpus(chunks, format, origin.file, report=on_problem, origin=origin)
        )
        return sum(tree is not None for tree in trees)

    def _with(
        self, trees: Iterator[str | None], accepted_only: bool, origin: Origin
    ) -> Iterator[str]:
        line = 1
        for part in self._parts:
            if isinstance(part, str):
                source = text = part
            else:
                source, line = part.text, part.start.line or line
                text = next(trees) or ("" if accepted_only else source)
            text = self._xml.restore(text)
            origin.add(text, sentence_lines(source, line))
            line += source.count("\n")
            yield text

    def _accepted(self, number: int) -> str | None:
        """Where the corpus has changed, the same analysis of the new sentence, if there is one."""
        history = self._history(number)
        if (accepted := history.accepted) is None:
            return None
        proposals, xml = self._proposals(number), accepted.xml
        if not proposals.has_source(accepted.source):
            root = same_analysis(proposals, history, accepted) if accepted.analysis else None
            if root is None:
                return None
            self._events.fire_all(proposals.document(root))
            xml = parsing.serialize(root)
        original = self._originals[number]
        if original.dialect.form:
            view = View(OpenUnit(original).document.root, original.dialect)
            xml = parsing.serialize(view.restored(proposals.parse(xml)))
        parts = sentences_of(proposals.parse(xml))
        if len(parts) > 1:
            return "".join(original.without_inherited(parsing.serialize(part)) for part in parts)
        return original.without_inherited(xml)
