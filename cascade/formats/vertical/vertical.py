"""The verticals of the Corpus Workbench: a word with its columns, or a tag, on each line."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from cascade.base.errors import log
from cascade.document.words.model import Close, Comment, Open, Word, bare_words
from cascade.formats.base import (
    BLANK,
    Format,
    LeftOut,
    Lines,
    Opening,
    Part,
    Reading,
    Writing,
    Xml,
    mostly,
)
from cascade.formats.building import Builder, attributes, word
from cascade.formats.events import SENTENCES, events, leave_attributes
from cascade.formats.vertical import vertical_header
from cascade.formats.vertical.lines import (
    COLUMNS,
    ENTITIES,
    FORM,
    GLUE,
    NAME,
    encoded,
    is_markup,
    parse,
    spell_tag,
)
from cascade.formats.vertical.sentence_ends import (
    Ends,
    cells,
    has_sentence_tags,
    is_stop,
    is_word,
    openings,
    with_sentence_tags,
)

_USUAL = (FORM, "pos", "lemma")
_ROW = re.compile(r"[^\s<][^\t]*\t+\S")


def _resembles(lines: Sequence[str]) -> bool:
    rows = [line for line in lines if not is_markup(line.strip())]
    return len(rows) < len(lines) and mostly(map(_ROW.match, rows))


def _columns(reading: Reading) -> Sequence[str]:
    if reading.columns:
        return reading.columns
    if header := vertical_header.find(reading.head):
        return vertical_header.checked(header, reading)
    rows = filter(is_word, reading.head)
    width = max((row.count("\t") + 1 for row in rows), default=len(_USUAL))
    return [*_USUAL, *(f"col{number}" for number in range(4, width + 1))][:width]


def _root(reading: Reading) -> dict[str, str]:
    columns = _columns(reading)
    are_named = reading.columns or vertical_header.find(reading.head)
    if not are_named and len(columns) > len(_USUAL):
        message = "%s: the %d columns are read as word, pos, lemma, col4…; --columns names them"
        log.warning(message, reading.file, len(columns))
    return {COLUMNS: " ".join(columns)}


def _read(lines: Lines, reading: Reading) -> Iterator[Part]:
    lines = with_sentence_tags(_with_declaration(lines, reading), _ends(reading.head))
    return parts(lines, _columns(reading), reading)


def _openings(lines: Lines, reading: Reading) -> Iterator[Opening]:
    return openings(_with_declaration(lines, reading), _ends(reading.head), reading)


def _with_declaration(lines: Lines, reading: Reading) -> Lines:
    """A header that looks like a word becomes a comment."""
    header = vertical_header.find(reading.head)
    if header and is_word(reading.head[header.line - 1]):
        comment = vertical_header.declaration(_columns(reading))
        return ((number, comment if number == header.line else line) for number, line in lines)
    return lines


def _ends(head: Sequence[str]) -> Ends:
    if has_sentence_tags(head):
        return Ends.TAGS
    if any(is_word(line) and not following.strip() for line, following in pairwise(head)):
        return Ends.BLANK_LINES
    return Ends.STOPS_TOO if any(map(_is_treetagger_stop, head)) else Ends.TAGS


def _is_treetagger_stop(line: str) -> bool:
    """The tag "." proves nothing: it may as well be a lemma."""
    return is_stop(line) and cells(line)[1] != "."


def _nodes(
    lines: Lines, columns: Sequence[str], reading: Reading
) -> Iterator[tuple[int, str | Open | Close]]:
    """Start tags, end tags and whole nodes. Glue becomes an attribute of the word beside it."""
    parsed = ((n, parse(n, line, columns, reading)) for n, line in lines if line.strip())
    is_taken = False
    for (number, node), (_, following) in pairwise(chain(parsed, [(0, "")])):
        if is_taken:
            is_taken = False
        elif isinstance(node, Word):
            if is_taken := following == GLUE:
                node.attributes["join"] = "both" if "join" in node.attributes else "right"
            yield number, word(node.text, attributes(node.attributes))
        elif node == GLUE and isinstance(following, Word):
            following.attributes["join"] = "left"
        elif node:
            yield number, node


def parts(lines: Lines, columns: Sequence[str], reading: Reading) -> Iterator[Part]:
    opened: list[tuple[int, str]] = list(reading.context or ())
    sentence, outside = None, 0
    for number, node in _nodes(lines, columns, reading):
        if isinstance(node, Close):
            _check_end(node.name, number, opened, reading)
            opened.pop()
            if not sentence:
                yield Part(number, f"</{node.name}>")
            elif len(opened) == outside:
                yield sentence.part()
                sentence = None
            elif not reading.flat:
                sentence.close(f"</{node.name}>")
        elif isinstance(node, Open):
            if not sentence and node.name in SENTENCES:
                own = node.attributes | ({} if node.name == "s" else {NAME: node.name})
                sentence, outside = Builder(number, f"<s{attributes(own)}>"), len(opened)
            elif not sentence:
                yield Part(number, f"<{node.name}{attributes(node.attributes)}>")
            elif not reading.flat:
                sentence.open(number, f"<{node.name}{attributes(node.attributes)}>")
            opened.append((number, node.name))
        elif sentence:
            sentence.add(number, node)
        else:
            yield Part(number, node)
    if opened and not reading.is_cut:
        raise reading.error(opened[-1][0], f"this <{opened[-1][1]}> is never closed")


def _check_end(name: str, number: int, opened: list[tuple[int, str]], reading: Reading) -> None:
    if not opened:
        raise reading.error(number, f"</{name}> closes nothing")
    line, due = opened[-1]
    if name != due:
        raise reading.error(number, f"</{name}> comes while the <{due}> of line {line} is open")


def _write(xml: Xml, writing: Writing) -> Iterator[str]:
    columns, padding = writing.columns or _USUAL, BLANK
    #: The end tags that are due, and a start tag that may yet prove to be an empty element.
    end_tags: list[str] = []
    held = ""
    for event in events(xml, writing):
        if isinstance(event, Close):
            end_tag = end_tags.pop()
            yield held[:-2] + "/>\n" if held else end_tag
            held = ""
            continue
        if held:
            yield held
            held = ""
        if isinstance(event, Word):
            yield _row(event, columns, padding, writing.left_out)
        elif isinstance(event, str):
            if event != " ":
                yield from (_row(w, columns, padding, writing.left_out) for w in bare_words(event))
        elif isinstance(event, Comment):
            yield _comment(event, columns) + "\n"
        elif not end_tags and event.name == "corpus" and set(event.attributes) <= {COLUMNS}:
            if not writing.columns and FORM in (own := event.attributes.get(COLUMNS, "").split()):
                columns, padding = own, ""
            end_tags.append("")
        else:
            name = event.attributes.pop(NAME, event.name)
            held = spell_tag(name, event.attributes)
            end_tags.append(f"</{name}>\n")


def _comment(comment: Comment, columns: Sequence[str]) -> str:
    """A header must name the columns that are written."""
    line = "<!--" + comment.text.replace("\n", " ") + "-->"
    if vertical_header.declared(line) not in ([], list(columns)):
        return vertical_header.declaration(columns)
    return line


def _row(each: Word, columns: Sequence[str], padding: str, left_out: LeftOut) -> str:
    take = each.attributes.pop
    values = [each.form if name == FORM else take(name, None) for name in columns]
    for name, find in (("pos", each.take_tag), ("lemma", each.take_lemma)):
        if name in columns and values[at := columns.index(name)] is None:
            values[at] = find() or None
    while not padding and values[-1] is None:
        values.pop()
    line = encoded([BLANK if value is None else value for value in values], take(ENTITIES, ""))
    join = take("join") if each.attributes.get("join") in ("left", "right", "both") else ""
    leave_attributes(left_out, each.attributes)
    before, after = (f"{GLUE}\n" * (join in (side, "both")) for side in ("left", "right"))
    return f"{before}{line}\n{after}"


FORMAT = Format(
    "vertical",
    _resembles,
    _read,
    _write,
    block="s",
    openings=_openings,
    has_structure=True,
    writes_sentences=False,
    root=_root,
)
