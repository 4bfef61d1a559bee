"""What each element means to someone who reads the text."""

from functools import lru_cache
from typing import NamedTuple

from cascade.document.names import Names
from cascade.document.words.markup import APART

_INLINE = (
    "hi emph seg c g ex am supplied unclear damage anchor add subst sic corr orig reg abbr expan "
    "restore surplus handShift b i u em strong span sub sup"
)
_BLOCKS = (
    "p ab s head lg sp speaker stage div div1 div2 div3 div4 div5 div6 div7 text front body back "
    "group floatingText list item label table row cell opener closer dateline salute signed byline "
    "postscript trailer argument epigraph addrLine castList castItem titlePage titlePart docAuthor "
    "docImprint figDesc desc bibl biblStruct entry person place org event TEI teiHeader titleStmt "
    "author editor respStmt publisher pubPlace idno change correspAction "
    "h1 h2 h3 h4 h5 h6 li dt dd tr td th blockquote section para"
)
#: The elements that have each role, unless a query says otherwise.
USUAL = {
    "inline": _INLINE,
    "apart": " ".join(APART),
    "choices": "choice app rdgGrp correction",
    "blocks": _BLOCKS,
    "lines": "l",
}


class ElementRoles(NamedTuple):
    """Tags by their part in the text. The edge of any other element only ends a token."""

    #: That of the corpus.
    namespace: str
    #: Words run through these.
    inline: frozenset[str] = frozenset()
    #: Each is a text of its own, and the text around it runs on.
    apart: frozenset[str] = frozenset()
    #: Their children are alternatives.
    choices: frozenset[str] = frozenset()
    #: The text stops at their edges.
    blocks: frozenset[str] = frozenset()
    #: The text runs on from one to the next, but no new markup goes around them.
    lines: frozenset[str] = frozenset()
    #: What is in these is not read, and the text stops at them.
    closed: frozenset[str] = frozenset()

    def lists(self, tag: object) -> bool:
        """Whether a tag has a role in which it is read."""
        return tag in self.inline | self.apart | self.choices | self.blocks | self.lines


def tags_of(names: Names, namespace: str) -> frozenset[str]:
    return frozenset(name.tag(namespace) for name in names)


@lru_cache(maxsize=16)
def usual_roles(namespace: str) -> ElementRoles:
    tags = {role: tags_of(Names.parse(names, {}), namespace) for role, names in USUAL.items()}
    return ElementRoles(namespace, **tags)
