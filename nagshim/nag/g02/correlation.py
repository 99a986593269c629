"""g02bu, g02bw and g02bx: sums of squares and products, covariances and correlations."""

from __future__ import annotations

import math

import numpy as np

from ...core.descriptive.products import (
    correlations_from_products,
    correlations_of,
    factor_about_zero,
    products_of,
)
from ...core.numerics.arrays import Floats, Integers, Rows, first_true
from ...core.numerics.scatter import scatter_of
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import overflow, refusing_non_finite, require_finite, weight_option
from .weights import checked_weights, require_sum_above


def _packing(m: int) -> tuple[Integers, ...]:
    """Return the indices that pack a symmetric matrix: lower by rows, which is upper by columns."""
    return np.tril_indices(m)


def _warn_of_constants(code: Code, correlations: Floats, columns: Integers) -> None:
    if (constant := first_true(correlations.diagonal() == 0)) is not None:
        raise Failure(
            code,
            f"Variable {columns[constant] + 1} has no positive variance.",
            "The correlations of every such variable are returned as 0.",
        )


def sums_of_squares(call: Call) -> None:
    by_columns = call.takes("order") and call.option("order") == "C"
    n, m = call.at_least("n", 1), call.at_least("m", 1)
    if by_columns:
        call.at_least("pdx", n, "n")
    elif call.takes("pdx"):
        call.at_least("pdx", m, "m")
    x = call.array("x").T if by_columns else call.array("x")
    about_mean = call.option("mean") == "M"
    sw, wmean, c = call.array("sw"), call.array("wmean"), call.array("c")
    wt = checked_weights(call)
    if wt is not None and not wt.any():
        sw[...] = wmean[...] = c[...] = 0.0
        return
    with refusing_non_finite(call, "x", np.arange(m)):
        scatter = scatter_of(Rows(x), wt)
        products = products_of(scatter.factor if about_mean else factor_about_zero(scatter))
    sw[...], wmean[...], c[...] = scatter.size, scatter.mean, products[_packing(m)]


def sums_to_correlations(call: Call) -> None:
    m = call.at_least("m", 1)
    r = call.array("r")
    require_finite(call, "r", r)
    products, packing = np.zeros((m, m)), _packing(m)
    products[packing] = r
    correlations = correlations_from_products(products)
    if not np.isfinite(correlations).all():
        raise overflow("The ratios of r's products to its sums of squares overflow")
    r[...] = correlations[packing]
    _warn_of_constants(Code.NE_ZERO_VARIANCE, correlations, np.arange(m))


def _selected(call: Call, m: int) -> Integers:
    if not (call.takes("sx") and call.given("sx")):
        return np.arange(m)
    sx = call.array("sx")
    if (at := first_true(sx < 0)) is not None:
        raise on_entry(Code.NE_NEG_SX, f"sx[{at}] = {sx[at]}", "every element of sx must be >= 0")
    if not sx.any():
        raise on_entry(Code.NE_POS_SX, "every element of sx is 0", "one of them must be > 0")
    return np.flatnonzero(sx)


def correlation_matrix(call: Call) -> None:
    call.bounded("n", ">", 1)
    m = call.at_least("m", 1)
    x, wmean, std, r, v = map(call.array, ("x", "wmean", "std", "r", "v"))
    sw = call.array("sw") if call.takes("sw") else np.empty(())
    wt, count = checked_weights(call), None
    if wt is not None and weight_option(call) == "V":
        if (count := np.count_nonzero(wt)) < 2:
            found = f"the number of positive weights is {count}"
            raise on_entry(Code.NE_SW_LT_ONE, found, "it must be > 1")
    elif wt is not None:
        require_sum_above(wt, 1, Code.NE_SW_LT_ONE)
    columns = _selected(call, m)

    with refusing_non_finite(call, "x", columns):
        scatter = scatter_of(Rows(x, columns), wt)
        root = math.sqrt((scatter.size if count is None else count) - 1)
        covariances, correlations = products_of(scatter.factor / root), correlations_of(scatter)
    p = len(columns)
    sw[...], wmean[:p], std[:p] = scatter.size, scatter.mean, scatter.spreads / root
    r[:p, :p], v[:p, :p] = correlations, covariances
    _warn_of_constants(Code.NE_VAR_EQ_ZERO, correlations, columns)
