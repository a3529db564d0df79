# Each target makes the environment that it needs in .venv, from Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PAGES := $(filter-out derivations/errata/%,$(wildcard derivations/*/*.py))

export MPLBACKEND := Agg
export OPENBLAS_NUM_THREADS := 1

.PHONY: demo test lint docs generate reproduce benchmarks

demo: .venv/with-nothing
	@mkdir -p build
	$(BIN)/expansions derive "E(X)" --order 2 --studentize
	$(BIN)/numeric density examples/engel.csv --column income \
		--at 500 --at 750 --at 1000 --at 1250 --at 1500 --plot build/income.png
	@echo "The picture is build/income.png"

test: lint
	$(BIN)/python -m pytest -q -rfEs -n auto --dist worksteal

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/with-docs build/mathjax
	$(if $(SIZE),EDGEWISE_SIZE=$(SIZE)) $(BIN)/python -m docs.site.gather
	rm -rf build/site
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env --jobs auto --conf-dir docs/site \
		--doctree-dir build/doctrees build/pages build/site
	@echo "The manual is build/site/index.html"

build/mathjax:
	npm install --silent --no-audit --no-fund --prefix $@ mathjax@3.2.2 \
		|| echo "npm could not fetch MathJax, so the site will load it from the web"

generate: .venv/with-nothing
	$(BIN)/python -m expansions.catalogue
	$(BIN)/python -m derivations.errata.page

# At the standard size, or with SIZE=paper or SIZE=quick.
reproduce: .venv/with-nothing
	@$(if $(SIZE),EDGEWISE_SIZE=$(SIZE)) $(BIN)/python -m derivations.reproduce $(PAGES)

benchmarks: .venv/with-benchmarks
	$(BIN)/python -m benchmarks

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

# A stamp for the project with one of its extras installed.
.venv/with-%: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".$(filter-out [nothing],[$*])"
	@touch $@
