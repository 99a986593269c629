"""Every error exit, from compiled callers: its number, its message, and untouched outputs."""

import re

import numpy as np
import pytest
from support.assertions import assert_exit
from support.driver import canon_arguments, discrim_arguments, group_arguments, mahal_arguments
from support.programs import ROOT
from support.reference import random_groups

X, GROUPS = random_groups(1)
ONES = np.ones(len(X))


def changed(array, where, value):
    array = np.array(array)
    array[where] = value
    return array


def usual_arguments(library, routine):
    if routine in ("g03da", "g03ac"):
        return (discrim_arguments if routine == "g03da" else canon_arguments)(X, GROUPS)
    fit = library.succeed("g03da", discrim_arguments(X, GROUPS))
    arguments = mahal_arguments(fit, X[:4]) if routine == "g03db" else group_arguments(fit, X[:4])
    return arguments | {"gc": fit.gc}


SMALL_THIRD = changed(np.minimum(GROUPS, 2), [0, 1], 3)
ZERO_POOLED, ZERO_SECOND = changed(np.ones(24), 2, 0), changed(np.ones(24), 17, 0)
SEVEN_ONES = {"isx": np.ones(7, int)}

# routine, changed arguments, code, ifail, and what the message must say.
ERRORS = [
    ("g03da", {"n": 0}, "NE_INT_ARG_LT", 1, "n = 0"),
    ("g03da", {"nvar": 0}, "NE_INT_ARG_LT", 1, "nvar = 0"),
    ("g03da", {"ng": 1}, "NE_INT_ARG_LT", 1, "ng = 1"),
    ("g03da", {"m": 2}, "NE_2_INT_ARG_LT", 1, "m = 2 while nvar = 3"),
    ("g03da", {"x_stride": 6}, "NE_2_INT_ARG_LT", 1, "tdx = 6 while m = 7"),
    ("g03da", {"gmean_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdg = 2 while nvar = 3"),
    ("g03da", SEVEN_ONES, "NE_VAR_INCL_INDICATED", 3, "nvar = 3 while isx selects 7"),
    ("g03da", {"ing": changed(GROUPS, 5, 4)}, "NE_INTARR_INT", 3, "ing[5] = 4 while ng = 3"),
    ("g03da", {"ing": changed(GROUPS, 0, 0)}, "NE_INTARR_INT", 3, "ing[0] = 0"),
    ("g03da", {"ing": changed(GROUPS, 0, 257)}, "NE_INTARR_INT", 3, "ing[0] = 257"),
    ("g03da", {"ing": np.minimum(GROUPS, 2)}, "NE_GROUP_OBSERV", 3, "group 3 has 0"),
    ("g03da", {"ing": SMALL_THIRD}, "NE_GROUP_VAR", 3, "group 3 has 2 members while nvar = 3"),
    *(
        ("g03da", discrim_arguments(x, GROUPS, weights), code, ifail, text)
        for x, weights, code, ifail, text in [
            (X, changed(ONES, 3, -0.5), "NE_NEG_WEIGHT_ELEMENT", 2, "wt[3] = -0.5"),
            (X, changed(ONES, 3, np.nan), "NE_NEG_WEIGHT_ELEMENT", 2, "wt[3] = nan"),
            (X, changed(ONES, GROUPS == 2, 0.01), "NE_GROUP_OBSERV", 3, "group 2 has 0.2"),
            (changed(X, (GROUPS == 2, 1), 5), None, "NE_GROUP_VAR_RANK", 4, "group 2"),
            (X[:, [0, 1, 0]], None, "NE_VAR_RANK", 4, "Column 6 of x is a linear combination"),
            (changed(X, (8, 1), np.nan), None, "NE_NOT_FINITE", 1, "nan (row 9, column 4)"),
            (changed(X, (8, 1), np.inf), None, "NE_NOT_FINITE", 1, "inf (row 9, column 4)"),
            (X, ONES * 1e308, "NE_NOT_FINITE", 1, "overflow"),
        ]
    ),
    *(
        (routine, changes, code, ifail, text)
        for routine in ("g03db", "g03dc")
        for changes, code, ifail, text in [
            ({"equal": "?"}, "NE_BAD_PARAM", 1, "equal had the illegal value 99"),
            ({"nobs": 0}, "NE_INT_ARG_LT", 1, "nobs = 0"),
            ({"nvar": -2}, "NE_INT_ARG_LT", 1, "nvar = -2"),
            ({"ng": 1}, "NE_INT_ARG_LT", 1, "ng = 1"),
            ({"m": 2}, "NE_2_INT_ARG_LT", 1, "m = 2 while nvar = 3"),
            ({"x_stride": 3}, "NE_2_INT_ARG_LT", 1, "tdx = 3 while m = 7"),
            ({"gmean_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdg = 2 while nvar = 3"),
            (SEVEN_ONES, "NE_VAR_INCL_INDICATED", 2, "isx selects 7"),
            ({"gmean": np.full((3, 3), np.nan)}, "NE_NOT_FINITE", 1, "gmean[0][0] = nan"),
        ]
    ),
    ("g03db", {"mode": "?"}, "NE_BAD_PARAM", 1, "mode had"),
    ("g03db", {"d_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdd = 2 while ng = 3"),
    ("g03db", {"equal": "E", "gc": ZERO_POOLED}, "NE_DIAG_0_COND", 2, "gc[2] = 0"),
    ("g03db", {"gc": ZERO_SECOND}, "NE_DIAG_0_J_COND", 2, "element 3 of R for group 2"),
    ("g03dc", {"type": "?"}, "NE_BAD_PARAM", 1, "type had"),
    ("g03dc", {"priors": "?"}, "NE_BAD_PARAM", 1, "priors had"),
    ("g03dc", {"p_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdp = 2 while ng = 3"),
    ("g03dc", {"equal": "E", "nig": [9, 0, 9]}, "NE_INTARR", 2, "nig[1] = 0"),
    ("g03dc", {"nig": [9, 9, 3]}, "NE_INTARR_INT", 2, "nig[2] = 3 while nvar = 3"),
    ("g03dc", {"equal": "E", "nig": [2, 2, 2]}, "NE_GROUP_SUM", 2, "sum of nig = 6"),
    ("g03dc", {"priors": "I", "prior": [-0.1, 0.6, 0.5]}, "NE_REALARR", 3, "prior[0] = -0.1"),
    ("g03dc", {"priors": "I", "prior": [0.5, 0.0, 0.5]}, "NE_REALARR", 3, "prior[1] = 0.0"),
    ("g03dc", {"priors": "I", "prior": [0.5, 0.5, np.nan]}, "NE_REALARR", 3, "prior[2] = nan"),
    ("g03dc", {"priors": "I", "prior": [0.25, 0.25, 0.25]}, "NE_PRIOR_SUM", 3, "prior = 0.75"),
    ("g03dc", {"equal": "E", "gc": ZERO_POOLED}, "NE_DIAG_0_COND", 4, "element 2 of the pooled"),
    ("g03dc", {"gc": ZERO_SECOND}, "NE_DIAG_0_J_COND", 4, "gc[17] = 0"),
    ("g03dc", {"det": [0, np.inf, 0]}, "NE_NOT_FINITE", 1, "det[1] = inf"),
    ("g03ac", {"weight": "?"}, "NE_BAD_PARAM", 1, "weight had"),
    ("g03ac", {"nx": 0}, "NE_INT_ARG_LT", 1, "nx = 0"),
    ("g03ac", {"ng": 1}, "NE_INT_ARG_LT", 1, "ng = 1"),
    ("g03ac", {"m": 2}, "NE_2_INT_ARG_LT", 1, "m = 2 while nx = 3"),
    ("g03ac", {"n": 5}, "NE_3_INT_ARG_CONS", 1, "n = 5, nx = 3 and ng = 3"),
    ("g03ac", {"tol": -1.0}, "NE_REAL_ARG_LT", 1, "tol = -1.0"),
    ("g03ac", {"x_stride": 6}, "NE_2_INT_ARG_LT", 1, "tdx = 6"),
    ("g03ac", {"cvm_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdcvm = 2"),
    ("g03ac", {"cvx_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdcvx = 1"),
    ("g03ac", {"e_stride": 1}, "NE_INT_ARG_LT", 1, "tde = 1"),
    ("g03ac", {"weight": "W"}, "NE_WT_ARGS", 1, "wt is null"),
    ("g03ac", {"weight": "V", "wt": -ONES}, "NE_NEG_WEIGHT_ELEMENT", 2, "wt[0] = -1.0"),
    ("g03ac", {"ing": changed(GROUPS, 44, 4)}, "NE_INTARR_INT", 3, "ing[44] = 4"),
    ("g03ac", SEVEN_ONES, "NE_VAR_INCL_INDICATED", 4, "nx = 3 while isx selects 7"),
    ("g03ac", {"ing": np.ones(45, int)}, "NE_GROUPS", 7, "groups with members = 1"),
    ("g03ac", {"weight": "W", "wt": ONES / 10}, "NE_GROUPS", 7, "4.5 effective observations"),
]
FAULTS = [
    ("svd", "numpy.linalg.LinAlgError()", "NE_SVD_NOT_CONV", 5, "did not converge"),
    ("qr", "MemoryError()", "NE_ALLOC_FAIL", -999, "memory"),
    ("qr", "SystemError('NULL without setting an exception')", "NE_ALLOC_FAIL", -999, "memory"),
    ("qr", "SystemError('error return without exception set')", "NE_ALLOC_FAIL", -999, "memory"),
    ("qr", "SystemError('bad argument')", "NE_INTERNAL_ERROR", -99, "SystemError: bad argument"),
    ("qr", "ZeroDivisionError('oops')", "NE_INTERNAL_ERROR", -99, "ZeroDivisionError: oops"),
    ("qr", "SystemExit(0)", "NE_INTERNAL_ERROR", -99, "SystemExit"),
    ("qr", "ValueError('\\u00e9' * 999)", "NE_INTERNAL_ERROR", -99, "ValueError"),
]
WARNINGS = [
    (np.column_stack([X[:, :2], GROUPS]), "NE_CANON_CORR_1", 6, "correlation 1", 3),
    (np.full_like(X, 0.1), "NE_RANK_ZERO", 8, "is 0", 0),
]


@pytest.mark.parametrize("error", ERRORS, ids=lambda e: f"{e[0]}-{e[4]}")
def test_error_exit(library, error):
    routine, changes, *expected = error
    result = library.call(routine, usual_arguments(library, routine) | changes)
    assert_exit(library, result, *expected)
    assert not result.touched


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[1])
def test_no_exception_escapes_or_passes_for_success(library, fault):
    function, exception, *expected = fault
    arguments = canon_arguments(X, GROUPS)
    library.succeed("g03ac", arguments)
    with library.driver.sabotaged(function, exception):
        result = library.call("g03ac", arguments)
    assert_exit(library, result, *expected)
    assert not result.touched
    library.succeed("g03ac", arguments)


@pytest.mark.parametrize("warning", WARNINGS, ids=lambda warning: warning[1])
def test_warning_exits_return_what_is_defined(library, warning):
    x, *expected, rank = warning
    result = library.call("g03ac", canon_arguments(x, GROUPS))
    assert_exit(library, result, *expected)
    assert (result.irankx, result.ncv, result.nig.tolist()) == (rank, min(rank, 2), [14, 20, 11])
    if rank:
        assert result.e[0, 0] == 1
        assert np.isfinite(result.cvx[:, 1]).all()


def test_every_code_in_the_header_is_exercised_and_documented():
    declared = re.findall(r"#define (N[EW]_\w+)", (ROOT / "include" / "nag_types.h").read_text())
    # Callers may name the first three, and only supplied routines raise the last.
    never_raised = {"NE_GAM_NOT_CONV", "NE_RES_NOT_ACC", "NE_NO_LICENCE", "NE_FAILED"}
    for pattern, spared in ("tests/families/**/*.py", never_raised), ("docs/**/*.md", set()):
        text = " ".join(path.read_text("utf-8") for path in ROOT.glob(pattern))
        assert set(declared) - set(re.findall(r"N[EW]_\w+", text)) <= {"NE_NOERROR", *spared}


@pytest.mark.parametrize("routine", ["g03da", "g03db", "g03dc", "g03ac"])
def test_null_for_any_array_is_an_error(library, routine):
    arguments = usual_arguments(library, routine)
    for name, value in arguments.items():
        if value is not None and (library.fortran or not np.isscalar(value)):
            result = library.call(routine, arguments | {name: None})
            assert_exit(library, result, "NE_BAD_PARAM", 1, f"{name} is NULL")
            assert not result.touched


@pytest.mark.parametrize("routine", ["g03da", "g03db", "g03dc", "g03ac"])
def test_sizes_whose_product_overflows(library, routine):
    most = np.iinfo(library.driver.integer).max
    huge = dict.fromkeys(["n", "nobs", "m", "x_stride"], most)
    result = library.call(routine, usual_arguments(library, routine) | huge | {"iwk": most})
    assert_exit(library, result, "NE_BAD_PARAM", 1, "must fit in memory")


def test_priors_may_miss_1_by_rounding(library):
    arguments = usual_arguments(library, "g03dc") | {"priors": "I"}
    assert library.call("g03dc", arguments, prior=[0.1, 0.2, 0.7]).ok
    assert library.call("g03dc", arguments, prior=[1 / 3] * 3).ok
    assert not library.call("g03dc", arguments, prior=[0.1, 0.2, 0.7 + 1e-14]).ok


def test_fortran_workspace_size_is_checked(driver):
    library, arguments = driver.interface("fortran"), canon_arguments(X, GROUPS)
    needed = 45 * 3 + 45
    assert [library.call("g03ac", arguments, iwk=needed + d).ifail for d in (-1, 0)] == [1, 0]
