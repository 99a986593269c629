"""The core's errors, reworded with the user's own labels and column names."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from ..core.errors import NotFinite, Overflow, Singular, TooFewCases
from ..tables.errors import DataError, bad_value, name_column, quoted, warn

_MOST_NAMED = 100  # Columns in a message. A judgement: completeness against length.


class SingularError(DataError):
    """A covariance matrix that the calculation needs has no inverse. It is a `DataError`.

    Attributes:
        group: The group's label, or None for the pooled matrix.
        column: The name or position of the variable at fault, or None if cases are too few.
        columns: All the variables at fault, such as every one that is constant. The message
            names up to 100 of them.

    Examples:
        >>> import nagshim
        >>> model = nagshim.fit([4, 4, 4, 1, 2, 3], list("AAABBB"))
        >>> try:
        ...     model.classify([2], covariance="separate")
        ... except nagshim.SingularError as error:
        ...     print(error.group, error.column)
        A 0
    """

    group: Hashable | None = None
    column: Hashable | None = None
    columns: tuple[Hashable, ...] = ()


def warn_of_lost(groups: Sequence[Hashable]) -> None:
    if groups:
        lost = quoted(list(groups))
        warn(f"missing='drop' leaves no rows of the groups {lost}; no case can go to them")


def name_columns(positions: Sequence[int], columns: Sequence[Hashable] | None) -> str:
    if len(positions) == 1:
        return name_column(positions[0], columns)
    names = [repr(at if columns is None else columns[at]) for at in positions[:_MOST_NAMED]]
    if len(positions) > _MOST_NAMED:
        names.append(f"{len(positions) - _MOST_NAMED} more")
    listed = f"columns {', '.join(names[:-1])} and {names[-1]}"
    return f"{listed} (from 0)" if columns is None else listed


def describe_singular(
    singular: Singular,
    labels: Sequence[Hashable],
    columns: Sequence[Hashable] | None,
    remedies: Sequence[str] = (),
) -> SingularError:
    pooled = singular.group is None
    label = None if singular.group is None else labels[singular.group]
    matrix = (
        "the pooled covariance matrix" if pooled else f"the covariance of group {quoted(label)}"
    )
    within = "within every group" if pooled else "in that group"
    at_fault = singular.column, *singular.later_constants
    column = name_columns(at_fault, columns)
    cause = {
        "constant": f"{column} {'are' if singular.later_constants else 'is'} constant {within}",
        "collinear": f"{column} is a linear combination of earlier columns {within}",
        "few cases": "there are too few cases for the number of variables",
        "below tol": f"given the other columns, {column} keeps only {singular.share:.1e} of its"
        f" standard deviation {'within groups' if pooled else within}",
    }[singular.cause]
    state = "nearly singular" if singular.cause == "below tol" else "singular"
    when = "" if singular.left_out is None else f" once row {singular.left_out} is left out"
    advice = f"; {', or '.join(remedies)}" if remedies else ""
    error = SingularError(f"{matrix} is {state}{when}: {cause}{advice}")
    error.group = label
    if singular.cause != "few cases":
        error.columns = tuple(at if columns is None else columns[at] for at in at_fault)
        error.column = error.columns[0]
    return error


@contextmanager
def explained(
    labels: Sequence[Hashable],
    columns: Sequence[Hashable] | None,
    advice: Callable[[Singular], list[str]] | None = None,
) -> Iterator[None]:
    """Run core code with NumPy's warnings silenced, and turn its errors into `DataError`."""
    try:
        with np.errstate(all="ignore"):
            yield
    except Singular as singular:
        with np.errstate(all="ignore"):
            remedies = advice(singular) if advice else []
        raise describe_singular(singular, labels, columns, remedies) from None
    except TooFewCases as few:
        holder = "the sample" if few.group is None else f"group {quoted(labels[few.group])}"
        raise DataError(
            f"{holder} has {few.size:g} cases; the predictive rules and atypicality need more"
            f" than {few.needed:g}"
        ) from None
    except NotFinite as bad:
        raise bad_value(
            f"row {bad.row}, {name_column(bad.column, columns)}", bad.value, False
        ) from None
    except Overflow:
        raise DataError("sums of the data or the weights overflow; rescale them") from None
