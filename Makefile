# `make` builds the database and the site. `make quick`, `test`, `audit`, `lint` and `benchmarks` check them.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: build quick test audit lint serve benchmarks pins

build: .venv/installed
	$(BIN)/tilebook build $(ARGS)
	@echo "(The command is $(BIN)/tilebook, or use: make serve)"

serve: .venv/installed
	$(BIN)/tilebook serve

quick: .venv/installed-dev
	$(BIN)/pytest -n auto --dist worksteal --quick $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest -n auto --dist worksteal $(ARGS)

audit: .venv/installed-dev
	PYTHONPATH=tests $(BIN)/python -c 'from engine.audit import main; main()' $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

benchmarks: .venv/installed-benchmarks
	$(BIN)/python benchmarks/run.py $(ARGS)

# After a change to the dependencies in pyproject.toml. It needs uv.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		--output-file constraints.txt pyproject.toml

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Tilebook needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable .
	$(BIN)/python -m compileall -q generator
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[$*]'
	touch $@
