"""K-means from Python, against its definition, brute force and the published example."""

import itertools
import tracemalloc
import warnings

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support.assertions import assert_close
from support.kmeans import CMEANS, CSS, INC, SOILS, START
from support.loops import uncompiled
from support.strategies import (
    reals,
    whole_numbers,
)

from nagshim import mv
from nagshim.core.kmeans import loops, objects, partition
from nagshim.mv import NagAlgorithmicWarning, NagValueError

DATA = {
    "continuous": lambda rng, shape: rng.normal(size=shape),
    "tied": lambda rng, shape: rng.integers(0, 5, shape) * 1.0,
    "tenths": lambda rng, shape: rng.integers(0, 7, shape) / 10,
    "offset": lambda rng, shape: rng.integers(0, 9, shape) / 3 + 1e6,
    "last bits": lambda rng, shape: rng.integers(0, 30, shape) + 2.0**52,
    "outliers": lambda rng, shape: rng.standard_cauchy(shape),
}
WEIGHTS = {
    "none": lambda rng, n: None,
    "whole": lambda rng, n: rng.integers(0, 4, n) * 1.0,
    "real": lambda rng, n: rng.exponential(size=n),
    "wild": lambda rng, n: 10 ** rng.uniform(-20, 20, n),
}


def cluster(x, start, wt=None, maxit=50):
    return mv.cluster_kmeans(x, np.ones(x.shape[1]), start, wt, maxit)


def problem(seed, n, p, k, data, weights):
    rng = np.random.default_rng(seed)
    x, wt = DATA[data](rng, (n, p)), WEIGHTS[weights](rng, n)
    if wt is not None:
        wt[:2] = 1
    distinct = np.unique(x if wt is None else x[wt > 0], axis=0)
    return x, np.resize(rng.permutation(distinct), (max(2, min(k, len(distinct))), p)), wt


def total(x, w, labels):
    """Sum the weighted squares about each cluster's weighted mean."""
    clusters = [labels == label for label in np.unique(labels)]
    return sum(w[c] @ ((x[c] - np.average(x[c], 0, w[c])) ** 2).sum(1) for c in clusters)


def nearest(x, centres):
    return ((x[:, None] - centres) ** 2).sum(2).argmin(1) + 1


def cluster_to_limit(*arguments):
    """Cluster, and return the result and whether it converged."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = cluster(*arguments)
    assert [warning.message.errno for warning in caught] in ([], [5])
    return found, not caught


def assert_describes_its_partition(found, x, w):
    """Assert that the outputs are the counts, weights, means and squares of the labels."""
    grain = np.spacing(np.abs(x).max())
    for label, centre in enumerate(found.cmeans, 1):
        members = (found.inc == label) & (w > 0)
        mass, deviations = w[members], x[members] - centre
        assert found.nic[label - 1] == members.sum() > 0
        assert_close(found.csw[label - 1], mass.sum(), rtol=1e-13)
        assert_close(np.average(deviations, 0, mass), 0, atol=2 * grain)
        assert_close(found.css[label - 1], mass @ (deviations**2).sum(1), rtol=1e-12)


def assert_no_transfer_helps(x, w, labels, slack):
    """Move each object to each other cluster, and assert that the recomputed total is no lower."""
    least = total(x, w, labels) - slack
    for i, label in itertools.product(range(len(x)), np.unique(labels)):
        if label != labels[i]:
            assert total(x, w, np.where(np.arange(len(x)) == i, label, labels)) >= least


def assert_solves(x, start, wt, maxit):
    """Assert that the result improves on the start and, if it converged, is a local minimum."""
    found, converged = cluster_to_limit(x, start, wt, maxit)
    w = np.ones(len(x)) if wt is None else wt
    assert_describes_its_partition(found, x, w)
    x, labels, w = x[w > 0], found.inc[w > 0], w[w > 0]
    # Centres are held only to the spacing of the data, which matters beside a large offset.
    slack = 8 * np.spacing(np.abs(x).max()) * np.ptp(x, axis=0).sum() * w.sum()
    assert total(x - x[0], w, labels) <= total(x - x[0], w, nearest(x, start)) + slack
    if converged:
        assert_no_transfer_helps(x - x[0], w, labels, slack)


DRAWN_DATA = {
    "continuous": reals,
    "tied": lambda shape: whole_numbers(shape, 0, 4).map(np.float64),
    "tenths": lambda shape: whole_numbers(shape, 0, 6).map(lambda x: x / 10),
    "offset": lambda shape: whole_numbers(shape, 0, 8).map(lambda x: x / 3 + 1e6),
    "last bits": lambda shape: whole_numbers(shape, 0, 29).map(lambda x: x + 2.0**52),
    "outliers": lambda shape: reals(shape, -1.57, 1.57).map(np.tan),
}
DRAWN_WEIGHTS = {
    "none": lambda n: st.none(),
    "whole": lambda n: whole_numbers(n, 0, 3).map(np.float64),
    "real": lambda n: reals(n, 0.01, 5),
    "wild": lambda n: reals(n, -20, 20).map(lambda power: 10**power),
}


@st.composite
def problems(draw, data, weights, most=30, most_clusters=8):
    """Draw objects, starting centres from among the distinct ones, and weights."""
    n, p = draw(st.integers(4, most)), draw(st.sampled_from([1, 2, 3, 9]))
    x, wt = draw(DRAWN_DATA[data]((n, p))), draw(DRAWN_WEIGHTS[weights](n))
    distinct = np.unique(x if wt is None else x[wt > 0], axis=0)
    assume(len(distinct) > 1)
    rows = st.integers(0, len(distinct) - 1)
    return x, distinct[draw(st.lists(rows, min_size=2, max_size=most_clusters, unique=True))], wt


@pytest.mark.parametrize("weights", DRAWN_WEIGHTS)
@pytest.mark.parametrize("data", DRAWN_DATA)
@settings(max_examples=15)
@given(st.data(), st.sampled_from([50, 1, 2, 6]))
def test_it_descends_to_a_partition_that_no_transfer_improves(data, weights, drawn, maxit):
    assert_solves(*drawn.draw(problems(data, weights)), maxit)


@pytest.mark.parametrize("weights", ["none", "real"])
@settings(max_examples=10)
@given(st.data())
def test_it_keeps_the_best_of_all_partitions(weights, drawn):
    x, start, wt = drawn.draw(problems("continuous", weights, most=6, most_clusters=3))
    w, k = np.ones(len(x)) if wt is None else wt, len(start)
    every = [np.array((0, *rest)) for rest in itertools.product(range(k), repeat=len(x) - 1)]
    best = min(every, key=lambda labels: total(x, w, labels))
    centres = np.array([np.average(x[best == j], 0, w[best == j]) for j in range(k)])
    assert_close(cluster(x, centres, wt).css.sum(), total(x, w, best))
    assert cluster(x, start, wt).css.sum() >= total(x, w, best) - 1e-12


def test_a_transfer_may_take_an_object_away_from_its_nearest_centre():
    # 4 is nearer to 2 than to 7, but moving it lowers the total from 8 to 4.5.
    found = cluster(np.array([[0.0], [4], [7]]), [[2], [7]])
    assert (found.inc.tolist(), found.css.tolist()) == ([1, 2, 2], [0, 4.5])


@pytest.mark.parametrize("weights", ["none", "whole", "real"])
@pytest.mark.parametrize("data", ["continuous", "tenths", "outliers"])
@pytest.mark.parametrize(("p", "k"), [(2, 2), (3, 5), (2, 8)])
def test_no_transfer_helps_among_many_objects(data, weights, p, k):
    x, start, wt = problem(k, 2000, p, k, data, weights)
    assert_settled(cluster(x, start, wt), x, np.ones(len(x)) if wt is None else wt)


def assert_settled(found, x, w):
    """Assert a local minimum, by the formula for the change that one transfer makes."""
    assert_describes_its_partition(found, x, w)
    cmeans, inc, nic, _, csw = found
    distances = ((x[:, None] - cmeans) ** 2).sum(2)
    assert_close(distances[w == 0, inc[w == 0] - 1], distances[w == 0].min(1))
    for i in np.flatnonzero((w > 0) & (nic[inc - 1] > 1)):
        home = inc[i] - 1
        gain = distances[i, home] * csw[home] / (csw[home] - w[i])
        assert np.delete(distances[i] * csw / (csw + w[i]), home).min() >= gain * (1 - 1e-12)


@pytest.mark.parametrize("most_work", [1, 100])
@pytest.mark.parametrize("weights", ["real", "whole"])
def test_short_blocks_change_nothing(most_work, weights, monkeypatch):
    arguments = problem(0, 300, 3, 5, "continuous", weights)
    expected = cluster(*arguments)
    monkeypatch.setattr(objects, "_MOST_WORK", most_work)
    assert_array_equal(cluster(*arguments).inc, expected.inc)


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("data", ["continuous", "tenths", "offset"])
def test_the_loops_give_the_same_bits_uncompiled(data, weights):
    arguments = problem(2, 80, 3, 4, data, weights)
    compiled = cluster(*arguments)
    with uncompiled(loops):
        plain = cluster(*arguments)
    for ours, theirs in zip(compiled, plain, strict=True):
        assert_array_equal(ours, theirs)


def unaligned(x):
    return np.frombuffer(b"\0" + x.tobytes(), offset=1).reshape(x.shape)


@pytest.mark.parametrize(
    "layout",
    [
        np.asfortranarray,
        unaligned,
        lambda x: x[::-1, ::-1].copy()[::-1, ::-1],
        lambda x: x.astype(">f8"),
        lambda x: x.astype(np.int16),
    ],
)
def test_any_layout_gives_the_same_bits(layout):
    x, start, _ = problem(3, 200, 3, 4, "tied", "none")
    for ours, theirs in zip(cluster(layout(x), layout(start)), cluster(x, start), strict=True):
        assert_array_equal(ours, theirs)


@pytest.mark.parametrize("k", [2, 5])
def test_quick_transfers_that_reach_their_limit_pass_to_the_next_iteration(k, monkeypatch):
    x, start, _ = problem(1, 600, 4, k, "continuous", "none")
    unhindered = cluster_to_limit(x, start, None, 1)[0].css.sum()
    monkeypatch.setattr(partition, "_MOST_QUICK_PASSES", 2)
    (first, converged), (second, _) = (cluster_to_limit(x, start, None, n) for n in (1, 2))
    assert not converged
    assert first.css.sum() > max(unhindered, second.css.sum())
    assert_settled(cluster(x, start), x, np.ones(600))


@given(problems("continuous", "whole"))
def test_weightless_objects_join_the_nearest_centre_of_a_settled_partition(arguments):
    x, _, w = arguments
    assert_settled(cluster(*arguments), x, w)


@pytest.mark.parametrize(("scale", "weight"), [(1e-300, 1), (1e200, 1e-300), (1e-150, 1e306)])
def test_extreme_scales(scale, weight):
    found = cluster(SOILS * scale, START * scale, np.full(20, weight))
    assert found.inc.tolist() == INC
    assert_allclose(found.cmeans / scale, CMEANS, 0, 5e-5)
    assert_allclose(found.css, np.multiply(CSS, scale * weight * scale), 1e-5)


def test_a_remote_object_does_not_blur_the_others():
    remote = np.full(5, 1e200)
    found = cluster(np.vstack([SOILS, remote]), np.vstack([START, remote]))
    assert found.inc.tolist() == [*INC, 4]
    assert_allclose(found.css, [*CSS, 0], 0, 5e-5)


def test_copies_of_a_point_have_it_as_their_centre():
    points = np.array([[0.1], [1e9 + 0.7]])
    found = cluster(points.repeat(1000, 0), points)
    assert (found.cmeans.tolist(), found.css.tolist()) == (points.tolist(), [0, 0])


def test_the_limit_warns_and_inputs_are_kept():
    start = np.array([[2.0], [7], [20]])
    with pytest.warns(NagAlgorithmicWarning, match="maxit = 1 "):
        found = mv.cluster_kmeans([[0], [4], [7], [20]], [1], start, maxit=1)
    assert (found.cmeans.ravel().tolist(), start.ravel().tolist()) == ([0, 5.5, 20], [2, 7, 20])


def test_the_data_are_not_copied():
    labels = np.arange(40_000) % 3
    x = np.random.default_rng(0).random((100, len(labels)), np.float32).T
    x += labels[:, None]
    tracemalloc.start()
    found = cluster(x, x[:3])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert_array_equal(found.inc, labels + 1)
    assert peak < x.nbytes / 2


@pytest.mark.parametrize("constant", [0, 1e30, 9.96921e36, -1.7e308])
def test_a_constant_column_changes_nothing(constant):
    x = np.c_[np.full(5, float(constant)), [0, 1, 10, 11, 9]]
    found = cluster(x, x[:2], [1, 1, 1, 1, 0])
    assert (found.inc.tolist(), found.css.tolist()) == ([1, 1, 2, 2, 2], [0.5, 0.5])
    assert found.cmeans.tolist() == [[constant, 0.5], [constant, 10.5]]


@pytest.mark.parametrize("heavy", [1e200, 1e300])
def test_light_objects_keep_their_weights_beside_heavy_ones(heavy):
    x, light = np.array([[0.0], [1], [10], [11]]), 1 / heavy
    found = cluster(x, x[:2], [light, light, heavy, heavy])
    assert found.inc.tolist() == [1, 1, 1, 2]
    assert_allclose(found.css, [181 * light, 0])
    found = cluster(x[:3], x[[0, 2]], [light, 3 * light, heavy])
    assert_allclose(found.cmeans, [[0.75], [10]])
    assert_allclose([found.css, found.csw], [[0.75 * light, 0], [4 * light, heavy]])


def test_centres_too_close_for_the_range_are_not_called_empty():
    x = np.array([[0], [1], [10], [11], [1e290]])
    with pytest.raises(NagValueError, match=r"(?s)NE_NOT_FINITE.*1 and 2 .* 1e\+290"):
        cluster(x, x[::2])
    with pytest.raises(NagValueError, match="NE_CLUSTER_EMPTY"):
        cluster(x, x[[0, 0, 4]])
