"""What an XPath 1.0 expression can see, which says when its value need not be asked for again."""

from typing import NamedTuple

from cascade.document.xpath_syntax import FUNCTIONS, Lexeme

_DOWNWARD = ("self", "child", "descendant", "descendant-or-self", "attribute")
_LOOK_ELSEWHERE = ("lang", "name")
_READ_THE_CONTEXT = ("string", "number", "string-length", "normalize-space")
_OPERATORS = {"|", ",", "=", "!", "<", ">", "+", "-", "*", "(", "[", "and", "or", "div", "mod"}


class Reach(NamedTuple):
    """Of an expression that sees only its starting element and what is inside that."""

    #: The attributes that it names.
    attributes: tuple[str, ...]
    #: Whether it may read the text of a starting element that has no children.
    reads_own_text: bool


def reach_of(lexemes: list[Lexeme]) -> Reach | None:
    """None if it may see more, or if that is hard to tell."""
    before = "("
    for role, text, _ in lexemes:
        is_absolute = text == "/" and before in _OPERATORS
        is_unknown = role == "function" and (text not in FUNCTIONS or text in _LOOK_ELSEWHERE)
        is_vague = role == "attribute" and (text == "*" or ":" in text)
        goes_up = text == ".." or (role == "axis" and text not in _DOWNWARD)
        if is_absolute or is_unknown or is_vague or goes_up or role == "variable":
            return None
        before = text if role == "mark" else ""
    attributes = dict.fromkeys(text for role, text, _ in lexemes if role == "attribute")
    return Reach(tuple(attributes), _reads_own_text(lexemes))


def _reads_own_text(lexemes: list[Lexeme]) -> bool:
    for at, (role, text, _) in enumerate(lexemes):
        if text == "." or (role == "function" and text in ("text", "node", *_READ_THE_CONTEXT)):
            return True
        if role == "axis" and "self" in text and _after_step(lexemes, at + 3) != "/":
            return True
    return False


def _after_step(lexemes: list[Lexeme], at: int) -> str:
    """What follows the predicates that begin here."""
    depth = 0
    for _, text, _ in lexemes[at:]:
        if text not in "[]" and not depth:
            return text
        depth += (text == "[") - (text == "]")
    return ""
