"""g03ga's own start, and its warning when the iterations run out."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from support.families.mixtures import START, X

from nagshim import mv

every_sopt = pytest.mark.parametrize("sopt", [1, 2, 3, 4, 5])


def groups(sizes, centres, seed=0):
    """Shuffled normal rows of s.d. 1, and their labels."""
    random, centres = np.random.default_rng(seed), np.reshape(centres, (len(sizes), -1))
    labels = random.permutation(np.repeat(np.arange(len(sizes)), sizes))
    return centres[labels] + random.normal(size=centres[labels].shape), labels


def assert_found(x, labels, sopt):
    """With the default limit, each group is a component. Rows labelled -1 may go anywhere."""
    count = labels.max() + 1
    found = mv.gaussian_mixture(x, x.shape[1], count, sopt).prob.argmax(axis=1)[labels >= 0]
    assert len(set(found)) == len(set(zip(found, labels[labels >= 0], strict=True))) == count


@every_sopt
def test_a_large_group_and_two_small_ones_come_in_order(sopt):
    x, labels = groups([80, 10, 10], [0, 100, 200])
    found = mv.gaussian_mixture(x, 1, 3, sopt)
    assert_allclose(found.g[0], [x[labels == group].mean() for group in range(3)])
    assert_allclose(found.w, [0.8, 0.1, 0.1])


@every_sopt
def test_tiny_groups_among_many_rows(sopt):
    centres = [[0, 0, 0], [20, 0, 0], [0, 20, 0], [0, 40, 0], [0, 0, 1e4]]
    assert_found(*groups([20_000, 5000, 5, 6, 40], centres), sopt)


@pytest.mark.parametrize("sopt", [2, 4, 5])
def test_groups_of_one(sopt):
    assert_found(*groups([300, 1, 1], [[0, 0], [15, 0], [30, 0]]), sopt)


@pytest.mark.parametrize("sopt", [1, 4])
def test_many_groups(sopt):
    centres = [[15 * row, 15 * column] for row in range(4) for column in range(4)]
    assert_found(*groups([100, 8, 20, 8] * 4, centres), sopt)


@pytest.mark.parametrize("sopt", [1, 2, 3, 4])
def test_one_telling_variable_in_tiny_units_among_noise(sopt):
    x, labels = groups([200, 60, 30, 15], np.outer([0, 15, 30, 300], np.eye(6)[0]))
    assert_found(x * [1e-9, 1, 1e9, 1e3, 1, 1] + 1e-3, labels, sopt)


@pytest.mark.parametrize("sopt", [1, 2])
def test_long_slanting_groups_side_by_side(sopt):
    x, labels = groups([150, 60, 30], [[0, 0], [12, 0], [24, 0]])
    assert_found(x @ [[1, -1], [200, 200]], labels, sopt)


@pytest.mark.parametrize("sopt", [1, 3])
def test_an_outlier_takes_no_group_that_it_cannot_fill(sopt):
    x, labels = groups([150, 15, 15, 1], [[0, 0], [40, 0], [80, 0], [-30, 60]])
    assert_found(x, np.where(labels == 3, -1, labels), sopt)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from([7, 20, 90]), min_size=2, max_size=4),
    st.integers(1, 5),
    st.integers(0, 999),
)
def test_any_sizes_are_found(sizes, sopt, seed):
    places = np.random.default_rng(seed).choice(27, len(sizes) + 1, replace=False)
    centres = 20 * np.transpose(np.unravel_index(places, (3, 3, 3)))
    assert_found(*groups([100, *sizes], centres, seed), sopt)


@pytest.mark.filterwarnings("ignore:.*iterations ran out")
def test_a_sampled_start_is_the_same_every_time_and_in_any_layout():
    x = groups([2000, 900], [[0, 0], [1, 1]])[0]
    first, second = (mv.gaussian_mixture(each, 2, 2, 1) for each in (x, np.asfortranarray(x)))
    assert_array_equal(mv.gaussian_mixture(x, 2, 2, 1).prob, first.prob)
    assert_allclose(second.prob, first.prob, 1e-9)


def test_a_chance_pair_in_a_tail_is_not_made_a_group():
    x = np.append(np.random.default_rng(1).normal(size=60), [3.2, 3.2 + 1e-9])[:, None]
    x[:25] -= 4
    assert mv.gaussian_mixture(x, 1, 2, 3, niter=500).w.min() > 0.3


def test_running_out_of_iterations_warns():
    x = groups([600, 200], [0, 2])[0]
    with pytest.warns(mv.NagAlgorithmicWarning, match="(?s)niter = 15.*Raise niter"):
        assert mv.gaussian_mixture(x, 1, 2, 1).niter == 15


def test_settling_in_the_last_iteration_does_not_warn():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert mv.gaussian_mixture(X, 4, 2, 2, prob=START, niter=14, riter=5).niter == 14
    with pytest.warns(mv.NagAlgorithmicWarning, match="niter = 13"):
        mv.gaussian_mixture(X, 4, 2, 2, prob=START, niter=13, riter=5)


@pytest.mark.parametrize("seed", [0, 1])
def test_small_groups_on_a_line_that_no_one_tree_parts(seed):
    places = np.outer([0, 12, 24, 300, 312, 900, 912, 2000], np.eye(10)[0])
    assert_found(*groups([40, 4, 40, 4, 40, 40, 4, 40], places, seed), 4)
