"""What the parsers share: reading a content as words, and writing trees around them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from cascade.document.blackboard import Document
from cascade.document.names import Name, is_name
from cascade.document.nodes import Element, New, Piece, is_element, local_name, nfc, string_value
from cascade.document.xpath import XPath
from cascade.errors import CascadeError
from cascade.parsing import notations
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.trees import Tree, walk
from cascade.query.declarations import Body, default
from cascade.query.items import tokens_and_nodes
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import Step

#: The element for a label that is no XML name, and its attribute.
NODE, LABEL = "node", "cat"


class Sentence(NamedTuple):
    element: Element
    pieces: list[Piece]
    #: The index of each word among the pieces.
    places: list[int]
    words: list[Word]


class Parser(Step):
    category: XPath | None
    tokenizer: NamedTokenizer = default("words")

    def read(self, document: Document, element: Element) -> Sentence:
        sentence = Sentence(element, tokens_and_nodes(element, self.tokenizer.tokenizer), [], [])
        for place, piece in enumerate(sentence.pieces):
            if isinstance(piece, Element) and is_element(piece):
                sentence.words.append(self._word(document, piece))
                sentence.places.append(place)
            elif isinstance(piece, str) and not piece.isspace():
                sentence.words.append(Word(nfc(piece)))
                sentence.places.append(place)
        return sentence

    def _word(self, document: Document, element: Element) -> Word:
        if self.category:
            categories = tuple(map(nfc, self.category.strings(document, element)))
        else:
            categories = (nfc(element.get("pos") or label_of(element)),)
        lemma = element.get("lemma")
        return Word(nfc(string_value(element)), categories, (nfc(lemma),) if lemma else ())

    def write(self, document: Document, sentence: Sentence, trees: Sequence[Tree]) -> None:
        """What is not a word goes to the lowest constituent that has words on both sides of it."""
        pieces, places = sentence.pieces, sentence.places
        contents: list[list[Piece]] = [[]]
        done = 0
        for tree, opens in walk(trees):
            if not opens:
                contents.pop()
                continue
            if tree.start < tree.end:
                contents[-1] += pieces[done : places[tree.start]]
                done = places[tree.start]
            if tree.children is not None:
                contents[-1].append(new := constituent(document, tree.label, tree.is_head))
                contents.append(new.content)
                continue
            contents[-1].append(word := pieces[done])
            done += 1
            if tree.is_head and isinstance(word, Element):
                document.set_attribute(word, "head", "yes")
        document.splice(sentence.element, contents[0] + pieces[done:])


def label_of(element: Element) -> str:
    name = local_name(element)
    return element.get(LABEL, name) if name == NODE else name


def constituent(document: Document, label: str, is_head: bool = False) -> New:
    name, attributes = (label, {}) if is_name(label) else (NODE, {LABEL: label})
    if is_head:
        attributes["head"] = "yes"
    return New(Name(name).tag(document.namespace), attributes, [])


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
