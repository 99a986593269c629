"""g03ef from C and Fortran."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import kmeans as published
from support.assertions import assert_exit
from support.driver import Output, with_excluded_columns
from support.programs import build, needs, run

HERE = Path(__file__).parent
NAN, INF = np.nan, np.inf
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])


def assert_published(*command):
    rows = np.vstack([published.SOILS, published.START]).tolist()
    data = "".join(f"{' '.join(map(str, row))}\n" for row in rows)
    clusters = np.column_stack([published.NIC, published.NIC, published.CSS, published.CMEANS])
    values = np.array(run(*command, input=data).stdout.split(), float)
    assert_allclose(values, [*published.INC, *clusters.ravel()], 0, 5e-5)


@both_widths
@pytest.mark.parametrize(
    "name", ["g03efc", "nag_mv_kmeans_cluster_analysis", "nag_mv_cluster_kmeans"]
)
@pytest.mark.quick
def test_published_in_c(name, width, tmp_path):
    flags = width, "-Wall", "-Wextra", "-Werror", f"-DKMEANS={name}"
    assert_published(build(HERE / "kmeans.c", tmp_path / "program", *flags))


@needs("gfortran")
@both_widths
@pytest.mark.quick
def test_published_in_fortran(width, tmp_path):
    program = build(HERE / "kmeans.f90", tmp_path / "program", width)
    assert_published(program)
    assert_published(program, "long name")


def problem(x=(0, 4, 7), centres=(2, 7), wt=None, **changes):
    x, centres = np.reshape(x, (len(x), -1)), np.reshape(centres, (len(centres), -1))
    sizes = {"n": len(x), "nvar": x.shape[1], "k": len(centres), "maxit": 10}
    arrays = {"cmeans": Output(*centres.shape, start=centres), "wt": wt}
    return with_excluded_columns(x) | sizes | arrays | {"weight": "W" if wt else "U"} | changes


def results(found):
    return [
        np.ravel(getattr(found, name)).tolist() for name in ("inc", "nic", "cmeans", "css", "csw")
    ]


FOUR = (0, 4, 7, 20), (2, 7, 20)
FOUR_RESULTS = [[1, 2, 2, 3], [1, 2, 1], [0, 5.5, 20], [0, 4.5, 0], [1, 2, 1]]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (problem(), [[1, 2, 2], [1, 2], [0, 5.5], [0, 4.5], [1, 2]]),
        (
            problem(np.add([0, 4, 7], 1e9), np.add([2, 7], 1e9)),
            [[1, 2, 2], [1, 2], [1e9, 1e9 + 5.5], [0, 4.5], [1, 2]],
        ),
        (problem(wt=[1, 1, 10]), [[1, 1, 2], [2, 1], [2, 7], [8, 0], [2, 10]]),
        (
            problem([0, 1, 100, 10, 12], [0, 10], [1, 3, 0, 1, 1]),
            [[1, 1, 2, 2, 2], [2, 2], [0.75, 11], [0.75, 2], [4, 2]],
        ),
        (problem([0, 1, 2], [0, 2]), [[1, 1, 2], [2, 1], [0.5, 2], [0.5, 0], [2, 1]]),
        (problem(*FOUR, maxit=2), FOUR_RESULTS),
        (
            problem([0, NAN, INF, 1, 2], [0, 2], [1, 0, 0, 0, 1]),
            [[1, 1, 1, 1, 2], [1, 1], [0, 2], [0, 0], [1, 1]],
        ),
    ],
)
def test_hard_cases(library, arguments, expected):
    assert results(library.succeed("g03ef", arguments)) == expected


def test_columns_are_compacted(library):
    found = library.succeed("g03ef", problem(published.SOILS, published.START))
    assert_allclose(found.cmeans, published.CMEANS, 0, 5e-5)


@pytest.mark.parametrize(
    ("arguments", "code", "ifail", "text"),
    [
        (problem(n=1), "NE_INT_ARG_LT", 1, "n = 1"),
        (problem(nvar=0), "NE_INT_ARG_LT", 1, "nvar = 0"),
        (problem(k=1), "NE_INT_ARG_LT", 1, "k = 1"),
        (problem(maxit=0), "NE_INT_ARG_LE", 1, "maxit = 0"),
        (problem(m=0), "NE_2_INT_ARG_LT", 1, "m = 0 while nvar = 1"),
        (problem(x_stride=2), "NE_2_INT_ARG_LT", 1, "tdx = 2 while m = 3"),
        (problem(cmeans_stride=0), "NE_2_INT_ARG_LT", 1, "tdc = 0 while nvar = 1"),
        (problem(inc=None), "NE_BAD_PARAM", 1, "inc"),
        (problem(wt=[1, -2, 1]), "NE_NEG_WEIGHT_ELEMENT", 2, "wt[1] = -2.0"),
        (problem(wt=[0, 2, 0]), "NE_WT_ZERO", 2, "weights = 1"),
        (problem(wt=[1, 1, NAN]), "NE_NOT_FINITE", 2, "wt[2] = nan"),
        (problem(wt=[1, INF, 1]), "NE_NOT_FINITE", 2, "wt[1] = inf"),
        (problem([0, 4, INF], wt=[0, 1, 1]), "NE_NOT_FINITE", 2, "inf (row 3, column 2)"),
        (problem(centres=[2, NAN]), "NE_NOT_FINITE", 2, "nan (row 2, column 1)"),
        (problem([0, 4e200, 7e200], [2e200, 7e200]), "NE_NOT_FINITE", 2, "overflow"),
        (problem(wt=[1e308] * 3), "NE_NOT_FINITE", 2, "overflow"),
        (problem(isx=[0, 1, 1]), "NE_VAR_INCL_INDICATED", 3, "nvar = 1 while isx selects 2"),
        (problem([0, 1, 2], [1, 1]), "NE_CLUSTER_EMPTY", 4, "Cluster 2 of k = 2"),
        (problem([0, 1, 2], [1, 100]), "NE_CLUSTER_EMPTY", 4, "Cluster 2 of k = 2"),
        (problem([0, 1, 2], [1e308, 1]), "NE_CLUSTER_EMPTY", 4, "Cluster 1 of k = 2"),
        (problem([0, 1, 2], [0, 2], [1, 1, 0]), "NE_CLUSTER_EMPTY", 4, "Cluster 2 of k = 2"),
        (problem([0, 2], [0, 1, 2]), "NE_CLUSTER_EMPTY", 4, "Cluster 2 of k = 3"),
    ],
)
def test_errors(library, arguments, code, ifail, text):
    result = library.call("g03ef", arguments)
    assert_exit(library, result, code, ifail, text)
    assert not result.touched


def test_the_limit_leaves_the_partition_reached(library):
    result = library.call("g03ef", problem(*FOUR, maxit=1))
    assert_exit(library, result, "NE_TOO_MANY", 5, "maxit = 1 ")
    assert results(result) == FOUR_RESULTS


def test_the_weight_letter(driver):
    fortran = driver.interface("fortran")
    for letter in "VW":
        result = fortran.call("g03ef", problem(weight=letter))
        assert (result.ifail, result.touched) == (1, set())
    assert fortran.succeed("g03ef", problem(wt=[NAN], weight="u")).csw.tolist() == [1, 2]
