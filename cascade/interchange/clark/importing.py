"""From CLaRK's files to a folder of queries with a report."""

from collections.abc import Sequence
from pathlib import Path

from cascade.base.errors import CascadeError, unknown
from cascade.base.memory import building
from cascade.interchange.clark import constraints, edits, grammars, multiqueries, report, tokenizers
from cascade.interchange.clark.reading import Workspace
from cascade.interchange.clark.translation import CALLERS, Translation
from cascade.interchange.clark.writing import staged

_TRANSLATORS = {
    "tokenizer": tokenizers.tokenizer,
    "grammar": grammars.grammar,
    "grammarquery": grammars.grammar_query,
    "constraint": constraints.value_constraint,
    "regConstraint": constraints.content_constraint,
    "removequery": edits.remove,
    "renamequery": edits.rename,
    "InsertAttributeQuery": edits.insert_attribute,
    "InsertChildQuery": edits.insert_child,
    "InsertSiblingQuery": edits.insert_sibling,
    "InsertParentQuery": edits.insert_parent,
    "sortquery": edits.sort,
    **dict.fromkeys(CALLERS, multiqueries.multiquery),
}


def import_clark(
    sources: Sequence[Path], folder: Path, tokenizer: str | None = None, skip_missing: bool = False
) -> report.Report:
    with staged(folder) as stage, building():
        workspace = Workspace(sources)
        # Grammars come last: only those that no query holds get a file of their own.
        items = sorted(workspace.items.values(), key=lambda item: item.kind == "grammar")
        for item in tokenizers.standard():
            workspace.items.setdefault((item.kind, item.name), item)
        known = [name for kind, name in workspace.items if kind == "tokenizer"]
        if tokenizer is not None and tokenizer not in known:
            raise CascadeError(f"--tokenizer: {unknown('tokenizer', tokenizer, known)}")
        translation = Translation(workspace, _TRANSLATORS, stage, tokenizer, skip_missing)
        for item in items:
            if item not in translation.inlined:
                translation.outcome(item)
        result = report.Report(list(translation.outcomes.values()), workspace.unread, skip_missing)
        if not any(outcome.item in items for outcome in result.written):
            reasons = "".join(f"\n  {what}: {why}" for what, why in result.left_out[:10])
            raise CascadeError(f"{', '.join(map(str, sources))}: nothing can be imported{reasons}")
        lines = "".join(f"{line}\n" for line in result.lines())
        (stage / report.FILE).write_text(lines, "utf-8", "backslashreplace")
    return result
