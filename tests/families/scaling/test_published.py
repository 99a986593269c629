"""The published scalings, from hand-written C and Fortran."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import scaling as published
from support.programs import build, needs, run

HERE = Path(__file__).parent
DATA = " ".join(map(str, published.VOLES)) + "\n"
LISTING = """
Parameters to e04dgc
--------------------

Number of variables...........  28

max_line_step...........  1.00e+20    machine precision.......  1.11e-16
optim_tol...............  1.00e-05    linesearch_tol..........  9.00e-01
f_prec..................  4.37e-15
verify_grad.........   Nag_NoCheck    max_iter................        50
print_level.........   Nag_NoPrint    print_gcheck............      Nag_TRUE
outfile.................    stdout
"""
pytestmark = [pytest.mark.quick, pytest.mark.parametrize("width", ["--int32", "--int64"])]


def assert_published(text):
    roots, metric, stress, ordinal = np.split(published.numbers(text), [2, 30, 31])
    assert_allclose(roots, published.ROOTS, 0, 5e-5)
    assert_allclose(metric, published.METRIC.ravel(), 0, 5e-5)
    assert_allclose(stress, published.STRESS, 0, 5e-6)
    # Both are rounded to four decimals, and may differ by one unit in the last.
    assert_allclose(ordinal, published.ORDINAL.ravel(), 0, 1.5e-4)


def test_c(width, tmp_path):
    program = build(HERE / "scaling.c", tmp_path / "c", width)
    for names in ("short", "old"):
        assert_published(run(program, names, input=DATA).stdout)
    before, after = run(program, "new", "options", input=DATA).stdout.split(LISTING)
    assert len(before.split()) == 30
    assert_published(before + after)


@needs("gfortran")
def test_fortran(width, tmp_path):
    program = build(HERE / "scaling.f90", tmp_path / "fortran", width)
    for names in ([], ["long"]):
        assert_published(run(program, *names, input=DATA).stdout)
