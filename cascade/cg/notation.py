"""Reading a grammar in the notation of VISL CG-3."""

import re
from pathlib import Path

from cascade.base.errors import CascadeError, Location, unknown
from cascade.base.unicode import nfc
from cascade.cg import rule_checks, strictness
from cascade.cg.context_notation import ContextReader, level_of
from cascade.cg.grammar import Grammar, Rule, Set
from cascade.cg.set_notation import SetReader
from cascade.cg.tags import Pattern
from cascade.cg.tokens import Tokens
from cascade.files.reading import named_in, read_text

_WITH_TAGS = ("ADD", "MAP", "REPLACE", "APPEND", "COPY", "SUBSTITUTE", "ADDCOHORT")
_PROTECTING = ("PROTECT", "UNPROTECT")
_RULES = ("SELECT", "REMOVE", "IFF", "DELIMIT", "REMCOHORT", "UNMAP", *_WITH_TAGS, *_PROTECTING)
_BEFORE = ("BEFORE-SECTIONS", "MAPPINGS", "CORRECTIONS")
_HEADINGS = (*_BEFORE, "SECTION", "CONSTRAINTS", "AFTER-SECTIONS", "NULL-SECTION")
_SETTINGS = ("DELIMITERS", "SOFT-DELIMITERS", "TEXT-DELIMITERS", "MAPPING-PREFIX", "SUBREADINGS")
#: The first has no effect in VISL CG-3. The others serve only SET: and JUMP, which are refused.
_IGNORED = ("PREFERRED-TARGETS", "STATIC-SETS", "ANCHOR")
_FLAGS = frozenset(
    {"UNSAFE", "SAFE", "ITERATE", "NOITERATE", "KEEPORDER", "VARYORDER", "REMEMBERX", "RESETX"}
    | {"UNMAPLAST", "NOMAPPED", "REPEAT", "OUTPUT", "IMMEDIATE", "BEFORE", "AFTER"}
    | {"ENCL_INNER", "ENCL_OUTER", "ENCL_FINAL", "ENCL_ANY"}
)
_REFUSED_FLAGS = frozenset(
    {"NEAREST", "ALLOWLOOP", "ALLOWCROSS", "DELAYED", "IGNORED", "LOOKDELETED", "LOOKDELAYED"}
    | {"LOOKIGNORED", "WITHCHILD", "NOCHILD", "REVERSE", "CAPTURE_UNIF", "NOPARENT", "DETACH"}
)
_REFUSED = frozenset(
    {"SETPARENT", "SETCHILD", "REMPARENT", "SWITCHPARENT", "SETVARIABLE", "REMVARIABLE"}
    | {f"{verb}RELATION{s}" for verb in ("ADD", "SET", "REM") for s in ("", "S")}
    | {"MOVE", "SWITCH", "SPLITCOHORT", "MERGECOHORTS", "COPYCOHORT", "EXTERNAL"}
    | {"WITH", "JUMP", "EXECUTE", "MATCH", "RESTORE", "REOPEN-MAPPINGS"}
    | {"CMDARGS", "CMDARGS-OVERRIDE", "UNDEF-SETS"}
)
_LIKE_POSITION = re.compile(r"[-*@]*\d|NOT$|NEGATE$")


def parse(text: str, start: Location, folder: Path) -> Grammar:
    """Included files are looked for from the folder."""
    reader = _Reader()
    reader.read(Tokens(text, start), folder, (Path(start.file).resolve(),))
    return reader.finished()


class _Reader:
    def __init__(self) -> None:
        self.grammar = Grammar()
        self._sets = SetReader()
        self._contexts = ContextReader(self._sets)
        self._section = self.grammar.before
        self._settings: dict[str, str] = {}

    def finished(self) -> Grammar:
        """A LIST of one of these names declares the delimiters too."""
        self.grammar.delimiters = self._sets.named.get("_S_DELIMITERS_")
        self.grammar.soft_delimiters = self._sets.named.get("_S_SOFT_DELIMITERS_")
        if lines := self._sets.named.get("_S_TEXT_DELIMITERS_"):
            self.grammar.text_delimiters = _expressions(lines)
        self.grammar.reads_deleted = "D" in self._contexts.signs
        return self.grammar

    def read(self, tokens: Tokens, folder: Path, chain: tuple[Path, ...]) -> None:
        try:
            while tokens.next and not tokens.accept("END"):
                if tokens.accept("INCLUDE"):
                    self._include(tokens, folder, chain)
                else:
                    self._statement(tokens)
        except CascadeError as error:
            error.location = error.location or tokens.last_location
            raise
        except RecursionError:
            raise tokens.error("the tests are nested too deeply") from None

    def _include(self, tokens: Tokens, folder: Path, chain: tuple[Path, ...]) -> None:
        if tokens.accept("STATIC"):
            raise CascadeError("INCLUDE STATIC is not supported")
        path = named_in(folder, tokens.take())
        tokens.expect(";")
        if not path.is_file():
            raise CascadeError(f"INCLUDE: there is no file '{path}'")
        if path.resolve() in chain:
            raise CascadeError(f"INCLUDE: '{path.name}' includes itself")
        included = Tokens(read_text(path), Location(str(path), 1))
        self.read(included, path.parent, (*chain, path.resolve()))

    def _statement(self, tokens: Tokens) -> None:
        keyword = tokens.next.upper()
        if keyword in ("LIST", "SET", "TEMPLATE"):
            self._definition(tokens)
        elif keyword in _HEADINGS:
            self._heading(tokens)
        elif keyword in _SETTINGS:
            self._setting(tokens)
        elif keyword in ("LIST-TAGS", "STRICT-TAGS", "OPTIONS", *_IGNORED):
            self._declaration(tokens)
        elif keyword == "PARENTHESES":
            self._parentheses(tokens)
        elif keyword in ("SETS", ";"):
            tokens.take()
        else:
            rule = self._rule(tokens)
            rule_checks.check(rule, self._contexts.signs)
            self._section.append(rule)

    def _definition(self, tokens: Tokens) -> None:
        keyword, name = tokens.take().upper(), nfc(tokens.take())
        extends = keyword == "LIST" and tokens.accept("+=")
        if not extends:
            tokens.expect("=")
        if keyword == "TEMPLATE":
            self._contexts.templates[name] = self._contexts.chain(tokens)
        elif keyword == "SET":
            self._sets.named[name] = self._sets.expression(tokens)
        elif extends:
            self._sets.named[name] = self._sets.listing(tokens, self._sets.lookup(name))
        else:
            self._sets.named[name] = self._sets.listing(tokens)
        tokens.expect(";")

    def _heading(self, tokens: Tokens) -> None:
        where, keyword = tokens.location, tokens.take().upper()
        if keyword in _BEFORE:
            self._section = self.grammar.before
        elif keyword == "AFTER-SECTIONS":
            self._section = self.grammar.after
        else:
            self._section = []
            if keyword != "NULL-SECTION":
                self.grammar.sections.append(self._section)
        if tokens.next not in ("", ";") and tokens.location == where:
            tokens.take()
            tokens.expect(";")

    def _setting(self, tokens: Tokens) -> None:
        keyword, grammar, named = tokens.take().upper(), self.grammar, self._sets.named
        tokens.expect("=")
        start = tokens.at
        if keyword == "DELIMITERS":
            named["_S_DELIMITERS_"] = self._sets.listing(tokens)
        elif keyword == "SOFT-DELIMITERS":
            named["_S_SOFT_DELIMITERS_"] = self._sets.listing(tokens)
        elif keyword == "TEXT-DELIMITERS":
            named["_S_TEXT_DELIMITERS_"] = self._sets.listing(tokens)
            _expressions(named["_S_TEXT_DELIMITERS_"])  # so that a fault is told at this line
        elif keyword == "MAPPING-PREFIX":
            grammar.mapping_prefix = tokens.take()[0]
        elif tokens.accept("LTR"):
            grammar.is_left_to_right = True
        else:
            tokens.expect("RTL")
            grammar.is_left_to_right = False
        value = tokens.since(start)
        if self._settings.setdefault(keyword, value) != value and keyword != "SUBREADINGS":
            raise CascadeError(f"{keyword} is already declared otherwise")
        tokens.expect(";")

    def _parentheses(self, tokens: Tokens) -> None:
        tokens.take()
        tokens.expect("=")
        while not tokens.accept(";"):
            tokens.expect("(")
            left, right = self._sets.tag(tokens.take()), self._sets.tag(tokens.take())
            if right == ")" or not (isinstance(left, str) and isinstance(right, str)):
                raise CascadeError('PARENTHESES takes pairs of plain tags, such as ("<(>" "<)>")')
            tokens.expect(")")
            self.grammar.parentheses[left] = right

    def _declaration(self, tokens: Tokens) -> None:
        keyword, strict = tokens.take().upper(), self._sets.strictness
        while (word := tokens.take()) != ";":
            if word in ("=", "+="):
                continue
            if word == "(" and keyword.endswith("-TAGS"):
                raise CascadeError(f"{keyword} takes single tags, without brackets")
            if keyword == "STRICT-TAGS" or (keyword == "LIST-TAGS" and strict.tags):
                strict.tags.add(word)
            if keyword == "LIST-TAGS":
                self._sets.named[nfc(word)] = self._sets.of_items([(self._sets.tag(word),)])
            elif keyword == "OPTIONS":
                if word.lower() not in strictness.OPTIONS:
                    raise CascadeError(f"the option {word} is not supported")
                strict.options.add(word.lower())

    def _rule(self, tokens: Tokens) -> Rule:
        where, sets = tokens.location, self._sets
        form = sets.of_items([(sets.tag(tokens.take()),)]) if tokens.next[0] == '"' else None
        written, _, name = tokens.take().partition(":")
        kind = written.upper()
        if kind in _REFUSED:
            raise CascadeError(f"{kind} is not supported")
        if kind not in _RULES:
            known = (*_RULES, *_HEADINGS, "LIST", "SET", "TEMPLATE", "DELIMITERS", "INCLUDE")
            raise CascadeError(unknown("keyword", written, known))
        flags, level = self._flags(tokens)
        old = sets.expression(tokens) if kind == "SUBSTITUTE" else None
        new = sets.expression(tokens) if kind in _WITH_TAGS else None
        if new and tokens.accept("EXCEPT"):
            if kind != "COPY":
                raise CascadeError(f"EXCEPT is not supported with {kind}")
            old = sets.expression(tokens)
        beside = None
        if new and tokens.next.upper() in ("BEFORE", "AFTER"):
            flags.add(tokens.take().upper())
            beside = None if kind == "ADDCOHORT" else sets.expression(tokens)
        if tokens.accept("WITHCHILD"):
            raise CascadeError("WITHCHILD is not supported")
        tokens.accept("TARGET")
        sets.strictness.is_in_rule = True
        target = sets.expression(tokens)
        tokens.accept("IF")
        tests, wordings = [], []
        while tokens.next == "(":
            start = tokens.at
            tests.append(self._contexts.bracketed(tokens))
            wordings.append(tokens.since(start))
        if _LIKE_POSITION.match(tokens.next):
            raise tokens.error(f"a test stands in brackets, as in IF ({tokens.next} Noun)")
        tokens.expect(";")
        sets.strictness.is_in_rule = False
        context = tuple(tests), tuple(wordings)
        return Rule(
            where,
            kind,
            name or None,
            frozenset(flags),
            form,
            target,
            level,
            *context,
            new,
            old,
            beside,
        )

    def _flags(self, tokens: Tokens) -> tuple[set[str], int]:
        flags: set[str] = set()
        level = 0
        while True:
            word = tokens.next.upper()
            if word.startswith("SUB:") and (found := re.match(r"\*|-?\d+", word[4:])):
                level = level_of(found[0])
            elif tokens.next in self._sets.named:
                return flags, level
            elif word in _FLAGS:
                flags.add(word)
            elif word in _REFUSED_FLAGS:
                raise tokens.error(f"the flag {word} is not supported")
            else:
                return flags, level
            tokens.take()


def _expressions(text_delimiters: Set) -> tuple[Pattern, ...]:
    """List the tags of TEXT-DELIMITERS, which must all be regular expressions."""
    tags = text_delimiters.all_tags()
    found = tuple(tag for tag in tags if isinstance(tag, Pattern) and tag.kind in ("regex", "text"))
    if len(found) < len(tags) or text_delimiters.excluded:
        raise CascadeError("TEXT-DELIMITERS takes only regular expressions, such as /<.s>/r")
    return found
