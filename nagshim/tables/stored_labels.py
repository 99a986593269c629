"""Labels and column names as JSON, each keeping its type."""

from __future__ import annotations

import datetime
import decimal
import uuid
from collections.abc import Callable, Hashable
from contextlib import suppress
from importlib import import_module
from typing import Any

import numpy as np

from .errors import DataError


def _pandas() -> Any:
    try:
        return import_module("pandas")
    except ImportError:
        raise ImportError("this model's labels are pandas objects: install pandas") from None


def _timestamp(text: str, zone: str | None) -> Any:
    moment = _pandas().Timestamp(text)
    return moment if zone is None else moment.tz_convert(zone)


def _numpy_time(value: Any) -> list[Any]:
    return [int(value.astype(np.int64)), *np.datetime_data(value.dtype)]


# For each type's name, functions to split a value and to rebuild it. No other type is loaded.
_KINDS: dict[str, tuple[Callable[[Any], list[Any]], Callable[..., Any]]] = {
    "float": (lambda value: [value.hex()], float.fromhex),
    "bytes": (lambda value: [value.hex()], bytes.fromhex),
    "tuple": (list, lambda *parts: parts),
    "date": (lambda value: [value.isoformat()], datetime.date.fromisoformat),
    "time": (lambda value: [value.isoformat()], datetime.time.fromisoformat),
    "datetime": (lambda value: [value.isoformat()], datetime.datetime.fromisoformat),
    "timedelta": (lambda span: [span.days, span.seconds, span.microseconds], datetime.timedelta),
    "Decimal": (lambda value: [str(value)], decimal.Decimal),
    "UUID": (lambda value: [str(value)], uuid.UUID),
    "datetime64": (_numpy_time, lambda ticks, *unit: np.datetime64(ticks, unit)),
    "timedelta64": (_numpy_time, lambda ticks, *unit: np.timedelta64(ticks, unit)),
    "Timestamp": (
        lambda moment: [moment.isoformat(), getattr(moment.tz, "key", None)],
        _timestamp,
    ),
    "Interval": (
        lambda span: [span.left, span.right, span.closed],
        lambda *parts: _pandas().Interval(*parts),
    ),
}


def _encoded(label: Any) -> Any:
    if isinstance(label, np.generic) and label.dtype.kind not in "mM":
        label = label.item()
    if label is None or type(label) in (str, int, bool):
        return label
    kind = type(label).__name__
    return [kind, *map(_encoded, _KINDS[kind][0](label))]


def decoded(stored: Any) -> Hashable:
    if stored is None or isinstance(stored, str | int):
        return stored
    kind, *parts = stored
    label: Hashable = _KINDS[kind][1](*map(decoded, parts))
    return label


def encoded(label: Hashable) -> Any:
    with suppress(LookupError, AttributeError, TypeError, ValueError):
        if decoded(stored := _encoded(label)) == label:
            return stored
    raise DataError(
        f"{label!r} is a {type(label).__name__}, which a file cannot hold as a label or a column"
        " name; use text, integers, floats, or tuples of these"
    )
