"""Reads the symbols of ELF files and archives."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

from ..files.decoding import Unreadable
from .names import PROVIDED, is_nag_module, is_short, routine_name
from .reading import Definition, Reading, Use

MARKS = (b"\x7fELF", b"!<arch>\n", b"!<thin>\n")


def _symbols(path: Path) -> list[tuple[str, str]]:
    if not shutil.which("nm"):
        raise Unreadable(f"reading {path} needs nm (Debian: apt install binutils)")
    symbols, complaint = [], ""
    for table in ([], ["--dynamic"]):
        command = ["nm", "--portability", *table, str(path.absolute())]
        done = subprocess.run(command, capture_output=True, errors="replace", check=False)
        complaint = complaint or done.stderr.strip()
        rows = (line.split() for line in done.stdout.splitlines() if not line.endswith(":"))
        symbols += [(row[0].partition("@")[0], row[1]) for row in rows if len(row) > 1]
    if not symbols:
        raise Unreadable(f"{path} has no symbols to read; scan its sources instead ({complaint})")
    return symbols


def read_binary(path: Path) -> Reading:
    reading, symbols = Reading(), _symbols(path)
    # The entry points of supplied routines are weak symbols that call this.
    supplies = any(symbol.startswith("nagshim_call_from_") for symbol, _ in symbols)
    for symbol, kind in symbols:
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
