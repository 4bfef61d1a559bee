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

#: Code pages, and their languages' letters beyond ASCII, the commonest first.
_LATIN = {
    ("cp1252", "mac_roman", "cp850"): (
        *("éèàêçôîùûâœïë", "óíáéñúü", "üäöß", "ãçéáíóõêúàâô", "èàùòéì"),  # fr es de pt it
        *("óéàèíçòúïü", "äåöé", "åøæé", "ðáíþæóöúéý"),  # ca sv da is
    ),
    ("cp1250", "iso8859_2"): (
        *("čšžćđ", "łęążóśćńź", "íáěéřýžčšůúňťďó", "áíéýčžšúľťôäňóďĺŕ"),  # sl pl cs sk
        *("áéöóőíüúű", "ăîţşâ"),  # hu ro
    ),
    ("cp1254",): ("ıüşçğöİâî",),
    ("cp1257",): ("šėųįžąūčę", "āīēšūļņžķģč"),
}
_OTHER_SCRIPTS = {
    ("cp1251", "koi8_r", "cp866", "iso8859_5"): (
        "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ",
        "аоеитнрсвлкдпмзъягубчцжйщхшфюь",
        "оаниівтерсклудмпязьбгчхцйжюшїєщфґ",
        "аиоенрстјувдкмплзгбшчцћњжљхђфџѓќѕ",
    ),
    ("cp1253", "iso8859_7"): ("αοτιενρσπκμυςηλίάέόγδήωύχθφώβξζψϊΐϋΰ",),
    ("cp1255",): ("יוהלארתמבשנעםדקחפסכןגטצזךףץ",),
    ("cp1256",): ("اليمونرتبةعدفهسقكأحجشطصىخإضزثذغئءظؤآ",),
}
_RARITY = {"cp1252": 0, "cp1250": 1, "iso8859_2": 1.5, "cp1254": 2, "cp1251": 3, "cp1253": 4}
_MULTIBYTE = ["shift_jis", "euc_jp", "gb18030", "big5", "euc_kr"]
_VOWELS = "aeiouyæøœıаеиоуыэюяъієαεηιουω"
_JOINERS = "’–—…·\xa0\xad"
_PUNCTUATION = _JOINERS + "‘“”„«»¿¡€£§°ºª№©•"
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_ENOUGH_WORDS = 500
_FOREIGN, _MISPLACED, _IMPLAUSIBLE = 10.0, 6.0, 5.5


def guess(data: bytes) -> str:
    found = (match[0][:100] for match in _WORD.finditer(data) if not match[0].isascii())
    words = list(dict.fromkeys(islice(found, _ENOUGH_WORDS)))
    cost, page = min(_candidates(data, words), default=(float("inf"), "latin-1"))
    if cost > _IMPLAUSIBLE * sum(map(len, words)):
        return _multibyte(data) or page
    return page


def _candidates(data: bytes, words: list[bytes]) -> Iterator[tuple[float, str]]:
    """The cost of each code page that can read the data, as its best language."""
    used, sample = bytes(set(data)), b" ".join(words)
    for languages, is_latin in ((_LATIN, True), (_OTHER_SCRIPTS, False)):
        for pages, alphabets in languages.items():
            for page in pages:
                if re.search("[\x80-\x9f\ufffd]", used.decode(page, "replace")):
                    continue
                text = sample.decode(page)
                counts = Counter(c if c == "İ" else c.lower() for c in text if c != " ")
                letters = min(
                    sum(n * _cost(c, alphabet, is_latin) for c, n in counts.items())
                    for alphabet in alphabets
                )
                yield letters + _shape(text) + _RARITY.get(page, 4.5), page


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
