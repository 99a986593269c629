"""The core's refusals, in terms of the user's own labels and column names."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from ..core.errors import NotFinite, Overflow, Singular, TooFewCases


class DataError(ValueError):
    """The data or an argument cannot be used. The message names the value and the cause."""


class SingularError(DataError):
    """A covariance matrix that the calculation needs has no inverse.

    Attributes:
        group: the group's label, or None for the pooled matrix.
        column: the name or position of the variable at fault, or None if cases are too few.
    """

    group: Hashable | None = None
    column: Hashable | None = None


def name_column(position: int, columns: Sequence[Hashable] | None) -> str:
    return f"column {position} (from 0)" if columns is None else f"column {columns[position]!r}"


def bad_value(place: str, value: float) -> DataError:
    if math.isnan(value):
        return DataError(f"missing value in {place}; remove such rows, or pass missing='drop'")
    return DataError(f"{place} is {value}; values must be finite")


def describe_singular(
    singular: Singular, labels: Sequence[Hashable], columns: Sequence[Hashable] | None
) -> SingularError:
    pooled = singular.group is None
    label = None if singular.group is None else labels[singular.group]
    matrix = "the pooled covariance matrix" if pooled else f"the covariance of group {label!r}"
    within = "within every group" if pooled else "in that group"
    column = name_column(singular.column, columns)
    cause, remedies = {
        "constant": (f"{column} is constant {within}", ["drop the column"]),
        "collinear": (
            f"{column} is a linear combination of earlier columns {within}",
            ["drop the column", "use shrinkage"],
        ),
        "few cases": ("there are too few cases for the number of variables", ["use shrinkage"]),
    }[singular.cause]
    if not pooled:
        remedies.append("use the linear rule")
    when = "" if singular.left_out is None else f" once row {singular.left_out} is left out"
    error = SingularError(f"{matrix} is singular{when}: {cause}; {', or '.join(remedies)}")
    error.group = label
    if singular.cause != "few cases":
        error.column = singular.column if columns is None else columns[singular.column]
    return error


@contextmanager
def explained(labels: Sequence[Hashable], columns: Sequence[Hashable] | None) -> Iterator[None]:
    """Run core code: silence NumPy's warnings, and translate refusals."""
    try:
        with np.errstate(all="ignore"):
            yield
    except Singular as singular:
        raise describe_singular(singular, labels, columns) from None
    except TooFewCases as few:
        holder = "the sample" if few.group is None else f"group {labels[few.group]!r}"
        raise DataError(
            f"{holder} has {few.size:g} cases; the predictive rules and atypicality need more"
            f" than {few.needed:g}"
        ) from None
    except NotFinite as bad:
        raise bad_value(f"row {bad.row}, {name_column(bad.column, columns)}", bad.value) from None
    except Overflow:
        raise DataError("sums of the data or the weights overflow; rescale them") from None
