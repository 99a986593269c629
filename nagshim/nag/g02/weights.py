"""Checks on the weights, which are frequencies throughout this chapter."""

from __future__ import annotations

from ...core.numerics.arrays import Floats
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import check_weights, weight_array, weight_option


def checked_weights(call: Call) -> Floats | None:
    wt = weight_array(call, weight_option(call))
    check_weights(call, wt)
    return wt


def require_sum_above(wt: Floats, limit: int, code: Code) -> None:
    # Weights that are meant to add up to the limit may pass it by rounding, and the excess
    # would become a divisor. 1e-14, about 90 rounding errors, is a judgement: a wider margin would
    # cover longer sums, but reject more that are truly above the limit.
    if (size := float(wt.sum())) <= limit * (1 + 1e-14):
        raise on_entry(code, f"the weights add up to {size:.14g}", f"their sum must be > {limit}")
