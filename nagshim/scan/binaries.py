"""Reads the symbols of ELF files and archives."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..files.decoding import Unreadable
from ..files.objects import symbols
from .names import PROVIDED, is_nag_module, is_short, routine_name
from .reading import Definition, Reading, Use

# A program records the full path of the library that holds a prefix's supplied routines.
_PREFIX_LIBRARY = re.compile(rb"\0(/[^\0]{1,4096}_supplied\.so\.1)(?=\0)")
MARKS = (b"\x7fELF", b"!<arch>\n", b"!<thin>\n")


def read_binary(path: Path) -> Reading:
    reading, rows = Reading(), symbols(path)
    if not rows:
        raise Unreadable(f"{path} has no symbols to read; scan its sources instead")
    # The entry points of supplied routines are weak symbols that call this.
    supplies = any(row.name.startswith("nagshim_call_from_") for row in rows)
    for library in filter(
        os.path.isfile, map(os.fsdecode, _PREFIX_LIBRARY.findall(path.read_bytes()))
    ):
        if not path.samefile(library):
            supplied = (row.name for row in symbols(Path(library)) if row.kind == "W")
            reading.definitions += [Definition(name, 0, external=True) for name in supplied]
    for symbol, kind, _ in rows:
        module, in_module, procedure = symbol.lstrip("_").partition("_MOD_")
        if symbol.startswith(("_ZN6nagcpp", "_ZNK6nagcpp")):
            reading.uses.append(Use("nagcpp", 0, symbol))
        elif in_module:
            if is_nag_module(module) and kind == "U":
                reading.uses.append(Use(procedure, 0, symbol))
            elif is_nag_module(module):
                reading.definitions.append(Definition(symbol, 0, external=True))
        elif supplies and kind == "W":
            reading.definitions.append(Definition(symbol, 0, external=True))
        elif name := routine_name(symbol):
            # A short name that is defined here came from NAG's static library.
            if kind in "Uwv" or (kind in "TW" and is_short(name)) or name in PROVIDED:
                reading.uses.append(Use(name, 0, symbol))
            elif kind in "TW":
                reading.definitions.append(Definition(symbol, 0, external=True))
    return reading
