"""A model's classification functions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.numerics.arrays import Floats
from ...tables.inputs import Names, opened
from ...tables.outputs import Table
from .grids import Grid, as_html, variable_names


def _grid(constant: Table, linear: Table, names: Names | None) -> Grid:
    """Return the table of coefficients. Groups are numbered if the arrays carry no labels."""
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
    """The linear rule, in which a case x scores constant[j] + linear[j]·x for group j.

    Attributes:
        constant: The (g,) constants, which include the logarithms of the priors.
        linear: The (g, p) coefficients of the variables.

    Examples:
        The highest score marks the most probable group.

        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> constant, linear = model.linear_coefficients()
        >>> (constant + linear @ iris.x[0]).round(1).tolist()
        [89.8, 40.5, -5.9]
    """

    # Not a field, so that the result unpacks into its arrays alone.
    _names: Names | None = None

    def _repr_html_(self) -> str:
        return _grid(self.constant, self.linear, self._names).html()


class QuadraticCoefficients(_Quadratic):
    """The quadratic rule: x scores constant[j] + linear[j]·x + xᵀ quadratic[j] x for group j.

    Attributes:
        constant: The (g,) constants, which include the logarithms of the priors.
        linear: The (g, p) coefficients of the variables.
        quadratic: The (g, p, p) coefficients of their squares and products, always as an array.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> constant, linear, quadratic = model.quadratic_coefficients()
        >>> x = iris.x[0]
        >>> (constant + linear @ x + quadratic @ x @ x).round(1).tolist()
        [5.2, -53.1, -88.1]
    """

    _names: Names | None = None

    def _repr_html_(self) -> str:
        note = f"The square terms are in .quadratic, of shape {self.quadratic.shape}."
        return as_html([_grid(self.constant, self.linear, self._names), note])
