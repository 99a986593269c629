"""A supplied routine's callbacks, against G01's probabilities."""

from __future__ import annotations

import subprocess
from pathlib import Path

from ..measure import duration, print_heading, print_row
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    source = Path(__file__).with_suffix(".c")
    program = bench.compile(source, source.with_name("callback_routines.py"))
    scalar, vector, normal, chi_squared = map(float, subprocess.check_output([program]).split())
    print_heading("Callbacks", ["Argument", "Time", "Of g01eac", "Of g01ecc"])
    for name, seconds in ("One number", scalar), ("An array of 4", vector):
        print_row(
            name, duration(seconds), f"{seconds / normal:.2f}", f"{seconds / chi_squared:.2f}"
        )
