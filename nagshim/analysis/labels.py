"""Group labels of any hashable kind, as small integer codes."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.numerics.arrays import SCAN_ELEMENTS, Integers, spans
from .errors import DataError
from .frames import Names, as_column, levels
from .numbers import is_missing


def in_order(labels: Iterable[Any]) -> Names:
    """Sorted, so that the order does not depend on which rows came first."""
    distinct = set(labels)
    try:
        return tuple(sorted(distinct))
    except TypeError:
        return tuple(sorted(distinct, key=lambda label: (type(label).__name__, repr(label))))


def _natural_key(label: Any) -> list[Any]:
    """Runs of digits count as numbers, so that 'site 2' comes before 'site 10'."""
    parts = re.split(r"(\d{1,18})", label)
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def usual_order(groups: Any, labels: Sequence[Any], known: Names | None = None) -> Names | None:
    """The order in which the user would list `labels`, if it is not theirs.

    That is the order of the levels of `groups`, or else the one `known` from earlier rows.
    """
    present = set(labels)
    order = [label for label in declared_order(groups) or known or () if label in present]
    if len(order) != len(present):
        if not all(isinstance(label, str) for label in labels):
            return None
        order = sorted(labels, key=_natural_key)
    return None if order == list(labels) else tuple(order)


def declared_order(groups: Any) -> Names | None:
    column = as_column("groups", groups)
    return None if column is None else tuple(levels(column) or ()) or None


def label_array(labels: Sequence[Any]) -> NDArray[Any]:
    """A vector that holds each label unchanged: NumPy would make text of [1, 'a']."""
    kinds = set(map(type, labels))
    if len(kinds) == 1 and issubclass(kinds.pop(), int | float | str | np.generic):
        array = np.array(labels)
        if array.dtype.kind in "mM" or array.tolist() == list(labels):
            return array
    return np.fromiter(labels, dtype=object, count=len(labels))


def label_vector(groups: Any) -> NDArray[Any]:
    if isinstance(groups, str):
        raise DataError(f"groups is {groups!r}, but only a table's columns can be given by name")
    if (column := as_column("groups", groups)) is not None:
        groups = column.to_native()
        if not column.implementation.is_pandas_like() or column.null_count():
            # As an array, integers with a missing value would become floats.
            plain = column.dtype.is_numeric() and not column.null_count()
            return np.asarray(column.to_numpy()) if plain else label_array(column.to_list())
    if isinstance(groups, list | tuple | range):
        if groups and isinstance(groups[0], list):
            groups = np.array(groups, dtype=object)
        else:
            return label_array(groups)
    if isinstance(groups, np.ma.MaskedArray):
        groups = np.where(np.ma.getmaskarray(groups), np.array(None), groups.data.astype(object))
    # A pandas extension type would turn integers with a missing value into floats.
    native = isinstance(getattr(groups, "dtype", np.dtype(object)), np.dtype)
    vector = np.asarray(groups, dtype=None if native else object)
    if vector.ndim == 2 and vector.shape[1] == 1:
        vector = vector[:, 0]
    if vector.ndim != 1:
        raise DataError(f"groups has shape {vector.shape}; it must have one label for each row")
    return vector


def _distinct(block: NDArray[Any]) -> tuple[list[Any], Integers]:
    """The values in a block, and each entry's position among them."""
    if block.dtype.kind == "O":
        seen: dict[Hashable, int] = {}
        try:
            positions = [seen.setdefault(value, len(seen)) for value in block.tolist()]
        except TypeError as error:
            raise DataError(f"group labels must be hashable: {error}") from None
        plain = [v.item() if isinstance(v, np.number | np.str_) else v for v in seen]
        return plain, np.array(positions)
    if block.dtype.kind == "i" and int(block.max()) - int(block.min()) < len(block):
        offsets = np.subtract(block, block.min(), dtype=np.intp)  # Counting beats sorting.
        present = np.bincount(offsets) > 0
        return (np.flatnonzero(present) + block.min()).tolist(), (present.cumsum() - 1)[offsets]
    values, inverse = np.unique(block, return_inverse=True)
    return list(values) if block.dtype.kind in "mM" else values.tolist(), inverse


def encode(groups: NDArray[Any]) -> tuple[Names, Integers]:
    """The labels in order, and each row's code. A missing label has the code len(labels)."""
    blocks = []
    for span in spans(len(groups), SCAN_ELEMENTS):
        values, positions = _distinct(groups[span])
        blocks.append((span, values, positions.astype(np.min_scalar_type(len(values)))))
    labels = in_order(v for _, values, _ in blocks for v in values if not is_missing(v))
    codes = np.empty(len(groups), np.min_scalar_type(len(labels)))
    places = {label: code for code, label in enumerate(labels)}
    for span, values, positions in blocks:
        table = [len(labels) if is_missing(value) else places[value] for value in values]
        np.array(table, codes.dtype).take(positions, out=codes[span])
    return labels, codes


def recode(codes: Integers, old: Names, new: Names) -> Integers:
    """Codes for other labels. A label that is not among them counts as missing."""
    if old == new:
        return codes
    places = {label: code for code, label in enumerate(new)}
    table = [places.get(label, len(new)) for label in old] + [len(new)]
    return np.array(table, np.min_scalar_type(len(new)))[codes]
