PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-corpora lint bench models

demo: $(VENV)/.runs
	@PATH="$(abspath $(BIN)):$$PATH" CASCADE=$(BIN)/cascade ./demo.sh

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
