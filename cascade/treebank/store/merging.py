"""Copying actions from one store to another. What they add up to is for `work.py` to say."""

import json
from collections import Counter
from collections.abc import Mapping
from sqlite3 import Connection

from cascade.treebank.store import database
from cascade.treebank.store.history import JOIN
from cascade.treebank.store.identity import Identity, match


def copy_actions(
    origin: Connection, target: Connection, present: Mapping[int, int]
) -> Counter[int]:
    """Copy the actions that the target lacks, and count them for each of its sentences.

    `present` gives the target's number for the origin's, for the sentences of the corpus.
    """
    numbers = {**present, **_absent_sentences(origin, target, present)}
    known = set(target.execute("SELECT sentence, id FROM actions"))
    revisions, added = Counter(sentence for sentence, _ in known), Counter[int]()
    for own, id, kind, details, xml, *rest in origin.execute(
        """SELECT sentence, actions.id, kind, details, xml, time, author, parent, overrules
           FROM actions LEFT JOIN sources ON source = sources.id ORDER BY actions.rowid"""
    ):
        if (sentence := numbers[own], id) in known:
            continue
        if kind == JOIN:
            join = json.loads(details)
            details = json.dumps(join | {"next": numbers[join["next"]]})
        source = None if xml is None else database.source_id(target, xml)
        target.execute(
            """INSERT INTO actions (sentence, revision, id, kind, details, source,
                                    time, author, parent, overrules, is_merged)
               VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 1)""",
            (sentence, revisions[sentence] + added[sentence], id, kind, details, source, *rest),
        )
        known.add((sentence, id))
        added[sentence] += 1
    return added


def _absent(db: Connection) -> dict[int, Identity]:
    rows = db.execute(
        "SELECT id, text, name, before, after FROM sentences WHERE NOT is_present ORDER BY position"
    )
    return {number: Identity(*identity) for number, *identity in rows}


def _absent_sentences(
    origin: Connection, target: Connection, present: Mapping[int, int]
) -> dict[int, int]:
    """Find or add, in the target, the sentences that were worked on and have left the corpus."""
    needed = {number for (number,) in origin.execute("SELECT DISTINCT sentence FROM actions")}
    joins = origin.execute("SELECT details FROM actions WHERE kind = ?", (JOIN,))
    needed.update(json.loads(details)["next"] for (details,) in joins)
    if not (needed := needed - present.keys()):
        return {}
    first_actions = "SELECT actions.id, sentence FROM actions WHERE parent = ''"
    owners = dict(target.execute(first_actions).fetchall())
    numbers = {
        number: owners[id]
        for id, number in origin.execute(first_actions)
        if number in needed and id in owners
    }
    taken = set(numbers.values())
    ours = {n: each for n, each in _absent(target).items() if n not in taken}
    theirs = {n: each for n, each in _absent(origin).items() if n in needed and n not in numbers}
    matched = match(ours, (), list(theirs.values()))
    for at, (number, identity) in enumerate(theirs.items()):
        if at not in matched:
            row = origin.execute("SELECT position FROM sentences WHERE id = ?", (number,))
            target.execute(
                """INSERT INTO sentences (position, text, name, before, after, is_present)
                   VALUES (?, ?, ?, ?, ?, 0)""",
                (*row.fetchone(), *identity),
            )
            (matched[at],) = target.execute("SELECT last_insert_rowid()").fetchone()
        numbers[number] = matched[at]
    return numbers
