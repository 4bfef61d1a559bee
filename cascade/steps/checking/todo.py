"""<todo>: a step that is still to be written."""

from cascade.base.errors import CascadeError
from cascade.query.source import Source
from cascade.steps.base import Step


class Todo(Step, tag="todo"):
    """Keeps its multiquery from loading, so that a gap is never run over in silence."""

    what: str

    def prepare(self, source: Source) -> None:
        raise CascadeError(
            f"a step is missing here: {self.what}. "
            "Write it in place of this <todo>, or delete the <todo> to run without it"
        )
