from cascade.treebank.project.project import Project


def test_corrections_are_in_the_order_of_acceptance(tmp_path):
    corpus = tmp_path / "c.xml"
    words = '<w pos="UH">oh</w> <w pos="UH">{}</w>'
    corpus.write_text(f"<c>{''.join(f'<s>{words.format(w)}</s>' for w in 'abc')}</c>")
    with Project("en-np", corpus) as bank:
        for number, corrections in ((2, 1), (1, 0), (0, 2)):
            sentence = bank[number]
            for start in range(corrections):
                sentence.correct(start, start + 1, ["X"])
            sentence.accept()
        assert bank.corrections_over_time() == [1, 0, 2]
        bank[1].undo()
        assert bank.corrections_over_time() == [1, 2]
