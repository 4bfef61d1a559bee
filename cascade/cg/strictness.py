"""STRICT-TAGS and OPTIONS, by which a grammar forbids itself some ways of writing."""

from cascade.base.errors import CascadeError
from cascade.cg.cohorts import is_form, is_lemma
from cascade.cg.tags import ANY, BEGIN, END, Tag

#: The last has an effect only on dependencies.
OPTIONS = frozenset(
    {"no-inline-sets", "no-inline-templates", "strict-wordforms", "strict-baseforms"}
    | {"strict-secondary", "strict-regex", "strict-icase", "addcohort-attach"}
)


class Strictness:
    def __init__(self) -> None:
        self.options: set[str] = set()
        #: The tags of STRICT-TAGS, as they are written.
        self.tags: set[str] = set()
        #: Whether the target or the tests of a rule are being read.
        self.is_in_rule = False

    def forbids(self, option: str) -> bool:
        return self.is_in_rule and option in self.options

    def check(self, written: str, tag: Tag) -> None:
        """Refuse a tag that STRICT-TAGS lacks, unless tags of its kind need not be listed."""
        if written in self.tags or tag in (ANY, BEGIN, END):
            return
        option = _option_for(tag)
        if option is None or option in self.options:
            raise CascadeError(f"the tag {written} is not among the STRICT-TAGS")


def _option_for(tag: Tag) -> str | None:
    """Name the option under which such a tag must be listed. A plain tag always must."""
    if not isinstance(tag, str):
        options = {"regex": "strict-regex", "caseless": "strict-icase", "template": "", "text": ""}
        return options.get(tag.kind, "strict-secondary")
    if is_form(tag) or is_lemma(tag):
        return "strict-wordforms" if is_form(tag) else "strict-baseforms"
    return "strict-secondary" if tag[0] == "<" and tag[-1] == ">" else None
