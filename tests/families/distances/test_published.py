"""Every published number of g03ea and g03eb, from hand-written C and Fortran."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.programs import build, needs, run

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
# The data and results of NAG's published examples.
DATA = """1 1 1  2 1 2  3 6 3  4 8 2  5 8 0
1 3 3  2 4 2  3 5 3  4 6 2
Nag_NoMatUp Nag_DistSquared Nag_NoVarScale Nag_NoMatUp Nag_NoVarScale Nag_VarScaleX
"""
WITHIN = [1, 29, 26, 50, 49, 5, 50, 53, 13, 4]
BETWEEN = [
    [2.83, 3.16, 4.47, 5.10],
    [2.24, 3.00, 4.12, 5.00],
    [3.00, 2.24, 1.00, 1.00],
    [5.10, 4.00, 3.16, 2.00],
    [5.83, 4.47, 4.24, 2.83],
]
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])


def assert_published(*command):
    values = np.array(run(*command, input=DATA).stdout.split(), float)
    assert values[:10].tolist() == WITHIN
    assert_allclose(values[10:30], np.ravel(BETWEEN), 0, 0.005)
    assert values[30:].tolist() == [2, 4, 8, 2, 0.625, 1.375, 2.125, 0.875, 2.125, 0.125]


@both_widths
@pytest.mark.parametrize("names", ["g03eac g03ebc", "nag_mv_distance_mat nag_mv_distance_mat_2"])
def test_c(names, width, tmp_path):
    macros = map("-D{}={}".format, ["WITHIN", "BETWEEN"], names.split())
    flags = width, "-Wall", "-Wextra", "-Werror", *macros
    assert_published(build(HERE / "distances.c", tmp_path / "program", *flags))


@needs("gfortran")
@both_widths
def test_fortran(width, tmp_path):
    program = build(HERE / "distances.f90", tmp_path / "program", width)
    assert_published(program)
    assert_published(program, "long names")
