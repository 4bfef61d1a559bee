"""A RELAX NG schema of all queries, from the declarations that the loader checks them by."""

from typing import Any, Literal, get_args, get_origin

from lxml import etree
from lxml.builder import ElementMaker

from cascade.document.nodes import Element
from cascade.multiquery.program import Runnable
from cascade.query.declarations import Body, Declared, Setting, declaration_of
from cascade.query.definitions import DefinitionFile
from cascade.query.tokenizers import TokenizerQuery

_STRUCTURE = "http://relaxng.org/ns/structure/1.0"
_ANNOTATIONS = "http://relaxng.org/ns/compatibility/annotations/1.0"
_rng: Any = ElementMaker(namespace=_STRUCTURE, nsmap={None: _STRUCTURE, "a": _ANNOTATIONS})
_note: Any = ElementMaker(namespace=_ANNOTATIONS)


def schema() -> str:
    roots = [*Runnable.kinds().values(), TokenizerQuery, DefinitionFile]
    kinds: list[type[Declared]] = list(roots)
    for kind in kinds:
        for child in _children(kind):
            if child not in kinds:
                kinds.append(child)
    anything = _rng.choice(
        _rng.text(), _rng.element(_rng.anyName(), _any_attributes(), _rng.ref(name="any"))
    )
    foreign = _rng.attribute(_rng.anyName(_rng("except", _rng.nsName(ns=""))))
    grammar = _rng.grammar(
        _rng.start(_one_of(roots)),
        *map(_definition, kinds),
        _rng.define(_rng.zeroOrMore(anything), name="any"),
        _rng.define(_rng.zeroOrMore(foreign), name="foreign"),
        datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes",
    )
    return etree.tostring(grammar, encoding="unicode", pretty_print=True)


def _any_attributes() -> Any:
    return _rng.zeroOrMore(_rng.attribute(_rng.anyName()))


def _children(kind: type) -> list[type[Declared]]:
    return [
        each for child in declaration_of(kind).children.values() for each in child.kinds().values()
    ]


def _name(kind: type[Declared]) -> str:
    """Two classes may share a tag, each in its own place."""
    return f"{kind.__module__}.{kind.__name__}"


def _one_of(kinds: list[type[Declared]]) -> Any:
    return _rng.choice(*(_rng.ref(name=_name(kind)) for kind in kinds))


def _definition(kind: type[Declared]) -> Any:
    declared: type = kind
    attributes, _, content = declaration_of(declared)
    if content and content[1] is not Body:
        inside = [_rng.ref(name="any")]
    else:
        inside = [_rng.zeroOrMore(_one_of(children))] if (children := _children(kind)) else []
        inside = [_rng.mixed(*inside or [_rng.empty()])] if content else inside
    element = _rng.element(
        _note.documentation(" ".join((kind.__doc__ or kind.tag).split())),
        *(_attribute(name, setting) for name, setting in attributes.items()),
        _rng.ref(name="foreign"),
        *inside,
        name=kind.tag,
    )
    return _rng.define(element, name=_name(kind))


def _attribute(name: str, setting: Setting) -> Element:
    options = ("yes", "no") if setting.kind is bool else ()
    options = get_args(setting.kind) if get_origin(setting.kind) is Literal else options
    value = _rng.choice(*map(_rng.value, options)) if options else _rng.text()
    value = _rng.data(type="nonNegativeInteger") if setting.kind is int else value
    notes = [] if setting.default is None else [_note.documentation(f"Default: {setting.default}")]
    attribute: Element = _rng.attribute(*notes, value, name=name)
    return attribute if setting.required else _rng.optional(attribute)
