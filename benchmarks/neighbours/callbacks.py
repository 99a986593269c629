"""A supplied routine's callbacks, against a G01 probability that also goes through Python."""

from __future__ import annotations

import subprocess
from pathlib import Path

from ..measure import duration, print_heading, print_row
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    source = Path(__file__).with_suffix(".c")
    program = bench.compile(source, source.with_name("callback_routines.py"))
    scalar, vector, chi_squared = map(float, subprocess.check_output([program]).split())
    print_heading("Callbacks", ["Argument", "Time", "Of g01ecc"])
    for name, seconds in ("One number", scalar), ("An array of 4", vector):
        print_row(name, duration(seconds), f"{seconds / chi_squared:.2f}")
