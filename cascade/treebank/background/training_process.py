"""The learner's process: it reads the accepted trees, and writes a model beside the store."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from threading import Thread

from cascade.base.errors import CascadeError
from cascade.base.recursion import deep_recursion
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.words import declaring, recognising
from cascade.document.words.markup import is_markup
from cascade.document.words.sentence import read_texts, sentence_elements
from cascade.files import encodings, writing
from cascade.learning.examples import Example
from cascade.learning.training.models import train
from cascade.multiquery.interpreter import Machine
from cascade.treebank.background.learned_model import Training, model_path, with_training
from cascade.treebank.background.learner import Job
from cascade.treebank.project.project import Project
from cascade.treebank.statements import sentence_breaks
from cascade.workbench.learn.examples import example_of


def _examples_in(document: Document) -> Iterator[Example]:
    """Make an example of each sentence, as <parse> sees it. An edition's markup is left out."""
    for element in sentence_elements(document.root, document.dialect):
        sentence = read_texts(element, document.dialect)[0]
        sentence.phrases = [phrase for phrase in sentence.phrases if not is_markup(phrase.label)]
        if sentence.words:
            yield example_of(sentence)


def examples_of(project: Project, number: int) -> Iterator[Example]:
    """Make examples of an accepted tree, with the rules' phrases as hints if the words match."""
    tree, unit = project.accepted_tree(number), project.unit(number)
    if tree is None:
        return
    marked = OpenUnit(unit).document
    Machine(project.rules.program, marked).first_analysis()
    hints = {tuple(example.forms): example.phrases for example in _examples_in(marked)}
    for sentence in sentence_breaks.sentences_of(tree):
        for example in _examples_in(Document(sentence, unit.start, unit.namespace)):
            yield example._replace(hints=hints.get(tuple(example.forms), {}))


@deep_recursion()
def _train(job: Job) -> None:
    encodings.assumed.set(job.encoding)
    recognising.assumed.set(declaring.named_if_any(job.dialect))
    with Project(
        job.multiquery,
        job.corpus,
        job.store,
        format=job.format,
        allow_exec=job.allow_exec,
        read_only=True,
    ) as project:
        if hasattr(os, "nice"):  # not before the store is copied, since that locks it
            os.nice(19)
        accepted = project.accepted_keys()
        numbers = [number for number, key in enumerate(project.keys) if key in accepted]
        examples = [example for number in numbers for example in examples_of(project, number)]
    model = train(examples, credits=f"Learned from {len(numbers)} accepted trees.")
    if not (model.tagger or model.scorer):
        raise CascadeError("the accepted trees have neither tags nor phrases")
    data = with_training(model.data, Training(len(numbers), project.rules.digest))
    writing.write_bytes(model_path(Path(job.store)), [data])


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    Thread(target=_end_with_parent, daemon=True).start()
    try:
        _train(Job(*json.loads(sys.argv[1])))
    except CascadeError as error:
        sys.exit(" ".join(str(error).splitlines()))
