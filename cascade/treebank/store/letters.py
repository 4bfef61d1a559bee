"""A tree with an element for each letter, in which any run of letters is easy to wrap."""

from copy import deepcopy

from lxml import etree

from cascade.document.nodes import Element, is_element
from cascade.document.words.dialect import PLAIN
from cascade.document.words.places import squeezed

LETTER = "cascade-letter"
_COMMENT, _INSTRUCTION = "cascade-comment", "cascade-instruction-"


def with_only_elements(root: Element) -> Element:
    """A copy in which an empty element stands in for each comment and instruction."""
    root = deepcopy(root)
    for node in list(root.iter(etree.Comment, etree.ProcessingInstruction)):
        is_instruction = isinstance(node, etree._ProcessingInstruction)
        tag = _INSTRUCTION + getattr(node, "target", "") if is_instruction else _COMMENT
        _replace(node, etree.Element(tag, text=node.text or ""))
    return root


def _replace(old: Element, new: Element) -> None:
    parent, new.tail = old.getparent(), old.tail
    assert parent is not None
    parent.replace(old, new)


def spell_out(element: Element, is_in_word: bool = False) -> list[Element]:
    """Wraps each letter, and returns the wrapper at each place."""
    children, is_word = list(element), PLAIN.is_word(element)
    element.text, letters = _letters(element.text)
    element[:0] = list(dict.fromkeys(letters))
    for child in children:
        if is_element(child):
            letters += spell_out(child, is_in_word or is_word)
        child.tail, following = _letters(child.tail)
        after = element.index(child) + 1
        element[after:after] = list(dict.fromkeys(following))
        letters += following
    if is_word and not is_in_word and not letters:  # it still has a place
        letters.append(etree.SubElement(element, LETTER))
    return letters


def _letters(text: str | None) -> tuple[str | None, list[Element]]:
    """The white space that a text begins with, and a wrapper for each of its places."""
    space = ""
    letters: list[Element] = []
    for character in text or "":
        last = letters[-1] if letters else None
        if character.isspace() and last is None:
            space += character
        elif character.isspace() and last is not None:
            last.tail = (last.tail or "") + character
        elif last is not None and not last.tail and len(squeezed(f"{last.text}{character}")) == 1:
            last.text = f"{last.text}{character}"  # an accent that composes with it
        else:
            letter = etree.Element(LETTER)
            letter.text = character
            letters += [letter] * len(squeezed(character))
    return space or None, letters


def gather(root: Element) -> None:
    """The reverse of `spell_out` and `with_only_elements`."""
    etree.strip_tags(root, LETTER)
    for element in list(root.iter("*")):
        name, text = str(element.tag), element.get("text", "")
        if name == _COMMENT:
            _replace(element, etree.Comment(text))
        elif name.startswith(_INSTRUCTION):
            _replace(
                element, etree.ProcessingInstruction(name.removeprefix(_INSTRUCTION), text or None)
            )
    for node in root.iter():  # libxml2 would keep a text node for each letter
        node.tail = node.tail or None
        if is_element(node):
            node.text = node.text or None


def top_under(parent: Element, node: Element) -> Element:
    """The child of `parent` that is or holds the node; failing that, its last."""
    line = (node, *node.iterancestors())
    return next((each for each in line if each.getparent() is parent), parent[-1])


def wrap(nodes: list[Element], model: Element) -> Element:
    """Puts an element like the model around the fewest siblings that hold all the nodes."""
    parent = next(
        above
        for above in nodes[0].iterancestors()
        if all(above in node.iterancestors() for node in nodes)
    )
    positions = [parent.index(top_under(parent, node)) for node in nodes]
    held = parent[min(positions) : max(positions) + 1]
    wrapper = parent.makeelement(model.tag, dict(model.items()), model.nsmap)
    parent.insert(min(positions), wrapper)
    wrapper.tail, held[-1].tail = held[-1].tail, None
    wrapper.extend(held)
    return wrapper
