"""A model's classification functions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.numerics.arrays import Floats
from .outputs import Table
from .tables import Grid, as_html, variable_names


def _grid(constant: Table, linear: Table) -> Grid:
    """Arrays carry no labels, so their groups go by position."""
    groups, width = linear.shape
    labels = list(getattr(linear, "index", (f"group {at}" for at in range(groups))))
    columns = variable_names(list(getattr(linear, "columns", [])), width)
    return Grid(["(constant)", *columns], labels, np.vstack([constant, np.asarray(linear).T]))


class LinearCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x. Shapes (g,) and (g, p)."""

    constant: Table
    linear: Table

    def _repr_html_(self) -> str:
        return _grid(*self).html()


class QuadraticCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x + xᵀ quadratic[j] x, (g, p, p)."""

    constant: Table
    linear: Table
    quadratic: Floats

    def _repr_html_(self) -> str:
        note = f"The square terms are in .quadratic, of shape {self.quadratic.shape}."
        return as_html([_grid(self.constant, self.linear), note])
