"""`from_summaries`: a model from each group's count, mean and covariance matrix."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from ..core.numerics.arrays import EPSILON, Floats
from ..core.numerics.factor import combine
from ..core.numerics.rank import ROUNDING_ONLY
from ..core.numerics.summary import Summary
from ..tables.errors import DataError
from ..tables.inputs import Names, is_a, opened
from ..tables.labels import by_label, in_order, places
from ..tables.numbers import reals
from .fitted import Fitted
from .model import Model
from .options import Shrinkage, read_share, read_shrinkage
from .portions import Groups
from .training import Training

# A correlation that is off by more than this is no rounding of a double or a float32.
_SLACK = 1e-6


def _numbers(
    name: str, values: Any, rows: Names | None = None, columns: Names | None = None
) -> Floats:
    """Return finite numbers. A pandas table's named rows and columns are put in the order given."""
    if rows and isinstance(values, Mapping):
        values = by_label(name, values, rows)
    if is_a(values, "pandas", "DataFrame") or is_a(values, "pandas", "Series"):
        for axis, wanted in enumerate((rows, columns)[: values.ndim]):
            found = list(values.axes[axis])
            if wanted and found != list(range(len(found))):
                if len(found) != len(wanted) or set(found) != set(wanted):
                    raise DataError(f"{name} has the names {found[:20]}, not {list(wanted[:20])}")
                values = values.take(places(wanted, found), axis=axis)
        values = values.to_numpy()
    numbers = reals(opened(name, values)).astype(np.float64)
    if not np.isfinite(numbers).all():
        raise DataError(f"{name} holds {numbers[~np.isfinite(numbers)][0]}; it must be finite")
    return numbers


def _factor(name: str, matrix: Floats, width: int) -> Floats:
    """Return the triangular factor of a covariance matrix, with as many rows as its rank."""
    if matrix.size != width**2 or (width > 1 and matrix.ndim != 2):
        raise DataError(f"{name} has shape {matrix.shape}, but there are {width} variables")
    matrix = matrix.reshape(width, width)
    deviations = np.sqrt(np.abs(matrix.diagonal()))
    # Judged as correlations, so that the units do not matter.
    scaled = matrix / np.outer(*[np.where(deviations > 0, deviations, 1.0)] * 2)
    if np.abs(scaled - scaled.T).max() > _SLACK:
        raise DataError(f"{name} is not symmetric; fill in both its triangles alike")
    values, vectors = np.linalg.eigh((scaled + scaled.T) / 2)
    if values[0] < -_SLACK or scaled[deviations == 0].any():
        raise DataError(
            f"{name} is not positive semidefinite; check its entries, or give them more digits."
            " If rounding is the cause, add a little to its diagonal"
        )
    kept = values > 8 * width * EPSILON * values[-1]
    return combine([(vectors[:, kept] * np.sqrt(values[kept])).T * deviations])


def _names(name: str, given: Any, count: int) -> Names:
    names = tuple(given.tolist() if hasattr(given, "tolist") else given)
    if len(names) != count or len(in_order(names)) != count:
        raise DataError(f"{name} must be {count} different names, not {list(names[:20])}")
    return names


def from_summaries(
    counts: Any,
    means: Any,
    covariances: Any,
    labels: Any = None,
    columns: Any = None,
    *,
    shrinkage: Shrinkage = 0.0,
    tol: float | None = None,
) -> Model:
    """Make a model from published counts, means and covariance matrices.

    It equals a fit of the original cases with `keep_data=False`, and can be merged and saved.
    Mappings and pandas objects are read by their labels, and all else in the order of `labels`.

    Args:
        counts: The (g,) numbers of cases in the groups.
        means: The (g, p) means, with a row for each group.
        covariances: An unbiased (p, p) matrix for each group. If only the pooled matrix was
            published, repeat it, and use only the linear rule.
        labels: The groups' labels. By default they are those of `means` or `counts`, or else
            numbers from 0.
        columns: The variables' names. By default they are those of `means`, if it is a table.
        shrinkage: As for `fit`.
        tol: As for `fit`.

    Returns:
        The model. It has no rows, and so no leave-one-out.

    Raises:
        DataError: If a matrix is not symmetric and positive semidefinite, or the sizes disagree.

    Examples:
        >>> import nagshim
        >>> model = nagshim.from_summaries([3, 3], [[0], [2]], [[[1]], [[1]]], labels=["A", "B"])
        >>> model.classify([0]).posteriors.round(4).tolist()
        [[0.8808, 0.1192]]
    """
    shrinkage, tol = read_shrinkage(shrinkage), None if tol is None else read_share("tol", tol)
    pandas = is_a(means, "pandas", "DataFrame")
    if np.ndim(counts) > 1:
        raise DataError("counts must have one number for each group, as groupby().size() gives")
    count = len(counts) if isinstance(counts, Mapping) else int(np.size(counts))
    if labels is None:
        keyed = (given.keys() for given in (means, counts, covariances) if hasattr(given, "keys"))
        found = means.index if pandas else next(keyed, range(count))
        labels = _names("the groups, which are the rows of means,", found, count)
    labels = _names("labels", labels, count)
    if columns is None:
        first: Any = next(iter(means.values()), None) if isinstance(means, Mapping) else None
        first = means[0] if isinstance(means, list | tuple) and means else first
        columns = first.keys() if hasattr(first, "keys") else getattr(means, "columns", None)
    columns = columns if columns is None else _names("columns", columns, len(columns))

    def by_group(name: str, values: Any) -> list[Any]:
        if is_a(values, "pandas", "DataFrame") and values.index.nlevels == 1:
            raise DataError(f"{name} is one table; give one for each group, or repeat a pooled one")
        if is_a(values, "pandas", "DataFrame"):  # Such as groupby().cov(), with two levels of rows.
            values = {key: values.loc[key] for key in values.index.unique(0)}
        listed: Any = by_label(name, values, labels) if isinstance(values, Mapping) else values
        if not hasattr(listed, "__len__") or len(listed) != count:
            raise DataError(f"{name} must have one entry for each of the {count} groups")
        return list(listed)

    if isinstance(means, Mapping | list | tuple):
        means = [_numbers("means", row, columns) for row in by_group("means", means)]
    centres = _numbers("means", means, labels, columns)
    sizes = _numbers("counts", counts, labels)
    if centres.ndim not in (1, 2) or len(centres) != count or not centres.size:
        raise DataError(
            f"means has shape {centres.shape}; it needs a row for each of {count} groups"
        )
    centres, sizes = centres.reshape(count, -1), sizes.reshape(count)
    width = centres.shape[1]
    if columns and len(columns) != width:
        raise DataError(f"there are {len(columns)} columns, but means has {width} variables")

    def group(label: Hashable, size: float, mean: Floats, matrix: Any) -> Summary:
        if not (1 <= size < 2**53 and size.is_integer()):
            raise DataError(
                f"the count of group {label!r} is {size:g}; it must be a whole number from 1"
            )
        name, factor = f"the covariance of group {label!r}", np.empty((0, width))
        if size > 1:
            factor = _factor(name, _numbers(name, matrix, columns, columns), width) * math.sqrt(
                size - 1
            )
        # A repeated pooled matrix may have a higher rank than a small group's rows could give.
        rows = max(int(size), len(factor) + 1)
        padded = np.concatenate([factor, np.zeros((min(rows - 1, width) - len(factor), width))])
        totals = np.array([rows]), np.array([size]), np.array([size])
        return Summary(*totals, mean[None], np.zeros((1, width)), np.array([len(padded)]), padded)

    parts = map(group, labels, sizes.tolist(), centres, by_group("covariances", covariances))
    ordered = in_order(labels)
    numbers = (np.array([at]) for at in places(labels, ordered))
    groups = Groups(ordered, Summary.merged(list(zip(numbers, parts, strict=True)), count))
    return Model(
        Fitted(Training(groups, columns, pandas, ROUNDING_ONLY, None, None), shrinkage, tol)
    )
