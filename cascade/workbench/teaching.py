"""Annotated corpora as examples for a model."""

from collections.abc import Sequence

from cascade.corpus.formats.sentences import Sentence
from cascade.corpus.running import Run
from cascade.errors import counted, log
from cascade.files.spelling import nfc
from cascade.learning.examples import POS, Example, Phrases, chains
from cascade.learning.training import LONGEST_LESSON
from cascade.workbench.comparing import aligned, spans_of
from cascade.workbench.scoring import annotated


def examples_of(sentences: Sequence[Sentence], hinting: Run | None = None) -> list[Example]:
    """With `hinting`, each also has the phrases that this run marks on its bare words."""
    sentences = [sentence for sentence in sentences if sentence.words]
    examples = list(map(example_of, sentences))
    if too_long := sum(bool(e.phrases) and len(e.forms) > LONGEST_LESSON for e in examples):
        left_out = f"{counted(too_long, 'sentence')} of over {LONGEST_LESSON} words"
        log.warning("only tags are learned from %s", left_out)
    if hinting is None:
        return examples
    pairs = aligned(sentences, annotated(list(sentences), hinting), ("the corpus", "the hints"))
    hints = [_phrases(marked) for _, marked in pairs]
    hinting.finish()
    if not any(hints):
        log.warning("the multiquery for hints marked no phrase")
    return [example._replace(hints=some) for example, some in zip(examples, hints, strict=True)]


def example_of(sentence: Sentence) -> Example:
    words = sentence.words
    tags = {
        POS: [_one_tag(word.tag, word.attributes) for word in words],
        "upos": [_one_tag(word.attributes.get("upos", ""), word.attributes) for word in words],
    }
    return Example([word.form for word in words], tags, _phrases(sentence))


def _one_tag(tag: str, attributes: dict[str, str]) -> str:
    """Readings that nobody has chosen among teach nothing."""
    return "" if ";" in tag and "ambiguous" in attributes else nfc(tag)


def _phrases(sentence: Sentence) -> Phrases:
    # Penn's ADVP|PRT is an annotator's doubt, of which the first label counts.
    return chains((s.label.split("|")[0] or s.label, s.start, s.end) for s in spans_of(sentence))
