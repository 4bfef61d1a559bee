"""The labels, tags, features and relations that a treebank has used, for completion."""

import re
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from cascade.document.nodes import Element, local_name
from cascade.document.reading import parsing
from cascade.document.words.dialect import PLAIN
from cascade.document.words.markup import is_markup
from cascade.document.words.model import Word, attributes_of, label_of
from cascade.document.words.readings import AMBIGUOUS
from cascade.formats.conllu.rows import UNIVERSAL_TAGS
from cascade.formats.penn.brackets import with_function
from cascade.query.models import NamedModel
from cascade.treebank.project.project import Project
from cascade.treebank.session.tree_checks import UNIVERSAL_RELATIONS
from cascade.treebank.trees.columns import columns_of
from cascade.treebank.trees.phrase_edits import FUNCTION, TRACE

if TYPE_CHECKING:
    from cascade.learning.model import Model

#: A kind of name, the words that it was used for, and the name.
Use: TypeAlias = tuple[str, str, str]
_ANY_WORD, _STEM, _MOST_LIKELY = "", 3, 12
#: The kinds whose names are few enough for the page to have them all.
_LISTED = ("label", "function", "relation", "upos", "xpos", "feature")
_OF_WORDS = ("relation", "upos", "xpos", "lemma", "feats")
_INDEX = re.compile(r"(^|[-=])\d+")


def _contexts(kind: str, form: str, upos: str, xpos: str) -> list[str]:
    """The groups of words whose values of this kind a word is likely to share, the surest first."""
    form = form.casefold()
    if kind == "lemma":
        return [f"form {form}", f"stem {form[:_STEM]}"]
    by_xpos = [f"both {form} {xpos}", f"xpos {xpos}"] if kind == "feats" and xpos else []
    by_upos = [f"upos {upos}"] if kind != "upos" and upos else []
    return [*by_xpos, f"form {form}", *by_upos]


def _phrase_uses(category: str, function: str) -> Iterator[Use]:
    yield "label", _ANY_WORD, category
    if own := _INDEX.sub("", function).strip("-"):
        yield "label", _ANY_WORD, with_function(category, own)
        yield from (("function", _ANY_WORD, each) for each in {own, *own.split("-")})


def _word_uses(element: Element) -> Iterator[Use]:
    word = Word(element.text or "", attributes_of(element))
    values = columns_of(word) | {"relation": element.get("deprel", "")}
    form, upos, xpos = word.form, values["upos"], values["xpos"]
    if xpos and (function := element.get(FUNCTION)):
        yield "xpos", _ANY_WORD, with_function(xpos, function)
    for kind, value in values.items():
        for name in value.split(";") if AMBIGUOUS in word.attributes else (value,):
            if name and name != "_":
                yield from ((kind, at, name) for at in _contexts(kind, form, upos, xpos))
                if kind == "feats":
                    yield from (("feature", _ANY_WORD, each) for each in name.split("|"))
                elif kind in _LISTED:
                    yield kind, _ANY_WORD, name


def _uses(root: Element) -> Iterator[Use]:
    for element in root.iterdescendants("*"):
        if PLAIN.is_word(element):
            yield from _word_uses(element)
        elif (name := local_name(element)) != TRACE and not is_markup(name):
            yield from _phrase_uses(label_of(element), element.get(FUNCTION, ""))


def _model_uses(model: "Model") -> Iterator[Use]:
    if scorer := model.scorer:
        functions = scorer.labeller.seen if scorer.labeller else {}
        for label in scorer.labels:
            for function in functions.get(label, [""]):
                yield from _phrase_uses(label, function)
    if tagger := model.tagger:
        for column, tags in tagger.tags.items():
            yield from (("upos" if column == "upos" else "xpos", _ANY_WORD, tag) for tag in tags)
        yield from (("feature", _ANY_WORD, each) for each in tagger.combinations.feats)
        for combination in tagger.combinations.seen:
            values = dict(zip(tagger.combinations.columns, combination, strict=True))
            upos, xpos, feats = (values.get(column, "_") for column in ("upos", "pos", "feats"))
            if xpos != "_":
                yield "xpos", f"upos {upos}", xpos
                yield "feats", f"xpos {xpos}", feats
    if attacher := model.attacher:
        yield from (("relation", _ANY_WORD, each) for each in attacher.relations)


def names_in(root: Element) -> dict[str, list[str]]:
    """The names that one tree uses, by their kinds."""
    uses = dict.fromkeys(_uses(root))
    return {kind: [use[2] for use in uses if use[:2] == (kind, _ANY_WORD)] for kind in _LISTED}


class Vocabulary:
    """Counts the names in the corpus and in the accepted trees, a few sentences at a time."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._counts: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        #: The names that the models and UD have, by kind and context. They follow those counted.
        self._given: dict[tuple[str, str], list[str]] = {}
        #: The accepted tree of each sentence, as it was counted.
        self._accepted: dict[int, str] = {}
        #: The sentences that have yet to be counted, the next one last.
        self.unread = list(reversed(range(len(project))))

    def read_for(self, seconds: float) -> None:
        """Count unread sentences until the time is up."""
        deadline = time.monotonic() + seconds
        while self.unread and time.monotonic() < deadline:
            number = self.unread.pop()
            self._count(self._project.source(number), 1)
            self.follow(number)

    def follow(self, number: int) -> None:
        """Count a sentence's accepted tree, in the place of the one that it had before."""
        saved = self._project.history(number).accepted
        old, new = self._accepted.get(number, ""), saved.xml if saved else ""
        if old == new:
            return
        self._accepted[number] = new
        for xml, times in (old, -1), (new, 1):
            if xml:
                self._count(parsing.parse(xml, self._project.unit(number).start), times)

    def _count(self, root: Element, times: int) -> None:
        for kind, context, name in _uses(root):
            self._counts[kind, context][name] += times

    def _commonest(self, kind: str, context: str, most: int | None = None) -> list[str]:
        counts = self._counts.get((kind, context), Counter())
        counted = [name for name, count in counts.most_common(most) if count > 0]
        return list(dict.fromkeys([*counted, *self._given.get((kind, context), [])]))[:most]

    def names(self) -> dict[str, list[str]]:
        """The names of each kind, the commonest first. Last come those of models and of UD."""
        uses = {use for model in self._models() for use in _model_uses(model)}
        if self._project.has_arcs and self._project.scheme.is_ud is not False:
            uses |= {("upos", _ANY_WORD, tag) for tag in UNIVERSAL_TAGS}
            uses |= {("relation", _ANY_WORD, relation) for relation in UNIVERSAL_RELATIONS}
        self._given = {}
        for kind, context, name in sorted(uses, key=lambda use: (len(use[2]), use)):
            self._given.setdefault((kind, context), []).append(name)
        return {kind: self._commonest(kind, _ANY_WORD) for kind in _LISTED}

    def _models(self) -> set["Model"]:
        learner, steps = self._project.learner, list[object](self._project.rules.queries)
        if learner and (latest := learner.latest):
            steps += latest.program(latest.layers).entries
        named = (getattr(step, "model", None) for step in steps)
        return {each.model for each in named if isinstance(each, NamedModel)}

    def likely(self, form: str, upos: str, xpos: str) -> dict[str, list[str]]:
        """The values of each kind that this form has had, and then those of words like it."""
        likely = {}
        for kind in _OF_WORDS:
            contexts = _contexts(kind, form, upos, xpos)
            lists = (self._commonest(kind, context, _MOST_LIKELY) for context in contexts)
            likely[kind] = list(dict.fromkeys(name for names in lists for name in names))
        return likely
