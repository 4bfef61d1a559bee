"""Learning the bundled models from the open corpora in CASCADE_DATA. `make models` runs this."""

import os
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from cascade.document.words.sentence import Sentence
from cascade.learning.encoder.downloading import fetch
from cascade.learning.encoder.encoder import open_encoder
from cascade.learning.examples import DEPREL, FEATS, LEMMA, NO_FEATS, POS, UPOS, Example, values_in
from cascade.learning.lemmas.lemmatizer import Lemmatizer
from cascade.learning.model import Model
from cascade.learning.network import features, sizes
from cascade.learning.network.features import Vocabulary
from cascade.learning.training.head_start import HeadStart
from cascade.learning.training.models import with_vectors, within_limits
from cascade.learning.training.networks import train_columns, train_scorer
from cascade.learning.training.scores import score
from cascade.patterns.features import items_in
from cascade.workbench.learn.examples import example_of
from cascade.workbench.score.comparing import sentences_in

MODELS = Path(__file__).parent.parent / "cascade" / "models"
ENCODER, REVISION = "FacebookAI/xlm-roberta-base", "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089"
#: English and French give `ud` about as many words as each other language does.
_WORDS_A_LANGUAGE = 13_000

#: MASC's marks in transcripts, and tags that the other corpora spell otherwise.
_ODD_TAGS = frozenset({"SU", "NP", "-LSB-", "-RSB-"})


class Recipe(NamedTuple):
    trees: list[Example]
    #: Sentences without phrases.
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
        sizes.for_columns(400_000)._replace(
            width=128,
            embedding=112,
            arc_width=80,
            arc_layers=2,
            hidden=128,
            passes=13,
            fewest=3,
            words_a_batch=500,
            rate=0.008,
            decay=0.1,
            tag_weight=4.0,
            dropout=0.25,
            word_dropout=0.25,
            spelling_dropout=0.05,
            replacement_rate=0.0,
        ),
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
        sizes.for_tagger(100_000)._replace(
            width=96, passes=20, dropout=0.2, word_dropout=0.3, spelling_dropout=0.03
        ),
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
    """Drop the heads. A contraction such as "du" is one word, with its first part's values."""
    whole, forms, skipped = example_of(sentence), {}, 0
    for at, word in enumerate(sentence.words):
        if skipped:
            skipped -= 1
            continue
        numbers, _, rest = word.attributes.get("rows-before", "").partition("\t")
        first, dash, last = numbers.partition("-")
        skipped = int(last) - int(first) if dash else 0
        forms[at] = rest.partition("\t")[0] if dash else word.form
    columns = {name: [whole.column(name)[at] for at in forms] for name in (UPOS, FEATS, LEMMA)}
    return Example(list(forms.values()), columns)


def _with_some_guessed_tags(recipe: Recipe) -> list[Example]:
    """Every other tree gets the tags of a tagger that has not seen it, mistakes and all."""
    known = recipe.trees[::2]
    size = sizes.for_tagger(sum(len(example.forms) for example in known))
    tagger, guessed = train_columns(known, size).tagger, []
    for example in recipe.trees[1::2]:
        tags = [values[POS] for values in tagger.scores(example.forms).best_tags()]
        guessed.append(example._replace(columns={**example.columns, POS: tags}))
    return known + guessed


def columns_of(recipe: Recipe) -> dict:
    examples = within_limits(recipe.trees + recipe.tagged)
    network = train_columns(examples, recipe.tagger)
    return network._asdict() | {"lemmatizer": Lemmatizer.learned(recipe.tagged, None)}


def phrases_of(recipe: Recipe) -> dict:
    trees = [e for e in within_limits(_with_some_guessed_tags(recipe)) if e.phrases]
    return {"scorer": train_scorer(trees, recipe.scorer)}


def _one_language(recipe: Recipe) -> dict:
    parts = columns_of(recipe) | phrases_of(recipe)
    print(score(Model.of(**parts), recipe.set_aside))
    return parts


def universal_examples(data: Path) -> list[Example]:
    """Keep what the languages share: no tags of their own, lemmas, or rare subtypes or features."""
    treebanks = []
    for path in [*sorted((data / "open/ud").glob("*.gz")), *sorted((data / "open").glob("*.gz"))]:
        examples = list(map(example_of, sentences_in([path], None)))
        words = sum(len(example.forms) for example in examples)
        treebanks.append(examples[:: max(1, round(words / _WORDS_A_LANGUAGE))])
    relations = Counter(relation for each in treebanks for relation in values_in(each, DEPREL))
    feats = Counter(
        item
        for each in treebanks
        for item in {i for f in values_in(each, FEATS) for i in items_in(f)}
    )

    def shared(example: Example) -> Example:
        bundles = (
            [item for item in items_in(f) if feats[item] >= 3] for f in example.column(FEATS)
        )
        columns = {
            UPOS: example.column(UPOS),
            FEATS: ["|".join(bundle) or NO_FEATS for bundle in bundles],
            DEPREL: [
                relation if 2 * relations[relation] > len(treebanks) else relation.partition(":")[0]
                for relation in example.column(DEPREL)
            ],
        }
        return Example(example.forms, columns, heads=example.heads)

    return within_limits([shared(example) for each in treebanks for example in each])


def universal(data: Path) -> dict:
    """It has vectors for the shapes of words and for signs, but for no language's letters."""
    start = HeadStart(open_encoder(fetch(ENCODER, REVISION, print), "ud.model"))
    examples = with_vectors(universal_examples(data), start.encoder)
    seen = (name for e in examples for form in e.forms for name in features.of_form(form))
    shared = (
        n for n in seen if n[:2] in ("c ", "u ") or not any(map(str.isalpha, n.split(" ")[1]))
    )
    size = sizes.for_columns(200_000)._replace(
        embedding=192,
        width=128,
        arc_width=128,
        hidden=128,
        passes=12,
        words_a_batch=800,
        rate=0.005,
        tag_weight=0.6,
        dropout=0.25,
        replacement_rate=0.0,
    )
    network = train_columns(examples, size, start=start, vocabulary=Vocabulary.of(shared, 20))
    return network._asdict()


PARTS = {
    "en": lambda data: _one_language(english(data)),
    "fr": lambda data: _one_language(french(data)),
    "ud": universal,
}

if __name__ == "__main__":
    if "CASCADE_DATA" not in os.environ:
        sys.exit("the models are learned from corpora: set CASCADE_DATA (see docs/development.md)")
    for name in sys.argv[1:] or PARTS:
        parts = PARTS[name](Path(os.environ["CASCADE_DATA"]))
        credits = (MODELS / f"{name}.NOTICE.txt").read_text("utf-8")
        (MODELS / f"{name}.model").write_bytes(Model.of(**parts, credits=credits).data)
