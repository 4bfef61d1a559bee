"""How well a model analyses sentences that it was not learned from."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from cascade.base.spans import Span
from cascade.learning.examples import DEPREL, FUNCTION, LEMMA, Example, Phrases
from cascade.learning.lemmas.lemmatizer import TaggedForm
from cascade.learning.model import Model
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.phrases.functions import WORD, functions_in, has_functions

DEPHEAD = "dephead"


class Scores(NamedTuple):
    sentences: int
    #: The percentage of right values, by attribute. A relation is right only with its head.
    tags: dict[str, float]
    #: F over labelled spans, with the sentences' own tags.
    phrases: float | None


def score(model: Model, examples: Sequence[Example]) -> Scores:
    verdicts: dict[str, list[bool]] = defaultdict(list)
    right = total = 0
    for example in examples:
        for name, is_right in _column_verdicts(model, example):
            verdicts[name].append(is_right)
        if not (model.scorer and example.phrases):
            continue
        forest = ModelForest.of(model.scorer, model.with_known_tags(example))
        best = next(forest.ranked())
        gold, found = _spans(example.phrases), _spans(best.phrases)
        right, total = right + len(gold & found), total + len(gold) + len(found)
        if has_functions(example):
            verdicts[FUNCTION] += _function_verdicts(example, forest.functions(best.phrases), found)
    shares = {name: 100 * sum(some) / len(some) for name, some in verdicts.items() if some}
    return Scores(len(examples), shares, 200 * right / total if total else None)


def _column_verdicts(model: Model, example: Example) -> Iterator[tuple[str, bool]]:
    """Analyse the bare words, and say for each value that is known whether it came out right."""
    forms = tuple(example.forms)
    for at, values in enumerate(model.tagger.scores(forms).best() if model.tagger else ()):
        if model.lemmatizer:
            values = values | {LEMMA: model.lemmatizer.lemma(TaggedForm.of(forms[at], values))}
        for name, guess in values.items():
            if value := example.column(name)[at]:
                yield name, value == guess
    if model.attacher and example.heads:
        best = next(model.attacher.untagged_candidates(forms).ranked())
        for at, (head, relation) in enumerate(
            zip(example.heads, example.column(DEPREL), strict=True)
        ):
            if head is not None:
                yield DEPHEAD, head == best.heads[at]
                if relation:
                    yield DEPREL, (head, relation) == (best.heads[at], best.relations[at])


def _function_verdicts(
    example: Example, guesses: Mapping[Span, str], found: Container[Span]
) -> Iterator[bool]:
    """Judge the functions of the words, and of the phrases that were rightly found."""
    for node, function in functions_in(example).items():
        guess = guesses.get(node.span, "")
        if (function or guess) and (node.label == WORD or node.span in found):
            yield function == guess


def _spans(phrases: Phrases) -> set[Span]:
    return {Span(label, *extent) for extent, chain in phrases.items() for label in chain}
