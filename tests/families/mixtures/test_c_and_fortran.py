"""g03ga and g03gb through C and Fortran: layouts and error exits."""

import numpy as np
import pytest
from support.assertions import assert_exit
from support.driver import BLANK, Output
from support.families.mixtures import START, X, assert_same_fit, blobs, plain_em

both_routines = pytest.mark.parametrize("routine", ["g03ga", "g03gb"])
SEVEN = np.array([[0.0, 0, 0, 5, 6, 7, 9]]).T


def arguments(library, x=X, prob=START, sopt=2, popt=2, niter=15, **changes):
    options = {"sopt": sopt, "popt": popt}
    if not library.fortran:
        options = {"sopt": str(sopt), "popt": "?TF?"[popt]}
    sizes = {"nvar": x.shape[1], "ng": prob.shape[1], "lds": 5, "sds": 6, "pds": 5, "tds": 6}
    changed = {"prob": Output(*prob.shape, start=prob), "niter": Output(kind=int, start=niter)}
    return {"x": x, "isx": None, "riter": 0, "tol": 0.0} | options | sizes | changed | changes


def replaced(array, index, value):
    array = array.copy()
    array[index] = value
    return array


@both_routines
@pytest.mark.parametrize("sopt", [1, 2, 3, 4, 5])
def test_every_layout_with_excluded_columns(library, routine, sopt):
    x, start = blobs(60, 2, 3)
    wide = np.insert(x, [0, 1], np.nan, axis=1)
    given = arguments(library, wide, start, sopt, niter=6, nvar=2, isx=[0, 1, 0, 1], riter=2)
    found, expected = library.succeed(routine, given), plain_em(x, start, sopt, 6, 2)
    s = found.s if library.fortran else found.s.transpose(1, 2, 0)
    assert np.count_nonzero(s != BLANK) == expected.s.size
    found.s = s[: expected.s.shape[0], : expected.s.shape[1]]
    assert_same_fit(found, expected)


@both_routines
def test_the_internal_start_does_not_read_prob(library, routine):
    found = library.succeed(routine, arguments(library, prob=START * np.nan, popt=1))
    assert (found.niter, found.loglik.round(6), found.w[0].round(6)) == (8, -26.010429, 0.652764)


ERRORS = [
    ({"sopt": 1}, "NE_OBSERVATIONS", 1, "n > ng * nvar * (nvar + 1) = 40"),
    ({"n": 24}, "NE_OBSERVATIONS", 1, "n = 24, nvar = 4 and ng = 2"),
    ({"n": 16, "sopt": 3}, "NE_OBSERVATIONS", 1, "= 16, for"),
    ({"n": 12, "sopt": 4}, "NE_OBSERVATIONS", 1, "= 12, for"),
    ({"n": 9, "sopt": 5}, "NE_OBSERVATIONS", 1, "= 9, for"),
    ({"m": 0}, "NE_INT", 2, "m = 0"),
    ({"x": replaced(X, (3, 1), np.inf)}, "NE_NOT_FINITE", 3, "x[3][1] = inf"),
    ({"x": X * 1e200}, "NE_NOT_FINITE", 3, "overflows"),
    ({"x": X * 1e200, "sopt": 4}, "NE_NOT_FINITE", 3, "overflows"),
    ({"prob": replaced(START, (3, 1), np.nan)}, "NE_NOT_FINITE", 3, "prob[3][1] = nan"),
    ({"tol": np.nan}, "NE_NOT_FINITE", 3, "tol = nan"),
    ({"x_stride": 3}, "NE_ARRAY_SIZE", 4, "pdx = 3 while m = 4"),
    ({"nvar": 0}, "NE_INT_2", 5, "nvar = 0 and m = 4"),
    ({"nvar": 5}, "NE_INT_2", 5, "nvar = 5 and m = 4"),
    ({"nvar": 2, "isx": [1, 1, 1, 0]}, "NE_VAR_INCL_INDICATED", 6, "selects 3"),
    ({"nvar": 2, "isx": [1, 2, 0, 0]}, "NE_VAR_INCL_INDICATED", 6, "isx[1] = 2"),
    ({"nvar": 2}, "NE_BAD_PARAM", 1, "isx is NULL"),
    ({"loglik": None}, "NE_BAD_PARAM", 1, "loglik is NULL"),
    ({"ng": 0}, "NE_INT", 7, "ng = 0"),
    ({"popt": 3}, "NE_BAD_PARAM", 8, "popt had the illegal value 99"),
    ({"prob": replaced(START, (3, 1), -0.5)}, "NE_PROBABILITY", 9, "prob[3][1] = -0.5"),
    ({"prob": replaced(START, 3, 0)}, "NE_PROBABILITY", 9, "row 4 of prob sums to 0"),
    ({"prob_stride": 1}, "NE_ARRAY_SIZE", 10, "tdprob = 1 while ng = 2"),
    ({"niter": 0}, "NE_INT", 11, "niter = 0"),
    ({"sopt": 6}, "NE_BAD_PARAM", 16, "sopt had the illegal value 99"),
    ({"x": X[:, [0, 1, 0]]}, "NE_MAT_NOT_POS_DEF", 44, "column 3 of x depends"),
    ({"x": replaced(X, np.s_[:, 1], 0.1)}, "NE_MAT_NOT_POS_DEF", 44, "column 2 of x has"),
    ({"x": X * 0 + 0.1, "sopt": 5, "popt": 1}, "NE_MAT_NOT_POS_DEF", 44, "every column"),
    ({"x": X * 1e-200}, "NE_MAT_NOT_POS_DEF", 44, "underflow"),
    ({"x": SEVEN, "prob": START[9:16], "sopt": 3}, "NE_MAT_NOT_POS_DEF", 44, "1, group 1's"),
    ({"x": SEVEN, "prob": START[9:16], "sopt": 1}, "NE_MAT_NOT_POS_DEF", 44, "1, group 1's"),
    ({"x": SEVEN, "prob": START[:7]}, "NE_CLUSTER_EMPTY", 45, "iteration 1, group 2"),
    ({"prob": START * 0 + 1, "riter": 1}, "NE_CLUSTER_EMPTY", 45, "iteration 2, group 2"),
]


@both_routines
@pytest.mark.parametrize(("changes", "code", "ifail", "text"), ERRORS)
def test_errors(library, routine, changes, code, ifail, text):
    assert_exit(
        library, library.call(routine, arguments(library, **changes)), code, ifail, text, touched=()
    )


@pytest.mark.parametrize(
    ("changes", "ifail", "text"),
    [
        ({"g_stride": 1}, 15, "pdg = 1 while ng = 2"),
        ({"lds": 3, "pds": 3}, 18, "pds = 3"),
        ({"sds": 3, "tds": 3}, 19, "tds = 3"),
        ({"sds": 1, "tds": 1, "sopt": 3}, 19, "tds >= 2"),
        ({"f_stride": 1}, 21, "pdf = 1 while ng = 2"),
    ],
)
def test_short_strides(library, changes, ifail, text):
    result = library.call("g03gb", arguments(library, **changes))
    assert_exit(library, result, "NE_ARRAY_SIZE", ifail, text, touched=())
