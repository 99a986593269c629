"""g03eh: a dendrogram in characters."""

from __future__ import annotations

import ctypes
import math
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.hierarchies.drawing import Characters, draw, picture_shape
from ..array_call import ArrayCall
from ..call import Call, bad_argument
from ..catalogue import Code, on_entry
from ..checks import require_finite

_POINTER = np.dtype(np.uintp)
_malloc = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_size_t)(("malloc", ctypes.CDLL(None)))


def _scale(call: Call) -> tuple[float, float]:
    dmin, dstep = call.real("dmin"), call.real("dstep")
    for name, value, valid, code, relation in (
        ("dmin", dmin, dmin >= 0, Code.NE_REAL_ARG_LT, ">="),
        ("dstep", dstep, dstep > 0, Code.NE_REAL_ARG_LE, ">"),
    ):
        if not (valid and math.isfinite(value)):
            raise on_entry(
                code if math.isfinite(value) else Code.NE_NOT_FINITE,
                f"{name} = {value}",
                f"{name} must be finite and {relation} 0",
                ifail=1,
            )
    return dmin, dstep


def _fortran_lines(call: Call, count: int, length: int) -> Characters:
    lines = call.characters("c")[:count]
    if lines.shape[1] < length:
        raise bad_argument("c", f"has length {lines.shape[1]}", f"len(c) >= {length}")
    return lines


def _c_lines(picture: Characters) -> int:
    """Return the address of a block for g03xzc to free: pointers, a NULL, and then the lines."""
    count, length = picture.shape
    table = (count + 1) * _POINTER.itemsize
    offsets = table + np.arange(count, dtype=_POINTER) * (length + 1)
    size = table + count * (length + 1)
    address: int | None = _malloc(size)
    if not address:
        raise MemoryError
    block: NDArray[Any] = np.frombuffer((ctypes.c_char * size).from_address(address), np.uint8)
    pointers, lines = block[:table].view(_POINTER), block[table:].reshape(count, -1)
    offsets += np.uintp(address)
    pointers[:-1], pointers[-1] = offsets, 0
    lines[:, :-1], lines[:, -1] = picture, 0
    return address


def cluster_hier_dendrogram(call: Call) -> None:
    side, n, nsym = call.option("orient"), call.at_least("n", 2), call.at_least("nsym", 1)
    dmin, dstep = _scale(call)
    count, length = picture_shape(side, n, nsym)
    lines = None
    if call.takes("lenc"):
        call.at_least("lenc", count, "the number of lines")
        lines = None if isinstance(call, ArrayCall) else _fortran_lines(call, count, length)
    dord = call.array("dord")
    require_finite(call, "dord", dord)
    if dord[at := int(dord.argmax())] > dord[-1]:
        last, highest = call.element("dord", n - 1), call.element("dord", at)
        raise on_entry(
            Code.NE_DENDROGRAM_ARRAY,
            f"{last} = {dord[-1]} while {highest} = {dord[at]}",
            "no element of dord may exceed the last",
        )
    if count * length > sys.maxsize:
        raise MemoryError
    picture = draw(side, dord, dmin, dstep, nsym)
    if lines is not None:
        lines[:, :length], lines[:, length:] = picture, ord(" ")
    elif isinstance(call, ArrayCall):
        call.outputs["c"] = picture.astype(np.uint32).view(f"U{length}")[:, 0]
    else:
        pointer = call.memory("c", lambda _: _POINTER)  # Refuses NULL before allocating.
        pointer[...] = _c_lines(picture)
