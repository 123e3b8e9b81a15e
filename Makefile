PYTHON ?= python3
BIN := .venv/bin
# One more than there are cores, since a test often waits for a program.
WORKERS ?= $(shell $(PYTHON) -c 'import os; print(min(os.cpu_count() + 1, 8))')

.PHONY: all bfiles verify test bench pictures clean

# Build every b-file, and check it against the dated record in the package.
all: bfiles
	$(BIN)/oeisgen verify --all --source offline

bfiles: .venv/.plot
	$(BIN)/oeisgen build --all

# Ask the live OEIS: some 15 minutes, at the pace that it asks for.
verify: .venv/.plot
	$(BIN)/oeisgen verify --all

# The tests start oeisgen and its drivers very often, so they are compiled first.
test: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/python -m compileall -q oeisgen tests/loopback
	$(BIN)/pytest --numprocesses $(WORKERS) --dist worksteal

# `make bench ONLY='starts lists' OEISGEN=path/to/oeisgen` runs some of them, on another release.
bench: .venv/.plot
	$(BIN)/python -m compileall -q oeisgen
	$(BIN)/python -m benchmarks $(ONLY)

pictures: .venv/.plot
	$(BIN)/oeisgen plot A102370 --n 260 --out docs/A102370.png
	$(BIN)/oeisgen plot A103842 --n 820 --out docs/A103842.png

clean:
	rm -rf .venv .hypothesis .mypy_cache .pytest_cache .ruff_cache dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

# One stamp for each extra of pyproject.toml.
.venv/.plot .venv/.dev: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	$(BIN)/python -m compileall -q oeisgen
	touch $@
