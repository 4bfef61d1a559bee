"""Each item is translated once, when it is first needed, and is loaded to prove that it can be."""

from collections import Counter
from collections.abc import Callable, Mapping
from pathlib import Path

from cascade.base.errors import CascadeError, holding_warnings
from cascade.document.nodes import Element
from cascade.interchange.clark import xpath
from cascade.interchange.clark.expressions import Expression
from cascade.interchange.clark.reading import Item, Workspace, text
from cascade.interchange.clark.report import Outcome
from cascade.interchange.clark.writing import FileNames, comment
from cascade.multiquery.program import Runnable
from cascade.query.declarations import load
from cascade.query.source import Loading, Source
from cascade.query.tokenizers import TokenizerQuery

NO_TOKENIZER = ("", "[NoTokenizer]")
_FOLDERS = {"tokenizer": "tokenizers", "grammar": "grammars", "query": "queries"}
#: These only call other files, which have been loaded already.
CALLERS = ("multiquery", "grammargroupquery", "Value_constraint_query", "group")


class Translation:
    def __init__(
        self,
        workspace: Workspace,
        translators: "Mapping[str, Callable[[Job], str]]",
        folder: Path,
        tokenizer: str | None,
        skips_missing: bool,
    ) -> None:
        self.workspace, self.skips_missing = workspace, skips_missing
        self.outcomes: dict[Item, Outcome] = {}
        #: The grammars that have been written as part of a query.
        self.inlined: set[Item] = set()
        self.is_tokenizer_guessed = tokenizer is None
        self.tokenizer = tokenizer or _commonest_tokenizer(workspace)
        self._translators, self._folder = translators, folder
        self._names, self._loading = FileNames(), Loading()

    def outcome(self, item: Item) -> Outcome:
        """Translate an item, once. Meanwhile its outcome has neither a path nor faults."""
        if item not in self.outcomes:
            self.outcomes[item] = outcome = Outcome(item)
            job = Job(self, outcome)
            try:
                outcome.path = self._write(item, self._translate(job))
                self.inlined |= job.inlined
            except CascadeError as error:
                outcome.faults = [f"{item.location}: {error.message}"]
        return self.outcomes[item]

    def _translate(self, job: "Job") -> str:
        tag = str(job.element.tag)
        if tag not in self._translators:
            raise CascadeError(f"there is no translation for the tool of <{tag}>")
        if job.outcome.item in self.workspace.renamed:
            job.assume("Of items with one name, queries mean the first. These others got a number.")
        remarks = (text(job.element, child) for child in ("info", "descr", "Comment", "author"))
        lines = [*map(comment, remarks), self._translators[tag](job)]
        return "".join(f"{line}\n" for line in lines if line)

    def _write(self, item: Item, query: str) -> str:
        folder = _FOLDERS.get(item.kind, "constraints")
        name = self._names.new(
            "multiqueries" if item.element.tag == "multiquery" else folder, item.name
        )
        path = self._folder / name
        path.parent.mkdir(exist_ok=True)
        if item.element.tag not in CALLERS:
            kinds = (TokenizerQuery if item.kind == "tokenizer" else Runnable).kinds()
            with holding_warnings(lambda _: None):
                load(Source.parse(query, path, self._loading), kinds)
            self._loading.queries.clear()
        path.write_text(query, "utf-8", newline="\n")
        return name


def _commonest_tokenizer(workspace: Workspace) -> str:
    named = Counter(
        text(i.element, "tokenizer") for i in workspace.items.values() if i.kind == "query"
    )
    present = (name for name, _ in named.most_common() if ("tokenizer", name) in workspace.items)
    return next(present, "Default")


class Job:
    """What a translator is given: its item, and the way to all others."""

    def __init__(self, translation: Translation, outcome: Outcome) -> None:
        self.translation, self.outcome = translation, outcome
        self.name = outcome.item.name
        self.element: Element = outcome.item.element
        self.assume = outcome.assumptions.add
        self.inlined: set[Item] = set()

    def missing(self, kind: str, name: str) -> CascadeError:
        self.outcome.lacks_parts = True
        return CascadeError(f"the {kind} “{name}” is not among the sources")

    def find(self, kind: str, reference: str) -> Item:
        """Find an item by its name, which may follow its store, as in `[Root] name`."""
        name = reference.strip()
        for store in ("[Root] ", "[Grammars] ", "[Value Constraints] "):
            name = name.removeprefix(store)
        if (kind, name) not in self.translation.workspace.items:
            raise self.missing(kind, name)
        return self.translation.workspace.items[kind, name]

    def need(self, kind: str, reference: str) -> Outcome:
        """Have another item translated, and raise an error unless it could be written."""
        other = self.translation.outcome(self.find(kind, reference))
        self.outcome.lacks_parts |= other.lacks_parts
        if other.path:
            return other
        if not other.faults:
            raise CascadeError(f"the {other.title} includes itself")
        cause = other.faults[0].removeprefix(f"{other.item.location}: ")
        raise CascadeError(f"the {other.title} was left out: {cause}")

    def xpath(self, source: str, is_modern: bool = False) -> Expression:
        return xpath.translate(source, self.assume, is_modern)
