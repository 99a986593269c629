"""g03aa, g03ad and g03za through their C and Fortran symbols."""

from pathlib import Path

import numpy as np
import pytest
from support.assertions import SIX_PLACES, assert_close, assert_exit
from support.driver import BLANK, Output, with_excluded_columns
from support.families import components as published
from support.families.components import ISZ, RAW, SCALES, SHIFTS, X, Z
from support.programs import build, needs, run

HERE = Path(__file__).parent
NAN, INF = np.nan, np.inf
PCA = {"pcmatrix": "V", "scores": "E", "weight": "U", "wt": None, "s": None, "nvar": 3}
PCA |= {"x": X, "isx": [1, 1, 1]}
CCA = {"weight": "U", "wt": None, "z": Z, "isz": ISZ, "nx": 2, "ny": 2, "mcv": 2, "tol": 1e-6}
SCORES = {"x": RAW, "nvar": 2, "isx": [1, 0, 1], "s": SCALES, "e": SHIFTS}
VALID = {"g03aa": PCA, "g03ad": CCA, "g03za": SCORES}


def changed(array, index, value):
    array = np.array(array, float)
    array[index] = value
    return array


def weighted(wt):
    return {"weight": "W", "wt": np.array(wt, float)}


@pytest.mark.parametrize("width", ["--int32", "--int64"])
@pytest.mark.parametrize("suffix", ["c", pytest.param("f90", marks=needs("gfortran"))])
@pytest.mark.quick
def test_programs_give_every_published_number(suffix, width, tmp_path):
    program = build(HERE / f"components.{suffix}", tmp_path / "program", width)
    data = "\n".join(" ".join(map(str, np.ravel(part))) for part in (X, Z, RAW, SCALES, SHIFTS))
    output = run(program, input=data + "\n").stdout
    assert run(program, "long names", input=data + "\n").stdout == output
    numbers = np.array(output.split(), float)
    e = published.Z_E_C if suffix == "c" else published.Z_E_FORTRAN
    tables = published.X_E, published.X_P, published.X_V, e, published.Z_CVX, published.Z_CVY
    for table in (*tables, published.STANDARDISED):
        found, numbers = np.split(numbers, [table.size])
        assert_close(found, table.ravel(), atol=5e-4 if table is published.X_V else 5e-5)
    assert not len(numbers)


def test_correlations_under_an_offset(library):
    wide = with_excluded_columns(X + 1e9)
    found = library.succeed("g03aa", PCA | wide, pcmatrix="C", scores="Z", s=Output(7))
    assert_close(found.s, [BLANK, 2.322222, BLANK, 2.5, BLANK, 7.877778, BLANK], atol=SIX_PLACES)
    assert_close(
        found.e.T[[0, 3, 5]],
        [[1.768774, 0.927076, 0.30415], [4.985617, 2.119044, 0], [0] * 3],
        atol=SIX_PLACES,
    )
    assert_close(found.v[0], [0.387091, -0.655177, 0.060765], atol=SIX_PLACES)


def test_weighted_components(library):
    wt = weighted([2, 1, 0, 1, 1, 1, 3, 1, 1, 1])
    found = library.succeed("g03aa", PCA | wt, x=changed(X, 2, NAN))
    assert_close(
        found.e.T[[0, 3]],
        [[7.524161, 3.663956, 0.683095], [10.917227, 5.823386, 0]],
        atol=SIX_PLACES,
    )
    assert_close(found.v[[0, 2]], [[-2.332664, 0.539778, -0.058555], [0, 0, 0]], atol=SIX_PLACES)


def test_components_of_rank_one(library):
    x = [[1, 2, 5], [2, 4, 5], [3, 6, 5], [6, 12, 5]]
    found = library.succeed("g03aa", PCA, x=x, scores="S")
    assert_close(found.e.T[[0, 3, 5]], [[70 / 3, 0, 0], [INF, 0, 0], [0, 1, 0]], atol=1e-13)
    assert_close(found.p[:, 0], np.array([1, 2, 0]) / 5**0.5, atol=1e-15)
    assert_close(found.v[:, 0], np.array([-2, -1, 0, 3]) / 14**0.5, atol=1e-15)
    assert not found.v[:, 1:].any()


def test_given_scales_are_only_read(library):
    s = [NAN, 1, -1, 4, 0, 9, NAN]
    found = library.succeed("g03aa", PCA | with_excluded_columns(X), pcmatrix="S", scores="U", s=s)
    assert_close(found.e[:, 0], [24.022056, 7.967353, 2.413369], atol=SIX_PLACES)
    assert_close(found.v[0], [0.268605, -0.699742, 0.026691], atol=SIX_PLACES)


def test_constant_data_are_a_warning(library):
    found = library.call("g03aa", PCA, x=np.full((10, 3), 0.1))
    assert_exit(library, found, "NE_ZERO_EIGVALS", 6)
    assert_close(found.e, [[0, 0, 0, 0, 5, 1], [0, 0, 0, 0, 2, 1], [0] * 6], atol=0)
    assert_close(found.p.T @ found.p, np.eye(3), atol=0)
    assert not found.v.any()


def test_a_redundant_x_variable(library):
    z = np.column_stack([Z, Z[:, 1] + Z[:, 2], np.full(9, NAN)])
    found = library.succeed("g03ad", CCA, z=z, isz=[*ISZ, 4, 0], nx=3)
    assert_close(found.e, published.Z_E_FORTRAN if library.fortran else published.Z_E_C, atol=5e-5)
    assert_close(
        found.cvx.T,
        [[-0.169227, -0.087599, -0.256826], [-1.060315, 1.08694, 0.026626]],
        atol=SIX_PLACES,
    )


def test_weighted_correlations(library):
    wt = weighted([2, 1, 1, 0, 1, 1, 3, 1, 1])
    found = library.succeed("g03ad", CCA | wt, z=changed(Z, 3, NAN))
    assert_close(found.e.T[[0, 3]], [[0.951441, 0.250416], [18.158691, 0.485704]], atol=SIX_PLACES)
    assert_close(found.cvx, [[-0.533085, 1.13636], [-0.317937, -1.160367]], atol=SIX_PLACES)


def test_one_y_variable(library):
    found = library.succeed("g03ad", CCA, isz=[1, 1, 1, -1], nx=3, ny=1, mcv=1)
    assert found.ncv == 1
    assert_close(found.e[0, [0, 3, 4, 5]], [0.891347, 8.702669, 3, 0.033517], atol=SIX_PLACES)
    assert_close(
        [*found.cvx[:, 0], *found.cvy[0]],
        [-0.193032, 0.569533, 0.617642, 0.408248],
        atol=SIX_PLACES,
    )


def test_variates_beyond_the_rank_are_untouched(library):
    found = library.succeed("g03ad", CCA, z=changed(Z, np.s_[:, 0], 0.1))
    assert (found.ncv, found.cvy[0, 0]) == (1, 0)
    assert {*found.e[1], *found.cvx[:, 1], *found.cvy[:, 1]} == {BLANK}


def test_perfect_correlation_and_rank_zero_are_warnings(library):
    pair = CCA | {"isz": [1, -1], "nx": 1, "ny": 1, "mcv": 1}
    found = library.call("g03ad", pair, z=[[1, -1], [2, -3], [3, -5], [6, -11]])
    assert_exit(library, found, "NE_CANON_CORR_1", 6)
    assert_close(found.e, [[1, 1 if library.fortran else INF, 1, INF, 1, 0]], atol=0)
    assert_close([found.cvx[0, 0], found.cvy[0, 0]], [-0.46291, 0.231455], atol=SIX_PLACES)
    found = library.call("g03ad", pair, z=[[1, 0.1], [2, 0.1], [3, 0.1], [6, 0.1]])
    assert_exit(library, found, "NE_MAT_RANK_ZERO", 7)
    assert (found.ncv, found.touched) == (0, {"ncv"})


def test_perfect_variates_share_the_proportion(library):
    found = library.call("g03ad", CCA, z=changed(Z, np.s_[:, [0, 3]], Z[:, 1:3] @ [[1, 2], [3, 1]]))
    assert_close(found.e[:, [0, 2]], [[1, 0.5], [1, 0.5]], atol=0)


def test_z_scores_with_negative_flags_and_a_large_shift(library):
    x = [[1e15 + 1, NAN, 3], [1e15 + 3, NAN, 5], [INF, NAN, NAN]]
    found = library.succeed("g03za", SCORES, x=x, isx=[-1, 0, 2], s=[2, 0, 0.5], e=[1e15, NAN, 4])
    np.testing.assert_array_equal(found.z, [[0.5, -2], [1.5, 2], [INF, NAN]])


NOT_FINITE = "NE_NOT_FINITE"
NEGATIVE, FEW = "NE_NEG_WEIGHT_ELEMENT", "NE_OBSERV_LT_VAR"
SELECTION = "NE_VAR_INCL_INDICATED"
ERRORS = [
    ("g03aa", {"pcmatrix": "X"}, "NE_BAD_PARAM", 1, "pcmatrix had the illegal value 99"),
    ("g03aa", {"scores": "X"}, "NE_BAD_PARAM", 1, "scores had the illegal value 99"),
    ("g03aa", {"m": 0}, "NE_INT_ARG_LT", 1, "m = 0"),
    ("g03aa", {"n": 1}, "NE_INT_ARG_LT", 1, "n = 1"),
    ("g03aa", {"nvar": 0}, "NE_INT_ARG_LT", 1, "nvar = 0"),
    ("g03aa", {"nvar": 4}, "NE_2_INT_ARG_GT", 1, "nvar = 4 while m = 3"),
    ("g03aa", {"x": X[:3]}, "NE_2_INT_ARG_GE", 1, "nvar = 3 while n = 3"),
    ("g03aa", {"e_stride": 2}, "NE_INT_ARG_LT", 1, "tde = 2"),
    ("g03aa", {"x_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdx = 2 while m = 3"),
    ("g03aa", {"p_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdp = 2 while nvar = 3"),
    ("g03aa", {"v_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdv = 2 while nvar = 3"),
    ("g03aa", {"pcmatrix": "C"}, "NE_BAD_PARAM", 1, "s is NULL"),
    ("g03aa", weighted([1] * 9 + [-2]), NEGATIVE, 2, "wt[9] = -2.0"),
    ("g03aa", {"isx": [1, -1, 1]}, SELECTION, 3, "nvar = 3 while isx selects 2"),
    ("g03aa", weighted([0.25] * 10), FEW, 3, "2.5 while nvar = 3"),
    ("g03aa", {"pcmatrix": "S", "s": [1, 0, 1]}, "NE_VAR_INCL_STANDARD", 4, "s[1] = 0.0"),
    ("g03aa", {"pcmatrix": "S", "s": [1, 1, NAN]}, NOT_FINITE, 1, "s[2] = nan"),
    ("g03aa", {"x": changed(X, (4, 1), INF)}, NOT_FINITE, 1, "x[4][1] = inf"),
    ("g03aa", {"x": X * 1e200, "pcmatrix": "S", "s": [1e-300] * 3}, NOT_FINITE, 1, "overflow"),
    ("g03ad", {"nx": 0}, "NE_INT_ARG_LT", 1, "nx = 0"),
    ("g03ad", {"ny": 0}, "NE_INT_ARG_LT", 1, "ny = 0"),
    ("g03ad", {"e_stride": 1}, "NE_INT_ARG_LT", 1, "tde = 1"),
    ("g03ad", {"m": 3}, "NE_3_INT_ARG_CONS", 1, "m = 3, nx = 2 and ny = 2"),
    ("g03ad", {"n": 4}, "NE_3_INT_ARG_CONS", 1, "n = 4, nx = 2 and ny = 2"),
    ("g03ad", {"cvx_stride": 1}, "NE_3_INT_ARG_CONS", 1, "tdcvx = 1, nx = 2 and ny = 2"),
    ("g03ad", {"cvy_stride": 1}, "NE_3_INT_ARG_CONS", 1, "tdcvy = 1, nx = 2 and ny = 2"),
    ("g03ad", {"z_stride": 3}, "NE_2_INT_ARG_LT", 1, "tdz = 3 while m = 4"),
    ("g03ad", {"tol": -0.5}, "NE_REAL_ARG_LT", 1, "tol = -0.5"),
    ("g03ad", {"tol": NAN}, "NE_REAL_ARG_LT", 1, "tol = nan"),
    ("g03ad", weighted([NAN] + [1] * 8), NEGATIVE, 2, "wt[0] = nan"),
    ("g03ad", {"isz": [-1, 1, 0, -1]}, SELECTION, 3, "nx = 2 while isz selects 1"),
    ("g03ad", {"isz": [0, 1, 1, -1]}, SELECTION, 3, "ny = 2 while isz selects 1"),
    ("g03ad", weighted([0.5] * 9), FEW, 4, "4.5 while nx + ny = 4"),
    ("g03ad", {"z": changed(Z, (8, 3), NAN)}, NOT_FINITE, 1, "z[8][3] = nan"),
    ("g03za", {"n": 0}, "NE_INT_ARG_LT", 1, "n = 0"),
    ("g03za", {"nvar": 0}, "NE_INT_ARG_LT", 1, "nvar = 0"),
    ("g03za", {"m": 1}, "NE_2_INT_ARG_LT", 1, "m = 1 while nvar = 2"),
    ("g03za", {"x_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdx = 2 while m = 3"),
    ("g03za", {"z_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdz = 1 while nvar = 2"),
    ("g03za", {"nvar": 1}, SELECTION, 2, "nvar = 1 while isx selects 2"),
    ("g03za", {"s": [2, 0, 0]}, "NE_INTARR_REALARR", 3, "s[2] = 0.0 while isx[2] = 1"),
    ("g03za", {"s": [INF, 0, 1]}, NOT_FINITE, 1, "s[0] = inf"),
    ("g03za", {"e": [0, 0, NAN]}, NOT_FINITE, 1, "e[2] = nan"),
]


@pytest.mark.parametrize(("routine", "changes", "code", "ifail", "text"), ERRORS)
def test_error_exits(library, routine, changes, code, ifail, text):
    found = library.call(routine, VALID[routine] | changes)
    assert_exit(library, found, code, ifail)
    assert library.fortran or text in found.message
    assert not found.touched


@pytest.mark.parametrize(
    ("routine", "changes"),
    [
        ("g03aa", {"weight": "V"}),
        ("g03aa", {"weight": "W"}),
        ("g03ad", {"weight": "V"}),
        ("g03ad", {"mcv": 1}),
    ],
)
def test_errors_of_fortran_alone(driver, routine, changes):
    found = driver.interface("fortran").call(routine, VALID[routine] | changes)
    assert (found.ifail, found.touched) == (1, set())


@pytest.mark.parametrize("routine", ["g03aa", "g03ad"])
def test_a_failed_decomposition(library, routine):
    with library.driver.sabotaged("svd", "numpy.linalg.LinAlgError"):
        found = library.call(routine, VALID[routine])
    assert_exit(library, found, "NE_SVD_NOT_CONV", 5)
    assert not found.touched
