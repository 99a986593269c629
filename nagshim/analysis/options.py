"""Reads the options that the Python interfaces share."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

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


class RuleOptions(NamedTuple):
    """Which allocation rule to use."""

    pooled: bool
    predictive: bool = False
    variates: int | None = None
    pooling: float = 0.0

    @property
    def matrices(self) -> Covariance:
        """The covariance matrices that must be invertible. With pooling, only the pooled one."""
        return "pooled" if self.pooled or self.pooling else "separate"


def read_rule(
    covariance: str, approach: str = "estimative", variates: Any = None, pooling: Any = 0.0
) -> RuleOptions:
    """Check a rule's options, and refuse a combination that has no meaning."""
    predictive = choice("approach", approach, "estimative", "predictive") == "predictive"
    pooled, share = (
        is_pooled(covariance),
        0.0 if pooling is None else read_share("pooling", pooling),
    )
    if variates is not None:
        if isinstance(variates, bool) or not isinstance(variates, int | np.integer) or variates < 1:
            raise DataError(f"variates is {variates!r}; it must be None or a whole number from 1")
        if not pooled:
            raise DataError(
                "variates needs covariance='pooled', since the variates come from the pooled matrix"
            )
    if share and pooled:
        raise DataError(
            "pooling needs covariance='separate', since it moves each group's own matrix towards"
            " the pooled one"
        )
    if predictive and (variates or share):
        raise DataError(
            f"{'variates' if variates else 'pooling'} needs approach='estimative', since the"
            " predictive distributions hold only for whole, unblended matrices"
        )
    return RuleOptions(pooled, predictive, variates and int(variates), share)


def require_variates(wanted: int, available: int) -> None:
    if wanted > available:
        raise DataError(f"variates is {wanted}, but the model has only {available}")
