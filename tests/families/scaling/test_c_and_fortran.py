"""g03fa and g03fc through C and Fortran: hard cases, options and every error exit."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.assertions import assert_exit
from support.driver import BLANK, Output
from support.options import members_of, options_for
from support.scaling import METRIC, VOLES, numbers, packed_distances

LINE = np.array([[0.0], [1], [3], [7]])


def metric(d=VOLES, n=14, ndim=2, roots="A"):
    return {"roots": roots, "n": n, "d": np.array(d, float), "ndim": ndim}


def ordinal(d=VOLES, x=METRIC, type="T"):
    controls = {"options": None, "iter": 0, "iopt": 0}
    return controls | {"type": type, "d": np.array(d, float), "x": Output(*x.shape, start=x)}


def changed(array, index, value):
    array = array.copy()
    array[index] = value
    return array


@pytest.fixture
def with_options(library):
    """Calls g03fcc with a structure, and gives the result and the structure's members."""
    if library.fortran:
        pytest.skip("only C takes a structure")

    def call(arguments, **members):
        options = options_for(library.driver, **{"list": 0} | members)
        result = library.call("g03fc", arguments, options=options)
        return result, members_of(library.driver, result)

    return call


@pytest.mark.parametrize(
    ("d", "x", "roots"),
    [
        ([1, 1, 3], [0, 1.5, -1.5], [27 / 22, 0, -5 / 22]),
        ([1, 3, 2], [4 / 3, 1 / 3, -5 / 3], [1, 0, 0]),
    ],
)
def test_three_objects_on_a_line(library, d, x, roots):
    found = library.succeed("g03fa", metric(d, 3, 1))
    assert_allclose(found.x[:, 0], x, 0, 1e-14)
    assert_allclose(found.eval, roots, 1e-14)


def test_a_repeated_root(library):
    found = library.succeed("g03fa", metric([1] * 6, 4))
    assert_allclose(found.eval, [1 / 3, 1 / 3, 1 / 3, 0], 1e-14)
    assert_allclose(found.x.T @ found.x, np.eye(2) / 2, 0, 1e-14)


def test_all_roots_or_the_largest(library):
    roots = numbers(""".787126 .280845 .159633 .074761 .031624 .020654 0 -.012186 -.013685
        -.030479 -.045469 -.056206 -.079207 -.117411""")
    assert_allclose(library.succeed("g03fa", metric()).eval, roots, 0, 5e-7)
    largest = library.succeed("g03fa", metric(roots="L")).eval
    assert_allclose(largest, [*roots[:2], *[BLANK] * 12], 0, 5e-7)


@pytest.mark.parametrize(
    ("arguments", "code", "ifail", "text"),
    [
        (metric(roots="?"), "NE_BAD_PARAM", 1, "roots had the illegal value 99"),
        (metric() | {"ndim": 0, "x": Output(14, 2)}, "NE_INT_ARG_LT", 1, "ndim = 0"),
        (metric(ndim=14), "NE_2_INT_ARG_LE", 1, "n = 14 while ndim = 14"),
        (metric() | {"x_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdx = 1 while ndim = 2"),
        (metric(changed(VOLES, 5, np.nan)), "NE_NOT_FINITE", 1, "d[5] = nan"),
        (metric(changed(VOLES, 5, -2)), "NE_REALARR", 2, "d[5] = -2.0"),
        (metric(0 * VOLES), "NE_REALARR", 2, "all 91 elements of d are 0"),
        (metric([1, 1, 3], 3), "NE_NONZERO_EIGVALS", 3, "positive eigenvalues is 1"),
        (metric([1, 3, 2], 3), "NE_NONZERO_EIGVALS", 3, "positive eigenvalues is 1"),
        (metric(ndim=7), "NE_NONZERO_EIGVALS", 3, "ndim = 7 while the number of positive"),
    ],
)
def test_errors_of_g03fa(library, arguments, code, ifail, text):
    assert_exit(library, library.call("g03fa", arguments), code, ifail, text, touched=())


def test_a_failed_eigensolver(library):
    with library.driver.sabotaged("eigh", "numpy.linalg.LinAlgError"):
        assert_exit(library, library.call("g03fa", metric()), "NE_EIGVAL", 4, "n = 14", touched=())


def test_a_perfect_start_is_kept(library):
    found = library.succeed("g03fc", ordinal([1, 3, 2, 6, 5, 4], LINE))
    assert found.stress == 0
    assert_array_equal(found.x, LINE)
    assert_array_equal(found.dfit, numbers("1 3 2 7 6 4  1 2 3 4 6 7  1 2 3 4 6 7  1 3 2 7 6 4"))


def test_ties_keep_their_packed_order(with_options):
    found, _ = with_options(ordinal([1] * 6, LINE), max_iter=0)
    assert_allclose(found.dfit[12:18], [1, 2.5, 2.5, 17 / 3, 17 / 3, 17 / 3])
    assert found.stress == pytest.approx(0.211961, abs=5e-7)
    found, _ = with_options(ordinal([1] * 6, LINE, "S"), max_iter=0)
    assert found.stress == pytest.approx(0.373514, abs=5e-7)


def test_a_missing_pair(with_options):
    arguments = ordinal([2, -1, 1, 5, 4, 3], LINE)
    found, _ = with_options(arguments, max_iter=0)
    assert found.stress == pytest.approx(0.068680, abs=5e-7)
    assert_allclose(found.dfit, numbers("1 3 2 7 6 4 3 2 1 4 6 7 0 1.5 1.5 4 6 7 1.5 0 1.5 7 6 4"))
    found, members = with_options(arguments)
    assert (found.ok, found.stress, members["iter"]) == (True, 0, 1)


@pytest.mark.parametrize(
    ("d", "type", "stress", "least", "iterations"),
    [
        (VOLES, "T", 0.125575, 0.125565, 10),
        (VOLES, "S", 0.149619, 0.149594, 12),
        (changed(VOLES, np.s_[::7], -1), "T", 0.115308, 0.115288, 13),
    ],
)
def test_where_the_search_stops(library, d, type, stress, least, iterations):
    arguments = ordinal(d, library.succeed("g03fa", metric()).x, type)

    def search(limit, **controls):
        options = options_for(library.driver, list=0, max_iter=limit, optim_tol=controls.pop("tol"))
        return library.call("g03fc", arguments | {"iter": limit} | controls, options=options)

    found = search(iterations, tol=1e-5)
    assert found.ok
    assert found.stress == pytest.approx(stress, abs=5e-7)
    text, filled = f"limit of {iterations - 1} iterations", ("x", "stress", "dfit")
    assert_exit(
        library, search(iterations - 1, tol=1e-5), "NW_TOO_MANY_ITER", 3, text, touched=filled
    )
    for iopt in (-1, 11):
        assert search(140, tol=1e-11, iopt=iopt).stress == pytest.approx(least, abs=5e-7)


def test_the_path_and_its_counts(library, with_options):
    arguments = ordinal(x=library.succeed("g03fa", metric()).x)
    path = [with_options(arguments, max_iter=limit)[0].stress for limit in range(1, 11)]
    expected = """.1495219 .1402949 .1300939 .1269014 .1261025 .1257483 .1256668 .1255960 .1255801
        .1255746"""
    # The reference searched from the start at its own size, and ours scales it to 1.
    assert_allclose(path, numbers(expected), 0, 5e-6)
    assert with_options(arguments)[1][["iter", "nf"]].item() == (10, 18)
    assert with_options(arguments, linesearch_tol=0.01)[1]["nf"] > 18


def test_a_plateau_is_left_whatever_the_tolerance_and_the_unit(library):
    d = packed_distances(np.random.default_rng(99).uniform(size=(100, 2)))
    start = np.random.default_rng(0).uniform(size=(100, 2))

    def stress(unit, digits):
        options = options_for(library.driver, list=0, max_iter=300, optim_tol=10.0**-digits)
        arguments = ordinal(d * unit, start * unit) | {"iter": 300, "iopt": digits}
        return library.call("g03fc", arguments, options=options).stress

    assert 0.01 > stress(1, 2) == stress(1000, 2) >= stress(1000, 7)


def test_no_lower_point(library):
    library.driver.python(
        "import nagshim.core.scaling.descent as descent\n"
        "kept, descent.line_search = descent.line_search, lambda *_: None"
    )
    try:
        found = library.call("g03fc", ordinal())
    finally:
        library.driver.python("descent.line_search = kept")
    found.touched.discard("x")
    assert_exit(
        library, found, "NW_NO_IMPROVEMENT", 4, "after 0 iterations", touched=("stress", "dfit")
    )
    assert_allclose(found.x, METRIC)


@pytest.mark.parametrize(
    ("arguments", "code", "ifail", "text"),
    [
        (ordinal(type="?"), "NE_BAD_PARAM", 1, "type had the illegal value 99"),
        (ordinal() | {"ndim": 0}, "NE_INT_ARG_LT", 1, "ndim = 0"),
        (ordinal() | {"n": 2}, "NE_2_INT_ARG_LE", 1, "n = 2 while ndim = 2"),
        (ordinal() | {"x_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdx = 1 while ndim = 2"),
        (ordinal(changed(VOLES, 5, -np.inf)), "NE_NOT_FINITE", 1, "d[5] = -inf"),
        (ordinal(x=changed(METRIC, (3, 1), np.nan)), "NE_NOT_FINITE", 1, "(row 4, column 2)"),
        (ordinal([1] * 6, LINE * 1e200, "S"), "NE_NOT_FINITE", 1, "up to 7e+200 in x"),
        (ordinal([0, -1] * 3, LINE), "NE_NEG_OR_ZERO_ARRAY", 2, "all 6 elements of d are <= 0"),
        (ordinal(x=np.ones((14, 2))), "NE_GRAD_TOO_SMALL", 5, "each of the 91 pairs"),
        (ordinal([1] + [-1] * 5, LINE // 2), "NE_GRAD_TOO_SMALL", 5, "each of the 1 pairs"),
    ],
)
def test_errors_of_g03fc(library, arguments, code, ifail, text):
    assert_exit(library, library.call("g03fc", arguments), code, ifail, text, touched=())


@pytest.mark.parametrize(
    ("members", "code", "text"),
    [
        ({"nagshim_initialised": 0}, "NE_OPT_NOT_INIT", "options has not"),
        ({"optim_tol": 1}, "NE_INVALID_REAL_RANGE_EF", "optim_tol = 1.0"),
        ({"linesearch_tol": 1}, "NE_INVALID_REAL_RANGE_FF", "linesearch_tol = 1.0"),
        ({"max_iter": -1}, "NE_INVALID_INT_RANGE_1", "max_iter = -1"),
        ({"verify_grad": 3}, "NE_BAD_PARAM", "verify_grad had the illegal value 3"),
        ({"list": 1, "outfile": b"."}, "NE_NOT_APPEND_FILE", "outfile = '.'"),
    ],
)
def test_bad_options(library, with_options, members, code, text):
    assert_exit(library, with_options(ordinal(), **members)[0], code, 1, text, touched=())


def test_the_listing_goes_to_outfile(with_options, tmp_path):
    file = tmp_path / "listing"
    assert with_options(ordinal(), list=1, f_est=1, outfile=bytes(file))[0].ok
    line = "f_est...................  1.00e+00    f_prec..................  4.37e-15"
    assert line in file.read_text().splitlines()
