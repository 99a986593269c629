"""A whole example program, most of whose time goes to starting Python."""

from __future__ import annotations

import subprocess
import sys
from functools import partial

from ..measure import Run, duration, in_turns, print_heading, print_row, timed
from ..workbench import HERE, Workbench

EXAMPLES = HERE.parent / "c_examples"
IMPORTS = "import numpy, scipy.special"


def _once(program: object, *arguments: str) -> Run:
    data = (EXAMPLES / "data" / "allocation.d").read_bytes()
    return timed(partial(subprocess.check_output, [program, *arguments], input=data), trials=1)


def run(bench: Workbench) -> None:
    source = EXAMPLES / "source" / "allocation.c"
    ours, imports = in_turns(
        partial(_once, bench.compile(source)),
        partial(_once, sys.executable, "-c", IMPORTS),
        turns=bench.scaled(25),
    )
    expected = (EXAMPLES / "results" / "allocation.r").read_bytes()
    assert ours.answer == expected
    columns = ["nagshim", f'`python -c "{IMPORTS}"`']
    print_heading("A whole program: our time, and how many times faster than the imports", columns)
    print_row(duration(ours.seconds), f"{imports.seconds / ours.seconds:.3g}×")
