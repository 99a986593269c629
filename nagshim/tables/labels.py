"""Group labels of any hashable kind, as small integer codes."""

from __future__ import annotations

import datetime
import re
import unicodedata
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ..core.numerics.arrays import SCAN_ELEMENTS, Integers, spans
from .errors import DataError, quoted, warn
from .inputs import Input, Names, is_a, objects
from .numbers import is_missing, one_for_each_row

_TIMES = (datetime.date, datetime.timedelta, np.datetime64, np.timedelta64, tuple)
# Cyrillic and Greek letters, dashes and quotation marks that print as these ASCII characters do.
_HOMOGLYPHS = str.maketrans(
    "АВСЕНКМОРТХасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧο‐–—−‘’“”",
    "ABCEHKMOPTXaceopxyABEZHIKMNOPTYXo----''\"\"",
)


def _key(label: Any) -> Any:
    """Return a key for comparing labels. Equal times of different types need it to hash alike."""
    if not isinstance(label, _TIMES):
        return label
    if isinstance(label, tuple):
        return tuple(map(_key, label))
    if isinstance(label, np.generic):
        kind = label.dtype.kind
        if not np.can_cast(label.dtype, f"{kind}8[us]", "same_kind"):
            return label
        coarse = label.astype(f"{kind}8[us]")
        return coarse.item() if coarse == label else label
    if type(label) is datetime.date:
        return datetime.datetime.combine(label, datetime.time())
    if getattr(label, "nanosecond", 0) or getattr(label, "nanoseconds", 0):
        return label if getattr(label, "tzinfo", None) else cast(Any, label).to_numpy()
    return label


def in_order(labels: Iterable[Any]) -> Names:
    """Return the distinct labels, each as first seen, sorted so that row order does not matter."""
    distinct: dict[Any, Any] = {}
    for label in labels:
        distinct.setdefault(_key(label), label)
    try:
        return tuple(distinct[key] for key in sorted(distinct))
    except TypeError:
        return tuple(sorted(distinct.values(), key=lambda one: (type(one).__name__, repr(one))))


def places(labels: Iterable[Any], known: Sequence[Any]) -> list[int]:
    """Return each label's position in `known`, or len(known) if it is not there."""
    codes = {_key(label): code for code, label in enumerate(known)}
    return [codes.get(_key(label), len(known)) for label in labels]


def absent(labels: Iterable[Any], known: Iterable[Any]) -> Names:
    keys = set(map(_key, known))
    return in_order(label for label in labels if _key(label) not in keys)


def _as_read(label: Any) -> str:
    """Write a label without what a reader overlooks: type, spacing, rounding and encoding."""
    if isinstance(label, tuple):
        return str(tuple(map(_as_read, label)))
    if isinstance(label, bytes):
        label = label.decode(errors="backslashreplace")
    if isinstance(label, float) and not label.is_integer():
        label = float(f"{label:.14g}")  # Arithmetic disturbs the last 2 of a double's 16 digits.
    text = unicodedata.normalize("NFKC", str(_key(label))).translate(_HOMOGLYPHS)
    text = " ".join("".join(c for c in text if c.isprintable() or c.isspace()).split())
    text = re.sub(r"^(-?\d+)\.0$", r"\1", text.removesuffix(" 00:00:00"))
    # In codes of one or two letters, such as the genotypes AA and Aa, capitals are meant.
    return text.casefold() if len(text) > 2 else text


def warn_of_lookalikes(known: Names, added: Names | None = None) -> None:
    """Warn of two labels that a reader would take for one: both known, or else one of each."""
    read = {_as_read(label): label for label in known}
    for label in known if added is None else absent(added, known):
        if (twin := read.get(_as_read(label), label)) is not label:
            pair = f"{quoted(twin)} and {quoted(label)}".encode("ascii", "backslashreplace")
            remedy = "spelling" if type(twin) is type(label) else "type"
            warn(f"{pair.decode()} are two groups, but look alike; give labels one {remedy}")
            return


def warn_of_blanks(labels: Names) -> None:
    """Warn of labels that may mean missing: Arrow reads an empty field as '', and R writes NA."""
    for label in labels:
        if isinstance(label, str) and label.strip() in ("", "NA"):
            warn(f"the label {label!r} is taken as a group; if it means missing, make it None")


def _natural_key(label: Any) -> list[Any]:
    """Return a sort key that reads digits as numbers, so that 'site 2' comes before 'site 10'."""
    parts = re.split(r"(\d{1,18})", label)
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def usual_order(labels: Sequence[Any], levels: Names | None) -> Names | None:
    """Return the labels in category order, or text in natural order, if that differs; or None."""
    order = [labels[at] for at in places(levels or (), labels) if at < len(labels)]
    if len(order) != len(labels):
        if not all(isinstance(label, str) for label in labels):
            return None
        order = sorted(labels, key=_natural_key)
    return None if order == list(labels) else tuple(order)


def label_array(labels: Sequence[Any]) -> NDArray[Any]:
    """Return a vector that holds each label unchanged: NumPy would make text of [1, 'a']."""
    kinds = set(map(type, labels))
    if len(kinds) == 1 and issubclass(kinds.pop(), int | float | str | np.generic):
        array = np.array(labels)
        if array.dtype.kind in "mM" or array.tolist() == list(labels):
            return array
    return objects(labels)


def label_vector(given: Input) -> NDArray[Any]:
    groups = given.values
    if isinstance(groups, str):
        raise DataError(
            f"groups is {quoted(groups)}, but only a table's columns can be given by name"
        )
    if isinstance(groups, list | tuple | range):
        if groups and isinstance(groups[0], list):
            groups = np.array(groups, dtype=object)
        else:
            return label_array(groups)
    if isinstance(groups, np.ma.MaskedArray):
        groups = np.where(np.ma.getmaskarray(groups), np.array(None), groups.data.astype(object))
    return one_for_each_row("groups", np.asarray(groups), "label")


def _distinct(block: NDArray[Any]) -> tuple[list[Any], Integers]:
    """Return the distinct values in a block, and each entry's position among them."""
    if block.dtype.kind == "O":
        seen: dict[Hashable, int] = {}
        try:
            positions = [seen.setdefault(value, len(seen)) for value in block.tolist()]
        except TypeError as error:
            raise DataError(f"group labels must be hashable: {error}") from None
        plain = [
            v.item() if isinstance(v, np.generic) and v.dtype.kind in "iufcU" else v for v in seen
        ]
        return plain, np.array(positions)
    if block.dtype.kind == "i" and int(block.max()) - int(block.min()) < len(block):
        offsets = np.subtract(block, block.min(), dtype=np.intp)  # Counting beats sorting.
        present = np.bincount(offsets) > 0
        return (np.flatnonzero(present) + block.min()).tolist(), (present.cumsum() - 1)[offsets]
    values, inverse = np.unique(block, return_inverse=True)
    return list(values) if block.dtype.kind in "mM" else values.tolist(), inverse


def encode(groups: NDArray[Any]) -> tuple[Names, Integers]:
    """Return the sorted labels and each row's code. A missing label has the code len(labels)."""
    blocks = []
    for span in spans(len(groups), SCAN_ELEMENTS):
        values, positions = _distinct(groups[span])
        blocks.append((span, values, positions.astype(np.min_scalar_type(len(values)))))
    labels = in_order(v for _, values, _ in blocks for v in values if not is_missing(v))
    codes = np.empty(len(groups), np.min_scalar_type(len(labels)))
    for span, values, positions in blocks:
        table = places((None if is_missing(value) else value for value in values), labels)
        np.array(table, codes.dtype).take(positions, out=codes[span])
    return labels, codes


def recode(codes: Integers, old: Names, new: Names) -> Integers:
    """Convert codes for the labels `old` to codes for `new`. A label not in `new` is missing."""
    if old == new:
        return codes
    return np.array([*places(old, new), len(new)], np.min_scalar_type(len(new)))[codes]


def by_label(name: str, value: Any, labels: Sequence[Any], zero: Names = ()) -> list[Any] | None:
    """Return a mapping's or labelled vector's entries, or a DataFrame's rows, in `labels` order.

    None if `value` has no labels. Those in `zero` may be left out, and then have the entry 0.
    """
    if is_a(value, "xarray", "DataArray") and value.ndim == 1:
        series = value.to_series()
        value = series if value.indexes and not absent(list(series.index), labels) else value
    if is_a(value, "pandas", "DataFrame"):
        pairs = list(value.iterrows())
    elif isinstance(value, Mapping) or is_a(value, "pandas", "Series"):
        pairs = list(value.items())
    else:
        return None
    keys = [key for key, _ in pairs]
    if absent(keys, labels) or absent(labels, [*keys, *zero]):
        raise DataError(f"{name} are for {quoted(keys)}; the groups are {quoted(list(labels))}")
    if len(in_order(keys)) < len(keys):
        raise DataError(f"{name} has a label twice")
    return [pairs[at][1] if at < len(keys) else 0 for at in places(labels, keys)]


def is_labelled(value: Any) -> bool:
    return any(hasattr(value, labelling) for labelling in ("columns", "coords", "keys"))
