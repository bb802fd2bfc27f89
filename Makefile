PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8000

.PHONY: demo test test-postgres lint docs pictures benchmark mutants test-lowest

demo: .venv/.installed
	$(BIN)/railops demo --port $(PORT)

test: .venv/.installed-dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

test-postgres: .venv/.installed-dev
	$(BIN)/python -m tests.postgres $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

test-lowest:
	PYTHON=$(PYTHON) .ci/lowest $(OPTIONS)

benchmark: .venv/.installed-dev
	$(BIN)/pip install --quiet -c constraints.txt -e '.[benchmark]'
	$(BIN)/python -m tests.benchmark $(OPTIONS)

mutants: .venv/.installed-dev
	$(BIN)/pip install --quiet -c constraints.txt -e '.[mutation]'
	rm -rf mutants
	$(BIN)/mutmut run $(OPTIONS)
	$(BIN)/python -m tests.interlocking.survivors

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	DATABASE_URL=sqlite://:memory: $(BIN)/railops makemigrations --check --dry-run

docs: .venv/.installed-dev
	$(BIN)/python -m tests.manual

pictures: .venv/.installed-dev
	$(BIN)/python -m tests.manual.pictures

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -c constraints.txt -e .
	touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -c constraints.txt -e '.[dev]'
	touch $@ .venv/.installed
