"""g03ga and g03gb from Python: hard cases, independent references and invariants."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.mixture import GaussianMixture
from support.assertions import assert_close
from support.families.mixtures import LOGLIK, START, X, assert_same_fit, blobs, plain_em
from support.loops import uncompiled

from nagshim import mv
from nagshim.core.mixtures import diagonal_loops
from nagshim.mv import NagValueError

# Many of these tests stop EM early on purpose.
pytestmark = pytest.mark.filterwarnings("ignore:.*iterations ran out")
every_sopt = pytest.mark.parametrize("sopt", [1, 2, 3, 4, 5])
seeded = settings(max_examples=30, deadline=None, derandomize=True)
problems = given(st.integers(1, 4), st.integers(1, 3), st.integers(1, 5), st.integers(0, 999))


def fit(x, prob, sopt, **options):
    return mv.gaussian_mixture(x, x.shape[1], prob.shape[1], sopt, prob=prob, **options)


@pytest.mark.parametrize(
    ("sopt", "limit", "niter", "loglik", "w", "s"),
    [
        (2, 100, 36, -29.683061, [0.479524], ""),
        (2, 15, 15, -31.732165, [], ""),
        (3, 100, 26, -53.088016, [0.560095], "451108 222564 890091 302181 25944 16529 36538 27273"),
        (4, 100, 16, -70.550699, [0.315285], "224153 115308 322445 124107"),
        (5, 100, 10, -74.878595, [0.299185], "196463"),
    ],
)
@pytest.mark.quick
def test_the_published_data_without_rounding(sopt, limit, niter, loglik, w, s):
    found, s = fit(X, START, sopt, niter=limit), np.array(s.split(), float) / 1e6
    values = found.niter, found.loglik, *found.w[: len(w)], *found.s.ravel("F")[: len(s)]
    assert_close(values, [niter, loglik, *w, *s], atol=5.1e-7)


def test_group_covariances_of_two_variables():
    found = mv.gaussian_mixture_ld(X, 2, 2, 1, [1, 0, 0, 1], START, 100)
    assert_close([found.niter, found.loglik, found.w[0]], [62, -27.345178, 0.661270], atol=5.1e-7)
    assert_close(found.s[..., 1], [[0.004291, -0.006564], [-0.006564, 0.031035]], atol=5.1e-7)


def test_pooling_survives_a_collapsed_group():
    found = fit(np.array([[0, 0, 0, 5, 6, 7, 9]]).T, START[9:16], 4)
    values = found.niter, *found.w, *found.g.flat, *found.s.flat, found.loglik
    assert_close(
        values, [2, 0.428588, 0.571412, 0.000194, 6.750051, 1.250366, -15.493812], atol=5.1e-7
    )


@pytest.mark.parametrize(("power", "density"), [(100, 0), (150, 0), (-150, np.inf)])
def test_only_the_densities_leave_the_range(power, density):
    found, usual = fit(X * 10.0**power, START, 2, riter=5), fit(X, START, 2, riter=5)
    assert found.niter == 14 and (found.f == density).all()
    assert_allclose(found.prob, usual.prob, 1e-9)
    assert_allclose(found.s, usual.s * 100.0**power, 1e-9)
    assert_close(found.loglik, LOGLIK - 100 * power * np.log(10), atol=5.1e-7)


@every_sopt
def test_a_large_offset(sopt):
    x, start = blobs(200, 3, 2)
    x = x + 1e9 - 1e9
    found, usual = fit(x + 1e9, start, sopt, niter=4), fit(x, start, sopt, niter=4)
    assert_allclose(found.s, usual.s, 0, 1e-6)
    assert_allclose(found.prob, usual.prob, 0, 1e-5)


@pytest.mark.parametrize("sopt", [1, 2])
def test_nearly_collinear_variables(sopt):
    x, start = blobs(500, 2, 2)
    found = fit(x @ [[1, 1], [0, 1e-8]], start, sopt, niter=4)
    usual = fit(x, start, sopt, niter=4)
    assert_allclose(found.prob, usual.prob, 0, 1e-5)
    assert_allclose(found.loglik, usual.loglik + 500 * np.log(1e8), 0, 1e-4)


def test_a_pooled_matrix_allows_a_group_of_one():
    start = np.eye(2).repeat([1, 24], axis=0)
    assert_same_fit(fit(X, start, 2, niter=3), plain_em(X, start, 2, 3))


@pytest.mark.parametrize(("sopt", "kind"), [(1, "full"), (2, "tied"), (3, "diag")])
def test_scikit_learn_stays_at_our_optimum(sopt, kind):
    x, start = blobs(300, 3, 2, seed=3)
    found = fit(x, start, sopt, niter=500, tol=1e-10)
    options = {"tol": 1e-13, "reg_covar": 0, "max_iter": 999, "random_state": 0}
    peer = GaussianMixture(2, covariance_type=kind, means_init=found.g.T, **options).fit(x)
    assert_allclose(found.loglik, 300 * peer.score(x), 1e-10)
    assert_allclose(found.s.T.squeeze(), peer.covariances_, 0, 1e-4)


@every_sopt
def test_many_blocks_on_any_number_of_threads(sopt, monkeypatch):
    x, start = blobs(70_001, 6, 5)
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "3")
    found = fit(x, start, sopt, niter=3, riter=1)
    assert_same_fit(found, plain_em(x, start, sopt, 3, 1))
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "1")
    for threaded, serial in zip(found, fit(x, start, sopt, niter=3, riter=1), strict=True):
        assert_array_equal(threaded, serial)


def test_x_is_not_copied(monkeypatch):
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "1")
    x = blobs(100_000, 40, 2)[0]
    tracemalloc.start()
    try:
        mv.gaussian_mixture(x, 40, 2, 1, niter=2)
        assert tracemalloc.get_traced_memory()[1] < x.nbytes / 2
    finally:
        tracemalloc.stop()


def test_the_internal_start_ignores_a_constant():
    x = np.column_stack([np.full(10, 0.1), [20, 1, 1, 2, 1, 0, 1, 1, 30, 1]])
    found = mv.gaussian_mixture(x, 2, 3, 5, niter=1)
    assert_array_equal(found.prob, np.eye(3)[[1, 0, 0, 0, 0, 0, 0, 0, 2, 0]])


def test_with_fewer_values_than_groups_the_start_is_slices_that_keep_ties_in_order():
    x = np.array([[1, 0, 0, 1, 0, 0, 1, 0, 1]]).T
    found = mv.gaussian_mixture(x, 1, 3, 5, niter=1)
    assert_array_equal(found.prob, np.eye(3)[[1, 0, 0, 2, 0, 1, 2, 1, 2]])


def test_stopping_just_after_rounding_returns_the_rounded_memberships():
    found = fit(X, START, 2, riter=1, tol=1e9)
    assert set(found.prob.flat) == {0, 1}
    assert_same_fit(found, plain_em(X, START, 2, 15, 1, 1e9))


def test_a_start_whose_sums_overflow():
    assert_same_fit(fit(X, (START + 2) * 5e307, 2), fit(X, START + 2, 2))


@pytest.mark.parametrize(
    ("changes", "errno", "text"),
    [
        ({"sopt": 0}, 16, "sopt = 0"),
        ({"sopt": np.ones(2)}, 1, "sopt must be an integer"),
        ({"niter": 2.5}, 1, "niter"),
        ({"prob": START[1:]}, 1, r"shape must be \(25, 2\)"),
        ({"nvar": 3}, 1, "isx is needed because nvar = 3 < m = 4"),
    ],
)
def test_errors(changes, errno, text):
    with pytest.raises(NagValueError, match=text) as caught:
        mv.gaussian_mixture(**{"x": X, "nvar": 4, "ng": 2, "sopt": 2} | changes)
    assert caught.value.errno == errno


@seeded
@problems
def test_equal_to_plain_em_with_inputs_unchanged(width, groups, sopt, seed):
    x, start = blobs(150, width, groups, seed)
    x.flags.writeable = start.flags.writeable = False
    found = fit(x, start, sopt, niter=6, riter=seed % 3)
    assert_same_fit(found, plain_em(x, start, sopt, 6, seed % 3))


@seeded
@problems
def test_the_likelihood_never_falls(width, groups, sopt, seed):
    x, start = blobs(150, width, groups, seed)
    logliks = [fit(x, start, sopt, niter=limit).loglik for limit in range(1, 6)]
    assert np.diff(logliks).min() > -1e-9


def test_many_rows_in_groups_far_from_their_common_centre():
    x, start = blobs(5000, 2, 2)[0], np.eye(2)[np.arange(5000) % 2]
    x += 1e6 * start
    assert_same_fit(fit(x, start, 1, niter=1), plain_em(x, start, 1, 1), 1e-7)


@pytest.mark.parametrize("offset", [0, 1e9])
def test_variances_of_remote_groups_whose_means_move_far_in_one_iteration(offset):
    labels = np.arange(5000) % 2
    x = np.random.default_rng(0).normal(size=(5000, 2)) + 1e6 * labels[:, None] + offset
    # Each group starts with a little of the other, and sheds it.
    found = fit(x, np.eye(2)[labels] + 1e-2, 3, niter=2, riter=1)
    groups = [x[labels == group] - x[group] for group in (0, 1)]
    assert_allclose(found.s[..., 0].T, np.var(groups, axis=1), 1e-13)


def test_variances_from_read_only_unaligned_rows():
    x, start = blobs(200, 3, 2)
    unaligned = np.frombuffer(b" " + x.tobytes(), offset=1).reshape(x.shape)
    assert_same_fit(fit(unaligned, start, 3, niter=3), plain_em(x, start, 3, 3), 1e-9)


def test_the_loops_give_the_same_bits_uncompiled():
    x, start = blobs(100, 3, 2)
    compiled = fit(x, start, 3, niter=3)
    with uncompiled(diagonal_loops):
        plain = fit(x, start, 3, niter=3)
    for found, expected in zip(plain, compiled, strict=True):
        assert_array_equal(found, expected)


def test_a_column_that_is_constant_throughout_is_to_be_left_out():
    x = np.random.default_rng(0).normal(size=(40, 3)) * [1, 0, 1]
    with pytest.raises(mv.NagValueError, match=r"(?s)column 2 of x.*leave it out with isx"):
        mv.gaussian_mixture(x, 3, 2, 3)
