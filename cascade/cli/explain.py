import os
from itertools import islice
from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import CascadeError, Location, counted
from cascade.cli import format_options, options
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import no_units
from cascade.document.reading.includes import FOLLOWED
from cascade.multiquery.program import Loaded
from cascade.steps.phrases.grammar import Grammar
from cascade.steps.words.cg import ConstraintGrammar
from cascade.workbench.check.examples import rule_locations
from cascade.workbench.explain.finding import sentences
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


@click.command("explain")
@click.argument("multiquery")
@click.argument("corpus", type=options.PATH)
@click.option("-n", "--sentence", type=click.IntRange(min=1), default=1, help="Which one, from 1.")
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
    units = list(
        islice(sentences(query, (part for part in parts if isinstance(part, Unit))), sentence)
    )
    if query.unit and not units:
        raise CascadeError(no_units(query.unit), Location(xml.file))
    if len(units) < sentence:
        found = '1 unit, as the multiquery has no unit="s"'
        if any(inner for _, inner in units):
            found = counted(len(units), "sentence")
        elif query.unit:
            found = counted(len(units), f"{query.unit.in_words} element")
        raise CascadeError(f"there is no sentence {sentence}: it has {found}", Location(xml.file))
    is_brief = bool(asked) or len(chosen) <= _MOST_UNASKED
    misses = Misses(chosen if is_brief else ())
    unit, inner = units[-1]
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
