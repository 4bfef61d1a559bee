"""What can be wrong with a sentence's dependencies, its spacing and its mentions."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from cascade.base.errors import shortened
from cascade.formats.base import BLANK
from cascade.formats.conllu.rows import (
    DEPREL,
    DEPS,
    FORM,
    HEAD,
    ID,
    MISC,
    SPACING,
    UPOS,
    Row,
    items,
    span,
    words_of,
)

ROOT = "0"
# Flaws that files come with. They are problems only where an edit has caused them.
ROOTS, HEADLESS, UNLABELLED, STRAY = "roots", "headless", "unlabelled", "stray"
WORDLESS, SPACED, INNER_SPACE = "wordless", "spaced", "inner-space"
#: The id of the entity follows.
MENTION = "mention-"
_ENTITY = "Entity="
#: In Entity=: a mention of one word, the start of a longer one, or its end.
_BRACKET = re.compile(r"\((?P<start>[^()\s-]+)[^()]*(?P<whole>\))?|(?P<end>[^()\s-]+)[^()]*\)")
_ENHANCED_HEAD = re.compile(r"\|([0-9.]+):")


def named(row: Row) -> str:
    return f"'{shortened(row[FORM], 30)}' ({row[ID]})"


def flaws(words: Sequence[Row], others: Sequence[Row]) -> dict[str, str]:
    """A message for each kind of flaw."""
    if not words:
        return {WORDLESS: "there are comments but no words"}
    found = {}
    heads = [word[HEAD] for word in words]
    headless = heads.count(BLANK)
    if headless < len(words):
        if heads.count(ROOT) > 1:
            roots = ", ".join(named(word) for word in words if word[HEAD] == ROOT)
            found[ROOTS] = f"there are several roots: {roots}"
        if headless:
            found[HEADLESS] = f"{named(words[heads.index(BLANK)])} has no head"
        unlabelled = [word for word in words if word[DEPREL] == BLANK and word[HEAD] != BLANK]
        if 0 < len(unlabelled) < len(words) - headless:
            found[UNLABELLED] = f"{named(unlabelled[0])} has a head but no relation"
    values = "".join(map("".join, [*words, *others]))  # one search spares most sentences the loops
    if " " in values and (spaced := [w for w in words if " " in "".join(w[UPOS : DEPS + 1])]):
        found[SPACED] = f"{named(spaced[0])} has a space outside FORM, LEMMA and MISC"
    if has_stray_numbers(words, others):
        found[STRAY] = "DEPS or a multiword token names a word that is not there"
    for token in others:
        if any(each.startswith(SPACING) for w in words_of(token, words) for each in items(w[MISC])):
            found[INNER_SPACE] = f"a word of {named(token)} says what space follows"
    if _ENTITY in values:
        found |= _unbalanced_mentions([*words, *others])
    return found


def _unbalanced_mentions(rows: Sequence[Row]) -> dict[str, str]:
    """A message for each entity whose mentions do not begin as often as they end."""
    unclosed = Counter[str]()
    for item in (item for row in rows for item in items(row[MISC]) if item.startswith(_ENTITY)):
        for bracket in _BRACKET.finditer(item, len(_ENTITY)):
            if not bracket["whole"]:
                unclosed[bracket["start"] or bracket["end"]] += 1 if bracket["start"] else -1
    return {
        MENTION + entity: f"Entity= is unbalanced: a mention of {shortened(entity)} has no "
        + ("end" if count > 0 else "start")
        for entity, count in unclosed.items()
        if count
    }


def has_stray_numbers(words: Sequence[Row], others: Sequence[Row]) -> bool:
    if any(span(row).stop - 1 > len(words) for row in others):
        return True
    rows = [*words, *others]
    heads = _ENHANCED_HEAD.findall("|" + "|".join([row[DEPS] for row in rows]))
    return bool(heads) and not {ROOT, *[row[ID] for row in rows]}.issuperset(heads)


def broken_links(words: Sequence[Row]) -> Iterator[str]:
    """Orphans and cycles. A parsed sentence without a root has one of these, or a headless word."""
    by_id = {word[ID]: word for word in words}
    #: For each word that has been passed, the word from which the way up began.
    passed: dict[str, Row | None] = {ROOT: None, BLANK: None}
    for word in words:
        number, head = word[ID], word[HEAD]
        if head not in by_id and head not in (ROOT, BLANK):
            yield orphan(word, head)
        while number not in passed and number in by_id:
            passed[number] = word
            number = by_id[number][HEAD]
        if passed.get(number) is word:
            cycle = [by_id[number]]
            while cycle[-1][HEAD] != number:
                cycle.append(by_id[cycle[-1][HEAD]])
            yield "the heads form a cycle: " + " → ".join(map(named, [*cycle, cycle[0]]))


def orphan(word: Row, head: str) -> str:
    return f"{named(word)} is an orphan: its head, word {shortened(head)}, is not in the sentence"
