"""g01aa, g01ag and G02 on hard and bad input, through their C and Fortran symbols."""

import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress
from support.assertions import assert_close, assert_exit
from support.driver import BLANK, Output

NAN, INF = np.nan, np.inf
ROWS = np.array([[1.0, 2], [2, 1], [4, 5], [9, 9]])
X, Y = np.array([1, 0, 4, 7.5, 2.5, 0, 10, 5]), np.array([20, 15.5, 28.3, 45, 24.5, 10, 99, 31.2])
MATRIX = {"order": "R", "mean": "M", "weight": "U", "x": ROWS, "wt": None, "sx": None}
VALID = {
    "g01aa": {"x": [1, 2, 4], "wt": [1, 1, 1], "nvalid": Output(kind=int, start=5)},
    "g01ag": {"x": [1, 2], "y": Output(2, start=[1, 2]), "nstepx": 10, "nstepy": 10},
    "g02bu": MATRIX | {"n": 4, "m": 2},
    "g02bw": {"m": 2, "r": Output(3, start=[4, 1, 9])},
    "g02bx": MATRIX,
    "g02ca": {"mean": "M", "x": [1, 2, 4], "y": [1, 3, 2], "wt": None},
}


def call(library, stem, **changes):
    return library.call(stem, VALID[stem], **changes)


def weighted(*wt):
    return {"weight": "W", "wt": list(wt)}


def summary_of(found):
    return [
        getattr(found, name)
        for name in ["nvalid", "xmean", "xsd", "xskew", "xkurt", "xmin", "xmax", "wsum"]
    ]


def line_of(found):
    return [found.a, found.b, found.a_serr, found.b_serr, found.rsq, found.rss, found.df]


# An empty code or an ifail of 0 marks an error that one language cannot make.
REFUSALS = [
    ("g01aa", {"n": 0}, "NE_INT_ARG_LE", 1),
    ("g01aa", weighted(0, 0, 0), "NE_CASES_ZERO", 3),
    ("g01aa", weighted(1, -1, 1), "NE_REAL_ARG_LT", 3),
    ("g01aa", weighted(1, NAN, 1), "NE_NOT_FINITE", 3),
    ("g01aa", weighted(1e308, 1e308, 1), "NE_NOT_FINITE", 3),
    ("g01aa", {"x": [1, INF, 1]}, "NE_NOT_FINITE", 3),
    ("g01ag", {"nobs": 0}, "", 1),
    ("g01ag", {"x": [1, NAN]}, "", 1),
    ("g01ag", {"y": Output(2, start=[1, INF])}, "", 1),
    ("g01ag", {"nstepy": 10_001}, "", 1),
    ("g02bu", {"n": 0}, "NE_INT", 1),
    ("g02bu", {"m": 0}, "NE_INT", 1),
    ("g02bu", {"x_stride": 1}, "NE_INT_2", 1),
    ("g02bu", {"order": "C", "x_stride": 3}, "NE_INT_2", 1),
    ("g02bu", {"order": "?"}, "NE_BAD_PARAM", 0),
    ("g02bu", {"mean": "?"}, "NE_BAD_PARAM", 2),
    ("g02bu", {"weight": "V"}, "", 3),
    ("g02bu", weighted(1, 1, -1, 1), "NE_REAL_ARRAY_ELEM_CONS", 4),
    ("g02bu", {"x": ROWS * 1e200}, "NE_NOT_FINITE", 1),
    ("g02bw", {"m": 0}, "NE_INT", 1),
    ("g02bw", {"r": Output(3, start=[1, NAN, 1])}, "NE_NOT_FINITE", 1),
    ("g02bw", {"r": Output(3, start=[1e-200, 1e200, 1e-200])}, "NE_NOT_FINITE", 1),
    ("g02bx", {"n": 1}, "NE_INT_ARG_LE", 1),
    ("g02bx", {"m": 0}, "NE_INT_ARG_LT", 1),
    ("g02bx", {"r_stride": 1, "v_stride": 1}, "NE_2_INT_ARG_LT", 1),
    ("g02bx", {"weight": "?"}, "", 2),
    ("g02bx", weighted(1, 1, -1, 1), "NE_NEG_WEIGHT", 3),
    ("g02bx", weighted(0.5, 0.5 + 2e-16, 0, 0), "NE_SW_LT_ONE", 4),
    ("g02bx", {"weight": "V", "wt": [5, 0, 0, 0]}, "", 4),
    ("g02bx", {"sx": [1, -1]}, "NE_NEG_SX", 0),
    ("g02bx", {"sx": [0, 0]}, "NE_POS_SX", 0),
    ("g02bx", {"x": ROWS * [1, NAN]}, "NE_NOT_FINITE", 1),
    ("g02ca", {"n": 1}, "NE_INT_ARG_LT", 1),
    ("g02ca", {"n": 2}, "", 1),
    ("g02ca", {"mean": "?"}, "NE_BAD_PARAM", 0),
    ("g02ca", weighted(5, 5, -1), "NE_NEG_WEIGHT", 0),
    ("g02ca", weighted(5, 0, 0), "NE_WT_LOW", 0),
    ("g02ca", weighted(1, 0.5, 0.5), "NE_SW_LOW", 0),
    ("g02ca", {"x": [0.1] * 3}, "NE_X_OR_Y_IDEN", 2),
    ("g02ca", {"y": [0.1] * 3}, "NE_X_OR_Y_IDEN", 2),
    ("g02ca", {"y": [1, NAN, 2]}, "NE_NOT_FINITE", 1),
    ("g02ca", {"y": [1, 1e200, 2]}, "NE_NOT_FINITE", 1),
]


def test_a_refusal_changes_nothing(library):
    for stem, changes, code, ifail in REFUSALS:
        if expected := ifail if library.fortran else code:
            found = call(library, stem, **changes)
            status = found.ifail if library.fortran else found.code
            assert (status, found.touched) == (expected, set()), (stem, changes)


def test_summaries(library):
    found = call(library, "g01aa", x=[1, 2, 4, NAN], wt=[1, 2, 3, 0])
    assert_close(
        summary_of(found), [3, 2.833333, 1.552125, -0.186395, -2.162632, 1, 4, 6], atol=5e-7
    )
    found = call(library, "g01aa", x=[1, 2, 2, 4, 4, 4], wt=[1] * 6)
    assert_close(
        summary_of(found), [6, 2.833333, 1.329160, -0.217662, -1.858135, 1, 4, 6], atol=5e-7
    )
    found = call(library, "g01aa", x=[0.1] * 3)
    assert found.ok and summary_of(found) == [3, 0.1, 0, 0, 0, 0.1, 0.1, 3]
    found = call(library, "g01aa", wt=[0, 3, 0])
    assert_exit(library, found, "NE_CASES_ONE", 2)
    assert summary_of(found) == [1, 2, 0, 0, 0, 2, 2, 3]
    assert_close(call(library, "g01aa", x=[1, 3], wt=[1, 1e-20]).xsd, 2**0.5, rtol=1e-12)
    for scale in (1e-300, 1, 1e300):
        found = call(library, "g01aa", x=[scale, 3 * scale], wt=[1, 1])
        assert_close(
            [found.xmean, found.xsd, found.xkurt], [2 * scale, 2**0.5 * scale, -2.5], rtol=1e-12
        )


def test_sums_of_squares(library):
    found = call(library, "g02bu", x=[*ROWS[:3], [NAN, INF]], **weighted(1, 2, 3, 0))
    assert_close(
        [found.sw, *found.wmean, *found.c], np.array([36, 17, 19, 53, 73, 125]) / 6, rtol=1e-12
    )
    assert_close(call(library, "g02bu", mean="Z").c, [102, 105, 111], rtol=1e-12)
    assert call(library, "g02bu", n=1).c.tolist() == [0, 0, 0]
    found = call(library, "g02bu", **weighted(0, 0, 0, 0))
    assert found.ok and [found.sw, *found.wmean, *found.c] == [0] * 6
    x = [[9.1231, 3.7011, 4.523], [0.931, 0.09, 0.887], [0.0009, 0.0099, 0.0999]]
    found = call(library, "g02bu", x=x, n=3, m=3, mean="Z", **weighted(0.13, 1.307, 0.37))
    assert_close(found.c, [11.9529, 4.4990, 1.7914, 6.4436, 2.2809, 3.6915], atol=5e-5)


def test_a_constant_variable_has_correlations_of_zero(library):
    x = np.array([[1, 0.1], [2, 0.1], [3, 0.1]])
    found = call(library, "g02bx", x=x)
    assert_exit(library, found, "NE_VAR_EQ_ZERO", 5)
    assert (found.r.tolist(), found.std[1], found.v[1, 1]) == ([[1, 0], [0, 0]], 0, 0)
    for sums in (call(library, "g02bu", x=x, n=3).c, [2, 1, -1]):
        found = call(library, "g02bw", r=Output(3, start=sums))
        assert_exit(library, found, "NE_ZERO_VARIANCE", 2)
        assert found.r.tolist() == [1, 0, 0]


def test_correlations_stay_in_range_at_any_scale(library):
    assert call(library, "g02bw", r=Output(3, start=3)).r.tolist() == [1, 1, 1]
    assert_close(call(library, "g02bx", x=ROWS * 1e-200).r, np.corrcoef(ROWS.T), rtol=1e-12)


def test_what_only_c_has(driver):
    c = driver.interface("c")
    assert_close(call(c, "g02bu", order="C", x=ROWS.T).c, [38, 37, 38.75], rtol=1e-12)
    found = call(c, "g02bx", x=np.insert(ROWS, 1, NAN, 1), sx=[1, 0, 2])
    assert_close(found.wmean, [4, 4.25, BLANK], rtol=1e-12)
    assert_close(found.v, np.pad(np.cov(ROWS.T), (0, 1), constant_values=BLANK), rtol=1e-12)
    found = call(c, "g02ca", x=X, y=Y, mean="Z")
    assert_close(line_of(found), [0, 8.2051, 0, 0.9052, 0.9215, 1173.0246, 7], atol=5e-5)
    for n, code in ((2, "NE_ZERO_DOF_RESID"), (8, "NW_RSS_EQ_ZERO")):
        found = call(c, "g02ca", x=X, y=3 - 2 * X, n=n)
        assert found.code == code
        assert_close(line_of(found), [3, -2, 0, 0, 1, 0, n - 2], rtol=1e-12)
    assert "y[1] = nan" in call(c, "g02ca", y=[1, NAN, 2]).message


def test_what_only_fortran_has(driver):
    fortran = driver.interface("fortran")
    found = call(fortran, "g01aa", nvalid=Output(kind=int, start=0), wt=Output(3))
    assert (found.nvalid, found.wt.tolist()) == (3, [1, 1, 1])
    found = call(fortran, "g02bx", weight="V", wt=[1, 2, 3, 0])
    assert_close(found.v, np.array([[53, 73], [73, 125]]) / 6 / 2, rtol=1e-12)
    found, most = call(fortran, "g02ca", x=X, y=-3 * X), sys.float_info.max
    assert found.ok and found.result[[4, 9, 10, 14, 15]].tolist() == [-1, -most, 0, most, 0]


@pytest.mark.parametrize("n", [12, 5000])
def test_a_large_offset_changes_only_the_means(library, n):
    x = np.random.default_rng(n).integers(-50, 50, (n, 3)).astype(float)
    far = x + 1e14
    found = call(library, "g02bx", x=far)
    assert_close(found.v, np.cov(x.T), rtol=1e-12, atol=1e-10)
    assert_close(found.r, np.corrcoef(x.T), rtol=1e-12, atol=1e-13)
    assert_close(
        call(library, "g02bu", x=far, n=n).c, np.cov(x.T).flat[[0, 1, 4]] * (n - 1), rtol=1e-11
    )
    near, away = (call(library, "g01aa", x=each[:, 0], wt=np.ones(n)) for each in (x, far))
    assert_close(summary_of(away)[2:5], summary_of(near)[2:5], rtol=1e-12, atol=1e-13)
    found, fit = call(library, "g02ca", x=far[:, 0], y=far[:, 1]), linregress(x[:, 0], x[:, 1])
    slope = found.result[[5, 7]] if library.fortran else [found.b, found.b_serr]
    assert_close(slope, [fit.slope, fit.stderr], rtol=1e-11)


@given(st.lists(st.integers(0, 4), min_size=4, max_size=4), st.sampled_from("MZ"))
def test_weights_count_as_repeated_rows(driver, counts, mean):
    c, wt = driver.interface("c"), [1, 2, 1, 1, *counts]
    x, y = X.repeat(wt), Y.repeat(wt)
    assert_close(call(c, "g02bx", x=np.column_stack([X, Y]), wt=wt).v, np.cov(x, y), rtol=1e-12)
    found = call(c, "g02ca", x=X, y=Y, wt=wt, mean=mean)
    assert_close(line_of(found), line_of(call(c, "g02ca", x=x, y=y, mean=mean)), rtol=1e-10)
