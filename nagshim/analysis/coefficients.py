"""A model's classification functions."""

from __future__ import annotations

from typing import NamedTuple

from ..core.numerics.arrays import Floats
from .outputs import Table


class LinearCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x. Shapes (g,) and (g, p)."""

    constant: Table
    linear: Table


class QuadraticCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x + xᵀ quadratic[j] x, (g, p, p)."""

    constant: Table
    linear: Table
    quadratic: Floats
