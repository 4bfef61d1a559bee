"""Words and phrases as boxes of text in an SVG. Trees and arcs are both drawn with them."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import shortened
from cascade.document.nodes import Element
from cascade.document.words.model import Word, attributes_of, label_of
from cascade.document.words.readings import described, shared
from cascade.formats.penn.brackets import with_function

_SVG = "http://www.w3.org/2000/svg"
MARGIN, _PADDING, GUTTER, _INLINE_HEIGHT = 12, 4, 4, 18
_MOST_DETAILS, _LONGEST_DETAIL = 3, 18
_MOST_READINGS, _LONGEST_READING = 6, 32
#: Sizes and colours of text. The colours can be read on white and on black.
_STYLES = {
    "label": (13, "#3b78d8"),
    "relation": (11, "#3b78d8"),
    "fault": (11, "#e0483e"),
    "tag": (11, "#1f8a70"),
    "form": (15, "currentColor"),
    "value": (11, "currentColor"),
    "folded": (13, "currentColor"),
    "detail": (10, "#767d88"),
}


class Line(NamedTuple):
    kind: str
    text: str

    @property
    def height(self) -> int:
        return _STYLES[self.kind][0] + 4

    @property
    def width(self) -> float:
        """Estimate its width, since the font is the viewer's."""
        return _STYLES[self.kind][0] * sum(map(_ems, self.text))


def _ems(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in "WF" or character in "MWЖШЩЮ@%":
        return 1
    if character in "mwжшщюыфм":
        return 0.85
    return 0.35 if character in "fijlrt.,:;'- " else 0.75 if character.isupper() else 0.6


@dataclass
class Box:
    """A word or a phrase. It keeps the strip from `left`, `room` wide, to itself."""

    element: Element | None
    lines: list[Line]
    word: int | None = None
    children: "list[Box]" = field(default_factory=list)
    level: int = 0
    room: float = 0
    left: float = MARGIN
    x: float = 0
    y: float = 0
    #: The words of a folded phrase, from the first up to the last.
    folded: tuple[int, int] | None = None
    #: Whether its lines stand side by side.
    is_inline: bool = False

    @property
    def width(self) -> float:
        if self.is_inline:
            return sum(line.width + _PADDING for line in self.lines) + _PADDING
        return max(line.width for line in self.lines) + 2 * _PADDING

    @property
    def height(self) -> int:
        return _INLINE_HEIGHT if self.is_inline else sum(line.height for line in self.lines) + 2

    def places(self, is_mirrored: bool) -> Iterator[tuple[Line, float, float]]:
        """Give each line with the middle of its baseline."""
        x, y = self.x - self.width / 2, self.y - 3
        for line in self.lines[::-1] if self.is_inline and is_mirrored else self.lines:
            if self.is_inline:
                x += _PADDING + line.width
                yield line, x - line.width / 2, self.y + _INLINE_HEIGHT - 4
            else:
                y += line.height
                yield line, self.x, y


def is_right_to_left(words: Iterable[str]) -> bool:
    kinds = Counter(unicodedata.bidirectional(character) for word in words for character in word)
    return kinds["R"] + kinds["AL"] > kinds["L"]


def _details(attributes: dict[str, str], are_named: bool) -> list[Line]:
    texts = []
    for full_name, value in attributes.items():
        name = full_name.rpartition("}")[2]
        needs_name = are_named or not any(map(str.isalpha, value))
        texts.append(name if value == "yes" else f"{name}={value}" if needs_name else value)
    if len(texts) > _MOST_DETAILS:
        texts[_MOST_DETAILS - 1 :] = [f"+{len(texts) - _MOST_DETAILS + 1}"]
    return [Line("detail", shortened(text, _LONGEST_DETAIL)) for text in texts]


def word_lines(token: Word, are_tagged: bool, hidden: Collection[str] = ()) -> list[Line]:
    word = Word(token.form, {} if token.element is None else attributes_of(token.element))
    readings = described(word.attributes)
    tag = [Line("tag", shortened(word.take_tag(), _LONGEST_DETAIL))] * are_tagged
    word.attributes = {
        name: value
        for name, value in word.attributes.items()
        if value != word.text and name not in hidden
    }
    details = _details(shared(word.attributes) if readings else word.attributes, are_named=False)
    if len(readings) > _MOST_READINGS:
        readings[_MOST_READINGS - 1 :] = [f"+{len(readings) - _MOST_READINGS + 1} readings"]
    details += [Line("detail", shortened(each, _LONGEST_READING)) for each in readings]
    return [*tag, Line("form", word.form), *details]


def phrase_lines(element: Element) -> list[Line]:
    attributes = attributes_of(element)
    label = with_function(label_of(element), attributes.pop("function", ""))
    return [Line("label", label), *_details(attributes, are_named=True)]


def add(parent: Element, tag: str, attributes: dict[str, str | float]) -> Element:
    written = {
        name: value if isinstance(value, str) else str(round(value, 1))
        for name, value in attributes.items()
    }
    return etree.SubElement(parent, f"{{{_SVG}}}{tag}", written)


def paint(svg: Element, box: Box, numbers: dict[Element, int], is_mirrored: bool) -> None:
    marks: dict[str, str | float] = {"class": "phrase" if box.word is None else "word"}
    if box.word is not None:
        marks["data-word"] = box.word
    if box.folded:
        marks |= {"class": "phrase folded", "data-start": box.folded[0], "data-end": box.folded[1]}
    if box.folded or box.word is not None:
        marks |= {"data-left": box.left, "data-right": box.left + box.room}
    group = add(svg, "g", marks)
    if box.element is not None:
        group.set("data-node", str(numbers[box.element]))
        values = (f"{name}={value}" for name, value in attributes_of(box.element).items())
        add(group, "title", {}).text = "\n".join([label_of(box.element), *values])
    frame = {"x": box.x - box.width / 2, "y": box.y, "width": box.width, "height": box.height}
    add(group, "rect", {**frame, "rx": 4, "fill": "none"})
    for line, x, y in box.places(is_mirrored):
        write(group, line, x, y, is_mirrored)


def write(group: Element, line: Line, x: float, y: float, is_mirrored: bool = False) -> None:
    """Add a line of text. Without letters it runs as its sentence does, which turns brackets."""
    size, colour = _STYLES[line.kind]
    text = add(group, "text", {"class": line.kind, "x": x, "y": y, "font-size": size})
    text.set("fill", colour)
    has_letters = any(map(str.isalpha, line.text))
    runs_leftwards = is_right_to_left([line.text]) if has_letters else is_mirrored
    text.set("direction", "rtl" if runs_leftwards else "ltr")
    text.set("unicode-bidi", "embed")
    if line.kind == "label":
        text.set("font-weight", "600")
    text.text = line.text


def canvas(width: int, height: int) -> Element:
    svg = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
    resize(svg, width, height)
    svg.attrib.update({"font-family": "system-ui, sans-serif", "text-anchor": "middle"})
    return svg


def resize(svg: Element, width: int, height: int) -> None:
    size = {"width": str(width), "height": str(height), "viewBox": f"0 0 {width} {height}"}
    svg.attrib.update(size)
