"""What is sent to a program, and how its answer is read."""

from collections.abc import Iterator, Sequence

from lxml import etree

from cascade.base.errors import CascadeError, Location, UnitError, counted, shortened
from cascade.base.unicode import NOT_IN_XML
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.steps.external.command import Command
from cascade.steps.external.resident import Resident, WrongAnswer
from cascade.steps.words.outside_tags import Guess, Token

#: The names of the column that repeats the word, and of one that is ignored.
WORD, IGNORED = "word", "_"
_LINE_BREAK = "&#10;"


def once(command: Command, element: Element) -> Element:
    """The element is all of the program's input, and its replacement all of the output."""
    output = command.run(parsing.serialize(element).encode() + b"\n")
    try:
        return _parsed(output.decode("utf-8-sig"))
    except (CascadeError, UnicodeDecodeError) as error:
        remedy = 'a tagger that reads a word on each line needs protocol="word-lines"'
        raise UnitError(f"{command} did not answer in UTF-8 XML ({remedy}): {error}") from None


def xml_lines(program: Resident, element: Element) -> Element:
    """The element is one line, and so is its replacement."""

    def read(lines: Iterator[str]) -> Element:
        line = next(lines)
        try:
            return _parsed(line)
        except CascadeError as error:
            cause = f"answered '{shortened(line)}', which is not an XML element on one line"
            raise WrongAnswer(f"{cause}: {error.message}") from None

    root = program.ask(_on_one_line(parsing.serialize(element)) + "\n", read)
    # In comments and processing instructions, a parser leaves character references as they are.
    originals = {_on_one_line(node.text or ""): node.text for node in _remarks(element)}
    for node in _remarks(root):
        if node.text in originals:
            node.text = originals[node.text]
    return root


def word_lines(program: Resident, columns: Sequence[str], tokens: Sequence[Token]) -> list[Guess]:
    """Each word is a line, and so is each word's answer. An empty line ends the sentence."""

    def read(lines: Iterator[str]) -> list[Guess]:
        guesses = [_guess(next(lines), token.form, columns) for token in tokens]
        if (line := next(lines)).strip():
            raise WrongAnswer(f"printed '{shortened(line)}' where an empty line ends the sentence")
        return guesses

    return program.ask("".join(f"{token.form}\n" for token in tokens) + "\n", read)


def _guess(line: str, form: str, columns: Sequence[str]) -> Guess:
    if not line.strip():
        raise WrongAnswer(f"ended the sentence before the word '{form}'")
    cells = line.split("\t")
    while len(cells) > len(columns) and not cells[-1]:  # some taggers end each line with a tab
        cells.pop()
    answered = f"answered '{shortened(line)}' for the word '{form}'"
    if len(cells) != len(columns):
        wanted = counted(len(columns), "column")
        raise WrongAnswer(
            f'{answered}, but columns="{" ".join(columns)}" asks for {wanted},'
            f" and tabs divide this line into {len(cells)}"
        )
    if NOT_IN_XML.search(line):
        raise WrongAnswer(f"printed a character that XML cannot hold, for the word '{form}'")
    guess = dict(zip(columns, cells, strict=True))
    if guess.pop(WORD, form) != form:
        raise WrongAnswer(f"{answered}, which it must repeat in the column '{WORD}'")
    guess.pop(IGNORED, None)
    return guess


def _on_one_line(xml: str) -> str:
    return xml.replace("\n", _LINE_BREAK)


def _remarks(element: Element) -> Iterator[Element]:
    return element.iter(etree.Comment, etree.ProcessingInstruction)


def _parsed(text: str) -> Element:
    xml = parsing.XmlText(iter([text]), "its output", lenient=False)
    root = parsing.parse(xml.whole(), Location(xml.file, 1))
    for node in root.iter():
        node.sourceline = 0  # type: ignore[misc]  # not a line of the corpus
    return root
