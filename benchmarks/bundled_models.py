"""Learning the bundled models from the open corpora in CASCADE_DATA. `make models` runs this."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from cascade.document.words.sentence import Sentence
from cascade.learning import training
from cascade.learning.examples import POS, Example
from cascade.learning.model import Model
from cascade.learning.network import sizes
from cascade.workbench.learn.training_data import example_of
from cascade.workbench.score.comparing import sentences_in

MODELS = Path(__file__).parent.parent / "cascade" / "models"


#: MASC's marks in transcripts, and tags that the other corpora spell otherwise.
_ODD_TAGS = frozenset({"SU", "NP", "-LSB-", "-RSB-"})


class Recipe(NamedTuple):
    trees: list[Example]
    #: Sentences with tags alone.
    tagged: list[Example]
    set_aside: list[Example]
    tagger: sizes.Size
    scorer: sizes.Size


def gum_files(data: Path) -> tuple[list[Path], list[Path]]:
    """Those to learn from, and every tenth, which is set aside."""
    files = sorted((data / "open/gum").iterdir())
    return [file for file in files if file not in files[9::10]], files[9::10]


def english(data: Path) -> Recipe:
    gum, set_aside = gum_files(data)
    web = sentences_in([data / "open/en_ewt-ud-train.conllu.gz"], None)
    return Recipe(
        [tree for tree in _trees([*gum, data / "open/masc"]) if _ODD_TAGS.isdisjoint(tree.pos)],
        list(map(example_of, web)),
        _trees(set_aside),
        sizes.for_tagger(400_000)._replace(width=96, passes=10, fewest=3, word_dropout=0.25),
        sizes.for_scorer(200_000)._replace(passes=22, fewest=4, words_a_batch=500, decay=0.05),
    )


def french(data: Path) -> Recipe:
    """Every tenth tree is set aside, and so is the same sentence among the dependencies."""
    trees = _trees([data / "sequoia/dev.mrg"])
    set_aside = trees[9::10]
    unseen = set(map(_letters, set_aside))
    universal = map(_as_written, sentences_in([data / "open/fr_sequoia-ud-train.conllu.gz"], None))
    return Recipe(
        [tree for tree in trees if _letters(tree) not in unseen],
        [example for example in universal if _letters(example) not in unseen],
        set_aside,
        sizes.for_tagger(100_000)._replace(width=96, passes=20),
        sizes.for_scorer(55_000)._replace(passes=50),
    )


def _trees(paths: Sequence[Path]) -> list[Example]:
    examples = [example_of(s) for s in sentences_in(paths, "brackets") if s.words]
    return [example._replace(phrases=_without_root(example)) for example in examples]


def _without_root(example: Example) -> dict[tuple[int, int], tuple[str, ...]]:
    chains = {e: tuple(x for x in chain if x != "ROOT") for e, chain in example.phrases.items()}
    return {extent: chain for extent, chain in chains.items() if chain}


def _letters(example: Example) -> str:
    return "".join(filter(str.isalnum, "".join(example.forms))).lower()


def _as_written(sentence: Sentence) -> Example:
    """Universal tags alone. A contraction such as "du" is one word, with its first part's tag."""
    forms, tags, skipped = [], [], 0
    for word in sentence.words:
        if skipped:
            skipped -= 1
            continue
        numbers, _, rest = word.attributes.get("rows-before", "").partition("\t")
        first, dash, last = numbers.partition("-")
        skipped = int(last) - int(first) if dash else 0
        forms.append(rest.partition("\t")[0] if dash else word.form)
        tags.append(word.attributes["upos"])
    return Example(forms, {"upos": tags})


def _with_some_guessed_tags(recipe: Recipe) -> list[Example]:
    """Every other tree gets the tags of a tagger that has not seen it, mistakes and all."""
    known = recipe.trees[::2]
    size = sizes.for_tagger(sum(len(example.forms) for example in known))
    tagger = training.train_tagger(known, size, lambda *_: None)
    guessed = [e._replace(tags={POS: tagger.best(e.forms)[POS]}) for e in recipe.trees[1::2]]
    return known + guessed


def build(name: str, recipe: Recipe) -> None:
    tagger = training.train_tagger(recipe.trees + recipe.tagged, recipe.tagger, lambda *_: None)
    trees = training.with_phrases(_with_some_guessed_tags(recipe))
    scorer = training.train_scorer(trees, recipe.scorer, lambda *_: None)
    credits = (MODELS / f"{name}.NOTICE.txt").read_text("utf-8")
    path = MODELS / f"{name}.model"
    path.write_bytes(Model(tagger, scorer, credits).to_bytes())
    print(path.name, training.score(Model.read(path), recipe.set_aside))


if __name__ == "__main__":
    if "CASCADE_DATA" not in os.environ:
        sys.exit("the models are learned from corpora: set CASCADE_DATA (see docs/development.md)")
    recipes = {"en": english, "fr": french}
    for language in sys.argv[1:] or recipes:
        build(language, recipes[language](Path(os.environ["CASCADE_DATA"])))
