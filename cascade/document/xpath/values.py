"""What an XPath takes and gives."""

from collections.abc import Mapping
from typing import TypeAlias

from cascade.document.nodes import Element, Node

Value: TypeAlias = Node | str | float | int | bool
Variables: TypeAlias = Mapping[str, str | list[Element]]
