"""A supplied routine's callbacks, against a G01 probability that also goes through Python."""

from __future__ import annotations

import subprocess
from pathlib import Path

from ..measure import duration, print_heading, print_row
from ..workbench import Workbench


def run(bench: Workbench) -> None:
    source = Path(__file__).with_suffix(".c")
    program = bench.compile(source, source.with_name("callback_routines.py"))
    scalar, vector, chi_squared, function = map(float, subprocess.check_output([program]).split())
    print_heading("Supplied routines", ["Job", "Time", "Of g01ecc"])
    jobs = {"A function of scalars": function, "A callback with one number": scalar}
    for name, seconds in (jobs | {"A callback with an array of 4": vector}).items():
        print_row(name, duration(seconds), f"{seconds / chi_squared:.2f}")
