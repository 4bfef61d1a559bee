"""The annotation store: an SQLite log of everything done to each sentence. Nothing is deleted."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from cascade.errors import CascadeError, Location
from cascade.treebank.identity import Identity, match

FORMAT_VERSION = 1
_APPLICATION = int.from_bytes(b"Casc")
_SCHEMA = (
    """CREATE TABLE sentences (
        id INTEGER PRIMARY KEY,
        position INTEGER,  -- where it was last seen in the corpus
        text TEXT NOT NULL, name TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
        is_present INTEGER NOT NULL DEFAULT 1,
        stamp TEXT NOT NULL DEFAULT '',  -- the queries and source that the verdict is for
        verdict TEXT NOT NULL DEFAULT '')""",
    """CREATE TABLE actions (
        sentence INTEGER NOT NULL REFERENCES sentences, revision INTEGER NOT NULL,
        kind TEXT NOT NULL, details TEXT NOT NULL,
        time TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        PRIMARY KEY (sentence, revision))""",
)


class Action(NamedTuple):
    kind: str
    details: dict[str, Any]
    #: The store fills in these two: who did it, and the sentence's XML as the corpus had it.
    author: str = ""
    source: str = ""


class StaleError(CascadeError):
    """Someone else has changed the sentence since it was read."""


class Store:
    def __init__(self, path: Path) -> None:
        self._where = Location(str(path))
        with self._errors():
            self._db = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
            self._db.execute("PRAGMA synchronous = FULL")
        with self._transaction():
            self._check_format()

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

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._errors():
            return self._db.execute(query, values).fetchall()

    def _check_format(self) -> None:
        if not self._rows("SELECT 1 FROM sqlite_master"):
            for statement in _SCHEMA:
                self._db.execute(statement)
            self._db.execute(f"PRAGMA application_id = {_APPLICATION}")
            self._db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        if self._rows("PRAGMA application_id")[0][0] != _APPLICATION:
            raise CascadeError("this database is not an annotation store", self._where)
        if (version := self._rows("PRAGMA user_version")[0][0]) > FORMAT_VERSION:
            message = f"this store has format {version}, which needs a newer Cascade"
            raise CascadeError(message, self._where)

    def enrol(self, sentences: list[Identity]) -> list[int]:
        """The store's number for each sentence of the corpus as it is now."""
        with self._transaction():
            query = (
                "SELECT id, text, name, before, after, is_present FROM sentences ORDER BY position"
            )
            rows = self._rows(query)
            known = {row[0]: Identity(*row[1:5]) for row in rows}
            numbers = match(known, {row[0] for row in rows if row[5]}, sentences)
            self._db.execute("UPDATE sentences SET is_present = 0")
            return [
                self._place(numbers.get(position), position, sentence)
                for position, sentence in enumerate(sentences)
            ]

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
            """UPDATE sentences SET position = ?, name = ?, before = ?, after = ?, is_present = 1
               WHERE id = ?""",
            (position, sentence.name, sentence.before, sentence.after, number),
        )
        return number

    def strays(self) -> list[str]:
        """The texts of sentences that were worked on, but that the corpus no longer has."""
        query = """SELECT text FROM sentences
                   WHERE NOT is_present AND id IN (SELECT sentence FROM actions)"""
        return [text for (text,) in self._rows(query)]

    def actions(self, sentence: int) -> list[Action]:
        rows = self._rows(
            "SELECT kind, details FROM actions WHERE sentence = ? ORDER BY revision", sentence
        )
        return [Action(kind, json.loads(details)) for kind, details in rows]

    def append(self, sentence: int, revision: int, action: Action) -> None:
        """It is on disk when this returns. `revision` counts the actions that the caller saw."""
        with self._transaction():
            if (
                self._rows("SELECT count(*) FROM actions WHERE sentence = ?", sentence)[0][0]
                != revision
            ):
                raise StaleError("this sentence has been changed elsewhere; look at it again")
            self._db.execute(
                "INSERT INTO actions (sentence, revision, kind, details) VALUES (?, ?, ?, ?)",
                (sentence, revision, action.kind, json.dumps(action.details)),
            )

    def verdict(self, sentence: int, stamp: str) -> str | None:
        rows = self._rows(
            "SELECT verdict FROM sentences WHERE id = ? AND stamp = ?", sentence, stamp
        )
        return str(rows[0][0]) if rows else None

    def remember(self, sentence: int, stamp: str, verdict: str) -> None:
        self._rows(
            "UPDATE sentences SET stamp = ?, verdict = ? WHERE id = ?", stamp, verdict, sentence
        )
