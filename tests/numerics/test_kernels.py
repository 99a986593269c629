"""The compiled loops against the BLAS's route, which is the textbook's formula."""

from contextlib import nullcontext
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from support.loops import uncompiled
from support.reference import Textbook, random_groups

from nagshim import fit
from nagshim.core.numerics import loops
from nagshim.core.numerics.arrays import Rows
from nagshim.core.numerics.sample import Sample

pytestmark = [
    pytest.mark.quick,
    pytest.mark.skipif(not loops.WIDEST, reason="the loops are not compiled"),
]


def by_blas():
    return mock.patch.object(loops, "WIDEST", 0)


@st.composite
def samples(draw):
    """Small whole numbers, so that constant and collinear columns are common."""
    count, width = draw(st.integers(1, 100)), draw(st.integers(1, 6))
    x = draw(arrays(float, (count, width), elements=st.integers(-3, 3)))
    codes = draw(arrays(int, count, elements=st.integers(0, 3)))  # 3 takes no part.
    masses = draw(st.none() | arrays(float, count, elements=st.sampled_from([0, 0.01, 1, 50])))
    return Sample(Rows(x + draw(st.sampled_from([0, 1e6]))), codes, 3, masses)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(samples())
def test_both_routes_give_one_summary(sample):
    with np.errstate(all="ignore"):
        found = sample.summarise()
        with by_blas():
            expected = sample.summarise()
    for name in ("counts", "sizes", "heights"):
        assert_array_equal(getattr(found, name), getattr(expected, name))
    assert_allclose(found.weights, expected.weights, rtol=1e-14)
    assert_allclose(found.means, expected.means, rtol=1e-15, atol=1e-14)
    for group in range(3):
        ours, theirs = found.factor(group), expected.factor(group)
        assert_allclose(ours.T @ ours, theirs.T @ theirs, rtol=1e-11, atol=1e-10)


@pytest.mark.parametrize("width", [1, 7, 48, 49])
@pytest.mark.parametrize("groups", [2, 9, 40])
@pytest.mark.parametrize("route", [nullcontext, by_blas])
def test_each_route_gives_the_textbooks_distances(width, groups, route):
    x, labels = random_groups(width, (5 * width + 200,) * groups, width)
    book, cases = Textbook(x, labels), np.asfortranarray(x[:70])
    gaps = cases[:, None] - book.means
    with route():
        model = fit(x, labels)
        for covariance, matrices in (("pooled", book.pooled), ("separate", book.separate)):
            expected = (gaps * np.linalg.solve(matrices, gaps[..., None])[..., 0]).sum(axis=2)
            assert_allclose(model.distances(cases, covariance=covariance), expected, rtol=1e-9)
            posteriors = model.classify(cases, covariance=covariance).posteriors
            assert_allclose(posteriors.sum(axis=1), 1.0, rtol=1e-14)


@pytest.mark.parametrize("apart", [1.0, 1e3, 1e9])
def test_wide_distances_keep_their_digits_however_remote_a_group(apart):
    x, labels = random_groups(2, (400, 400, 400), 60)
    x[labels == 3] += apart
    near = Textbook(x[labels == 1], labels[labels == 1])
    gaps = x[:70] - near.means
    expected = (gaps * np.linalg.solve(near.separate[0], gaps.T).T).sum(axis=1)
    found = fit(x, labels).distances(x[:70], covariance="separate")
    assert_allclose(np.asarray(found)[:, 0], expected, rtol=1e-12)


@pytest.mark.parametrize("width", [49, 67])
@pytest.mark.parametrize("covariance", ["pooled", "separate"])
@pytest.mark.parametrize("approach", ["estimative", "predictive"])
def test_twin_groups_tie_though_the_blas_rounds_them_apart(width, covariance, approach):
    twin, other, cases = np.split(np.random.default_rng(0).normal(size=(1400, width)), [200, 400])
    model = fit(np.vstack([twin, other, twin]), np.repeat([0, 1, 2], 200))
    found = model.classify(cases, covariance=covariance, approach=approach)
    assert set(found.groups) == {0, 1}


@pytest.mark.parametrize("count", [40, 1100], ids=["QR", "Gram"])
def test_compiled_and_plain_loops_agree_to_the_last_bit(count):
    """The compiled ones may use AVX2, so this also shows that no sum was reordered."""
    x, labels = random_groups(1, (count, count), 8)

    def results():
        model = fit(x, labels)
        rules = [model.classify(x[:35], covariance=kind) for kind in ("pooled", "separate")]
        return [model.covariance(), *(rule.log_posteriors for rule in rules)]

    compiled, widest = results(), loops.WIDEST
    with uncompiled(loops), mock.patch.object(loops, "WIDEST", widest):
        np.testing.assert_equal(results(), compiled)


def test_rows_that_are_unaligned_or_single_precision():
    x, labels = random_groups(1, (50, 50), 3)
    x = x.astype(np.float32).astype(float)
    unaligned = np.ndarray(x.shape, float, bytearray(x.nbytes + 1), 1)
    unaligned[:] = x
    expected = fit(x, labels).classify(x).posteriors
    for rows in (unaligned, x.astype(np.float32), x.astype(">f8")):
        assert_allclose(fit(rows, labels).classify(rows).posteriors, expected, rtol=1e-12)
