"""What changed between two results: phrases, words, attributes, and whatever else."""

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import cached_property
from itertools import zip_longest
from typing import Literal, NamedTuple

from cascade.base.errors import counted, shortened
from cascade.base.spans import Span
from cascade.document.nodes import Element, local_name, string_value
from cascade.document.reading.parsing import serialize
from cascade.document.words.model import attributes_of, label_of
from cascade.document.words.places import PlacedSentence, squeezed
from cascade.workbench.passages import Passage, Passages
from cascade.workbench.score.comparing import in_context
from cascade.workbench.score.phrases import unmatched

Kind = Literal["lost", "gained", "words", "attributes", "markup", "sentences", "analyses"]


class Change(NamedTuple):
    kind: Kind
    text: str
    #: That of a phrase lost or gained.
    label: str = ""


class Difference(NamedTuple):
    title: str
    changes: list[Change]


class _Tree:
    """Its spans count characters, so that they hold however the text is cut into words."""

    def __init__(self, root: Element) -> None:
        self.root, self.sentence = root, PlacedSentence(root)
        words = self.sentence.words
        self.forms = self.sentence.forms
        self.text = "".join(squeezed(form) or " " for form in self.forms)
        self.words = {w.element: (w.start, w.end) for w in words if w.element is not None}
        hidden = {root, *(inner for word in self.words for inner in word.iter())}
        self.phrases = {
            element: Span(label_of(element), *extent)
            for element, extent in self.sentence.extents.items()
            if element not in hidden
        }

    @cached_property
    def nodes(self) -> dict[tuple[object, int], Element]:
        """Its phrases and words, by what their counterparts in another tree have in common."""
        nodes: dict[tuple[object, int], Element] = {(None, 0): self.root}
        seen = Counter[object]()
        for element in self.sentence.extents:
            if key := self.phrases.get(element) or self.words.get(element):
                seen[key] += 1
                nodes[key, seen[key]] = element
        return nodes

    def shown(self, span: Span) -> str:
        return in_context(self.forms, Span(span.label, *self.sentence.word_range(*span[1:])))


def _attribute_changes(old: Element, new: Element) -> str:
    before, after = attributes_of(old), attributes_of(new)
    return ", ".join(
        f"@{name.rpartition('}')[2]} "
        + " → ".join(f'"{side[name]}"' if name in side else "none" for side in (before, after))
        for name in before | after
        if before.get(name) != after.get(name)
    )


def _word_change(old: _Tree, new: _Tree) -> Change:
    def agreeing(first: Iterable[str], second: Iterable[str]) -> int:
        return next((n for n, (a, b) in enumerate(zip_longest(first, second)) if a != b), 0)

    start = agreeing(old.forms, new.forms)
    after = agreeing(reversed(old.forms[start:]), reversed(new.forms[start:]))
    sides = (
        in_context(tree.forms, Span("", start, len(tree.forms) - after)).replace("[ ", "[", 1)
        for tree in (old, new)
    )
    aside = "" if old.text == new.text else "  (phrases and attributes not compared)"
    return Change("words", "  →  ".join(sides) + aside)


def _tree_changes(old: _Tree, new: _Tree) -> Iterator[Change]:
    if old.text != new.text or (old.forms != new.forms and (old.words or new.words)):
        yield _word_change(old, new)
    if old.text != new.text:
        return
    before, after = list(old.phrases.values()), list(new.phrases.values())
    phrases = [(s, Change("lost", old.shown(s), s.label)) for s in unmatched(before, after)]
    phrases += [(s, Change("gained", new.shown(s), s.label)) for s in unmatched(after, before)]
    yield from (change for _, change in sorted(phrases, key=lambda pair: pair[0].start))
    for key, element in new.nodes.items():
        if key in old.nodes and (text := _attribute_changes(old.nodes[key], element)):
            span = Span(label_of(element), *new.sentence.extents[element])
            yield Change("attributes", f"{text}  in  {new.shown(span)}")


def _outline(element: Element) -> tuple[object, ...]:
    texts = [(text or "").split() for text in (element.text, *(child.tail for child in element))]
    return label_of(element), attributes_of(element), texts


def _content(element: Element) -> list[str]:
    """The words of its own text, with the start tag of each child in its place."""
    pieces = (element.text or "").split()
    for child in element:
        pieces += [f"<{label_of(child)}>…", *(child.tail or "").split()]
    return pieces


def _where_they_part(old: Element, new: Element) -> list[str]:
    """For two elements whose text begins alike: the content of each, from the first difference."""
    pairs = enumerate(zip_longest(_content(old), _content(new)))
    first = next((number for number, (a, b) in pairs if a != b), 0)
    start = max(0, first - 1)  # with a word of context
    return [
        f"<{label_of(element)}> {'… ' if start else ''}"
        + shortened(" ".join(_content(element)[start:]))
        for element in (old, new)
    ]


def _markup_change(old: Element, new: Element) -> Change:
    if old.tag == new.tag and (text := _attribute_changes(old, new)):
        return Change("markup", f"{text}  in  <{local_name(old)}>")
    sides = [f"<{label_of(e)}> {shortened(string_value(e))}".strip() for e in (old, new)]
    return Change(
        "markup", "  →  ".join(_where_they_part(old, new) if sides[0] == sides[1] else sides)
    )


def _paired_children(old: Element, new: Element) -> list[tuple[Element, Element]]:
    """Pair children by their places, or by their names and text if one side has more of them."""
    before, after = list(old), list(new)
    if len(before) == len(after):
        return list(zip(before, after, strict=True))
    keys = ([(label_of(e), squeezed(string_value(e))) for e in side] for side in (before, after))
    return [
        pair
        for _, a, a_end, b, b_end in SequenceMatcher(None, next(keys), next(keys)).get_opcodes()
        if a_end - a == b_end - b
        for pair in zip(before[a:a_end], after[b:b_end], strict=True)
    ]


def _markup_changes(old: Element, new: Element) -> list[Change]:
    """List a change for each element that differs in anything but the amount of white space."""
    changes, pending = [], [(old, new)]
    while pending:
        pair = pending.pop()
        if _outline(pair[0]) != _outline(pair[1]):
            changes.append(_markup_change(*pair))
        pending += reversed(_paired_children(*pair))
    return changes


def _passage_differences(old: Passage, new: Passage) -> Iterator[Difference]:
    title, places = f"sentence {new.number}", f"({old.location}, {new.location})"
    totals = [_analyses(passage) for passage in (old, new)]
    if totals[0] != totals[1]:
        yield Difference(f"{title} {places}", [Change("analyses", " → ".join(totals))])
    pairs = zip(old.originals, new.originals, old.trees, new.trees, strict=False)
    for number, (a, b, plain_a, plain_b) in enumerate(pairs, 1):
        if serialize(a) == serialize(b):
            continue
        if changes := list(_tree_changes(_Tree(plain_a), _Tree(plain_b))) or _markup_changes(a, b):
            which = f", analysis {number}" * (old.is_analyses or new.is_analyses)
            yield Difference(f"{title}{which} {places}", changes)


def _analyses(passage: Passage) -> str:
    if not passage.is_analyses:
        return "a single tree"
    count = 0 if passage.element.get("count") == "0" else len(passage.trees)
    return "over " * ("truncated" in passage.element.attrib) + counted(
        count, "analysis", "analyses"
    )


def differences(old: Passages, new: Passages) -> Iterator[Difference]:
    """Compare two corpora, pairing their sentences in order."""
    are_paired = True
    for a, b in zip_longest(old, new):
        if a and b:
            yield from _passage_differences(a, b)
        elif alone := a or b:
            are_paired = False
            words = " ".join(PlacedSentence([*alone.trees, alone.element][0]).forms)
            change = Change("sentences", f"only in {alone.location.file}: {shortened(words)}")
            yield Difference(f"sentence {alone.number} ({alone.location})", [change])
    assert old.rest is not None and new.rest is not None
    if are_paired and (changes := _markup_changes(old.rest, new.rest)):
        yield Difference(f"outside the sentences ({old.xml.file}, {new.xml.file})", changes)
