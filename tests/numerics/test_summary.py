"""The stacked summary, against formulas applied to one group at a time."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support.reference import random_groups

from nagshim import fit
from nagshim.core.numerics import lapack
from nagshim.core.numerics.arrays import Rows
from nagshim.core.numerics.sample import Sample

pytestmark = pytest.mark.quick

SIZES = st.lists(st.sampled_from([0, 0, 1, 2, 3, 5, 9, 40, 700, 1100]), min_size=1, max_size=8)


def assert_summarises(summary, x, codes, weights, frequencies):
    weights, frequencies = (np.ones(len(x)) if v is None else v for v in (weights, frequencies))
    pooled = np.zeros((x.shape[1],) * 2)
    for group in range(summary.n_groups):
        own = (codes == group) & (weights * frequencies > 0)
        masses = (weights * frequencies)[own]
        mean = masses @ x[own] / (masses.sum() or 1)
        scatter = (x[own] - mean).T * masses @ (x[own] - mean)
        pooled += scatter
        factor = summary.factor(group)
        assert summary.counts[group] == own.sum()
        assert_allclose(summary.sizes[group], frequencies[own].sum(), rtol=1e-13)
        assert_allclose(summary.weights[group], masses.sum(), rtol=1e-13)
        assert_allclose(summary.means[group], mean, atol=1e-12)
        assert len(factor) == np.clip(own.sum() - 1, 0, x.shape[1])
        assert_array_equal(factor, np.triu(factor))
        assert_allclose(factor.T @ factor, scatter, rtol=1e-10, atol=1e-10)
    assert_allclose(summary.within.T @ summary.within, pooled, rtol=1e-10, atol=1e-10)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(SIZES, st.sampled_from([1, 2, 6, 50]), st.booleans(), st.booleans(), st.booleans())
@example([90_000, 3, 0, 50_000], 2, True, False, True)  # A group too large for one piece.
def test_each_group_is_summarised_as_if_alone(sizes, width, weighted, repeated, flat):
    random = np.random.default_rng(sizes)
    codes = random.permutation(np.repeat(np.arange(len(sizes)), sizes))
    x = random.normal(size=(len(codes), width)) + codes[:, None]
    if flat:
        x[:, 0] = 0.0  # QR then leaves the first row of each factor where it was.
    weights = random.choice([0, 0.3, 1, 2.5], len(x)) if weighted else None
    frequencies = random.choice([0.0, 1, 1, 4], len(x)) if repeated else None
    for amounts in (weights, frequencies):
        if amounts is not None:
            x[amounts == 0] = np.nan

    def summary(rows):
        amounts = (None if values is None else values[rows] for values in (weights, frequencies))
        return Sample(Rows(x[rows]), codes[rows] + 1, len(sizes), *amounts, base=1).summarise()

    whole, cut = summary(slice(None)), len(x) // 3
    assert_summarises(whole, x, codes, weights, frequencies)
    merged = summary(slice(cut)).merge(summary(slice(cut, None)))
    assert_summarises(merged, x, codes, weights, frequencies)
    columns = np.arange(width)[::-2]
    assert_summarises(whole.restricted(columns), x[:, columns], codes, weights, frequencies)
    together = Sample.one_group(Rows(x), weights, frequencies).summarise()
    assert_summarises(together, x, 0 * codes, weights, frequencies)


def test_one_large_group_does_not_pad_the_small_ones():
    codes = np.repeat(np.arange(2001), [3000] + [2] * 2000)
    x = np.random.default_rng(0).normal(size=(len(codes), 100))
    tracemalloc.start()
    try:
        summary = Sample(Rows(x), codes, 2001).summarise()
        merged = summary.merge(summary)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert merged.counts.tolist() == [6000] + [4] * 2000
    assert peak < 4 * x.nbytes


@pytest.mark.skipif(not lapack._loops, reason="this NumPy is used only through numpy.linalg")
def test_numpys_private_loops_answer_as_its_public_functions_do(monkeypatch):
    x, groups = random_groups(1, (9, 14, 30, 11), 4)

    def results():
        model = fit(x, groups)
        return model.canonical_variates().loadings, model.distances(x, covariance="separate")

    direct = results()
    monkeypatch.setattr(lapack, "_loops", None)
    for found, expected in zip(direct, results(), strict=True):
        assert_allclose(found, expected, rtol=1e-13)
