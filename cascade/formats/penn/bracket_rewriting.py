"""Edited trees, spelt as the file spells its trees."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from cascade.base.unicode import escape_brackets
from cascade.document.nodes import local_name
from cascade.document.words.model import Word
from cascade.document.words.sentence import Phrase, Sentence
from cascade.formats.base import BLANK, LeftOut, ReadOptions, XmlChunk
from cascade.formats.penn import brackets
from cascade.formats.penn.bracket_conventions import (
    EMPTY_TAG,
    SENTENCE_NOTES,
    Conventions,
    Leaves,
    split_lemma,
    split_tag,
)
from cascade.formats.penn.bracket_layout import Layout
from cascade.formats.penn.bracket_syntax import Atom, Bracket, length_of_first, parse
from cascade.formats.penn.notation import escape, escapes_in, unescape
from cascade.formats.penn.rewriting import MISREAD, Entry, Passed, SourceFile
from cascade.formats.penn.tokens import CLOSE, OPENING, OUTER, Kind, Spelt, Token, in_order, origins
from cascade.formats.sentences import unspaced

_SPACE = " \t\n"
_ATOM = re.compile(r"[^ \t\n()]+")
#: White space, and then a closing bracket, an opening one with its label, or an atom.
_NEXT = re.compile(r"([ \t\n]*)(\)|\((?:[ \t\n]*([^ \t\n()]+))?|[^ \t\n()]+)")
_FLAT_BRACKET = re.compile(r"\([^()]*\)")
_UNLABELLED = Token(Kind.OPEN)
_WITH_LEMMAS = (Leaves.SPACED_LEMMA, Leaves.HYPHENED_LEMMA)
#: A tree with more new phrases than this, and than old ones, is laid out afresh.
_FEW_PHRASES = 3


class BracketFile(SourceFile):
    def __init__(self, options: ReadOptions, conventions: Conventions) -> None:
        super().__init__(options)
        self._conventions = conventions

    def read(self, passed: Passed) -> Iterator[tuple[str, Entry]]:
        conventions = self._conventions
        for found in parse(passed, self.options):
            before = passed.take(len(passed.text) - len(passed.text.lstrip(_SPACE)))
            text = passed.take(length_of_first(passed.text))
            if isinstance(found, XmlChunk):
                yield before, Entry.of_comment(found, text)
            elif comment := brackets.as_comment(found, conventions):
                yield before, Entry.of_comment(comment, text)
            else:
                notes = brackets.take_notes(found) if conventions.is_historical else {}
                tokens = [
                    CLOSE
                    if kind is Kind.CLOSE
                    else Token(kind, label or BLANK, form, lemma or BLANK)
                    for _, kind, label, form, lemma in brackets.walk(found, conventions)
                ]
                yield before, Entry(found.line, text, tokens, notes)

    def spell(self, sentence: Sentence, source: Entry | None, left_out: LeftOut) -> str:
        notes = self._take_notes(sentence)
        file = self._with_tags if self._needs_tags(sentence) else self
        if file is not self:
            left_out["the file's convention of words without brackets"] += 1
        tokens = in_order(
            [file._word(each, left_out) for each in sentence.words],
            [(each, _phrase(each, left_out)) for each in sentence.phrases],
        )
        for carrier in {each.carrier for each in sentence.words if each.carrier is not None}:
            left_out[f"<{local_name(carrier)}> around words"] += 1
        if source and (source.tokens, source.notes) == (tokens, notes):
            return source.text
        if not tokens:
            return ""
        old = self._pieces(source) if source else []
        pieces = self._paired(tokens, old, file._has_outer(tokens, notes, old))
        pieces = _with_unlabelled(pieces, old, left_out)
        pieces = _with_notes(pieces, old, source.notes if source else {}, notes)
        # An atom without a bracket may mean something else among its new neighbours.
        for keeps_atoms in (True, False):
            text = self._text(file._respelt(pieces, old, keeps_atoms), old)
            if [(each.tokens, each.notes) for each in file.entries_in(text)] == [(tokens, notes)]:
                left_out[MISREAD] += self._hides_traces(text)
                return text
        left_out[MISREAD] += 1
        return text

    def _needs_tags(self, sentence: Sentence) -> bool:
        """Whether words must be written (TAG word), though the file has none such."""
        leaves = self._conventions.leaves
        if leaves not in brackets.WITHOUT_TAGS or not sentence.words:
            return False
        # A word at the start of the outer bracket would be read as its label.
        begins_bare = not sentence.phrases or sentence.phrases[0].start > 0
        return begins_bare or (leaves is Leaves.UNTAGGED and all(sentence.tags))

    def _hides_traces(self, tree: str) -> bool:
        """Whether the file's bare traces would be read as words, were this tree among its first."""
        leaves, is_historical, has_bare_traces = self._conventions
        is_guessed = has_bare_traces and not is_historical and leaves is not Leaves.UNTAGGED
        return is_guessed and EMPTY_TAG in tree

    @cached_property
    def _with_tags(self) -> "BracketFile":
        """This file, were its words tagged."""
        return BracketFile(self.options, Conventions(Leaves.TAGGED, False, False))

    @cached_property
    def _layout(self) -> Layout:
        return Layout(map(self._pieces, self.sample))

    @cached_property
    def _escapes(self) -> dict[int, str]:
        return escapes_in("\n".join(self.options.head), always="()")

    def _take_notes(self, sentence: Sentence) -> dict[str, str]:
        names = map(str.lower, SENTENCE_NOTES if self._conventions.is_historical else ())
        attributes = sentence.attributes
        return {name: attributes.pop(name) for name in names if name in attributes}

    def _word(self, word: Word, left_out: LeftOut) -> Token:
        leaves, tag = self._conventions.leaves, BLANK
        if leaves is not Leaves.UNTAGGED:
            tag = brackets.take_label(word.take_tag(), word.attributes, left_out)
        lemma = unspaced(word.take_lemma(), left_out) if leaves in _WITH_LEMMAS else BLANK
        return Token(Kind.WORD, tag, unspaced(word.form, left_out), lemma)

    def _pieces(self, source: Entry) -> list[Spelt]:
        """Cut the text of a tree into its tokens, with those that the XML does not show."""
        pieces: list[Spelt] = []
        text, at, tokens = source.text, 0, iter(source.tokens)
        are_labelled: list[bool] = []
        while found := _NEXT.match(text, at):
            gap, start, label = found.groups()
            if start == "(":
                token = _UNLABELLED if pieces else OUTER
            elif start == ")" and not are_labelled.pop():
                token = CLOSE
            elif label in SENTENCE_NOTES and self._conventions.is_historical:
                token = Token(Kind.NOTE, label)
            else:
                token = next(tokens)
            at = found.end()
            if token.kind in OPENING:
                are_labelled.append(bool(label))
            elif label:
                flat = _FLAT_BRACKET.match(text, found.start(2))
                at = (
                    flat.end() if flat else found.start(2) + length_of_first(text[found.start(2) :])
                )
            pieces.append(Spelt(token, text[found.start(2) : at], gap))
        return pieces

    def _has_outer(self, tokens: list[Token], notes: dict[str, str], old: list[Spelt]) -> bool:
        """Whether a tree gets an outer bracket: as before, or else as usual, or if it must."""
        if old:
            is_usual = old[0].token == OUTER
        else:
            is_usual = not self.sample or self._pieces(self.sample[0])[0].token == OUTER
        if is_usual or (notes and not any(each.token.kind is Kind.NOTE for each in old)):
            return True
        is_in_bracket = tokens[0].kind is Kind.OPEN or (
            tokens[0].kind is Kind.WORD and self._conventions.leaves not in brackets.WITHOUT_TAGS
        )
        return not is_in_bracket or 0 in _depths(tokens)[:-1]

    def _paired(self, tokens: list[Token], old: list[Spelt], has_outer: bool) -> list[Spelt]:
        """The tokens, each with its origin, and as yet without text."""
        tokens = [OUTER, *tokens, CLOSE] if has_outer else tokens
        places = origins([each.token for each in old], tokens)
        return [Spelt(token, "", "", place) for token, place in zip(tokens, places, strict=True)]

    def _text(self, pieces: list[Spelt], old: list[Spelt]) -> str:
        are_new = [each.origin is None for each in pieces if each.token.kind is Kind.OPEN]
        if self.options.flat or sum(are_new) > max(_FEW_PHRASES, len(are_new) / 2):
            pieces = [each._replace(origin=None) for each in pieces]
        return self._layout.text(pieces, old)

    def _respelt(self, pieces: list[Spelt], old: list[Spelt], keeps_atoms: bool) -> list[Spelt]:
        """Give each token its text: the old one, unless it has changed."""
        spelt: list[Spelt] = []
        unclosed = [""]
        for at, (token, text, _, origin) in enumerate(pieces):
            was = None if origin is None else old[origin]
            if was and was.token == token and (keeps_atoms or was.text[0] in "()"):
                text = text or was.text
            elif not text:
                is_first = pieces[at - 1].token.kind in OPENING
                text = _in_frame(self._spelt(token, was, unclosed[-1], is_first), was)
            if token.kind in OPENING:
                unclosed.append(token.label)
            elif token.kind is Kind.CLOSE:
                unclosed.pop()
            spelt.append(Spelt(token, text, "", origin))
        return spelt

    def _spelt(self, token: Token, was: Spelt | None, parent: str, is_first: bool) -> str:
        kind, label, form, _ = token
        if kind is Kind.CLOSE:
            return ")"
        if kind in OPENING:
            return f"({label}"
        if kind is Kind.WORD:
            return self._spelt_word(token, was)
        if kind is Kind.TRACE and self._is_trace(form, parent, is_first):
            return form
        return f"({brackets.WORDLESS_TAGS[kind]} {form})"

    def _is_trace(self, text: str, parent: str, is_first: bool = True) -> bool:
        """Whether an atom is read as a trace in a bracket with this label."""
        atom = Atom(0, text)
        children: list[Bracket | Atom] = [atom] if is_first else [Atom(0, ""), atom]
        return self._conventions.is_trace(atom, Bracket(0, parent, children))

    def _spelt_word(self, token: Token, was: Spelt | None) -> str:
        _, tag, form, lemma = token
        known = _spellings(was.text) if was else {}
        form, lemma = (known.get(each) or each.translate(self._escapes) for each in (form, lemma))
        if self._is_trace(form, tag):
            form = escape(token.form)
        leaves = self._conventions.leaves
        if leaves is Leaves.SLASHED_TAG and tag != BLANK:
            return f"{form}/{tag}"
        if leaves in brackets.WITHOUT_TAGS:
            has_false_tag = leaves is Leaves.SLASHED_TAG and split_tag(form)[1]
            return escape(token.form) if has_false_tag else form
        if leaves is Leaves.SPACED_LEMMA and lemma != BLANK:
            return f"({tag} {form} {lemma})"
        if leaves is Leaves.HYPHENED_LEMMA and (
            lemma != BLANK or split_lemma(token.form)[1] or self._is_trace(form, tag)
        ):
            return f"({tag} {form}-{lemma})"
        return f"({tag} {form})"


def _phrase(phrase: Phrase, left_out: LeftOut) -> Token:
    phrase.is_written = True
    kind = brackets.wordless_kind(phrase)
    if kind is None:
        return Token(
            Kind.OPEN, brackets.take_label(phrase.label, phrase.attributes, left_out), "", BLANK
        )
    form = phrase.attributes.pop("form")
    form = _balanced(form) if kind is Kind.CODE else brackets.atom(form, left_out)
    return Token(kind, BLANK, form, BLANK)


def _balanced(content: str) -> str:
    """The content of a note or a code. Its brackets are escaped, unless they pair up."""
    depths = [0, *accumulate((each == "(") - (each == ")") for each in content)]
    return content if min(depths) == depths[-1] == 0 else escape_brackets(content)


def _spellings(leaf: str) -> dict[str, str]:
    """How a leaf spells its form and its lemma, by what they are."""
    atoms = _ATOM.findall(leaf)
    parts = [part for each in atoms for part in (each, *split_lemma(each), *split_tag(each))]
    return {unescape(part): part for part in parts}


def _in_frame(text: str, was: Spelt | None) -> str:
    """Give a token the white space that was inside it, if it has as many atoms as before."""
    if was is None:
        return text
    atoms = _ATOM.findall(text)
    if len(atoms) != len(_ATOM.findall(was.text)) or text.count("(") != was.text.count("("):
        return text
    return _ATOM.sub(lambda _: atoms.pop(0), was.text)


def _depths(tokens: Sequence[Token]) -> list[int]:
    """How many brackets are open after each token."""
    return list(accumulate((each.kind in OPENING) - (each.kind is Kind.CLOSE) for each in tokens))


def _with_unlabelled(pieces: list[Spelt], old: list[Spelt], left_out: LeftOut) -> list[Spelt]:
    """Put the source's inner brackets without a label around what remains of their content."""
    for start in reversed([at for at, each in enumerate(old) if each.token == _UNLABELLED]):
        end = start + _depths([each.token for each in old[start:]]).index(0)
        inside = [at for at, each in enumerate(pieces) if start < (each.origin or 0) < end]
        if not inside:
            continue
        first, last = inside[0], inside[-1] + 1
        depths = _depths([each.token for each in pieces[first:last]])
        # Unless it begins with a bracket, its first atom would be taken for a label.
        begins_well = pieces[first].origin == start + 1 or pieces[first].token.kind is Kind.OPEN
        if min(depths) == depths[-1] == 0 and begins_well:
            opening, closing = Spelt(_UNLABELLED, "", "", start), Spelt(CLOSE, "", "", end)
            pieces = [*pieces[:first], opening, *pieces[first:last], closing, *pieces[last:]]
        else:
            left_out["brackets without a label"] += 1
    return pieces


def _with_notes(
    pieces: list[Spelt], old: list[Spelt], before: dict[str, str], notes: dict[str, str]
) -> list[Spelt]:
    """Put ID and the like where they stood. New ones come last."""
    if not notes:
        return pieces
    places = {each.origin: at for at, each in enumerate(pieces)}
    last = len(pieces) - 1
    unwritten = {name: value for name, value in notes.items() if value != before.get(name)}
    inserted: dict[int, list[Spelt]] = defaultdict(list)
    for origin, (token, text, *_) in enumerate(old):
        name = token.label.lower()
        if token.kind is not Kind.NOTE or name not in notes:
            continue
        if notes[name] != before[name]:
            if name not in unwritten:
                continue
            text = _in_frame(_note(name, unwritten.pop(name)), old[origin])
        at = next((places[each] for each in range(origin, len(old)) if each in places), last)
        while at > 1 and pieces[at - 1].origin is None and pieces[at - 1].token.kind is Kind.OPEN:
            at -= 1
        inserted[at].append(Spelt(token, text, "", origin))
    for name, value in unwritten.items():
        inserted[last].append(Spelt(Token(Kind.NOTE, name.upper()), _note(name, value)))
    return [each for at, piece in enumerate(pieces) for each in (*inserted.get(at, ()), piece)]


def _note(name: str, value: str) -> str:
    return f"({name.upper()} {_balanced(value)})"
