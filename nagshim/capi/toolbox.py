"""Decodes a call from Octave's MEX gateway, and encodes the toolbox routine's reply.

The words are a count, and then for each value: the address of its class's name, whether it is
complex (1), sparse (2) or has a third axis (4), its element size, rows, columns and data's address.
The first two values are the routine's name and the number of outputs wanted.

The reply is a count, and then for each value its kind (0 double, 1 int64, 2 char), three extents,
and its elements by columns, padded to eight bytes. Every number in these headers is an int64.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..nag.call import Implementation
from ..nag.declarations import ROUTINES
from ..nag.declare import Routine
from ..nag.toolbox_call import Value, call_toolbox, text_of

_BY_STEM = {routine.stem: routine for routine in ROUTINES if routine.toolbox}
_WORDS_FOR_A_VALUE = 6
_TYPES = {"double": "f8", "single": "f4", "logical": "?"} | {
    f"{sign}int{bits}": f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)
}
_DEFECTS = {1: "is complex", 2: "is sparse", 4: "has more than two dimensions"}


def _value(class_at: int, flags: int, size: int, rows: int, columns: int, address: int) -> Value:
    name = ctypes.string_at(class_at).decode("latin-1")
    for flag, defect in _DEFECTS.items():
        if flags & flag:
            return Value(np.empty((0, 0)), False, defect)
    if name != "char" and name not in _TYPES:
        return Value(np.empty((0, 0)), False, f"is of class {name}")
    memory: Any = (ctypes.c_char * (rows * columns * size)).from_address(address or 1)
    array = np.ndarray((rows, columns), _TYPES.get(name, f"u{size}"), memory, order="F")
    array.flags.writeable = False
    return Value(array, name == "char")


def _packed(value: NDArray[Any] | str) -> bytes:
    if isinstance(value, str):
        value = np.frombuffer(value.encode("latin-1", "replace"), np.uint8)[None]
    kind = 2 if value.dtype == np.uint8 else 1 if value.dtype.kind == "i" else 0
    data = value.astype(("f8", "i8", "u1")[kind], copy=False).tobytes("F")
    header = np.array([kind, *value.shape, 1, 1, 1][:4], np.int64)
    return header.tobytes() + data + bytes(-len(data) % 8)


def answer(ffi: Any, words: Any, load: Callable[[Routine], Implementation]) -> bytes:
    starts = range(1, 1 + words[0] * _WORDS_FOR_A_VALUE, _WORDS_FOR_A_VALUE)
    name, wanted, *values = (_value(*ffi.unpack(words + at, _WORDS_FOR_A_VALUE)) for at in starts)
    routine = _BY_STEM[text_of(name.array[0])]
    reply = call_toolbox(routine, load(routine), int(wanted.array.item()), values)
    status = np.array([reply.verdict, reply.ifail])
    parts: list[NDArray[Any] | str] = [status, reply.message, reply.printed, *reply.outputs]
    return b"".join([np.int64(len(parts)).tobytes(), *map(_packed, parts)])
