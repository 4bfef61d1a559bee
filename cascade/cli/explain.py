import os
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import CascadeError, Location, counted, located
from cascade.cli import format_options, options
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import no_units
from cascade.document.reading.includes import FOLLOWED
from cascade.multiquery.program import Loaded
from cascade.steps.phrases.grammar import Grammar
from cascade.steps.words.cg import ConstraintGrammar
from cascade.workbench.check.examples import rule_locations
from cascade.workbench.explain.finding import InnerSentence, sentences, sentences_on_line
from cascade.workbench.explain.misses import Misses
from cascade.workbench.explain.step_log import StepLog

_MOST_UNASKED = 12


def _is_meant(asked: str, location: Location, name: str | None) -> bool:
    """Whether --rule means this rule: by its name, its line, its file, or FILE:LINE."""
    file, colon, line = asked.rpartition(":")
    if not (colon and line.isdecimal()):
        file, line = ("", asked) if asked.isdecimal() else (asked, "")
    is_in_file = f"{os.sep}{location.file}".endswith(f"{os.sep}{Path(file)}") or not file
    return asked == name or (is_in_file and line in ("", str(location.line)))


def _chosen(query: Loaded, asked: tuple[str, ...]) -> list[Location]:
    names = {r.location: r.name for q in query.queries if isinstance(q, Grammar) for r in q.rules}
    for step in query.queries:
        if isinstance(step, ConstraintGrammar):
            names |= {rule.location: rule.name for rule in step.engine.rules}
    rules = rule_locations(query)
    for each in asked:
        if not any(_is_meant(each, rule, names.get(rule)) for rule in rules):
            places = ", ".join(f"{Path(r.file).name}:{r.line}" for r in rules[:20])
            places += ", …" * (len(rules) > 20)
            steps = [step.tag for step in query.queries if step.name == each]
            fault = "there is no such rule"
            if steps:
                fault = f"that names a <{steps[0]}>, and steps are shown without --rule"
            raise CascadeError(
                f"--rule {each}: {fault}. --rule takes the name, the file or the FILE:LINE of a"
                " rule in a <grammar>, <boundaries> or <cg>; "
                + (f"rules begin at {places}" if rules else "this multiquery has none")
            )
    return [
        r for r in rules if not asked or any(_is_meant(each, r, names.get(r)) for each in asked)
    ]


def _by_number(
    query: Loaded, units: Iterable[Unit], number: int
) -> tuple[Unit, InnerSentence | None]:
    found = list(islice(sentences(query, units), number))
    if query.unit and not found:
        raise CascadeError(no_units(query.unit))
    if len(found) < number:
        held = '1 unit, as the multiquery has no unit="s"'
        if any(inner for _, inner in found):
            held = counted(len(found), "sentence")
        elif query.unit:
            held = counted(len(found), f"{query.unit.in_words} element")
        raise CascadeError(f"there is no sentence {number}: it has {held}")
    return found[-1]


def _by_line(
    query: Loaded, units: Iterable[Unit], line: int, number: int
) -> tuple[Unit, InnerSentence | None]:
    found = sentences_on_line(query, units, line)
    if not found:
        raise CascadeError(f"no sentence or other unit starts at or spans line {line}")
    held = f"line {line} has {counted(len(found), 'sentence')}"
    if len(found) < number:
        raise CascadeError(f"there is no sentence {number}: {held}")
    if len(found) > 1:
        click.echo(f"{held}; this is number {number}, and -n chooses another", err=True)
    return found[number - 1]


@click.command("explain")
@click.argument("multiquery")
@click.argument("corpus", type=options.PATH)
@click.option("-n", "--sentence", type=click.IntRange(min=1), default=1, help="Which one, from 1.")
@click.option(
    "--line",
    type=click.IntRange(min=1),
    help="The sentence on this line of the corpus. With it, -n counts on that line.",
)
@click.option(
    "--rule",
    "asked",
    multiple=True,
    metavar="FILE:LINE",
    help="Why did it not fire? Also a rule's name, or a whole file.",
)
@format_options.source_format
@format_options.flat
@options.encoding
@options.allow_exec
def command(
    multiquery: str,
    corpus: Path,
    sentence: int,
    line: int | None,
    asked: tuple[str, ...],
    source_format: str | None,
    flat: bool,
    allow_exec: bool,
) -> None:
    """Show what the rules did to one sentence, and why.

    \b
    Example:
      cascade explain en-chunks corpora/en-tagged.xml -n 2 --rule verb-groups.xml
    """
    query = Loaded.read(bundled.find(multiquery), allow_exec)
    chosen = _chosen(query, asked)
    xml = open_corpus(corpus, source_format, flat, includes=FOLLOWED).xml
    parts = cut(xml, query.unit, query.outside)
    units = (part for part in parts if isinstance(part, Unit))
    with located(Location(xml.file)):
        if line is None:
            unit, inner = _by_number(query, units, sentence)
        else:
            unit, inner = _by_line(query, units, line, sentence)
    is_brief = bool(asked) or len(chosen) <= _MOST_UNASKED
    misses = Misses(chosen if is_brief else ())
    steps = StepLog(query.program, unit, misses, inner)
    reasons = misses.reasons()
    silent = [rule for rule in chosen if rule not in misses.fired]
    told = [
        f"  {rule}: {reasons.get(rule, 'its step selected nothing, or was not reached')}"
        for rule in silent
    ]
    sections = {
        "Steps": [*steps.lines, *map(str, steps.problems)],
        "Who made each node": list(steps.node_origins()),
        "Rules that fired": [f"  {rule}" for rule in chosen if asked and rule in misses.fired],
        "Rules that did not fire": told
        if is_brief
        else [f"  {counted(len(silent), 'rule')}; ask why with --rule FILE or --rule FILE:LINE"],
    }
    click.echo(
        xml.restore(
            "\n\n".join("\n".join([title, *lines]) for title, lines in sections.items() if lines)
        )
    )
