"""What a word enters into the chart. Words that enter the same share a cell."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.partial.cells import Entry

#: For each of its tags: the tag, and the terminals that its form and its lemmas add.
Signature: TypeAlias = tuple[tuple[str, tuple[str, ...], tuple[str, ...]], ...]


class _Tag(NamedTuple):
    """The terminals that take one tag."""

    bare: tuple[str, ...]
    by_form: dict[str, tuple[str, ...]]
    by_lemma: dict[str, tuple[str, ...]]


class Lexicon:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        terminals = grammar.terminals.items()
        self._quoted = {test.text: (symbol,) for symbol, test in terminals if test.text is not None}
        self._by_category = defaultdict(list)
        for symbol, test in terminals:
            if test.text is None:
                self._by_category[test.category].append((symbol, test))
        self._tag = lru_cache(maxsize=10_000)(self._read_tag)

    def _read_tag(self, tag: str) -> _Tag:
        bare = [tag] if tag in self._grammar.symbols and tag not in self._grammar.terminals else []
        by_form: dict[str, tuple[str, ...]] = {}
        by_lemma: dict[str, tuple[str, ...]] = {}
        for length in range(len(tag) + 1):
            for symbol, test in self._by_category.get(tag[:length], ()):
                if not test.takes_category(tag):
                    continue
                if test.forms is None and test.lemmas is None:
                    bare.append(symbol)
                for index, entries in ((by_form, test.forms), (by_lemma, test.lemmas)):
                    for entry in entries or ():
                        index[entry] = (*index.get(entry, ()), symbol)
        return _Tag(tuple(bare), by_form, by_lemma)

    def signature(self, word: Word) -> Signature:
        form, quoted = word.text.lower(), self._quoted.get(word.text, ())
        signature = []
        for tag in word.categories:
            lemmas = word.lemmas
            if word.readings:
                with_tag = (each for each in word.readings if tag in each.categories)
                lemmas = tuple(dict.fromkeys(lemma for each in with_tag for lemma in each.lemmas))
            _, by_form, by_lemma = self._tag(tag)
            of_lemmas: tuple[str, ...] = ()
            for lemma in lemmas:
                of_lemmas += by_lemma.get(lemma, ())
            signature.append((tag, by_form.get(form, ()) + quoted, of_lemmas))
        return tuple(signature) or (("", quoted, ()),)

    def entries(self, signature: Signature) -> Iterator[Entry]:
        """In FreeLing's order: by tag, by form, by lemma; wildcards before exact symbols."""
        terminals = self._grammar.terminals
        for tag, of_form, of_lemmas in signature:
            for symbols in (self._tag(tag).bare if tag else (), of_form, of_lemmas):
                wild = tuple(s for s in symbols if s in terminals and terminals[s].is_prefix)
                yield wild, tuple(s for s in symbols if s not in wild)

    def knows(self, word: Word) -> bool:
        """Whether any rule has a use for the word's text or for one of its tags."""
        return word.text in self._quoted or any(any(self._tag(tag)) for tag in word.categories)
