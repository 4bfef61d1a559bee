"""From annotated corpora to a model's file."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, Problem, counted, log
from cascade.base.unicode import nfc
from cascade.corpus.running import Run
from cascade.document.words.sentence import Sentence
from cascade.files import writing
from cascade.learning.examples import POS, Example, Phrases, chains
from cascade.learning.training import MOST_WORDS_FOR_PHRASES, Progress, Scores, learn
from cascade.multiquery.program import Loaded
from cascade.workbench.score.comparing import aligned
from cascade.workbench.score.scoring import annotated


class Listener(NamedTuple):
    #: It gets the problems that the hints meet, and then the size of the corpus.
    on_message: Callable[[Problem | str], None]
    on_progress: Progress


def learn_to_file(
    sentences: Iterable[Sentence],
    files: list[Path],
    output: Path,
    hints: Loaded | None,
    listener: Listener,
) -> Scores:
    """Learn a model and write it to `output`, which may be none of the sentences' `files`."""
    _check_output(output, [*files, *(hints.files if hints else ())])
    hinting = Run(hints, listener.on_message) if hints else None
    examples = examples_of(list(sentences), hinting)
    words = sum(len(example.forms) for example in examples)
    listener.on_message(f"{counted(len(examples), 'sentence')}, {counted(words, 'word')}")
    model, scores = learn(examples, listener.on_progress)
    writing.write_bytes(output, [model.to_bytes()])
    return scores


def _check_output(output: Path, inputs: list[Path]) -> None:
    """Before minutes are spent."""
    if output.resolve() in {path.resolve() for path in inputs}:
        raise CascadeError("the model would overwrite this file", Location(str(output)))
    if not output.parent.is_dir():
        raise CascadeError(f"make the folder '{output.parent}' first", Location(str(output)))
    if output.is_dir():
        raise CascadeError("this is a folder; name the model's file", Location(str(output)))


def examples_of(sentences: Sequence[Sentence], hinting: Run | None = None) -> list[Example]:
    """With `hinting`, each also has the phrases that this run marks on its bare words."""
    sentences = [sentence for sentence in sentences if sentence.words]
    examples = list(map(example_of, sentences))
    if too_long := sum(bool(e.phrases) and len(e.forms) > MOST_WORDS_FOR_PHRASES for e in examples):
        left_out = f"{counted(too_long, 'sentence')} of over {MOST_WORDS_FOR_PHRASES} words"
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
    return Example(sentence.forms, tags, _phrases(sentence))


def _one_tag(tag: str, attributes: dict[str, str]) -> str:
    """Readings that nobody has chosen among teach nothing."""
    return "" if ";" in tag and "ambiguous" in attributes else nfc(tag)


def _phrases(sentence: Sentence) -> Phrases:
    # Penn's ADVP|PRT is an annotator's doubt, of which the first label counts.
    phrases = sentence.syntactic_phrases()
    return chains((p.label.split("|")[0] or p.label, p.start, p.end) for p in phrases)
