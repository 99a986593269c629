"""Dask arrays on a real cluster, and memory-mapped files."""

import tracemalloc

import dask.array as da
import numpy as np
import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose, assert_array_equal
from support.reference import Textbook, random_groups

from nagshim import DataError, fit

X, GROUPS = random_groups(1, (900, 500, 600), 6)
ORDER = GROUPS.argsort()  # Most chunks then hold one group.
X, NAMES = X[ORDER] + 1e6, np.array(["", "a", "b", "c"])[GROUPS[ORDER]]
WEIGHTS = np.random.default_rng(0).uniform(0, 2, len(X))


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as local, Client(local) as client:
        yield client


def test_a_cluster_gives_the_in_memory_result(cluster):
    x = da.from_array(X, chunks=(97, 4))
    model = fit(x, da.from_array(NAMES, chunks=300), weights=WEIGHTS)
    options = {"covariance": "separate", "approach": "predictive", "atypicality": True}
    found = model.classify(x, **options)
    expected = fit(X, NAMES, weights=WEIGHTS).classify(X, **options)
    assert_allclose(model.covariance(), Textbook(X - 1e6, NAMES, WEIGHTS).pooled, atol=1e-13)
    assert isinstance(found.posteriors, da.Array)
    assert_allclose(found.posteriors.compute(), expected.posteriors, rtol=1e-8)
    assert_allclose(found.atypicality.compute(), expected.atypicality, rtol=1e-8)
    assert_array_equal(found.groups.compute(), expected.groups)
    assert_array_equal(found.confusion(NAMES).table, expected.confusion(NAMES).table)
    assert_allclose(model.add(x, NAMES).counts, [1800, 1000, 1200])


def test_missing_values_on_a_cluster(cluster):
    holed = X.copy()
    holed[1234, 2] = holed[:200] = np.nan
    x = da.from_array(holed, chunks=(200, 6))
    with pytest.raises(DataError, match="missing value in row 1034, column 2"):
        fit(x[200:], NAMES[200:])
    model, kept = fit(x, NAMES, missing="drop"), np.delete(np.arange(200, 2000), 1034)
    assert_allclose(model.means, Textbook(X[kept], NAMES[kept]).means, rtol=1e-14)
    assert_array_equal(model.classify(x, missing="drop").rows.compute(), kept)


def test_chunks_of_unknown_size(cluster):
    x, names, wanted = (da.from_array(a, chunks=300) for a in (X, NAMES, NAMES != "b"))
    assert fit(x[wanted], names[wanted]).counts.tolist() == [900, 600]


@pytest.mark.soak
@pytest.mark.parametrize(("dtype", "order"), [(np.float64, "C"), (np.float32, "F")])
def test_a_memmap_is_not_loaded(dtype, order, tmp_path, monkeypatch):
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "2")
    x, groups = random_groups(2, (100_000, 100_000), 8)
    x = np.column_stack([x, np.random.default_rng(0).normal(size=(len(x), 72))]).astype(dtype)
    np.save(tmp_path / "x.npy", np.asarray(x, order=order))
    mapped = np.load(tmp_path / "x.npy", mmap_mode="r")
    tracemalloc.start()
    try:
        found = fit(mapped, groups).classify(mapped)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < mapped.nbytes / 3
    assert_allclose(found.posteriors[:99], Textbook(x, groups).posteriors(x[:99], True))
