"""prin_comp, canon_corr and z_scores, against definitions and other libraries."""

import tracemalloc

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.linalg import subspace_angles
from sklearn.decomposition import PCA
from support.assertions import assert_close
from support.families import components as published
from support.families.components import ISZ, RAW, SCALES, SHIFTS, X, Z
from support.strategies import (
    assume_full_rank,
    samples,
    whole_numbers,
)

from nagshim import mv
from nagshim.core.components import standardise as standardising
from nagshim.mv import NagAlgorithmicWarning, NagValueError

SEEDS = st.integers(0, 2**32 - 1)


def mixed(seed, count, width):
    random = np.random.default_rng(seed)
    return random.normal(size=(count, width)) @ (np.eye(width) + random.random((width, width)))


def components(x, matrix="V", std="E", s=None, wt=None):
    return mv.prin_comp(matrix, std, x, [1] * x.shape[1], s, x.shape[1], wt)


def correlations(z, nx, wt=None, tol=0.0):
    ny = z.shape[1] - nx
    return mv.canon_corr(z, [1] * nx + [-1] * ny, nx, ny, min(nx, ny), tol, wt)


@pytest.mark.quick
def test_published_results():
    s, e, p, v = mv.prin_comp("v", "e", X, [1, 1, 1], [7, 8, 9], 3)
    assert_close(s, [7, 8, 9], atol=0)
    assert_close(e, published.X_E, atol=5e-5)
    assert_close(p, published.X_P, atol=5e-5)
    assert_close(v, published.X_V, atol=5e-4)
    e, ncv, cvx, cvy = mv.canon_corr(Z, ISZ, 2, 2, 3, 1e-6)
    assert ncv == 2
    assert_close(e, published.Z_E_FORTRAN, atol=5e-5)
    assert_close([cvx, cvy], np.insert([published.Z_CVX, published.Z_CVY], 2, 0, axis=2), atol=5e-5)


@pytest.mark.parametrize("std", "SUZE")
@pytest.mark.parametrize("matrix", "CSUV")
def test_every_option_against_the_definition(matrix, std):
    x, wt, s = mixed(1, 200, 4), np.arange(200) % 4 * 0.7, np.array([1.0, 4, 2, 9])
    for array in (x, wt, s):
        array.flags.writeable = False
    root = (wt.sum() - 1) ** 0.5
    centred = wt[:, None] ** 0.5 * (x - np.average(x, 0, wt))
    lengths = np.linalg.norm(centred, axis=0)
    u, values, pt = np.linalg.svd(centred / {"C": lengths, "S": s**0.5, "U": 1, "V": root}[matrix])
    signs = np.sign(pt[range(4), np.abs(pt).argmax(axis=1)])
    found = components(x, matrix, std, s, wt)
    assert_close(found.s, (lengths / root) ** 2 if matrix == "C" else s, atol=1e-12)
    assert_close(found.e[:, 0] / values**2, 1, atol=1e-12)
    assert_close(found.p, pt.T * signs, atol=1e-12)
    norms = {"S": 1, "U": values, "Z": root, "E": values * root}[std]
    assert_close(found.v / norms, u[:, :4] * signs, atol=1e-12)


@pytest.mark.parametrize("order", "CF")
def test_many_rows_against_scikit_learn_without_a_copy(order, monkeypatch):
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "2")
    x = np.asarray(mixed(2, 150_001, 16), order=order)
    tracemalloc.start()
    found = components(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - found.v.nbytes < x.nbytes / 2
    scores = PCA().fit_transform(x)
    assert_close(found.v, scores * np.sign(scores[0] * found.v[0]), atol=1e-8)


def test_small_eigenvalues_against_mpmath():
    x = mixed(3, 1500, 3) * [1, 1e-4, 1e-8] @ np.linalg.qr(mixed(4, 3, 3))[0]
    with mpmath.workdps(50):
        exact = np.vectorize(mpmath.mpf)(x)
        exact -= exact.sum(axis=0) / len(x)
        expected = sorted(map(float, mpmath.eigsy(mpmath.matrix(exact.T @ exact))[0]))[::-1]
    assert_close(components(x, "U").e[:, 0] / expected, 1, atol=1e-7)


@pytest.mark.parametrize(("scale", "offset"), [(1e200, 0), (1e-200, 0), (2.0**-1028, 0), (1, 1e15)])
def test_scale_and_offset_do_not_matter(scale, offset):
    plain, found = components(X, std="Z"), components(X * scale + offset, std="Z")
    assert_close(found.e[:, 1:], plain.e[:, 1:], atol=1e-11)
    assert_close(found.v, plain.v, atol=1e-11)
    assert_close(correlations(X * scale + offset, 2).e, correlations(X, 2).e, atol=1e-11)


@given(SEEDS, st.sampled_from([7, 5000, 40_000]), st.floats(-1e12, 1e12), st.booleans())
def test_a_constant_column_stays_zero_among_correlations(seed, count, value, weighted):
    x = np.insert(mixed(seed, count, 2), 1, value, axis=1)
    wt = np.random.default_rng(seed).uniform(1, 3, count) if weighted else None
    found = components(x, "C", wt=wt)
    assert found.s[1] == found.e[2, 0] == 0
    assert_close(found.v[:, :2], components(x[:, ::2], "C", wt=wt).v, atol=1e-9)


@given(samples(30, 5), whole_numbers(30, 0, 3), st.data())
def test_weights_are_repeated_rows_in_any_order(z, wt, data):
    assume(np.count_nonzero(wt) > 10)
    assume_full_rank(z[wt > 0] - z[wt > 0].mean(axis=0))
    repeated = z.repeat(wt, axis=0)[data.draw(st.permutations(range(wt.sum())))]
    assert_close(components(z, wt=wt).e, components(repeated).e, atol=1e-8)
    for found, expected in zip(correlations(z, 3, wt), correlations(repeated, 3), strict=True):
        assert_close(found, expected, atol=1e-8)


def test_heavy_weights_on_fewer_rows_than_variables():
    found = components(X, wt=[5, 5] + [0] * 8)
    assert_close(found.e[:, 0], [43 * 2.5 / 9, 0, 0], atol=1e-13)
    with pytest.warns(NagAlgorithmicWarning, match="NE_MAT_RANK_ZERO") as caught:
        assert correlations(X, 2, [9] + [0] * 9).ncv == 0
    assert caught[0].message.errno == 7


@given(st.data(), st.integers(1, 4), st.integers(1, 4))
def test_variates_are_standard_and_correlate_in_pairs(data, nx, ny):
    z = data.draw(samples(40, nx + ny)) * 10.0 ** data.draw(whole_numbers(nx + ny, -5, 4))
    e, ncv, cvx, cvy = correlations(z, nx, tol=1e-15)
    pairs, same = np.diag(e[:, 0]), np.eye(ncv)
    variates = np.hstack([z[:, :nx] @ cvx, z[:, nx:] @ cvy])
    assert_close(np.cov(variates.T), np.block([[same, pairs], [pairs, same]]), atol=1e-10)
    standard = (z - z.mean(axis=0)) / z.std(axis=0)
    assert_close(e[::-1, 0], np.cos(subspace_angles(standard[:, :nx], standard[:, nx:])), atol=1e-7)
    assert_close(cvx * z.std(axis=0)[:nx, None], correlations(standard, nx).cvx, atol=1e-8)


def test_correlations_near_one_and_zero():
    a, b = np.tile([1.0, -1], 4), np.tile([1.0, 1, -1, -1], 2)
    near = correlations(np.column_stack([a, a + b / 2**20]), 1)
    assert_close(near.e[0, 3], 5.5 * np.log1p(2.0**40), atol=1e-8)
    assert_close(correlations(np.column_stack([a + 0.1, b / 3]), 1).e, [[0, 0, 0, 0, 1, 1]], atol=0)


def test_warnings_and_errors_carry_their_numbers():
    with pytest.warns(NagAlgorithmicWarning, match="All 2 eigenvalues") as caught:
        assert not components(np.ones((4, 2)), "C").v.any()
    assert caught[0].message.errno == 6
    with pytest.raises(NagValueError, match=r"s\[0\] = 0.0") as error:
        components(X, "S")
    assert error.value.errno == 4
    with pytest.raises(NagValueError, match="mcv = 1, nx = 2 and ny = 2"):
        mv.canon_corr(Z, ISZ, 2, 2, 1, 0.0)


def test_z_scores_with_or_without_nvar():
    isx = [-1, 0, 1]
    for found in (
        mv.z_scores(RAW, 2, isx, SCALES, SHIFTS),
        mv.z_scores(RAW, isx, SCALES, SHIFTS),
        mv.z_scores(RAW, isx, e=SHIFTS, s=SCALES),
        mv.z_scores(RAW, isx, SCALES, SHIFTS, nvar=2),
    ):
        assert_close(found, published.STANDARDISED, atol=5e-5)
    for wrong in [(isx, SCALES), (2, isx, SCALES, SHIFTS, 0)]:
        with pytest.raises(TypeError, match="takes"):
            mv.z_scores(RAW, *wrong)


def test_z_scores_whose_difference_would_overflow():
    assert_close(
        mv.z_scores([[1.5e308, 3]], [1, 1], [1e308, 2], [-1.5e308, 1]), [[3, 1]], atol=1e-15
    )


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("block", [1, 3, 20, 1000])
def test_z_scores_in_place_with_any_strides(order, block, monkeypatch):
    monkeypatch.setattr(standardising, "BLOCK_ELEMENTS", block)
    random = np.random.default_rng(block)

    def view(memory, shape):
        stride = 8 * (shape[order == "C"] + random.integers(0, 9))
        strides = (stride, 8) if order == "C" else (8, stride)
        return np.ndarray(shape, float, memory, 8 * random.choice([0, 0, 3, 17]), strides)

    for _ in range(100):
        memory, (n, m) = random.normal(size=400), random.integers(1, 12, 2)
        columns = np.unique(random.integers(0, m, m))
        x, z = view(memory, (n, m)), view(memory, (n, len(columns)))
        shifts, scales = random.uniform(1, 2, (2, len(columns)))
        expected = (x[:, columns] - shifts) / scales
        standardising.standardise(x, columns, shifts, scales, z)
        assert_close(z, expected, atol=0)


def test_a_constant_column_near_underflow_stays_zero():
    x = np.insert(np.random.default_rng(0).normal(size=(5000, 2)), 1, 1e-300, axis=1)
    assert mv.prin_comp("C", "U", x, [1] * 3, None, 3).e[2, 0] == 0
