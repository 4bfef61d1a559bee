"""A test on each word of a treebank, with and without the dependency functions."""

import time
import timeit
from functools import partial

import cascade
from benchmarks.measuring import data

TESTS = (
    "contains(@feats, 'Number=')",
    "contains(../w[@id = current()/@dephead]/@feats, 'Number=')",
    "feature(., 'Number') = feature(governor(.), 'Number')",
    "count(dependents(.)) > 1",
)


def main():
    corpus = data("ud/en_ewt-ud-dev.conllu")
    for test in TESTS:
        check = f'<constraint select="//w" test="{test} or @id"/>'  # so that nothing is reported
        query = cascade.load(f'<multiquery unit="s">{check}</multiquery>')
        times = timeit.repeat(partial(query.run, corpus), timer=time.process_time, number=1)
        print(f"{min(times):.2f} s  {test}")
