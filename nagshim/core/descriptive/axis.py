"""An axis of a plot in characters. Exact arithmetic keeps 4.8 / 0.15 a whole number."""

from __future__ import annotations

import itertools
import math
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats, Integers

_STEP_DIGITS = (10, 15, 20, 25, 40, 50, 60, 75, 80)  # The steps in g01ag's manual, times 10.
_TEN, _HALF = Fraction(10), Fraction(1, 2)


class Axis(NamedTuple):
    """Position i stands for i × digits × 10^exponent. No value falls on the first or last one.

    `places` holds each value's nearest position, as an index into `positions`.
    """

    digits: int
    exponent: int
    positions: range
    places: Integers

    def value(self, position: int) -> Decimal:
        return Decimal(f"{position * self.digits}e{self.exponent}")


def _magnitude(value: Fraction) -> int:
    """Return log₁₀ of a positive value, to within 1."""
    return len(str(value.numerator)) - len(str(value.denominator))


def _smallest_step(low: Fraction, high: Fraction, steps: int) -> tuple[int, int]:
    """The digits and exponent of the first step with which so many steps span the range."""
    exponent = _magnitude((high - low) / steps) - 2
    while True:
        for digits in _STEP_DIGITS:
            step = digits * _TEN**exponent
            if math.ceil(high / step) - math.floor(low / step) <= steps:
                return digits, exponent
        exponent += 1


def _roundest_origin(low: Fraction, high: Fraction, step: Fraction, steps: int) -> Fraction:
    """`low`, rounded down to the largest power of ten from which the steps still reach `high`."""
    powers = itertools.count(_magnitude(abs(low) + steps * step) + 2, -1)
    origins = (low // _TEN**power * _TEN**power for power in powers)
    return next(origin for origin in origins if math.ceil(origin / step) + steps >= high / step)


def axis_for(values: Floats, steps: int) -> Axis:
    """Return an axis for finite values and steps ≥ 2, by rules fitted to three of NAG's plots."""
    least, most = Fraction(repr(float(values.min()))), Fraction(repr(float(values.max())))
    low, high = least, most
    if low == high:
        room = abs(low) / 10 if low else Fraction(1)
        low, high = low - room, high + room
    digits, exponent = _smallest_step(low, high, steps)
    step = digits * _TEN**exponent
    origin = _roundest_origin(low, high, step, steps)
    lowest, highest = math.floor(least / step + _HALF), math.floor(most / step + _HALF)
    first = min(math.floor(origin / step), lowest - 1)
    last = math.ceil(origin / step) + steps + 1
    halfway = [float((position + _HALF) * step) for position in range(lowest, highest)]
    places = np.searchsorted(halfway, values, "right") + (lowest - first)
    return Axis(digits, exponent, range(first, last + 1), places)
