"""What a grammar says: sets, tests and rules."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from cascade.base.errors import Location
from cascade.cg.tags import ANY, Pattern, Tag

#: The tags that a reading must all have.
Item: TypeAlias = tuple[Tag, ...]
#: The level of sub-readings at which the tags of all levels are seen together.
#: `vislcg3 --grammar-out` writes this number for SUB:*.
ALL_LEVELS = 32767


class Set:
    """ "or" takes any item or part; "and" all parts and nothing excluded; "$$" and "&&" unify."""

    __slots__ = ("excluded", "has_template", "items", "kind", "parts", "unifies")

    def __init__(
        self,
        kind: Literal["or", "and", "$$", "&&"],
        parts: tuple["Set", ...] = (),
        items: tuple[Item, ...] = (),
        excluded: tuple["Set", ...] = (),
    ) -> None:
        self.kind, self.parts, self.items, self.excluded = kind, parts, items, excluded
        self.unifies: bool = kind in ("$$", "&&")
        self.has_template: bool = any(
            isinstance(tag, Pattern) and tag.kind == "template" for item in items for tag in item
        )
        for part in parts + excluded:
            self.unifies |= part.unifies
            self.has_template |= part.has_template

    @property
    def is_static(self) -> bool:
        """Whether a reading matches it whatever the rule has met before."""
        return not (self.unifies or self.has_template)

    def walk(self) -> Iterator["Set"]:
        yield self
        for part in self.parts + self.excluded:
            yield from part.walk()

    def all_items(self) -> list[Item]:
        return [*self.items, *(item for part in self.parts for item in part.all_items())]

    def all_tags(self) -> tuple[Tag, ...]:
        return tuple(tag for item in self.all_items() for tag in item)


EVERYTHING = Set("or", items=((ANY,),))


class Position(NamedTuple):
    offset: int = 0
    #: "", "*" or "**".
    scan: str = ""
    #: Its other signs, such as C, W and @.
    flags: str = ""
    level: int = 0


class Test(NamedTuple):
    """A set at a position, or else a choice of other tests, which may have been moved there."""

    position: Position = Position()
    target: Set = EVERYTHING
    choices: tuple["Test", ...] = ()
    is_not: bool = False
    is_negated: bool = False
    barrier: Set | None = None
    careful_barrier: Set | None = None
    link: "Test | None" = None

    def walk(self) -> Iterator["Test"]:
        yield self
        for choice in self.choices:
            yield from choice.walk()
        if self.link:
            yield from self.link.walk()

    def sets(self) -> list[Set]:
        return [each for each in (self.target, self.barrier, self.careful_barrier) if each]


class Rule(NamedTuple):
    location: Location
    kind: str
    name: str | None
    flags: frozenset[str]
    #: The word form that it is limited to.
    form: Set | None
    target: Set
    level: int
    tests: tuple[Test, ...]
    #: Each test as it is written.
    wordings: tuple[str, ...]
    #: The tags that it adds, those that it takes away, and those beside which it adds.
    new: Set | None
    old: Set | None
    beside: Set | None

    @property
    def signs(self) -> str:
        """The flags of the positions of all its tests."""
        return "".join([test.position.flags for first in self.tests for test in first.walk()])


class Grammar:
    def __init__(self) -> None:
        self.before: list[Rule] = []
        self.sections: list[list[Rule]] = []
        self.after: list[Rule] = []
        self.delimiters: Set | None = None
        self.soft_delimiters: Set | None = None
        #: A window ends at a line of text in which one of these is found.
        self.text_delimiters: tuple[Pattern, ...] = ()
        #: For the tag of each left bracket, that of the right one.
        self.parentheses: dict[str, str] = {}
        #: Whether a test has D.
        self.reads_deleted = False
        self.mapping_prefix = "@"
        #: Whether the first part of Apertium's a+b is the main reading.
        self.is_left_to_right = False

    @property
    def rules(self) -> list[Rule]:
        return [*self.before, *(rule for section in self.sections for rule in section), *self.after]
