"""Sentences as they are typed on a command line."""

from cascade.base.errors import CascadeError
from cascade.base.unicode import nfc
from cascade.parsing.grammar import Grammar, Word


def read_sentence(line: str, grammar: Grammar | None, tagged: bool) -> list[Word]:
    """Words between white space. One without a tag is its own, unless that is a nonterminal."""
    tokens = nfc(line).split()
    if not tagged:
        nonterminals = grammar.rules if grammar else {}
        return [Word(token, () if token in nonterminals else (token,)) for token in tokens]
    words = []
    for token in tokens:
        form, _, tag = token.rpartition("/")
        if not (form and tag):
            raise CascadeError(f"'{token}' is not of the form word/TAG")
        words.append(Word(form, (tag,)))
    return words
