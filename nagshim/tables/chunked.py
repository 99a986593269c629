"""Dask arrays: each chunk is handled as an array in memory, and is read only when needed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ..core.numerics.arrays import Floats, Rows
from ..core.numerics.parallel import no_threads
from .cases import Cases, Layout, opened_rows, positions, read_cases
from .errors import DataError
from .inputs import Input, Names, is_a
from .labels import label_vector
from .numbers import real_vector
from .outputs import Table

_FAN_IN = 8  # Summaries per merge. A judgement: fewer tasks against more memory in each.

Result = TypeVar("Result")


def _sized(given: Input) -> Any:
    name, array = given.name, given.values
    if not is_a(array, "dask.array", "Array"):
        raise DataError(f"{name} is a {type(array).__name__}; pass {name}.to_dask_array()")
    return array.copy().compute_chunk_sizes() if np.isnan(array.size) else array


def _on_chunk(function: Callable[..., Any], x: Any, first_row: int, **vectors: Any) -> Any:
    with no_threads():
        cases = replace(read_cases(x), first_row=first_row)
        return function(cases, *(Input(name, values) for name, values in vectors.items()))


class Chunks:
    """Cases that are not in memory. The attributes are those of `Cases`."""

    index = None

    def __init__(self, given: Input, layout: Layout) -> None:
        x = _sized(given)
        if not given.columns:
            layout.warn_of_unnamed()
        elif layout.columns and given.columns != layout.columns:
            x = x[:, positions(given.columns, layout.columns)]
        if x.ndim == 1:
            x = x[:, None]
        if x.ndim != 2 or layout.width not in (None, x.shape[1]):
            wanted = layout.width or "variables"
            raise DataError(f"x has shape {x.shape}; it must be (cases, {wanted})")
        self._x, self.count = x.rechunk({1: -1}), len(x)
        self.columns, self.order = layout.columns or given.columns, given.row_labels
        self.epsilons = read_cases(np.empty((0, x.shape[1]), x.dtype)).epsilons

    def _pieces(self, given: Input, read: Callable[[Input], Any]) -> list[Any]:
        """Split a vector into pieces that match the chunks of rows."""
        lengths = self._x.chunks[0]
        if given.values is None:
            return [None] * len(lengths)
        given.check_order(self.order)
        values = _sized(given) if given.kind == "lazy" else read(given)
        if values.shape != (self.count,):
            raise DataError(f"{given.name} has shape {values.shape}, but x has {self.count} rows")
        if given.kind == "lazy":
            return list(values.rechunk((lengths,)).to_delayed())
        return np.split(values, np.cumsum(lengths)[:-1])

    def _tasks(self, function: Callable[..., Any], **vectors: list[Any]) -> list[Any]:
        from dask import delayed

        task, starts = delayed(function, traverse=False), np.cumsum([0, *self._x.chunks[0]])
        return [
            delayed(_on_chunk)(
                task, chunk, int(starts[at]), **{n: v[at] for n, v in vectors.items()}
            )
            for at, chunk in enumerate(self._x.to_delayed().ravel())
        ]

    def reduce(
        self,
        function: Callable[..., Result],
        merge: Callable[..., Result],
        groups: Input,
        *amounts: Input,
    ) -> Result:
        """Return function(cases, groups, *amounts) of every chunk, merged in a tree."""
        from dask import delayed

        pieces = {given.name: self._pieces(given, real_vector) for given in amounts}
        level = self._tasks(function, groups=self._pieces(groups, label_vector), **pieces)
        while len(level) > 1:
            starts = range(0, len(level), _FAN_IN)
            level = [delayed(merge)(*level[at : at + _FAN_IN]) for at in starts]
        merged: Result = level[0].compute()
        return merged

    def map(
        self, function: Callable[[Cases], Any], drop: bool, kinds: dict[Any, tuple[Any, ...]]
    ) -> dict[Any, Any]:
        """Return a lazy array of function(cases)[key] for each key: (dtype, *width) in `kinds`."""
        from dask.array import concatenate, from_delayed

        lengths = [np.nan if drop else length for length in self._x.chunks[0]]
        parts = list(zip(self._tasks(function), lengths, strict=True))
        return {
            key: concatenate(
                [from_delayed(part[key], (rows, *width), kind) for part, rows in parts]
            )
            for key, (kind, *width) in kinds.items()
        }

    def tabulate(self, function: Callable[[Rows], Floats], names: Names, drop: bool) -> Table:
        kinds = {0: (float, len(names))}
        return self.map(lambda cases: [cases.tabulate(function, names, drop)], drop, kinds)[0]


def read_rows(x: Any, layout: Layout, without: Names = ()) -> Cases | Chunks:
    """As `read_cases`, but a Dask array stays lazy."""
    given = x if isinstance(x, Input) else opened_rows(x, layout)
    return Chunks(given, layout) if given.kind == "lazy" else read_cases(given, layout, without)
