"""Text that an edition gives in several readings, of which one counts."""

from lxml import etree

from cascade.document.nodes import Element, is_element, local_name
from cascade.document.words.markup import APART, MILESTONES
from cascade.document.words.word_breaks import HYPHENS, JOIN, SOFT_HYPHEN, joined

CHOICES = frozenset({"choice", "app", "rdgGrp", "subst", "correction"})
#: An editor's or a corrector's last word.
_PREFERRED = frozenset({"reg", "corr", "expan", "lem", "add", "new", "current"})
_READINGS = _PREFERRED | {"rdg", "rdgGrp", "del", "original", "suggestion"}


def chosen_reading(element: Element) -> Element | None:
    """The child that counts, if this element offers a choice."""
    name = local_name(element)
    if name not in CHOICES:
        return None
    children = list(element.iterchildren("*"))
    if name != "choice":  # in a treebank, <app> may as well be an apposition
        children = [child for child in children if local_name(child) in _READINGS]
    if not children:
        return None
    if (preferred := next(filter(_is_preferred, children), None)) is not None:
        return preferred
    if name == "correction":  # what was deleted or only suggested leaves an empty reading
        return etree.Element("new")
    return children[-1] if name == "choice" else children[0]


def _is_preferred(reading: Element) -> bool:
    name = local_name(reading)
    return name in _PREFERRED or (name == "rdgGrp" and any(map(_is_preferred, reading)))


def text_in_word(element: Element) -> str:
    """The text of a word or of a part of one, as a reader reads it."""
    if not len(element):
        return element.text or ""
    text = joined(_marked_text(element))
    # A word that was struck out as a whole is still that word.
    return text if text.strip() else "".join(map(text_in_word, element.iterfind("{*}del"))) or text


def _marked_text(element: Element) -> str:
    """The text that counts, with a JOIN for each break="no"."""
    reading = chosen_reading(element)
    if reading is not None and local_name(element) != "subst":
        return _marked_text(reading)
    texts = [element.text or ""]
    for child in element:
        if is_element(child) and child.get("break") == "no":
            texts.append(JOIN)
        elif is_element(child) and local_name(child) not in APART:
            texts.append(line_end_hyphen(child) or _marked_text(child))
        texts.append(child.tail or "")
    # A <subst> may have several additions. The text between its children only lays them out.
    return "".join(texts if reading is None else (text for text in texts if not text.isspace()))


def line_end_hyphen(element: Element) -> str | None:
    """What stands for a <pc> or <c> that is a hyphen at which a word is broken, by its `force`."""
    text = element.text or ""
    if len(text) != 1 or text not in HYPHENS or local_name(element) not in ("pc", "c"):
        return None
    before, force = element, element.get("force", "")
    for node in element.itersiblings():
        name = local_name(node)
        if (before.tail or "").strip():
            break
        if node.get("break") == "no" or (force == "weak" and name in MILESTONES):
            # A soft hyphen is never read, and shields a real one before it.
            return {"weak": SOFT_HYPHEN + JOIN, "strong": text + SOFT_HYPHEN}.get(force, text)
        if is_element(node) and (node.text or len(node)) and name not in APART:
            break
        before = node
    return None
