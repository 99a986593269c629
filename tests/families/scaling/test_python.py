"""Scaling from Python, against independent formulas."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.isotonic import isotonic_regression
from support.scaling import METRIC, ORDINAL, STRESS, VOLES, packed_distances
from support.strategies import (
    reals,
    samples,
    whole_numbers,
)

from nagshim import mv
from nagshim.core.scaling import eigen, monotone, stress
from nagshim.mv import NagAlgorithmicWarning, NagValueError

seeded = settings(max_examples=25, deadline=None, derandomize=True)
N = 300
ANGLES = np.arange(N) * 2 * np.pi / N
SHAPES = {
    "cloud": packed_distances(np.random.default_rng(0).normal(size=(N, 7))),
    "circle": packed_distances(np.c_[np.cos(ANGLES), np.sin(ANGLES)]),
    "duplicates": packed_distances(np.eye(3).repeat(N // 3, axis=0)),
    "simplex": np.ones(N * (N - 1) // 2),
    "noise": np.random.default_rng(0).random(N * (N - 1) // 2),
}


@pytest.fixture(params=["at once", "lanczos", "reduction"])
def roots(request, monkeypatch):
    """Sends a matrix of order N down each route."""
    if request.param != "at once":
        monkeypatch.setattr(eigen, "_LARGEST_AT_ONCE", N - 1)
    return "L" if request.param == "lanczos" else "A"


@pytest.mark.parametrize("shape", SHAPES)
def test_coordinates_are_scaled_eigenvectors(shape, roots):
    squares, centring = np.zeros((N, N)), np.eye(N) - 1 / N
    squares[np.tril_indices(N, -1)] = SHAPES[shape] ** 2
    products = -centring @ (squares + squares.T) @ centring / 2
    values, filled = np.linalg.eigvalsh(products)[::-1], N if roots == "A" else 2
    x, shares = mv.multidimscal_metric(roots, N, SHAPES[shape], 2)
    assert_allclose(shares[:filled], values[:filled] / values.sum(), 0, 1e-13)
    assert not shares[filled:].any()
    assert_allclose(products @ x, x * values[:2], 0, 1e-12 * values[0])
    assert_allclose(x.T @ x, np.diag(values[:2]), 0, 1e-12 * values[0])
    assert all(column[abs(column) > 1e-6][0] > 0 for column in x.T)


@pytest.mark.parametrize("shape", ["circle", "duplicates"])
def test_a_plane_has_no_third_coordinate(shape, roots):
    with pytest.raises(NagValueError, match="positive eigenvalues is 2"):
        mv.multidimscal_metric(roots, N, SHAPES[shape], 5)


def test_few_roots_need_no_cubic_step(monkeypatch):
    monkeypatch.setattr(eigen, "_LARGEST_AT_ONCE", N - 1)
    monkeypatch.delattr(eigen, "_by_reduction")
    assert mv.multidimscal_metric("L", N, SHAPES["cloud"], 2).x.shape == (N, 2)


def test_signs_are_not_the_solvers(monkeypatch):
    solve = np.linalg.eigh
    monkeypatch.setattr(np.linalg, "eigh", lambda matrix: (solve(matrix)[0], -solve(matrix)[1]))
    assert_allclose(mv.multidimscal_metric("L", 14, VOLES, 2).x, METRIC, 0, 5e-5)


@seeded
@given(st.data(), st.integers(1, 4), st.integers(2, 140), st.sampled_from([1e-300, 1, 1e300]))
def test_euclidean_distances_come_back(data, ndim, more, scale):
    d = packed_distances(data.draw(samples(ndim + more, ndim)))
    x, shares = mv.multidimscal_metric("L", ndim + more, d * scale, ndim)
    assert_allclose(packed_distances(x / scale), d, 0, 1e-10)
    assert shares.sum() == pytest.approx(1)


@pytest.mark.quick
def test_the_published_example_leaves_its_inputs_alone():
    d = VOLES.copy()
    start = mv.multidimscal_metric("L", 14, d, 2).x
    found = mv.multidimscal_ordinal(d, start)
    assert_allclose(found.x, ORDINAL, 0, 1e-4)
    assert_allclose(start, METRIC, 0, 5e-5)
    assert_array_equal(d, VOLES)


@pytest.mark.parametrize(("scale", "offset"), [(1e-300, 0), (1e3, 0), (1e300, 0), (1, 1e9)])
def test_a_start_of_any_size_reaches_the_minimum(scale, offset):
    found = mv.multidimscal_ordinal(VOLES, METRIC * scale + offset)
    assert found.stress == pytest.approx(STRESS, abs=1e-5)
    assert_allclose((found.x - offset) / scale, ORDINAL, 0, 0.03)


def test_iteration_limits():
    rng = np.random.default_rng(1)
    d, x = rng.random(435), rng.normal(size=(30, 3))
    with pytest.warns(NagAlgorithmicWarning, match="limit of 50 iterations") as caught:
        early = mv.multidimscal_ordinal(d, x, iopt=9)
    assert caught[0].message.errno == 3
    assert mv.multidimscal_ordinal(d, x, itera=-1, iopt=12).stress < early.stress
    # A nearly flat cloud converges slowly.
    rng = np.random.default_rng(2)
    d, x = packed_distances(rng.normal(size=(30, 3)) * [1, 1, 0.03]), rng.normal(size=(30, 3))
    with pytest.warns(NagAlgorithmicWarning, match="limit of 450 iterations"):
        mv.multidimscal_ordinal(d, x, itera=-1, iopt=12)


def plain_stress(d, x, power):
    order = [at for at in sorted(range(len(d)), key=d.__getitem__) if d[at] >= 0]
    y = packed_distances(x)[order] ** power
    return np.linalg.norm(y - isotonic_regression(y)) / np.linalg.norm(y)


@seeded
@given(st.data(), st.integers(1, 3), st.sampled_from([1, 2]))
def test_stress_and_its_gradient(data, ndim, power):
    d = data.draw(whole_numbers(45, -1, 5)).astype(float)
    x, way = data.draw(samples(10, ndim)), data.draw(reals((10, ndim), -1, 1))
    assume((d >= 0).sum() > 10 and plain_stress(d, x, power) > 0.01)  # It has a kink at zero.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stress, "_PAIRS_AT_ONCE", 7)
        value, gradient = stress.Stress(d, 10, power == 2)(x)
    assert value == pytest.approx(plain_stress(d, x, power))
    rise = plain_stress(d, x + 1e-7 * way, power) - plain_stress(d, x - 1e-7 * way, power)
    assert np.vdot(gradient, way) == pytest.approx(rise / 2e-7, abs=1e-6)


@seeded
@given(whole_numbers(66, -1, 8), samples(6, 2), st.sampled_from("TS"))
@pytest.mark.filterwarnings("ignore::nagshim.mv.NagAlgorithmicWarning")
def test_outputs_agree_and_improve_on_a_start_with_coincident_points(ranks, points, typ):
    d, start = ranks.astype(float), points.repeat(2, axis=0)
    assume((d > 0).sum() > 33)
    x, value, dfit = mv.multidimscal_ordinal(d, start, typ)
    power, blocks, order = 1 + (typ == "S"), dfit.reshape(4, -1), np.argsort(d, kind="stable")
    assert value == pytest.approx(plain_stress(d, x, power))
    assert value < plain_stress(d, start, power)
    assert_allclose(blocks[0], packed_distances(x) ** power, 0, 1e-12 * blocks.max())
    assert_array_equal(blocks[[0, 3]][:, order], blocks[1:3])
    assert not blocks[3, d < 0].any()


@pytest.mark.parametrize("levels", [1, 5, 10**6])
def test_a_long_sort_is_stable(levels, monkeypatch):
    monkeypatch.setattr(monotone, "_SORTED_AT_ONCE", 1000)
    values = np.random.default_rng(0).integers(0, levels, 5500).astype(float)
    assert_array_equal(monotone.stable_order(values), np.argsort(values, kind="stable"))


def test_one_short_step_does_not_end_the_search():
    d, start = [4, 10, 9, 1, 2, 5, 3, 6, 7, 8], [[3, 4], [4, 3], [4, 4], [9, 6], [7, 0]]
    assert mv.multidimscal_ordinal(d, start, itera=500).stress < 0.085


@pytest.mark.parametrize("iopt", [0, 1])
@pytest.mark.parametrize(("n", "seed", "typ"), [(300, 1, "T"), (100, 0, "T"), (100, 1, "S")])
@pytest.mark.filterwarnings("ignore::nagshim.mv.NagAlgorithmicWarning")
def test_a_random_start_leaves_the_plateau(n, seed, typ, iopt):
    d = packed_distances(np.random.default_rng(99).uniform(size=(n, 2)))
    start = np.random.default_rng(seed).uniform(size=(n, 2))
    assert mv.multidimscal_ordinal(d, start, typ, 300, iopt).stress < 0.01


def test_the_points_do_not_swell_until_the_search_stalls():
    d = packed_distances(np.random.default_rng(99).uniform(size=(300, 2)))
    start = np.random.default_rng(6).uniform(size=(300, 2))
    found = mv.multidimscal_ordinal(d, start, itera=300)
    assert found.stress < 0.01
    assert found.x.std(axis=0).max() < 10 * start.std()


def test_a_long_plateau_is_crossed():
    points, start = np.random.default_rng(26).uniform(size=(2, 12, 2))
    assert mv.multidimscal_ordinal(packed_distances(points), start, itera=500).stress < 0.01


def test_a_limit_reached_on_a_plateau_is_no_success():
    d = packed_distances(np.random.default_rng(99).uniform(size=(100, 2)))
    start = np.random.default_rng(0).uniform(size=(100, 2))
    with pytest.warns(NagAlgorithmicWarning, match="limit of 3 iterations"):
        assert mv.multidimscal_ordinal(d, start, itera=3, iopt=1).stress > 0.3


@pytest.mark.parametrize("typ", "TS")
@pytest.mark.filterwarnings("ignore::nagshim.mv.NagAlgorithmicWarning")
def test_a_tighter_tolerance_is_never_worse_in_any_unit(typ):
    d = packed_distances(np.random.default_rng(0).normal(size=(30, 5)))
    rows = []
    for unit in (1e-3, 1, 1e3):
        start = mv.multidimscal_metric("L", 30, d * unit, 2).x
        fits = [mv.multidimscal_ordinal(d * unit, start, typ, 0, iopt) for iopt in (2, 0, 8, -1)]
        rows.append([fit.stress for fit in fits])
    assert rows[0] == rows[1] == rows[2] == sorted(rows[0], reverse=True)


@settings(seeded, max_examples=10)
@given(
    reals(190, 0.001, 1, unique=True), samples(20, 2), st.sampled_from("TS"), st.floats(1e-9, 1e9)
)
@pytest.mark.filterwarnings("ignore::nagshim.mv.NagAlgorithmicWarning")
def test_a_long_search_ignores_the_unit(d, start, typ, unit):
    plain, scaled = (mv.multidimscal_ordinal(d * by, start * by, typ, 200) for by in (1, unit))
    assert scaled.stress == plain.stress
    assert_allclose(scaled.x / unit, plain.x, 0, 1e-12)


def test_a_start_that_lacks_a_dimension_is_warned_of():
    with pytest.warns(Warning, match="spans only 1 of the 2 dimensions"):
        assert not mv.multidimscal_ordinal(VOLES, METRIC * [1, 0]).x[:, 1].any()


def test_the_stress_depends_on_the_order_of_tied_pairs():
    square = np.zeros((14, 14))
    square[np.tril_indices(14, -1)] = VOLES.round(1)
    reverse = (square + square.T)[::-1, ::-1][np.tril_indices(14, -1)]
    first = mv.multidimscal_ordinal(VOLES.round(1), METRIC).stress
    assert abs(mv.multidimscal_ordinal(reverse, METRIC[::-1]).stress - first) > 1e-3


def test_points_stuck_beside_a_remote_one_are_no_success():
    d, start = np.r_[VOLES, [-1] * 14], np.r_[METRIC, [[1e10, 1e10]]]
    with pytest.warns(NagAlgorithmicWarning, match="No lower point"):
        found = mv.multidimscal_ordinal(d, start, itera=500)
    assert found.stress == pytest.approx(plain_stress(d, found.x, 1))


def test_points_dwarfed_by_a_remote_one_are_not_said_to_coincide():
    d = [1, 2, 3, -1, -1, -1]
    with pytest.raises(NagValueError, match=r"too close .* 1e\+200"):
        mv.multidimscal_ordinal(d, [[0, 0], [3, 0], [0, 1], [1e200, 1]])
    with pytest.raises(NagValueError, match="at distance 0"):
        mv.multidimscal_ordinal(d, [[0, 0], [0, 0], [0, 0], [1e200, 1]])
