"""What the parsers share: reading a content as words, and writing trees around them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, UnitError
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.names import Name, is_name
from cascade.document.nodes import (
    Element,
    New,
    Node,
    Piece,
    local_name,
)
from cascade.document.words.dialect import Dialect
from cascade.document.words.model import LABEL, NODE, label_of
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.words.sentence import Phrase, Sentence
from cascade.document.words.tagged_readings import TAGS, features_among
from cascade.document.xpath.expression import XPath
from cascade.parsing import notations
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.trees import Tree, nested, walk
from cascade.patterns import tokenizers
from cascade.query.declarations import Body, default
from cascade.query.fields import texts_of, values_of
from cascade.query.items import Content, words_in
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import Step

_AMBIGUOUS = AMBIGUOUS.encode()  # or lxml would, for each word


class ParserInput(NamedTuple):
    """The items of one content, and what a parser sees of each."""

    content: Content
    words: list[Word]


class Parser(Step):
    category: XPath | None
    tokenizer: NamedTokenizer = default("words")

    def read(self, document: Document, node: Node) -> ParserInput:
        content = words_in(document, self.element(node), self.tokenizer.tokenizer)
        elements = content.elements or [item for item in content.items if isinstance(item, Element)]
        words = self._words(document, elements)
        for at, element in enumerate(elements):
            if element.get(_AMBIGUOUS):
                words[at] = self._ambiguous_word(document, element)
        if len(words) < len(content.items):
            read = iter(words)
            words = [Word(nfc(i)) if isinstance(i, str) else next(read) for i in content.items]
        return ParserInput(content, words)

    def reads_lemmas(self) -> bool:
        return True

    def reads_feats(self) -> bool:
        return False

    def _words(self, document: Document, elements: Sequence[Element]) -> list[Word]:
        if self.category:
            categories = [tuple(self.category.strings(document, each)) for each in elements]
        else:
            tags = zip(values_of("pos", document, elements), elements, strict=True)
            categories = [(tag or label_of(element),) for tag, element in tags]
        texts = texts_of(document, elements)
        lemmas = values_of("lemma", document, elements) if self.reads_lemmas() else repeat(None)
        feats: Iterable[str] = repeat("")
        if self.reads_feats():
            feats = [_feats_of(element, document.dialect) for element in elements]
        return list(map(_word, texts, categories, lemmas, feats))

    def _ambiguous_word(self, document: Document, item: Element) -> Word:
        """The word is given each reading in turn, so that `category` sees one at a time."""
        readings = []
        for reading in document.dialect.readings(item):
            mark = document.mark()
            document.set_readings(item, [reading])
            readings += self._words(document, [item])
            document.undo(mark)
        categories = dict.fromkeys(tag for each in readings for tag in each.categories)
        lemmas = dict.fromkeys(lemma for each in readings for lemma in each.lemmas)
        return Word(readings[0].text, tuple(categories), tuple(lemmas), readings=tuple(readings))


def _feats_of(item: Element, dialect: Dialect) -> str:
    """A word from an analyser's stream has no `feats`: its features are among its tags."""
    return dialect.value(item, "feats") or features_among(item.get(TAGS, ""))


@lru_cache(maxsize=50_000)
def _word(text: str, categories: tuple[str, ...], lemma: str | None, feats: str) -> Word:
    lemmas = (nfc(lemma),) if lemma else ()
    return Word(nfc(text), tuple(map(nfc, categories)), lemmas, nfc(feats))


def write(document: Document, content: Content, trees: Sequence[Tree], file: str = "") -> None:
    """`file` is that of the rules."""

    def new(tree: Tree) -> New:
        phrase = constituent(document.namespace, tree.label, tree.is_head, file, tree.line)
        if tree.feats:
            return phrase._replace(attributes={**phrase.attributes, "feats": tree.feats})
        return phrase

    events = list(walk(trees))
    for tree, _ in events:
        if tree.is_head and tree.children is None:
            word = content.items[tree.start]
            if isinstance(word, Element):
                document.set_attribute(word, "head", "yes")
    closing = [tree for tree, opens in events if not opens]
    if content.elements is None or any(tree.start == tree.end for tree in closing):
        document.splice(content.element, _pieces(content, events, new))
        return
    spans = [(tree.start, tree.end, new(tree)) for tree in closing]
    document.wrap(content.element, content.elements, spans)


def add_phrases(
    document: Document, sentence: Sentence, phrases: Mapping[tuple[int, int], Sequence[str]]
) -> None:
    """Put phrases with these labels around these words, wherever they are not there yet."""
    waiting = {extent: list(labels) for extent, labels in phrases.items()}
    present = {phrase.span for phrase in sentence.phrases}
    whole = Phrase("", {}, 0, 0, len(sentence.words), sentence.element)
    for parent in [whole, *sentence.phrases]:
        if parent.element is None or parent.start == parent.end:
            continue
        if document.dialect.order and local_name(parent.element) in document.dialect.word:
            raise UnitError("this sentence has a tree already; --flat drops it")
        if waiting.get((parent.start, parent.end), [])[:1] == [parent.label]:
            del waiting[parent.start, parent.end][0]
        content = words_in(document, parent.element, tokenizers.WORDS)
        # From the number of a word to that of the item which begins with it, or ends before it.
        starts, ends = dict[int, int](), dict[int, int]()
        for number, (start, end) in enumerate(sentence.item_ranges(parent.element, content.items)):
            if start < end:
                starts.setdefault(start, number)
                ends[end] = number + 1
        spans = []
        for (start, end), labels in waiting.items():
            if start in starts and end in ends:
                while labels and (labels[0], start, end) not in present:
                    spans.append((labels.pop(0), starts[start], ends[end]))
        if spans:
            write(document, content, nested(spans))


def _pieces(
    content: Content, events: list[tuple[Tree, bool]], new: Callable[[Tree], New]
) -> list[Piece]:
    """What is not a word goes to the lowest constituent that has words on both sides of it."""
    pieces, places = content.layout
    contents: list[list[Piece]] = [[]]
    done = 0
    for tree, opens in events:
        if opens and tree.start < tree.end:
            reached = places[tree.start]
        else:
            reached = max(done, places[tree.end - 1] + 1 if tree.end else 0)
        contents[-1] += pieces[done:reached]
        done = reached
        if not opens:
            contents.pop()
        elif tree.children is not None:
            contents.append([])
            contents[-2].append(new(tree)._replace(content=contents[-1]))
    return contents[0] + pieces[done:]


@lru_cache(maxsize=10_000)
def constituent(
    namespace: str, label: str, is_head: bool = False, file: str = "", line: int = 0
) -> New:
    name, attributes = (label, {}) if is_name(label) else (NODE, {LABEL: label})
    if is_head:
        attributes["head"] = "yes"
    return New(Name(name).tag(namespace), attributes, [], Location(file, line) if line else None)


def file_or_text(tag: str, setting: str, path: Path | None, body: Body) -> None:
    if bool(path) == bool(body.text.strip()):
        raise CascadeError(f'<{tag}> needs either {setting}="FILE" or the rules as its text')


class GrammarParser(Parser):
    grammar: Path | None
    inline: Body

    def read_grammar(self, source: Source, start: str | None = None) -> Grammar:
        file_or_text(self.tag, "grammar", self.grammar, self.inline)
        if self.grammar:
            return notations.read(self.grammar, start)
        return notations.parse(self.inline.text, self.inline.start, source.folder, start)
