"""From the definitions and settings of a query with patterns to its matchers."""

from collections.abc import Sequence
from functools import partial

from cascade.base.errors import CascadeError, located
from cascade.base.unicode import nfc
from cascade.document.names import Name
from cascade.patterns import syntax
from cascade.patterns.lists import ListExpander, Tokens
from cascade.patterns.matcher import Matcher, Mode, Rule
from cascade.patterns.model import length_range
from cascade.query.classifying import Shapes
from cascade.query.declarations import default
from cascade.query.definitions import Define, Definitions, Key, WordList, by_name
from cascade.query.items import ItemReader
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer


def parse_at(text: str, scope: syntax.Scope, source: Source) -> syntax.Parsed:
    """Parse a pattern with the prefixes and the location of the element that holds it."""
    outer = scope.qualify
    scope.qualify = lambda name: Name.parse(name, source.prefixes if ":" in name else {}).tag("")
    try:
        with located(source.location):
            return syntax.parse_measured(text, scope)
    finally:
        scope.qualify = outer


class Vocabulary(Definitions):
    tokenizer: NamedTokenizer = default("words")
    ignore: str | None
    normalize: bool = default("no")

    def make_scope(self, source: Source) -> syntax.Scope:
        holders = self.with_used()
        self._keys = by_name(self.all_keys())
        self._variables = by_name(variable for holder in holders for variable in holder.variables)
        lists = by_name(words for holder in holders for words in holder.lists)
        defines = by_name(define for holder in holders for define in holder.defines)
        self._holders = {define: holder for holder in holders for define in holder.defines}
        #: None while it is being parsed.
        self._parsed: dict[Define, syntax.Parsed | None] = {}
        self.scope = scope = syntax.Scope(
            self.tokenizer.tokenizer.types,
            list(self._keys),
            {name: words.entries for name, words in lists.items()},
            {name: partial(self._parse_define, define) for name, define in defines.items()},
        )
        # Where errors are gathered, a definition that failed to load is not also an unknown name.
        for child in source.children() if source.file.loading.errors else ():
            name = child.element.get("name", "")
            if child.tag == Key.tag and name not in scope.keys:
                scope.keys = [*scope.keys, name]
            elif child.tag in (WordList.tag, Define.tag) and name not in scope.defines:
                scope.lists = {name: frozenset(), **scope.lists}
        # A shared define may need another tokenizer, so it is parsed only where it is used.
        for define in self.defines:
            with source.file.loading.tolerating():
                self._parse_define(define)
        self._hidden: Matcher | None = None
        with source.file.loading.tolerating():
            self._hidden = self._ignored(source)
        self._lists = ListExpander(self._tokens_of)
        return scope

    def _parse_define(self, define: Define) -> syntax.Parsed:
        if parsed := self._parsed.get(define):
            return parsed
        if define in self._parsed:
            message = f"the define '{define.name}' uses itself; for nesting, loop the grammar"
            raise CascadeError(message, define.location)
        # ["NN"] tests the first key of the file that it is written in, whoever uses that file.
        nearest = [key.name for key in self._holders[define].all_keys()]
        outer = self.scope.keys
        self.scope.keys = list(dict.fromkeys([*nearest, *outer]))
        self._parsed[define] = None
        try:
            parsed = parse_at(define.match, self.scope, define.source)
        finally:
            self.scope.keys = outer
            del self._parsed[define]
        self._parsed[define] = parsed
        return parsed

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
        if self.scope.lists:
            expand = self._lists.expand
            rules = [
                Rule(expand(body), left and expand(left), right and expand(right))
                for body, left, right in rules
            ]
        return self._compiled(rules, mode)

    def _compiled(self, rules: Sequence[Rule], mode: Mode) -> Matcher:
        tokenizer = self.tokenizer.tokenizer
        normalize = tokenizer.normalize if self.normalize else nfc
        domains = {name: variable.domain for name, variable in self._variables.items()}
        return Matcher(rules, tokenizer.type_of, normalize, mode, domains)

    def matcher_of(self, pattern: str, scope: syntax.Scope, source: Source) -> Matcher:
        return self.make_matcher([Rule(parse_at(pattern, scope, source).pattern)])

    def make_reader(
        self, matcher: Matcher, source: Source, shapes: Shapes | None = None
    ) -> ItemReader:
        return ItemReader(
            self.tokenizer.tokenizer,
            {name: key.select for name, key in self._keys.items()},
            matcher,
            shapes,
            hides_space=self.ignore is None,
            hidden=self._hidden,
        )
