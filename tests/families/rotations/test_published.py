"""Every published number of g03ba, g03bc and g03bd, from hand-written C and Fortran."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.families import rotations as published
from support.programs import build, needs, run

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
INPUTS = published.LOADINGS, published.POINTS, published.TARGET, published.UNROTATED
DATA = "".join(f"{' '.join(map(str, row))}\n" for matrix in INPUTS for row in matrix.tolist())
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])


def assert_published(*command):
    values = np.array(run(*command, input=DATA).stdout.split(), float)
    orthomax, sweeps, procrustes, scalars, distance, promax = np.split(values, [39, 40, 56, 58, 59])
    for found, expected, decimals in [
        (orthomax, published.ORTHOMAX, 4),
        (orthomax, published.ORTHOMAX_IN_C, 3),
        (sweeps, [6], 0),
        (procrustes, published.PROCRUSTES, 4),
        (procrustes, published.PROCRUSTES_IN_C, 3),
        (scalars, published.ALPHA_AND_RSS, 3),
        (distance, [0.096444], 6),
        (promax, published.PROMAX, 4),
    ]:
        assert_allclose(found, np.ravel(expected), 0, 0.5 * 10.0**-decimals)


@both_widths
@pytest.mark.parametrize(
    "names",
    [
        "g03bac g03bcc g03bdc",
        "nag_mv_orthomax nag_mv_procustes nag_mv_promax",
        "nag_mv_rot_orthomax nag_mv_rot_procrustes nag_mv_rot_promax",
    ],
)
def test_c(names, width, tmp_path):
    macros = map("-D{}={}".format, ["ORTHOMAX", "PROCRUSTES", "PROMAX"], names.split())
    flags = width, "-Wall", "-Wextra", "-Werror", *macros
    assert_published(build(HERE / "rotations.c", tmp_path / "program", *flags))


@needs("gfortran")
@both_widths
def test_fortran(width, tmp_path):
    program = build(HERE / "rotations.f90", tmp_path / "program", width)
    assert_published(program)
    assert_published(program, "long names")
