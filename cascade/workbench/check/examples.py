"""Running the examples in query files, and finding the rules that a corpus never uses."""

import difflib
from collections.abc import Iterator
from copy import deepcopy
from itertools import islice, zip_longest
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import CascadeError, Location, counted
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element, content, is_element, local_name
from cascade.document.reading.parsing import serialize
from cascade.multiquery.interpreter import Program
from cascade.multiquery.program import Loaded, MultiqueryElement
from cascade.query.examples import Example, Sample
from cascade.steps.base import Query
from cascade.steps.phrases.boundaries import Boundaries
from cascade.steps.phrases.grammar import Grammar
from cascade.steps.words.cg import ConstraintGrammar
from cascade.workbench.brackets import bracketed


class Trial(NamedTuple):
    example: Example
    #: What is wrong, line by line.
    faults: list[str]


def trials(loaded: Loaded) -> Iterator[Trial]:
    for query in loaded.queries:
        for example in query.examples:
            try:
                yield Trial(example, _faults(query, example))
            except CascadeError as error:
                yield Trial(example, [str(error)])


def _root(sample: Sample) -> Element:
    if sample.elements:
        return deepcopy(sample.elements[0])
    sentence = etree.Element("s")
    for token in sample.text.split():
        form, _, tag = token.rpartition("/")
        word = etree.SubElement(sentence, "w", pos=tag)
        word.text, word.tail = form, " "
    return sentence


def _program(query: Query, root: Element) -> Program:
    if isinstance(query, MultiqueryElement) and (
        not query.unit or local_name(root) in query.unit.locals
    ):
        return query.program
    return Program([getattr(query, "query", query)], {})


def _faults(query: Query, example: Example) -> list[str]:
    root, wanted = _root(example.inputs[0].sample), [output.sample for output in example.outputs]
    unit = OpenUnit(Unit(serialize(root), example.inputs[0].location))
    found, problems = [], unit.document.journal.problems
    for _ in islice(unit.distinct_analyses(_program(query, root)), len(wanted) + (len(wanted) > 1)):
        found.append(deepcopy(unit.document.root))
        problems = list(unit.document.journal.problems)
    found, faults = found or [root], []
    if len(problems) != example.problems:
        faults += [f"expected {counted(example.problems, 'problem')}, found {len(problems)}"]
        faults += map(str, problems)
    if len(found) != len(wanted):
        how_many = "more" if len(found) > len(wanted) else len(found)
        faults.append(f"expected {counted(len(wanted), 'analysis', 'analyses')}, found {how_many}")
    for sample, tree in zip(wanted, found, strict=False):
        faults += _differences(sample, tree)
    return faults


def _differences(sample: Sample, tree: Element) -> list[str]:
    if not sample.elements:
        got = bracketed(tree)
        if got == sample.text:
            return []
        at = next(i for i, (a, b) in enumerate(zip_longest(got, sample.text)) if a != b)
        return [f"expected: {sample.text}", f"found:    {got}", f"          {' ' * at}^"]
    old, new = [list(_outline(each, 0)) for each in (sample.elements[0], tree)]
    return [
        line
        for line in difflib.unified_diff(old, new, "expected", "found", lineterm="")
        if line[:2] != "@@"
    ]


def _outline(element: Element, depth: int) -> Iterator[str]:
    """Write a line for each node. Layout, and the order of attributes, make no difference."""
    attributes = "".join(f" {name}={value!r}" for name, value in sorted(element.items()))
    start = f"{'  ' * depth}<{element.tag!s}{attributes}>"
    if not len(element):
        yield start + " ".join((element.text or "").split())
        return
    yield start
    for piece in content(element):
        if isinstance(piece, Element) and is_element(piece):
            yield from _outline(piece, depth + 1)
        elif isinstance(piece, Element):
            yield "  " * (depth + 1) + serialize(piece)
        elif text := " ".join(str(piece).split()):
            yield "  " * (depth + 1) + repr(text)


def rule_locations(loaded: Loaded) -> list[Location]:
    locations: list[Location] = []
    for query in loaded.queries:
        if isinstance(query, Grammar):
            locations += [rule.location for rule in query.rules]
        elif isinstance(query, ConstraintGrammar):
            locations += [rule.location for rule in query.engine.rules]
        elif isinstance(query, Boundaries):
            locations += [Location(query.file, pattern.line) for pattern in query.patterns]
    return list(dict.fromkeys(locations))
