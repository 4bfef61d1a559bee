"""The model beside a store, and the program that runs it after the rules."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import quoteattr

from cascade.base.errors import Location
from cascade.multiquery.interpreter import Machine, Program
from cascade.multiquery.program import Loaded
from cascade.query.models import NamedModel
from cascade.query.source import Loading, Source

#: What the model is made from stands in its own file, so that one write replaces both.
CREDITS = "Learned from {trees} accepted trees, under the rules {stamp}."
_CREDITS = re.compile(CREDITS.format(trees=r"(\d+)", stamp=r"(\w+)"))


@dataclass(frozen=True, eq=False)
class Learned:
    program: Program
    trees: int
    rules_stamp: str


@dataclass
class _Hinting:
    """Gives the first analysis of the rules. If they fail, the model has the bare sentence."""

    rules: Program
    location: Location

    def steer(self, machine: Machine) -> None:
        Machine(self.rules, machine.document).first_analysis()


def model_path(store: Path) -> Path:
    return Path(f"{store}.model")


def read_learned(path: Path, rules: Program) -> Learned:
    named, loading = NamedModel(path.name, path), Loading()
    loading.made[NamedModel, path.resolve()] = named
    model = quoteattr(f"./{path.name}")
    tag = f"<tag model={model}/>" if named.model.tagger else ""
    parse = f'<parse model={model} given="hint"/>' if named.model.scorer else ""
    text = f"<multiquery>{tag}{parse}</multiquery>"
    steps = Loaded(Source.parse(text, path.with_name("<learned>"), loading)).program.entries
    hinting = _Hinting(rules, Location(str(path)))
    program = Program([hinting, *steps], {}, has_view=rules.has_view)
    made_from = _CREDITS.fullmatch(named.model.credits)
    return (
        Learned(program, int(made_from[1]), made_from[2]) if made_from else Learned(program, 0, "")
    )
