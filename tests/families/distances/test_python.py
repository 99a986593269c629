"""g03ea and g03eb from Python, against the formulas written plainly."""

import tracemalloc
from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import cdist, pdist
from support.loops import uncompiled
from support.strategies import (
    reals,
    whole_numbers,
)

from nagshim import mv
from nagshim.core.distances import loops, tiles
from nagshim.mv import NagValueError


def spread(scal, x, given):
    return {"S": x.std(0, ddof=1), "R": np.ptp(x, axis=0), "G": given, "U": given**0}[scal]


def plain(dist, x, s):
    later, earlier = np.tril_indices(len(x), -1)
    terms = np.abs(x[later] - x[earlier]) / s
    total = sum(terms.T ** (1 if dist == "A" else 2))
    return np.sqrt(total) if dist == "E" else total


@contextmanager
def small_tiles():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tiles, "_TILE_HEIGHT", 3)
        patch.setattr(tiles, "_TILE_WIDTH", 4)
        yield


@pytest.mark.parametrize("dist", "AES")
@pytest.mark.parametrize("scal", "SRGU")
@given(data=st.data(), n=st.integers(2, 14), m=st.integers(1, 12))
@small_tiles()
def test_within(dist, scal, data, n, m):
    x, s = data.draw(reals((n, m), unique=True)), data.draw(reals(m, 0.1, 9))
    d = data.draw(reals(n * (n - 1) // 2, 0, 1))
    for array in x, s, d:
        array.flags.writeable = False
    found = mv.distance_mat("U", dist, scal, x, np.ones(m), s, d)
    assert_allclose(found.s, spread(scal, x, s), 1e-13)
    assert_allclose(found.d, d + plain(dist, x, found.s), 1e-14)


@pytest.mark.parametrize("stype", "AIX")
@pytest.mark.parametrize("scal", "SRGU")
@given(
    data=st.data(), m=st.integers(2, 9), n=st.integers(2, 9), p=st.sampled_from([0.5, 1, 2, 3.5])
)
@small_tiles()
def test_between(stype, scal, data, m, n, p):
    x, y = np.split(data.draw(reals((m + n, 3), unique=True)), [m])
    sx, sy = data.draw(reals((2, 3), 1, 9))
    found = mv.distance_mat_2("I", scal, stype, p, x, [1, 1, 1], y, sx, sy)
    sx = spread(scal, np.vstack([x, y]) if stype == "A" else x, sx)
    sy = spread(scal, y, sy) if stype == "I" else sx
    assert_allclose(found.sx, sx, 1e-13)
    assert found.sy == (pytest.approx(sy, rel=1e-13) if stype == "I" else None)
    assert_allclose(found.d, (np.abs((x / sx)[:, None] - y / sy) ** p).sum(2) ** (1 / p), 1e-11)


@pytest.mark.parametrize("dist", "AES")
@given(data=st.data(), n=st.integers(2, 14))
@small_tiles()
def test_whole_numbers_give_the_formula_to_the_bit(dist, data, n):
    x = data.draw(whole_numbers((n, 11), 0, 49)) + 10**9
    s = np.take([3, 7, 49], data.draw(whole_numbers(11, 0, 2)))
    assert_array_equal(mv.distance_mat("I", dist, "G", x, s, s).d, plain(dist, x, s))
    assert_array_equal(mv.distance_mat("I", dist, "U", x, s).d, plain(dist, x, 1))


def unaligned(x):
    moved = np.zeros(x.nbytes + 1, np.uint8)[1:].view(x.dtype).reshape(x.shape)
    moved[:] = x
    return moved


@pytest.mark.parametrize("dist", "AES")
@pytest.mark.parametrize("layout", [np.asfortranarray, np.float32, np.int16, np.flipud, unaligned])
def test_whole_numbers_in_any_layout_compiled_or_not(dist, layout):
    x = layout(np.random.default_rng(3).integers(0, 50, (13, 5)).astype(float))
    x.flags.writeable = False
    expected = plain(dist, x.astype(float), np.ptp(x, axis=0))
    assert_array_equal(mv.distance_mat("I", dist, "R", x, np.ones(5)).d, expected)
    with uncompiled(loops):
        assert_array_equal(mv.distance_mat("I", dist, "R", x, np.ones(5)).d, expected)


@pytest.mark.parametrize("dist", "AES")
@pytest.mark.parametrize("scal", "SU")
@small_tiles()
def test_equal_rows_tie_exactly(dist, scal):
    kinds = np.arange(14) % 2
    x = np.random.default_rng(0).normal(size=(2, 21))[kinds]
    d = mv.distance_mat("I", dist, scal, x, np.ones(21)).d
    assert_array_equal(d, d[0] * plain("A", kinds[:, None], 1))


@pytest.mark.parametrize("size", [1e-300, 1e-160, 1e160, 1e300])
def test_extreme_units(size):
    x, used = np.random.default_rng(1).normal(size=(6, 3)), [1, 1, 1]
    assert_allclose(mv.distance_mat("I", "E", "U", x * size, used).d / size, plain("E", x, 1))
    found = mv.distance_mat("I", "S", "S", x * size, used)
    assert_allclose(found.s / size, x.std(0, ddof=1), 1e-14)
    assert_allclose(found.d, plain("S", x, x.std(0, ddof=1)), 1e-13)
    found = mv.distance_mat_2("I", "U", "X", 3, x * size, used, x * size)
    assert_allclose(found.d / size, cdist(x, x, "minkowski", p=3), 1e-13)


def test_many_objects_need_little_memory(monkeypatch):
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "2")
    x = np.random.default_rng(2).normal(size=(2500, 4)).astype(np.float32)
    tracemalloc.start()
    d = mv.distance_mat("I", "E", "U", x, np.ones(4)).d
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < d.nbytes + 8e6
    assert np.abs(d - pdist(x[::-1].astype(float))[::-1]).max() < 1e-14


@pytest.mark.parametrize(
    ("update", "scal", "d", "errno", "text"),
    [
        ("U", "U", None, 1, "d is None"),
        ("I", "G", None, 1, "sx is None"),
        ("U", "U", [[0], [0]], 1, r"shape must be \(1, 2\)"),
        ("U", "U", [[0, -1]], 2, r"d\[0, 1\] = -1"),
    ],
)
def test_errors(update, scal, d, errno, text):
    with pytest.raises(NagValueError, match=text) as caught:
        mv.distance_mat_2(update, scal, "X", 2, [[0]], [1], [[1], [2]], d=d)
    assert caught.value.errno == errno
