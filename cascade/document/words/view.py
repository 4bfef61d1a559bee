"""A plain view of a sentence for steps to edit, and the way back to its dialect."""

from collections.abc import Iterator
from copy import deepcopy
from itertools import count, pairwise

from lxml import etree

from cascade.base.errors import UnitError
from cascade.document.nodes import Element, is_element, local_name
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import HEAD, RELATION, head_numbers, moves_into_dialect
from cascade.document.words.markup import is_markup
from cascade.document.words.model import LeftOut, Open, Word
from cascade.document.words.paths import Place
from cascade.document.words.plain import PUNCTUATION, plain_attributes, plain_name, tag_beside
from cascade.document.words.sentence import walked_texts
from cascade.document.words.walking import Walker

_ASIDE = "aside"
AT_THE_END = "its end: "


class _Content:
    """The nodes of a sentence, sorted into its words, its phrases and the rest."""

    def __init__(self, sentence: Element, dialect: Dialect) -> None:
        self.events = events = Walker(dialect, LeftOut()).sentence(sentence)
        self.words = [event for event in events if isinstance(event, Word) and not event.is_bare]
        #: Each of these moves as one: a word, or a contraction or choice with the words in it.
        self.carriers: dict[Element, list[Word]] = {}
        for word in self.words:
            carrier = word.elements[0] if word.carrier is None else word.carrier
            self.carriers.setdefault(carrier, []).append(word)
        self.phrases = {event.element for event in events if isinstance(event, Open)}
        if dialect.phrases:  # those that stand apart may have displaced one that crosses them
            self.phrases.update(*(carrier.iterancestors() for carrier in self.carriers))

    def asides(self, parent: Element) -> Iterator[Element]:
        """List the nodes that are neither words nor phrases, in document order."""
        for child in parent:
            if child in self.phrases:
                yield from self.asides(child)
            elif child not in self.carriers:
                yield child


class View:
    """A sentence for steps to work on. What is neither word nor phrase is an instruction in it."""

    def __init__(self, sentence: Element, dialect: Dialect) -> None:
        self._sentence, self._dialect = sentence, dialect
        copy = deepcopy(sentence)
        holder = dialect.holder(copy)
        self.root = copy.makeelement(tag_beside(copy, "s"), dict(copy.items()), copy.nsmap)
        self.root.sourceline = copy.sourceline or 0  # type: ignore[misc]
        content = _Content(copy, dialect)
        if dialect.order:  # its tree would put them out of order
            self.root.text = holder.text
            self.root.extend(map(self._shown, content.words))
        else:
            self._show(holder, self.root, content, count())

    def _shown(self, word: Word) -> Element:
        assert word.element is not None
        shown = self.root.makeelement(
            tag_beside(self.root, plain_name(word)), plain_attributes(word)
        )
        shown.text, shown.tail = word.form, word.element.tail
        shown.sourceline = word.element.sourceline or 0  # type: ignore[misc]
        return shown

    def _show(self, source: Element, view: Element, content: _Content, at: Iterator[int]) -> None:
        view.text = source.text
        for child in source:
            if child in content.carriers:
                for word in content.carriers[child]:
                    view.append(self._shown(word))
                    view[-1].tail = " "
            elif child not in content.phrases:
                view.append(etree.ProcessingInstruction(_ASIDE, str(next(at))))
            else:
                self._show(
                    child, etree.SubElement(view, child.tag, dict(child.items())), content, at
                )
            view[-1].tail = child.tail

    def restored(self, view: Element) -> Element:
        """A copy of the sentence in its own dialect, with what was done to the view."""
        sentence = deepcopy(self._sentence)
        sentence.tail = None
        holder, content = self._dialect.holder(sentence), _Content(sentence, self._dialect)
        pairs, carriers = _paired(view, content.words), content.carriers
        for shown, word in pairs.items():
            self._write_changes(shown, word)
        if self._dialect.head:
            self._move_arcs(content, {word: shown for shown, word in pairs.items()})
        sentence.attrib.clear()
        sentence.attrib.update(dict(view.items()))
        if self._dialect.order and any(c.getparent() is not holder for c in carriers):
            if any(element not in pairs for element in view.iterdescendants("*")):
                raise _cannot_restore("this sentence has a tree already; --flat drops it")
            return sentence
        asides = list(content.asides(holder))
        carrier_of = {word: carrier for carrier, held in carriers.items() for word in held}
        del holder[:]
        _Rebuilder({s: carrier_of[w] for s, w in pairs.items()}, asides).fill(holder, view)
        if self._dialect.order:
            holder.extend(asides)
        for word in content.words:
            for earlier, later in pairwise(word.elements):
                _keep_together(earlier, later)
        return sentence

    def _write_changes(self, shown: Element, word: Word) -> None:
        assert word.element is not None
        before = plain_attributes(word)
        for name, value in shown.items():
            if before.get(name) != value:
                _write(self._dialect.place(word.element, name), value)
        for name in before.keys() - shown.keys():
            word.element.attrib.pop(name, "")

    def _move_arcs(self, content: _Content, shown: dict[Word, Element]) -> None:
        """Move the heads and relations that steps have set to where the dialect keeps them."""
        if all(shown[w].get(n) == w.attributes.get(n) for w in shown for n in (HEAD, RELATION)):
            return
        for text in walked_texts(content.events):
            edited = [Word(w.text, dict(shown[w].items())) if w in shown else w for w in text.words]
            for place, value in moves_into_dialect(text.words, head_numbers(edited), self._dialect):
                _write(place, value)


def _write(place: Place, value: str | None) -> None:
    if place.attribute is None:
        place.element.text = value
    elif value is None:
        place.element.attrib.pop(place.attribute, "")
    else:
        place.element.set(place.attribute, value)


def _keep_together(earlier: Element, later: Element) -> None:
    """Move the later part of a word into the phrases that end with the part before it."""
    around = set(earlier.iterancestors())
    while (phrase := later.getprevious()) in around and phrase is not None:
        if phrase.tail or is_markup(local_name(phrase)):
            return
        phrase.tail, later.tail = later.tail, None
        phrase.append(later)


def _cannot_restore(cause: str) -> UnitError:
    """No step is at fault, so the message names the moment in place of a step."""
    return UnitError(AT_THE_END + cause)


def _paired(view: Element, words: list[Word]) -> dict[Element, Word]:
    """Each word of the sentence, by its element in the view. Steps may have added others."""
    pairs: dict[Element, Word] = {}
    for shown in view.iter(*(f"{{*}}{name}" for name in ("w", *PUNCTUATION))):
        if len(pairs) < len(words) and (shown.text or "") == words[len(pairs)].form:
            pairs[shown] = words[len(pairs)]
    if len(pairs) < len(words):
        lost = words[len(pairs)].form
        raise _cannot_restore(
            f"the word '{lost}' was changed, moved or removed, which a view cannot pass on to"
            " this dialect; convert the corpus to conllu or another format first"
        )
    return pairs


class _Rebuilder:
    def __init__(self, carriers: dict[Element, Element], asides: list[Element]) -> None:
        self._carriers, self._asides = carriers, asides
        self._placed: set[Element] = set()

    def fill(self, parent: Element, view: Element) -> None:
        parent.text = view.text
        for shown in view:
            node = self._counterpart(shown, parent)
            if node is not None:
                parent.append(node)
                node.tail = shown.tail
            elif len(parent):  # the rest of a contraction, whose own tail this is
                parent[-1].tail = shown.tail
            else:
                parent.text = None

    def _counterpart(self, shown: Element, parent: Element) -> Element | None:
        if shown in self._carriers:
            carrier = self._carriers[shown]
            if carrier in self._placed:
                return None
            self._placed.add(carrier)
            return carrier
        if isinstance(shown, etree._ProcessingInstruction) and shown.target == _ASIDE:
            return self._asides[int(shown.text or 0)]
        if not is_element(shown):
            return deepcopy(shown)
        phrase = parent.makeelement(shown.tag, dict(shown.items()))
        self.fill(phrase, shown)
        return None if len(shown) and not len(phrase) and not phrase.text else phrase
