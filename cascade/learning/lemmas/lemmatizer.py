"""The lemmatizer (after Müller, Cotterell, Fraser and Schütze 2015).

A word that was seen with the same tags and features gets the lemma that it had. For any other,
the edits that fit it give some candidates. A log-linear model picks one, and then its capitals.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import starmap
from typing import Any, NamedTuple

from cascade.base.memo import Memo
from cascade.learning.examples import FEATS, LEMMA, POS, UPOS, Example, checked_names
from cascade.learning.lemmas import ranking
from cascade.learning.lemmas.edits import Edit, Edits
from cascade.learning.lemmas.ranking import Choice, Choices, Weights
from cascade.learning.network.features import shape
from cascade.patterns.features import items_in

#: The ranking is learned from at most so many distinct words, and the rarest come first.
_MOST_LEARNED_FROM = 25_000
#: An edit is kept if it occurs once in so many distinct words. Most others mend typing errors.
_WORDS_AN_EDIT = 10_000
#: The score of a lexicon's lemma that no edit makes of the form.
_UNREACHABLE = -20.0


class TaggedForm(NamedTuple):
    """A word with its tags and features."""

    form: str
    pos: str
    upos: str
    feats: str

    @classmethod
    def of(cls, form: str, values: Mapping[str, str]) -> "TaggedForm":
        return cls(form, values.get(POS, ""), values.get(UPOS, ""), values.get(FEATS, ""))

    @property
    def word_class(self) -> str:
        return self.upos or self.pos[:2]


_Candidates = dict[str, list[tuple[str, Sequence[str]]]]


class Lemmatizer:
    def __init__(
        self, lemmas: Mapping[TaggedForm, str], edits: Sequence[Edit], weights: Weights
    ) -> None:
        self._lemmas, self._edits, self._weights = lemmas, Edits(edits), weights
        #: For each lemma in lower case: the words that were seen with it.
        self._words: dict[str, list[TaggedForm]] = {}
        for word, lemma in lemmas.items():
            self._words.setdefault(_lower(lemma), []).append(word)
        self._guesses = Memo(self._guess)

    def description(self) -> dict[str, Any]:
        lemmas = [[*word, lemma] for word, lemma in self._lemmas.items()]
        return {"lemmas": lemmas, "edits": self._edits.edits, "weights": self._weights}

    @classmethod
    def described(cls, description: Any) -> "Lemmatizer":
        lemmas = {TaggedForm(*map(str, row[:-1])): str(row[-1]) for row in description["lemmas"]}
        edits = [Edit(tuple(old), tuple(new), ending) for old, new, ending in description["edits"]]
        for old, new, ending in edits:
            if not 1 <= len(old) == len(new) <= 3 or set(map(type, (*old, *new, ending))) != {str}:
                raise ValueError("one of its edits is malformed")
        checked_names([*lemmas.values(), *(part for e in edits for part in (*e[1], e[2]))])
        weights = description["weights"]
        if not all(type(weight) is float for own in weights.values() for weight in own.values()):
            raise ValueError("one of its weights is no number")
        return cls(lemmas, edits, weights)

    @classmethod
    def learned(cls, examples: Sequence[Example], start: "Lemmatizer | None") -> "Lemmatizer":
        counts = Counter[tuple[TaggedForm, str]]()
        for example in examples:
            words = map(TaggedForm, example.forms, *map(example.column, (POS, UPOS, FEATS)))
            counts.update(
                pair for pair in zip(words, example.column(LEMMA), strict=True) if pair[1]
            )
        # The commonest lemma of a word comes last, and stays.
        own = dict(sorted(counts, key=counts.__getitem__))
        start = start or cls({}, [], {})
        pairs = dict.fromkeys((_lower(word.form), _lower(lemma)) for word, lemma in own.items())
        found, fewest = Counter(starmap(Edit.between, pairs)), 1 + len(pairs) // _WORDS_AN_EDIT
        useful = (edit for edit, count in found.items() if count >= fewest)
        edits = list(dict.fromkeys([*start._edits.edits, *useful]))
        lemmas = dict(sorted({**start._lemmas, **own}.items()))
        choices = cls(lemmas, edits, {})._choices(list(own)[:_MOST_LEARNED_FROM])
        return cls(lemmas, edits, ranking.train(Choices(choices), start._weights))

    def lemma(self, word: TaggedForm) -> str:
        return self._lemmas.get(word) or self._guesses[word]

    def score(self, word: TaggedForm, lemma: str) -> float:
        """Score a lemma that a lexicon offers, against the others that it offers."""
        if self._lemmas.get(word) == lemma:
            return 0.0
        scores = self._scored(self._spellings(word))
        return (
            scores.get(_lower(lemma), min(scores.values()) + _UNREACHABLE)
            - max(scores.values())
            - 1
        )

    def _guess(self, word: TaggedForm) -> str:
        spellings = self._scored(self._spellings(word))
        casings = self._scored(self._casings(word, max(spellings, key=spellings.__getitem__)))
        return max(casings, key=casings.__getitem__)

    def _scored(self, candidates: _Candidates) -> dict[str, float]:
        return {lemma: ranking.score(self._weights, own) for lemma, own in candidates.items()}

    def _choices(self, words: Sequence[TaggedForm]) -> Iterator[Choice]:
        for word in words:
            lemma = self._lemmas[word]
            spellings, casings = self._spellings(word), self._casings(word, _lower(lemma))
            for candidates, right in (spellings, _lower(lemma)), (casings, lemma):
                if right in candidates and len(candidates) > 1:
                    yield Choice(list(candidates.values()), list(candidates).index(right))

    def _spellings(self, word: TaggedForm) -> _Candidates:
        """List a word's possible lemmas in lower case, each with its features."""
        form, tag = _lower(word.form), word.word_class
        feats = items_in(word.feats)
        contexts = [
            "",
            f"t {tag}",
            f"p {word.pos}",
            f"b {tag} {word.feats}",
            f"c {shape(word.form)}",
        ]
        contexts += [f"f {tag} {item}" for item in feats]
        contexts += [f"s {form[-size:]}" for size in (1, 2, 3, 4, 5)]
        contexts += [f"s {form[-size:]} {tag}" for size in (1, 2, 3)]
        contexts += [f"a {form[:size]}" for size in (2, 3)]
        classes = [tag, *(f"{tag} {item}" for item in feats)]
        found: _Candidates = {form: [("same", contexts)]}
        for lemma, edit in self._edits.results(form):
            if lemma != form:
                found.setdefault(lemma, []).append((edit.name, contexts))
        for lemma, groups in found.items():
            groups += [(f"ends {lemma[-size:]}", (tag,)) for size in (2, 3, 4)]
            groups += (f"ends {lemma[-1:]}", classes), ("seen", self._likenesses(word, lemma))
        return found

    def _casings(self, word: TaggedForm, lower: str) -> _Candidates:
        """List the ways to give capitals to a lemma in lower case, each with its features."""
        pairs = zip(lower, word.form.ljust(len(lower)), strict=False)
        kept = "".join(own if _lower(own) == letter else letter for letter, own in pairs)
        ways = {"lower": lower, "kept": kept, "capital": lower[:1].upper() + lower[1:]}
        form, tag = shape(word.form), word.word_class
        contexts = "", form, tag, f"{form} {tag}", f"{form} {word.pos}", _lower(word.form)[-2:]
        found: _Candidates = {}
        for way, lemma in ways.items():
            if lemma not in found:
                found[lemma] = [("seen so", self._likenesses(word, lower, lemma))]
            found[lemma].append((way, contexts))
        return found

    def _likenesses(self, word: TaggedForm, lower: str, cased: str = "") -> list[str]:
        """Name how the other words that were seen with a lemma, or `cased`, are like this one."""
        found = {
            f"{_lower(other.form) == _lower(word.form):d}{other.word_class == word.word_class:d}"
            f"{other.feats == word.feats:d}"
            for other in self._words.get(lower, ())
            if other != word and cased in ("", self._lemmas[other])
        }
        return ["", *sorted(found)] if found else []


def _lower(text: str) -> str:
    """Put a text in lower case. Python would make two characters of the Turkish İ."""
    return text.replace("İ", "i").lower()
