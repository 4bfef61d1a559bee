"""The SQLite file of a store: its format, its migration, and reading it without a trace."""

import json
import shutil
import sqlite3
from collections.abc import Callable
from contextlib import closing
from hashlib import sha1
from pathlib import Path
from tempfile import TemporaryDirectory

from cascade.base.errors import CascadeError, Location

_APPLICATION = int.from_bytes(b"Casc")
#: An action's id has so many hexadecimal digits.
ID_LENGTH = 20
#: With a time after it, this stands for the ids of all the actions made until then.
UP_TO = "up to "


def _link_actions(db: sqlite3.Connection) -> None:
    """Give the actions of formats 1 and 2 their ids, their parents, and what they overrule.

    An id is a digest of the action and of all before it, so every copy of a store gets the same.
    """
    rows = db.execute(
        """SELECT sentence, revision, kind, details, time, author
           FROM actions ORDER BY sentence, revision"""
    ).fetchall()
    ends: dict[int, str] = {}
    for row in rows:
        parent = ends.get(row[0], "")
        ends[row[0]] = sha1(json.dumps([parent, *row]).encode()).hexdigest()[:ID_LENGTH]
        db.execute(
            "UPDATE actions SET id = ?, parent = ? WHERE sentence = ? AND revision = ?",
            (ends[row[0]], parent, *row[:2]),
        )
    adjudicated: dict[int, str] = {}
    for sentence, revision, kind, details, time, _ in rows:
        overruled = None
        if kind == "adopt":  # all that is known of what the adjudicator saw is when that was
            adjudicated[sentence] = f"{UP_TO}{time}"
        elif kind in ("accept", "reject"):
            overruled = adjudicated.get(sentence)
        elif kind == "join-next":
            overruled = ends.get(json.loads(details)["next"])
        if overruled:
            db.execute(
                "UPDATE actions SET overrules = ? WHERE sentence = ? AND revision = ?",
                (json.dumps([overruled]), sentence, revision),
            )


#: What leads to each format from the one before.
_MIGRATIONS: tuple[tuple[str | Callable[[sqlite3.Connection], None], ...], ...] = (
    (
        f"PRAGMA application_id = {_APPLICATION}",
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
    ),
    (
        "CREATE TABLE sources (id INTEGER PRIMARY KEY, xml TEXT NOT NULL UNIQUE)",
        "ALTER TABLE actions ADD COLUMN author TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE actions ADD COLUMN source INTEGER REFERENCES sources",
    ),
    (
        "ALTER TABLE actions ADD COLUMN id TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE actions ADD COLUMN parent TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE actions ADD COLUMN overrules TEXT NOT NULL DEFAULT '[]'",
        "ALTER TABLE actions ADD COLUMN is_merged INTEGER NOT NULL DEFAULT 0",
        _link_actions,
    ),
)
FORMAT_VERSION = len(_MIGRATIONS)


def connect(name: str | Path, uri: bool = False) -> sqlite3.Connection:
    return sqlite3.connect(name, isolation_level=None, check_same_thread=False, uri=uri)


def is_database(path: Path) -> bool:
    """Whether the file begins as SQLite's files do. An empty one does."""
    magic = b"SQLite format 3\0"
    with path.open("rb") as file:
        return file.read(len(magic)) in (magic, b"")


def source_id(db: sqlite3.Connection, xml: str) -> int:
    """Give the number of a sentence's XML among the sources, to which it is added if need be."""
    db.execute("INSERT OR IGNORE INTO sources (xml) VALUES (?)", (xml,))
    return int(db.execute("SELECT id FROM sources WHERE xml = ?", (xml,)).fetchone()[0])


def copy_in_memory(path: Path) -> sqlite3.Connection:
    memory = connect(":memory:")
    try:
        with closing(connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as file:
            file.execute("SELECT 1 FROM sqlite_master")
            file.backup(memory)
    except sqlite3.OperationalError:
        journal = Path(f"{path}-journal")
        if not journal.exists():
            raise
        # A writer was killed, and taking back its half-made change needs a file to write to.
        with TemporaryDirectory() as folder:
            for each in (path, journal):
                shutil.copyfile(each, Path(folder, each.name))
            with closing(connect(Path(folder, path.name))) as file:
                file.backup(memory)
    return memory


def format_of(db: sqlite3.Connection, where: Location) -> int:
    """The version of a store's format; 0 for an empty file."""
    if not db.execute("SELECT 1 FROM sqlite_master").fetchall():
        return 0
    if db.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION:
        raise CascadeError("this database is not an annotation store", where)
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION:
        raise CascadeError(f"this store has format {version}, which needs a newer Cascade", where)
    return version


def migrate(db: sqlite3.Connection, where: Location) -> None:
    """Bring a store to the latest format. Call this inside a transaction."""
    version = format_of(db, where)
    for number, statements in enumerate(_MIGRATIONS[version:], version + 1):
        for statement in statements:
            if isinstance(statement, str):
                db.execute(statement)
            else:
                statement(db)
        db.execute(f"PRAGMA user_version = {number}")
