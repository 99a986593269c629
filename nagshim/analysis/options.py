"""Reads the options that the faces share."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np

from ..core.discriminant.shrinkage import automatic_shrinkage
from ..core.numerics.summary import Summary
from ..tables.errors import DataError

Covariance = Literal["pooled", "separate"]
Missing = Literal["raise", "drop"]
Shrinkage = float | Literal["auto"]


def choice(name: str, value: object, *allowed: str) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise DataError(f"{name} is {value!r}; it must be {' or '.join(map(repr, allowed))}")
    return value


def drops(missing: str) -> bool:
    return choice("missing", missing, "raise", "drop") == "drop"


def read_share(name: str, value: Any) -> float:
    if not isinstance(value, int | float | np.number) or not 0 <= float(value) <= 1:
        raise DataError(f"{name} is {value!r}; it must be a number from 0 to 1")
    return float(value)


def is_pooled(covariance: str) -> bool:
    return choice("covariance", covariance, "pooled", "separate") == "pooled"


def read_shrinkage(shrinkage: Any) -> Shrinkage:
    if isinstance(shrinkage, str):
        if shrinkage != "auto":
            raise DataError(
                f"shrinkage is {shrinkage!r}; it must be a number from 0 to 1, or 'auto'"
            )
        return "auto"
    return 0.0 if shrinkage is None else read_share("shrinkage", shrinkage)


def resolve_shrinkage(shrinkage: Shrinkage, summary: Summary) -> float:
    return automatic_shrinkage(summary) if shrinkage == "auto" else shrinkage
