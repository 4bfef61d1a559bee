import random

import pytest

from cascade.learning.examples import Example
from cascade.learning.lemmas.edits import Edit, Edits
from cascade.learning.lemmas.lemmatizer import Lemmatizer, TaggedForm


def test_an_edit_makes_the_lemma_that_it_was_found_from():
    chance = random.Random(0)
    for _ in range(3000):
        form, lemma = ("".join(chance.choices("abc", k=chance.randint(1, 7))) for _ in "12")
        edit = Edit.between(form, lemma)
        assert list(Edits([edit]).results(form)) == [(lemma, edit)]


@pytest.mark.parametrize(
    ("seen", "form", "lemma"),
    [
        ("ferries ferry", "cities", "city"),
        ("gefunden finden", "gesungen", "singen"),
        ("häuser haus", "männer", "mann"),
        ("най-добър добър", "най-малък", "малък"),
        ("went go", "sent", None),
    ],
)
def test_an_edit_carries_over_to_other_words(seen, form, lemma):
    edit = Edit.between(*seen.split())
    assert edit.applied(form) == lemma


def learned(text, start=None):
    forms, tags, feats, lemmas = zip(*(word.split("/") for word in text.split()), strict=True)
    example = Example(forms, {"upos": tags, "feats": feats, "lemma": lemmas})
    return Lemmatizer.learned([example], start)


NOUNS = " ".join(
    f"{stem}s/NOUN/Plur/{stem} {stem.title()}us/PROPN/Sing/{stem.title()}us "
    f"{stem.title()}as/NOUN/Sing/{stem}as"
    for stem in ("cat", "dog", "hen", "pig", "ram")
)


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("Eels NOUN Plur", "eel"),
        ("Eels NOUN Sing", "eels"),
        ("Eels PROPN Sing", "Eels"),
        ("saw VERB Past", "see"),
        ("saw NOUN Sing", "saw"),
        ("İ§ X _", "İ§"),
    ],
)
def test_a_lemma_follows_from_the_form_the_tag_and_the_features(word, lemma):
    form, tag, feats = word.split()
    lemmatizer = learned(f"{NOUNS} saw/VERB/Past/see saw/NOUN/Sing/saw")
    assert lemmatizer.lemma(TaggedForm(form, "", tag, feats)) == lemma


def test_a_start_is_kept_where_the_new_corpus_does_not_overrule_it():
    start = learned(f"{NOUNS} went/VERB/Past/go better/ADJ/Cmp/good")
    lemmatizer = learned("better/ADJ/Cmp/better", start)
    words = ("went", "VERB", "Past"), ("better", "ADJ", "Cmp"), ("eels", "NOUN", "Plur")
    found = [lemmatizer.lemma(TaggedForm(form, "", tag, feats)) for form, tag, feats in words]
    assert found == ["go", "better", "eel"]
