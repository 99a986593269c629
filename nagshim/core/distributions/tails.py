"""The lower or the `upper` tail at a value, or NaN where the parameters are too extreme for SciPy.

A small tail is found directly, since 1 minus a large one would lose its digits.
"""

from __future__ import annotations

import math

import scipy
from numpy.lib import NumpyVersion

from . import scalar
from .densities import deviance

# More degrees of freedom than this change no digit, and would overflow below.
MOST_DF = 1e30
# Below these odds a beta tail is proportional to a power of them. Chosen well short of underflow.
_SMALL_ODDS = 1e-200
# Before SciPy 1.17, a beta tail has fewer than seven right digits if both parameters exceed this.
_LARGEST_PAIR = math.inf if NumpyVersion(scipy.__version__) >= "1.17.0" else 5e9


def gamma_tail(shape: float, x: float, upper: bool) -> float:
    """The gamma distribution of scale 1."""
    if 1e5 < shape < 1e300 and shape / 2 < x < shape - 4 * math.sqrt(shape):
        lower = _far_below_a_large_shape(shape, x)
        return 1 - lower if upper else lower
    tail = scalar.gammaincc(shape, x) if upper else scalar.gammainc(shape, x)
    return 1.0 if tail > 1 else tail


def _far_below_a_large_shape(shape: float, x: float) -> float:
    """Two terms of Temme's expansion (DLMF 8.12). SciPy cuts its series short here."""
    exponent = deviance(shape, x)
    mu, eta = (x - shape) / shape, -math.sqrt(2 * exponent / shape)
    terms = 1 / mu - 1 / eta + (eta**-3 - mu**-3 - mu**-2 - 1 / (12 * mu)) / shape
    correction = terms * math.exp(-exponent) / math.sqrt(math.tau * shape)
    return math.erfc(math.sqrt(exponent)) / 2 - correction


def beta_tail(a: float, b: float, x: float, upper: bool) -> float:
    if a > _LARGEST_PAIR and b > _LARGEST_PAIR:
        return math.nan
    if not upper:
        return scalar.betainc(a, b, x)
    if x > 1e-3 and b < 1e4:  # Rounding 1 - x is harmless here, and betaincc is far slower.
        return scalar.betainc(b, a, 1 - x)
    return scalar.betaincc(a, b, x)


def _tail_at_odds(a: float, b: float, odds: float, log_odds: float, upper: bool) -> float:
    """Return a beta tail where x / (1 - x) is `odds`, using `log_odds` if they are out of range."""
    if odds > 1:
        a, b, odds, log_odds, upper = b, a, 1 / odds, -log_odds, not upper
    if odds >= _SMALL_ODDS:
        return beta_tail(a, b, odds / (1 + odds), upper)
    lower, decay = beta_tail(a, b, _SMALL_ODDS, False), a * (log_odds - math.log(_SMALL_ODDS))
    if upper:
        return beta_tail(a, b, _SMALL_ODDS, True) - lower * math.expm1(decay)
    return lower * math.exp(decay)


def _log(x: float) -> float:
    return math.log(x) if x else -math.inf


def f_tail(df1: float, df2: float, f: float, upper: bool) -> float:
    df1, df2 = min(df1, MOST_DF), min(df2, MOST_DF)
    log_odds = _log(f) + math.log(df1) - math.log(df2)
    return _tail_at_odds(df1 / 2, df2 / 2, f * df1 / df2, log_odds, upper)


def absolute_t_tail(df: float, t: float, upper: bool) -> float:
    """The distribution of the absolute value of Student's t."""
    df = min(df, MOST_DF)
    return _tail_at_odds(0.5, df / 2, t * t / df, 2 * _log(t) - math.log(df), upper)
