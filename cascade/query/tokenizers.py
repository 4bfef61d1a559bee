"""Tokenizer files."""

from typing import Self

from cascade.base.errors import CascadeError, located, unknown
from cascade.patterns import syntax, tokenizers
from cascade.patterns.characters import CharacterClass, listed
from cascade.patterns.model import TOKEN, Has, Pattern, leaves, variables_in
from cascade.patterns.normalization import Normalization
from cascade.query.declarations import Declared, load_file
from cascade.query.expressions import Expressions
from cascade.query.source import Source


class NamedTokenizer:
    """A setting that names a built-in tokenizer or a file."""

    def __init__(self, tokenizer: tokenizers.Tokenizer, names: dict[str, str]) -> None:
        self.tokenizer = tokenizer
        #: The lists and defines of its regular expressions.
        self.names = names

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        if text in tokenizers.BUILT_IN:
            return cls(tokenizers.BUILT_IN[text], {})
        if "." not in text and not (source.folder / text).is_file():
            raise CascadeError(f"{unknown('tokenizer', text, tokenizers.BUILT_IN)}, or a file")
        query = load_file(TokenizerQuery, source.path(text), source)
        return cls(query.tokenizer, query.names)


class TokenType(Declared, tag="type"):
    """A token type: a character class, a regular expression, or a pattern over tokens."""

    name: str
    chars: str | None
    match: str | None
    regex: str | None

    def expression(self, scope: Expressions) -> str:
        with located(self.location):
            if self.regex is None or self.chars is not None or self.match is not None:
                raise CascadeError("if one type has regex, all have, and no chars or match")
            return scope.expanded(self.regex)

    def character_class(self) -> str:
        with located(self.location):
            if self.chars is None or self.match is not None:
                raise CascadeError("without a parent, a type has chars and no match")
            CharacterClass(self.chars)
            return self.chars

    def pattern(self, parent: tokenizers.Tokenizer) -> Pattern:
        with located(self.location):
            if self.match is None or self.chars is not None:
                raise CascadeError("with a parent, a type has match and no chars")
            pattern = syntax.parse(self.match, syntax.Scope(parent.types))
            only_tokens = all(isinstance(x, Has) and x.field == TOKEN for x in leaves(pattern))
            if variables_in(pattern) or not only_tokens:
                raise CascadeError("a type is made of tokens: no elements, variables or $$")
            return pattern


class CharacterMap(Declared, tag="map"):
    """For normalization: each character of `from` becomes the one at its place in `to`."""

    from_: str
    to: str

    def prepare(self, source: Source) -> None:
        old, new = listed(self.from_), listed(self.to)
        if len(old) > 1 and len(new) > 1 and len(old) != len(new):
            raise CascadeError("'to' must be as long as 'from', or one character, or empty")
        if len(old) != len(new):
            new = ["".join(new)] * len(old)
        self.mapping = dict(zip(old, new, strict=True))


class TokenizerQuery(Expressions, tag="tokenizer"):
    """Token types, in sorting order."""

    name: str | None
    parent: NamedTokenizer | None
    fold_case: bool | None
    types: list[TokenType]
    maps: list[CharacterMap]

    def prepare(self, source: Source) -> None:
        parent = self.parent and self.parent.tokenizer
        inherited = parent.normalize if parent else Normalization()
        normalize = Normalization(
            inherited.mapping | {old: new for m in self.maps for old, new in m.mapping.items()},
            inherited.fold_case if self.fold_case is None else self.fold_case,
        )
        self.tokenizer: tokenizers.Tokenizer
        self.declare_names(self.parent.names if self.parent else {})
        if any(kind.regex is not None for kind in self.types):
            expressions = [(kind.name, kind.expression(self)) for kind in self.types]
            if isinstance(parent, tokenizers.Regular):
                expressions += parent.expressions
            elif parent:
                raise CascadeError("types with regex need a parent whose types have regex, or none")
            self.tokenizer = tokenizers.Regular(expressions, normalize)
        elif parent:
            patterns = [(kind.name, kind.pattern(parent)) for kind in self.types]
            self.tokenizer = tokenizers.Derived(parent, patterns, normalize)
        else:
            classes = [(kind.name, kind.character_class()) for kind in self.types]
            self.tokenizer = tokenizers.Primitive(classes, normalize)
