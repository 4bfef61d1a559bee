"""The questions that settle what annotators disagree about."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any, Literal, NamedTuple

from cascade.base.candidates import Arc
from cascade.base.spans import Extent
from cascade.document.reading import parsing
from cascade.document.words.heads import HEAD, RELATION
from cascade.document.words.model import label_of
from cascade.formats.conllu.rows import BOOKKEEPING
from cascade.treebank.review import answers, wording
from cascade.treebank.review.aligned import AlignedTree, Node
from cascade.treebank.store.work import essence
from cascade.treebank.trees import columns

Kind = Literal["verdict", "sentences", "words", "tree", "phrases", "empty", "arc", "value"]
#: These attributes follow from a sentence's words and arcs, and get no questions of their own.
_DERIVED = {"id", HEAD, RELATION, "rows-before", "rows-after", *BOOKKEEPING}
#: These may name words by their numbers, so they cannot be compared where the words differ.
_FOLLOWING_WORDS = ("deps", "misc")


class Version(NamedTuple):
    """What one line of work has made of the sentence."""

    #: That of its verdict.
    id: str
    name: str
    status: str
    note: str
    #: How many sentences of the corpus it takes for one.
    size: int
    #: The accepted tree; or else the sentence as the corpus has it.
    tree: AlignedTree


class Option(NamedTuple):
    text: str
    value: Any
    versions: list[Version]


class Question(NamedTuple):
    kind: Kind
    #: The words that it is about, in the adjudicator's tree.
    span: Extent
    #: What is asked about them; for a value, its name.
    subject: str
    options: list[Option]
    #: It tells the question from the others, whatever the adjudicator does to the tree.
    key: str


def question_key(kind: Kind, *where: object) -> str:
    return " ".join(map(str, (kind, *where)))


def _options(
    answered: Sequence[tuple[Version, Any]], write: Callable[[list[Option]], list[str]]
) -> list[Option]:
    """Group the versions by their answers, which `write` puts into words. None if they agree."""
    options: list[Option] = []
    for version, value in answered:
        if not (same := [option for option in options if option.value == value]):
            options += (same := [Option("", value, [])])
        same[0].versions.append(version)
    if len(options) < 2:
        return []
    texts = wording.told_apart(write(options), [option.value for option in options])
    return [option._replace(text=text) for option, text in zip(options, texts, strict=True)]


def _each(write: Callable[[Any], str]) -> Callable[[list[Option]], list[str]]:
    return lambda options: [write(option.value) for option in options]


def _by_features(options: list[Option]) -> list[str]:
    return wording.features_that_differ([option.value for option in options])


def _in_rows(row: Callable[[Version], list[str]]) -> Callable[[list[Option]], list[str]]:
    return lambda options: wording.where_they_differ([row(each.versions[0]) for each in options])


class Questions:
    """What the versions differ in, in terms of the adjudicator's tree.

    `following` has the words of this sentence of the corpus, and of those that a version joins.
    """

    def __init__(
        self, tree: AlignedTree, versions: list[Version], following: list[list[str]]
    ) -> None:
        self._tree, self._versions, self._following = tree, versions, following
        self._whole = Extent(0, len(tree.placed.words))

    def in_stages(self) -> Iterator[list[Question]]:
        """List the questions in stages, each of which must be settled before the next."""
        statuses = [(each, each.status == "rejected") for each in self._versions]
        verdicts = _options(statuses, _each(lambda rejects: "reject" if rejects else "keep"))
        yield self._about_all("verdict", "keep the sentence?", verdicts)
        divisions = [(each, (each.size, *self._breaks(each))) for each in self._versions]
        yield self._about_all("sentences", "sentences", _options(divisions, _in_rows(self._row)))
        words = [(each, wording.words(each.tree.placed)) for each in self._versions]
        forms = _options(words, _in_rows(lambda each: wording.words(each.tree.placed)))
        yield self._about_all("words", "words", forms)
        parts = [*self._phrases(), *self._empty(), *self._on_words()]
        parts += [] if forms else self._on_root()
        parts = [q for q in parts if q.options and not (forms and q.subject in _FOLLOWING_WORDS)]
        if self._differ_otherwise(parts):
            trees = [(each, essence(each.tree.placed.root)) for each in self._versions]
            markup = _in_rows(lambda each: parsing.serialize(each.tree.placed.root).split())
            yield self._about_all("tree", "markup", _options(trees, markup))
        yield parts

    def _about_all(self, kind: Kind, subject: str, options: list[Option]) -> list[Question]:
        return [Question(kind, self._whole, subject, options, kind)] if options else []

    def _breaks(self, version: Version) -> list[int]:
        tree = version.tree
        return [tree.word_places[number].start for number in tree.placed.breaks]

    def _row(self, version: Version) -> list[str]:
        row = wording.sentences(version.tree.placed)
        for words in self._following[version.size :]:
            row += [wording.BOUNDARY, *words]
        return row

    def _differ_otherwise(self, questions: list[Question]) -> bool:
        """Whether two versions differ, but neither in their words nor in any of these answers."""

        def answers_of(version: Version) -> list[object]:
            chosen = [[version in each.versions for each in q.options] for q in questions]
            return [*chosen, wording.words(version.tree.placed)]

        return any(
            answers_of(one) == answers_of(other)
            and essence(one.tree.placed.root) != essence(other.tree.placed.root)
            for one, other in combinations(self._versions, 2)
        )

    def _phrases(self) -> Iterator[Question]:
        """Ask which phrases lie over some words, the widest first."""
        extents = {extent for each in self._versions for extent in each.tree.phrases}
        for extent in sorted(extents, key=lambda each: (each.start - each.end, each)):
            if words := self._tree.words_at(extent):
                chains = [
                    (each, list(map(Node.of, each.tree.phrases.get(extent, []))))
                    for each in self._versions
                ]
                options = _options(chains, _each(wording.chain))
                yield Question(
                    "phrases", words, "phrases", options, question_key("phrases", *extent)
                )

    def _empty(self) -> Iterator[Question]:
        """Ask which empty elements stand before a word, and in which phrases."""
        tree = self._tree
        nodes = {element: number for number, element in enumerate(tree.placed.extents)}
        found = [answers.insertions_in(tree, each.tree) for each in self._versions]
        for word in sorted(set[int]().union(*found)):
            values = [
                [(wording.empty_element(e), label_of(host), nodes[host]) for e, host in own]
                for own in (insertions.get(word, []) for insertions in found)
            ]
            options = _options(list(zip(self._versions, values, strict=True)), self._write_empty)
            is_last = word == self._whole.end
            span = Extent(word - is_last, word + 1 - is_last)
            subject = f"empty elements {'after' if is_last else 'before'}"
            place = ("end",) if is_last else tree.word_places[word]
            yield Question("empty", span, subject, options, question_key("empty", *place))

    def _write_empty(self, options: list[Option]) -> list[str]:
        placed = self._tree.placed

        def write(value: list[tuple[str, str, int]], is_detailed: bool) -> str:
            texts = []
            for text, label, node in value:
                start, end = placed.containers[list(placed.extents)[node]]
                words = f" over words {start + 1}–{end}" * is_detailed
                texts.append(f"{text} in {label}{words}")
            return ", ".join(texts) or "no empty element"

        is_detailed = len({write(option.value, False) for option in options}) < len(options)
        return [write(option.value, is_detailed) for option in options]

    def _on_words(self) -> Iterator[Question]:
        """Ask for each word's arc and values. A version that lacks the word has no say."""
        arcs = [answers.arcs_in(self._tree, each.tree) for each in self._versions]
        for place, number in self._tree.numbers.items():
            span = Extent(number, number + 1)
            given = zip(self._versions, arcs, strict=True)
            options = _options(
                [(v, own[number]) for v, own in given if number in own], _each(self._write_arc)
            )
            yield Question("arc", span, "head", options, question_key("arc", *place))
            having = [each for each in self._versions if place in each.tree.numbers]
            values = [(each, _values(each.tree, each.tree.numbers[place])) for each in having]
            is_ud = any(own["upos"] for _, own in values)
            for question in _on_values(values, span, place, is_ud):
                if question.subject != "deps" or not options:  # they follow the arc
                    yield question

    def _write_arc(self, arc: Arc) -> str:
        if arc.head is None:
            return f"{arc.relation} without a head" if arc.relation else "no head"
        if arc.head == 0:
            return "the root" if arc.relation == "root" else f"{arc.relation or '?'}, as the root"
        return f"{arc.relation or '?'} of {wording.word(self._tree.placed.forms, arc.head - 1)}"

    def _on_root(self) -> list[Question]:
        values: list[tuple[Version, dict[str, str | None]]]
        values = [(each, dict(each.tree.placed.root.items())) for each in self._versions]
        return list(_on_values(values, self._whole, ("sentence",), True))


def _values(tree: AlignedTree, number: int) -> dict[str, str | None]:
    """Give a word's four columns, and the attributes that these and its arc do not account for."""
    element, held = tree.placed.words[number].element, set(_DERIVED)
    for column in columns.COLUMNS:
        held.update(columns.attributes_for(element, column, None))
    others = {} if element is None else {n: v for n, v in element.items() if n not in held}
    return {name: value or None for name, value in tree.placed.columns(number).items()} | others


def _on_values(
    values: list[tuple[Version, dict[str, str | None]]],
    span: Extent,
    place: Sequence[object],
    is_ud: bool,
) -> Iterator[Question]:
    for name in dict.fromkeys(name for _, own in values for name in own):
        shown = "pos" if name == "xpos" and not is_ud else name
        given = [(version, own.get(name)) for version, own in values]
        write = _by_features if name == "feats" else _each(partial(wording.setting, shown))
        options = _options(given, write)
        yield Question("value", span, name, options, question_key("value", *place, name))
