"""What a query with patterns declares: its tokenizer, keys, lists, defines and variables."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from cascade.document.names import Name
from cascade.document.xpath.expression import XPath
from cascade.errors import CascadeError, located, log
from cascade.files.spelling import nfc
from cascade.files.tables import read_list
from cascade.patterns import syntax
from cascade.patterns.lists import ListExpander, Tokens
from cascade.patterns.matcher import Matcher, Mode, Rule
from cascade.patterns.model import TEXT, length_range
from cascade.patterns.variables import Domain
from cascade.query.classifying import Classifier
from cascade.query.declarations import Body, Declared, default
from cascade.query.items import ItemReader
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer


class Definition(Declared):
    name: str


class Key(Definition, tag="key"):
    """A value of elements that patterns can test."""

    select: XPath

    def prepare(self, source: Source) -> None:
        if self.name == TEXT:
            raise CascadeError("the key 'text' is built in; choose another name")


class WordList(Definition, tag="list"):
    """Literal strings, one a line, from a file or inline."""

    href: Path | None
    inline: Body

    def prepare(self, source: Source) -> None:
        lines = [*(read_list(self.href) if self.href else ()), *self.inline.text.split("\n")]
        self.entries = frozenset(filter(None, map(str.strip, lines)))
        if not self.entries:
            log.warning("%s: the list '%s' is empty", self.location, self.name)


class Define(Definition, tag="define"):
    """A named pattern."""

    match: str

    def prepare(self, source: Source) -> None:
        self._source = source
        self._parsed: syntax.Parsed | None = None
        self._is_being_parsed = False

    def parsed(self, scope: syntax.Scope) -> syntax.Parsed:
        if self._parsed is None:
            if self._is_being_parsed:
                message = f"the define '{self.name}' uses itself; for nesting, loop the grammar"
                raise CascadeError(message, self.location)
            self._is_being_parsed = True
            try:
                self._parsed = parse_at(self.match, scope, self._source)
            finally:
                self._is_being_parsed = False
        return self._parsed


class Variable(Definition, tag="variable"):
    """Narrows the values of a variable."""

    is_: str | None
    not_: str | None

    def prepare(self, source: Source) -> None:
        sides = (self.is_, self.not_)
        self.domain = Domain(*([] if s is None else syntax.parse_strings(s) for s in sides))


Named = TypeVar("Named", bound=Definition)


def _by_name(definitions: Iterable[Named]) -> dict[str, Named]:
    found: dict[str, Named] = {}
    for definition in definitions:
        first = found.setdefault(definition.name, definition)
        if first is not definition:
            message = f"the {first.tag} '{first.name}' is already declared at {first.location}"
            raise CascadeError(message, definition.location)
    return found


def parse_at(text: str, scope: syntax.Scope, source: Source) -> syntax.Parsed:
    """Parse a pattern with the prefixes and the location of the element that holds it."""
    outer = scope.qualify
    scope.qualify = lambda name: Name.parse(name, source.prefixes if ":" in name else {}).tag("")
    try:
        with located(source.location):
            return syntax.parse_measured(text, scope)
    finally:
        scope.qualify = outer


class Vocabulary(Declared):
    tokenizer: NamedTokenizer = default("words")
    ignore: str | None
    normalize: bool = default("no")
    keys: list[Key]
    lists: list[WordList]
    defines: list[Define]
    variables: list[Variable]

    def make_scope(self, source: Source) -> syntax.Scope:
        self.scope = scope = syntax.Scope(
            self.tokenizer.tokenizer.types,
            list(_by_name(self.keys)),
            {name: words.entries for name, words in _by_name(self.lists).items()},
        )
        scope.defines = {n: partial(d.parsed, scope) for n, d in _by_name(self.defines).items()}
        # Where errors are gathered, a definition that failed to load is not also an unknown name.
        for child in source.children() if source.file.loading.errors else ():
            name = child.element.get("name", "")
            if child.tag == Key.tag and name not in scope.keys:
                scope.keys = [*scope.keys, name]
            elif child.tag in (WordList.tag, Define.tag) and name not in scope.defines:
                scope.lists = {name: frozenset(), **scope.lists}
        for define in self.defines:
            with source.file.loading.tolerating():
                define.parsed(scope)
        self._hidden: Matcher | None = None
        with source.file.loading.tolerating():
            self._hidden = self._ignored(source)
        self._lists = ListExpander(self._tokens_of)
        return scope

    def _ignored(self, source: Source) -> Matcher | None:
        if not (self.ignore and self.ignore.strip()):
            return None
        pattern = parse_at(self.ignore, self.scope, source).pattern
        if length_range(pattern)[0] > 1:
            message = "ignore: this pattern must match single items; join them with |"
            raise CascadeError(message, source.location)
        return self._compiled([Rule(pattern)], "longest")

    def _tokens_of(self, entry: str) -> Tokens:
        """What patterns would see of it, if it stood in the text."""
        tokens = self.tokenizer.tokenizer.split(entry)
        if self.ignore is None:
            return tuple(token for token in tokens if not token.isspace())
        hidden = self._hidden
        return tuple(token for token in tokens if not (hidden and hidden.matches_whole([token])))

    def make_matcher(self, rules: Sequence[Rule], mode: Mode = "longest") -> Matcher:
        if self.lists:
            expand = self._lists.expand
            rules = [
                Rule(expand(body), left and expand(left), right and expand(right))
                for body, left, right in rules
            ]
        return self._compiled(rules, mode)

    def _compiled(self, rules: Sequence[Rule], mode: Mode) -> Matcher:
        tokenizer = self.tokenizer.tokenizer
        normalize = tokenizer.normalize if self.normalize else nfc
        domains = {name: variable.domain for name, variable in _by_name(self.variables).items()}
        return Matcher(rules, tokenizer.type_of, normalize, mode, domains)

    def matcher_of(self, pattern: str, scope: syntax.Scope, source: Source) -> Matcher:
        return self.make_matcher([Rule(parse_at(pattern, scope, source).pattern)])

    def make_reader(self, matcher: Matcher, scope: syntax.Scope, source: Source) -> ItemReader:
        return ItemReader(
            self.tokenizer.tokenizer,
            {key.name: key.select for key in self.keys},
            matcher,
            hides_space=self.ignore is None,
            hidden=self._hidden,
            shared=source.file.loading.made.setdefault((Classifier, Path()), {}),
        )
