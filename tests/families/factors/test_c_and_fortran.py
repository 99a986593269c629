"""g03ca and g03cc through C and Fortran: hard cases, options and every error exit."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.datasets import load_wine
from support.assertions import assert_exit
from support.driver import with_excluded_columns
from support.factors import SIX_SUBJECTS, correlations, sample
from support.options import members_of, options_for

X = sample(1)
SCORES = {
    "method": "R",
    "rotate": "R",
    "fl": np.array([[0.8, 0.3], [0.6, -0.4]]),
    "psi": [0.25, 0.5],
    "e": [4.0, 2.0],
    "r": np.array([[0.6, -0.8], [0.8, 0.6]]),
    "nfac": 2,
}
CONTROLS = {"options": None, "eps": 1e-5, "iop": [1, 0, 500, 7, 5]}
FILLED = {"e", "stat", "com", "psi", "res", "fl"}


def of_data(x=X, nfac=2, matrix="D", wt=None):
    common = {"matrix": matrix, "n": len(x), "nvar": x.shape[1], "nfac": nfac, "wt": wt}
    return common | CONTROLS | with_excluded_columns(x) | {"weight": "U" if wt is None else "W"}


def of_matrix(matrix=SIX_SUBJECTS, nfac=2, n=220):
    """Only the upper triangle of the selected variables holds numbers."""
    arguments = of_data(matrix, nfac, "C")
    x = np.full((arguments["m"],) * 2, np.nan)
    x[1::2, 1::2] = np.where(np.tri(len(matrix), k=-1), np.nan, matrix)
    return arguments | {"x": x, "n": n, "weight": "?", "wt": np.array([-1.0])}


def changed(array, index, value):
    array = np.array(array, float)
    array[index] = value
    return array


def test_a_heywood_case_stops_at_the_bound(library):
    found = library.succeed("g03ca", of_matrix(correlations(".8 .8 .5 .6 .4 .4"), 1, 100))
    assert found.psi[0] == pytest.approx(1e-5, rel=1e-12)
    assert_allclose(found.psi, [1e-5, 0.36, 0.36, 0.64], 0, 2e-5)
    assert_allclose(found.fl[:, 0], [0.999995, 0.8, 0.8, 0.6], 0, 1e-5)
    assert_allclose(found.stat[:3], [0.259303, 24.9363, 2], 3e-6)
    assert found.stat[3] == pytest.approx(3.85e-6, abs=5e-9)
    assert_allclose(found.res, [0, 0, -0.14, 0, -0.08, -0.08], 0, 1e-5)


def test_a_poor_minimum_is_left_for_a_lower_one(library):
    found = library.succeed("g03ca", of_data(load_wine().data, 5), eps=0.005, iop=[1, 0, 500, 7, 3])
    # R's factanal has 0.23061 at the bound of 0.005, which iop cannot give.
    if library.fortran:
        assert 0.229 < found.stat[0] < 0.23061
    else:
        assert found.stat[0] == pytest.approx(0.23061, abs=5e-6)


def test_covariances_give_results_on_their_scale(library):
    covariances = correlations(".72 .63 .56") * np.outer([2, 1, 10], [2, 1, 10])
    found = library.succeed("g03ca", of_matrix(covariances, 1, 50))
    assert_allclose(found.fl[:, 0], [1.8, 0.8, 7], 1e-7)
    assert_allclose([found.psi, found.com], [[0.76, 0.36, 51], [3.24, 0.64, 49]], 1e-7)
    assert_allclose(found.e, [8.00172, 1, 1], 1e-6)
    assert_allclose([*found.stat, *found.res], [0, 0, 0, 1, 0, 0, 0], 0, 1e-8)


@pytest.mark.parametrize(("nfac", "df"), [(4, -3), (5, -5), (6, -6)])
def test_too_many_factors_fit_exactly(library, nfac, df):
    found = library.succeed("g03ca", of_matrix(nfac=nfac))
    assert_allclose(found.stat, [0, 0, df, 1], 0, 1e-9)
    assert_allclose(found.res, 0, 0, 1e-6)


@pytest.mark.parametrize(("matrix", "reference"), [("D", np.corrcoef), ("S", np.cov)])
def test_weights_are_frequencies(library, matrix, reference):
    wt = np.resize([2.0, 0, 1, 3], len(X))
    repeated = X.repeat(wt.astype(int), axis=0)
    found = library.succeed("g03ca", of_data(changed(X, wt == 0, np.nan), 2, matrix, wt))
    expected = library.succeed("g03ca", of_matrix(reference(repeated.T), 2, len(repeated)))
    for name in ("e", "stat", "com", "psi", "res", "fl"):
        assert_allclose(getattr(found, name), getattr(expected, name), 1e-6, 1e-8)


BAD_ANALYSES = [
    (of_data(matrix="?"), "NE_BAD_PARAM", 1, "matrix had the illegal value 99"),
    (of_data() | {"nvar": 1}, "NE_INT_ARG_LT", 1, "nvar = 1"),
    (of_data(nfac=0), "NE_INT_ARG_LT", 1, "nfac = 0"),
    (of_data(nfac=7), "NE_2_INT_ARG_GT", 1, "nfac = 7 while nvar = 6"),
    (of_data() | {"m": 5}, "NE_2_INT_ARG_LT", 1, "m = 5 while nvar = 6"),
    (of_matrix(n=6), "NE_2_INT_ARG_LE", 1, "n = 6 while nvar = 6"),
    (of_data() | {"x_stride": 12}, "NE_2_INT_ARG_LT", 1, "tdx = 12 while m = 13"),
    (of_matrix() | {"x_stride": 12}, "NE_2_INT_ARG_LT", 1, "tdx = 12 while m = 13"),
    (of_data() | {"fl_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdfl = 1 while nfac = 2"),
    (of_data() | {"eps": 1, "iop": [1, 0, 9, 3, 0]}, "NE_INVALID_REAL_RANGE_EF", 1, "eps = 1.0"),
    (of_data() | {"eps": 0, "iop": [1, 0, 9, 16, 5]}, "NE_INVALID_REAL_RANGE_EF", 1, "eps = 0.0"),
    (of_data(wt=changed(np.ones(80), 3, -2)), "NE_NEG_WEIGHT_ELEMENT", 2, "wt[3] = -2.0"),
    (of_data() | {"nvar": 5}, "NE_VAR_INCL_INDICATED", 3, "nvar = 5 while isx selects 6"),
    (of_data(wt=np.full(80, 1 / 16)), "NE_OBSERV_LT_VAR", 3, "add up to 5 while nvar = 6"),
    (of_data(wt=np.r_[9, 9, np.zeros(78)]), "NE_MAT_RANK", 4, "no more than nvar rows"),
    (of_data(np.c_[X, X[:, 0] - X[:, 1]]), "NE_MAT_RANK", 4, "column 14 of x is a linear"),
    (of_data(changed(X, np.s_[:, 1], 0.1)), "NE_MAT_RANK", 4, "column 4 of x is constant"),
    (of_matrix(correlations(".9 .9 -.9"), 1), "NE_MAT_RANK", 4, "3 variables is not positive"),
    (of_matrix(correlations(".6 .8 0"), 1), "NE_MAT_RANK", 4, "not positive definite"),
    (of_matrix(np.diag([1.0, 0, 1]), 1), "NE_MAT_RANK", 4, "not positive definite"),
    (of_data(changed(X, (4, 1), np.nan)), "NE_NOT_FINITE", 1, "x[4][3] = nan"),
    (of_matrix(changed(SIX_SUBJECTS, (1, 2), np.inf)), "NE_NOT_FINITE", 1, "x[3][5] = inf"),
    (of_data(X * 1e200, matrix="S"), "NE_NOT_FINITE", 1, "variable 2 has a standard deviation"),
]


@pytest.mark.parametrize(("arguments", "code", "ifail", "text"), BAD_ANALYSES)
def test_analysis_errors(library, arguments, code, ifail, text):
    assert_exit(library, library.call("g03ca", arguments), code, ifail, text, touched=())


@pytest.mark.parametrize("change", [{"lwk": 186}, {"weight": "V"}, {"iop": [1, 0, 0, 3, 5]}])
def test_errors_of_fortran_alone(driver, change):
    fortran = driver.interface("fortran")
    assert_exit(fortran, fortran.call("g03ca", of_data() | change), "", 1, "", touched=())
    fortran.succeed("g03ca", of_data(), lwk=187, iop=[0])


def test_a_failed_decomposition(library):
    with library.driver.sabotaged("eigh", "numpy.linalg.LinAlgError"):
        result = library.call("g03ca", of_data())
    assert_exit(library, result, "NE_SVD_NOT_CONV", 5, "nvar = 6 and nfac = 2", touched=())


def test_the_limit_leaves_the_last_iterate(library):
    options = options_for(library.driver, max_iter=1, list=0, print_level=1125)
    result = library.call("g03ca", of_matrix(), options=options, iop=[1, 0, 2, 7, 5])
    assert_exit(library, result, "NW_TOO_MANY_ITER", 6, "max_iter = 1 ", touched=FILLED)
    assert result.stat[0] == pytest.approx(1.579256e-02, rel=1e-6)


def test_no_lower_point_leaves_the_last_iterate(library):
    library.driver.python(
        "import nagshim.core.factors.newton as newton\n"
        "search, newton.line_search = newton.line_search, lambda *_: None"
    )
    result = library.call("g03ca", of_matrix())
    library.driver.python("newton.line_search = search")
    assert_exit(library, result, "NW_COND_MIN", 7, "after 0 iterations", touched=FILLED)
    assert result.stat[0] == pytest.approx(2.999971e-02, rel=1e-6)


@pytest.mark.parametrize(
    ("members", "code", "text"),
    [
        ({"nagshim_initialised": 0}, "NE_OPT_NOT_INIT", "e04xxc"),
        ({"print_level": 3}, "NE_BAD_PARAM", "print_level had the illegal value 3"),
        ({"optim_tol": np.nan}, "NE_INVALID_REAL_RANGE_EF", "optim_tol = nan"),
        ({"linesearch_tol": 1}, "NE_INVALID_REAL_RANGE_FF", "linesearch_tol = 1.0"),
        ({"max_iter": -1}, "NE_INVALID_INT_RANGE_1", "max_iter = -1"),
        ({"step_max": 0.1, "optim_tol": 0.2}, "NE_2_REAL_ARG_LT", "step_max = 0.1 while"),
        ({"outfile": b"/"}, "NE_NOT_APPEND_FILE", "outfile = '/'"),
        ({"outfile": b"/dev/full"}, "NE_NOT_WRITE_FILE", "outfile = '/dev/full'"),
    ],
)
def test_bad_options(driver, members, code, text):
    c = driver.interface("c")
    result = c.call("g03ca", of_matrix(), options=options_for(driver, **members))
    assert_exit(c, result, code, 1, text, touched=())


@pytest.mark.parametrize(
    ("level", "listed", "blocks"), [(1125, 1, ""), (1127, 0, "4"), (1129, 0, "01234")]
)
def test_what_is_appended_to_outfile(driver, level, listed, blocks, tmp_path):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    options = options_for(
        driver, print_level=level, list=listed, optim_tol=1e-3, outfile=bytes(log)
    )
    members = members_of(
        driver, driver.interface("c").succeed("g03ca", of_matrix(), options=options)
    )
    first, *parts = log.read_text().split("Iterations performed = ")
    assert (
        first.startswith("earlier\n") and ("max_iter................       300" in first) == listed
    )
    assert "".join(part[0] for part in parts) == blocks
    assert (members["iter"], members["nf"]) == (4, 5)


def test_an_exact_line_search_takes_more_evaluations_to_the_same_minimum(driver):
    options = options_for(driver, print_level=1125, list=0, linesearch_tol=0)
    found = driver.interface("c").succeed("g03ca", of_matrix(), options=options)
    assert found.stat[0] == pytest.approx(1.086720e-02, rel=1e-6)
    assert members_of(driver, found)["nf"] > 2 * members_of(driver, found)["iter"]


def test_scores(library):
    name = None if library.fortran else "nag_mv_factor_score"
    bartlett = library.succeed("g03cc", SCORES, name, method="B", rotate="U", r=None, r_stride=0)
    assert_allclose(bartlett.fs, [[16 / 15, 1.2], [0.4, -0.8]])
    assert_allclose(library.succeed("g03cc", SCORES).fs, [[0.96, -0.28], [-0.14, -0.48]])


def test_scores_under_an_oblique_rotation(library):
    # Unrotated, they are .8 .6; .3 -.4. The inverse of r is 1 -.5; 0 .5.
    found = library.succeed("g03cc", SCORES, r=np.array([[1.0, 1], [0, 2]]))
    assert_allclose(found.fs, [[0.5, 0.3], [0.5, -0.2]])


@pytest.mark.parametrize(
    ("change", "code", "ifail", "text"),
    [
        ({"method": "?"}, "NE_BAD_PARAM", 1, "method had the illegal value 99"),
        ({"rotate": "?"}, "NE_BAD_PARAM", 1, "rotate had the illegal value 99"),
        ({"nfac": 0}, "NE_INT_ARG_LT", 1, "nfac = 0"),
        ({"nvar": 1}, "NE_2_INT_ARG_LT", 1, "nvar = 1 while nfac = 2"),
        ({"fl_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdfl = 1 while nfac = 2"),
        ({"fs_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdfs = 1 while nfac = 2"),
        ({"r_stride": 1}, "NE_2_INT_ARG_ENUM_CONS", 1, "tdr = 1 while nfac = 2"),
        ({"e": [4.0, 1.0]}, "NE_REAL_ARRAY_INPUT", 2, "e[1] = 1.0"),
        ({"psi": [0.0, 0.5]}, "NE_REAL_ARRAY_INPUT", 2, "psi[0] = 0.0"),
        ({"psi": [1.0, np.nan]}, "NE_NOT_FINITE", 1, "psi[1] = nan"),
        ({"e": [np.inf, 2.0]}, "NE_NOT_FINITE", 1, "e[0] = inf"),
        ({"fl": changed(np.eye(2), (0, 1), np.nan)}, "NE_NOT_FINITE", 1, "fl[0][1] = nan"),
        ({"r": changed(np.eye(2), (1, 0), np.nan)}, "NE_NOT_FINITE", 1, "r[1][0] = nan"),
        ({"r": np.array([[0.1, 0.3], [0.2, 0.6]])}, "NE_MAT_RANK", 1, "r is singular"),
        ({"r": np.diag([1.0, 0])}, "NE_MAT_RANK", 1, "r is singular"),
        ({"psi": [1e-320, 0.5]}, "NE_NOT_FINITE", 1, "overflow"),
    ],
)
def test_score_errors(library, change, code, ifail, text):
    assert_exit(library, library.call("g03cc", SCORES | change), code, ifail, text, touched=())
