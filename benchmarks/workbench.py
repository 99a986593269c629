"""What a section is given: a scratch folder, and ways to time C programs and R in it."""

from __future__ import annotations

import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from .measure import Run

HERE = Path(__file__).resolve().parent


@dataclass
class Workbench:
    folder: Path
    reduced: bool

    def run_section(self, module: str) -> None:
        import_module(module).run(self)

    def scaled(self, count: int) -> int:
        """A number of rows, cut to a twentieth by --reduced."""
        return max(1, count // 20) if self.reduced else count

    def compile(self, source: Path, *more: Path) -> Path:
        program = self.folder / source.stem
        command = [sys.executable, "-m", "nagshim", "cc", "-O2", f"-I{HERE}"]
        subprocess.check_call([*command, source, *more, "-o", program])
        return program

    def time_program(self, program: Path | str | None, *arguments: object) -> Run | None:
        """It prints its seconds and megabytes, and writes its answer as doubles to `out`."""
        if program is None:
            return None
        (self.folder / "out").unlink(missing_ok=True)
        output = subprocess.check_output([program, *map(str, arguments)], cwd=self.folder)
        seconds, megabytes = map(float, output.split())
        return Run(seconds, np.fromfile(self.folder / "out"), megabytes)

    def time_r(
        self, expression: str, *, setup: str = "", packages: Sequence[str] = (), **data: Any
    ) -> Run | None:
        """Time R code, in which each keyword is a numeric vector or matrix. `setup` is not timed.

        The answer is the expression's value, flattened by rows. None if R or a package is missing.
        """
        loading = [f"library({package})" for package in packages]
        if not shutil.which("Rscript") or subprocess.call(
            ["Rscript", "-e", ";".join([*loading, "quit()"])], stderr=subprocess.DEVNULL
        ):
            return None
        for name, values in data.items():
            array = np.asarray(values, float)
            array.T.tofile(self.folder / f"{name}.bin")
            loading.append(f'{name} <- readBin("{name}.bin", "double", {array.size})')
            if array.ndim > 1:
                loading.append(f"dim({name}) <- c{array.shape}")
        script = [*loading, setup, f".work <- function() {{ {expression} }}"]
        (self.folder / "job.R").write_text("\n".join(script) + "\n")
        return self.time_program("Rscript", HERE / "timing.R")
