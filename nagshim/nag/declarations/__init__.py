"""Every routine and enum. Each module here declares a family, and is imported automatically."""

from __future__ import annotations

import pkgutil
from importlib import import_module
from typing import TypeVar

from ..declare import BOOLEAN, CFunction, Enum, Routine

_Declared = TypeVar("_Declared")
_FAMILIES = [import_module(found.name) for found in pkgutil.walk_packages(__path__, f"{__name__}.")]


def _all(kind: type[_Declared]) -> set[_Declared]:
    return {
        item for family in _FAMILIES for item in vars(family).values() if isinstance(item, kind)
    }


ROUTINES = tuple(sorted(_all(Routine), key=lambda routine: routine.stem))
SIGNATURES = tuple(signature for routine in ROUTINES for signature in routine.signatures)
ENUMS = tuple(sorted(_all(Enum) | {BOOLEAN}, key=lambda enum: enum.members[0].value))
C_FUNCTIONS = tuple(sorted(_all(CFunction), key=lambda function: function.names))
NEIGHBOUR_CHAPTERS = sorted({routine.chapter for routine in ROUTINES if routine.is_neighbour})
# NAG's chapters, as we recall them. An installation has a header for each, if only an empty one.
CHAPTERS = (
    *("a00", "a02", "c02", "c05", "c06", "c09", "d01", "d02", "d03", "d04", "d05", "d06"),
    *("e01", "e02", "e04", "e05", "f01", "f02", "f03", "f04", "f06", "f07", "f08", "f10", "f11"),
    *("f12", "f16", "g01", "g02", "g03", "g04", "g05", "g07", "g08", "g10", "g11", "g12", "g13"),
    *("g22", "h", "h02", "h03", "m01", "s", "x01", "x02", "x04", "x06", "x07"),
)
