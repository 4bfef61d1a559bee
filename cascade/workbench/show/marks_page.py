"""Running text with its marks as one HTML page, without scripts or outside resources.

The style sheet knows each kind of mark only by a number, so none of the user's text is in it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import count

from cascade.base.errors import counted, first_few
from cascade.workbench.show.blocks import Block, End, ShownFile, ShownMark, Start
from cascade.workbench.show.figures import PAGE_HEAD

_HUES = (250, 145, 60, 330, 195, 25, 105, 295)
#: When the hues are used up, they come again with the next of these lines under them.
_LINES = ("solid", "dashed", "dotted", "double")
_STYLED_BLOCKS = ("head", "titlePart", "speaker", "stage", "l")
_LONGEST_UNBROKEN = 36
_STYLE = """
:root { --tint: 93% .055; --ink: 42% .13; --grey: #5f6672 }
@media screen and (prefers-color-scheme: dark) {
  :root { --tint: 33% .06; --ink: 83% .11; --grey: #a3aab5 }
}
html { scroll-padding-top: 6rem }
body { margin: 0; font-family: system-ui, sans-serif }
form { position: sticky; top: 0; z-index: 1; max-height: 30vh; overflow-y: auto;
  background: Canvas; border-bottom: 1px solid #8886 }
fieldset { display: flex; flex-wrap: wrap; gap: .4rem 1.1rem; align-items: baseline;
  min-width: 0; max-width: 54rem; margin: auto; padding: .7rem 1rem; border: 0 }
legend { float: left; padding: 0; font-weight: 600 }
label { cursor: pointer; overflow-wrap: anywhere }
label:has(:focus-visible) { outline: 2px solid; outline-offset: 2px }
main { max-width: 54rem; margin: auto; padding: 0 1rem 3rem }
h1 { margin: 1.5rem 0 1rem; font-size: 1.1rem; overflow-wrap: anywhere }
main div { display: grid; grid-template-columns: 3.5rem minmax(0, 1fr); gap: 1rem;
  align-items: baseline; margin-top: .55rem }
.line { color: var(--grey); font-size: .75rem; text-align: right; user-select: none }
p { margin: 0; font: 1.1rem/1.75 Georgia, serif; overflow-wrap: break-word }
.head p, .titlePart p { margin-top: .8rem; font-size: 1.3rem; font-weight: bold }
.speaker p { font-weight: bold }
.stage p { font-style: italic }
main .l + .l, main .speaker + div { margin-top: 0 }
.l p { padding-inline-start: 3rem; text-indent: -1.5rem }
.apart p { margin-inline-start: 1.5rem; padding-inline-start: .7rem; font-size: .95rem;
  border-inline-start: 2px solid #8886; text-indent: 0 }
.caption, sup { color: var(--grey); font: .75rem system-ui, sans-serif; unicode-bidi: isolate }
mark { color: inherit; background: oklch(var(--tint) var(--hue)); border-radius: 3px;
  border-bottom: 3px var(--line) oklch(var(--ink) var(--hue)); print-color-adjust: exact }
mark mark { box-shadow: 0 0 0 1px oklch(var(--ink) var(--hue) / 45%) }
mark:has(mark) { padding-block: 3px }
small { color: oklch(var(--ink) var(--hue)); font: .72rem/1.2 system-ui, sans-serif;
  white-space: nowrap; user-select: none }
small.long { white-space: normal }
small > bdi { padding: 0 .3em }
form:has(#attributes:not(:checked)) ~ main small span { display: none }
@media print {
  :root { color-scheme: light }
  form { position: static; max-height: none }
  .head, .speaker, h1 { break-after: avoid }
}
"""


def as_page(texts: Iterable[ShownFile]) -> Iterator[str]:
    """Write the page. The legend comes first, so all files are read before any of it."""
    numbers, counts = defaultdict[str, int](count().__next__), Counter[str]()
    files, body = [], []
    for file, blocks, counts_in_file in texts:
        counts += counts_in_file
        files.append(file)
        body.append(f"<h1><bdi>{escape(file)}</bdi></h1>\n")
        body += (_block(block, numbers) for block in blocks)
    yield PAGE_HEAD.format(escape(first_few(files)))
    yield f"<style>{_STYLE}{''.join(map(_kind_style, numbers.values()))}</style>\n<body>\n"
    yield from _legend(counts, numbers)
    yield '<main lang="">\n'
    yield from body
    yield "</main>\n</body>\n</html>\n"


def _kind_style(number: int) -> str:
    turn, hue = divmod(number, len(_HUES))
    when_off = f"form:has(#k{number}:not(:checked)) ~ main .k{number}"
    return (
        f".k{number} {{ --hue: {_HUES[hue]}; --line: {_LINES[turn % len(_LINES)]} }}\n"
        f"{when_off} {{ background: none; border: 0; box-shadow: none }}\n"
        f"{when_off} > small {{ display: none }}\n"
    )


def _legend(counts: Counter[str], numbers: Mapping[str, int]) -> Iterator[str]:
    yield f"<form><fieldset><legend>{counted(counts.total(), 'mark')}</legend>\n"
    for kind, total in counts.most_common():
        yield (
            f'<label><input type="checkbox" id="k{numbers[kind]}" checked> '
            f'<mark class="k{numbers[kind]}"><bdi>{escape(kind)}</bdi></mark> {total:,}</label>\n'
        )
    if counts:
        yield '<label><input type="checkbox" id="attributes" checked> show attributes</label>\n'
    yield "</fieldset></form>\n"


def _block(block: Block, numbers: Mapping[str, int]) -> str:
    classes = [block.name] * (block.name in _STYLED_BLOCKS) + ["apart"] * block.is_apart
    parts = [
        f'<div class="{" ".join(classes)}">' if classes else "<div>",
        f'<span class="line">{block.line}</span>',
        '<p dir="rtl">' if block.is_right_to_left else "<p>",
    ]
    if block.caption:
        parts.append(f'<span class="caption" dir="ltr">{escape(block.caption)}</span> ')
    for piece, direction in block.with_directions():
        if isinstance(piece, str):
            parts.append(escape(piece, quote=False))
        elif isinstance(piece, Start):
            parts.append(f'<mark class="k{numbers[piece.mark.kind]}" ')
            parts.append(f'title="{escape(piece.mark.kind)}, line {piece.mark.line}">')
        elif isinstance(piece, End):
            if parts[-1].endswith("</mark>"):  # a long row of labels may be broken
                parts.append("<wbr>")
            parts.append(f"{_label(piece.mark, direction)}</mark>")
        else:
            parts.append(f"<sup>({piece.number})</sup>")
    return "".join(parts) + "</p></div>\n"


def _label(mark: ShownMark, direction: str) -> str:
    """Write a mark's kind and attributes. Unless they are long, they stay on its last line."""
    values = "".join(
        f" {escape(name)}=<bdi>{escape(value)}</bdi>" for name, value in mark.attributes.items()
    )
    length = sum(map(len, (mark.title, *mark.attributes, *mark.attributes.values())))
    start = '<small class="long">' if length > _LONGEST_UNBROKEN else "<small>"
    label = f'<bdi dir="ltr"><b>{escape(mark.title)}</b><span>{values}</span></bdi>'
    return f"{start}{label}{direction}</small>"
