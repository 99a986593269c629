"""g02ca: simple linear regression. C and Fortran have different arguments and outputs."""

from __future__ import annotations

import sys

import numpy as np

from ...core.descriptive.line import Line, fit_line
from ...core.errors import NotFinite, Overflow
from ...core.numerics.arrays import Floats, Rows, first_true
from ...core.numerics.scatter import Scatter, scatter_of
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import not_finite, too_large
from .weights import checked_weights, require_sum_above

_VARIABLES = ("x", "y")


def _fit(call: Call, wt: Floats | None, with_intercept: bool) -> tuple[Scatter, Line]:
    pairs = np.column_stack([call.array(name) for name in _VARIABLES])
    try:
        scatter = scatter_of(Rows(pairs), wt)
        if (constant := first_true(scatter.spreads == 0)) is not None:
            found = f"every value of {_VARIABLES[constant]} is {scatter.mean[constant]}"
            raise on_entry(Code.NE_X_OR_Y_IDEN, found, "neither x nor y may be constant")
        return scatter, fit_line(scatter, with_intercept)
    except NotFinite as error:
        raise not_finite(call, _VARIABLES[error.column], error.value, error.row) from None
    except Overflow:
        raise too_large("x or y" if wt is None else "x, y or wt") from None


def _ratio(top: float, bottom: float) -> float:
    """Return top / bottom, with 0 for 0/0 and the largest double in place of infinity."""
    return float(np.nan_to_num(np.divide(top, bottom)))


def _from_fortran(call: Call) -> None:
    n = call.bounded("n", ">", 2)
    result = call.array("result")
    scatter, line = _fit(call, None, with_intercept=True)
    slope_t = _ratio(line.slope, line.slope_error)
    result[:5] = *scatter.mean, *scatter.spreads / np.sqrt(n - 1), line.correlation
    result[5:9] = line.slope, line.intercept, line.slope_error, line.intercept_error
    result[9:11] = slope_t, _ratio(line.intercept, line.intercept_error)
    result[11:15] = line.explained, 1, line.explained, min(slope_t * slope_t, sys.float_info.max)
    result[15:18] = line.residual, line.df, line.residual / line.df
    result[18:] = line.explained + line.residual, n - 1


def _from_c(call: Call) -> None:
    with_intercept = call.option("mean") == "M"
    terms = 2 if with_intercept else 1
    call.at_least("n", terms)
    outputs = [call.array(name) for name in ("a", "b", "a_serr", "b_serr", "rsq", "rss", "df")]
    if (wt := checked_weights(call)) is not None:
        if (count := np.count_nonzero(wt)) < terms:
            found = f"the number of positive weights is {count}"
            raise on_entry(Code.NE_WT_LOW, found, f"it must be >= {terms}")
        require_sum_above(wt, terms, Code.NE_SW_LOW)
    _, line = _fit(call, wt, with_intercept)
    estimates = line.intercept, line.slope, line.intercept_error, line.slope_error
    results = *estimates, line.correlation**2, line.residual, line.df
    for output, result in zip(outputs, results, strict=True):
        output[...] = result
    outcome = "The standard errors are returned as 0."
    if line.df == 0:
        raise Failure(Code.NE_ZERO_DOF_RESID, "Two points leave no degrees of freedom.", outcome)
    if line.perfect:
        raise Failure(Code.NW_RSS_EQ_ZERO, "The line passes through every point.", outcome)


def regression(call: Call) -> None:
    if call.signature.fortran:
        _from_fortran(call)
    else:
        _from_c(call)
