"""The line search, on functions whose minima are known."""

import math

import pytest

from nagshim.core.numerics.line_search import Trial, line_search

pytestmark = pytest.mark.quick


def search(function, **options):
    steps = []

    def evaluate(step):
        steps.append(step)
        return *function(step), None

    return line_search(evaluate, Trial(0.0, *function(0.0), None), **options), steps


def test_a_cubic_takes_one_interpolation():
    found, steps = search(lambda a: (a**3 - 0.27 * a, 3 * a**2 - 0.27))
    assert steps == [1, pytest.approx(0.3)] and found.step == steps[-1]


def test_steps_grow_fourfold_up_to_the_bound():
    found, steps = search(lambda a: (-a, -1.0), longest=20.0)
    assert steps == [1, 4, 16, 20] and found.step == 20


def test_it_retreats_from_values_that_are_not_numbers():
    found, _ = search(lambda a: ((a - 0.25) ** 2, 2 * a - 0.5) if a < 0.4 else (math.nan,) * 2)
    assert found.step == 0.25


def test_a_false_slope_finds_nothing_within_the_trials():
    found, steps = search(lambda a: (a, -1.0), trials=5)
    assert found is None and len(steps) == 5


def test_within_rounding_the_slope_decides():
    def level(step):
        return 1e-15 * (step > 0), 1e-20 * (step - 1)

    assert search(level)[0] is None and search(level, noise=1e-14)[0].step == 1
