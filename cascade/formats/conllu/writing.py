"""Sentences as rows. What was not edited is written as it came."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import count, pairwise
from pathlib import PurePath
from unicodedata import category, is_normalized

from cascade.base.errors import shortened
from cascade.base.unicode import nfc
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.formats.base import BLANK, LeftOut, WriteOptions, Xml
from cascade.formats.conllu import boundaries, rows, trees
from cascade.formats.conllu.renumbering import Renumbering
from cascade.formats.conllu.rows import (
    DEPREL,
    DEPS,
    FORM,
    HEAD,
    ID,
    LEMMA,
    MISC,
    UPOS,
    Columns,
    Row,
)
from cascade.formats.conllu.spacing import with_joins
from cascade.formats.events import events_and_written, take_joins
from cascade.formats.sentences import take_chunks, written_sentences

_BREAK = re.compile(r"[\t\r\n]")
_SPACES = re.compile(r"\s{2,}")
_OTHER_ROWS = frozenset({rows.JOINED, "rows-before", "rows-after"})
_SENT_ID = re.compile(r"#\s*sent_id\s*=\s*(\S.*)")
#: It stands for a sentence's id until the parts of a file are put together. XML cannot hold it.
_ID_TO_COME = "\0"


def write(xml: Xml, options: WriteOptions) -> Iterator[str]:
    is_first = not options.continues
    source = options.origin.format if options.origin else "xml"
    stream = events_and_written(xml, options)
    if source in ("xml", "text"):  # other formats are read with a space after every word
        stream = with_joins(stream, is_raw_text=source == "text")
    for sentence in written_sentences(stream, options):
        if isinstance(sentence, str):
            yield sentence
            continue
        is_from_conllu = source == rows.NAME or "comments" in sentence.attributes
        may_be_from_conllu = source == "xml" and _is_like_conllu_without_comments(sentence)
        table = _Table(sentence, options.left_out)
        joins = take_joins(sentence.words)
        table.glue(joins)
        if not is_from_conllu:
            table.drop_invisible_marks(sentence.words)
        for problem in table.reconcile(is_from_conllu):
            options.report_at(sentence.line, table.name() + problem)
        if sentence.words and not is_from_conllu:
            if table.is_universal_tree() and (joins or not may_be_from_conllu):
                table.complete()
            elif joins or source == "text":
                table.add_text()
        if lines := table.lines(is_first):
            yield "\n".join(lines) + "\n\n"
            is_first = False
        else:
            options.left_out["sentences without words"] += 1
            yield table.handed_on


def _is_like_conllu_without_comments(sentence: Sentence) -> bool:
    """Whether it looks as the reader makes it: with no name, and with `id` first on each word."""
    is_named = "id" in sentence.attributes or "xml:id" in sentence.attributes
    return not is_named and all(next(iter(w.attributes), "") == "id" for w in sentence.words)


def finish(texts: Iterable[str], file: str) -> Iterator[str]:
    """Add what depends on the order of the sentences."""
    return boundaries.handed_on(_number_sentences(texts, file))


def _number_sentences(texts: Iterable[str], file: str) -> Iterator[str]:
    """Fill in the ids that `write` left open, with the file's name and a running number."""
    name = re.sub(r"[^\w.]+", "-", nfc(PurePath(file).name)).strip("-")
    numbers = count(1)
    for text in texts:
        first, *others = text.split(_ID_TO_COME)
        yield first + "".join([f"{name}-{next(numbers)}{rest}" for rest in others])


class _Table:
    """The rows of one sentence."""

    def __init__(self, sentence: Sentence, left_out: LeftOut) -> None:
        take = sentence.attributes.pop
        self._left_out = left_out
        self._columns = rows.columns_of(take(rows.COLUMNS, ""))
        self._comments = _comments(sentence.attributes)
        self._added_comments = take(rows.ADDED_COMMENTS, "").splitlines()
        self._spelled_as_read = take(rows.SPELLED, None)
        self._flaws_as_read = take(rows.FLAWS, "").split()
        #: What it leaves to the next sentence, if all its words were removed.
        self.handed_on = ""
        self._words: list[Row] = []
        self._others: list[Row] = []
        #: Rows and the comments between them, as they are to be written.
        self._body: list[Row | str] = []
        self._joined: set[str] = set()

        has_ids = any(each.attributes.get("id", "").isdigit() for each in sentence.words)
        if not has_ids and any("id" in each.attributes for each in sentence.words):
            _number_heads(sentence)
        chunks = take_chunks(sentence, left_out)
        has_phrases = chunks.count("O") < len(chunks)
        for number, (each, chunk) in enumerate(zip(sentence.words, chunks, strict=True), 1):
            old_id = each.attributes.pop("id", "") if has_ids else str(number)
            row = _row(each, old_id, chunk if has_phrases else None, self._columns)
            self._words.append(row)
            if _OTHER_ROWS.isdisjoint(each.attributes):
                self._body.append(row)
            else:
                self._add_among_others(row, each, old_id)
        self._replace_breaks()
        self._dropped_nodes = self._nodes_of_removed_words(take(rows.EMPTY_NODES, ""))

    def _replace_breaks(self) -> None:
        values = "".join(map("".join, self._words))
        if "\t" in values or "\n" in values or "\r" in values:
            for row in self._words:
                if any(map(_BREAK.search, row)):
                    self._left_out["tabs and line breaks in values, now spaces"] += 1
                    row[:] = [_BREAK.sub(" ", value) for value in row]

    def _add_among_others(self, row: Row, word: Word, old_id: str) -> None:
        take = word.attributes.pop
        if take(rows.JOINED, ""):
            self._joined.add(old_id)
        if before := take("rows-before", ""):
            self._add_others(before)
        self._body.append(row)
        if after := take("rows-after", ""):
            self._add_others(after)

    def _add_others(self, lines: str) -> None:
        for line in lines.split("\n"):
            row = self._columns.row(line.split("\t"))
            if not rows.span(row) and rows.word_before(row) is None:
                self._body.append(line)
            elif row not in self._others:  # a copy of a word brings them again
                self._others.append(row)
                self._body.append(row)

    def _nodes_of_removed_words(self, empty_nodes: str) -> list[Row]:
        """The empty nodes that were in an attribute of a word that is gone."""
        if not empty_nodes:
            return []
        present = {row[ID] for row in [*self._words, *self._others]}
        dropped = []
        for line in empty_nodes.split("\n"):
            node = self._columns.row(line.split("\t"))
            before = rows.word_before(node)
            if before is not None and node[ID] not in present and str(before + 1) not in present:
                dropped.append(node)
        return dropped

    def glue(self, places: Iterable[int]) -> None:
        """Put SpaceAfter=No on the tokens that end with the words at these places."""
        for word in map(self._words.__getitem__, places):
            token = self._token_of(word)
            is_last_part = token is word or token[ID].endswith(f"-{word[ID]}")
            if is_last_part and "SpaceAfter=" not in token[MISC]:
                rows.glue(token)

    def drop_invisible_marks(self, words: Sequence[Word]) -> None:
        """Leave out of a tree what a tokenizer passes over, such as a zero-width space."""
        if all(row[HEAD] == BLANK for row in self._words):
            return
        for word, row in zip(words, list(self._words), strict=True):
            if word.is_bare and all(c.isspace() or category(c) == "Cf" for c in word.text):
                self._left_out["invisible marks between words"] += 1
                self._words.remove(row)
                self._body.remove(row)

    def add_text(self) -> None:
        self._comments.append(f"# text = {rows.spelled(self._words, self._others)}")

    def is_universal_tree(self) -> bool:
        """Whether each word has a universal tag, a head and a relation."""
        return all(BLANK not in (word[UPOS], word[HEAD], word[DEPREL]) for word in self._words)

    def complete(self) -> None:
        """Add what else UD asks of a sentence: an id, its text, and composed characters."""
        for row in (*self._words, *self._others):
            spelling = [_tidy(row[FORM]), _tidy(row[LEMMA])]
            if spelling != row[FORM : LEMMA + 1]:
                self._left_out["spellings that are not in NFC or have spare spaces"] += 1
                row[FORM : LEMMA + 1] = spelling
        for left, right in pairwise(self._words):
            if left[MISC] != BLANK and not is_normalized("NFC", left[FORM] + right[FORM]):
                rows.glue(left, False)  # in the text, an accent would join the word before it
        self._comments = self._comments or [f"# sent_id = {_ID_TO_COME}"]
        self.add_text()

    def name(self) -> str:
        for line in self._comments:
            if found := _SENT_ID.match(line):
                return f"sent_id {found[1].strip()}: "
        return f"the sentence '{shortened(' '.join(word[FORM] for word in self._words), 40)}': "

    def reconcile(self, is_from_conllu: bool) -> list[str]:
        """Make the rest agree with the words. Returns what is still wrong."""
        if not self._words:
            if trees.WORDLESS not in self._flaws_as_read:
                self.handed_on, self._comments = boundaries.to_hand_on(self._comments), []
            return []
        if not is_from_conllu and self._is_numbered_list():
            return []
        problems = []
        text = rows.stated_text(self._comments)
        flaws = trees.flaws(self._words, self._others)
        is_renumbered = self._has_wrong_numbers(flaws)
        if not is_renumbered:
            self._join_tokens()
        is_respelled = self._is_respelled(text)
        # The last words may be gone, though the numbers do not show it.
        is_renumbered |= is_respelled and rows.is_glued(self._token_of(self._words[-1]))
        if is_renumbered:
            problems += self._renumber(text)
            flaws, is_respelled = trees.flaws(self._words, self._others), self._is_respelled(text)
        if trees.INNER_SPACE in flaws and trees.INNER_SPACE not in self._flaws_as_read:
            self._move_spacing_to_tokens()
            del flaws[trees.INNER_SPACE]
            is_respelled = self._is_respelled(text)
        if is_respelled:
            self._comments = rows.with_text(self._comments, rows.spelled(self._words, self._others))
        problems += trees.broken_links(self._words)
        # Only the reader of CoNLL-U tells which flaws a sentence came with.
        if not (is_from_conllu or is_renumbered):
            return problems
        new = [kind for kind in flaws if kind not in self._flaws_as_read]
        mentions = [flaws[kind] for kind in new if kind.startswith(trees.MENTION)]
        if mentions:
            self._left_out["brackets of mentions in Entity="] += len(mentions)
        return problems + mentions if problems else [flaws[kind] for kind in new]

    def _move_spacing_to_tokens(self) -> None:
        """Say on a multiword token what its last word says. No space follows the other words."""
        for token in self._others:
            for word in rows.words_of(token, self._words):
                spacing = rows.take_spacing(word)
                if spacing and word[ID] == str(rows.span(token)[-1]):
                    rows.take_spacing(token)
                    token[MISC] = rows.listed(rows.items(token[MISC]) + spacing)

    def _is_numbered_list(self) -> bool:
        """Whether there are only words in order, and nothing that refers to them by number."""
        is_unlinked = all(word[HEAD] == word[DEPS] == BLANK for word in self._words)
        return is_unlinked and not self._others and not self._has_wrong_numbers(())

    def _is_respelled(self, text: str | None) -> bool:
        if text is None:
            return False
        as_read = text if self._spelled_as_read is None else self._spelled_as_read
        return not rows.is_same_text(as_read, rows.spelled(self._words, self._others))

    def _has_wrong_numbers(self, flaws: Container[str]) -> bool:
        if self._dropped_nodes or [word[ID] for word in self._words] != rows.ids(len(self._words)):
            return True
        # The numbers are in order, but the last words may be gone.
        return trees.STRAY in flaws and trees.STRAY not in self._flaws_as_read

    def _join_tokens(self) -> None:
        for token in self._others:
            if str(rows.span(token).start) in self._joined:
                token[FORM] = rows.joined_forms(token, self._words)

    def _token_of(self, word: Row) -> Row:
        """The multiword token that a word is in, or else the word's own row."""
        number = rows.number(word[ID])
        return next((row for row in self._others if number in rows.span(row)), word)

    def _renumber(self, text: str | None) -> list[str]:
        new = [word for word in self._words if word[ID] == BLANK]
        is_tagged = all(word[UPOS] != BLANK for word in self._words if word[ID] != BLANK)
        others = [*self._others, *self._dropped_nodes]
        renumbering = Renumbering(self._words, others, self._left_out)
        renumbering.apply(self._joined, text)
        self._others = renumbering.others
        self._comments += [line for line in self._body if isinstance(line, str) and line]
        self._body = [*sorted([*self._words, *self._others], key=_position)]
        untagged = [word for word in new if is_tagged and word[UPOS] == BLANK != word[HEAD]]
        return renumbering.problems + [f"{trees.named(word)} has no UPOS" for word in untagged]

    def lines(self, is_first: bool) -> list[str]:
        columns = self._columns
        body = [row if isinstance(row, str) else columns.line(row) for row in self._body]
        lines = self._comments + self._added_comments + body if body else self._comments
        if columns.is_standard:
            return lines
        for at, name in enumerate(rows.STANDARD):
            if at != ID and name not in columns.names:
                lost = sum(word[at] != BLANK for word in self._words)
                self._left_out[f"{name}, which global.columns lacks"] += lost
        if is_first and lines and not any(map(rows.DECLARATION.match, self._comments)):
            lines.insert(0, f"# global.columns = {' '.join(columns.names)}")
        return lines


def _number_heads(sentence: Sentence) -> None:
    """Replace each head that is named by an id, such as w2, with its number."""
    for word, head in zip(sentence.words, sentence.heads, strict=True):
        if head is not None:
            word.attributes["dephead"] = str(head)


def _tidy(value: str) -> str:
    """Spell a form or lemma in NFC, with no space at its ends, and no two in a row."""
    return nfc(value if value.isalnum() else _SPACES.sub(" ", value.strip())) or BLANK


def _position(row: Row) -> tuple[int, int]:
    """A multiword token comes before its first word, and an empty node after its word."""
    if numbers := rows.span(row):
        return numbers.start, -1
    word, _, node = row[ID].partition(".")
    return int(word), int(node or 0)


def _comments(attributes: dict[str, str]) -> list[str]:
    if comments := attributes.pop("comments", ""):
        return [line if line.startswith("#") else f"# {line}" for line in comments.split("\n")]
    name = attributes.pop("xml:id", "") or attributes.pop("id", "")
    return [f"# sent_id = {_BREAK.sub(' ', name)}"] if name else []


def _row(word: Word, old_id: str, chunk: str | None, columns: Columns) -> Row:
    take = word.attributes.pop
    upos, xpos = take_tags(word)
    row = [
        old_id or BLANK,
        word.form or BLANK,
        word.take_lemma() or BLANK,
        upos or BLANK,
        xpos or BLANK,
        take("feats", "") or BLANK,
        take("dephead", "") or BLANK,
        take("deprel", "") or BLANK,
        take("deps", "") or BLANK,
        _misc(word, chunk) or BLANK,
    ]
    for name in columns.other_attributes:
        row.append(take(name, "") or BLANK)
    return row


def take_tags(word: Word) -> tuple[str, str]:
    """Take a word's UPOS and XPOS from its attributes."""
    attributes = word.attributes
    upos, xpos = attributes.pop("upos", ""), attributes.pop("xpos", "")
    default, pos = attributes.pop(rows.POS_DEFAULT, None), attributes.get("pos")
    is_copy_of_upos = pos == upos and (default is not None or upos in rows.UNIVERSAL_TAGS)
    if pos is not None and (pos == default or is_copy_of_upos):
        del attributes["pos"]
        return upos, xpos
    if xpos and xpos != upos and xpos not in rows.UNIVERSAL_TAGS:
        if pos == xpos:
            del attributes["pos"]
        return upos, xpos
    return upos, word.take_tag() or xpos


def _misc(word: Word, chunk: str | None) -> str:
    misc = word.attributes.pop("misc", "")
    if chunk is None:
        return misc
    if misc:
        misc = "|".join(rows.without_chunk(misc))
    if chunk == "O":
        return misc
    item = "Chunk=" + chunk.replace("|", BLANK)
    return f"{misc}|{item}" if misc else item
