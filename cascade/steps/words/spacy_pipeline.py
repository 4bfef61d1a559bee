"""<spacy>: a spaCy pipeline tags the words that are there. spaCy is imported at the first word."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from cascade.base.errors import CascadeError, UnitError, unknown
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.words.sentence import Sentence
from cascade.files.reading import named_in
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.asking import Asked, AskingStep
from cascade.steps.base import LAST, Alternatives
from cascade.steps.words.outside_tags import (
    Guess,
    Token,
    tally_bare_text,
    tokens_of,
    warn_of_bare_text,
    write_guesses,
)

_ATTRIBUTES = ("pos", "upos", "lemma", "feats")
#: More are little quicker, and take much memory.
_SENTENCES_AT_ONCE = 32
_Tokens = tuple[Token, ...]


class Spacy(AskingStep[_Tokens, list[Guess]], tag="spacy"):
    """Gives words the tags, lemmas and features that they lack, from a spaCy pipeline."""

    model: str
    attributes: str = default(" ".join(_ATTRIBUTES))

    def prepare(self, source: Source) -> None:
        if not source.file.loading.allows_exec:
            raise CascadeError(
                f"this would run the code of the spaCy pipeline '{self.model}';"
                " if you trust it, add --allow-exec"
            )
        self._names = self.attributes.split()
        if not self._names:
            raise CascadeError(f"attributes is empty; name some of {', '.join(_ATTRIBUTES)}")
        for name in self._names:
            if name not in _ATTRIBUTES:
                raise CascadeError(f"attributes: {unknown('value', name, _ATTRIBUTES)}")
        if find_spec("spacy") is None:
            raise CascadeError("<spacy> needs spaCy: pip install 'cascade-xml[spacy]'")
        self._pipeline = _find(self.model, source.folder)

    def question(self, document: Document, sentence: Sentence) -> _Tokens | None:
        return tokens_of(sentence) or None

    def answers(self, questions: Sequence[_Tokens]) -> list[list[Guess]]:
        pipeline = _loaded(self._pipeline)
        if isinstance(pipeline, Exception):
            message = f"the spaCy pipeline '{self._pipeline}' cannot be loaded: {pipeline}"
            raise CascadeError(message) from pipeline
        doc = import_module("spacy.tokens").Doc
        docs = (
            doc(pipeline.vocab, [t.form for t in tokens], [t.has_space_after for t in tokens])
            for tokens in questions
        )
        try:
            tagged = pipeline.pipe(docs, batch_size=_SENTENCES_AT_ONCE)
            return [self._guesses(*pair) for pair in zip(questions, tagged, strict=True)]
        except UnitError:
            raise
        except Exception as error:
            raise UnitError(f"the spaCy pipeline '{self.model}' failed: {error}") from error

    def annotate(self, document: Document, asked: Asked[_Tokens, list[Guess]]) -> Alternatives:
        tally_bare_text(self, document, asked.sentence)
        document.journal.checked = True
        if asked.question:
            write_guesses(document, asked.sentence, self.answer(asked))
        yield LAST

    def _guesses(self, tokens: _Tokens, tagged: Any) -> list[Guess]:
        if [token.text for token in tagged] != [token.form for token in tokens]:
            raise UnitError(f"the spaCy pipeline '{self.model}' joined or divided words")
        guesses = map(_values, tagged)
        return [{name: guess[name] for name in self._names} for guess in guesses]

    def conclude(self, tally: Tally) -> None:
        warn_of_bare_text(self, tally)


def _values(token: Any) -> Guess:
    return {
        "pos": token.tag_ or token.pos_,
        "upos": token.pos_,
        "lemma": token.lemma_,
        "feats": str(token.morph),
    }


def _find(model: str, folder: Path) -> str | Path:
    """A pipeline's folder, or else the name of its package. None of its code is run."""
    from importlib.metadata import entry_points  # slow, and seldom needed

    path = named_in(folder, model)
    if (path / "config.cfg").is_file():
        return path.resolve()
    installed = sorted(entry_points(group="spacy_models").names)
    package = model.replace("-", "_")
    if package not in installed:
        raise CascadeError(
            f"'{model}' is neither an installed spaCy pipeline nor the folder of one"
            f" (installed: {', '.join(installed) or 'none'});"
            " `python -m spacy download NAME` installs one"
        )
    return package


@cache
def _loaded(pipeline: str | Path) -> Any:
    """Load a pipeline, or give the error: each unit of a batch asks, and loading is slow."""
    try:
        # The parser stays, since some pipelines derive universal tags from its relations.
        return import_module("spacy").load(pipeline, exclude=["ner"])
    except Exception as error:
        return error
