"""Dask arrays: each chunk goes the in-memory way, and the summaries merge in a tree."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

import dask
import dask.array as da
import numpy as np

from ..core.discriminant.rules import Rule
from ..core.numerics.parallel import no_threads
from ..core.numerics.summary import Summary
from .allocate import allocate
from .classification import Classification, Origin
from .errors import DataError
from .frames import Names, is_dask, positions, unwrapped, warn_of_unnamed, xarray_names
from .inputs import read_cases
from .labels import label_array, label_vector
from .numbers import number_vector
from .training import Groups, merge_groups, read_batch

_FAN_IN = 8


def _sized(name: str, array: Any) -> Any:
    if not isinstance(array, da.Array):
        raise DataError(f"{name} is a {type(array).__name__}; pass {name}.to_dask_array()")
    return array.copy().compute_chunk_sizes() if np.isnan(array.size) else array


def by_rows(x: Any, width: int | None, columns: Names | None, reordered: bool) -> Any:
    """x with whole rows in each chunk. The other arguments are a fitted model's."""
    names, x = xarray_names(x), _sized("x", unwrapped(x))
    if not names:
        warn_of_unnamed(columns, reordered)
    elif columns and names != columns:
        x = x[:, positions(names, columns)]
    if x.ndim == 1:
        x = x[:, None]
    if x.ndim != 2 or x.shape[1] != (width or x.shape[1]):
        raise DataError(f"x has shape {x.shape}; it must be (cases, {width or 'variables'})")
    return x.rechunk({1: -1})


def _chunks(x: Any) -> Iterator[tuple[Any, int, int]]:
    """(delayed chunk, its first row, its length)."""
    return zip(
        x.to_delayed().ravel(), accumulate(x.chunks[0], initial=0), x.chunks[0], strict=False
    )


def _pieces(name: str, values: Any, x: Any) -> list[Any]:
    """A vector, cut like the rows of x."""
    if values is None:
        return [None] * x.numblocks[0]
    if is_dask(values):
        values = _sized(name, unwrapped(values))
    else:
        values = label_vector(values) if name == "groups" else number_vector(name, values)
    if values.shape != x.shape[:1]:
        raise DataError(f"{name} has shape {values.shape}, but x has {len(x)} rows")
    if is_dask(values):
        return list(values.rechunk(x.chunks[:1]).to_delayed())
    return np.split(values, np.cumsum(x.chunks[0])[:-1])


def _summarise_chunk(x: Any, first_row: int, drop: bool, *vectors: Any) -> Groups:
    if not len(x):
        return Groups((), Summary.blank(np.zeros(0, int), x.shape[1]))
    groups, weights, frequencies = vectors
    with no_threads():
        cases = read_cases(x, first_row=first_row)
        return read_batch(cases, groups, weights, frequencies, drop).groups


def summarise(x: Any, groups: Any, weights: Any, frequencies: Any, drop: bool) -> Groups:
    named = {"groups": groups, "weights": weights, "frequencies": frequencies}
    pieces = [_pieces(name, values, x) for name, values in named.items()]
    level = [
        dask.delayed(_summarise_chunk)(chunk, first_row, drop, *vectors)
        for (chunk, first_row, _), *vectors in zip(_chunks(x), *pieces, strict=True)
    ]
    while len(level) > 1:
        starts = range(0, len(level), _FAN_IN)
        level = [dask.delayed(merge_groups)(*level[at : at + _FAN_IN]) for at in starts]
    summaries: Groups = level[0].compute()
    return summaries


def _classify_chunk(x: Any, first_row: int, task: dict[str, Any]) -> dict[str, Any]:
    with no_threads():
        result = allocate(cases=read_cases(x, first_row=first_row), **task)
    return vars(result) | {"rows": None if result.rows is None else result.rows + first_row}


def classify(rule: Rule, x: Any, labels: Names, atypicality: bool, drop: bool) -> Classification:
    arguments = {"rule": rule, "labels": labels, "atypicality": atypicality, "drop": drop}
    task = dask.delayed(arguments, traverse=False)
    parts = [
        (dask.delayed(_classify_chunk)(chunk, first_row, task), np.nan if drop else length)
        for chunk, first_row, length in _chunks(x)
    ]

    def lazy(name: str, dtype: Any, *columns: int) -> Any:
        pieces = [da.from_delayed(part[name], (rows, *columns), dtype) for part, rows in parts]
        return da.concatenate(pieces)

    return Classification(
        labels,
        lazy("groups", label_array(labels).dtype),
        lazy("posteriors", float, len(labels)),
        lazy("log_posteriors", float, len(labels)),
        lazy("atypicality", float, len(labels)) if atypicality else None,
        lazy("rows", np.intp) if drop else None,
        _origin=Origin(len(x), None),
    )


def _map_chunk(x: Any, first_row: int, function: Callable[..., Any]) -> Any:
    with no_threads():
        return function(read_cases(x, first_row=first_row))


def map_rows(function: Callable[..., Any], x: Any, columns: int, drop: bool) -> Any:
    """Lazily, function(cases) for each chunk; it gives `columns` reals for each row it keeps."""
    task = dask.delayed(function, traverse=False)
    return da.concatenate(
        [
            da.from_delayed(
                dask.delayed(_map_chunk)(chunk, first_row, task),
                (np.nan if drop else length, columns),
                float,
            )
            for chunk, first_row, length in _chunks(x)
        ]
    )
