"""Adjudication as the page shows it: one question at a time."""

from cascade.base.errors import CascadeError
from cascade.treebank.page.views import Json
from cascade.treebank.review.adjudication import Adjudication, Question
from cascade.treebank.review.agreement import Node


def _written(node: Node, question: Question) -> str:
    """A word has only the attributes that are in dispute."""
    values = node.attributes.items()
    if question.kind == "phrases":
        return " ".join([node.label, *(f"{name}={value}" for name, value in values)])
    one, other = (nodes[0].attributes for nodes in question.options)
    disputed = [f"{name}={value}" for name, value in values if one.get(name) != other.get(name)]
    return " ".join(disputed) or node.label


def first(adjudication: Adjudication | None, number: int) -> Json | None:
    questions = adjudication.questions(number) if adjudication else []
    if not (adjudication and questions):
        return None
    question = questions[0]
    if question.kind == "tree":
        options = adjudication.bracketings(number)
    else:
        options = [
            " › ".join(_written(node, question) for node in nodes) or "no phrase"
            for nodes in question.options
        ]
    return {
        "left": len(questions),
        "span": adjudication.words(number, question.extent),
        "options": options,
        "authors": adjudication.authors(number),
    }


def settle(adjudication: Adjudication | None, number: int, choice: int) -> None:
    questions = adjudication.questions(number) if adjudication else []
    if not (adjudication and questions):
        raise CascadeError("there is no disagreement to settle here")
    adjudication.answer(number, questions[0], choice)
