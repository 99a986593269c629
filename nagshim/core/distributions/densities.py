"""Point probabilities in Loader's (2000) saddle-point form, where log-gammas would cancel."""

from __future__ import annotations

import math

import numpy as np


def deviance(count: float, mean: float) -> float:
    """count * log(count / mean) + mean - count, accurate even when the two are close."""
    gap = (count - mean) / (count + mean)
    if abs(gap) > 0.1:  # Within 0.1, the first term that the series omits is below rounding.
        return count * math.log(count / mean) + mean - count
    series = 0.0
    for power in range(17, 1, -2):
        series = (series + 1 / power) * gap * gap
    return gap * (count - mean + 2 * series * count)


def log_poisson(count: float, mean: float) -> float:
    """The logarithm of a Poisson probability. The count need not be whole."""
    if count < 30:  # From 30 on, the first term omitted from Stirling's series is below 3e-14.
        return count * math.log(mean) - mean - math.lgamma(count + 1)
    square = count * count
    stirling_error = (1 / 12 - (1 / 360 - 1 / 1260 / square) / square) / count
    return -stirling_error - deviance(count, mean) - math.log(math.tau * count) / 2


def log_binomial(successes: float, failures: float, chance: float) -> float:
    """The logarithm of a binomial probability: two Poisson counts, given their sum."""
    trials = successes + failures
    if trials == 0:
        return 0.0
    both = log_poisson(successes, trials * chance) + log_poisson(failures, trials * (1 - chance))
    return both - log_poisson(trials, trials)


def beta_density(a: float, b: float, x: float) -> float:
    """Return the beta density. At 0 and 1 it is the limit, which may be infinite."""
    if x in (0, 1):
        near, far = (a, b) if x == 0 else (b, a)
        if near == 1:
            return far
        return math.inf if near < 1 else 0.0
    if a + b < 100:  # A judgement: the direct form is quicker, but cancels as a + b grows.
        log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
        logarithm = (a - 1) * math.log(x) + (b - 1) * math.log1p(-x) - log_beta
    else:
        factor = math.log(a) + math.log(b) - math.log(a + b) - math.log(x) - math.log1p(-x)
        logarithm = log_binomial(a, b, x) + factor
    return float(np.exp(logarithm))
