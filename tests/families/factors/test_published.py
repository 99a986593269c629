"""The published factor analyses, from hand-written C and Fortran."""

import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import factors as published
from support.programs import build, needs, run

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
LISTING = """before

Parameters to e04lbc
--------------------

Number of variables...........   6

optim_tol...............  1.00e-03    linesearch_tol..........  9.00e-01
step_max................  1.47e+01    max_iter................       500
print_level......... Nag_Soln_Iter    machine precision.......  1.11e-16
deriv_check.............     Nag_FALSE
outfile.................    stdout

Memory allocation:
state...................      User
hesl....................      User    hesd...................       User

Iterations performed = 0,   function evaluations = 1
Criterion =     2.999971e-02

             Variable    Standardized
                         Communalities
                1           0.4168
"""


@pytest.fixture(scope="module", params=["--int32", "--int64"])
def width(request):
    return request.param


@pytest.fixture(scope="module", params=["c", pytest.param("f90", marks=needs("gfortran"))])
def program(request, width, tmp_path_factory):
    target = tmp_path_factory.mktemp("factors") / request.param
    return build(HERE / f"factors.{request.param}", target, width)


def analyse(program, matrix, n, k, tolerance, *arguments):
    p = len(matrix)
    data = f"{n} {p} {k} {tolerance}\n{' '.join(map(str, matrix.ravel()))}\n"
    text, results = run(program, *arguments, input=data).stdout.split("results\n")
    test, res, rows = np.split(published.numbers(results), [3, 3 + p * (p - 1) // 2])
    rows = rows.reshape(p, -1)
    trace = re.findall(r"(?:evaluations = |Criterion = +|\d {11})(\S+)", text)
    return SimpleNamespace(
        text=text,
        trace=np.array(trace, float).reshape(-1, p + 2),
        test=test,
        res=res,
        e=rows[:, 0],
        table=np.c_[rows[:, 3::2], rows[:, 1:3]].ravel(),
        fs=rows[:, 4::2].ravel(),
    )


def test_nine_tests(program):
    found = analyse(program, published.NINE_TESTS, 211, 3, 1e-2)
    assert [float(f"{value:.4g}") for value in found.e] == published.NINE_EIGENVALUES
    assert_allclose(found.test, published.NINE_TEST, 0, 5e-4)
    assert_allclose(found.res, published.NINE_RESIDUALS, 0, 5e-4)
    assert_allclose(found.table, published.NINE_TABLE, 0, 5e-4)
    count = len(published.NINE_TRACE) if program.name == "c" else 11
    assert found.trace.ravel()[:count].tolist() == published.NINE_TRACE[:count].tolist()


def test_six_subjects_under_the_long_names(program):
    found = analyse(program, published.SIX_SUBJECTS, 220, 2, 1e-3, "long")
    assert_allclose(found.table, published.SIX_TABLE, 0, 5e-4)
    assert_allclose(found.fs, published.SIX_COEFFICIENTS, 0, 5e-5)
    every, start = (1, LISTING) if program.name == "c" else (2, "before\n\nIterations")
    assert found.trace.tolist() == published.SIX_TRACE.reshape(5, -1)[::every].tolist()
    assert found.text.startswith(start)
