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
from cascade.document.nodes import Node
from cascade.files.reading import named_in
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.base import Step
from cascade.steps.words.outside_tags import Guess, Token, tag_sentence, warn_of_bare_text

_ATTRIBUTES = ("pos", "upos", "lemma", "feats")


class Spacy(Step, tag="spacy"):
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

    def selected(self, document: Document) -> list[Node]:
        return [*self.selected_sentences(document)]

    def apply(self, document: Document, node: Node) -> None:
        tag_sentence(self, document, self.element(node), self._guesses)

    def _guesses(self, tokens: Sequence[Token]) -> list[Guess]:
        pipeline = _loaded(self._pipeline)
        forms = [token.form for token in tokens]
        spaces = [token.has_space_after for token in tokens]
        try:
            tagged = pipeline(import_module("spacy.tokens").Doc(pipeline.vocab, forms, spaces))
        except Exception as error:
            raise UnitError(f"the spaCy pipeline '{self.model}' failed: {error}") from error
        if [token.text for token in tagged] != forms:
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
    try:
        # The parser stays, since some pipelines derive universal tags from its relations.
        return import_module("spacy").load(pipeline, exclude=["ner"])
    except Exception as error:
        raise CascadeError(f"the spaCy pipeline '{pipeline}' cannot be loaded: {error}") from error
