"""x04ab: the unit that the Fortran printers write to."""

from __future__ import annotations

from collections.abc import Iterable

from ..call import Call
from ..output import deliver

_unit = Call.unit


def set_unit(call: Call) -> None:
    global _unit
    action = call.integer("iflag")
    if action == 0:
        call.array("nadv")[...] = _unit
    elif action == 1:
        _unit = int(call.array("nadv"))


def show(call: Call, lines: Iterable[str]) -> None:
    """Print lines to x04ab's unit in Fortran, or to `outfile` or standard output in C."""
    if call.signature.fortran:
        call.unit = _unit
    if call.unit >= 0:
        outfile = call.text("outfile") if call.takes("outfile") else ""
        deliver(call, "".join(f"{line}\n" for line in lines), outfile)
