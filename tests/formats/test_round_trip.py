"""Reading and writing without an edit gives the same bytes, or else says what would change."""

import gzip
import random
import re
from contextvars import copy_context
from pathlib import Path

import pytest
from click.testing import CliRunner

from cascade.cli import main
from cascade.formats.guessing import NAMES, SUFFIXES

FORMS = ["otter", "Café", "R&D", "naïve", "5", "a<b", "it's", "&amp;", "x/y", "&#233;", "<"]
TAGS = ["NN", "VBZ", "JJ", "PRP$"]
ENCODINGS = [("utf-8", ""), ("utf-8", "\ufeff"), ("cp1252", ""), ("utf-16-be", "\ufeff")]


class Maker:
    """Makes awkward but legal files. There is a method for each format."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        #: Whether the file has something that its format's writer cannot give back.
        self.may_lose = False

    def some(self, make):
        return [make() for _ in range(self.random.randint(1, 3))]

    def rarely(self, text):
        if self.random.random() > 0.1:
            return ""
        self.may_lose = True
        return text

    def rows(self, row, before=("",), after=""):
        def sentence():
            lines = [row() + self.pick(["", "", " "]) + "\n" for _ in self.some(int)]
            return self.pick(before) + "".join(lines) + after + self.pick(["\n", "\n\n", " \t\n"])

        return self.pick(["", "\n"]) + "".join(self.some(sentence))

    def xml(self):
        def word():
            tag = self.pick(['<w pos="NN">', "<w  pos='a&#38;b'\n>", "<w>"])
            text = self.pick(["Café", "&#233;", "<![CDATA[<é>]]>", "&e;", "&apos;>"])
            return tag + text + self.pick(["</w>", "</w >", "</w><!-- é -->", "</w><?pi x?><lb />"])

        start = self.pick(["", "<?xml version='1.0' ?>\n"]) + '<!DOCTYPE c [<!ENTITY e "é">]>\n'
        sentences = self.some(lambda: f"<s>{' '.join(self.some(word))}</s>\n\n")
        return f"{start}<c>{''.join(sentences)}</c>\n<!-- end -->\n"

    def conll(self):
        space = self.pick([" ", "\t", "   "])

        def row():
            chunk = self.rarely("S-NP") or self.pick(["O", "B-NP"])
            return space.join([self.pick(FORMS), self.pick(TAGS), chunk])

        return self.rows(row, ["", "# id = 1\n"]) + self.rarely("# the last word\n")

    def conllu(self):
        def sentence():
            lines = self.pick([[], ["# newdoc", "#odd  comment "], ["# text = other words"]])
            if has_token := self.pick([True, False]):
                lines.append("1-2\tdel" + "\t_" * 8)
            for number in range(1, 2 + has_token + self.pick([0, 1])):
                misc = self.pick(["_", "SpaceAfter=No", "Entity=(e1-x", "A=&lt;|B", "Chunk=I-NP"])
                values = [self.pick(FORMS), "_", "X", self.pick(["_", "X", "NN"]), "_"]
                lines.append("\t".join([str(number), *values, str(number - 1), "dep", "_", misc]))
            return "\n".join(lines) + self.pick(["\n\n", " \n\n\n", "\n \n"])

        return "".join(self.some(sentence))

    def tagged(self):
        def word():
            form = self.pick([*FORMS, r"x\/y"])
            return f"{form}/{self.pick(TAGS)}"

        def line():
            return self.pick(["{}", "[ {} ]"]).format(
                self.pick([" ", "  ", "\t"]).join(self.some(word))
            )

        return "".join(self.some(lambda: line() + self.pick(["\n", " \n"])))

    def brackets(self):
        def word():
            form = self.pick([*FORMS, "-LRB-", r"x\/y"])
            return f"({self.pick(TAGS)} {form})"

        def tree():
            words = self.pick([" ", "  ", "\n\t"]).join(self.some(word))
            trace = self.pick(["", " (NP (-NONE- *T*-1))"])
            return self.pick(["( {})", "{}", "(ROOT\n  {} )"]).format(
                f"(S (NP-SBJ-1 {words}){trace})"
            )

        return "".join(self.some(lambda: tree() + self.pick(["\n", "\n\n"])))

    def vertical(self):
        def row():
            line = f"{self.pick(FORMS)}\t{self.pick(TAGS)}\t{self.pick(FORMS)}"
            return line + self.pick(["", "", "\n<!-- a -->", "\n<lb n='1'/>"])

        starts = ["<s>\n", "<s id='1'>\n", '<s  n="a&#38;b &quot;" >\n', "<s n=2>\n", '<s n="&">\n']
        body = self.rows(row, starts, "end\tNN\tend\n<g/>\n.\t.\t.\n</s>\n")
        return self.rarely('<?xml version="1.0"?>\n') + f"<text>\n{body}</text>\n"

    def treetagger(self):
        def row():
            return f"{self.pick(FORMS)}\t{self.pick(TAGS)}\t{self.pick([*FORMS, '<unknown>'])}"

        return self.rows(row, after=self.pick(["", ".\tSENT\t.\n"])) + self.rarely("<br>\n")

    def freeling(self):
        space = self.pick([" ", "  ", "\t"])
        ends = ["NC", f"NC{space}0.50"]
        return self.rows(lambda: space.join([self.pick(FORMS), self.pick(FORMS), self.pick(ends)]))

    def cg(self):
        def reading():
            return self.pick(["\t", "  "]) + f'"{self.pick(FORMS)}" N{self.pick([" ", "  "])}Sg'

        def cohort():
            return "\n".join([f'"<{self.pick(FORMS)}>"', *self.some(reading)])

        return self.rows(cohort, ["", "<p>\n", "# a note\n"])

    def apertium(self):
        def unit():
            form = re.sub(r"[</]", r"\\\g<0>", self.pick(FORMS))
            return f"^{form}/{form}<n><sg>$" + self.pick([" ", "  ", "[<b>] ", "^$", r" \^ "])

        return "".join(self.some(lambda: "".join(self.some(unit)) + "^./.<sent>$\n"))

    def text(self):
        def line():
            return self.pick(["", "  "]) + self.pick([" ", "  "]).join(self.some(lambda: "Café &c"))

        return self.rows(line) + self.rarely("the end\x1a\n")

    def file(self, format):
        text = getattr(self, format)()
        text = self.pick([text, text.rstrip("\n")])
        ends = self.pick([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]])
        encoding, mark = self.pick(ENCODINGS)
        return (mark + re.sub("\n", lambda _: self.pick(ends), text)).encode(encoding)


def invoke(*arguments):
    """Run a command in a context of its own, so that --encoding does not outlast it."""
    return copy_context().run(CliRunner().invoke, main, arguments, catch_exceptions=False)


@pytest.mark.parametrize("format", NAMES)
def test_a_file_comes_back_whole_or_the_loss_is_named(format, files):
    unit = "p" if format == "text" else "s"
    files({"q.xml": f'<multiquery unit="{unit}"><remove select="//nothing"/></multiquery>'})
    name, whole = "a" + SUFFIXES[format][0], 0
    for seed in range(12):
        maker = Maker(seed)
        data = maker.file(format)
        is_compressed = seed % 5 == 0
        files({name: gzip.compress(data) if is_compressed else data})
        command = ["run", "-j1", "q.xml"] if seed % 2 else ["convert"]
        command += [name, "--from", format, "--encoding", "cp1252"]
        copied = invoke(*command, "--to", format, "--keep-encoding")
        done = invoke(*command, "-o", name)
        written = Path(name).read_bytes()
        assert (gzip.decompress(written) if is_compressed else written) == data, seed
        if done.exit_code and maker.may_lose:
            assert re.search(r"this line has .+, where|would leave out: \S", done.stderr), seed
            assert re.search(r"this line has .+, where|is left out: \S", copied.stderr), seed
        else:
            assert (done.exit_code, copied.stdout_bytes) == (0, data), (seed, done.stderr)
            whole += 1
    assert whole > 4
