"""A whole example program, most of whose time goes to starting Python."""

from __future__ import annotations

import subprocess
import sys
from functools import partial

from ..measure import Run, duration, in_turns, print_heading, print_row, timed
from ..workbench import HERE, Workbench

EXAMPLES = HERE.parent / "c_examples"
IMPORTS = "import numpy, scipy.special"


def _once(program: object, *arguments: str) -> Run | None:
    if program is None:
        return None
    data = (EXAMPLES / "data" / "allocation.d").read_bytes()
    return timed(partial(subprocess.check_output, [program, *arguments], input=data), trials=1)


def run(bench: Workbench) -> None:
    source = EXAMPLES / "source" / "allocation.c"
    ours, first, imports = in_turns(
        partial(_once, bench.compile(source)),
        partial(_once, bench.compile_with_first_release(source)),
        partial(_once, sys.executable, "-c", IMPORTS),
        turns=bench.scaled(25),
    )
    expected = (EXAMPLES / "results" / "allocation.r").read_bytes()
    assert all(side.answer == expected for side in (ours, first) if side)
    columns = ["nagshim", "First release", f'`python -c "{IMPORTS}"`']
    print_heading("A whole program: our time, and how many times faster than each peer", columns)
    ratios = (
        f"{peer.seconds / ours.seconds:.3g}×" if peer else "not available"
        for peer in (first, imports)
    )
    print_row(duration(ours.seconds), *ratios)
