"""The core's errors, with rows and columns by index. Each interface words its own messages."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


class Refusal(Exception):
    """The data do not support the calculation."""


@dataclass
class NotFinite(Refusal):
    row: int
    column: int
    value: float


@dataclass
class Singular(Refusal):
    """A covariance matrix has no inverse; `group` is None for the pooled one.

    `share` is √(1 − R²) of the column regressed on the others, if `cause` is "below tol".
    `later_constants` are the other constant columns, if `column` is one.
    """

    group: int | None
    column: int
    cause: Literal["constant", "collinear", "few cases", "below tol"]
    left_out: int | None = None
    share: float = 0.0
    later_constants: tuple[int, ...] = ()


@dataclass
class TooFewCases(Refusal):
    """A predictive distribution needs more cases than `needed`."""

    group: int | None
    size: float
    needed: float


class Overflow(Refusal):
    """Finite data or weights whose sums exceed the range of a double."""
