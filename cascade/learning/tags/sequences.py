"""Every way to choose one option for each word, best first."""

import heapq
from collections.abc import Iterator, Sequence


def best_first(scores: Sequence[Sequence[float]]) -> Iterator[tuple[int, ...]]:
    """Each word's scores must be in falling order. Gives the option of each word, by its number."""
    queue = [(0.0, (0,) * len(scores), 0)]
    while queue:
        loss, chosen, first_free = heapq.heappop(queue)
        yield chosen
        # Words before the one that was changed last stay, so each choice is reached just once.
        for at in range(first_free, len(scores)):
            if (option := chosen[at] + 1) < len(scores[at]):
                worse = loss + scores[at][option - 1] - scores[at][option]
                heapq.heappush(queue, (worse, (*chosen[:at], option, *chosen[at + 1 :]), at))
