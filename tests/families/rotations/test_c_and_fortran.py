"""Hard cases and error exits of g03ba, g03bc and g03bd, in C and Fortran."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.assertions import SIX_PLACES, assert_close, assert_exit
from support.driver import Output
from support.families.rotations import LOADINGS, POINTS, TARGET, UNROTATED

RO = np.array([[0.788950, 0.614458], [-0.614458, 0.788950]])
ROTATED = UNROTATED @ RO
SAME = np.tile([0.1, 0.7], (3, 1))
ROOT2 = 2**0.5
EXAMPLES = {
    "g03ba": {"stand": "U", "g": 1.0, "fl": LOADINGS, "acc": 1e-5, "maxit": 30},
    "g03bc": {"stand": "C", "pscale": "S", "x": POINTS, "y": TARGET},
    "g03bd": {"stand": "S", "x": ROTATED, "ro": RO, "power": 3.0},
}


def call(library, routine, **changes):
    """Only g03bc's points are writable: a write to any other input would kill the driver."""
    arguments = EXAMPLES[routine] | changes
    if routine == "g03bc":
        arguments |= {
            name: Output(*np.shape(arguments[name]), start=arguments[name]) for name in "xy"
        }
    return library.call(routine, arguments)


def succeed(library, routine, **changes):
    result = call(library, routine, **changes)
    assert result.ok, vars(result)
    return result


def test_converged_varimax_and_quartimax(library):
    expected = [
        [0.578237, -0.554355, 0.598609],
        [-0.265495, 0.565920, 0.780543],
        [-0.771463, -0.610266, 0.180057],
    ]
    assert_close(succeed(library, "g03ba", stand="S", acc=1e-14).r, expected, atol=SIX_PLACES)
    assert_close(
        succeed(library, "g03ba", g=0.0, acc=1e-14).r[0],
        [0.986115, 0.165843, 0.008571],
        atol=SIX_PLACES,
    )


def test_orthomax_leaves_a_minimum(library):
    found = succeed(library, "g03ba", fl=[[1, 1], [1, 1], [1, -1], [1, -1]])
    assert_close(found.r * ROOT2, [[1, -1], [1, 1]], atol=1e-14)
    assert_close(found.flr / ROOT2, [[1, 0], [1, 0], [0, -1], [0, -1]], atol=1e-14)
    assert found.iter == 3


def test_orthomax_with_a_zero_row_or_a_flat_criterion(library):
    found = succeed(library, "g03ba", stand="S", fl=[[0.8, 0.6], [0, 0], [-0.3, 0.4]])
    assert_close(found.flr, [[1, 0], [0, 0], [0, 0.5]], atol=1e-14)
    rounded = [np.outer(np.arange(1, 8) / 7, [0.3, slope]) for slope in (0.2, 0.7, 1.1)]
    for fl in [[1, 2], [2, 4], [3, 6]], np.zeros((3, 2)), *rounded:
        found = succeed(library, "g03ba", stand="S", fl=fl)
        assert (found.r.tolist(), found.iter) == ([[1, 0], [0, 1]], 2)


def test_too_few_sweeps_are_a_warning(library):
    found = call(library, "g03ba", maxit=1)
    assert_exit(library, found, "NE_ACC_ITER", 3, "acc = 1e-05 was not reached in maxit = 1")
    assert_close(found.r[0], [0.602281, -0.561309, -0.567618], atol=SIX_PLACES)
    assert_close(found.flr, LOADINGS @ found.r, atol=1e-14)
    assert found.iter == 1
    assert succeed(library, "g03ba", maxit=5).iter == 5  # One quiet sweep is enough at the limit.


def test_an_accuracy_out_of_range_is_machine_precision(library):
    sweeps = {succeed(library, "g03ba", acc=acc).iter for acc in (0.0, 2.0**-53, 1.5)}
    assert len(sweeps) == 1 and sweeps.pop() > 6


PLAIN, CENTRED = [0.948489, 0.316811], [0.967317, 0.253569]


@pytest.mark.parametrize(
    ("stand", "row", "expected", "written"),
    [
        ("N", PLAIN, [0.750803, 0.310680, 0.562888, 0.642935, 1.137099, 1.562647], ""),
        ("Z", CENTRED, [1.556271, -0.426776, -0.642795, 0.096444, 0.019098, 0.442532], "xy"),
        ("C", CENTRED, [1.556271, -0.093442, 0.023872, 0.096444, 0.019098, 0.442532], "x"),
        ("U", PLAIN, [0.878965, 0.138941, 0.251731, 0.287529, 0.227420, 0.242069], "xy"),
        ("S", CENTRED, [0.997131, -0.233755, -0.352073, 0.052824, 0.005729, 0.005738], "xy"),
        ("M", CENTRED, [0.997131, -0.093442, 0.023872, 0.096444, 0.019098, 0.019125], "x"),
    ],
)
def test_procrustes_under_every_option(library, stand, row, expected, written):
    found = succeed(library, "g03bc", stand=stand)
    unscaled = succeed(library, "g03bc", stand=stand, pscale="U")
    assert_close(found.r[0], row, atol=SIX_PLACES)
    assert_close(
        [found.alpha, *found.yhat[0], found.res[0], found.rss, unscaled.rss],
        expected,
        atol=SIX_PLACES,
    )
    assert unscaled.touched == {*written, "yhat", "r", "rss", "res"}
    succeed(library, "g03bc", stand=stand, pscale="U", alpha=None)


def test_procrustes_reflects_far_from_the_origin(library):
    y = [[0, 0], [-3, 0], [0, 6]]
    found = succeed(library, "g03bc", x=TARGET + 1e9, y=y)
    assert_close(found.r, np.diag([-1, 1]), atol=1e-14)
    assert_close(found.yhat, y, atol=1e-14)
    assert_close([found.alpha, found.rss], [3, 0], atol=1e-14)


def test_procrustes_of_collinear_points(library):
    found = succeed(library, "g03bc", stand="Z", x=[[0, 0], [1, 1], [2, 2]])
    assert_close([found.alpha, found.rss], [1 / ROOT2, 4 / 3], atol=1e-14)
    assert_close(found.yhat, [[0, -1], [0, 0], [0, 1]], atol=1e-14)


@pytest.mark.parametrize("scale", [1, 1e-100, 1e300])
def test_promax_without_normalising(library, scale):
    found = succeed(library, "g03bd", stand="U", power=4.0, x=ROTATED * scale)
    assert_close(found.r, [[0.728077, 0.527334], [-0.732436, 0.887962]], atol=2e-6)
    assert_close(found.phi[0, 1], 0.249809, atol=2e-6)
    assert found.phi.tolist() == [[1, found.phi[1, 0]], [found.phi[0, 1], 1]]


def test_promax_with_a_zero_row(library):
    found = succeed(library, "g03bd", power=2.5, x=np.vstack([ROTATED, [0, 0]]))
    assert_close(found.r, [[0.740675, 0.552782], [-0.695813, 0.852753]], atol=2e-6)
    assert_close(found.phi[0, 1], 0.178091, atol=2e-6)
    assert_array_equal([found.fp[-1], found.fs[-1]], 0)


def test_promax_keeps_a_simple_structure(library):
    x = [[0.9, 0], [-0.5, 0], [0, 0.7]]
    found = succeed(library, "g03bd", x=x, ro=np.eye(2))
    assert_close([found.fp, found.fs], [x, x], atol=1e-15)
    assert_close([found.r, found.phi], [np.eye(2)] * 2, atol=1e-15)


def spoiled(matrix, value):
    matrix = matrix.copy()
    matrix[1, 0] = value
    return matrix


HUGE = np.array([[1.7e308, 1.7e308], [-1.7e308, 1.7e308], [1.7e308, 1.7e308]])
ERRORS = [
    ("g03ba", {"stand": "X"}, "NE_BAD_PARAM", 1, "stand had the illegal value 99"),
    ("g03ba", {"k": 1}, "NE_INT_ARG_LT", 1, "k = 1"),
    ("g03ba", {"maxit": 0}, "NE_INT_ARG_LE", 1, "maxit = 0"),
    ("g03ba", {"nvar": 2}, "NE_2_INT_ARG_LT", 1, "nvar = 2 while k = 3"),
    ("g03ba", {"flr_stride": 2, "fl_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdf = 2 while k = 3"),
    ("g03ba", {"r_stride": 2}, "NE_2_INT_ARG_LT", 1, "tdr = 2 while k = 3"),
    ("g03ba", {"g": -0.5}, "NE_REAL_ARG_LT", 1, "g = -0.5"),
    ("g03ba", {"acc": -0.5}, "NE_REAL_ARG_LT", 1, "acc = -0.5"),
    ("g03ba", {"g": np.inf}, "NE_NOT_FINITE", 1, "g = inf"),
    ("g03ba", {"acc": np.nan}, "NE_NOT_FINITE", 1, "acc = nan"),
    ("g03ba", {"fl": spoiled(LOADINGS, np.nan)}, "NE_NOT_FINITE", 1, "fl[1][0] = nan"),
    ("g03ba", {"fl": HUGE}, "NE_NOT_FINITE", 1, "fl are so large"),
    ("g03ba", {"iter": None}, "NE_BAD_PARAM", 1, "iter is NULL"),
    ("g03bc", {"stand": "X"}, "NE_BAD_PARAM", 1, "stand had the illegal value 99"),
    ("g03bc", {"pscale": "X"}, "NE_BAD_PARAM", 1, "pscale had the illegal value 99"),
    ("g03bc", {"m": 0}, "NE_INT_ARG_LT", 1, "m = 0"),
    ("g03bc", {"n": 1}, "NE_2_INT_ARG_LT", 1, "n = 1 while m = 2"),
    ("g03bc", {"x_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdx = 1 while m = 2"),
    ("g03bc", {"y_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdy = 1 while m = 2"),
    ("g03bc", {"r_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdr = 1 while m = 2"),
    ("g03bc", {"x": spoiled(POINTS, np.nan)}, "NE_NOT_FINITE", 1, "x[1][0] = nan"),
    ("g03bc", {"y": spoiled(TARGET, -np.inf)}, "NE_NOT_FINITE", 1, "y[1][0] = -inf"),
    ("g03bc", {"x": HUGE}, "NE_NOT_FINITE", 1, "x are so large"),
    ("g03bc", {"y": HUGE, "stand": "N"}, "NE_NOT_FINITE", 1, "x or y are so large"),
    ("g03bc", {"x": SAME, "stand": "S"}, "NE_NORM_ZERO_PTS", 2, "3 points of x are the same"),
    ("g03bc", {"y": SAME, "stand": "M"}, "NE_NORM_ZERO_PTS", 2, "3 points of y are the same"),
    ("g03bc", {"y": 0 * SAME, "stand": "U"}, "NE_NORM_ZERO_PTS", 2, "3 points of y are zero"),
    ("g03bc", {"x": SAME}, "NE_LSQ_SCAL_ZERO_PTS", 3, "3 points of x are the same"),
    ("g03bd", {"stand": "X"}, "NE_BAD_PARAM", 1, "stand had the illegal value 99"),
    ("g03bd", {"m": 0}, "NE_INT", 1, "m = 0"),
    ("g03bd", {"power": 1.0}, "NE_REAL_ARG_LE", 1, "power = 1.0"),
    ("g03bd", {"power": np.nan}, "NE_NOT_FINITE", 1, "power = nan"),
    ("g03bd", {"n": 1}, "NE_INT_2", 2, "n = 1 while m = 2"),
    *[
        ("g03bd", {f"{name}_stride": 1}, "NE_INT_2", 2, f"pd{name} = 1 while m = 2")
        for name in ("x", "ro", "fp", "r", "phi", "fs")
    ],
    ("g03bd", {"x": spoiled(ROTATED, np.inf)}, "NE_NOT_FINITE", 1, "x[1][0] = inf"),
    ("g03bd", {"ro": spoiled(RO, np.nan)}, "NE_NOT_FINITE", 1, "ro[1][0] = nan"),
    ("g03bd", {"ro": HUGE[:2]}, "NE_NOT_FINITE", 1, "x or ro are so large"),
    ("g03bd", {"x": [[1, 2], [2, 4], [3, 6]]}, "NE_SVD_FAIL", 20, "rank of x is 1 while m = 2"),
    ("g03bd", {"x": np.zeros((3, 2))}, "NE_SVD_FAIL", 20, "rank of x is 0"),
    (
        "g03bd",
        {"x": [[4, 4], [1, 0], [0, 1]], "stand": "U", "power": 99.0},
        "NE_SVD_FAIL",
        20,
        "power = 99.0, is 1 while m = 2",
    ),
]


@pytest.mark.parametrize(("routine", "changes", "code", "ifail", "text"), ERRORS)
def test_error_exits(library, routine, changes, code, ifail, text):
    result = call(library, routine, **changes)
    assert_exit(library, result, code, ifail, text)
    assert not result.touched


@pytest.mark.parametrize(
    ("routine", "code", "ifail", "text"),
    [
        ("g03ba", "NE_SVD_NOT_CONV", 2, "k = 3"),
        ("g03bc", "NE_SVD_NOT_CONV", 4, "m = 2"),
        ("g03bd", "NE_SVD_FAIL", 20, "m = 2"),
    ],
)
def test_a_failed_svd(library, routine, code, ifail, text):
    succeed(library, routine)
    with library.driver.sabotaged("svd", "numpy.linalg.LinAlgError"):
        result = call(library, routine)
    assert_exit(library, result, code, ifail, text)
    assert not result.touched
