"""Markup of another vocabulary, such as SVG or MathML, which steps leave alone."""

from cascade.document.nodes import Element, is_element, local_name, namespace_of


def is_foreign(element: Element, namespace: str) -> bool:
    """Whether an element is outside the corpus's namespace, or is TEI's example of markup."""
    if not is_element(element):
        return False
    return namespace_of(element) != namespace or local_name(element) == "egXML"
