"""The rotations from Python, against independent references and their defining properties."""

import tracemalloc

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import expm, orthogonal_procrustes
from scipy.spatial import procrustes
from support.assertions import assert_close
from support.families.rotations import LOADINGS, ORTHOMAX, POINTS, TARGET
from support.strategies import (
    orthogonal_matrices,
    reals,
    samples,
)

from nagshim import mv
from nagshim.mv import NagAlgorithmicWarning, NagValueError

stands = st.sampled_from("SU")


def normalised(matrix, stand):
    return matrix / np.linalg.norm(matrix, axis=1, keepdims=True) if stand == "S" else matrix


@given(st.data(), stands, st.sampled_from([0, 0.5, 1, 2.5, 20]), st.integers(2, 5))
def test_orthomax_reaches_a_maximum(data, stand, g, k):
    fl = data.draw(samples(12, k))
    assume(np.abs(fl).max(axis=1).min() > 0.01)
    found = mv.rot_orthomax(stand, g, fl, 1e-13, 2000)
    assert_close(found.r.T @ found.r, np.eye(k), atol=1e-11)
    assert_close(found.flr, fl @ found.r, atol=1e-11)

    def criterion(rotation):
        b = normalised(fl, stand) @ rotation
        return (b**4).sum() - g / 12 * ((b**2).sum(0) ** 2).sum()

    steps = np.random.default_rng(0).normal(0, 1e-3, (10, k, k))
    rivals = [found.r @ expm(step - step.T) for step in steps]
    assert criterion(found.r) >= max(map(criterion, [np.eye(k), *rivals]))


@pytest.mark.parametrize("scale", [1e-300, 1e-80, 1e80, 1e300])
def test_orthomax_at_extreme_scales(scale):
    rows = np.resize([scale, 1], (10, 1))
    assert_close(
        mv.rot_orthomax("S", 1, LOADINGS * rows).r, mv.rot_orthomax("S", 1, LOADINGS).r, atol=1e-11
    )
    # The stopping rule is relative for a large criterion, and absolute for a small one.
    moderate = LOADINGS * (100 if scale > 1 else 0.01)
    assert_close(
        mv.rot_orthomax("U", 1, LOADINGS * scale).r, mv.rot_orthomax("U", 1, moderate).r, atol=1e-11
    )


@pytest.mark.parametrize(("g", "scale"), [(1e308, 1), (50, 1e300)])
def test_a_large_weight_evens_out_the_factors(g, scale):
    found = mv.rot_orthomax("U", g, LOADINGS * scale, 0, 10**12)
    squares = ((found.flr / scale) ** 2).sum(0)
    assert_allclose(squares, squares.mean(), 0.02)


def test_results_warnings_and_errors():
    fl, flr, r, itera = mv.rot_orthomax("u", 1, LOADINGS.tolist())
    assert_array_equal(fl, LOADINGS)
    assert_close(np.vstack([flr, r]), ORTHOMAX, atol=5e-5)
    assert itera == 6
    with pytest.warns(NagAlgorithmicWarning, match="maxit = 1") as caught:
        assert mv.rot_orthomax("U", 1, LOADINGS, maxit=1).itera == 1
    assert caught[0].message.errno == 3
    with pytest.raises(NagValueError, match=r"y has shape \(2, 2\)"):
        mv.rot_procrustes("C", "S", POINTS, TARGET[:2])
    with pytest.raises(NagValueError, match="n = 1 while m = 2") as error:
        mv.rot_promax("S", [[1, 2]], np.eye(2), 3)
    assert error.value.errno == 2


def assert_matches_scipy(x, y, stand, pscale):
    x.flags.writeable = y.flags.writeable = False
    found = mv.rot_procrustes(stand, pscale, x, y)
    a, b = (x, y) if stand in "NU" else (x - x.mean(0), y - y.mean(0))
    if stand in "US":
        b = b / np.linalg.norm(b)
    if stand in "USM":
        a = a * np.linalg.norm(b) / np.linalg.norm(a)
    r, trace = orthogonal_procrustes(a, b)
    alpha = trace / (a**2).sum() if pscale == "S" else 1
    fit = alpha * a @ r
    assert_close(found.x, a, atol=1e-11)
    assert_close(found.y, y if stand in "CM" else b, atol=1e-11)
    assert_close(found.yhat, fit + y.mean(0) * (stand in "CM"), atol=1e-11)
    assert_close(found.r, r, atol=1e-11)
    assert_close(found.res, np.linalg.norm(fit - b, axis=1), atol=1e-11)
    assert_allclose([found.alpha, found.rss], [alpha, ((fit - b) ** 2).sum()], 1e-10)
    if stand == pscale == "S":
        assert_allclose(found.rss, procrustes(y, x)[2])


@pytest.mark.parametrize("stand", "NZCUSM")
@given(st.data(), stands, st.integers(1, 5))
def test_procrustes_matches_scipy(stand, data, pscale, m):
    x, y = data.draw(samples(9, m)) + 1, data.draw(samples(9, m)) + 1
    for product in x.T @ y, (x - x.mean(0)).T @ y:  # Otherwise the rotation is not unique.
        assume(np.linalg.matrix_rank(product, 0.05) == m)
    assume(np.abs(x - y).max() > 0.1)
    assert_matches_scipy(x, y, stand, pscale)


def test_procrustes_over_many_blocks():
    x, noise = np.random.default_rng(0).normal(size=(2, 70_000, 3))
    y = np.asfortranarray(x[:, ::-1] + noise + 5)
    assert_matches_scipy(x.copy(), y, "M", "S")
    x[60_000, 2] = np.nan
    with pytest.raises(NagValueError, match=r"x\[60000, 2\] = nan"):
        mv.rot_procrustes("C", "S", x, y)


def test_procrustes_gives_the_same_bits_on_any_number_of_threads(monkeypatch):
    x, y = np.random.default_rng(0).normal(size=(2, 220_000, 10))
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "1")
    alone = mv.rot_procrustes("S", "S", x, y)
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "3")
    for shared, expected in zip(mv.rot_procrustes("S", "S", x, y), alone, strict=True):
        assert_array_equal(shared, expected)
    assert_close(alone.yhat, procrustes(y, x)[1], atol=1e-11)
    x[[100_000, 104_000], 2] = np.nan
    with pytest.raises(NagValueError, match=r"x\[100000, 2\] = nan"):
        mv.rot_procrustes("S", "S", x, y)


def test_procrustes_needs_little_beyond_its_results():
    x, y = np.random.default_rng(0).normal(size=(2, 300_000, 5))
    tracemalloc.start()
    found = mv.rot_procrustes("S", "S", x, y)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - sum(np.asarray(part).nbytes for part in found) < x.nbytes / 2


@pytest.mark.parametrize("stand", "NZCM")
@pytest.mark.parametrize(("a", "b"), [(1e-300, 1e-300), (1e300, 1e300), (1e-200, 1e90)])
def test_procrustes_at_extreme_scales(stand, a, b):
    found = mv.rot_procrustes(stand, "S", POINTS * a, TARGET * b)
    plain = mv.rot_procrustes(stand, "S", POINTS, TARGET)
    assert_close(found.yhat / b, plain.yhat, atol=1e-11)
    assert_close(found.res / b, plain.res, atol=1e-11)
    assert_close(found.alpha * (1 if stand == "M" else a / b), plain.alpha, atol=1e-11)
    assert found.rss == pytest.approx(plain.rss * b * b)


@given(st.data(), stands, st.floats(1.1, 5), st.integers(1, 4))
def test_promax_matches_mpmath_and_keeps_the_common_part(data, stand, power, m):
    x = np.tile(np.eye(m), (3, 1)) + data.draw(reals((3 * m, m), -0.4, 0.4))
    ro = data.draw(orthogonal_matrices(m))
    x.flags.writeable = ro.flags.writeable = False
    fp, r, phi, fs = mv.rot_promax(stand, x, ro, power)
    with mpmath.workdps(40):
        a, target = mpmath.matrix(x.tolist()), mpmath.matrix(normalised(x, stand).tolist())
        w = (a.T * a) ** -1 * a.T * target.apply(lambda t: mpmath.sign(t) * abs(t) ** power)
        d = (w.T * w) ** -1
        q = np.array((w * mpmath.diag([mpmath.sqrt(d[j, j]) for j in range(m)])).tolist(), float)
    assert_close(fp, x @ q, atol=1e-11)
    assert_close(r, ro @ q, atol=1e-11)
    assert_close(phi, np.linalg.inv(q.T @ q), atol=1e-11)
    assert_close(fs, fp @ phi, atol=1e-11)
    assert_close(fp @ fs.T, x @ x.T, atol=1e-11)
    assert_array_equal(phi, phi.T)


def test_procrustes_fits_a_flat_figure_to_itself_without_reflecting():
    flat = [[0, 0, 0], [1, 0, 0], [0, 2, 1]]
    for stand in "NZCUSM":
        assert_close(mv.rot_procrustes(stand, "U", flat, flat).r, np.eye(3), atol=1e-11)


@given(st.data(), st.integers(2, 6), st.integers(1, 2), st.sampled_from([0, 1e3]))
def test_procrustes_prefers_a_proper_rotation_among_equal_fits(data, width, lacking, offset):
    rank = max(1, width - lacking)
    x = data.draw(samples(20, rank)) @ data.draw(samples(width, rank)).T
    y = x @ data.draw(orthogonal_matrices(width))
    fit = mv.rot_procrustes("C", "U", x + offset, y - offset)
    assert_close(np.linalg.det(fit.r), 1, atol=1e-11)
    assert_close(fit.yhat, y - offset, atol=1e-9)


def test_procrustes_reflects_a_thin_figure_when_that_fits_better():
    x = np.random.default_rng(0).normal(size=(20, 3)) * [1, 1, 1e-9]
    assert_close(mv.rot_procrustes("N", "U", x, x * [1, 1, -1]).r, np.diag([1, 1, -1]), atol=1e-6)


@pytest.mark.parametrize("shape", [(20_000, 3), (700, 70)])
@pytest.mark.parametrize("scale", [1e-300, 1, 1e200])
def test_points_that_grow_from_block_to_block_are_centred(shape, scale):
    x, y = np.random.default_rng(0).random((2, *shape)) * np.geomspace(1, 100, shape[0])[:, None]
    target, fitted, _ = procrustes(y, x)
    found = mv.rot_procrustes("S", "S", np.asfortranarray(x * scale), y * scale)
    np.testing.assert_allclose(found.yhat, fitted, 0, 1e-12)
    np.testing.assert_allclose(found.res, np.linalg.norm(fitted - target, axis=1), 0, 1e-12)
