"""A run pays only for the steps that it uses."""

import subprocess
import sys
from importlib.util import find_spec

import pytest
from helpers import ROOT

RUN = """
import atexit, sys
from cascade.cli import main

atexit.register(lambda: print(*sys.modules))
main(["run", *sys.argv[1:], "-o", "out.xml", "--jobs", "1"])
"""
OPTIONAL = {
    *("numpy", "spacy", "pandas", "flask", "dask", "distributed"),
    *("huggingface_hub", "safetensors", "tokenizers"),
    *("cascade.learning", "cascade.cg", "cascade.treebank"),
    *(f"cascade.steps.words.{step}" for step in ("tag", "cg", "spacy_pipeline")),
    *(f"cascade.steps.phrases.{step}" for step in ("parse", "gazetteer")),
}


def test_the_optional_modules_exist():
    assert [name for name in OPTIONAL if find_spec(name) is None] == []


@pytest.mark.parametrize(
    ("query", "needed"),
    [("en-chunks", set()), ("cg.xml", {"cascade.cg", "cascade.steps.words.cg"})],
)
def test_a_run_imports_no_step_or_library_that_it_does_not_use(files, query, needed):
    files({"cg.xml": "<cg>ADD (x) (NN) ;</cg>"})
    command = [sys.executable, "-c", RUN, query, ROOT / "corpora/en-tagged.xml"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=True)
    assert OPTIONAL & set(done.stdout.split()) == needed


IMPORT_EACH = """
import os
from cascade.cli import main

for name in main.list_commands(None):
    if not os.fork():
        main.get_command(None, name)
        os._exit(0)
    assert os.wait()[1] == 0, name
"""


def test_each_command_can_be_the_first_to_be_imported():
    """Other tests have imported everything before, which could hide a circle of imports."""
    subprocess.run([sys.executable, "-c", IMPORT_EACH], timeout=60, check=True)
