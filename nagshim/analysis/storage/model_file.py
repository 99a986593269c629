"""A model as a file. docs/internals/development.md describes the format."""

from __future__ import annotations

import hashlib
import json
import math
import os
import re
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from ...core.numerics.rank import RankPolicy
from ...core.numerics.summary import Summary
from ...files.writing import write_file
from ...tables.errors import DataError
from ...tables.inputs import Names
from ...tables.outputs import has_pandas
from ...tables.stored_labels import decoded, encoded
from ..fitted import Fitted
from ..options import read_share
from ..portions import Groups
from ..training import Training

FORMAT = 2
# A header in format 1 lacks these fields, and is read as having these values.
_FORMAT_1_DEFAULTS = {"positions": None, "reordered": False, "dropped": 0, "lost": ()}
_FIRST_LINE = re.compile(rb"nagshim model (\d{1,9})\r?\n")
_LONGEST_HEADER = 1 << 26  # A judgement: room for names, against the memory a bad file can take.
_DIGEST_BYTES = 32


def _layout(groups: int, width: int, rows: int, epsilons: bool) -> dict[str, tuple[Any, ...]]:
    """Return each array's type and shape, in the file's order."""
    return {
        "counts": ("<i8", groups),
        "sizes": ("<f8", groups),
        "weights": ("<f8", groups),
        "means": ("<f8", groups, width),
        "residues": ("<f8", groups, width),
        "heights": ("<i8", groups),
        "factor_rows": ("<f8", rows, width),
        "epsilons": ("<f8", width if epsilons else 0),
    }


def _encoded(names: Names | None) -> list[Any] | None:
    return None if names is None else [encoded(name) for name in names]


def _parts(fitted: Fitted) -> list[Any]:
    training = fitted.training
    summary, epsilons = training.groups.summary, training.precision.epsilons
    header = {
        "labels": _encoded(training.groups.labels),
        "columns": _encoded(training.columns),
        "levels": _encoded(training.levels),
        "variables": summary.width,
        "factor_rows": len(summary.factor_rows),
        "epsilons": epsilons is not None,
        "pandas": training.pandas,
        "auto": fitted.setting == "auto",
        "shrinkage": fitted.estimates.shrinkage,
        "tol": fitted.tol,
        "positions": training.positions,
        "reordered": training.reordered,
        "dropped": training.groups.dropped,
        "lost": _encoded(training.groups.lost),
    }
    text = json.dumps(header).encode("ascii") + b"\n"
    if len(text) > _LONGEST_HEADER:
        raise DataError(f"the labels and names take {len(text)} bytes; a file holds 64 MiB of them")
    arrays: dict[str, Any] = vars(summary) | {"epsilons": [] if epsilons is None else epsilons}
    body = [
        np.ascontiguousarray(arrays[name], kind).reshape(-1)
        for name, (kind, *_) in _layout(0, 0, 0, False).items()
    ]
    return [b"nagshim model %d\n" % FORMAT, text, *body]


def write(fitted: Fitted, path: str | os.PathLike[str]) -> None:
    parts, digest = _parts(fitted), hashlib.sha256()
    for part in parts:
        digest.update(part)
    if os.path.exists(path) and not os.path.isfile(path):
        raise DataError(f"cannot save to {os.fspath(path)!r}: it is not an ordinary file")
    write_file(path, [*parts, digest.digest()])


def _names(header: dict[str, Any], key: str, count: int | None = None) -> Names | None:
    if header[key] is None:
        return None
    names = tuple(map(decoded, header[key]))
    if len(set(names)) != len(names) or count not in (None, len(names)):
        raise ValueError(f"its {key} are repeated, or not as many as it says")
    return names


def _count(key: str, value: Any) -> int:
    if type(value) is not int or value < 0:
        raise ValueError(f"its {key} holds {value!r}, which is not a whole number from 0")
    return value


def _positions(header: dict[str, Any], width: int) -> tuple[int, ...] | None:
    positions = _names(header, "positions", width)
    return None if positions is None else tuple(_count("positions", at) for at in positions)


def _check(summary: Summary, epsilons: NDArray[Any]) -> None:
    heights, totals = summary.heights, (summary.counts, summary.sizes, summary.weights)
    reals = *totals, summary.means, summary.residues, summary.factor_rows, epsilons
    if not all(np.isfinite(array).all() for array in reals):
        raise ValueError("it holds a number that is not finite")
    if min(total.min() for total in totals) <= 0 or (epsilons < 0).any():
        raise ValueError("it holds a count or a weight that is not positive")
    if heights.min() < 0 or heights.max() > summary.width:
        raise ValueError("a group's factor has an impossible height")
    if heights.sum() != len(summary.factor_rows):
        raise ValueError("the groups' factors do not add up")


def _contents(file: BinaryIO, first_line: bytes, version: int) -> Fitted:
    text = file.readline(_LONGEST_HEADER)
    if not text.endswith(b"\n"):
        raise ValueError("its header is cut short, or longer than 64 MiB")
    header, digest = json.loads(text), hashlib.sha256(first_line + text)
    if version == 1:
        header |= _FORMAT_1_DEFAULTS
    sizes = len(header["labels"]), header["variables"], header["factor_rows"]
    if not all(type(size) is int for size in sizes) or min(sizes[:2]) < 1 or sizes[2] < 0:
        raise ValueError(f"its groups, variables and factor rows number {sizes}")
    layout = _layout(*sizes, bool(header["epsilons"]))
    # Before any allocation, so that memory stays within the size of the file.
    due = file.tell() + sum(8 * math.prod(shape) for _, *shape in layout.values()) + _DIGEST_BYTES
    if (size := os.fstat(file.fileno()).st_size) != due:
        raise ValueError(f"it has {size} bytes, but its header describes {due}")
    arrays = {}
    for name, (kind, *shape) in layout.items():
        array = np.fromfile(file, kind, math.prod(shape))
        digest.update(array.data)
        arrays[name] = array.astype(kind[1:], copy=False).reshape(shape)
    if file.read() != digest.digest():
        raise ValueError("its checksum does not match")
    epsilons = arrays.pop("epsilons")
    _check(summary := Summary(**arrays), epsilons)
    dropped, lost = _count("dropped", header["dropped"]), _names(header, "lost") or ()
    training = Training(
        Groups(_names(header, "labels") or (), summary, dropped, lost),
        _names(header, "columns", summary.width),
        bool(header["pandas"]) and has_pandas(),
        RankPolicy(epsilons if header["epsilons"] else None),
        _names(header, "levels"),
        None,
        _positions(header, summary.width),
        bool(header["reordered"]),
    )
    shrinkage, tol = read_share("shrinkage", header["shrinkage"]), header["tol"]
    fitted = Fitted(training, shrinkage, None if tol is None else read_share("tol", tol))
    if header["auto"]:
        fitted.setting = "auto"
    return fitted


def read(path: str | os.PathLike[str]) -> Fitted:
    name = repr(os.fspath(path))
    # Opening a pipe would wait for a writer.
    if os.path.exists(path) and not os.path.isfile(path):
        raise DataError(f"{name} is not an ordinary file")
    with open(path, "rb") as file:
        if not (found := _FIRST_LINE.fullmatch(file.readline(32))):
            raise DataError(f"{name} is not a nagshim model: it does not begin as one does")
        if (version := int(found[1])) > FORMAT:
            raise DataError(
                f"{name} has format {version}, and this nagshim reads up to {FORMAT}; upgrade it"
            )
        try:
            return _contents(file, found[0], version)
        except MemoryError:
            raise DataError(f"{name} is too large for the memory that is free") from None
        except (json.JSONDecodeError, UnicodeError):
            cause = "its header is not JSON"
        except ValueError as error:
            cause = str(error)
        except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError) as error:
            cause = f"its header is not as the format requires ({error!r})"
    raise DataError(f"{name} is damaged: {cause}")
