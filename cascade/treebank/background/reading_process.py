"""The process that reads ahead: it encodes the sentences that the annotator comes to next."""

from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from cascade.base.errors import CascadeError
from cascade.base.recursion import deep_recursion
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.words.sentence import read_texts, sentence_elements
from cascade.multiquery.interpreter import Machine
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.job import Job, lower_priority, run_process
from cascade.treebank.background.start import Start
from cascade.treebank.background.vectors import Vectors
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus

SENTENCES_AHEAD = 50


def _encode(unit: Unit, rules: Rules, start: Start) -> None:
    """Run the rules, whose models encode what they need. Then do that for the learner's models."""
    document = OpenUnit(unit).document
    Machine(rules.program, document).first_analysis()
    if start.encoder:
        elements = sentence_elements(document.root, document.dialect)
        start.encoder.vectors([read_texts(each, document.dialect)[0].forms for each in elements])


@deep_recursion()
def _read_ahead(job: Job, places: "SimpleQueue[bytes]") -> None:
    """Each line in the queue is the number of the sentence that the annotator has come to."""
    job.assume_settings()
    lower_priority(10)  # above training, for which nobody waits
    rules, vectors = Rules(job.multiquery, job.allow_exec), Vectors(Path(job.store))
    vectors.serve_rules(rules)
    start, units = Start(job, vectors), AnnotatedCorpus(Path(job.corpus), job.format, rules).units
    done: set[int] = set()
    while True:
        following = int(places.get()) + 1
        for number in range(len(units))[following : following + SENTENCES_AHEAD]:
            if not places.empty():
                break
            if number not in done:
                done.add(number)
                with suppress(CascadeError):  # the annotator is told on coming to the sentence
                    _encode(units[number], rules, start)


if __name__ == "__main__":
    run_process(_read_ahead)
