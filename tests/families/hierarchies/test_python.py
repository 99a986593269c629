"""Trees, dendrograms and cuts from Python, against plain loops and SciPy."""

import signal
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist
from support.families.hierarchies import CLUSTERS, PICTURE, POINTS, TREE, plain_picture, plain_tree
from support.loops import uncompiled
from support.strategies import (
    reals,
)

from nagshim import mv
from nagshim.core.hierarchies import linkage as core
from nagshim.core.hierarchies import loops
from nagshim.core.hierarchies.tree import leaves
from nagshim.mv import NagAlgorithmicWarning, NagValueError

every_method = pytest.mark.parametrize("method", range(1, 7))
seeded = settings(derandomize=True, deadline=None, max_examples=150)
seeds = st.integers(0, 2**32)


def packed(x, metric="sqeuclidean"):
    return pdist(np.asarray(x, float)[::-1], metric)[::-1].copy()


KINDS = {
    "untied": lambda rng, n: rng.random(n * (n - 1) // 2),
    "few ties": lambda rng, n: rng.integers(0, n * n // 2, n * (n - 1) // 2) / 10,
    "tenths": lambda rng, n: rng.integers(1, 5, n * (n - 1) // 2) / 10,
    "grid": lambda rng, n: packed(rng.integers(0, 5, (n, 2))),
    "binary": lambda rng, n: packed(rng.integers(0, 2, (n, 7)), "hamming"),
    "duplicates": lambda rng, n: packed(rng.normal(size=(n, 2))[rng.integers(0, n, n)]),
    "equal": lambda rng, n: np.full(n * (n - 1) // 2, rng.random()),
}


def merges(method, n, d):
    """From the core, which also returns trees with inversions."""
    return core.agglomerate(core.Method(method), d, n, float(d.max()))


@pytest.mark.quick
def test_published_example():
    d = packed(POINTS)
    tree = mv.cluster_hier(5, 5, d)
    assert {name: getattr(tree, name).tolist() for name in TREE} == TREE
    assert_array_equal(tree.d, packed(POINTS))
    assert d.flags.writeable and not tree.d.flags.writeable
    assert mv.cluster_hier_dendrogram("S", tree.dord, 0, 14.125 / 20, 20).tolist() == PICTURE
    k, dlevel, ic = mv.cluster_hier_indicator(tree.cd, tree.iord, tree.dord, 2, 0)
    assert (k, dlevel, ic.tolist()) == (2, 6.5, CLUSTERS)


@every_method
@seeded
@given(seeds, st.integers(2, 30), st.sampled_from(list(KINDS)))
def test_trees_equal_a_plain_loop_to_the_last_bit(method, seed, n, kind):
    d = KINDS[kind](np.random.default_rng(seed), n)
    found = merges(method, n, d)
    order, seams = leaves(found)
    arrays = found.lower + 1, found.upper + 1, found.heights, order + 1, seams
    assert [array.tolist() for array in arrays] == list(plain_tree(method, n, d).values())


@every_method
def test_untied_heights_are_scipys(method):
    d = packed(np.random.default_rng(method).normal(size=(200, 4)))
    name = ["single", "complete", "average", "centroid", "median", "ward"][method - 1]
    power = 1 if method <= 3 else 2
    expected = linkage(d[::-1] ** (1 / power), name)[:, 2] ** power
    assert_allclose(merges(method, 200, d).heights, expected, 1e-13)


@every_method
@pytest.mark.parametrize("scale", [2.0**-1000, 2.0**1021])
def test_extreme_scales(method, scale):
    d = 1 + np.random.default_rng(0).random(435)
    usual, scaled = merges(method, 30, d), merges(method, 30, d * scale)
    assert_array_equal(scaled, (usual.lower, usual.upper, usual.heights * scale))


@every_method
@pytest.mark.parametrize("kind", KINDS)
def test_searches_are_in_proportion_to_the_objects(method, kind, monkeypatch):
    searches, merge = [], loops.merge_closest

    def counted(*arguments):
        searches.append(arguments[-1])
        return merge(*arguments)

    monkeypatch.setattr(loops, "merge_closest", counted)
    merges(method, 400, KINDS[kind](np.random.default_rng(0), 400).astype(np.float32))
    assert 400 < sum(searches) < 8 * 400


@every_method
@pytest.mark.parametrize("kind", KINDS)
def test_uncompiled_loops_give_the_same_tree(method, kind):
    d = KINDS[kind](np.random.default_rng(1), 70)
    compiled = merges(method, 70, d)
    with uncompiled(loops):
        assert_array_equal(merges(method, 70, d), compiled)


@every_method
def test_rows_that_are_copied_in_several_blocks(method, monkeypatch):
    d = KINDS["few ties"](np.random.default_rng(2), 40).astype(np.float32)
    monkeypatch.setattr(core, "BLOCK_ELEMENTS", 130)
    expected = plain_tree(method, 40, d.astype(float))
    assert merges(method, 40, d).heights.tolist() == expected["cd"]


@pytest.mark.parametrize(("method", "loop"), [(1, "join_nearest"), (3, "merge_closest")])
def test_ctrl_c_is_answered_before_the_tree_is_finished(method, loop, monkeypatch):
    calls, work = [], getattr(loops, loop)

    def interrupted(*arguments):
        calls.append(work(*arguments))
        if len(calls) == 10:
            signal.raise_signal(signal.SIGINT)
        return calls[-1]

    monkeypatch.setattr(loops, loop, interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            mv.cluster_hier(method, 700, KINDS["untied"](np.random.default_rng(0), 700))
    finally:
        signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize(
    ("method", "layout", "copies"),
    [(1, np.asarray, 0), (3, np.asarray, 1), (1, np.float32, 1), (1, np.flip, 1)],
)
def test_at_most_one_copy_of_the_distances(method, layout, copies):
    d = layout(KINDS["untied"](np.random.default_rng(0), 1000))
    mv.cluster_hier(method, 2, [1])
    tracemalloc.start()
    found = mv.cluster_hier(method, 1000, d)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < (copies + 0.3) * 8 * len(d)
    assert_array_equal(found.cd, mv.cluster_hier(method, 1000, d.astype(float)).cd)


@seeded
@given(
    st.sampled_from("NSEW"),
    st.lists(st.integers(0, 12), min_size=1, max_size=9),
    st.sampled_from([0, 1, 2.5]),
    st.sampled_from([0.1, 1, 1.1, 3]),
    st.integers(1, 12),
)
def test_pictures_equal_a_plain_loop(orient, seams, dmin, dstep, nsym):
    arguments = orient, [*seams, max(seams)], dmin, dstep, nsym
    assert mv.cluster_hier_dendrogram(*arguments).tolist() == plain_picture(*arguments)


@pytest.mark.parametrize("orient", "NSEW")
def test_a_picture_of_several_blocks(orient):
    arguments = orient, [*np.random.default_rng(0).random(999), 1], 0, 0.01, 100
    assert mv.cluster_hier_dendrogram(*arguments).tolist() == plain_picture(*arguments)


def test_a_step_so_small_that_the_levels_overflow():
    assert mv.cluster_hier_dendrogram("S", [1e300] * 2, 0, 1e-300, 1).tolist() == ["I  I  "]


@seeded
@given(reals(190, unique=True), st.integers(2, 19))
def test_cuts_are_scipys_and_are_numbered_along_the_leaves(logs, k):
    d = np.exp(logs)  # Then no two averages tie either.
    tree = mv.cluster_hier(3, 20, d)[3:]
    found = mv.cluster_hier_indicator(*tree, k, 0)
    expected = fcluster(linkage(d[::-1], "average"), k, "maxclust")[::-1]
    assert found.k == k == len(set(zip(found.ic, expected, strict=True)))
    assert set(np.diff(found.ic[tree[1] - 1])) == {0, 1}
    assert_array_equal(mv.cluster_hier_indicator(*tree, 0, found.dlevel).ic, found.ic)


@pytest.mark.parametrize(("k", "errno", "found"), [(1, 3, 1), (4, 3, 4), (3, 4, 2), (0, 3, 1)])
def test_warnings(k, errno, found):
    with pytest.warns(NagAlgorithmicWarning) as caught:
        result = mv.cluster_hier_indicator([1, 1, 3], [1, 2, 3, 4], [1, 3, 1, 3], k, 9)
    assert (caught[0].message.errno, result.k) == (errno, found)


@pytest.mark.parametrize(
    ("function", "arguments", "errno", "text"),
    [
        (mv.cluster_hier, (4, 3, [4, 4.25, 4.25]), 3, "NE_DENDROGRAM"),
        (mv.cluster_hier, (7, 2, [1]), 1, "method = 7"),
        (mv.cluster_hier, (1, 4, [1, 2, 3]), 1, r"must be \(6,\)"),
        (mv.cluster_hier, (1, 2, [[1]]), 1, "1-dimensional"),
        (mv.cluster_hier, (1, 400, np.r_[np.ones(79_799), -1]), 2, r"d\[79799\] = -1"),
        (mv.cluster_hier_dendrogram, ("S", [2, 1], 0, 1, 1), 2, "NE_DENDROGRAM_ARRAY"),
        (mv.cluster_hier_indicator, ([1], [1, 2], [1, 1], 1.5, 0), 1, "= 1.5"),
    ],
)
def test_errors(function, arguments, errno, text):
    with pytest.raises(NagValueError, match=text) as caught:
        function(*arguments)
    assert caught.value.errno == errno


def test_a_merge_on_a_boundary_falls_by_the_rounded_quotient():
    def picture(*arguments):
        return mv.cluster_hier_dendrogram("E", *arguments, 6).tolist()

    assert picture([0.3, 0.5, 0.5], 0, 0.1) == picture([2, 5, 5], 0, 1) != picture([3, 5, 5], 0, 1)
    assert picture([0.3, 0.5, 0.5], 0, 0.1 * (1 - 1e-12)) == picture([3, 5, 5], 0, 1)
