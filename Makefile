# make run    open the window          make test    lint, type-check and test
# make wheel  check an installation    make bench   measure accuracy and speed
# Each sets up what it needs. On Windows, use `pipx install .` instead.

PYTHON ?= python3
# Packages are installed uncompiled, to save a minute, so what is imported must be cached.
unexport PYTHONDONTWRITEBYTECODE
TOOLS := .venv-test/bin
# The tests get a screen of their own where there is one to be had, with OpenGL from Mesa.
SCREEN = $(if $(shell command -v xvfb-run),env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb LIBGL_ALWAYS_SOFTWARE=1 \
	xvfb-run -a -s "-screen 0 1920x1200x24 -noreset")

.PHONY: run test lint wheel bench clean system-run system-test

run: .venv/installed
	.venv/bin/kanjidesk $(ARGS)

test: lint
	$(SCREEN) $(TOOLS)/pytest -q $(ARGS)

lint: .venv-test/installed
	$(TOOLS)/ruff check .
	$(TOOLS)/ruff format --check .
	$(TOOLS)/mypy
	$(TOOLS)/lint-imports

wheel: .venv-test/installed
	$(SCREEN) $(TOOLS)/python .ci/installed.py

bench: .venv-test/installed
	$(SCREEN) $(TOOLS)/python -m tests.benchmarks $(ARGS)

clean:
	rm -rf .venv .venv-test

.venv/installed: pyproject.toml | system-run
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --disable-pip-version-check --editable .
	touch $@

.venv-test/installed: pyproject.toml | system-test
	$(PYTHON) -m venv .venv-test
	$(TOOLS)/pip install --disable-pip-version-check --quiet --no-compile --editable ".[test]"
	touch $@

system-run system-test: system-%:
	@$(PYTHON) .ci/system.py $*
