"""The annotation store: an SQLite log of everything done to each sentence. Nothing is deleted."""

import json
import os
import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from getpass import getuser
from pathlib import Path
from secrets import token_hex
from typing import Any
from xml.sax.saxutils import escape

from cascade.base.errors import CascadeError, Location
from cascade.treebank.store import database, merging
from cascade.treebank.store.history import ACCEPT, Action, History
from cascade.treebank.store.identity import Identity, match
from cascade.treebank.store.work import Work


class StaleError(CascadeError):
    """Someone else has changed the sentence since it was read."""


def _login_name() -> str:
    try:
        return getuser()
    except (KeyError, OSError):  # a user id without a name, as in some containers
        return ""


class Store:
    """A store's file. If it is read-only, or of an older format, a copy in memory is read."""

    def __init__(self, path: Path, author: str | None = None, read_only: bool = False) -> None:
        self._path, self._where, self._read_only = path, Location(str(path)), read_only
        self.author = _login_name() if author is None else author
        #: For each sentence in hand, the XML that its next action is made on.
        self.sources: dict[int, str] = {}
        #: It is told the sentence of each action that has been stored.
        self.on_append: Callable[[int], None] = lambda _: None
        is_locked = path.exists() and not all(os.access(p, os.W_OK) for p in (path, path.parent))
        self._is_copy = read_only or is_locked
        with self._errors():
            if not self._is_copy:
                self._db = self._file()
                if 0 < database.format_of(self._db, self._where) < database.FORMAT_VERSION:
                    self._db.close()
                    self._is_copy = True
            if self._is_copy:
                self._db = database.copy_in_memory(path)
                database.format_of(self._db, self._where)  # it refuses what is no store

    def _file(self) -> sqlite3.Connection:
        db = database.connect(self._path)
        db.execute("PRAGMA synchronous = FULL")
        return db

    def close(self) -> None:
        self._db.close()

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise CascadeError(
                f"the annotation store cannot be used: {error}", self._where
            ) from None

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._errors(), self._db:
            self._db.execute("BEGIN IMMEDIATE")
            yield

    @contextmanager
    def _writing(self) -> Iterator[None]:
        """A transaction on the file itself, which is first migrated if its format is older."""
        if self._is_copy:
            self._leave_copy()
        with self._transaction():
            yield

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._errors():
            return self._db.execute(query, values).fetchall()

    def register(self, sentences: list[Identity], source_at: Callable[[int], str]) -> list[int]:
        """The store's number for each sentence of the corpus as it is now."""
        self._corpus, self._source_at = sentences, source_at
        with self._transaction():
            self._numbers = self._register()
        self._positions = {number: position for position, number in enumerate(self._numbers)}
        return self._numbers

    def _register(self) -> list[int]:
        """Match the corpus's sentences to the known ones, and write only what has changed."""
        database.migrate(self._db, self._where)
        rows = self._rows(
            """SELECT id, text, name, before, after, position, is_present
               FROM sentences ORDER BY position"""
        )
        known = {row[0]: Identity(*row[1:5]) for row in rows}
        last_seen = {row[0]: row[5] for row in rows if row[6]}
        matched = match(known, last_seen, self._corpus)
        worked_on = {number for (number,) in self._rows("SELECT DISTINCT sentence FROM actions")}
        numbers = []
        for position, sentence in enumerate(self._corpus):
            number = matched.get(position)
            if number in worked_on:  # it keeps the text that was annotated, which may come back
                sentence = sentence._replace(text=known[number].text)
            if number is None or (known[number], last_seen.get(number)) != (sentence, position):
                number = self._place(number, position, sentence)
            numbers.append(number)
        for number in last_seen.keys() - set(numbers):
            self._rows("UPDATE sentences SET is_present = 0 WHERE id = ?", number)
        self._supply_sources(known, matched)
        return numbers

    def _place(self, number: int | None, position: int, sentence: Identity) -> int:
        # Two plain statements, because an upsert with RETURNING needs SQLite 3.35.
        if number is None:
            self._db.execute(
                """INSERT INTO sentences (position, text, name, before, after)
                   VALUES (?, ?, ?, ?, ?)""",
                (position, *sentence),
            )
            return int(self._rows("SELECT last_insert_rowid()")[0][0])
        self._db.execute(
            """UPDATE sentences SET position = ?, text = ?, name = ?, before = ?, after = ?,
               is_present = 1 WHERE id = ?""",
            (position, *sentence, number),
        )
        return number

    def _supply_sources(self, known: dict[int, Identity], matched: dict[int, int]) -> None:
        """Give a source to each action of format 1, which kept one only with a tree."""
        # All the actions of that format were made on the same letters.
        positions = {number: position for position, number in matched.items()}
        for (number,) in self._rows("SELECT DISTINCT sentence FROM actions WHERE source IS NULL"):
            if number not in positions:
                continue
            saved = [action.details.get("source") for action in self._stored(number)]
            if self._corpus[positions[number]].text == known[number].text:
                fallback = self._source_at(positions[number])
            else:
                fallback = next(filter(None, saved), f"<s>{escape(known[number].text)}</s>")
            for revision, source in enumerate(saved):
                self._rows(
                    """UPDATE actions SET source = ?
                       WHERE sentence = ? AND revision = ? AND source IS NULL""",
                    *(database.source_id(self._db, source or fallback), number, revision),
                )

    def _leave_copy(self) -> None:
        if self._read_only:
            raise CascadeError("this store was opened only for reading", self._where)
        copy = self._db
        try:
            with self._errors():
                self._db = self._file()
            with self._transaction():
                if self._register() != self._numbers:
                    raise StaleError("the store has been changed elsewhere; open it again")
        except CascadeError:
            self._db = copy
            raise
        copy.close()
        self._is_copy = False

    def strays(self) -> list[str]:
        """The texts of sentences that were worked on, but that the corpus no longer has."""
        query = """SELECT text FROM sentences
                   WHERE NOT is_present AND id IN (SELECT sentence FROM actions)"""
        return [text for (text,) in self._rows(query)]

    def sentences_with(self, kind: str) -> set[int]:
        return {n for (n,) in self._rows("SELECT sentence FROM actions WHERE kind = ?", kind)}

    def accepted_among(self, sentences: Iterable[int]) -> set[int]:
        """Find those of the sentences that are accepted now."""
        once_accepted = self.sentences_with(ACCEPT).intersection(sentences)
        return {sentence for sentence in once_accepted if self.history(sentence).accepted}

    def in_order_of_last(self, kind: str) -> list[int]:
        """The sentences with such an action, by when the last was made. The earliest first."""
        query = "SELECT sentence FROM actions WHERE kind = ? GROUP BY sentence ORDER BY max(rowid)"
        return [number for (number,) in self._rows(query, kind)]

    def _stored(self, sentence: int) -> list[Action]:
        """All the actions on a sentence, in the order in which they came into this store."""
        rows = self._rows(
            """SELECT kind, details, author, coalesce(xml, ''), actions.id, parent, overrules,
                      time, is_merged
               FROM actions LEFT JOIN sources ON source = sources.id
               WHERE sentence = ? ORDER BY revision""",
            sentence,
        )
        return [
            Action._make((kind, json.loads(details), *rest, tuple(json.loads(ids)), time, merged))
            for kind, details, *rest, ids, time, merged in rows
        ]

    def work(self, sentence: int) -> Work:
        """Read all that has been done to a sentence, here and in the stores merged into this."""
        position = self._positions.get(sentence)

        def source() -> str:
            return "" if position is None else self._source_at(position)

        def following(other: int) -> Work | None:
            is_after = position is not None and self._positions.get(other, -1) > position
            return self.work(other) if is_after else None

        return Work(self._stored(sentence), source, following)

    def actions(self, sentence: int) -> list[Action]:
        """The actions of the line of work that counts, which the next action will continue."""
        return self.work(sentence).current.actions

    def history(self, sentence: int) -> History:
        return self.work(sentence).history

    def append(self, sentence: int, revision: int, action: Action) -> None:
        """Write an action to disk, unless the sentence has others than the `revision` seen."""
        with self._writing():
            work = self.work(sentence)
            if work.revision != revision:
                raise StaleError("this sentence has been changed elsewhere; look at it again")
            action = action._replace(overrules=work.overruled_by(action))
            self._continue(sentence, revision, [*work.current.actions, action])
        self.on_append(sentence)

    def put_in_dispute(self, sentences: Iterable[int]) -> None:
        """Leave sentences to be settled although nobody has contradicted their verdicts."""
        with self._writing():
            for sentence in (sentences := list(sentences)):
                work = self.work(sentence)
                self._continue(sentence, work.revision, work.opening().actions)
        for sentence in sentences:
            self.on_append(sentence)

    def _continue(self, sentence: int, revision: int, line: list[Action]) -> None:
        """Write those actions of a line that have no id yet."""
        parent = ""
        for action in line:
            id = action.id or token_hex(database.ID_LENGTH // 2)
            if not action.id:
                source = action.source or self.sources[sentence]
                self._rows(
                    """INSERT INTO actions
                       (sentence, revision, kind, details, author, source, id, parent, overrules)
                       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                    *(sentence, revision, action.kind, json.dumps(action.details)),
                    *(action.author or self.author, database.source_id(self._db, source)),
                    *(id, parent, json.dumps(action.overrules)),
                )
                revision += 1
            parent = id
        self._note_change(sentence)

    def _note_change(self, sentence: int) -> None:
        """Record the text that a sentence of the corpus has now that it has been worked on."""
        if sentence in self._positions:
            text = self._corpus[self._positions[sentence]].text
            self._rows("UPDATE sentences SET text = ? WHERE id = ?", text, sentence)

    def merge(self, others: Sequence["Store"]) -> list[Counter[int]]:
        """Add the actions that only the other stores have: all of them or, on failure, none.

        For each of those stores, count the actions added to each sentence.
        """
        numbers = [other.register(self._corpus, self._source_at) for other in others]
        with self._writing():
            added = []
            for other, own in zip(others, numbers, strict=True):
                present = dict(zip(own, self._numbers, strict=True))
                added.append(merging.copy_actions(other._db, self._db, present))
            changed = set[int]().union(*added)
            for sentence in changed:
                self._note_change(sentence)
        for sentence in changed.intersection(self._positions):
            self.on_append(sentence)
        return added

    def verdict(self, sentence: int, digest: str) -> str | None:
        rows = self._rows(
            "SELECT verdict FROM sentences WHERE id = ? AND stamp = ?", sentence, digest
        )
        return str(rows[0][0]) if rows else None

    def remember(self, sentence: int, digest: str, verdict: str) -> None:
        self._rows(
            "UPDATE sentences SET stamp = ?, verdict = ? WHERE id = ?", digest, verdict, sentence
        )
