"""Reading contextual tests and templates."""

import re
from functools import lru_cache

from cascade.base.errors import CascadeError, unknown
from cascade.base.unicode import nfc
from cascade.cg.grammar import ALL_LEVELS, Position, Test
from cascade.cg.set_notation import SetReader
from cascade.cg.tokens import Tokens

_POSITION = re.compile(r"([-*\d@CSTtWOoXx<>]+)(?:/(\*|-?\d+)([*C]*))?")
_UNSUPPORTED = re.compile(r"[-*\d@CSTtWOoXx<>]*([pcs]|r:|[LRlrNDdAIBfwj?])")
_MEANINGS = dict.fromkeys("pcs", "dependencies") | {"r:": "relations"}


def level_of(text: str) -> int:
    return ALL_LEVELS if text == "*" else int(text)


@lru_cache(maxsize=1024)
def _position(text: str) -> Position:
    found = _POSITION.fullmatch(text)
    if not found:
        other = _UNSUPPORTED.match(text)
        if other and other[1] in _MEANINGS and re.fullmatch(r"\S{1,4}|.*r:.*", text):
            raise CascadeError(f"the position {text}: {_MEANINGS[other[1]]} are not supported")
        if other and re.search(r"[\d?]", text):
            raise CascadeError(f"the position {text}: its {other[1]} is not supported")
        raise CascadeError(f"expected a position, such as -1 or *1C, but found '{text}'")
    signs = found[1] + (found[3] or "")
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

    def bracketed(self, tokens: Tokens) -> Test:
        tokens.expect("(")
        test = self.chain(tokens)
        tokens.expect(")")
        return test

    def chain(self, tokens: Tokens) -> Test:
        is_negated = tokens.accept_start("NEGATE")
        if tokens.next.upper() in ("ALL", "NONE"):
            raise tokens.error(f"{tokens.next.upper()} is not supported")
        is_not = tokens.accept_start("NOT")
        position, target, template = Position(), None, None
        choices: list[Test] = []
        if tokens.next == "(":
            choices.append(self.bracketed(tokens))
            while tokens.accept("OR"):
                choices.append(self.bracketed(tokens))
        elif tokens.next.startswith("T:"):
            choices.append(self._template(tokens))
        else:
            position = _position(tokens.take())
            if tokens.next.startswith("T:"):
                template = self._template(tokens)
            else:
                target = self._sets.expression(tokens)
        barrier = careful = None
        while tokens.next.upper() in ("BARRIER", "CBARRIER"):
            if tokens.take().upper() == "BARRIER":
                barrier = self._sets.expression(tokens)
            else:
                careful = self._sets.expression(tokens)
        if template:
            choices.append(
                _moved(template, Test(position, barrier=barrier, careful_barrier=careful))
            )
        link = self.chain(tokens) if tokens.accept_start("LINK") else None
        if target:
            return Test(position, target, (), is_not, is_negated, barrier, careful, link)
        return Test(choices=tuple(choices), is_not=is_not, is_negated=is_negated, link=link)

    def _template(self, tokens: Tokens) -> Test:
        name = nfc(tokens.take().removeprefix("T:"))
        if name not in self.templates:
            raise CascadeError(unknown("template", name, self.templates))
        return self.templates[name]


def _moved(template: Test, place: Test) -> Test:
    """The template, begun at another position than its own."""
    if template.choices:
        return template._replace(choices=tuple(_moved(each, place) for each in template.choices))
    if template.link and place.position.offset < 0 and not place.position.scan:
        raise CascadeError("a template with a LINK is not supported at a fixed negative position")
    return template._replace(
        position=place.position,
        barrier=place.barrier or template.barrier,
        careful_barrier=place.careful_barrier or template.careful_barrier,
    )
