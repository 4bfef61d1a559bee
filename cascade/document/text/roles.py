"""What each element means to someone who reads the text."""

from typing import NamedTuple

#: What TEI and HTML put inside words. Not <sic>, <del> and the like: they hold other readings.
IN_WORDS = "hi emph seg c g ex am supplied unclear damage anchor b i u em strong span sub sup"
#: Where other readings are kept apart, words also run through what an editor has changed.
INLINE = f"{IN_WORDS} add subst sic corr orig reg abbr expan restore surplus handShift"
APART = "note fw figure del witDetail wit index metamark"
CHOICES = "choice app rdgGrp"
LINES = "l"
MILESTONES = ("lb", "pb", "cb", "br")
BLOCKS = (
    "p ab s head lg sp speaker stage div div1 div2 div3 div4 div5 div6 div7 text front body back "
    "group floatingText list item label table row cell opener closer dateline salute signed byline "
    "postscript trailer argument epigraph addrLine castList castItem titlePage titlePart docAuthor "
    "docImprint figDesc desc bibl biblStruct entry person place org event TEI teiHeader titleStmt "
    "author editor respStmt publisher pubPlace idno change correspAction "
    "h1 h2 h3 h4 h5 h6 li dt dd tr td th blockquote section para"
)


class ElementRoles(NamedTuple):
    """Tags by their part in the text. The edge of any other element only ends a token."""

    #: Words run through these.
    inline: frozenset[str]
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
