"""The control operators."""

from typing import Literal

from cascade.base.errors import CascadeError
from cascade.document.editing.events import NotJumped
from cascade.document.xpath.expression import XPath
from cascade.multiquery.interpreter import BACKTRACK, Machine
from cascade.query.declarations import Declared, default
from cascade.query.source import Source


class Label(Declared, tag="label"):
    """Marks a place."""

    name: str

    def prepare(self, source: Source) -> None:
        if self.name == BACKTRACK:
            raise CascadeError(f"the label '{BACKTRACK}' is built in; choose another name")

    def steer(self, machine: Machine) -> None:
        pass


class Jump(Declared):
    name: str | None

    @property
    def destination(self) -> str:
        raise NotImplementedError

    def is_taken(self, machine: Machine) -> bool:
        return True

    def steer(self, machine: Machine) -> None:
        if self.is_taken(machine):
            machine.jump(self.destination, self.location)
        elif machine.observer:
            machine.observer(NotJumped(self.location, self.tag))


class Goto(Jump, tag="goto"):
    """Jumps."""

    label: str

    @property
    def destination(self) -> str:
        return self.label


class Try(Jump, tag="try"):
    """A choice point whose one alternative is to go on at a label."""

    else_: str

    @property
    def destination(self) -> str:
        return self.else_

    def steer(self, machine: Machine) -> None:
        machine.choose(self.location, self.else_)


class Conditional(Jump):
    goto: str

    @property
    def destination(self) -> str:
        return self.goto


class If(Conditional, tag="if"):
    """Jumps if an XPath yields a node, a non-empty string, a positive number or true."""

    test: XPath

    def is_taken(self, machine: Machine) -> bool:
        return self.test.holds(machine.document, machine.document.root)


class IfNot(If, tag="if-not"):
    """Jumps where <if> would not."""

    def is_taken(self, machine: Machine) -> bool:
        return not super().is_taken(machine)


class IfChanged(Conditional, tag="if-changed"):
    """Jumps if the last step changed the document or gave a result."""

    def is_taken(self, machine: Machine) -> bool:
        return machine.changed


class IfNotChanged(Conditional, tag="if-not-changed"):
    """Jumps where <if-changed> would not."""

    def is_taken(self, machine: Machine) -> bool:
        return not machine.changed


class Cut(Declared, tag="cut"):
    """Deletes choice points."""

    name: str | None
    scope: Literal["all", "local"] = default("all")

    def steer(self, machine: Machine) -> None:
        machine.cut(self.location, local=self.scope == "local")


CONTROLS = (Label, Goto, Try, If, IfNot, IfChanged, IfNotChanged, Cut)
