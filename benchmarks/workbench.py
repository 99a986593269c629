"""Data, timing, and the programs that are timed."""

from __future__ import annotations

import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

HERE = Path(__file__).resolve().parent
ANSWER_ROWS = 1000


class Size(NamedTuple):
    rows: int
    variables: int
    groups: int

    def __str__(self) -> str:
        return f"{self.rows:,} × {self.variables}, {self.groups:,}"


TALL, WIDE = Size(10**6, 20, 5), Size(10**5, 200, 10)


@dataclass
class Run:
    seconds: float
    answer: Any
    megabytes: float = float("nan")

    def times_faster_than(self, other: Run | None, tolerance: float = 1e-8) -> str:
        """The ratio of the times, provided that the answers agree."""
        if other is None:
            return "not installed"
        np.testing.assert_allclose(np.ravel(self.answer), np.ravel(other.answer), 0, tolerance)
        return f"{other.seconds / self.seconds:.3g}×"


def timed(work: Callable[[], Any], calls: int = 1, trials: int = 7) -> Run:
    """The best of `trials`, or of as many as fit in five seconds; caller.c does the same."""
    times: list[float] = []
    while len(times) < trials and sum(times) < 5:
        started = time.perf_counter()
        for _ in range(calls):
            answer = work()
        times.append(time.perf_counter() - started)
    return Run(min(times) / calls, answer)


def duration(seconds: float) -> str:
    return f"{seconds * 1e6:.3g} µs" if seconds < 1e-3 else f"{seconds * 1e3:,.0f} ms"


def print_heading(title: str, columns: Sequence[str]) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print("|" + "---|" * len(columns))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


class Workbench:
    """A scratch folder that holds the programs and the current data set."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.compile(HERE / "caller.c", "nagshim")
        sources = [HERE / "caller.c", HERE / "baseline.c"]
        command = ["cc", "-O3", "-march=native", f"-I{HERE.parent / 'include'}", *sources]
        command += ["-o", folder / "baseline", "-llapacke", "-lopenblas", "-lm"]
        if subprocess.run(command, capture_output=True, check=False).returncode:
            print("The C baseline needs liblapacke-dev and libopenblas-dev.")
        self._has_mass = bool(shutil.which("Rscript")) and not subprocess.call(
            ["Rscript", "-e", "library(MASS)"], stderr=subprocess.DEVNULL
        )

    def compile(self, source: Path, name: str) -> Path:
        program = self.folder / name
        subprocess.check_call([sys.executable, "-m", "nagshim", "cc", "-O2", source, "-o", program])
        return program

    def generate(self, size: Size, condition: float = 10.0) -> None:
        """Equal groups in random order, which overlap enough to give interesting posteriors."""
        random, width = np.random.default_rng(0), size.variables
        self.size = size
        self.groups = random.permutation(np.arange(size.rows) % size.groups) + 1
        x = random.normal(size=(size.rows, width))
        x *= random.uniform(0.9, 1.1, (size.groups, width))[self.groups - 1]
        x += random.normal(0, 1.5 / width**0.5, (size.groups, width))[self.groups - 1]
        rotation = np.linalg.qr(random.normal(size=(width, width)))[0]
        self.x = x @ (np.geomspace(1, 1 / condition, width)[:, None] * rotation) + 1.0
        self.x.tofile(self.folder / "x")
        self.groups.tofile(self.folder / "ing")

    def _run(self, *command: object) -> Run:
        output = subprocess.check_output(list(map(str, command)), cwd=self.folder)
        seconds, *megabytes = map(float, output.split())
        return Run(seconds, np.fromfile(self.folder / "out"), *megabytes)

    def ours(self, job: str, cases: int = 0, copies: int = 1, calls: int = 1) -> Run:
        return self._run("./nagshim", job, *self.size, copies, cases or self.size.rows, calls)

    def baseline(self, job: str, cases: int = 0, calls: int = 1) -> Run | None:
        if not (self.folder / "baseline").exists():
            return None
        return self._run("./baseline", job, *self.size, 1, cases or self.size.rows, calls)

    def mass(self, job: str) -> Run | None:
        return self._run("Rscript", HERE / "mass.R", job, *self.size) if self._has_mass else None
