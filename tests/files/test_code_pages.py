"""Western code pages against those that give the same bytes other letters."""

import pytest

from cascade.files.code_pages import guess

SENTENCES = {
    "cp1252": [
        "Môre sal ons vir hulle sê waar die skêr lê.",
        "Hy wil 'n nuwe lêer hê.",
        "De coördinator van de reünie heeft goede ideeën.",
        "Même la forêt paraît être près de la rivière.",
        "Você não vê que três irmãos têm razão?",
        "Það er ekki hægt að fara þangað í dag.",
        "Lunedì andrò in città, perché è più comodo.",
        "Nëna më tha që të vij në shtëpi për drekë.",
        "Õhtul sõidame üle jõe külla.",
        "Søren købte æbler på øen.",
        "She ordered a crêpe and a crème brûlée.",
    ],
    "cp1250": [
        "Večer půjdeme s dětmi k řece.",
        "Będę czekać na ciebie przed szkołą.",
        "Včeraj smo šli čez reko v mesto.",
        "Djeca će sutra ići u školu.",
        "Az idős nő a fűben ült.",
        "Fetiţa a plecat să cumpere pâine şi brânză.",
    ],
    "cp1257": [
        "Vaikai šiandien žaidžia kieme ir nenori eiti į mokyklą.",
        "Bērni šodien spēlējas pagalmā un negrib iet mājās.",
    ],
    "cp1254": ["Çocuklar bugün dışarıda oynamak için çıktı."],
}


@pytest.mark.parametrize(
    ("page", "sentence"), [(page, each) for page in SENTENCES for each in SENTENCES[page]]
)
def test_one_sentence_shows_its_code_page(page, sentence):
    content = sentence.encode(page)
    assert content.decode(guess(content)) == sentence
