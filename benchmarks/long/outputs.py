"""`nagshim compare` on large outputs, against a plain Python loop over their lines."""

from __future__ import annotations

import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from ..measure import Run, duration, print_heading, print_row
from ..workbench import Workbench

_PLAIN_LOOP = "for a, b in zip(open('a'), open('b')): a.split() == b.split()"
_PEAK = """
import atexit, runpy
atexit.register(lambda: print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]))
runpy.run_module('nagshim', run_name='__main__')
"""


def _python(folder: Path, *arguments: str) -> Run:
    started = time.perf_counter()
    command = [sys.executable, "-c", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return Run(time.perf_counter() - started, done)


def run(bench: Workbench) -> None:
    columns = ["Difference", "Size of each", "Time", "Against a plain loop", "Peak"]
    print_heading("Comparing outputs", columns)
    values = np.random.default_rng(0).uniform(1, 9, (2, 20_000, 5))
    stored, other = (
        "".join("".join(f"{x:10.4f}" for x in row)[1:] + "\n" for row in table) for table in values
    )
    for megabytes in map(bench.scaled, (10, 100)):
        body = stored * megabytes
        cases = {
            "The last value": (body + "1.5", body + "2.5"),
            "The last value, and all spacing": (body + "1.5", body.replace("  ", " ") + "2.5"),
            "The last value of one long line": (body.replace("\n", " ") + end for end in "12"),
            "Every value": (body, other * megabytes),
        }
        for name, texts in cases.items():
            for file, text in zip("ab", texts, strict=True):
                (bench.folder / file).write_text(text)
            ours = _python(bench.folder, _PEAK, "compare", "a", "b")
            assert ours.answer.returncode == 1
            ratio = ours.seconds / _python(bench.folder, _PLAIN_LOOP).seconds
            peak = f"{int(ours.answer.stdout.split()[-1]) / 1024:.0f} MB"
            print_row(name, f"{megabytes} MB", duration(ours.seconds), f"{ratio:.2g}×", peak)
