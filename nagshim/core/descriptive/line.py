"""The least-squares line y = a + bx, read from the triangular factor of the columns x and y."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import EPSILON
from ..numerics.factor import householder
from ..numerics.rank import squared_up
from ..numerics.scatter import Scatter
from .products import factor_about_zero

# Residuals below this share of y's norm count as a perfect fit. The 16 is a judgement: a smaller
# margin reports rounding as error, and a larger one hides real residuals.
_ROUNDING = 16 * EPSILON


class Line(NamedTuple):
    """`explained` and `residual` are sums of squares. With df = 0 the standard errors are 0."""

    intercept: float
    slope: float
    intercept_error: float
    slope_error: float
    correlation: float
    explained: float
    residual: float
    df: float
    perfect: bool


def fit_line(scatter: Scatter, with_intercept: bool) -> Line:
    """Return the fit, or raise Overflow. No variable may be constant; NumPy's warnings are off."""
    if with_intercept:
        factor, df = scatter.factor, scatter.size - 2
    else:
        factor, df = householder(factor_about_zero(scatter)), scatter.size - 1
    (x_length, along), (_, across) = squared_up(factor)
    y_length = np.hypot(along, across)
    perfect = bool(abs(across) <= _ROUNDING * y_length)
    if perfect:
        across = 0.0
    slope = along / x_length + 0.0
    deviation = abs(across) / np.sqrt(df) if df > 0 else 0.0
    slope_error = deviation / abs(x_length)
    intercept = intercept_error = 0.0
    if with_intercept:
        (x_mean, y_mean), root_size = scatter.mean, np.sqrt(scatter.size)
        intercept = y_mean - slope * x_mean
        intercept_error = np.hypot(deviation / root_size, slope_error * x_mean)
        # Over a standard error of 0, mere rounding would look infinitely significant.
        if perfect and abs(intercept) <= _ROUNDING * np.hypot(y_mean, y_length / root_size):
            intercept = 0.0
    correlation = np.copysign(along / np.hypot(along, across), slope)
    estimates = intercept, slope, intercept_error, slope_error
    line = Line(*estimates, correlation, along**2, across**2, df, perfect)
    if not np.isfinite([*line, y_length**2]).all():
        raise Overflow
    return line
