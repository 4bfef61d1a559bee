"""Finding XInclude's elements in XML text as it goes by, without parsing the rest."""

import html
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import urljoin

from cascade.document.reading.tag_patterns import IN_TAG, OPAQUE, QUOTED

#: The second is that of a draft, which libxml2 still accepts.
NAMESPACES = ("http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude")
_TAG = re.compile(rf"<(?P<end>/?)(?P<name>[^\s<>/!?]++)(?P<attributes>{IN_TAG})>")
MARKUP = re.compile(rf"{OPAQUE}|{_TAG.pattern}", re.S)
_OPAQUE_OR_BEGUN = re.compile(rf"{OPAQUE}|<(?P<unfinished>!--|!\[CDATA\[|\?)", re.S)
ATTRIBUTE = re.compile(rf"([^\s=]++)\s*+=\s*+({QUOTED})")
_REFERENCE = re.compile(r"&#?\w+;")


class Include(NamedTuple):
    attributes: dict[str, str]
    line: int
    #: The address that `href` is relative to.
    base: str


def whole_markup(chunks: Iterable[str]) -> Iterator[str]:
    """The same text, cut only where no tag, comment or the like is split."""
    carried = ""
    for chunk in chunks:
        text = carried + chunk
        end = text.rfind("<")
        if end < 0 or _TAG.match(text, end):
            end = len(text)
        # Single characters are by far the quickest to look for.
        has_opaque = ("!" in text and "<!" in text) or ("?" in text and "<?" in text)
        for found in _OPAQUE_OR_BEGUN.finditer(text) if has_opaque else ():
            if found["unfinished"]:
                end = found.start()
                break
            end = max(end, found.end())
        yield text[:end]
        carried = text[end:]
    yield carried


def with_declarations(text: str, declarations: dict[str, str]) -> str:
    """Add to the tag that begins the text the namespace declarations that it lacks."""
    tag = _TAG.match(text)
    if tag is None:
        return text
    own = dict(ATTRIBUTE.findall(tag["attributes"]))
    added = "".join(f" {name}={value}" for name, value in declarations.items() if name not in own)
    return text[: tag.end("name")] + added + text[tag.end("name") :]


def _value(quoted: str) -> str:
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), quoted[1:-1])


@dataclass
class _Scope:
    """An open element that matters here. Most do not, and have no scope."""

    name: str
    base: str
    #: The prefixes that stand for XInclude, each with its colon. "" is the default namespace.
    prefixes: frozenset[str] = frozenset()
    is_in_include: bool = False
    #: Whether its content is left out.
    is_muted: bool = False
    #: Whether its own tags are.
    is_dropped: bool = False
    wants_fallback: bool = False
    #: The namespace declarations of dropped tags, which their children must take over.
    declarations: dict[str, str] = field(default_factory=dict)


class Replacer:
    """Puts what `content` gives in place of each include, or its fallback if that is None."""

    def __init__(self, base: str, content: Callable[[Include], Iterable[str] | None]) -> None:
        self._content = content
        self._scopes = [_Scope("", base)]

    def replace(self, piece: str, line: int) -> Iterator[str]:
        """The next piece from `whole_markup`, in as many lines. It begins on `line`."""
        if not self._may_matter(piece):
            yield piece
            return
        done = 0
        for tag in MARKUP.finditer(piece):
            outer = self._scopes[-1]
            if not tag["name"] or not self._is_wanted(tag, outer):
                continue
            before = piece[done : tag.start()]
            yield _only_lines(before) if outer.is_muted else before
            line += before.count("\n")
            yield from self._end(tag) if tag["end"] else self._start(tag, line)
            line += tag[0].count("\n")
            done = tag.end()
        yield _only_lines(piece[done:]) if self._scopes[-1].is_muted else piece[done:]

    def _may_matter(self, piece: str) -> bool:
        scope = self._scopes[-1]
        signs = ["/XInclude", "xml:base", *(f"<{prefix}include" for prefix in scope.prefixes)]
        if scope.name:
            signs += [f"<{scope.name}", f"</{scope.name}"]
        signs += [f"xmlns:{prefix}".removesuffix(":") for prefix in scope.prefixes]
        return scope.is_in_include or any(sign in piece for sign in signs)

    def _is_wanted(self, tag: re.Match[str], outer: _Scope) -> bool:
        # Namesakes get a scope too, so that each end tag closes the right one.
        if tag["name"] == outer.name:
            return True
        if tag["end"]:
            return False
        has_context = "xmlns" in tag["attributes"] or "xml:base" in tag["attributes"]
        return outer.is_in_include or has_context or tag["name"].endswith("include")

    def _start(self, tag: re.Match[str], line: int) -> Iterator[str]:
        outer, written = self._scopes[-1], dict(ATTRIBUTE.findall(tag["attributes"]))
        attributes = {name: _value(quoted) for name, quoted in written.items()}
        scope = _inside(outer, tag["name"], attributes)
        local = tag["name"].rpartition(":")[2]
        is_xinclude = tag["name"].removesuffix(local) in scope.prefixes
        if is_xinclude and local == "include" and not outer.is_muted:
            content = self._content(Include(attributes, line, scope.base))
            yield from content or ()
            scope.is_in_include = scope.is_muted = scope.is_dropped = True
            scope.wants_fallback = content is None
        elif is_xinclude and local == "fallback" and outer.wants_fallback:
            scope.is_muted = False
        if scope.is_dropped:
            own = {name: value for name, value in written.items() if _is_declaration(name)}
            scope.declarations = outer.declarations | own
            yield _only_lines(tag[0])
        else:
            yield with_declarations(tag[0], outer.declarations)
        changes_context = (scope.base, scope.prefixes) != (outer.base, outer.prefixes)
        matters = changes_context or scope.is_in_include or scope.name == outer.name
        if matters and not tag[0].endswith("/>"):
            self._scopes.append(scope)

    def _end(self, tag: re.Match[str]) -> Iterator[str]:
        yield _only_lines(tag[0]) if self._scopes.pop().is_dropped else tag[0]


def _inside(outer: _Scope, name: str, attributes: dict[str, str]) -> _Scope:
    prefixes, base = outer.prefixes, outer.base
    for attribute in filter(_is_declaration, attributes):
        prefix = "" if attribute == "xmlns" else attribute.removeprefix("xmlns:") + ":"
        is_xinclude = attributes[attribute] in NAMESPACES
        prefixes = prefixes | {prefix} if is_xinclude else prefixes - {prefix}
    if "xml:base" in attributes:
        base = ""  # if it is no address, nothing is found from it
        with suppress(ValueError):
            base = urljoin(outer.base, attributes["xml:base"])
    return _Scope(name, base, prefixes, outer.is_in_include, outer.is_muted, outer.is_muted)


def _is_declaration(attribute: str) -> bool:
    return attribute.partition(":")[0] == "xmlns"


def _only_lines(text: str) -> str:
    """As many lines, and no text."""
    breaks = "\n" * text.count("\n")
    return f"<!--{breaks}-->" if breaks else ""
