"""From annotated corpora to a model's file."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from cascade.base.errors import CascadeError, Location, Problem, counted, log, shortened
from cascade.corpus.running import Run
from cascade.document.words.sentence import Sentence
from cascade.files import writing
from cascade.learning.examples import Example
from cascade.learning.training.head_start import HeadStart
from cascade.learning.training.models import MOST_WORDS_FOR_TREES, check_examples, learn
from cascade.learning.training.networks import Progress
from cascade.learning.training.scores import Scores
from cascade.multiquery.program import Loaded
from cascade.workbench.learn.examples import example_of, fault_in_heads
from cascade.workbench.score.comparing import aligned
from cascade.workbench.score.scoring import annotated

_MOST_LISTED = 10


def learn_to_file(
    sentences: Iterable[Sentence],
    files: list[Path],
    output: Path,
    hints: Loaded | None,
    head_start: Callable[[], HeadStart],
    on_message: Callable[[Problem | str], None],
    on_progress: Progress,
) -> Scores:
    """Learn a model and write it to `output`, which may be none of the sentences' `files`.

    `on_message` gets the problems that the hints meet, and then the size of the corpus.
    `head_start` may download, so it is called only once the corpus has proved fit to learn from.
    """
    _check_output(output, [*files, *(hints.files if hints else ())])
    hinting = Run(hints, on_message) if hints else None
    examples = examples_of(list(sentences), hinting)
    words = sum(len(example.forms) for example in examples)
    on_message(f"{counted(len(examples), 'sentence')}, {counted(words, 'word')}")
    check_examples(examples)
    model, scores = learn(examples, on_progress, head_start())
    writing.write_bytes(output, [model.data])
    return scores


def _check_output(output: Path, inputs: list[Path]) -> None:
    """Refuse an output that cannot be written, before minutes are spent on learning."""
    if output.resolve() in {path.resolve() for path in inputs}:
        raise CascadeError("the model would overwrite this file", Location(str(output)))
    if not output.parent.is_dir():
        raise CascadeError(f"make the folder '{output.parent}' first", Location(str(output)))
    if output.is_dir():
        raise CascadeError("this is a folder; name the model's file", Location(str(output)))


def examples_of(sentences: Sequence[Sentence], hinting: Run | None = None) -> list[Example]:
    """Make examples. With `hinting`, each has the phrases that this run marks on its words."""
    sentences = [sentence for sentence in sentences if sentence.words]
    examples = list(map(example_of, sentences))
    if too_long := sum(
        bool(e.phrases or e.heads) and len(e.forms) > MOST_WORDS_FOR_TREES for e in examples
    ):
        left_out = f"{counted(too_long, 'sentence')} of over {MOST_WORDS_FOR_TREES} words"
        log.warning("no phrases or heads are learned from %s", left_out)
    _warn_of_faulty_heads(sentences)
    if hinting is None:
        return examples
    pairs = aligned(sentences, annotated(list(sentences), hinting), ("the corpus", "the hints"))
    hints = [example_of(marked).phrases for _, marked in pairs]
    hinting.finish()
    if not any(hints):
        log.warning("the multiquery for hints marked no phrase")
    return [example._replace(hints=some) for example, some in zip(examples, hints, strict=True)]


def _warn_of_faulty_heads(sentences: Sequence[Sentence]) -> None:
    faults = [
        f"sentence {number:,} ({shortened(' '.join(sentence.forms), 30)}): {fault}"
        for number, sentence in enumerate(sentences, 1)
        if (fault := fault_in_heads(sentence))
    ]
    if faults:
        listed = "".join(f"\n  {fault}" for fault in faults[:_MOST_LISTED])
        log.warning("no heads are learned from %s:%s", counted(len(faults), "sentence"), listed)
