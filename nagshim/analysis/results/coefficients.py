"""A model's classification functions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.numerics.arrays import Floats
from ...tables.inputs import Names, opened
from ...tables.outputs import Table
from .grids import Grid, as_html, variable_names


def _grid(constant: Table, linear: Table, names: Names | None) -> Grid:
    """Arrays carry no labels, so their groups go by position."""
    (groups, width), given = linear.shape, opened("linear", linear)
    labels = list(given.row_labels) if given.pandas else [f"group {at}" for at in range(groups)]
    columns = variable_names(names or given.columns, width)
    return Grid(["(constant)", *columns], labels, np.vstack([constant, np.asarray(linear).T]))


class _Linear(NamedTuple):
    constant: Table
    linear: Table


class _Quadratic(NamedTuple):
    constant: Table
    linear: Table
    quadratic: Floats


class LinearCoefficients(_Linear):
    """The score of group j is constant[j] + linear[j]·x. Shapes (g,) and (g, p)."""

    # Not a field, so that the result unpacks into its arrays alone.
    _names: Names | None = None

    def _repr_html_(self) -> str:
        return _grid(self.constant, self.linear, self._names).html()


class QuadraticCoefficients(_Quadratic):
    """The score of group j is constant[j] + linear[j]·x + xᵀ quadratic[j] x, (g, p, p)."""

    _names: Names | None = None

    def _repr_html_(self) -> str:
        note = f"The square terms are in .quadratic, of shape {self.quadratic.shape}."
        return as_html([_grid(self.constant, self.linear, self._names), note])
