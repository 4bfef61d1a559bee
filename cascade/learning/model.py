"""A model: a tagger, a lemmatizer, an attacher and a scorer of phrases, or some of them."""

from functools import cached_property
from pathlib import Path
from typing import Any

from cascade.base.errors import CascadeError, Location
from cascade.files.reading import note_use
from cascade.learning.dependencies.attacher import Attacher
from cascade.learning.encoder.encoder import Encoder, EncoderName, open_encoder
from cascade.learning.examples import LEMMA, POS, Example
from cascade.learning.lemmas.lemmatizer import Lemmatizer
from cascade.learning.model_file import ModelFile, Section, packed
from cascade.learning.network.arrays import Array
from cascade.learning.network.body import EMBEDDINGS, Body
from cascade.learning.network.features import Vocabulary
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.tags.tagger import Tagger

#: Each part is tried on this as it is read, so that arrays which do not fit each other show
#: then, and not in the middle of a run.
_PROBE = Example(("a", "§"), {}, hints={(0, 1): ("X",)})


class Model:
    """A part is read from the file when it is first asked for. It is None if there is none."""

    def __init__(self, data: bytes, file: str = "<model>") -> None:
        self.data, self._name, self._file = data, file, ModelFile(data, file)
        with self._file.refusing_damage():
            #: Whose data it was learned from, and on what terms.
            self.credits = str(self._file.description["credits"])
            name = self._file.description.get("encoder")
            self.encoder_name = (
                EncoderName(str(name["name"]), str(name["revision"])) if name else None
            )

    @classmethod
    def read(cls, path: Path) -> "Model":
        note_use(path)
        try:
            data = path.read_bytes()
        except OSError as error:
            raise CascadeError(f"cannot be read: {error.strerror}", Location(str(path))) from None
        return cls(data, str(path))

    @classmethod
    def of(
        cls,
        tagger: Tagger | None = None,
        scorer: Scorer | None = None,
        attacher: Attacher | None = None,
        lemmatizer: Lemmatizer | None = None,
        credits: str = "",
    ) -> "Model":
        """Put trained parts together. Their weights are rounded as they are in a file."""
        description: dict[str, Any] = {"credits": credits}
        sections = {}
        for part, network in ("tagger", tagger), ("scorer", scorer):
            if network:
                features = {"features": network.body.vocabulary.names}
                sections[part] = Section(network.description() | features, network.weights)
                if network.body.encoder:
                    description["encoder"] = network.body.encoder.name._asdict()
        if attacher:
            sections["attacher"] = Section(attacher.description(), attacher.weights)
        if lemmatizer:
            sections["lemmatizer"] = Section(lemmatizer.description(), {})
        return cls(packed(description, sections))

    @cached_property
    def encoder(self) -> Encoder | None:
        return open_encoder(self.encoder_name, self._name) if self.encoder_name else None

    @property
    def columns(self) -> list[str]:
        """Those that the tagger and the lemmatizer give."""
        tagged = self.tagger.combinations.columns if self.tagger else []
        return [*tagged, LEMMA] if "lemmatizer" in self._file.parts else tagged

    def _body(self, section: Section) -> Body:
        features = section.description["features"]
        if set(map(type, features)) != {str}:
            raise ValueError("one of its features is malformed")
        if len(section.weights[EMBEDDINGS]) != len(features):
            raise ValueError("its features and their vectors differ in number")
        return Body(Vocabulary(features), section.weights, self.encoder)

    @cached_property
    def tagger(self) -> Tagger | None:
        """It has the body for all columns, so it is there even if the words had only heads."""
        if "tagger" not in self._file.parts:
            return None
        with self._file.refusing_damage():
            section = self._file.section("tagger")
            tagger = Tagger.described(section.description, self._body(section))
            tagger.scores(_PROBE.forms).best()
        return tagger

    @cached_property
    def attacher(self) -> Attacher | None:
        if "attacher" not in self._file.parts or self.tagger is None:
            return None
        with self._file.refusing_damage():
            description, weights = self._file.section("attacher")
            attacher = Attacher.described(description, self.tagger, weights)
            next(attacher.untagged_candidates(_PROBE.forms).ranked(), None)
        return attacher

    @cached_property
    def lemmatizer(self) -> Lemmatizer | None:
        if "lemmatizer" not in self._file.parts:
            return None
        with self._file.refusing_damage():
            return Lemmatizer.described(self._file.section("lemmatizer").description)

    @cached_property
    def scorer(self) -> Scorer | None:
        if "scorer" not in self._file.parts:
            return None
        with self._file.refusing_damage():
            section = self._file.section("scorer")
            scorer = Scorer.described(section.description, self._body(section))
            forest = ModelForest.of(scorer, _PROBE)
            forest.functions(next(forest.ranked()).phrases)
        return scorer

    def with_known_tags(self, example: Example, states: Array | None = None) -> Example:
        """Put the tagger's guess for each tag that is absent, or strange to the scorer.

        The states are the tagger's, if they are at hand.
        """
        if not (self.scorer and self.tagger and POS in self.tagger.tags):
            return example
        is_known = [tag in self.scorer.known_tags for tag in example.pos]
        if all(is_known):
            return example
        guesses = self.tagger.scores(example.forms, states).best_tags()
        choices = zip(example.pos, is_known, guesses, strict=True)
        tags = [tag if ok else guess[POS] for tag, ok, guess in choices]
        return example._replace(columns={**example.columns, POS: tags})
