"""The routines beside G03, from C, against libm, qsort and NumPy."""

from __future__ import annotations

from ..neighbours import callbacks, correlation, distributions, sorting
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    for part in distributions, correlation, sorting, callbacks:
        part.run(bench)
