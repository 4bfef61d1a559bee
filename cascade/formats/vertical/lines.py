"""One line of a vertical. It looks like XML, but files differ in what they escape."""

import re
from collections.abc import Mapping, Sequence

from cascade.base.errors import counted, shortened
from cascade.document.names import is_name
from cascade.document.words.model import Close, Open, Word
from cascade.formats.base import ReadOptions
from cascade.formats.building import attributes

#: The name of the column that holds the word itself.
FORM = "word"
GLUE = "<g/>"
#: Attributes that record how the file was spelled, so that it can be written back as it was.
COLUMNS, NAME, ENTITIES = "vrt-columns", "vrt-name", "vrt-entities"
#: The line itself, where it would otherwise be written in another way.
SPELLING = "vrt-spelling"

_CHARACTERS = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_REFERENCE = re.compile(r"&(?:(amp|lt|gt|quot|apos)|#(\d{1,7})|#x([\da-fA-F]{1,6}));")
_ATTRIBUTE = re.compile(r"""\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+?)(?=\s|/?>|$))""")
_TAG = re.compile(rf"<(?P<name>[^\s/>]+)(?P<all>(?>{_ATTRIBUTE.pattern})*)\s*(?P<empty>/?)>")
_PLAIN_TAG = re.compile(r'<[^\s/>]+(?: [^\s=]+="[^"&]*")*/?>')
_MARKUP = re.compile(r"<(?:/?[^\W\d]|[!?])[^\t]*>|<[^\W\d]\S* .*>")
_COMMENT = re.compile(r"<!--(?:-?[^-])*-->")
_BREAKS = str.maketrans({"\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})
_NEEDS_CARE = re.compile(r"[&\t\n\r]")


def is_markup(line: str) -> bool:
    return line[:1] == "<" and bool(_MARKUP.fullmatch(line))


def parse(
    number: int, line: str, columns: Sequence[str], options: ReadOptions
) -> Word | Open | Close | str:
    """What a line holds. An empty element or a comment comes as its XML."""
    if is_markup(tag := line.strip()):
        return _markup(number, tag, options)
    row = line.rstrip(" ").split("\t")
    if len(row) > len(columns) and "".join(row[len(columns) :]).strip():
        found = f"this line has {counted(len(row), 'column')}, not {len(columns)}"
        raise options.error(number, f"{found}; name them all with --columns")
    values = dict(zip(columns, row, strict=False))
    if "&" in line or line[0] == "<":
        values = _decoded(values)
        cells = [values[name] for name in columns if name in values]
        if encoded(cells, values.get(ENTITIES, "")) != (spelling := "\t".join(row[: len(cells)])):
            values[SPELLING] = spelling
    if not (form := values.pop(FORM, "").strip(" ")):
        raise options.error(number, "this line has no word")
    return Word(form, values)


def _markup(number: int, line: str, options: ReadOptions) -> Open | Close | str:
    if line[1] == "/":
        return Close(line[2:-1].strip())
    if line.startswith("<?xml "):
        return ""
    if _COMMENT.fullmatch(line):
        return line
    if tag := _TAG.fullmatch(line):
        pairs = [(name, "".join(value)) for name, *value in _ATTRIBUTE.findall(tag["all"])]
        values = dict(pairs)
        names = [tag["name"], *(name.removeprefix("xml:") for name in values)]
        if all(map(is_name, names)) and len(values) == len(pairs) and "xmlns" not in values:
            values = _decoded(values)
            name = tag["name"]
            if not _PLAIN_TAG.fullmatch(line):
                spelling = line.removesuffix("/>") + ">" if tag["empty"] else line
                if spell_tag(name, values).split() != spelling.split():
                    values[SPELLING] = spelling
            return f"<{name}{attributes(values)}/>" if tag["empty"] else Open(name, values)
    message = f"'{shortened(line)}' is no tag such as <text id=\"1\">; in a word, write < as &lt;"
    raise options.error(number, message)


def _decoded(values: dict[str, str]) -> dict[str, str]:
    used = {found[1] for value in values.values() for found in _REFERENCE.finditer(value)}
    decoded = {name: _REFERENCE.sub(_character, value) for name, value in values.items()}
    if names := " ".join(name for name in _CHARACTERS if name in used):
        decoded[ENTITIES] = names
    return decoded


def _character(found: re.Match[str]) -> str:
    if found[1]:
        return _CHARACTERS[found[1]]
    code = int(found[2]) if found[2] else int(found[3], 16)
    is_allowed = code in (9, 10) or 32 <= code < 0xD800 or 0xE000 <= code < 0xFFFE
    return chr(code) if is_allowed or 0x10000 <= code <= 0x10FFFF else found[0]


def _encoded(value: str, entities: str) -> str:
    """Escape what the source escaped, and what could otherwise be misread."""
    if "amp" in entities:
        value = value.replace("&", "&amp;")
    else:
        value = _REFERENCE.sub(lambda found: "&amp;" + found[0][1:], value)
    for name, character in _CHARACTERS.items():
        if name in entities and name != "amp":
            value = value.replace(character, f"&{name};")
    return value.translate(_BREAKS)


def encoded(values: Sequence[str], entities: str, spelling: str = "") -> str:
    """The line of a word. Values that are still those of the line `spelling` are spelled so."""
    cells = values
    if entities or _NEEDS_CARE.search("".join(values)):
        cells = [_encoded(value, entities) for value in values]
    if spelling:
        cells = list(cells)
        for at, (value, cell) in enumerate(zip(values, spelling.split("\t"), strict=False)):
            if _REFERENCE.sub(_character, cell) == value:
                cells[at] = cell.translate(_BREAKS)
    line = "\t".join(cells)
    if line.startswith("<") and (not spelling.startswith("<") or is_markup(line.strip())):
        return "&lt;" + line[1:]
    return line


def take_line(word: Word, values: Sequence[str]) -> str:
    """The line of a word that has these values, with the escapes that it was read with."""
    take = word.attributes.pop
    return encoded(values, take(ENTITIES, ""), take(SPELLING, ""))


def _spells(line: str, name: str, values: Mapping[str, str]) -> bool:
    """Whether a line is the start tag of just this element."""
    tag = _TAG.fullmatch(line)
    if not tag or tag["empty"] or tag["name"] != name or "\n" in line:
        return False
    own = {key: "".join(value) for key, *value in _ATTRIBUTE.findall(tag["all"])}
    return _decoded(own) | {SPELLING: line} == values


def spell_tag(name: str, values: Mapping[str, str]) -> str:
    if SPELLING in values and _spells(values[SPELLING], name, values):
        return values[SPELLING] + "\n"
    entities = values.get(ENTITIES, "") + " quot"
    pairs = (
        f' {key if key.startswith("xml:") else key.replace(":", "_")}="{_encoded(value, entities)}"'
        for key, value in values.items()
        if key not in (ENTITIES, SPELLING)
    )
    return f"<{name}{''.join(pairs)}>\n"
