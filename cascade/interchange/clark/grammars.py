"""Grammars, with the settings and element values of their queries."""

from collections.abc import Iterator

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element
from cascade.interchange.clark import markup, tokenizers
from cascade.interchange.clark.patterns import Patterns, key_name, string
from cascade.interchange.clark.reading import is_yes, required, text
from cascade.interchange.clark.translation import NO_TOKENIZER, Job
from cascade.interchange.clark.writing import Settings, block, comment, element

_MODES = {
    **dict.fromkeys(("long", "longest"), "longest-strict"),
    **dict.fromkeys(("short", "shortest"), "shortest-strict"),
    "any_up": "shortest",
    "any_down": "longest",
}
_SCANNING = (
    "A grammar scans from left to right, whatever its direction. The best match of all rules "
    "wins, and a tie goes to the earlier rule. A context holds if it matches at any length, "
    "even none. White space is an item unless a filter hides it."
)
_VALUES = (
    "An element's value is the first node that its key finds, as one item. "
    "An element without a key has its name as its value."
)
_NO_VALUES = (
    "The query gives no element values, so CLaRK took them from a DTD, which is not read. "
    "An element's value is taken to be its text: correct the <key> if it was something else."
)


class Reader:
    """How a grammar or a constraint reads content: its tokenizer, filter and element values."""

    def __init__(self, job: Job, settings: Element) -> None:
        self._job = job
        tokenizer = tokenizers.chosen(job, text(settings, "tokenizer"))
        self._keys = {
            markup.name((name.text or "").strip()): keys.findall("key")
            for name in settings.iterfind("ElValues/element")
            if (keys := name.getnext()) is not None and keys.find("key") is not None
        }
        count = max(map(len, self._keys.values()), default=1)
        self.patterns = Patterns(tokenizer.categories, job.assume, count)
        hidden = map(self.patterns.category, tokenizers.filtered(job, settings))
        self.settings: Settings = {
            "tokenizer": tokenizer.href,
            "ignore": " | ".join(filter(None, hidden)),
            "normalize": "yes" if is_yes(settings, "normalize") else None,
        }

    def keys(self) -> Iterator[str]:
        """Write the keys that the patterns translated so far need."""
        for index in range(self.patterns.keys if self.patterns.tests_values else 0):
            self._job.assume(_VALUES if self._keys else _NO_VALUES)
            select = self._value(index) if self._keys else "."
            yield element("key", {"name": key_name(index), "select": select})

    def _value(self, index: int) -> str:
        job = self._job
        keys = {name: keys[index] for name, keys in self._keys.items() if index < len(keys)}
        for key in keys.values():
            if is_yes(key, "normalize") or key.get("tokenizer", "") not in NO_TOKENIZER:
                job.assume(
                    "A key is read with the query's tokenizer and normalization, not its own."
                )
        values = {name: job.xpath(key.get("expr", "")) for name, key in keys.items()}
        if all(value.paths and not value.is_modern for value in values.values()):
            parts = [" | ".join(f"self::{n}/{path}" for path in v.paths) for n, v in values.items()]
        else:
            values = {name: job.xpath(key.get("expr", ""), True) for name, key in keys.items()}
            parts = [f"(self::{name} ! ({value.text}))[1]" for name, value in values.items()]
        keyed = " or ".join(f"self::{name}" for name in self._keys)
        others = "''" if index else f"name(self::*[not({keyed})])"
        return f"concat({', '.join(parts)}, {others})"


def grammar_query(job: Job) -> str:
    item = job.find("grammar", required(job.element, "grammar"))
    job.inlined.add(item)
    remarks = (text(item.element, child) for child in ("Comment", "author"))
    heading = [comment(f"The rules of the grammar “{item.name}”."), *map(comment, remarks)]
    return _grammar(job, item.element, heading)


def grammar(job: Job) -> str:
    """Translate a grammar without a query. In the older generation it holds its own settings."""
    if not text(job.element, "xpath"):
        job.assume("No query says where this grammar applies, so it reads the root's content.")
    return _grammar(job, job.element, [])


def _grammar(job: Job, rules: Element, heading: list[str]) -> str:
    job.assume(_SCANNING)
    query, reader = job.element, Reader(job, job.element)
    if (mode := query.get("match_body", "longest")) not in _MODES:
        raise CascadeError(f"'{mode}' is no match mode of CLaRK's")
    lines = []
    for number, line in enumerate(rules.iterfind("line"), 1):
        try:
            lines += [comment(text(line, "Comment")), _rule(line, reader.patterns)]
        except CascadeError as error:
            raise CascadeError(f"rule {number}: {error.message}") from None
    select = job.xpath(text(query, "xpath")).elements().text if text(query, "xpath") else None
    settings = {"name": job.name, "select": select, "match": _MODES[mode], **reader.settings}
    variables = _variables(job, rules, reader.patterns.variables)
    return block("grammar", settings, [*heading, *reader.keys(), *variables, *lines])


def _rule(line: Element, patterns: Patterns) -> str:
    earlier, patterns.variables = patterns.variables, set()
    body = required(line, "RE")
    left, match, right = map(patterns.translate, (text(line, "LC"), body, text(line, "RC")))
    own, patterns.variables = patterns.variables, earlier | patterns.variables
    if not match or left is None or right is None:
        return comment(f"This rule needs a category that the tokenizer lacks: {body}")
    returned = markup.translate(markup.parse(line.findtext("RM") or ""), own)
    settings = {"left": left or None, "match": match, "right": right or None}
    return element("rule", settings | {"delete": None if returned.strip("\n") else "yes"}, returned)


def _variables(job: Job, rules: Element, used: set[str]) -> Iterator[str]:
    for variable in rules.iterfind("variables/variable"):
        if (name := text(variable, "vname")) not in used:
            continue
        if variable.get("match") == "shortest":
            job.assume("A variable takes its longest value, though CLaRK's file says shortest.")
        allowed, barred = (
            "|".join(string(value.text or "") for value in variable.iterfind(f"{side}/value"))
            for side in ("positive", "negative")
        )
        if barred or allowed not in ("", '"%#"'):
            yield element("variable", {"name": name, "is": allowed or None, "not": barred or None})
