"""The Bulgarian pipelines, after section 4 of Simov, Simov and Osenova."""

from functools import cache

import pytest
from helpers import ROOT, bracketed, data, tagged
from lxml import etree

import cascade

RAIN = "Дъждът продължаваше да шуми навън"
JOKE = "Лоша шега изигра на ДПС журналистическата наблюдателност"

load = cache(cascade.load)


def parses(sentence, query="bg-parse"):
    return list(load(query).analyses(sentence if "<" in sentence else f"<s>{sentence}</s>"))


def trees(sentence, query="bg-parse"):
    return [bracketed(analysis) for analysis in parses(sentence, query)]


@pytest.mark.parametrize(
    ("sentence", "chunks"),
    [
        ("тази/Pde-os-f стара/Afsi къща/Ncfsi", "[NPA тази стара къща]"),
        ("стар/Amsi къща/Ncfsi", "[A стар] [N къща]"),
        ("стари/A-pi къща/Ncfsi", "[A стари] [N къща]"),
        ("в/R новата/Afsd ми/Psot--1 стая/Ncfsi", "[PP в [NPA новата ми стая]]"),
        ("два/Mcmpi нови/A-pi стола/Ncmt", "[NPA два нови стола]"),
        ("падналото/Vppicao-snd дърво/Ncnsi", "[NPA падналото дърво]"),
        ("е/Vxitf-r3s купил/Vpptcao-smi хляб/Ncmsi", "[V е купил] [N хляб]"),
        ("видях/Vpptf-o1s го/Ppetas3m там/Pdl", "[V видях го] [Adv там]"),
        ("иска/Vpitf-r3s да/Tx не/Tn се/Ppxta мие/Vpitf-r3s", "[V иска] [V-da да не се мие]"),
    ],
)
def test_chunks(sentence, chunks):
    assert bracketed(load("bg-chunks").run(tagged(sentence)).root) == chunks


@pytest.mark.parametrize("stop", ["", "."])
def test_the_papers_analysis_comes_first(stop):
    first, second = parses(RAIN + stop)
    assert bracketed(first[0]) == (
        "[VPS [N Дъждът] [VPC [V продължаваше] [CLDA [VPA [V-da да шуми] [Adv навън]]]]]"
    )
    assert first[0].tag == "S"
    assert first.find(".//V-da").get("pro-ss") == first.find(".//N").get("id") == "1"
    assert second.findtext("S/VPA/Adv/w") == "навън"


@pytest.mark.parametrize(
    "sentence",
    [
        RAIN,
        RAIN + ".",
        "Децата започнаха да пеят в градината.",
        "Вятърът престана да духа вчера",
        "Тракторът продължаваше да бръмчи навън",
    ],
)
def test_the_valency_lexicon_halves_the_analyses(sentence):
    known, guessed = trees(sentence), trees(sentence, "bg-parse-proto")
    assert (len(known), len(guessed)) == (2, 4)
    assert set(known) < set(guessed)


@pytest.mark.parametrize(
    ("sentence", "subject"),
    [
        (JOKE, "журналистическата наблюдателност"),
        (JOKE + ".", "журналистическата наблюдателност"),
        ("Интересна книга написа младата учителка.", "младата учителка"),
        ("Хубав подарък даде на БАН новото правителство", "новото правителство"),
        ("Момчето чете книга", "Момчето"),
    ],
)
def test_a_definite_subject_is_preferred(sentence, subject):
    assert len(parses(sentence)) == 2
    (preferred,) = parses(sentence, "bg-parse-definite")
    assert preferred.xpath("string(.//VPS/N | .//VPS/NPA)") == subject


@pytest.mark.parametrize(
    ("sentence", "subject"),
    [
        ("Куче видя човека", "Куче"),
        ("Книгата прочете студентът", "студентът"),
        ("Деца купиха книгата", "Деца"),
        ("Мария чете", "Мария"),
    ],
)
@pytest.mark.parametrize("query", ["bg-parse", "bg-parse-definite"])
def test_grammar_alone_can_settle_the_subject(sentence, subject, query):
    (only,) = parses(sentence, query)
    assert only.xpath("string(.//VPS/N)") == subject


def test_control_passes_down_a_chain():
    first = parses("Вчера Иван реши да започне да чете")[0]
    assert first.xpath(".//V-da/@pro-ss") == first.xpath(".//N/@id") * 2 == ["2", "2"]


@pytest.mark.parametrize(
    ("sentence", "word", "tag"),
    [
        ("Тя работи", "работи", "Vpiif-r3s"),
        ("Той говори за работи", "работи", "Ncfpi"),
        ("Иван купи два стола", "стола", "Ncmt"),
        ("Искам да започна", "започна", "Vpptf-r1s"),
        ("Чакам бързо решение", "бързо", "Ansi"),
        ("Детето тича бързо", "бързо", "Dm"),
        ("Котаракът мъркаше", "мъркаше", "Vpitf-m3s"),
        ("Видях Радостина", "Радостина", "Npfsi"),
    ],
)
def test_tags_come_from_context_and_from_endings(sentence, word, tag):
    assert parses(sentence)[0].xpath(".//w[. = $word]/@pos", word=word) == [tag]


def test_tokens_and_tags_may_be_given():
    words = "<s>" + " ".join(f"<w>{word}</w>" for word in RAIN.split()) + "</s>"
    tags = tagged("Дъждът/Ncmsf продължаваше/Vpitf-m3s да/Tx шуми/Vpiif-r3s навън/Dl")
    assert trees(words) == trees(tags) == trees(RAIN)
    assert parses(tags)[0].xpath(".//V/w/@pos") == ["Vpitf-m3s"]


@pytest.mark.parametrize(
    ("sentence", "chunks"),
    [
        ("Децата спи", "[N Децата] [V спи]"),
        ("Дъждът престана да шумят", "[N Дъждът] [V престана] [V-da да шумят]"),
        ("Старата къща в града", "[NPA Старата къща] [PP в [N града]]"),
    ],
)
def test_without_an_analysis_the_chunks_stay(sentence, chunks):
    (only,) = parses(sentence)
    assert (only.get("partial"), bracketed(only)) == ("yes", chunks)
    assert not only.xpath(".//*[w]/@*")


def test_the_sample_is_ambiguous_and_comes_out_clean():
    for sentence in etree.parse(ROOT / "corpora/bg-sentences.xml").iter("s"):
        found = parses(sentence.text)
        assert len(found) > 1
        for analysis in found:
            assert analysis.xpath("string()") == sentence.text
            names = {name for element in analysis.iter() for name in element.attrib}
            assert names <= {"class", "pos", "lemma", "expansion", "id", "pro-ss"}


@pytest.mark.parametrize(
    ("query", "corpus"),
    [("bg-chunks", tagged("the/DT cat/NN")), ("bg-parse", "<s>The cat sleeps</s>")],
)
def test_other_input_gets_a_warning(query, corpus, caplog):
    load(query).run(corpus)
    assert "BulTreeBank tags" in caplog.text


def test_noun_chunks_are_connected_in_the_treebank():
    path = data("ud/bg_btb-ud-dev.conllu")
    result = load("bg-chunks").run(path)
    blocks = path.read_text(encoding="utf-8").strip().split("\n\n")
    connected = []
    for sentence, block in zip(result.root.iter("s"), blocks, strict=True):
        rows = [line.split("\t") for line in block.splitlines() if not line.startswith("#")]
        row_of = dict(zip(sentence.iter("w"), rows, strict=True))
        for chunk in sentence.iter("NPA"):
            heads = {row_of[word][0]: row_of[word][6] for word in chunk}
            connected.append(sum(head not in heads for head in heads.values()) == 1)
    assert result.ok
    assert len(connected) > 1400
    assert sum(connected) / len(connected) > 0.97
