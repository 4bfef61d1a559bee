"""The cost of a word to a gazetteer, with a small register and a large one."""

import random
import tempfile
import time
from pathlib import Path

import cascade

WORDS, PARAGRAPH, ROUNDS = 60_000, 60, 7


def word(number):
    return "".join("abcdefghik"[int(digit)] for digit in f"{number:06}")


def name(number):
    """A hundred forenames begin all the entries, so that a large register has many of each."""
    return f"{word(number % 100).title()} {word(number).title()}"


def corpus():
    """One word in twenty begins a name that both registers have."""
    choose = random.Random(0).randrange

    def paragraph():
        words = [name(choose(100)) if n % 19 == 0 else word(choose(9999)) for n in range(57)]
        return f"<p>{' '.join(words)}</p>\n"

    return f"<text>{''.join(paragraph() for _ in range(WORDS // PARAGRAPH))}</text>"


def seconds(query, text):
    start = time.process_time()
    query.run(text)
    return time.process_time() - start


def gazetteer(folder, entries):
    path = Path(folder, f"{entries}.csv")
    path.write_text("name,ref\n" + "".join(f"{name(n)},#p{n}\n" for n in range(entries)))
    lexicon = f'<lexicon href="{path}" key="name"/>'
    return cascade.load(f'<gazetteer select="p" tag="name">{lexicon}</gazetteer>')


def main():
    text = corpus()
    with tempfile.TemporaryDirectory() as folder:
        queries = {entries: gazetteer(folder, entries) for entries in (100, 100_000)}
    # They take turns, so that a busy moment does not fall on one alone.
    rounds = [{n: seconds(query, text) for n, query in queries.items()} for _ in range(ROUNDS)]
    for entries in queries:
        best = min(each[entries] for each in rounds)
        print(f"{entries:,} entries: {best / WORDS * 1e6:.1f} µs a word")
