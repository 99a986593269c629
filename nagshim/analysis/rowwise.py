"""Tables with a row for each new case: at once for data in memory, and lazily for Dask."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..core.numerics.arrays import Floats, Rows
from .frames import Names, is_dask
from .inputs import Cases, read_cases
from .options import drops
from .outputs import labelled


def _apply(function: Callable[[Rows], Floats], names: Names, drop: bool, cases: Cases) -> Any:
    with np.errstate(all="ignore"):
        values = function(cases.rows) if cases.rows.count else np.empty((0, len(names)))
        suspect = not np.isfinite(values.sum())
    index = cases.index
    if suspect and (dropped := cases.unusable(drop)) is not None:
        values, index = values[~dropped], None if index is None else index[~dropped]
    return labelled(values, index, names)


def for_each_case(
    function: Callable[[Rows], Floats],
    x: Any,
    width: int,
    columns: Names | None,
    names: Names,
    missing: str,
    reordered: bool,
) -> Any:
    """`function` must give a row that is not finite for a case that is not."""
    drop = drops(missing)
    apply = partial(_apply, function, names, drop)
    if is_dask(x):
        from . import chunked

        x = chunked.by_rows(x, width, columns, reordered)
        return chunked.map_rows(apply, x, len(names), drop)
    return apply(read_cases(x, width, columns, reordered=reordered))
