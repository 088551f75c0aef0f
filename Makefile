PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs wheel-check bench

demo: .venv/ready
	@mkdir -p out
	@$(BIN)/improver improve sample:flat --profile wheelchair --seconds 5 -o out/flat.json --picture out/flat.png

test: .venv/ready
	$(BIN)/pytest -q -rs -n 2

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/ready
	$(BIN)/mkdocs build
	@echo "The manual is in out/site/index.html"

wheel-check:
	PYTHON=$(PYTHON) tests/installed.sh

bench: .venv/ready
	$(BIN)/python -m bench.thesis
	$(BIN)/python -m bench.speed
	$(BIN)/python -m bench.gaps
	$(BIN)/python -m bench.flats
	$(BIN)/python -m bench.packs
	$(BIN)/python -m bench.sweeping
	$(BIN)/python -m bench.synthesis
	$(BIN)/python -m bench.facade
	$(BIN)/python -m bench.tracing
	$(BIN)/python -m bench.line_work
	$(BIN)/python -m bench.limits
	$(BIN)/python -m bench.fuzz

.venv/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	@touch $@
