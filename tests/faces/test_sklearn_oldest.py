"""The estimator's tests again, on the oldest scikit-learn that the project declares."""

import re
from pathlib import Path

import pytest
from support.installing import copy_checkout, install
from support.programs import run

pytestmark = pytest.mark.install


def test_the_oldest_scikit_learn(tmp_path):
    checkout = copy_checkout(tmp_path / "checkout")
    (oldest,) = re.findall(r'"scikit-learn>=([\d.]+)"', (checkout / "pyproject.toml").read_text())
    tools = ["pytest", "hypothesis", "mpmath", "pandas", "polars", "pyarrow"]
    root = install(tmp_path / "env", checkout, f"scikit-learn=={oldest}", *tools)
    tests = [Path("tests", "faces", f"test_sklearn{part}.py") for part in ("", "_rank")]
    run(root / "bin" / "python", "-m", "pytest", "-q", *tests, cwd=checkout)
