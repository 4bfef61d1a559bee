"""The verticals of the Corpus Workbench: a word with its columns, or a tag, on each line."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from cascade.base.errors import log
from cascade.document.words.model import Close, Comment, Open, Word, bare_words
from cascade.formats.base import (
    BLANK,
    CutPoint,
    Format,
    LeftOut,
    Lines,
    ReadOptions,
    WriteOptions,
    Xml,
    XmlChunk,
)
from cascade.formats.building import SentenceBuilder, attributes, word
from cascade.formats.events import SENTENCES, events, leave_attributes
from cascade.formats.splitting import mostly
from cascade.formats.vertical import vertical_header
from cascade.formats.vertical.lines import (
    COLUMNS,
    FORM,
    GLUE,
    NAME,
    is_markup,
    parse,
    spell_tag,
    take_line,
)
from cascade.formats.vertical.sentence_ends import (
    Ends,
    cells,
    cut_points,
    has_sentence_tags,
    is_stop,
    is_word,
    with_sentence_tags,
)

_USUAL = (FORM, "pos", "lemma")
_ROW = re.compile(r"[^\s<][^\t]*\t+\S")


def _resembles(lines: Sequence[str]) -> bool:
    rows = [line for line in lines if not is_markup(line.strip())]
    return len(rows) < len(lines) and mostly(map(_ROW.match, rows))


def _columns(options: ReadOptions) -> Sequence[str]:
    if options.columns:
        return options.columns
    if header := vertical_header.find(options.head):
        return vertical_header.checked(header, options)
    rows = filter(is_word, options.head)
    width = max((row.count("\t") + 1 for row in rows), default=len(_USUAL))
    return [*_USUAL, *(f"col{number}" for number in range(4, width + 1))][:width]


def _root(options: ReadOptions) -> dict[str, str]:
    columns = _columns(options)
    are_named = options.columns or vertical_header.find(options.head)
    if not are_named and len(columns) > len(_USUAL):
        message = "%s: the %d columns are read as word, pos, lemma, col4…; --columns names them"
        log.warning(message, options.file, len(columns))
    return {COLUMNS: " ".join(columns)}


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    lines = with_sentence_tags(_with_declaration(lines, options), _ends(options.head))
    return parts(lines, _columns(options), options)


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    return cut_points(_with_declaration(lines, options), _ends(options.head), options)


def _with_declaration(lines: Lines, options: ReadOptions) -> Lines:
    """A header that looks like a word becomes a comment."""
    header = vertical_header.find(options.head)
    if header and is_word(options.head[header.line - 1]):
        comment = vertical_header.declaration(_columns(options))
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
    lines: Lines, columns: Sequence[str], options: ReadOptions
) -> Iterator[tuple[int, str | Open | Close]]:
    """Start tags, end tags and whole nodes. Glue becomes an attribute of the word beside it."""
    parsed = ((n, parse(n, line, columns, options)) for n, line in lines if line.strip())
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


def parts(lines: Lines, columns: Sequence[str], options: ReadOptions) -> Iterator[XmlChunk]:
    opened: list[tuple[int, str]] = list(options.context or ())
    sentence, outside = None, 0
    for number, node in _nodes(lines, columns, options):
        if isinstance(node, Close):
            _check_end(node.name, number, opened, options)
            opened.pop()
            if not sentence:
                yield XmlChunk(number, f"</{node.name}>")
            elif len(opened) == outside:
                yield sentence.chunk()
                sentence = None
            elif not options.flat:
                sentence.close(f"</{node.name}>")
        elif isinstance(node, Open):
            if not sentence and node.name in SENTENCES:
                own = node.attributes | ({} if node.name == "s" else {NAME: node.name})
                sentence, outside = SentenceBuilder(number, f"<s{attributes(own)}>"), len(opened)
            elif not sentence:
                yield XmlChunk(number, f"<{node.name}{attributes(node.attributes)}>")
            elif not options.flat:
                sentence.open(number, f"<{node.name}{attributes(node.attributes)}>")
            opened.append((number, node.name))
        elif sentence:
            sentence.add(number, node)
        else:
            yield XmlChunk(number, node)
    if opened and not options.is_cut:
        raise options.error(opened[-1][0], f"this <{opened[-1][1]}> is never closed")


def _check_end(name: str, number: int, opened: list[tuple[int, str]], options: ReadOptions) -> None:
    if not opened:
        raise options.error(number, f"</{name}> closes nothing")
    line, due = opened[-1]
    if name != due:
        raise options.error(number, f"</{name}> comes while the <{due}> of line {line} is open")


def _write(xml: Xml, options: WriteOptions) -> Iterator[str]:
    columns, padding = options.columns or _USUAL, BLANK
    #: The columns that the corpus was read with.
    own: list[str] = []
    #: The end tags that are due, and a start tag that may yet prove to be an empty element.
    end_tags: list[str] = []
    held = ""
    for event in events(xml, options):
        if isinstance(event, Close):
            end_tag = end_tags.pop()
            yield held[:-2] + "/>\n" if held else end_tag
            held = ""
            continue
        if held:
            yield held
            held = ""
        if isinstance(event, Word):
            yield _row(event, columns, padding, options.left_out)
        elif isinstance(event, str):
            if not event.isspace():
                yield from (_row(w, columns, padding, options.left_out) for w in bare_words(event))
        elif isinstance(event, Comment):
            line = "<!--" + event.text.replace("\n", " ") + "-->"
            if own and not padding and vertical_header.declared(line) == own:
                columns = own  # the file has named them, so none is added
            yield _comment(line, columns) + "\n"
        elif not end_tags and event.name == "corpus" and set(event.attributes) <= {COLUMNS}:
            if not options.columns and FORM in (own := event.attributes.get(COLUMNS, "").split()):
                # Bare forms may have gained tags. Empty columns at the end are not written.
                columns, padding = _USUAL if tuple(own) == _USUAL[: len(own)] else own, ""
            end_tags.append("")
        else:
            as_read = event.attributes.pop(NAME, event.name)
            name = as_read if event.name == "s" else event.name  # or else a step has renamed it
            held = spell_tag(name, event.attributes)
            end_tags.append(f"</{name}>\n")


def _comment(line: str, columns: Sequence[str]) -> str:
    """Make a comment that is a header name the columns that are written."""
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
    line = take_line(each, [BLANK if value is None else value for value in values])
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
    cut_points=_cut_points,
    has_structure=True,
    writes_sentences=False,
    root=_root,
)
