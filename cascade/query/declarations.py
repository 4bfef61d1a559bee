"""A query element is declared once, as a class whose annotations are its settings.

class Rename(Step, tag="rename"):
    to: Template                    # a required attribute
    limit: int | None               # an optional one
    select: XPath = default(".")    # one with a default, as a query would write it
    rules: list[Rule]               # child elements
"""

import types
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import (
    Any,
    ClassVar,
    Literal,
    NamedTuple,
    Self,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)

from cascade.base.errors import CascadeError, Location, located, shortened, unknown
from cascade.document.names import Name, Names
from cascade.document.reading.parsing import MAX_PARSER_LINE, serialize
from cascade.document.xpath.expression import XPath
from cascade.query.source import AlreadyReported, Source

Kinds = Mapping[str, "type[Declared]"]
D = TypeVar("D", bound="Declared")
#: The files that hold no step.
_HOW_NAMED = {
    "definitions": 'with <use href="…"/>, inside the query that needs it',
    "tokenizer": 'with tokenizer="…" on a step',
}


def default(text: str) -> Any:
    """The default of an attribute, written as in a query."""
    return text


class Content:
    """The type of a setting that is the element's own content, not an attribute."""

    @classmethod
    def from_content(cls, source: Source) -> Self:
        raise NotImplementedError


class Body(Content):
    """Plain text content, and the line on which it begins."""

    def __init__(self, text: str, start: Location) -> None:
        self.text, self.start = text, start

    @classmethod
    def from_content(cls, source: Source) -> Self:
        element = source.element
        # Comments and examples leave their line breaks, so that later lines keep their numbers.
        after = ("\n" * serialize(node).count("\n") + (node.tail or "") for node in element)
        line = max(source.location.line or 1, min(element.sourceline or 1, MAX_PARSER_LINE - 1))
        return cls((element.text or "") + "".join(after), Location(source.location.file, line))


class Declared:
    tag: ClassVar[str]

    def __init_subclass__(cls, tag: str = "") -> None:
        super().__init_subclass__()
        if tag:
            cls.tag = tag

    def __init__(self, source: Source) -> None:
        self.location = source.location

    @classmethod
    def kinds(cls) -> Kinds:
        """The elements that may stand where a list of this class is declared."""
        return {cls.tag: cls}

    @classmethod
    def kinds_in(cls, source: Source) -> Kinds:
        """What those elements mean in this source's file."""
        return cls.kinds()

    def prepare(self, source: Source) -> None:
        """Check the settings against each other and compile them, once all are read."""


class Setting(NamedTuple):
    field: str
    kind: Any
    required: bool
    default: str | None


class Declaration(NamedTuple):
    attributes: dict[str, Setting]
    children: dict[str, type[Declared]]
    content: tuple[str, type[Content]] | None


@cache
def declaration_of(cls: type) -> Declaration:
    attributes, children, content = {}, {}, None
    for field, kind in get_type_hints(cls).items():
        origin = get_origin(kind)
        if origin is ClassVar:
            continue
        if origin is list:
            children[field] = get_args(kind)[0]
        elif isinstance(kind, type) and issubclass(kind, Content):
            content = field, kind
        else:
            optional, text = origin in (types.UnionType, Union), getattr(cls, field, None)
            setting = Setting(field, get_args(kind)[0] if optional else kind, False, text)
            name = field.rstrip("_").replace("_", "-")
            attributes[name] = setting._replace(required=not optional and text is None)
    return Declaration(attributes, children, content)


def load(source: Source, kinds: Kinds, **settings: object) -> "Declared":
    """Build whichever of the kinds this element is."""
    if source.tag not in kinds and source.tag in _HOW_NAMED:
        message = f"a <{source.tag}> file cannot be used here; name it {_HOW_NAMED[source.tag]}"
        raise CascadeError(message, source.location)
    if source.tag not in kinds:
        raise CascadeError(unknown("element", source.tag, kinds), source.location)
    return build(kinds[source.tag], source, **settings)


def misplaced(tag: str, kinds: Kinds) -> str:
    """Say why an element is none of the kinds: it belongs inside one, or is misspelt."""
    for name in kinds:
        kind: type = kinds[name]
        if any(tag in child.kinds() for child in declaration_of(kind).children.values()):
            return f"<{tag}> goes inside another element, such as <{name}>"
    return unknown("element", tag, kinds)


def load_file(kind: type[D], path: Path, naming: Source) -> D:
    """Build the root of a file that an element names, once."""
    made, key = naming.file.loading.made, (kind, path.resolve())
    if key not in made:
        source = naming.include(path)
        made[key] = load(source, kind.kinds_in(source))
    loaded: D = made[key]
    return loaded


def build(cls: type[D], source: Source, **settings: object) -> D:
    """Build an element. `settings` are further attributes, as text or as values of their types."""
    built = cls(source)
    kind_built: type = cls
    declaration = declaration_of(kind_built)
    try:
        with located(source.location):
            is_faulty = not _read_attributes(built, declaration, source, settings)
            if declaration.content:
                field, kind = declaration.content
                setattr(built, field, kind.from_content(source))
            _read_children(built, declaration, source)
            if is_faulty:
                raise AlreadyReported(source.tag)
            built.prepare(source)
    except RecursionError:
        raise CascadeError("this query is nested too deeply", source.location) from None
    return built


def _read_attributes(
    built: Declared, declaration: Declaration, source: Source, settings: dict[str, object]
) -> bool:
    """Set the attributes. Returns False if there were errors, and they are being gathered."""
    given, errors = dict(source.element.items()) | settings, []
    for name in given:
        if name not in declaration.attributes and not name.startswith("{"):
            errors.append(
                CascadeError(f"<{source.tag}>: {unknown('attribute', name, declaration[0])}")
            )
    is_misspelt = bool(errors)
    for name, setting in declaration.attributes.items():
        text = given.get(name, setting.default)
        if text is None and setting.required and not is_misspelt:
            errors.append(CascadeError(f"<{source.tag}> needs the attribute '{name}'"))
        try:
            value = _convert(setting.kind, text, source) if isinstance(text, str) else text
            setattr(built, setting.field, value)
        except CascadeError as error:
            error.message = error.message if error.location else f"{name}: {error.message}"
            errors.append(error)
    for fault in errors:
        with source.file.loading.tolerating(), located(source.location):
            raise fault
    return not errors


def _read_children(built: Declared, declaration: Declaration, source: Source) -> None:
    kinds = {field: kind.kinds_in(source) for field, kind in declaration.children.items()}
    for field in kinds:
        setattr(built, field, [])
    if declaration.content and declaration.content[1] is not Body:
        return
    element, tolerating = source.element, source.file.loading.tolerating
    for text in () if declaration.content else (element.text, *(c.tail for c in element)):
        if text and text.strip():
            with tolerating(), located(source.location):
                raise CascadeError(f"<{source.tag}> holds stray text: '{shortened(text)}'")
    for child in source.children():
        field = next((field for field in kinds if child.tag in kinds[field]), "")
        with tolerating(), located(child.location):
            if not field:
                valid = {tag: kind for each in kinds.values() for tag, kind in each.items()}
                raise CascadeError(f"in <{source.tag}>: {misplaced(child.tag, valid)}")
            getattr(built, field).append(build(kinds[field][child.tag], child))


def _choose(text: str, options: tuple[str, ...]) -> str:
    if text not in options:
        raise CascadeError(unknown("value", text, options))
    return text


def _whole_number(text: str, _source: Source) -> int:
    if not (text.strip().isdecimal() and len(text) < 19):
        raise CascadeError(f"'{text}' is not a whole number")
    return int(text)


#: Any other type of attribute reads itself, with a class method `from_attribute(text, source)`.
_CONVERTERS: dict[type, Callable[[str, Source], Any]] = {
    str: lambda text, _: text,
    bool: lambda text, _: _choose(text, ("yes", "no")) == "yes",
    int: _whole_number,
    Path: lambda text, source: source.path(text),
    Name: lambda text, source: Name.parse(text, source.prefixes),
    Names: lambda text, source: Names.parse(text, source.prefixes),
    XPath: lambda text, source: source.xpath(text),
}


def _convert(kind: Any, text: str, source: Source) -> Any:
    if converter := _CONVERTERS.get(kind):
        return converter(text, source)
    if get_origin(kind) is Literal:
        return _choose(text, get_args(kind))
    if not hasattr(kind, "from_attribute"):
        raise CascadeError("a step's attribute must be a str, int, bool, Path or Literal")
    return kind.from_attribute(text, source)
