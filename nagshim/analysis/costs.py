"""Allocation by least expected cost."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.numerics.arrays import EPSILON, Floats
from .classification import Classification
from .errors import DataError, warn
from .frames import Names, is_dask, is_pandas
from .labels import label_array
from .numbers import numbers
from .outputs import labelled


def _by_label(costs: Any, labels: Names) -> list[list[Any]]:
    costs = {
        true: row.to_dict() if is_pandas(row, "Series") else row for true, row in costs.items()
    }
    for keys in (costs, *costs.values()):
        if not isinstance(keys, Mapping) or set(keys) != set(labels):
            found = list(keys) if isinstance(keys, Mapping) else keys
            raise DataError(f"costs are for {found}; the groups are {list(labels)}")
    return [[costs[true][chosen] for chosen in labels] for true in labels]


def read_costs(costs: Any, labels: Names, usual_order: Names | None) -> Floats:
    """[i, j] is the cost of allocating a case of group i to group j."""
    if is_pandas(costs, "DataFrame"):
        if not (costs.index.is_unique and costs.columns.is_unique):
            raise DataError("costs has a label twice")
        costs = costs.to_dict("index")
    if isinstance(costs, Mapping):
        costs, usual_order = _by_label(costs, labels), None
    for part in [costs, *(costs if isinstance(costs, list | tuple) else ())]:
        if any(hasattr(part, labelling) for labelling in ("columns", "coords", "keys")):
            raise DataError(
                f"costs holds a {type(part).__name__}, whose labels would be ignored; pass a pandas"
                " DataFrame, a mapping of mappings, or a plain matrix in the order of the labels"
            )
    matrix = numbers("costs", costs).astype(np.float64)
    if matrix.shape != (len(labels),) * 2:
        raise DataError(f"costs has shape {matrix.shape}, but there are {len(labels)} groups")
    for true, chosen in np.argwhere(~np.isfinite(matrix))[:1].tolist():
        raise DataError(
            f"the cost of allocating {labels[true]!r} to {labels[chosen]!r} is"
            f" {matrix[true, chosen]}; it must be finite"
        )
    if usual_order:
        order = [usual_order.index(label) for label in labels]
        if not np.array_equal(matrix[np.ix_(order, order)], matrix):
            warn(
                f"a matrix of costs follows the sorted labels {list(labels)}, and not the order"
                f" {list(usual_order)}; to be sure, pass a mapping of mappings from labels"
            )
    return matrix


def _cheapest(logs: Floats, regrets: Floats, labels: NDArray[Any]) -> NDArray[Any]:
    """The first of those that tie, as without costs."""
    risks = np.exp(logs) @ regrets
    least = risks.min(axis=1, keepdims=True, initial=np.inf)
    chosen: NDArray[Any] = labels[(risks <= least * (1 + 8 * EPSILON)).argmax(axis=1)]
    return chosen


def by_least_cost(found: Classification, costs: Floats) -> Classification:
    # What a group costs whatever is chosen decides nothing, and would only blur the sums.
    regrets = 0.5 * costs - 0.5 * costs.min(axis=1, keepdims=True)
    names = label_array(found.labels)
    choose = partial(_cheapest, regrets=regrets, labels=names)
    if is_dask(logs := found.log_posteriors):
        return replace(found, groups=logs.map_blocks(choose, drop_axis=1, meta=names[:0]))
    index = logs.index if is_pandas(logs) else None
    return replace(found, groups=labelled(choose(np.asarray(logs)), index))
