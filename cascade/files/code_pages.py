"""Guessing a code page: the one under which the words look most like some language.

General detectors need a paragraph or more, and a grammar or a list may hold one accented word.
Costs are rough negative log probabilities.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from math import log

from cascade.files import languages
from cascade.files.languages import Language

_LATIN = {
    ("cp1252", "mac_roman", "cp850"): languages.WESTERN,
    ("cp1250", "iso8859_2"): languages.CENTRAL,
    ("cp1254",): languages.TURKISH,
    ("cp1257",): languages.BALTIC,
}
_OTHER_SCRIPTS = {
    ("cp1251", "koi8_r", "cp866", "iso8859_5"): languages.CYRILLIC,
    ("cp1253", "iso8859_7"): languages.GREEK,
    ("cp1255",): languages.HEBREW,
    ("cp1256",): languages.ARABIC,
}
#: What the text must show for a code page to win over the Western one.
_RARITY = {"cp1252": 0, "cp1250": 2, "iso8859_2": 2.5, "cp1254": 2.5, "cp1251": 3, "cp1253": 4}
#: Spellings that Western languages avoid, and that other code pages' letters give when misread.
_NOT_WESTERN = re.compile(
    r"\bð|[^\Waeiouyáéíóúýæörgfl]ð|þ\b|þ[^\Waeiouyáéíóúýæörvj]"  # š ž ţ ş ğ
    r"|[âîû]\b(?<!dû)|\Bç[^\Waeiouyãõáéíóúâêôûëüà]|ã[^\Weiosz]"  # ā ī ū ē ă
    r"|è[aeiou]|[aeo]è|\bø[ií]|ì\B"  # č ř ě
)
_MULTIBYTE = ["shift_jis", "euc_jp", "gb18030", "big5", "euc_kr"]
_VOWELS = "aeiouyæøœıаеиоуыэюяъієαεηιουω"
_JOINERS = "’–—…·\xa0\xad"
_PUNCTUATION = _JOINERS + "‘“”„«»¿¡€£§°ºª№©•"
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_MARKUP = re.compile(rb"</?[A-Za-z][^<>\x80-\xff]*>")
_ENOUGH_WORDS = 500
#: Words this near to one beyond ASCII are taken to be in its language.
_NEAR_BYTES = 60
_COMMON_WORD = -2.5
_FOREIGN, _MISPLACED, _IMPLAUSIBLE = 10.0, 6.0, 5.5


def guess(data: bytes) -> str:
    beyond_ascii = (match for match in _WORD.finditer(data) if not match[0].isascii())
    found = list(islice(beyond_ascii, _ENOUGH_WORDS))
    words = list(dict.fromkeys(match[0][:100] for match in found))
    nearby = {word for match in found for word in _words_around(data, match.start())}
    candidates = _candidates(data, words, nearby)
    cost, page = min(candidates, default=(float("inf"), "latin-1"))
    if cost > _IMPLAUSIBLE * sum(map(len, words)):
        return _multibyte(data) or page
    return page


def _words_around(data: bytes, at: int) -> list[bytes]:
    """The words near an offset, without markup and the two that the limits may cut."""
    around = data[max(0, at - _NEAR_BYTES) : at + _NEAR_BYTES]
    words: list[bytes] = _WORD.findall(_MARKUP.sub(b" ", around))
    first = 1 if at > _NEAR_BYTES else 0
    end = -1 if at + _NEAR_BYTES < len(data) else None
    return words[first:end]


def _candidates(data: bytes, words: list[bytes], nearby: set[bytes]) -> Iterator[tuple[float, str]]:
    """The cost of each code page that can read the data, as its best language."""
    used, sample, context = bytes(set(data)), b" ".join(words), b" ".join(nearby)
    for script, is_latin in ((_LATIN, True), (_OTHER_SCRIPTS, False)):
        for pages, written in script.items():
            for page in pages:
                if re.search("[\x80-\x9f\ufffd]", used.decode(page, "replace")):
                    continue
                text = sample.decode(page)
                letters = Counter(c if c == "İ" else c.lower() for c in text if c != " ")
                vocabulary = set(context.decode(page).lower().split())
                cost = min(
                    _language_cost(letters, vocabulary, language, is_latin)
                    for language in written.values()
                )
                if written is languages.WESTERN:
                    cost += _MISPLACED * len(_NOT_WESTERN.findall(text.lower()))
                yield cost + _shape(text) + _RARITY.get(page, 4.5), page


def _language_cost(
    letters: Counter[str], vocabulary: set[str], language: Language, is_latin: bool
) -> float:
    spelling = sum(n * _cost(letter, language.letters, is_latin) for letter, n in letters.items())
    # A single letter may as well be an initial or a symbol.
    common = [word for word in language.words.split() if word in vocabulary]
    signs = sum(1 if len(word) > 1 else 0.4 for word in common)
    for ending in language.endings.split():
        signs += any(word.endswith(ending) and word != ending for word in vocabulary)
    return spelling + _COMMON_WORD * signs


def _cost(character: str, alphabet: str, is_latin: bool) -> float:
    if character.isascii():
        return 3.0 if is_latin else _FOREIGN
    if character in alphabet:
        rank = alphabet.index(character)
        return 3.8 + log(rank + 1) if is_latin else 2.2 + 0.11 * rank
    if character in _PUNCTUATION:
        return 4.0 if character in "’£€" else 5.5
    return _FOREIGN if character.isalpha() else _FOREIGN + 2


def _shape(text: str) -> float:
    """Capitals and signs stand at the edges of words, and vowels alternate with consonants."""
    cost = _MISPLACED * sum(
        not (inner.isalpha() or inner in _JOINERS)
        for inner in re.findall(r"(?<=\w)[^\x00-\x7f](?=\w)", text)
    )
    for (first, second), count in Counter(pairwise(f" {text}")).items():
        if second.isupper():
            cost += count * (_MISPLACED if first.islower() else 0.7)
        if first.isalpha() and second.isalpha() and not (first + second).isascii():
            cost += count * (0.7 if _is_vowel(first) == _is_vowel(second) else -0.3)
    return cost


def _is_vowel(letter: str) -> bool:
    return letter not in "йЙ" and unicodedata.normalize("NFD", letter.lower())[0] in _VOWELS


def _multibyte(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # The data may stop in the middle of a character.
    best = from_bytes(data[: data.rfind(b"\n") + 1] or data, cp_isolation=_MULTIBYTE).best()
    return best.encoding if best else None
