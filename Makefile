PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-corpora lint bench models

demo: $(VENV)/.runs
	$(BIN)/cascade run en-chunks corpora/en-tagged.xml
	@echo "\nThe same sentences, parsed over their chunks:\n"
	$(BIN)/cascade run en-parse corpora/en-tagged.xml
	@echo "\nRaw text, tagged and parsed by the bundled model:\n"
	$(BIN)/cascade run en-trees corpora/raw.txt | $(BIN)/cascade show -

test: $(VENV)/.develops
	$(BIN)/python -m compileall -q cascade
	$(BIN)/pytest -q -n auto

test-corpora: $(VENV)/.develops
	$(BIN)/pytest -q -n auto -m whole_corpus

lint: $(VENV)/.develops
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict cascade
	$(BIN)/lint-imports --no-cache

bench: $(VENV)/.develops
	$(BIN)/pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks

models: $(VENV)/.runs
	$(BIN)/python -m benchmarks.bundled_models

$(VENV)/.runs: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.develops: $(VENV)/.runs
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
