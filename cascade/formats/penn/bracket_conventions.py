"""What the leaves of a file's trees mean. One leaf cannot tell: `(NP rivers)` may be a tagged word
or a phrase, and `(N a-b)` a word or a word and its lemma. So the file's first trees decide."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from cascade.formats.penn.bracket_syntax import Atom, Bracket
from cascade.formats.splitting import mostly

EMPTY_TAG, CODE = "-NONE-", "CODE"
#: In the historical corpora, these say something of the whole sentence or file.
SENTENCE_NOTES = ("ID", "METADATA", "META", "VERSION")
PHRASE_LABEL = re.compile(
    r"(?:ROOT|TOP|S|SBAR|SBARQ|SINV|SQ|FRAG|(?:WH)?(?:NP|PP|ADJP|ADVP)"
    r"|VP|QP|AP|DP|IP|CP|PRT|PRN|INTJ|CONJP|NX|NAC|UCP|RRC|LST)(?:[-=].*)?",
    re.IGNORECASE,
)
_TRACE = re.compile(r"\*(?:[^*\s]+\*)?(?:[-=]\d+)*")
#: Text has asterisks too, and *sigh*. Only these show that a file has traces without -NONE-.
_SURE_TRACE = re.compile(r"\*(?:T|ICH|pro|PRO|con|exp|arb|0)\*(?:-\d+)?|\*-\d+")
_HOLDS_ZERO = re.compile(r"(?:SBAR|C|WH?(?:NP|PP|ADVP|ADJP))(?:[-=].*)?")


class Leaves(Enum):
    TAGGED = auto()  # (NNS rivers)
    SPACED_LEMMA = auto()  # (NNS rivers river)
    HYPHENED_LEMMA = auto()  # (NNS rivers-river)
    UNTAGGED = auto()  # (NP the rivers)
    SLASHED_TAG = auto()  # (NP the/DT rivers/NNS)


class Conventions(NamedTuple):
    leaves: Leaves
    #: Whether ID, CODE and the like are notes, as in the Penn historical corpora.
    is_historical: bool
    #: Whether empty categories stand without -NONE-.
    has_bare_traces: bool

    def is_trace(self, atom: Atom, parent: Bracket) -> bool:
        if not self.has_bare_traces:
            return False
        if atom.text != "0":
            return bool(_TRACE.fullmatch(atom.text))
        if self.is_historical:
            return not parent.label.startswith(("NUM", "CD"))
        return atom is parent.children[0] and bool(_HOLDS_ZERO.fullmatch(parent.label))


def conventions_of(trees: Sequence[Bracket], file: str) -> Conventions:
    brackets = [bracket for tree in trees for bracket in tree.brackets()]
    is_historical = (
        file.lower().removesuffix(".gz").endswith(".psd")
        or any(bracket.label == CODE and bracket.is_leaf for bracket in brackets)
        or any(map(_has_sentence_note, trees))
    )
    marks_traces = any(bracket.label == EMPTY_TAG for bracket in brackets)
    no_words = {EMPTY_TAG}
    if is_historical:
        notes = [each for each in brackets if each.label in (CODE, *SENTENCE_NOTES)]
        no_words |= {inner.label for note in notes for inner in note.brackets()}
    brackets = [bracket for bracket in brackets if bracket.label not in no_words]
    leaves = _leaves(brackets, is_historical)
    shows_traces = leaves is Leaves.UNTAGGED or any(
        _SURE_TRACE.fullmatch(atom) for bracket in brackets for atom in bracket.atoms
    )
    return Conventions(leaves, is_historical, is_historical or (shows_traces and not marks_traces))


def _has_sentence_note(tree: Bracket) -> bool:
    """A note stands beside the clause. Among words, ID may be a tag."""
    inner = [child for child in tree.children if isinstance(child, Bracket)]
    notes = [child for child in inner if child.label in SENTENCE_NOTES]
    return not tree.label and bool(notes) and not all(child.is_leaf for child in inner)


def _leaves(brackets: list[Bracket], is_historical: bool) -> Leaves:
    holders = [(each, words) for each in brackets if (words := _words(each))]
    if not holders:
        return Leaves.TAGGED
    # Each of these could be a tag with its word.
    tagged = [
        words for each, words in holders if each.is_leaf and not PHRASE_LABEL.fullmatch(each.label)
    ]
    pairs = [(words[0], words[1]) for words in tagged if len(words) == 2]
    if len(pairs) > len(holders) * 2 / 3 and _look_like_lemmas(pairs):
        return Leaves.SPACED_LEMMA
    singles = [words[0] for words in tagged if len(words) == 1]
    bare = [word for each, words in holders if len(each.children) > 1 for word in words]
    if not is_historical and (not singles or sum(map(_is_wordlike, bare)) > len(singles)):
        if mostly(split_tag(word)[1] for _, words in holders for word in words):
            return Leaves.SLASHED_TAG
        if bare or not singles:
            return Leaves.UNTAGGED
    halves = [split_lemma(word) for word in singles]
    if mostly(lemma for _, lemma in halves) and (
        is_historical or (len(halves) > 1 and _look_like_lemmas(halves))
    ):
        return Leaves.HYPHENED_LEMMA
    return Leaves.TAGGED


def _words(bracket: Bracket) -> list[str]:
    atoms = bracket.atoms
    if len(atoms) == 1 and (atoms[0] == "0" or _TRACE.fullmatch(atoms[0])):
        return []
    return atoms


def _is_wordlike(text: str) -> bool:
    return any(map(str.isalnum, text))


def _look_like_lemmas(pairs: list[tuple[str, str]]) -> bool:
    """Most words begin as their lemmas do. Few begin as the next word does."""
    alike = sum(form[:1].lower() == lemma[:1].lower() for form, lemma in pairs)
    return alike >= len(pairs) / 2


def split_lemma(text: str) -> tuple[str, str]:
    """Divide `word-lemma` at its middle hyphen: a hyphen in the word recurs in the lemma."""
    hyphens = [at for at in range(1, len(text) - 1) if text[at] == "-"]
    if not hyphens:
        return text, ""
    middle = hyphens[len(hyphens) // 2]
    return text[:middle], text[middle + 1 :]


def split_tag(text: str) -> tuple[str, str]:
    form, _, tag = text.rpartition("/")
    if not form or not tag or tag.isdigit() or form.endswith("\\"):
        return text, ""
    return form, tag
