"""The values at which tails have given probabilities: 0 if they underflow, inf if they overflow.

SciPy's inverses can be inaccurate, so each is checked against the tail, with bisection if it fails.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from functools import partial

from . import scalar
from .tails import MOST_DF, absolute_t_tail, beta_tail, f_tail, gamma_tail

_CLOSE_ENOUGH = 1e-14  # Relative error accepted. A judgement: less means more bisection.


def _invert(
    tail: Callable[[float, bool], float],
    lower: float,
    upper: float,
    guess: float,
    largest: float = sys.float_info.max,
) -> float:
    """Return the x with these tail probabilities. They add up to 1, and the smaller is exact."""

    def excess(x: float) -> float:
        return tail(x, False) - lower if lower <= upper else upper - tail(x, True)

    low, high = sys.float_info.min, largest
    below, above = guess * (1 - _CLOSE_ENOUGH), min(guess * (1 + _CLOSE_ENOUGH), high)
    if lower == 0:
        return 0.0
    if low < guess <= high and excess(below) <= 0 <= excess(above):
        return guess
    if excess(low) > 0:
        return 0.0
    if excess(high) < 0:
        return math.inf
    while low < (middle := math.sqrt(low) * math.sqrt(high)) < high:
        if math.isnan(gap := excess(middle)):
            return math.nan
        if gap < 0:
            low = middle
        else:
            high = middle
    return high


def gamma_deviate(shape: float, p: float) -> float:
    return _invert(partial(gamma_tail, shape), p, 1 - p, scalar.gammaincinv(shape, p))


def beta_deviate(a: float, b: float, p: float) -> float:
    if p == 1:
        return 1.0
    return _invert(partial(beta_tail, a, b), p, 1 - p, scalar.betaincinv(a, b, p), largest=1.0)


def f_deviate(df1: float, df2: float, p: float) -> float:
    guess = scalar.fdtri(min(df1, MOST_DF), min(df2, MOST_DF), p)
    return _invert(partial(f_tail, df1, df2), p, 1 - p, guess)


def absolute_t_deviate(df: float, inside: float, outside: float) -> float:
    """The t for which the interval from -t to t has these probabilities."""
    guess = -scalar.stdtrit(df, outside / 2)
    return _invert(partial(absolute_t_tail, df), inside, outside, guess)
