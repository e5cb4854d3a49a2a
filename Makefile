PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST ?= .venv-lowest

.PHONY: example test test-lowest lint setup

example: setup
	$(BIN)/pilecheck check examples/landslide.toml

# Many tests start a Python of their own, which without bytecode would compile the project anew.
test: setup
	PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest -n auto -q

# The same tests with every dependency at its lower bound. TESTS replaces pytest's arguments.
test-lowest: TESTS ?= -n auto
test-lowest: $(LOWEST)/installed
	@sh scripts/ensure-pango.sh $(LOWEST)/bin/python
	PYTHONDONTWRITEBYTECODE= $(LOWEST)/bin/python -m pytest -q $(TESTS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

setup: $(VENV)/installed
	@sh scripts/ensure-pango.sh $(BIN)/python

# Entry points are read at install time, so a change to pyproject.toml installs again.
$(VENV)/installed: pyproject.toml
	@sh scripts/make-venv.sh $(PYTHON) $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@

$(LOWEST)/installed: pyproject.toml scripts/lowest_versions.py
	@sh scripts/make-venv.sh $(PYTHON) $(LOWEST)
	$(LOWEST)/bin/python scripts/lowest_versions.py >$(LOWEST)/lowest.txt
	$(LOWEST)/bin/python -m pip install --constraint $(LOWEST)/lowest.txt --editable ".[dev]"
	@touch $@
