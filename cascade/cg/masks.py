"""Sets as bits. The mask of a reading has the bit of every set that it matches."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cascade.base.memo import Memo
from cascade.cg.expressions import has_odd_case, quick, sieve
from cascade.cg.grammar import EVERYTHING, Item, Set
from cascade.cg.tags import ANY, BEGIN, Pattern, Tag, compares, fits, searcher, value_of

#: The bound of each memo. It is low because the masks of a large grammar are long.
MOST_REMEMBERED = 50_000
#: How many expressions share a sieve. One that fits most tags spoils only its own.
_SIEVE_SIZE = 16


def numbers_in(mask: int) -> Iterator[int]:
    while mask:
        number = mask.bit_length() - 1
        yield number
        mask ^= 1 << number


class _Product(NamedTuple):
    """A set that takes what is in two others, and in none of some more."""

    number: int
    first: int
    second: int
    excluded: list[int]


class Masks:
    """Number all sets with `bit`, then `finish`, then ask for masks.

    A set that is not static gets the bit of a wider one that is. A set has a higher number than
    its parts. Above the bits of the sets, a tag's mask has three rows of votes, with a bit for each
    product: its first part is there, its second is, and something that it excludes is.
    """

    def __init__(self) -> None:
        self._numbers: dict[Set | Item, int] = {}
        #: For each number, the unions that it is part of.
        self._unions: list[list[int]] = []
        self._products: list[_Product] = []
        self._holders: dict[Tag, list[int]] = {}
        self._of_tag = Memo(self._mask_of, MOST_REMEMBERED)
        self._settled = Memo(self._elected, MOST_REMEMBERED)

    def bit(self, wanted: Set) -> int:
        return 1 << self.number(wanted)

    def item_bit(self, item: Item) -> int:
        return 1 << self._item(item)

    def number(self, wanted: Set) -> int:
        if (number := self._numbers.get(wanted)) is not None:
            return number
        parts = [self.number(part) for part in wanted.parts]
        if wanted.kind == "and":
            excluded = [self.number(part) for part in wanted.excluded if part.is_static]
            number = self._product(parts, excluded)
        elif wanted.kind == "or":
            parts += [self._item(item) for item in wanted.items if len(item) != 1]
            number = self._union(parts, [item[0] for item in wanted.items if len(item) == 1])
        else:
            number = parts[0]
        self._numbers[wanted] = number
        return number

    def _item(self, item: Item) -> int:
        if item not in self._numbers:
            if len(item) > 1:
                self._numbers[item] = self._product([self._item((tag,)) for tag in item], [])
            else:
                self._numbers[item] = self._union([], item or (ANY,))
        return self._numbers[item]

    def _new(self) -> int:
        self._unions.append([])
        return len(self._unions) - 1

    def _union(self, parts: list[int], tags: Iterable[Tag]) -> int:
        number = self._new()
        for part in parts:
            self._unions[part].append(number)
        for tag in tags:
            is_template = isinstance(tag, Pattern) and tag.kind == "template"
            self._holders.setdefault(ANY if is_template else tag, []).append(number)
        return number

    def _product(self, needed: list[int], excluded: list[int]) -> int:
        *others, last = needed
        first = self._product(others, []) if len(others) > 1 else needed[0]
        self._products.append(_Product(self._new(), first, last, excluded))
        return self._products[-1].number

    def finish(self) -> None:
        self.number(EVERYTHING)
        self._width = width = len(self._unions)
        self._all_sets, count = (1 << width) - 1, len(self._products)
        implied = self._implied = [1 << number for number in range(width)]
        for place, product in enumerate(self._products):
            implied[product.first] |= 1 << width + place
            implied[product.second] |= 1 << width + count + place
            for number in product.excluded:
                implied[number] |= 1 << width + 2 * count + place
        for number in reversed(range(width)):
            for union in self._unions[number]:
                implied[number] |= implied[union]
        won = (implied[product.number] for product in self._products)
        self._spoils = [(mask & self._all_sets, mask >> width) for mask in won]
        patterns = [tag for tag in self._holders if isinstance(tag, Pattern)]
        self._caseless: dict[str, list[Pattern]] = {}
        for pattern in patterns:
            if pattern.kind == "caseless":
                self._caseless.setdefault(pattern.text.casefold(), []).append(pattern)
        self._regexes = [each for each in patterns if each.kind == "regex"]
        sifted = [each for each in self._regexes if each.expression.suits_sieve]
        others = [each for each in self._regexes if not each.expression.suits_sieve]
        groups = [sifted[at : at + _SIEVE_SIZE] for at in range(0, len(sifted), _SIEVE_SIZE)]
        sieves = [sieve(each.expression for each in group) for group in groups]
        #: Groups of regular expressions, each with a test that a tag must pass to fit one.
        self._groups = [
            (may_fit, [(quick(each.expression), self._held(each)) for each in group])
            for may_fit, group in zip([*sieves, bool], [*groups, others], strict=True)
        ]
        self._texts = [(searcher(p), self._held(p)) for p in patterns if p.kind == "text"]
        self._comparisons = [pattern for pattern in patterns if pattern.kind == "number"]
        self._extremes = [pattern for pattern in patterns if pattern.kind == "extreme"]
        self.has_extremes, self.reads_text = bool(self._extremes), bool(self._texts)
        self.always = self._held(ANY)

    def _held(self, tag: Tag) -> int:
        mask = 0
        for number in self._holders.get(tag, ()):
            mask |= self._implied[number]
        return mask

    def of_tags(self, tags: Iterable[str]) -> int:
        """The sets that one of these tags is enough for. `settled` adds the others."""
        mask, known = 0, self._of_tag
        for tag in tags:
            mask |= known[tag]
        return mask

    def _mask_of(self, tag: str) -> int:
        mask = self._held(tag) if tag in self._holders else 0
        for pattern in self._caseless.get(tag.casefold(), ()):
            mask |= self._held(pattern)
        if tag == BEGIN or has_odd_case(tag):
            for pattern in self._regexes:
                mask |= self._held(pattern) if fits(pattern, tag) else 0
        else:
            for may_fit, searchers in self._groups:
                for search, held in searchers if may_fit(tag) else ():
                    if search(tag):
                        mask |= held
        for pattern in self._comparisons if tag.startswith("<") else ():
            if compares(pattern, tag):
                mask |= self._held(pattern)
        return mask

    def of_text(self, text: str) -> int:
        mask = 0
        for search, held in self._texts:
            if search(text):
                mask |= held
        return mask

    def of_extremes(self, tags: Iterable[str], rivals: list[tuple[str, float]]) -> int:
        """The sets that ask for the least or the greatest of a cohort's values."""
        mask = 0
        for tag in tags:
            if tag.startswith("<") and (own := value_of(tag)):
                among = [value for name, value in rivals if name == own[0]] or [own[1]]
                for pattern in self._extremes:
                    if compares(pattern, tag, min(among), max(among)):
                        mask |= self._held(pattern)
        return mask

    def settled(self, given: int) -> int:
        """The mask of a reading whose tags give these sets and votes."""
        return given & self._all_sets | self._settled[given >> self._width]

    def _elected(self, votes: int) -> int:
        """The products that have both their parts and nothing against them, lowest first."""
        count, gained = len(self._products), 0
        undecided = (1 << count) - 1
        while True:
            ready = undecided & votes & votes >> count
            ready ^= ready & votes >> 2 * count
            if not ready:
                return gained
            place = (ready & -ready).bit_length() - 1
            undecided ^= 1 << place
            sets, more_votes = self._spoils[place]
            gained |= sets
            votes |= more_votes
