"""What <pnep> says when a grammar and the words do not fit each other."""

from collections.abc import Collection, Iterable, Iterator

from cascade.base.errors import agreeing, first_few, shortened
from cascade.document.nodes import Element, local_name
from cascade.document.words.dialect import Dialect
from cascade.parsing.features.structures import SLASH, TYPE
from cascade.parsing.grammar import Grammar, Word
from cascade.patterns.features import features_in
from cascade.steps.phrases.constituents import ParserInput


def strange_elements(grammar: Grammar, sentence: ParserInput, dialect: Dialect) -> str:
    """Why no rule takes some elements, if their tags or the lack of one explain it."""
    untagged: list[str] = []
    examples: dict[str, str] = {}
    for item, word in zip(sentence.content.items, sentence.words, strict=True):
        if not isinstance(item, Element) or grammar.symbols_of(word):
            continue
        quoted = f"'{shortened(word.text, 30)}'"
        if dialect.value(item, "pos"):
            for tag in word.categories:
                if not _tests_for(grammar, tag):
                    examples.setdefault(tag, quoted)
        elif not dialect.is_word(item):
            return f'no rule has {local_name(item)}. To parse inside it, set unit="…" or select="…"'
        elif quoted not in untagged:
            untagged.append(quoted)
    causes = []
    if examples:
        tags = [f"{tag} ({example})" for tag, example in examples.items()]
        causes.append(f"no rule has the {agreeing(len(tags), 'tag', 'tags')} {first_few(tags)}")
    if untagged:
        lack = f"{first_few(untagged)} {agreeing(len(untagged), 'has', 'have')} no tag"
        causes.append(f"{lack}; a <w> needs a tag in @pos, which <lookup> can give it")
    return "; ".join(causes)


def _tests_for(grammar: Grammar, tag: str) -> bool:
    """Whether a rule takes the tag, if only with certain forms or lemmas."""
    return any(
        test.text is None and test.takes_category(tag) for test in grammar.terminals.values()
    )


def feature_names(words: Iterable[Word]) -> set[str]:
    """The outermost names only: AGR for AGR.NUM."""
    feats = {reading.feats for word in words for reading in word.readings or [word]}
    return {name.partition(".")[0] for each in feats for name, _ in features_in(each)}


def idle_features(grammar: Grammar, tags: Collection[str], had: Collection[str]) -> str:
    """A warning, if the rules ask the tags for features that seem to be spelt otherwise.

    One feature that no word has is no cause for it: a short text may well lack it.
    """
    asked = {name.partition(".")[0] for name in _asked_of(grammar, tags)}
    missing = sorted(asked.difference(had))
    near = {name.casefold() for name in had}
    if len(missing) < len(asked):
        missing = [name for name in missing if name.casefold() in near]
    if not missing:
        return ""
    lack = f"no word has the {agreeing(len(missing), 'feature', 'features')} {first_few(missing)}"
    found = f"the words have {first_few(sorted(had), 12)}" if had else "no word has @feats"
    return f"{lack}, so any value fits; {found}"


def _asked_of(grammar: Grammar, tags: Collection[str]) -> Iterator[str]:
    for rule in grammar.written:
        for symbol, pattern in zip(rule.right, rule.patterns[1:], strict=True):
            if symbol in tags and symbol not in grammar.rules:
                features = pattern.features(pattern.roots[0])
                yield from (name for name, _ in features if name not in (TYPE, SLASH))
