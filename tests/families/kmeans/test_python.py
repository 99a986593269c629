"""K-means from Python, against a plain loop and its definition."""

import tracemalloc
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support.kmeans import CMEANS, CSS, INC, SOILS, START, plain_kmeans
from support.loops import uncompiled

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


def assert_as_plain_loop(x, start, wt, maxit, **limits):
    w = np.ones(len(x)) if wt is None else wt
    labels, ending = plain_kmeans(x[w > 0], start, w[w > 0], maxit, **limits)
    if ending == "empty":
        with pytest.raises(NagValueError, match="NE_CLUSTER_EMPTY"):
            cluster(x, start, wt, maxit)
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = cluster(x, start, wt, maxit)
    assert_array_equal(found.inc[w > 0], labels)
    assert [warning.message.errno for warning in caught] == [5] * (ending == "limit")


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("data", DATA)
@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_it_equals_a_plain_loop(data, weights, seed):
    rng = np.random.default_rng(seed)
    n, p, k = rng.integers(2, 100), rng.choice([1, 2, 3, 9]), rng.integers(2, 9)
    assert_as_plain_loop(*problem(seed, n, p, k, data, weights), rng.choice([1, 2, 3, 6]))


@pytest.mark.parametrize("weights", ["none", "whole", "real"])
@pytest.mark.parametrize("data", ["continuous", "tenths", "outliers"])
@settings(max_examples=3)
@given(st.integers(0, 10**6))
def test_it_equals_a_plain_loop_on_many_objects(data, weights, seed):
    assert_as_plain_loop(*problem(seed, 2000, 2 + seed % 2, 2 + seed % 7, data, weights), 4)


@pytest.mark.parametrize("most_work", [1, 100])
@pytest.mark.parametrize("weights", ["real", "whole"])
def test_short_blocks_change_nothing(most_work, weights, monkeypatch):
    monkeypatch.setattr(objects, "_MOST_WORK", most_work)
    assert_as_plain_loop(*problem(0, 300, 3, 5, "continuous", weights), 10)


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
@pytest.mark.parametrize("maxit", [1, 2, 20])
def test_quick_transfers_that_reach_their_limit_pass_to_the_next_iteration(k, maxit, monkeypatch):
    monkeypatch.setattr(partition, "_MOST_QUICK_PASSES", 2)
    assert_as_plain_loop(*problem(1, 600, 4, k, "continuous", "none"), maxit, quick_passes=2)


@given(st.integers(0, 10**6))
def test_the_outputs_describe_a_partition_that_no_move_improves(seed):
    x, start, w = problem(seed, 60, 3, 4, "continuous", "whole")
    cmeans, inc, nic, css, csw = cluster(x, start, w)
    member = inc[:, None] == np.arange(1, 5)
    distances, shares = ((x[:, None] - cmeans) ** 2).sum(2), member * w[:, None]
    assert_array_equal(nic, member[w > 0].sum(0))
    assert_allclose(csw, shares.sum(0))
    assert_allclose(cmeans, shares.T @ x / csw[:, None], atol=1e-14)
    assert_allclose(css, (shares * distances).sum(0), atol=1e-14)
    assert_array_equal(inc[w == 0], distances[w == 0].argmin(1) + 1)
    for i in np.flatnonzero((w > 0) & (nic[inc - 1] > 1)):
        gain = (distances[i] * csw)[inc[i] - 1] / (csw[inc[i] - 1] - w[i])
        assert (distances[i] * csw / (csw + w[i]))[~member[i]].min() >= gain * (1 - 1e-12)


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
