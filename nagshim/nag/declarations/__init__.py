"""Every routine and enum. Each module here declares a family, and is found by being here."""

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
