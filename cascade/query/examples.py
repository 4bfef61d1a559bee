"""<example>: an input, and what the query that holds it should make of that."""

from typing import Self

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element
from cascade.query.declarations import Content, Declared, default
from cascade.query.source import Source


class Sample(Content):
    """Elements, or else text."""

    def __init__(self, elements: list[Element], text: str) -> None:
        self.elements, self.text = elements, text

    @classmethod
    def from_content(cls, source: Source) -> Self:
        elements = list(source.element.iterchildren("*"))
        text = " ".join(" ".join(source.element.xpath("text()")).split())
        if bool(elements) == bool(text):
            raise CascadeError(f"<{source.tag}> holds either XML, such as <s>…</s>, or plain text")
        return cls(elements, text)


class Input(Declared, tag="input"):
    """One element, or a sentence as word/TAG word/TAG."""

    sample: Sample

    def prepare(self, source: Source) -> None:
        if len(self.sample.elements) > 1:
            raise CascadeError("an <input> is one element; put them in an <s>")
        for token in self.sample.text.split():
            if "/" not in token[1:-1]:
                raise CascadeError(f"'{token}' is not word/TAG; for raw text, write <s>…</s>")


class Output(Declared, tag="output"):
    """The result as XML, or its words and phrases as [NP the cat] sleeps."""

    sample: Sample


class Example(Declared, tag="example"):
    """A test for `cascade test`. Several outputs are all the analyses, in order."""

    name: str | None
    problems: int = default("0")
    inputs: list[Input]
    outputs: list[Output]

    def prepare(self, source: Source) -> None:
        #: It tells apart examples on one line.
        self.number = sum(1 for _ in source.element.itersiblings(preceding=True))
        if len(self.inputs) != 1 or not self.outputs:
            raise CascadeError("an <example> holds one <input> and an <output>")
        if any(len(output.sample.elements) > 1 for output in self.outputs):
            raise CascadeError("an <output> is one element; give each analysis its own")
