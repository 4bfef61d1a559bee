"""What stands before and after a root element."""

from cascade.document.nodes import Element
from cascade.document.reading import prolog as prologs
from cascade.document.reading.include_tags import MARKUP
from cascade.document.reading.parsing import serialize
from cascade.document.roundtrip.draft import Edited


class Surroundings:
    def __init__(self, prolog: str, text: str, root: Element) -> None:
        """`root` has just been parsed from `text`, which has the prolog less its declarations."""
        self._root = root
        self._before = list(root.itersiblings(preceding=True))[::-1]
        self._after = list(root.itersiblings())
        end = len(text.rstrip())
        if self._after:
            end = max(markup.end() for markup in MARKUP.finditer(text) if markup["name"])
        self.root_text = text[len(prologs.without_declarations(prolog)) : end]
        self._prolog, self._epilog = prolog, text[end:]

    def around(self, root_text: Edited) -> Edited:
        """Without the comments and instructions that steps have removed."""
        kept = {*self._root.itersiblings(preceding=True), *self._root.itersiblings()}
        prolog = prologs.keeping(self._prolog, (node in kept for node in self._before))
        epilog = prologs.keeping(self._epilog, (node in kept for node in self._after))
        known = set(self._after)
        epilog += "".join(serialize(n) + "\n" for n in self._root.itersiblings() if n not in known)
        before = Edited.replacing(self._prolog, prolog)
        return Edited.joined([before, root_text, Edited.replacing(self._epilog, epilog)])
