"""Which of the elements around words are phrases, and which are an edition's markup."""

from collections.abc import Container

from cascade.document.nodes import Element, is_element, local_name, namespace_of

#: They read as a space, unless they have break="no".
MILESTONES = ("lb", "pb", "cb", "br")
#: Each is a text of its own, and the text around it runs on, even in the middle of a word.
APART = ("note", "fw", "figure", "del", "witDetail", "wit", "index", "metamark")
#: What may interrupt a sentence. The word elements in one are no part of that sentence.
ASIDES = frozenset(
    {*APART, "desc", "gap", "incident", "kinesic", "vocal", "stage", "linkGrp", "spanGrp"}
)
#: Examples of markup, drawings and formulas hold no words of the text, whatever is in them.
NEVER_READ = ("egXML", "svg", "math")
#: The tag of an example of markup, in any namespace. A sentence in one is no sentence.
EXAMPLE = "{*}egXML"
#: These say how a text is printed, quoted or edited, and nothing about its syntax.
_TYPOGRAPHY = ASIDES | frozenset(
    "hi emph foreign distinct mentioned soCalled q quote said cit seg ref l lg p ab"  # noqa: SIM905
    " choice subst lem rdg add supplied unclear damage surplus restore sic corr orig reg abbr expan"
    " b i u em strong span sup".split()
)
#: These mark names, dates and the like, which can be learned and scored as phrases are.
_MARKS = frozenset(
    "name persName placeName orgName geogName forename surname roleName addName"  # noqa: SIM905
    " rs date time num measure title term gloss bibl mw s sentence".split()
)


def is_typography(label: str) -> bool:
    """Whether an element is typography or editorial markup, which is never learned or scored."""
    return label in _TYPOGRAPHY


def is_markup(label: str, phrase_labels: Container[str] | None = None) -> bool:
    """Whether an element of the corpus is an edition's markup, which no tree may replace.

    Where the labels of phrases are known, any other name that begins in lower case is markup.
    """
    if phrase_labels is None:
        return label in _TYPOGRAPHY or label in _MARKS
    return label in _TYPOGRAPHY or (label not in phrase_labels and label[0].islower())


def is_foreign(element: Element, namespace: str) -> bool:
    """Whether an element is outside the corpus's namespace, or is TEI's example of markup."""
    if not is_element(element):
        return False
    return namespace_of(element) != namespace or local_name(element) == "egXML"
