"""Lists whose entries may be several tokens long, as patterns."""

from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import replace

from cascade.base.memo import Memo
from cascade.patterns.model import TOKEN, Capture, Choice, Has, Pattern, Repeat, Sequence

Tokens = tuple[str, ...]


class ListExpander:
    def __init__(self, tokens_of: Callable[[str], Tokens]) -> None:
        self._tokens_of = tokens_of
        self._expanded = Memo(self._of_list)

    def expand(self, pattern: Pattern) -> Pattern:
        """The pattern in which each list of tokens also matches its entries token by token."""
        match pattern:
            case Has(field, frozenset() as entries) if field == TOKEN:
                return self._expanded[entries]
            case Sequence(parts) | Choice(parts):
                return replace(pattern, parts=tuple(map(self.expand, parts)))
            case Repeat(part) | Capture(part):
                return replace(pattern, part=self.expand(part))
        return pattern

    def _of_list(self, entries: frozenset[str]) -> Pattern:
        whole = Has(TOKEN, entries)
        split = {
            tokens for entry in entries if (tokens := self._tokens_of(entry)) not in ((), (entry,))
        }
        return Choice((_trie(split), whole)) if split else whole


def _trie(entries: Collection[Tokens]) -> Pattern:
    """Join entries in one pattern. Like beginnings, and tokens that go on alike, are shared."""
    shared = _shared_beginning(entries)
    rests: dict[str, set[Tokens]] = defaultdict(set)
    for tokens in entries:
        if len(tokens) > len(shared):
            rests[tokens[len(shared)]].add(tokens[len(shared) + 1 :])
    alike: dict[frozenset[Tokens], list[str]] = defaultdict(list)
    for token in sorted(rests):
        alike[frozenset(rests[token])].append(token)

    branches: list[Pattern] = []
    for rest, tokens_before in alike.items():
        first = Has(TOKEN, frozenset(tokens_before))
        branches.append(first if rest == {()} else Sequence((first, _trie(rest))))
    parts: list[Pattern] = [Has(TOKEN, frozenset([token])) for token in shared]
    if branches:
        choice = branches[0] if len(branches) == 1 else Choice(tuple(branches))
        parts.append(Repeat(choice, 0, 1) if shared in entries else choice)
    return parts[0] if len(parts) == 1 else Sequence(tuple(parts))


def _shared_beginning(entries: Collection[Tokens]) -> Tokens:
    first, last = min(entries), max(entries)
    length = 0
    while length < len(first) and first[length] == last[length]:
        length += 1
    return first[:length]
