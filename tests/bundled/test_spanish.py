"""The Spanish grammars, on the examples of Castellón, Civit and Atserias (1998) and others."""

from functools import cache
from pathlib import Path

import pytest
from helpers import ROOT, bracketed, data, tagged

import cascade


@cache
def query(name):
    return cascade.load(name if name.startswith("es-") else ROOT / f"queries/es/{name}.xml")


def parse(name, sentence):
    """Words are `form/TAG` or `form/TAG/lemma`."""
    words = ([*word.split("/"), ""][:3] for word in sentence.split())
    xml = " ".join(
        f'<w pos="{tag}" lemma="{lemma or form}">{form}</w>' for form, tag, lemma in words
    )
    result = query(name).run(f"<s>{xml}</s>")
    assert result.ok
    return bracketed(result.root)


@pytest.mark.parametrize("name", ["g1", "g2", "es-groups"])
@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("grup-inf", "haber/van0000 intervenido/vmp00sm"),  # figure 1
        ("grup-inf", "ser/VSN0000 vistas/VMP00PF"),
        ("sn", "tantos/di3mp00 muertos/ncmp000 y/cc heridos/ncmp000"),  # figure 2
        ("sn", "pan/NCMS000 ,/Fc queso/NCMS000 y/CC uvas/NCFP000"),
        ("sn", "mi/DP1CSS amigo/NCMS000 y/CC vecino/NCMS000"),
        ("sn", "los/tdmp0 dos/mccp00 niños/ncmp000 pequeños/aq0mp0"),  # figure 4
        ("sn", "las/DA0FP0 tres/Z casas/NCFP000 muy/RG viejas/AQ0FP00"),
        ("sn", "todas/DI0FP0/todo sus/DP3CP0 tres/DN0CP0 crisis/NCFN000"),
        ("sn", "lo/DA00S0 bueno/AQ0MS00"),
        ("sn", "lo/DA0NS0 bueno/AQ0MS0"),
        ("sn", "ella/PP3FS00 y/CC usted/PP2CS0P"),
        ("s-adj", "blanca/AQ0FS00 y/CC verde/AQ0CS00"),
        ("grup-verb", "se/P00CN00 lo/PP3MSA0 ha/VAIP3S0 dicho/VMP00SM"),
        ("grup-verb", "han/VAIP3P0 sido/VSP00SM elegidas/VMP00PF"),
        ("grup-ger", "mirando/VMG0000 se/PP3CN00"),
    ],
)
def test_one_group(name, label, words):
    forms = " ".join(word.split("/")[0] for word in words.split())
    assert parse(name, words) == f"[{label} {forms}]"


@pytest.mark.parametrize("name", ["g1", "g2", "es-groups"])
@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (  # figure 5
            "Él/pp3ms000 ,/Fc tú/pp2csn00 y/cc yo/pp1csn00 comemos/vmip1p0 ./Fp",
            "[sn Él , tú y yo] [grup-verb comemos] .",
        ),
        (  # a.3
            "Anula/vmip3s0 las/tdfp0 reservas/ncfp000 de/sps00 avión/ncms000",
            "[grup-verb Anula] [sn las reservas] [sp de [sn avión]]",
        ),
        (
            "vuelve/VMIP3S0/volver a/SP llover/VMN0000",
            "[grup-verb vuelve a [grup-inf llover]]",
        ),
        (
            "aprende/VMIP3S0/aprender a/SP leer/VMN0000",
            "[grup-verb aprende] [sp a [grup-inf leer]]",
        ),
    ],
)
def test_several_groups(name, words, expected):
    assert parse(name, words) == expected


@pytest.mark.parametrize(
    ("words", "apart", "joined"),
    [
        # figure 3
        ("estos/dd3mp00 muchacho/ncms000", "[espec estos] [sn muchacho]", "[sn estos muchacho]"),
        (
            "la/DA0FS0 casa/NCFS000 viejas/AQ0FP00",
            "[sn la casa] [s-adj viejas]",
            "[sn la casa viejas]",
        ),
        (
            "con/SP mi/DP1CSS primos/NCMP000",
            "[prep con] [espec mi] [sn primos]",
            "[sp con [sn mi primos]]",
        ),
    ],
)
def test_g1_joins_what_disagrees_in_g2(words, apart, joined):
    assert parse("g2", words) == apart
    assert parse("g1", words) == parse("es-groups", words) == joined


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (  # b.4
            "Borraron/vmis3p0 las/tdfp0 pruebas/ncfp000 del/spcms suelo/ncms000",
            "[sv [grup-verb Borraron] [sn las pruebas] [sp del [sn suelo]]]",
        ),
        (  # a.4, where the paper too gives the preposition to the verb
            "Anula/vmip3s0 las/tdfp0 reservas/ncfp000 de/sps00 avión/ncms000",
            "[sv [grup-verb Anula] [sn las reservas] [sp de [sn avión]]]",
        ),
        (
            "Ana/NP00000 no/RN cree/VMIP3S0 que/CS llueva/VMSP3S0",
            "[sn Ana] [sv [neg no] [grup-verb cree] [prop [subord que] [sv [grup-verb llueva]]]]",
        ),
        (
            "Ana/NP00000 que/PR0CN00 come/VMIP3S0 pan/NCMS000 canta/VMIP3S0",
            "[sn Ana] [prop [prel que] [sv [grup-verb come] [sn pan]]] [sv [grup-verb canta]]",
        ),
        (
            "Ana/NP00000 cuyo/PR0MS00 hijo/NCMS000 canta/VMIP3S0 baila/VMIP3S0",
            "[sn Ana] [prop [prel cuyo] [sn hijo] [sv [grup-verb canta]]] [sv [grup-verb baila]]",
        ),
        (
            "Si/CS llueve/VMIP3S0 Ana/NP00000 lee/VMIP3S0",
            "[prop [subord Si] [sv [grup-verb llueve]]] [sn Ana] [sv [grup-verb lee]]",
        ),
        (
            "come/VMIP3S0 pan/NCMS000 y/CC Luis/NP00000 lee/VMIP3S0",
            "[sv [grup-verb come] [sn pan]] [coord y] [sn Luis] [sv [grup-verb lee]]",
        ),
    ],
)
def test_sentences(words, expected):
    assert parse("es-clauses", f"{words} ./Fp") == f"[frase {expected}] ."


@pytest.mark.parametrize("name", ["es-groups", "es-clauses"])
def test_another_tag_set_is_reported(name, caplog):
    query(name).run(tagged("the/DT old/JJ ferry/NN sails/VBZ"))
    assert "expected EAGLES tags" in caplog.text


@pytest.mark.parametrize("name", ["es-groups", "es-clauses"])
def test_the_sample_is_parsed_without_a_warning(name, caplog):
    result = query(name).run(ROOT / "corpora/es-tagged.xml")
    assert all(sentence.find(".//grup-verb") is not None for sentence in result.root)
    assert (result.problems, caplog.messages) == ([], [])


def test_both_tag_sets_give_nearly_the_same_groups(caplog, files):
    for name in "es-dev", "es-dev.v3":
        sentences = data(f"freeling/{name}.tagged").read_text("utf-8").strip().split("\n\n")
        files({name: "\n\n".join(sentences[::4]) + "\n"})
    new, old = (
        query("es-groups").run(Path(name), format="freeling").root
        for name in ("es-dev", "es-dev.v3")
    )
    assert sum(bracketed(a) == bracketed(b) for a, b in zip(new, old, strict=True)) >= 0.97 * 250
    assert caplog.messages == []
