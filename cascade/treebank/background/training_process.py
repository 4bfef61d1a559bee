"""The learner's process: it reads a treebank's trees, and writes a model beside the store."""

from collections.abc import Callable, Sequence
from pathlib import Path

from cascade.base.errors import CascadeError, counted
from cascade.base.recursion import deep_recursion
from cascade.learning.examples import DEPREL, FUNCTION, POS, UPOS, Example
from cascade.learning.model import Model
from cascade.learning.training.head_start import HeadStart
from cascade.learning.training.models import train, within_limits
from cascade.learning.training.scores import DEPHEAD, score
from cascade.treebank.background.corpus_layers import CorpusLayers, Layers
from cascade.treebank.background.job import Job, lower_priority, run_process
from cascade.treebank.background.learned_model import Training, model_path, write_model
from cascade.treebank.background.programs import layers_given_by
from cascade.treebank.background.start import Start
from cascade.treebank.background.training_data import accepted_trees, corpus_trees, examples_of
from cascade.treebank.background.vectors import Vectors
from cascade.treebank.project.project import Project


def _accuracy(model: Model, examples: Sequence[Example]) -> dict[str, float]:
    """Score a model in each layer that it and the examples have."""
    found = score(model, within_limits(examples))
    arcs = found.tags.get(DEPREL, found.tags.get(DEPHEAD))
    others = {"arcs": arcs, "phrases": found.phrases, "functions": found.tags.get(FUNCTION)}
    return found.tags | {layer: share for layer, share in others.items() if share is not None}


def _left_to_start(
    start: Model, examples: Sequence[Example], learn: Callable[[Sequence[Example]], Model]
) -> Layers:
    """Find the layers in which a model of half the examples is not clearly above the start.

    A model knows only the labels of its own examples, so a few make it worse than a good start.
    """
    alike = sorted(examples, key=lambda e: (sorted(e.columns), bool(e.phrases), bool(e.functions)))
    held_out = alike[1::2]
    new, old = (_accuracy(model, held_out) for model in (learn(alike[::2]), start))
    # A lead within the standard error of a percentage may be luck. This is its upper bound.
    margin = 50 / max(1, sum(len(example.forms) for example in held_out)) ** 0.5
    return frozenset(
        layer for layer in layers_given_by(start) if new.get(layer, 0) <= old.get(layer, 0) + margin
    )


@deep_recursion()
def _train(job: Job) -> None:
    job.assume_settings()
    vectors = Vectors(Path(job.store))
    with Project(
        job.multiquery,
        job.corpus,
        job.store,
        format=job.format,
        allow_exec=job.allow_exec,
        read_only=True,
    ) as project:
        lower_priority(19)  # not before the store is copied, since that locks it
        start = Start(job, vectors)
        vectors.serve_rules(project.rules)
        corpus = CorpusLayers(project.rules, project.corpus)
        accepted, given = accepted_trees(project, corpus), corpus_trees(project, corpus)
        trees = [*accepted, *given]
        examples = [example for tree in trees for example in examples_of(project, tree)]
    head_start = HeadStart(start.encoder, start.named.model if start.named else Model.of())
    credits = f"Learned from {counted(len(trees), 'tree')}, {len(accepted):,} of them accepted."
    is_partial = any("phrases" in t.layers and "functions" not in t.layers for t in trees)

    def learn(examples: Sequence[Example]) -> Model:
        model = train(examples, start=head_start, credits=credits, lacks_functions=is_partial)
        vectors.serve(model)
        return model

    model = learn(examples)
    if not (layers := layers_given_by(model)):
        raise CascadeError("the trees have no tags, lemmas, heads or phrases")
    if all(e.pos == e.column(UPOS) for e in examples if POS in e.columns):
        layers -= {"pos"}  # the scorer needs it, but it would only repeat the universal tags
    if start.named:
        layers -= _left_to_start(start.named.model, examples, learn)
    training = Training(
        trees=len(accepted),
        rules_digest=project.rules.digest,
        corpus_trees=len(given),
        corpus_digest=corpus.digest(),
        start=job.start,
        encoder=job.encoder,
        start_digest=start.digest,
        layers=sorted(layers),
    )
    write_model(model_path(Path(job.store)), model.data, training)


if __name__ == "__main__":
    run_process(lambda job, _: _train(job))
