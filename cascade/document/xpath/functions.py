"""Functions that Cascade answers itself. An entry in `FUNCTIONS` serves XPath 1.0 and 3.1 alike.

One that 3.1 already has, such as id(), keeps its fuller meaning there.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from cascade.document.nodes import Element
from cascade.document.xpath.values import Value, as_string, words

if TYPE_CHECKING:
    from cascade.document.editing.blackboard import Document


class Function(NamedTuple):
    #: Takes the document, and a list of values for each argument.
    answer: Callable[..., list[Element] | str | float | bool]
    least_arguments: int
    most_arguments: int
    #: Whether the context node comes before the arguments, as a list of one.
    takes_context: bool = False


def _id(document: "Document", references: list[Value]) -> list[Element]:
    names = [name for value in references for name in words(as_string(value))]
    return document.ids.find(document.root, names)


FUNCTIONS = {"id": Function(_id, 1, 1)}
