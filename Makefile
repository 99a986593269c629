# Each target but headers, wheel and clean makes .venv and installs nagshim into it first.
PYTHON ?= python3
BIN = .venv/bin
# An editable install follows the Python source, but the libraries and loops must be built again.
LOOPS = $(wildcard nagshim/core/*/*.pxd)
NATIVE = $(LOOPS) $(LOOPS:.pxd=.py) pyproject.toml nagshim/nag/catalogue.py nagshim/nag/declare.py \
	$(wildcard include/* nagshim/builder/*.py nagshim/codegen/*.py nagshim/capi/bootstrap.py nagshim/capi/src/* nagshim/nag/declarations/*.py \
		nagshim/nag/declarations/*/*.py)
# With worksteal each worker runs neighbouring tests, which share what their fixtures build.
PYTEST = $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal -rs

.PHONY: demo test test-quick test-soak test-install lint docs headers bench wheel clean

demo: .venv/installed
	mkdir -p build
	$(BIN)/nagshim cc c_examples/source/allocation.c -o build/allocation
	env -i build/allocation < c_examples/data/allocation.d

test: .venv/installed-dev
	$(PYTEST) -m "not install and not soak"

test-quick: .venv/installed-dev
	$(PYTEST) -m quick

test-soak: .venv/installed-dev
	$(PYTEST) -m soak

test-install: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadfile -m install -rs

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed-dev
	$(BIN)/mkdocs build --strict

headers:
	$(PYTHON) -m nagshim.codegen.headers include

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(SECTIONS)

# For $(PYTHON)'s minor version, on any Linux with glibc. The build fetches its own compiler.
wheel:
	$(PYTHON) -m venv --clear build/wheel-env
	build/wheel-env/bin/pip install --quiet build
	env -u NAGSHIM_PYTHON_ONLY NAGSHIM_MANYLINUX=1 build/wheel-env/bin/python -m build --wheel

clean:
	rm -rf .venv build dist nagshim/core/*.so nagshim/core/*/*.so

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: $(NATIVE) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

# nagshim is installed by now, so pip fetches only its extras, and builds nothing again.
.venv/installed-dev: .venv/installed
	$(BIN)/pip show --quiet nagshim
	$(BIN)/pip install --quiet "nagshim[dev]"
	touch $@
