"""Precision, recall and F of a result against gold."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from cascade.corpus.opening import Corpus
from cascade.corpus.running import Run
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.formats.building import attributes, word
from cascade.formats.sentences import read_sentences
from cascade.workbench.score.comparing import in_context
from cascade.workbench.score.phrases import Answer, Table


def tag_of_kind(word: Word, kind: str) -> str:
    """A word's `pos` or `upos`, or nothing."""
    tag = word.tag if kind == "pos" else word.attributes.get(kind, "")
    return "" if tag == "_" else tag


def _has_tags(sentences: Iterable[Sentence], kind: str) -> bool:
    """Whether any word has this kind of tag. A `pos` that only repeats `upos` is none."""
    words = (word for sentence in sentences for word in sentence.words)
    if kind == "pos":
        return any(
            tag_of_kind(word, "pos") not in ("", tag_of_kind(word, "upos")) for word in words
        )
    return any(tag_of_kind(word, kind) for word in words)


def score_tags(pairs: Sequence[tuple[Sentence, Sentence]]) -> dict[str, Table]:
    """A table for each kind of tag that both sides have. Only the gold's tagged words count."""
    tables = {}
    for kind in ("pos", "upos"):
        if not all(_has_tags(side, kind) for side in zip(*pairs, strict=True)):
            continue
        tables[kind] = table = Table()
        for gold, result in pairs:
            tagged = [at for at, word in enumerate(gold.words) if tag_of_kind(word, kind)]
            wanted = [Answer(tag_of_kind(gold.words[at], kind), at, at + 1) for at in tagged]
            found = [Answer(tag_of_kind(result.words[at], kind), at, at + 1) for at in tagged]
            quote = partial(in_context, gold.forms)
            table.add(wanted, [span for span in found if span.label], tuple, quote)
    return {kind: table for kind, table in tables.items() if table.gold}


def _bare_word(gold: Word, words_only: bool) -> str:
    """Write a word as XML, without attributes whose prefixes only the gold's file declares."""
    kept = {name: value for name, value in gold.attributes.items() if ":" not in name}
    return word(gold.form, attributes({} if words_only else kept))


def annotated(gold: list[Sentence], run: Run, words_only: bool = False) -> Iterator[Sentence]:
    """What a multiquery makes of the bare words. A problem's line is its sentence's number."""
    words = ([_bare_word(each, words_only) for each in sentence.words] for sentence in gold)
    text = (
        "<corpus>" + "\n".join(f"<s>{' '.join(sentence)}</s>" for sentence in words) + "</corpus>"
    )
    return read_sentences(run.annotate(Corpus.of_xml(text, "gold sentence")), "the result")
