# Each target sets up .venv when it is missing.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile $(PINS) --editable
# Quicker than pip's own compiling, which uses one core and includes every library's tests.
COMPILE := $(BIN)/python -W ignore -m compileall -qq -j0 -x '/(tests|third_party)/' $(VENV)/lib workbench || true
LOWEST := build/lowest

.PHONY: reproduce test test-slow test-lowest certify lab lint docs bench theory notebooks
.DELETE_ON_ERROR:

reproduce: $(VENV)/.has-base
	$(BIN)/workbench reproduce

test: $(VENV)/.has-test
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 8 --dist worksteal -m "not slow"

# The notebooks, the browser, and long comparisons with other systems on many more inputs.
test-slow: $(VENV)/.has-test
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 8 --dist worksteal -m slow $(TESTS)

# The tests again, in an environment of their own with the lowest versions that pyproject.toml allows.
test-lowest: $(LOWEST)/floors.txt
	$(MAKE) test VENV=$(LOWEST) PINS='--only-binary :all: --requirement $<'
	$(MAKE) test-slow VENV=$(LOWEST) TESTS=tests/test_notebooks.py

# Has Coq check the paper's steps that are identities or congruences in T, U, V, W and C.
certify: $(VENV)/.has-base
	$(BIN)/python scripts/certify.py

lab: $(VENV)/.has-base
	$(BIN)/workbench lab notebooks

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Builds the manual as a site: open build/docs/html/index.html. A warning is an error.
docs: $(VENV)/.has-docs
	rm -rf build/docs
	mkdir -p build/docs/source
	$(BIN)/sphinx-build -q -W -j auto -c docs -d build/docs/doctrees build/docs/source build/docs/html

bench: $(VENV)/.has-base
	-$(INSTALL) '.[bench]'
	$(BIN)/python -m benchmarks

# Refreshes the repository's own theory/ and figures/.
theory: $(VENV)/.has-base
	rm -rf build/paper
	$(BIN)/workbench reproduce --out build/paper
	rm -rf theory figures
	cp -r build/paper/theory build/paper/figures .

# Runs the notebooks, and saves them with a static picture for each explorer.
notebooks: $(VENV)/.has-test
	$(BIN)/python scripts/refresh_notebooks.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-base: pyproject.toml | $(BIN)/python
	$(INSTALL) .
	@$(COMPILE)
	@touch $@

$(VENV)/.has-test $(VENV)/.has-lint $(VENV)/.has-docs: $(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(INSTALL) '.[$*]'
	@$(COMPILE)
	@touch $@ $(VENV)/.has-base

# The environment is made afresh, since pip would keep what the earlier floors needed.
$(LOWEST)/floors.txt: pyproject.toml scripts/floors.py
	@$(PYTHON) -c 'import sys; sys.exit("The lowest NumPy and SciPy are for Python 3.11 and 3.12: try make PYTHON=python3.11" if sys.version_info[:2] not in [(3, 11), (3, 12)] else 0)'
	rm -rf $(LOWEST)
	mkdir -p $(LOWEST)
	$(PYTHON) scripts/floors.py > $@
