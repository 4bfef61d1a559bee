"""Running text for the terminal, with each mark spelt as `[Ann]{persName ref="#a"}`.

Corpus text is never given to rich as markup.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import cycle

from rich.console import Console
from rich.text import Text

from cascade.base.errors import counted
from cascade.workbench.show.blocks import Block, End, ShownFile, ShownMark, Start

#: These can be read on a light ground and on a dark one.
_COLOURS = ("blue", "green", "magenta", "red", "cyan", "dark_orange3")
_STYLES = [f"{how} {colour}" for how in ("bold", "underline", "italic") for colour in _COLOURS]
_BLOCK_STYLES = {"head": "bold", "speaker": "bold", "stage": "italic"}
#: Unicode's isolates: what stands between one and the end cannot reorder the text around it.
_LEFT_TO_RIGHT, _RIGHT_TO_LEFT, _END = "\u2066", "\u2067", "\u2069"
_NARROWEST = 20


def as_text(texts: Iterable[ShownFile], for_terminal: bool) -> Iterator[str]:
    """Write each block after its line in the source, and last the counts of the marks.

    Only a terminal gets colours and wrapped lines.
    """
    console = Console() if for_terminal else None
    styles, counts = defaultdict[str, str](cycle(_STYLES).__next__), Counter[str]()
    for file, blocks, counts_in_file in texts:
        counts += counts_in_file
        yield _printed(Text(file, "bold"), console)
        digits = len(str(max((block.line for block in blocks), default=0)))
        for block in blocks:
            margin = f"{block.line:>{digits}}  {'    ' * block.is_apart}"
            lines = [text := _block(block, styles)]
            # An isolate ends with its line, so such text is left to the terminal to wrap.
            if console and _END not in text.plain:
                lines = list(text.wrap(console, max(_NARROWEST, console.width - len(margin))))
            for line in lines:
                yield _printed(Text.assemble((margin, "dim"), line), console)
                margin = " " * len(margin)
        yield "\n"
    yield _printed(Text(counted(counts.total(), "mark"), "bold"), console)
    digits = len(f"{max(counts.values(), default=0):,}")
    for kind, count in counts.most_common():
        yield _printed(Text.assemble(f"  {count:>{digits},}  ", (kind, styles[kind])), console)


def _printed(text: Text, console: Console | None) -> str:
    if console is None:
        return text.plain + "\n"
    with console.capture() as captured:
        console.print(text, soft_wrap=True)
    return captured.get()


def _block(block: Block, styles: Mapping[str, str]) -> Text:
    text, open_styles = Text(), [_BLOCK_STYLES.get(block.name, "")]
    is_mixed = any(_has_right_to_left(piece) for piece in block.pieces if isinstance(piece, str))
    for piece, direction in block.with_directions():
        if isinstance(piece, str):
            text.append(piece, open_styles[-1])
        elif isinstance(piece, Start):
            open_styles.append(styles[piece.mark.kind])
            text.append("[", open_styles[-1])
        elif isinstance(piece, End):
            text.append("]", open_styles.pop())
            text.append(_isolated(_label(piece.mark), is_mixed) + direction, "dim")
        else:
            text.append(_isolated(f"^({piece.number})", is_mixed), "dim")
    if block.is_right_to_left:
        text = Text.assemble(_RIGHT_TO_LEFT, text, _END)
    caption = f"{_isolated(block.caption)}: " if block.caption else ""
    return Text.assemble((caption, "dim"), text)


def _label(mark: ShownMark) -> str:
    values = (f'{name}="{_isolated(value)}"' for name, value in mark.attributes.items())
    return "{" + " ".join([mark.title, *values]) + "}"


def _isolated(text: str, is_in_mixed_text: bool = False) -> str:
    """Keep a label from changing places with the text around it, where directions are mixed."""
    return _LEFT_TO_RIGHT + text + _END if is_in_mixed_text or _has_right_to_left(text) else text


def _has_right_to_left(text: str) -> bool:
    return not text.isascii() and not {"R", "AL"}.isdisjoint(map(unicodedata.bidirectional, text))
