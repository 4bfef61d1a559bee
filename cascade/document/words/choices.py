"""Text that an edition gives in several readings, of which one counts."""

from lxml import etree

from cascade.document.nodes import Element, is_element, local_name

#: An editor's or a corrector's last word.
_PREFERRED = frozenset({"reg", "corr", "expan", "lem", "add", "new", "current"})
_OTHERS = frozenset({"rdg", "rdgGrp", "wit", "witDetail", "note", "del", "original", "suggestion"})
#: What a FoLiA correction may say about itself.
_REMARKS = frozenset({"desc", "comment", "metric", "feat"})
CHOICES = frozenset({"choice", "app", "subst", "correction"})


def chosen_reading(element: Element) -> Element | None:
    """The child that counts, if this element offers a choice."""
    name = local_name(element)
    if name not in CHOICES:
        return None
    readings = {child: local_name(child) for child in element.iterchildren("*")}
    # In a treebank, <app> may as well be an apposition.
    are_known = set(readings.values()) <= _PREFERRED | _OTHERS | _REMARKS
    if not readings or (name != "choice" and not are_known):
        return None
    preferred = (child for child, kind in readings.items() if kind in _PREFERRED)
    if name == "choice":
        return next(preferred, list(readings)[-1])
    if name == "correction":  # what was deleted or only suggested leaves an empty reading
        return next(preferred, etree.Element("new"))
    return next(preferred, next(iter(readings)))


def text_in_word(element: Element) -> str:
    """The text of a word or of a part of one, by the readings that count."""
    if not len(element):
        return element.text or ""
    if (reading := chosen_reading(element)) is not None:
        return text_in_word(reading)
    text, is_joined = element.text or "", False
    for child in element:
        if is_element(child) and child.get("break") == "no":
            text, is_joined = text.rstrip(), True
        elif is_element(child) and local_name(child) not in ("note", "fw"):
            text += text_in_word(child)
        tail = child.tail or ""
        text += tail.lstrip() if is_joined else tail
        is_joined = is_joined and not tail.strip()
    return text
