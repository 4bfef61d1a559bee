"""Reading lists of tags, and expressions over sets."""

import re
from difflib import get_close_matches

from cascade.base.errors import CascadeError, log, unknown
from cascade.base.unicode import nfc
from cascade.cg.grammar import EVERYTHING, Item, Set
from cascade.cg.strictness import Strictness
from cascade.cg.tags import ANY, MAGIC, SET_IN_TEMPLATE, Pattern, Tag, parse_tag
from cascade.cg.tokens import Tokens

_ON_ITEMS = ("\\", "∩", "∆")
_OPERATORS = frozenset({"+", "-", "^", *_ON_ITEMS})


class SetReader:
    def __init__(self) -> None:
        self.named: dict[str, Set] = {}
        self._tags: dict[str, Tag] = {}
        self.strictness = Strictness()
        #: What each expression is made of. These are its members for &&, whatever joins them.
        self._operands: dict[Set, list[Set]] = {}
        #: Equal sets are one object, and so get one bit.
        self._made: dict[object, Set] = {EVERYTHING.items: EVERYTHING}

    def listing(self, tokens: Tokens, extended: Set | None = None) -> Set:
        """Read the items of a LIST, up to its semicolon."""
        items: list[Item] = extended.all_items() if extended else []
        failing = [i for each in extended.excluded for i in each.all_items()] if extended else []
        while tokens.next != ";":
            if tokens.is_at_definition():
                message = "%s: this %s is read as tags of the list before it; is a ; missing?"
                log.warning(message, tokens.location, tokens.next)
            if tokens.next == "(":
                items.append(self._bracketed(tokens))
            elif tokens.next == ")":
                raise tokens.error("this ) closes nothing")
            elif tokens.next.startswith("^") and len(tokens.next) > 1:
                failing.append((self.tag(tokens.take()[1:]),))
            else:
                items.append((self.tag(tokens.take()),))
        if not (items or failing):
            raise tokens.error("the list is empty")
        if failing:
            return self._all([self.of_items(items)], [self.of_items(failing)])
        return self.of_items(items)

    def tag(self, written: str) -> Tag:
        if (tag := self._tags.get(written)) is None:
            if written in MAGIC:
                raise CascadeError(f"the tag {written} is not supported")
            tag = parse_tag(written)
            if isinstance(tag, Pattern) and tag.kind == "template":
                tag = tag._replace(sets=tuple(map(self._set, SET_IN_TEMPLATE.findall(tag.text))))
            self._tags[written] = tag
        if self.strictness.tags:
            self.strictness.check(written, tag)
        return tag

    def of_items(self, items: list[Item]) -> Set:
        key = tuple(items)
        if key not in self._made:
            self._made[key] = Set("or", items=key)
        return self._made[key]

    def expression(self, tokens: Tokens) -> Set:
        needed = [self.operand(tokens)]
        excluded: list[Set] = []
        failing: list[Set] = []
        alternatives: list[tuple[Set, list[Set]]] = []
        latest, operands = needed, [*needed]
        while True:
            if tokens.next in _OPERATORS:
                operator, operand = tokens.take(), self.operand(tokens)
                if operator in _ON_ITEMS:
                    latest[-1] = operands[-1] = self._on_items(operator, latest[-1], operand)
                else:
                    latest = needed if operator == "+" else excluded if operator == "-" else failing
                    latest.append(operand)
                    operands.append(operand)
                continue
            alternatives.append((self._all(needed, excluded), failing))
            if tokens.next.upper() not in ("OR", "|"):
                break
            tokens.take()
            needed, excluded, failing = [self.operand(tokens)], [], []
            latest = needed
            operands += needed
        later: list[Set] = []
        for alternative, failing in reversed(alternatives):
            later.insert(0, alternative)
            if failing:
                later = [self._all([self.any_of(later)], failing)]
        whole = self.any_of(later)
        if len(operands) > 1:
            self._operands[whole] = operands
        return whole

    def operand(self, tokens: Tokens) -> Set:
        if tokens.next == "(":
            item = self._bracketed(tokens)
            if self.strictness.forbids("no-inline-sets") and item != (ANY,):
                raise CascadeError("the option no-inline-sets forbids a set in brackets")
            return self.of_items([item])
        if tokens.next in (";", ")"):
            raise tokens.error(f"expected a set but found '{tokens.next}'")
        return self._set(nfc(tokens.take()))

    def _set(self, name: str) -> Set:
        if name in self.named:
            return self.named[name]
        if name.startswith(("$$", "&&")):
            if re.match(r"\d+:", name[2:]) and name[2:] not in self.named:
                raise CascadeError(f"{name}: a number before the name of a set is not supported")
            inner = self.lookup(name[2:])
            if name[0] == "&" and inner in self._operands:
                inner = self.any_of(self._operands[inner])
            if name[0] == "&" and not inner.parts:
                log.warning("%s matches nothing: && is for a SET of sets, and $$ for a LIST", name)
            key = (name[:2], name[2:], inner)
            return self._made.setdefault(key, Set("$$" if name[0] == "$" else "&&", (inner,)))
        return self.lookup(name)

    def lookup(self, name: str) -> Set:
        if name in self.named:
            return self.named[name]
        if name in self.strictness.tags:
            return self.of_items([(self.tag(name),)])
        if name in MAGIC:
            raise CascadeError(f"the set {name} is not supported")
        written = [each for each in self.named if not each.startswith("_S_")]
        if not get_close_matches(name.casefold(), map(str.casefold, written), n=1):
            raise CascadeError(
                f"unknown set '{name}'; for a tag, write ({name}) in brackets. "
                "A set is defined by LIST or SET before it is used"
            )
        raise CascadeError(unknown("set", name, written))

    def any_of(self, parts: list[Set]) -> Set:
        """Make the union. A list of nothing but ^ tags excludes them from other lists."""
        if len(parts) == 1:
            return parts[0]
        vetoes = [part for part in parts if part.excluded and not part.all_items()]
        if vetoes and all(part.kind == "or" or part in vetoes for part in parts):
            others = self.any_of([part for part in parts if part not in vetoes])
            return self._all([others], [each for part in vetoes for each in part.excluded])
        key = ("or", *parts)
        if key not in self._made:
            self._made[key] = Set("or", tuple(parts))
        return self._made[key]

    def _all(self, needed: list[Set], excluded: list[Set]) -> Set:
        if len(needed) == 1 and not excluded:
            return needed[0]
        key = ("and", *needed, "but", *excluded)
        if key not in self._made:
            self._made[key] = Set("and", tuple(needed), excluded=tuple(excluded))
        return self._made[key]

    def _on_items(self, operator: str, left: Set, right: Set) -> Set:
        ours, theirs = ({frozenset(i): i for i in side.all_items()} for side in (left, right))
        if operator == "∩":
            kept = ours.keys() & theirs.keys()
        elif operator == "∆":
            kept = ours.keys() ^ theirs.keys()
        else:
            kept = ours.keys() - theirs.keys()
        return self.of_items([item for key, item in (ours | theirs).items() if key in kept])

    def _bracketed(self, tokens: Tokens) -> Item:
        tokens.take()
        tags: list[Tag] = []
        while tokens.next not in (")", ";"):
            written = tokens.take()
            is_failing = written[0] == "^" and len(written) > 1
            tags.append(Pattern("never", written) if is_failing else self.tag(written))
        if len(tags) > 1 and ANY in tags:
            tags = [Pattern("never", ANY) if tag == ANY else tag for tag in tags]
        for tag in tags:
            if isinstance(tag, Pattern) and tag.kind == "never":
                message = "%s: as in vislcg3, tags in brackets with %s among them match nothing"
                log.warning(message, tokens.location, tag.text)
        if not tags:
            raise tokens.error("there is no tag in these brackets")
        tokens.expect(")")
        return tuple(tags)
