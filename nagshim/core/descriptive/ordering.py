"""Stable orders: in either direction, ties stay as they came and NaN goes last."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import Floats, Integers


def _reversed(keys: NDArray[Any]) -> NDArray[Any]:
    # The most negative integer has no negative, but it has a complement.
    return -keys if keys.dtype.kind == "f" else ~keys


def sort(values: Floats, descending: bool) -> None:
    # The unstable sort is much the quicker. Only zeros and NaNs can tie and yet differ in their
    # bits, so those are put back as they came.
    zeros, nans = values[values == 0], values[np.isnan(values)]
    values.sort()
    numbers = values[: len(values) - len(nans)]
    if descending:
        numbers[:] = numbers[::-1]
    numbers[numbers == 0] = zeros
    values[len(numbers) :] = nans


def order_of_numbers(keys: NDArray[Any], descending: bool) -> Integers:
    return np.argsort(_reversed(keys) if descending else keys, kind="stable")


def order_of_rows(keys: Integers, descending: bool) -> Integers:
    """Return the rows' lexicographic order: by the first column, with ties broken by later ones."""
    order: Integers = np.lexsort((_reversed(keys) if descending else keys).T[::-1])
    return order


def order_of_strings(codes: NDArray[np.uint8], descending: bool) -> Integers:
    """Return the order of equal-length strings, one to a row. NUL is the least character."""
    keys = np.ascontiguousarray(_reversed(codes) if descending else codes)
    return np.argsort(keys.view(f"S{keys.shape[1]}")[:, 0], kind="stable")


def inverse_permutation(places: Integers) -> Integers:
    """Return the inverse of a 0-based permutation, with -1 at any place that is missing."""
    inverse = np.full(len(places), -1, np.intp)
    inverse[places] = np.arange(len(places))
    return inverse
