"""`cascade learn` for scripts."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cascade.api.inputs import Corpus, FileName, Input, is_path
from cascade.api.multiquery import Multiquery, load
from cascade.base.errors import Problem, log
from cascade.base.recursion import deep_recursion
from cascade.document.words.recognising import assuming
from cascade.formats.xml import unchanged

if TYPE_CHECKING:
    from cascade.document.words.sentence import Sentence
    from cascade.learning.training.scores import Scores


@deep_recursion()
def learn(
    corpus: Corpus,
    output: FileName,
    *,
    hints: FileName | Multiquery | None = None,
    encoder: FileName | None = None,
    start: FileName | None = None,
    format: str | None = None,
    dialect: FileName | None = None,
    allow_exec: bool = False,
    on_progress: Callable[[str, float], None] = lambda what, share: None,
) -> "Scores":
    """Learn what a corpus has, write the model to `output`, and score it on some sentences.

    The corpus is anything that `Multiquery.run` takes, a folder, or a list of paths.
    The model sees the phrases that the multiquery `hints` marks. An `encoder`, or that of the
    model named by `start`, must be on this machine already.
    """
    # Importing numpy takes longer than many runs.
    from cascade.corpus.destinations import files_in
    from cascade.workbench.learn.head_start import head_start
    from cascade.workbench.learn.training_data import learn_to_file
    from cascade.workbench.score.comparing import sentences_in

    if hints is not None and not isinstance(hints, Multiquery):
        hints = load(hints, allow_exec=allow_exec)
    query = hints._loaded if hints else None
    given, paths = Input(corpus, None, format, dialect), _paths(corpus)
    sentences = sentences_in(paths, format) if paths else _sentences(given)
    files = list(files_in(paths))
    if isinstance(name := getattr(corpus, "name", None), str):  # that of an open file
        files.append(Path(name))
    begin = partial(head_start, str(encoder or ""), str(start or ""))
    with assuming(given.named_dialect()):
        return learn_to_file(sentences, files, Path(output), query, begin, _log, on_progress)


def _paths(corpus: Any) -> list[Path]:
    each = corpus if isinstance(corpus, list | tuple) else [corpus]
    return list(map(Path, each)) if all(map(is_path, each)) else []


def _sentences(given: Input) -> "Iterator[Sentence]":
    from cascade.formats.sentences import read_sentences

    xml = given.open().xml
    yield from read_sentences(unchanged(xml), xml.file)


def _log(message: Problem | str) -> None:
    say = log.warning if isinstance(message, Problem) else log.info
    say("%s", message)
