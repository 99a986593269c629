"""The data and the jobs that the sections on discriminant analysis share."""

from __future__ import annotations

import subprocess
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .measure import Run
from .workbench import HERE, Workbench

ANSWER_ROWS = 1000
SIZE_COLUMN = "Rows × variables, groups"
NAMES = {
    "fit": "g03dac",
    "quadratic": "g03dcc, unequal",
    "linear": "g03dcc, equal",
    "canonical": "g03acc",
}
_PREDICT = f"head(predict(model, x)$posterior, {ANSWER_ROWS})"
# What R prepares, and what is timed.
_MASS = {
    "fit": ("", "qda(x, groups)$ldet"),
    "quadratic": ("model <- qda(x, groups)", _PREDICT),
    "linear": ("model <- lda(x, groups)", _PREDICT),
    "canonical": ("", "prop.table(lda(x, groups)$svd^2)"),
    "leave_one_out": ("", f"head(qda(x, groups, CV = TRUE)$posterior, {ANSWER_ROWS})"),
}


class Size(NamedTuple):
    rows: int
    variables: int
    groups: int

    def __str__(self) -> str:
        return f"{self.rows:,} × {self.variables}, {self.groups:,}"


TALL, WIDE, MANY_GROUPS = Size(10**6, 20, 5), Size(10**5, 200, 10), Size(500_000, 20, 5000)


class Jobs:
    """Runs caller.c, linked in two ways, and MASS on the current data set."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench

    def generate(self, size: Size, condition: float = 10.0, samples: int = 1) -> None:
        """Equal groups in random order, which overlap enough to give interesting posteriors."""
        if size.rows > 10_000:
            groups = self.bench.scaled(size.groups) if size.groups > 100 else size.groups
            size = Size(self.bench.scaled(size.rows), size.variables, groups)
        random, width = np.random.default_rng(0), size.variables
        self.size = size
        labels = np.arange(size.rows) % size.groups + 1
        self.groups = np.concatenate([random.permutation(labels) for _ in range(samples)])
        x = random.normal(size=(len(self.groups), width))
        x *= random.uniform(0.9, 1.1, (size.groups, width))[self.groups - 1]
        x += random.normal(0, 1.5 / width**0.5, (size.groups, width))[self.groups - 1]
        rotation = np.linalg.qr(random.normal(size=(width, width)))[0]
        self.x = x @ (np.geomspace(1, 1 / condition, width)[:, None] * rotation) + 1.0
        self.x.tofile(self.bench.folder / "x")
        self.groups.tofile(self.bench.folder / "ing")

    @cached_property
    def _ours(self) -> Path:
        return self.bench.compile(HERE / "caller.c")

    @cached_property
    def _baseline(self) -> Path | None:
        program, libraries = self.bench.folder / "baseline", ["-llapacke", "-lopenblas", "-lm"]
        probe = "#include <cblas.h>\n#include <lapacke.h>\nint main(void) { return 0; }"
        command = ["cc", "-xc", "-", "-o", program, *libraries]
        if subprocess.run(command, input=probe.encode(), capture_output=True).returncode:
            return None
        command = ["cc", "-O3", "-march=native", f"-I{HERE.parent / 'include'}", "-o", program]
        subprocess.check_call([*command, HERE / "caller.c", HERE / "baseline.c", *libraries])
        return program

    def _time(
        self, program: Path | None, job: str, cases: int, calls: int, copies: int = 1
    ) -> Run | None:
        cases = cases or self.size.rows
        return self.bench.time_program(program, job, *self.size, copies, cases, calls)

    def ours(self, job: str, cases: int = 0, calls: int = 1, copies: int = 1) -> Run | None:
        return self._time(self._ours, job, cases, calls, copies)

    def baseline(self, job: str, cases: int = 0, calls: int = 1) -> Run | None:
        return self._time(self._baseline, job, cases, calls)

    def mass(self, job: str) -> Run | None:
        setup, work = _MASS[job]
        setup = f"groups <- factor(groups); {setup}"
        return self.bench.time_r(work, setup=setup, packages=["MASS"], x=self.x, groups=self.groups)
