"""The first four moments of one variable, whose weights are not frequencies."""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Floats


def moments(x: Floats, weights: Floats) -> tuple[float, float, float, float]:
    """The mean; then the standard deviation, skewness and kurtosis, which are 0 for constant x.

    The values are finite and the weights positive. Every divisor is Σw − Σw²/Σw.
    """
    # A power of two scales exactly, and keeps the fourth powers in range.
    exponent = np.frexp(np.abs(x).max())[1]
    if x.min() == x.max():
        return float(x[0]), 0.0, 0.0, 0.0
    scaled, shares = np.ldexp(x, -exponent), weights / weights.sum()
    rough_mean = shares @ scaled
    deviations = scaled - rough_mean
    correction = shares @ deviations
    deviations -= correction
    # This is 1 − Σ share², without its cancellation when one weight dominates.
    divisor = 2 * (shares[1:] @ np.cumsum(shares[:-1]))
    squares = shares / divisor * np.square(deviations)
    variance = squares.sum()
    scores, parts = deviations / np.sqrt(variance), squares / variance
    mean, deviation = np.ldexp([rough_mean + correction, np.sqrt(variance)], exponent)
    return mean, deviation, float(parts @ scores), float(parts @ np.square(scores)) - 3
