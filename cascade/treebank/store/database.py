"""The SQLite file of a store: its format, its migration, and reading it without a trace."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from cascade.base.errors import CascadeError, Location

_APPLICATION = int.from_bytes(b"Casc")
#: What leads to each format from the one before.
_MIGRATIONS = (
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
)
FORMAT_VERSION = len(_MIGRATIONS)


def connect(name: str | Path, uri: bool = False) -> sqlite3.Connection:
    return sqlite3.connect(name, isolation_level=None, check_same_thread=False, uri=uri)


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
            db.execute(statement)
        db.execute(f"PRAGMA user_version = {number}")
