"""Between feature structures and the `feats` of words and phrases: `Case=Acc,Nom|AGR.NUM=sg`."""

from collections.abc import Collection, Container, Iterator
from itertools import product
from math import prod
from urllib.parse import unquote

from cascade.base.errors import UnitError, shortened
from cascade.parsing.features.structures import (
    FALSE,
    SLASH,
    TRUE,
    TYPE,
    Frozen,
    Graph,
    Node,
    Value,
    freeze,
    structure,
)
from cascade.patterns.features import alternatives, features_in

_WRITTEN_SLASH = "SLASH"
_ESCAPES = str.maketrans({character: f"%{ord(character):02X}" for character in "%|,= "})
_MOST_ALTERNATIVES, _MOST_PATHS = 5_000, 100_000


def read_feats(feats: str, names: Container[str]) -> list[Graph]:
    """A structure for each way to pick among the values. Only features in `names` are read."""
    offers = {}
    for name, values in features_in(feats):
        path = [name] if name in names else name.split(".")
        path = [SLASH if part == _WRITTEN_SLASH and part not in names else part for part in path]
        if path[0] in names:
            offers[tuple(path)] = [TRUE] if values is None else alternatives(values)
    if prod(map(len, offers.values())) > _MOST_ALTERNATIVES:
        raise UnitError(
            f"the features {shortened(feats, 80)} offer over {_MOST_ALTERNATIVES:,} combinations"
        )
    return [_built(dict(zip(offers, pick, strict=True))) for pick in product(*offers.values())]


def _built(values: dict[tuple[str, ...], str]) -> Graph:
    top = structure()
    # The longest first: a value with features below it is the name of their structure.
    for path in sorted(values, key=len, reverse=True):
        *outer, last = path
        node = top
        for name in outer:
            node = _inner(node, name)
        assert node.features is not None
        if last == SLASH or last in node.features:
            node, last = _inner(node, last), TYPE
        assert node.features is not None
        node.features[last] = unquote(values[path])
    return freeze([top])


def _inner(node: Node, name: str) -> Node:
    assert node.features is not None
    inner: Value | None = node.features.get(name)
    if not isinstance(inner, Node):
        inner = node.features[name] = structure()
    return inner


def spell_feats(graphs: Collection[Graph]) -> str:
    """The features that have a value in all of them, each with all its values."""
    first, *others = (dict(_atoms(graph)) for graph in graphs)
    features = []
    for path in sorted(first, key=str.lower):
        if all(path in other for other in others):
            values = sorted({each[path].translate(_ESCAPES) for each in (first, *others)})
            features.append(f"{path}={','.join(values)}")
    return "|".join(features)


def _atoms(graph: Graph) -> Iterator[tuple[str, str]]:
    """Each with its path. A path ends before it comes back to a structure that it has passed."""
    waiting: list[tuple[tuple[str, ...], tuple[Frozen, ...]]] = [((), graph.roots[:1])]
    for path, passed in waiting:
        if len(waiting) > _MOST_PATHS:
            raise UnitError(f"a phrase has over {_MOST_PATHS:,} features, too many to write")
        for name, value in graph.features(passed[-1]):
            longer = path if name == TYPE else (*path, _WRITTEN_SLASH if name == SLASH else name)
            if isinstance(value, int):
                if value not in passed:
                    waiting.append((longer, (*passed, value)))
            elif longer and (name, value) != (SLASH, FALSE):
                yield ".".join(longer), value
