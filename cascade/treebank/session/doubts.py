"""The phrases and arcs that a model is unsure of."""

from collections.abc import Mapping

from cascade.document.words.model import label_of
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements.arcs import attachments_in
from cascade.treebank.statements.phrases import Phrases
from cascade.treebank.statements.statement import Statement

#: A phrase or an arc is doubtful if the model is less sure of it than this.
_SURE = 0.9


def doubtful_phrases(sentence: SentenceSession) -> dict[int, float]:
    """The nodes that the model is unsure of and nobody has settled, with their likelihoods."""
    placed, claims = sentence.placed, {}
    for number, element in enumerate(placed.extents):
        if words := placed.phrase_ranges.get(element):
            chain = tuple(map(label_of, placed.phrases_over(*words)))
            claims[number] = Phrases(*placed.places(*words), chain)
    return _in_doubt(sentence, claims)


def doubtful_arcs(sentence: SentenceSession) -> dict[int, float]:
    """The words whose arcs the model is unsure of and nobody has settled, likewise."""
    return _in_doubt(sentence, attachments_in(sentence.placed))


def _in_doubt(sentence: SentenceSession, claims: Mapping[int, Statement]) -> dict[int, float]:
    if sentence.history.accepted:
        return {}
    settled = {(each.kind, each.start, each.end) for each in sentence.active.statements}
    likelihoods = {
        number: sentence.likelihood(claim)
        for number, claim in claims.items()
        if (claim.kind, *claim.extent) not in settled
    }
    return {number: each for number, each in likelihoods.items() if each < _SURE}
