"""The multiquery of a treebank."""

import os
from pathlib import Path

from cascade import bundled
from cascade.multiquery.program import Loaded
from cascade.query.source import Loading, Source
from cascade.treebank.analyses.rules_digest import rules_digest

#: For a project without rules. Tags need words to stand on.
_ONLY_WORDS = """<multiquery>
  <if test=".//*[local-name() = 'w' or local-name() = 'tok' or local-name() = 'token']"
      goto="end"/>
  <tokenize/> <label name="end"/>
</multiquery>"""


class Rules(Loaded):
    def __init__(self, multiquery: str | os.PathLike[str] | None, allows_exec: bool) -> None:
        self.path = None if multiquery is None else bundled.find(os.fspath(multiquery))
        if self.path is None:
            super().__init__(Source.parse(_ONLY_WORDS, Path("<no rules>"), Loading()))
        else:
            super().__init__(Source.read(self.path, Loading(allows_exec)))
        self.digest = rules_digest(self.files)
