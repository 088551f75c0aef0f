PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench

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

bench: .venv/ready
	$(BIN)/python -m bench.thesis
	$(BIN)/python -m bench.speed
	$(BIN)/python -m bench.flats
	$(BIN)/python -m bench.packs
	$(BIN)/python -m bench.sweeping
	$(BIN)/python -m bench.synthesis
	$(BIN)/python -m bench.facade

.venv/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	@touch $@
