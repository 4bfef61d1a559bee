"""From an accepted tree to the sentences that stand for it in an export."""

import re
from functools import cached_property

from cascade.base.errors import Location
from cascade.base.unicode import nfc
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import Element, fingerprint
from cascade.document.text.quoting import QuotedText
from cascade.document.words.dialect import PLAIN
from cascade.document.words.heads import HEAD, RELATION
from cascade.document.words.model import Word
from cascade.document.words.sentence import sentence_elements
from cascade.formats.conllu import rows
from cascade.formats.conllu.rows import NO_SPACE
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus
from cascade.treebank.project.comments import SENT_ID, TEXT, Comments, spelled
from cascade.treebank.trees import columns, contractions, enhanced, word_edits
from cascade.treebank.trees.sentence_breaks import is_break, sentences_of
from cascade.treebank.trees.word_graph import WordGraph, misc_of, set_misc, unused, words_in

_ID = re.compile(r"""\bid\s*=\s*["']([^"']*)""")
#: The key for a `# text` that the words did not spell, once it has been replaced.
_TEXT_AS_GIVEN = "text_as_given"


class Finisher:
    """Mends what follows from the annotator's edits, and for CoNLL-U adds what UD asks for."""

    def __init__(self, corpus: AnnotatedCorpus, writes_conllu: bool) -> None:
        self._corpus, self._writes_conllu = corpus, writes_conllu
        self._written_ids: set[str] = set()

    @cached_property
    def _taken_ids(self) -> set[str]:
        """All the ids in the corpus, and those that have been made up so far."""
        ids = set()
        for part in self._corpus.parts:
            text = part if isinstance(part, str) else part.text
            ids.update(_ID.findall(text))
            if SENT_ID in text and not isinstance(part, str):
                ids.add(Comments(OpenUnit(part).document.root).get(SENT_ID) or "")
        return ids

    @cached_property
    def _is_enhanced(self) -> bool:
        """Whether the corpus has trees, and all have `deps`. UD allows them in all or in none."""
        parsed = [unit.text for unit in self._corpus.units if f" {HEAD}=" in unit.text]
        return bool(parsed) and all(" deps=" in text for text in parsed)

    def sentences(self, tree: Element, source: Element, number: int) -> list[Element]:
        """Make the sentences for the tree of a unit, which has this source and number."""
        is_conllu = self._corpus.format == rows.NAME or bool(Comments(source).lines)
        is_changed = fingerprint(tree) != fingerprint(source)
        is_ud = self._writes_conllu and all(map(_is_in_ud_tree, words_in(tree)))
        if is_changed and (enhanced.has_deps(source) or self._is_enhanced):
            enhanced.keep_in_step(tree, source)
        shows_spaces = any(" " in text and "\n" not in text for text in map(str, source.itertext()))
        if is_changed and self._writes_conllu and shows_spaces and not is_conllu:
            word_edits.mark_joins(Document(tree, Location("")))
        if is_changed and not is_conllu and source.find(".//*[@rows-before]") is None:
            contractions.fold(tree)
        if is_ud and tree.get(rows.SPELLED) is not None:
            _space_as_in_text(tree)
        parts = self.divided(tree)
        for at, part in enumerate(parts):
            if is_conllu and (is_changed or is_ud):
                self._mend_comments(part, at > 0, is_ud)
            if is_ud:
                for sentence in sentence_elements(part, PLAIN):
                    self._complete(sentence, is_conllu, number)
        return parts

    def divided(self, tree: Element) -> list[Element]:
        """Divide a tree at its breaks, into sentences with ids and texts of their own."""
        if not any(map(is_break, tree)):
            return [tree]
        parts = sentences_of(tree, self._taken_ids)
        for part in parts:
            if part.get("text") and len(parts) > 1:
                part.set("text", " ".join(QuotedText(part).whole().split()))
        return parts

    def _mend_comments(self, sentence: Element, is_later_part: bool, is_ud: bool) -> None:
        comments, graph, words = Comments(sentence), WordGraph(sentence), words_in(sentence)
        graph.write_on(sentence)  # the list of its empty nodes is still that of all the parts
        if is_later_part:
            comments.keep_for_later_part()
            if name := comments.get(SENT_ID):
                comments.set(SENT_ID, unused(name, self._taken_ids))
        stated, text = comments.get(TEXT), spelled(graph, words).strip()
        if any(word.is_bare for word in words) or (stated is None and not is_ud):
            return
        misspelled = sentence.get(rows.SPELLED)
        if not rows.is_same_text((None if is_ud else misspelled) or stated or "", text):
            comments.set(TEXT, text)
            sentence.attrib.pop(rows.SPELLED, "")
            if stated and misspelled and not is_later_part:
                comments.set(_TEXT_AS_GIVEN, stated)

    def _complete(self, sentence: Element, is_conllu: bool, number: int) -> None:
        """Give a UD tree a valid id, and spell its values as UD does."""
        for word in words_in(sentence):
            if word.element is not None and (feats := word.element.get("feats")):
                word.element.set("feats", columns.normalized(word, "feats", feats) or feats)
        if is_conllu:
            comments = Comments(sentence)
            made_up = f"{self._corpus.path.stem}-{number + 1}"
            name = comments.get(SENT_ID)
            comments.set(SENT_ID, self._own_id(name or made_up, is_made_up=not name))
            _compose(sentence)
            return
        # For XML, the writer adds the text, and an id if there is none.
        if attribute := next(filter(sentence.get, (XML_ID, "id")), None):
            sentence.set(attribute, self._own_id(sentence.get(attribute, ""), is_made_up=False))
        _number_words(sentence)

    def _own_id(self, wanted: str, is_made_up: bool) -> str:
        """Give an id like this one that has no spaces, and that no earlier tree has."""
        name = "_".join(nfc(wanted).split())
        is_new = is_made_up or name != wanted
        if name in self._written_ids or (is_new and name in self._taken_ids):
            name = unused(name, self._taken_ids)
        self._written_ids.add(name)
        return name


def _is_in_ud_tree(word: Word) -> bool:
    return all(map(word.settled, ("upos", HEAD, RELATION)))


def _space_as_in_text(tree: Element) -> None:
    """Let SpaceAfter agree with `# text`, if that is all in which the words differ from it."""
    graph, document = WordGraph(tree), Document(tree, Location(""))
    tokens = list(graph.surface(words_in(tree)))
    pattern = r"(\s*)".join(re.escape(form) for _, form in tokens)
    if found := re.fullmatch(pattern, (Comments(tree).get(TEXT) or "").strip()):
        for (token, _), space in zip(tokens, found.groups(), strict=False):
            items = [item for item in misc_of(token) if item != NO_SPACE]
            set_misc(document, token, items if space else [*items, NO_SPACE])
        graph.write(document)
        del tree.attrib[rows.SPELLED]


def _compose(sentence: Element) -> None:
    """Spell all of a sentence in NFC."""
    for element in sentence.iter("*"):
        element.text = element.text and nfc(element.text)
        element.attrib.update({name: nfc(value) for name, value in element.items()})


def _number_words(sentence: Element) -> None:
    """Name the words by their numbers, which the rows of multiword tokens need."""
    graph = WordGraph(sentence)
    graph.is_numbered = True
    for word in graph.heads:  # with `id` first, the writer would take it for bare CoNLL-U
        word.attrib.pop("id", "")
    graph.write_on(sentence)
