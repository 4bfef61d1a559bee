"""Wrapping children gives what a splice gives, and keeps what was read from the others."""

import random

from lxml import etree

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.editing.listing import update_values
from cascade.document.nodes import New


def nested_spans(rng, start, end):
    """Spans that do not cross, in the order of their end tags."""
    while start < end:
        after = rng.randint(start + 1, end)
        if rng.random() < 0.6:
            if rng.random() < 0.4:
                yield from nested_spans(rng, start, after)
            yield start, after, New("P", rng.choice([{}, {"n": "<1>"}]), [])
        start = after


def written(items, spans):
    items = list(items)
    for start, end, new in spans:
        items[start] = ('<P n="&lt;1&gt;">' if new.attributes else "<P>") + items[start]
        items[end - 1] += "</P>"
    return f"<s>{' '.join(items)}</s>"


def texts(elements):
    return ["".join(element.itertext()) for element in elements]


def test_wrapping_agrees_with_writing_tags_and_can_be_undone():
    rng = random.Random(1)
    for _ in range(300):
        items = [f"<w>{number}</w>" for number in range(rng.randint(1, 8))]
        spans = list(nested_spans(rng, 0, len(items)))
        root = etree.fromstring(written(items, []))
        document = Document(root, Location("corpus.xml", 1))
        listing = document.listing(root)
        update_values([listing], texts, texts)
        document.wrap(root, listing.elements, spans)
        assert etree.tostring(root, encoding=str) == written(items, spans)
        assert all(wrapper.sourceline is None for wrapper in root.iter("P"))
        update_values([document.listing(root)], texts, texts)
        assert (listing.elements, listing.values) == (root[:], texts(root))
        document.undo(0)
        assert etree.tostring(root, encoding=str) == written(items, [])
