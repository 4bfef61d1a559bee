"""How a query reads running text: its lists of elements, and its matches."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, Self

from cascade.base.errors import CascadeError
from cascade.base.memo import Memo
from cascade.document.document import Document
from cascade.document.names import Names
from cascade.document.nodes import Element, Node, namespace_of
from cascade.document.text.flat import FlatText
from cascade.document.text.parts import Fragment, parts_of
from cascade.document.text.passages import Passage
from cascade.document.text.roles import USUAL, ElementRoles, tags_of, usual_roles
from cascade.document.words.markup import is_foreign
from cascade.patterns.matcher import Matcher
from cascade.query.declarations import Declared
from cascade.query.source import Source


class ElementList(NamedTuple):
    """Names that replace a default list or, after a +, add to it."""

    names: Names
    adds: bool

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        text = text.strip()
        return cls(Names.parse(text.removeprefix("+"), source.prefixes), text.startswith("+"))


def roles_of(namespace: str, lists: dict[str, ElementList]) -> ElementRoles:
    """Join a query's lists to the default ones, which each element that it lists leaves."""
    own = {role: tags_of(each.names, namespace) for role, each in lists.items()}
    listed = set[str]().union(*own.values())
    tags = {}
    for role in USUAL:
        is_kept = role not in lists or lists[role].adds
        usual = getattr(usual_roles(namespace), role) if is_kept else frozenset()
        tags[role] = (usual - listed).union(own.get(role, ()))
    return ElementRoles(namespace, **tags)


class ReadsText(Declared):
    inline: ElementList | None
    apart: ElementList | None
    choices: ElementList | None
    blocks: ElementList | None
    lines: ElementList | None

    @cached_property
    def element_lists(self) -> dict[str, ElementList]:
        return {role: each for role in USUAL if (each := getattr(self, role)) is not None}

    @cached_property
    def _roles(self) -> Memo[str, ElementRoles]:
        return Memo(lambda namespace: roles_of(namespace, self.element_lists))

    def roles_in(self, document: Document) -> ElementRoles:
        return self._roles[document.namespace]

    def flat_text(self, document: Document, element: Element) -> FlatText:
        return FlatText(element, self.roles_in(document), document.dialect)

    def not_read_twice(self, nodes: list[Node]) -> list[Node]:
        """The selected nodes, less those whose text is read with an element around them."""
        selected = set(nodes)
        return [
            node
            for node in nodes
            if not isinstance(node, Element) or selected.isdisjoint(_read_with(node))
        ]

    def refuse_lists(self) -> None:
        for role in self.element_lists:
            raise CascadeError(f'{role} has a meaning only with reads="text"')


def _read_with(element: Element) -> Iterator[Element]:
    """The ancestors whose text includes this element's: those in the same vocabulary."""
    for parent in element.iterancestors():
        if is_foreign(element, namespace_of(parent)):
            return
        yield (element := parent)


def refuse_element_tests(matcher: Matcher) -> None:
    if matcher.alphabet.fields:
        raise CascadeError(
            'running text has only tokens, so a test in [ ] cannot match; write "word" or $WORD'
        )


class Tokens:
    """The tokens of a passage that patterns see."""

    def __init__(self, passage: Passage, shown: Iterable[bool] | None = None) -> None:
        """Without `shown`, just white space is hidden."""
        if shown is None:
            shown = (not token.isspace() for token in passage.tokens)
        self.passage = passage
        self._places = [place for place, is_shown in enumerate(shown) if is_shown]
        self.items = [passage.tokens[place] for place in self._places]

    def ends(self, start: int, end: int) -> tuple[int, int]:
        """The first and last of the passage's tokens in a range of items."""
        return self._places[start], self._places[end - 1]

    def wording(self, start: int, end: int) -> str:
        return self.passage.wording(*self.ends(start, end)) if start < end else ""

    def parts(self, start: int, end: int) -> list[Fragment]:
        span = self.passage.span(*self.ends(start, end))
        return parts_of(self.passage, span) if span else []
