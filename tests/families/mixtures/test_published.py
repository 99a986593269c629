"""Every published number of g03ga and g03gb, from hand-written C and Fortran."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.families import mixtures as published
from support.programs import build, needs, run

HERE = Path(__file__).parent
pytestmark = [pytest.mark.quick, pytest.mark.parametrize("width", ["--int32", "--int64"])]


def assert_published(program, calls):
    output = run(program, input=" ".join(map(str, published.X.flat))).stdout
    for values in np.array(output.split(), float).reshape(calls, 128):
        model, tables, totals = np.split(values, [26, 126])
        assert_allclose(model, [*published.W, *published.G.flat, *published.S.flat], 0, 5e-5)
        assert [float(f"{v:.4e}") for v in tables] == [*published.F.flat, *published.PROB.flat]
        assert_allclose(tables[[50, 52]], [9.50176891e-01, 3.32590884e-06], 2e-9)
        assert_allclose(totals, [14, published.LOGLIK], 0, 2e-12)


@pytest.mark.parametrize(
    "names", ["g03gac g03gbc", "nag_mv_gaussian_mixture nag_mv_gaussian_mixture_ld"]
)
def test_c(names, width, tmp_path):
    macros = map("-D{}={}".format, ["DENSE", "STRIDED"], names.split())
    flags = width, "-Wall", "-Wextra", "-Werror", *macros
    assert_published(build(HERE / "mixtures.c", tmp_path / "program", *flags), 2)


@needs("gfortran")
def test_fortran(width, tmp_path):
    assert_published(build(HERE / "mixtures.f90", tmp_path / "program", width), 4)
