"""Checks that g03aa, g03ad and g03za share."""

from __future__ import annotations

import math

import numpy as np

from ...core.numerics.arrays import Floats, Integers
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import check_weights, not_finite


def check_effective_size(call: Call, wt: Floats | None, width: int, width_name: str) -> None:
    """The weights must be valid, and add up to more than the number of variables."""
    check_weights(call, wt)
    # Weights that are meant to add up to the limit may fall short of it by rounding.
    if wt is not None and (size := float(wt.sum())) * (1 + 1e-14) < width + 1:
        raise on_entry(
            Code.NE_OBSERV_LT_VAR,
            f"the weights add up to {size:.15g} while {width_name} = {width}",
            f"effective observations >= {width_name} + 1",
        )


def used_elements(call: Call, name: str, vector: Floats, columns: Integers) -> Floats:
    """A copy of the elements for these columns, which must be finite."""
    used = vector[columns]
    if not np.abs(used).max() < math.inf:
        column = int(columns[np.isfinite(used).argmin()])
        raise not_finite(call, name, vector[column], column)
    return used


def used_scales(call: Call, s: Floats, columns: Integers, code: Code) -> Floats:
    """As `used_elements` for `s`, which must also be positive."""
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
