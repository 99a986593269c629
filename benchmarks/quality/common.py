"""The public data sets, a way to run many fits in one R process, and the verdict on a fit."""

from __future__ import annotations

import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from sklearn import datasets as sklearn_datasets

from ..workbench import Workbench

_FROM_SKLEARN = ("iris", "wine", "breast_cancer", "diabetes")
# R expressions. Of each table, the numeric columns and the complete rows are used.
_FROM_R = (
    *("USArrests", "USJudgeRatings", "LifeCycleSavings", "attitude", "airquality", "faithful"),
    *("longley", "mtcars", "quakes", "rock", "stackloss", "state.x77", "swiss", "trees"),
    *("MASS::Boston", "MASS::Cars93", "MASS::UScereal", "MASS::UScrime", "MASS::Pima.tr"),
    *("MASS::biopsy", "MASS::cpus", "MASS::crabs[4:8]", "MASS::fgl", "MASS::geyser"),
    *("MASS::painters", "MASS::road"),
)


@dataclass(frozen=True)
class Outcome:
    """One fit by each side. A lower criterion is better, and a fit that failed has infinity.

    Attributes:
        job: the data set and the settings, such as "wine, 5 factors".
        margin: the largest difference that counts as equal.
        warned: whether nagshim raised a warning or an error.
    """

    job: str
    ours: float
    theirs: float
    margin: float
    warned: bool = False

    @property
    def verdict(self) -> Literal["better", "equal", "worse"]:
        if self.ours == self.theirs or abs(self.ours - self.theirs) <= self.margin:
            return "equal"
        return "better" if self.ours < self.theirs else "worse"


def run_r(bench: Workbench, jobs: Iterable[tuple[str, dict[str, Any]]]) -> list[np.ndarray | None]:
    """The value of each R expression as a matrix, or None where it stops with an error.

    Each expression comes with the numeric vectors and matrices that it names.
    """
    folder, lines = bench.folder, []
    for number, (expression, data) in enumerate(jobs):
        for name, values in data.items():
            array = np.asarray(values, float)
            array.T.tofile(folder / f"{name}-{number}.bin")
            lines.append(f'{name} <- readBin("{name}-{number}.bin", "double", {array.size})')
            if array.ndim > 1:
                lines.append(f"dim({name}) <- c{array.shape}")
        lines.append(f".answer(suppressWarnings({{ {expression} }}))")
    start = """.out <- file("answers.bin", "wb")
        .answer <- function(work) {
          value <- tryCatch(as.matrix(work), error = function(e) NULL)
          writeBin(as.double(if (is.null(value)) c(-1, -1) else c(dim(value), value)), .out)
        }"""
    (folder / "jobs.R").write_text("\n".join([start, *lines, "close(.out)", ""]))
    subprocess.check_call(["Rscript", "jobs.R"], cwd=folder, stdout=subprocess.DEVNULL)

    rest = np.fromfile(folder / "answers.bin")
    answers: list[np.ndarray | None] = []
    while len(rest):
        rows, columns = map(int, rest[:2])
        size = 0 if rows < 0 else rows * columns
        answers.append(None if rows < 0 else rest[2 : 2 + size].reshape(columns, rows).T.copy())
        rest = rest[2 + size :]
    return answers


def datasets(bench: Workbench) -> dict[str, np.ndarray]:
    """Thirty matrices in their own units, read from the installed scikit-learn, R and MASS."""
    found = {name: getattr(sklearn_datasets, f"load_{name}")().data for name in _FROM_SKLEARN}
    jobs = [(f"na.omit(Filter(is.numeric, as.data.frame({name})))", {}) for name in _FROM_R]
    for name, matrix in zip(_FROM_R, run_r(bench, jobs), strict=True):
        if matrix is None:
            raise RuntimeError(f"R could not read {name}; is MASS installed?")
        found[name.removeprefix("MASS::").split("[")[0]] = matrix
    return dict(list(found.items())[::8]) if bench.reduced else found


def standardised(x: np.ndarray) -> np.ndarray:
    return (x - x.mean(axis=0)) / x.std(axis=0, ddof=1)
