PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench record-release alter-search

run: .venv/ready
	$(BIN)/designlab

test: .venv/ready
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

# `make bench ONLY=core` runs one part.
bench: .venv/ready
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tests.benchmarks $(ONLY)

record-release: .venv/ready
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tests.releases.record

alter-search: .venv/ready
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tests.releases.alterations

.venv/ready: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
