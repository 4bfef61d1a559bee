"""What `cascade parse` does with a model. It imports numpy, so it is loaded only then."""

from collections.abc import Iterator
from pathlib import Path

from cascade.base.errors import UnitError
from cascade.base.unicode import escape_brackets
from cascade.learning.examples import POS, Example
from cascade.learning.phrases.forest import ModelForest
from cascade.parsing.grammar import Word
from cascade.parsing.trees import Tree, bracketed, nested
from cascade.query.models import NamedModel, model_path
from cascade.steps.phrases.scoring import LONGEST_SENTENCE


def read_model(path: Path) -> NamedModel:
    return NamedModel(str(path), model_path(str(path)))


def model_forest(named: NamedModel, words: list[Word], tagged: bool) -> ModelForest:
    if len(words) > LONGEST_SENTENCE:
        raise UnitError(
            f"this line has {len(words):,} words, and a model takes at most {LONGEST_SENTENCE:,}"
        )
    tags = [word.categories[0] if tagged else "" for word in words]
    example = Example([word.text for word in words], {POS: tags})
    return ModelForest.of(named.scorer, named.model.with_known_tags(example))


def model_trees(named: NamedModel, words: list[Word], tagged: bool) -> Iterator[str]:
    """Give the trees as Penn brackets, best first. Tags that are not given are the model's."""
    forest = model_forest(named, words, tagged)
    tags = [word.categories[0] for word in words] if tagged else forest.example.pos
    for ranked in forest.ranked():
        spans = [(label, *extent) for extent, chain in ranked.phrases.items() for label in chain]
        spans += [(escape_brackets(tag), at, at + 1) for at, tag in enumerate(tags) if tag]
        yield bracketed(_with_words(nested(spans), len(words)), words)


def _with_words(trees: list[Tree], size: int) -> list[Tree]:
    """List the words among the children of the trees that hold them."""
    waiting = [Tree("", 0, size, trees)]
    while waiting:
        _, start, end, children, *_ = waiting.pop()
        assert children is not None
        waiting += children
        covered = {at for child in children for at in range(child.start, child.end)}
        children += [Tree("", at, at + 1) for at in range(start, end) if at not in covered]
        children.sort(key=lambda child: child.start)
    return trees
