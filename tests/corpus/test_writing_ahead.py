"""What the workers write of XML must be what one writer makes of all of it."""

import random
from pathlib import Path

import pytest

import cascade
from cascade.base.errors import CascadeError, holding_warnings
from cascade.corpus import batches, writing_ahead
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import Run, Task
from cascade.formats import events

SENTENCE = '<s xml:id="a"><w pos="N" x:n="1">owls</w> <w pos="V">hunt</w></s>'
PIECES = [
    *[SENTENCE, "\n"] * 3,
    '<s><w id="1" dephead="2">a</w>\n<w id="2" dephead="1">cycle</w></s>',
    f"<p>{SENTENCE} text <w>loose</w></p>",
    f"<choice><orig>{SENTENCE}</orig><reg>{SENTENCE}</reg></choice>",
    f"<sentence>{SENTENCE}<w>more</w></sentence>",
    f"<teiHeader>{SENTENCE}</teiHeader>",
    *["<w>loose</w>", "text", "<s/>", "<p>raw text</p>", "<!-- a -->", "<lb/>"],
]
RULE = """<grammar><rule match='"owls"'><NP>\\w</NP></rule></grammar>"""


@pytest.mark.parametrize("target", ["conllu", "brackets", "cg"])
@pytest.mark.parametrize("unit", ["s", "p"])
def test_output_and_messages_are_those_of_one_writer(unit, target, files, monkeypatch):
    query = cascade.load(f'<multiquery unit="{unit}">{RULE}</multiquery>')._loaded
    chance, skipped = random.Random(unit + target), []
    can_skip = events._Reader._can_skip

    def noting(reader, ready):
        skipped.append(can_skip(reader, ready))
        return skipped[-1]

    def outcome():
        said = []
        task = Task(lambda: open_corpus(Path("c.xml")), target)
        with holding_warnings(said.append):
            try:
                text = "".join(next(Run(query, said.append).results([task])))
            except CascadeError as error:
                text = str(error)
        return text, said

    monkeypatch.setattr(batches, "_CHARACTERS", 400)
    monkeypatch.setattr(events._Reader, "_can_skip", noting)
    for _ in range(25):
        namespace = chance.choice(["", ' xmlns="http://www.tei-c.org/ns/1.0"'])
        body = "".join(chance.choices(PIECES, k=chance.randrange(30)))
        files({"c.xml": f'<text{namespace} xmlns:x="urn:x">{body}</text>'})
        shared = outcome()
        with monkeypatch.context() as patch:
            patch.setattr(writing_ahead, "_stands_alone", lambda _: False)
            assert shared == outcome(), body
    assert any(skipped)
