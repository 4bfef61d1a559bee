"""Edits that turn a form into its lemma, and that other forms may share.

An edit replaces the pieces around and between the stretches that it keeps. That from German
gefunden to finden replaces "ge", "u" and "" by "", "i" and "", and so turns gesungen into singen.
"""

from collections.abc import Iterator, Sequence
from difflib import Match, SequenceMatcher
from typing import NamedTuple


class Edit(NamedTuple):
    old: tuple[str, ...]
    new: tuple[str, ...]
    #: It is tried only on forms that end like this. Most would otherwise fit every form.
    ending: str

    @classmethod
    def between(cls, form: str, lemma: str) -> "Edit":
        """Find an edit that keeps the longest stretch that the two share, or the longest two."""
        blocks = SequenceMatcher(None, form, lemma, autojunk=False).get_matching_blocks()[:-1]
        longest = sorted(blocks, key=lambda block: -block.size)
        edit = cls._keeping(form, lemma, sorted(longest[:2]))
        return edit if edit.applied(form) == lemma else cls._keeping(form, lemma, longest[:1])

    @classmethod
    def _keeping(cls, form: str, lemma: str, kept: Sequence[Match]) -> "Edit":
        old, new, in_form, in_lemma = [], [], 0, 0
        for block in kept:
            old.append(form[in_form : block.a])
            new.append(lemma[in_lemma : block.b])
            in_form, in_lemma = block.a + block.size, block.b + block.size
        return cls((*old, form[in_form:]), (*new, lemma[in_lemma:]), form[in_form:] or form[-1:])

    @property
    def name(self) -> str:
        return f"{'*'.join(self.old)}>{'*'.join(self.new)}"

    def applied(self, form: str) -> str | None:
        """Give the lemma that it makes of a form, if it fits."""
        old, new, _ = self
        if len(old) == 1:
            return new[0] if form == old[0] else None
        stem = form[len(old[0]) : len(form) - len(old[-1])]
        if not stem or form != old[0] + stem + old[-1]:
            return None
        if len(old) == 3:  # a stem changes at the last place where it can
            at = stem.rfind(old[1], 1, -1) if old[1] else -1
            if at < 0:
                return None
            stem = stem[:at] + new[1] + stem[at + len(old[1]) :]
        return new[0] + stem + new[-1]


class Edits:
    """Some edits, indexed by their endings."""

    def __init__(self, edits: Sequence[Edit]) -> None:
        self.edits = edits
        self._by_ending: dict[str, list[Edit]] = {}
        for edit in edits:
            self._by_ending.setdefault(edit.ending, []).append(edit)
        self._longest = max(map(len, self._by_ending), default=0)

    def results(self, form: str) -> Iterator[tuple[str, Edit]]:
        """Give each edit that fits a form, after the lemma that it makes."""
        for start in range(max(0, len(form) - self._longest), len(form)):
            for edit in self._by_ending.get(form[start:], ()):
                if lemma := edit.applied(form):
                    yield lemma, edit
