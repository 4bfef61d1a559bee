"""An encoder that keeps its vectors in a file, which several processes may share."""

import json
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

import numpy as np

from cascade.base.errors import log
from cascade.learning.encoder.encoder import Encoder
from cascade.learning.network.arrays import Array

_TABLE = "CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, data BLOB, checksum INTEGER)"
#: It is part of each key. Raise it when the same encoder is made to give other vectors.
_VERSION = 1
_STORED_TYPE = "<f2"
#: A longer wait for another process would take more time than encoding the sentence.
_LOCKED_SECONDS = 0.5


class CachedEncoder(Encoder):
    """The file may be deleted, damaged or unwritable at any time. That only costs time."""

    def __init__(self, encoder: Encoder, path: Path) -> None:
        super().__init__(encoder.name, encoder.folder)
        self._encoder, self._path, self._has_warned = encoder, path, False

    def encoded(self, sentences: Sequence[Sequence[str]]) -> Iterator[Array]:
        """Yield each sentence's vectors from the file, after adding them if they are missing."""
        for words in sentences:
            key = sha256(json.dumps([_VERSION, self.name.revision, *words]).encode()).digest()
            data = self._read(key)
            if data is None:
                # In a batch, the last digits would depend on the other sentences.
                (vectors,) = self._encoder.encoded([words])
                data = vectors.astype(_STORED_TYPE).tobytes()
                self._execute("REPLACE INTO vectors VALUES (?, ?, ?)", key, data, zlib.crc32(data))
            yield np.frombuffer(data, _STORED_TYPE).reshape(len(words), self.width)

    def _read(self, key: bytes) -> bytes | None:
        query = "SELECT data, checksum FROM vectors WHERE key = ?"
        for data, checksum in self._execute(query, key):
            if isinstance(data, bytes) and zlib.crc32(data) == checksum:
                return data
        return None

    def _execute(self, statement: str, *values: object) -> list[Any]:
        """Run a statement, and give its rows, or none if it fails. A damaged file is deleted."""
        try:
            with closing(sqlite3.connect(self._path, _LOCKED_SECONDS, isolation_level=None)) as db:
                db.execute(_TABLE)
                return db.execute(statement, values).fetchall()
        except sqlite3.DatabaseError as error:
            code = error.sqlite_errorcode & 0xFF
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                with suppress(OSError):
                    self._path.unlink()
            elif code != sqlite3.SQLITE_BUSY and not self._has_warned:
                self._has_warned = True
                log.warning("%s: the encoder's output cannot be kept: %s", self._path, error)
            return []
