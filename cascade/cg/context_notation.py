"""Reading contextual tests and templates."""

import re
from functools import lru_cache

from cascade.base.errors import CascadeError, log, unknown
from cascade.base.unicode import nfc
from cascade.cg.grammar import ALL_LEVELS, EVERYTHING, Position, Test
from cascade.cg.set_notation import SetReader
from cascade.cg.tokens import Tokens

_SIGNS = r"[-*\d@CSTtWOoXx<>ADLR?]"
_POSITION = re.compile(rf"({_SIGNS}+)(?:/(\*\*?|-?\d+\*?))?")
_UNSUPPORTED = re.compile(rf"{_SIGNS}*([pcs]|r:|[lrNdIBfwj])")
_MEANINGS = dict.fromkeys("pcs", "dependencies") | {"r:": "relations"}


def level_of(text: str) -> int:
    return ALL_LEVELS if "*" in text else int(text)


@lru_cache(maxsize=1024)
def _position(text: str) -> Position:
    found = _POSITION.fullmatch(text)
    if not found:
        other = _UNSUPPORTED.match(text)
        if other and other[1] in _MEANINGS and re.fullmatch(r"\S{1,4}|.*r:.*", text):
            raise CascadeError(f"the position {text}: {_MEANINGS[other[1]]} are not supported")
        if text.startswith("["):
            raise CascadeError("a list in [ ] is not supported; write (1 A LINK 1 B) for [A, B]")
        if other and re.search(r"\d|^.{1,2}$", text):
            raise CascadeError(f"the position {text}: its {other[1]} is not supported")
        raise CascadeError(f"expected a position, such as -1 or *1C, but found '{text}'")
    signs = found[1]
    if re.search(r"[LR?]", signs) and not re.fullmatch(r"\?|0?[CXxA]*[LR][CXxA]*", signs):
        raise CascadeError(f"the position {text}: L, R and ? take no offset and no scan")
    if signs in ("O", "o"):
        raise CascadeError(f"the position {text} is a letter; is 0 meant?")
    if "O" in signs and "o" in signs:
        raise CascadeError(f"the position {text} has both O and o")
    distance = int(re.sub(r"\D", "", signs) or 0)
    return Position(
        offset=-distance if "-" in signs else distance,
        scan="**" if "**" in signs else "*" if "*" in signs else "",
        flags=re.sub(r"[-*\d]", "", signs),
        level=level_of(found[2] or "0"),
    )


class ContextReader:
    def __init__(self, sets: SetReader) -> None:
        self._sets = sets
        self.templates: dict[str, Test] = {}
        #: The flags of all positions so far.
        self.signs: set[str] = set()

    def bracketed(self, tokens: Tokens) -> Test:
        tokens.expect("(")
        test = self.chain(tokens)
        tokens.expect(")")
        return test

    def chain(self, tokens: Tokens) -> Test:
        where = tokens.location
        is_negated = tokens.accept_start("NEGATE")
        if tokens.next.upper() in ("ALL", "NONE"):
            raise tokens.error(f"{tokens.next.upper()} is not supported")
        is_not = tokens.accept_start("NOT")
        position, target, template = Position(), None, None
        choices: list[Test] = []
        if tokens.next == "(":
            if self._sets.strictness.forbids("no-inline-templates"):
                raise CascadeError("the option no-inline-templates forbids a test within a test")
            choices.append(self.bracketed(tokens))
            while tokens.accept("OR"):
                choices.append(self.bracketed(tokens))
        elif tokens.next.startswith("T:"):
            choices.append(self._template(tokens))
        else:
            position = _position(tokens.take())
            self.signs.update(position.flags)
            if tokens.next.startswith("T:"):
                template = self._template(tokens)
            else:
                target = self._sets.expression(tokens)
        barrier = careful = None
        while tokens.next.upper() in ("BARRIER", "CBARRIER"):
            keyword = tokens.take().upper()
            if barrier if keyword == "BARRIER" else careful:
                raise CascadeError(f"a test has only one {keyword}; join the sets with OR")
            if keyword == "BARRIER":
                barrier = self._sets.expression(tokens)
            else:
                careful = self._sets.expression(tokens)
        if template:
            place = Test(position, barrier=barrier, careful_barrier=careful)
            if not (position.scan or "S" in position.flags):
                place = Test(position)
            if position.offset and not position.scan and "@" not in position.flags:
                if set(position.flags) & set("W<>"):
                    raise CascadeError("W, < and > before a template are supported only with *")
                place = place._replace(position=position._replace(scan="**"))
            choices.append(_moved(template, place))
        if is_not and choices:
            log.warning("%s: NOT does not invert a template or an OR; write NEGATE", where)
        link = self.chain(tokens) if tokens.accept_start("LINK") else None
        if target:
            return Test(position, target, (), is_not, is_negated, barrier, careful, link)
        return Test(position, EVERYTHING, tuple(choices), is_not, is_negated, link=link)

    def _template(self, tokens: Tokens) -> Test:
        name = nfc(tokens.take().removeprefix("T:"))
        if name not in self.templates:
            raise CascadeError(unknown("template", name, self.templates))
        return self.templates[name]


def _moved(template: Test, place: Test) -> Test:
    """Give a template's first test another position. As in VISL CG-3, it loses NOT and NEGATE."""
    return template._replace(
        position=place.position._replace(level=template.position.level),
        choices=tuple(_moved(each, place) for each in template.choices),
        is_not=False,
        is_negated=False,
        barrier=place.barrier or template.barrier,
        careful_barrier=place.careful_barrier or template.careful_barrier,
    )
