"""The compiled loops, as the plain Python that NAGSHIM_PYTHON_ONLY=1 would run."""

import runpy
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import pytest


@contextmanager
def uncompiled(module):
    """Swap the module's functions for their source's. Callers must use `module.function`."""
    if module.__file__.endswith(".py"):
        pytest.skip("the loops are not compiled")
    source = Path(module.__file__).with_name(module.__name__.rpartition(".")[2] + ".py")
    with mock.patch.dict("sys.modules", cython=None):
        plain = runpy.run_path(str(source), {}, module.__name__)
    functions = {name: value for name, value in plain.items() if not name.startswith("__")}
    with mock.patch.dict(vars(module), functions):
        yield
