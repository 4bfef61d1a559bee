"""Two sentences of the corpus as one."""

from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.reading import parsing

#: The kind of action. Its detail `next` is the store's number for the sentence that it takes in.
JOIN = "join-next"


def joined(first: Unit, second: Unit) -> Unit:
    """It has the attributes of both; where they differ, the first one's."""
    root, other = (OpenUnit(unit).document.root for unit in (first, second))
    if root.get("text") and other.get("text"):  # the sentence as CoNLL-U repeats it
        root.set("text", f"{root.get('text')} {other.get('text')}")
    for name, value in other.items():
        root.set(name, root.get(name, value))
    between = f" {other.text or ''}"
    if len(root):
        root[-1].tail = (root[-1].tail or "") + between
    else:
        root.text = (root.text or "") + between
    root.extend(other)
    return first._replace(text=first.without_inherited(parsing.serialize(root)))
