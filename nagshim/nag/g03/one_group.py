"""Checks that g03aa, g03ad and g03za share."""

from __future__ import annotations

import math

import numpy as np

from ...core.numerics.arrays import Floats, Integers
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import check_weights, not_finite


def check_effective_size(call: Call, wt: Floats | None, width: int, width_name: str) -> None:
    """Raise unless the weights are valid and add up to at least the number of variables plus 1."""
    check_weights(call, wt)
    # Weights meant to add up to the limit may round below it. 1e-14, about 45 ulps, is a judgement.
    if wt is not None and (size := float(wt.sum())) * (1 + 1e-14) < width + 1:
        raise on_entry(
            Code.NE_OBSERV_LT_VAR,
            f"the weights add up to {size:.15g} while {width_name} = {width}",
            f"effective observations >= {width_name} + 1",
        )


def used_elements(call: Call, name: str, vector: Floats, columns: Integers) -> Floats:
    """Return a copy of the vector's elements for these columns, which must be finite."""
    used = vector[columns]
    if not np.abs(used).max() < math.inf:
        column = int(columns[np.isfinite(used).argmin()])
        raise not_finite(call, name, vector[column], column)
    return used


def used_scales(call: Call, s: Floats, columns: Integers, code: Code) -> Floats:
    """Return the elements of `s` for these columns, which must be finite and positive."""
    used = used_elements(call, "s", s, columns)
    if used.min() <= 0:
        column = int(columns[(used <= 0).argmax()])
        raise on_entry(
            code,
            f"{call.element('s', column)} = {s[column]}"
            f" while {call.element('isx', column)} = {call.array('isx')[column]}",
            "s must be > 0 for every selected variable",
        )
    return used
