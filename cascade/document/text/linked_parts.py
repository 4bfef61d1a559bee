"""Which elements are parts of one, by TEI's `part`, `next` and `prev`."""

from collections import defaultdict
from collections.abc import Iterator

from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import Element
from cascade.document.words.model import label_of

#: The attributes that link parts. They say nothing about the whole.
LINKS = ("xml:id", "next", "prev", "part")


def wholes_of_parts(root: Element) -> dict[Element, Element]:
    """Map each element that is linked to others of its label to one that stands for them all."""
    wholes: dict[Element, list[Element]] = {}
    for pair in _linked_pairs(list(root.iter("*"))):
        smaller, larger = sorted((wholes.setdefault(each, [each]) for each in pair), key=len)
        if smaller is not larger:
            larger += smaller
            wholes.update(dict.fromkeys(smaller, larger))
    return {part: whole[0] for part, whole in wholes.items()}


def _linked_pairs(elements: list[Element]) -> Iterator[tuple[Element, Element]]:
    by_id = {name: each for each in elements if (name := each.get(XML_ID))}
    unfinished = defaultdict[str, list[Element]](list)
    for element in elements:
        label, part = label_of(element), element.get("part")
        if part in ("M", "F") and unfinished[label]:
            yield unfinished[label].pop(), element
        if part in ("I", "M"):
            unfinished[label].append(element)
        for link in ("next", "prev"):
            other = by_id.get(element.get(link, "").removeprefix("#"))
            if other is not None and other is not element and label_of(other) == label:
                yield element, other
