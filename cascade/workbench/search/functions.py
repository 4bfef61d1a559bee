"""Advice for a search that writes a phrase and its function as one name, such as NP-SBJ."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from cascade.document import xpath_syntax
from cascade.document.nodes import Element, local_name
from cascade.formats.penn.brackets import split_function


class Label(NamedTuple):
    name: str
    category: str
    function: str
    #: Whether the corpus has that function only by itself, and not also as in SBJ-1.
    stands_alone: bool
    is_in_corpus: bool


class JoinedLabels:
    """The names of a search that look like NP-SBJ, and what the corpus has in their place."""

    def __init__(self, names: Iterable[str]) -> None:
        split = {name: split_function(name) for name in sorted(names)}
        self._split = {name: parts for name, parts in split.items() if parts[1]}
        #: The functions that each kind of element has had.
        self._functions: dict[str, set[str]] = {}

    def look_at(self, root: Element) -> None:
        for element in root.iter("*") if self._split else ():
            self._functions.setdefault(local_name(element), set()).add(element.get("function", ""))

    def _labels(self) -> dict[str, Label]:
        """List the names that no element has, but whose first part some element has."""
        labels = {}
        for name, (category, function) in self._split.items():
            if name not in self._functions and category in self._functions:
                seen = {each for each in self._functions[category] if function in each}
                labels[name] = Label(name, category, function, seen <= {function}, bool(seen))
        return labels

    def hint_for_xpath(self, xpath: str) -> str:
        labels = self._labels()
        for role, name, offset in reversed(list(xpath_syntax.lex(xpath))):
            if role == "element" and (label := labels.get(name)):
                test = "@function='{}'" if label.stands_alone else "contains(@function, '{}')"
                step = f"{label.category}[{test.format(label.function)}]"
                xpath = xpath[:offset] + step + xpath[offset + len(name) :]
        return _hint(labels, xpath)

    def hint_for_pattern(self, pattern: str) -> str:
        labels = self._labels()

        def rewritten(found: re.Match[str]) -> str:
            if not (label := labels.get(found[0].strip("[]"))):
                return found[0]
            value = label.function if label.stands_alone else f"#{label.function}#"
            test = f'{label.category} and @function="{value}"'
            return f"[{test}]" if found[0].startswith("[") else f"({test})"

        return _hint(labels, re.sub(r'"(?:\^.|[^"^])*"|\[[\w.-]+\]|[\w.-]+', rewritten, pattern))


def _hint(labels: dict[str, Label], query: str) -> str:
    if not labels:
        return ""
    first = next(iter(labels.values()))
    hint = (
        f"a function is an attribute, so {first.name} is <{first.category}"
        f' function="{first.function}">; write {query}'
    )
    for label in labels.values():
        if not label.is_in_corpus:
            hint += f"\nBut no <{label.category}> here has the function {label.function}"
    return hint
