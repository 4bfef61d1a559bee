"""Characters that XML cannot hold, in files of other formats."""

import pytest


def test_prose_is_read_with_a_warning(files, cli):
    files({"a.txt": "one\ntwo\x01three\x01four\n\x1a"})
    done = cli("convert", "a.txt")
    assert "<p>one\ntwo three four</p>" in done.stdout
    assert done.stderr.count("warning") == 1
    assert "a.txt:2: the control character U+0001 is read as a space" in done.stderr


def test_the_warning_is_the_same_for_any_number_of_jobs(files, cli):
    sentences = "a A O\n\n" * 10_000 + "b\x07c B O\n\n"
    files({"a.conll": sentences * 2, "q.xml": '<set attribute="n" value="1"/>'})
    one, two = (cli("run", "q.xml", "a.conll", "--jobs", jobs) for jobs in "12")
    assert one.stdout.count(">bc</w>") == 2
    for done in one, two:
        (warning,) = [line for line in done.stderr.splitlines() if "warning" in line]
        assert "a.conll:20001: the control character U+0007 is left out" in warning


@pytest.mark.parametrize("content", ["some text, and then\0 more" * 9, "ab\x10\x11\x12c " * 50])
def test_binary_data_is_an_error(content, files, cli):
    files({"a.txt": content})
    assert "damaged or not a text file" in cli("convert", "a.txt").stderr
