"""MacAnova's discriminant macros. `groups` holds the integers 1 to g; nothing may be missing."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .analysis.errors import DataError, explained, name_column
from .analysis.inputs import Cases, numbers, read_cases, read_priors
from .core.arrays import Floats
from .core.estimates import Estimates
from .core.leave_one_out import LeaveOneOut
from .core.rules import Allocation
from .core.sample import Sample

__all__ = ["Discrim", "DiscrimQuad", "discrim", "discrimquad", "jackknife", "probsquad"]


class Discrim(NamedTuple):
    """The score of group j is x·coefs[:, j] + addcon[j]. Shapes (p, g) and (g,)."""

    coefs: Floats
    addcon: Floats


class DiscrimQuad(NamedTuple):
    """With e = x − grandmean, the score of group j is eᵀQ[j]e + e·L[j] + addcon[j]."""

    Q: Floats
    L: Floats
    addcon: Floats
    grandmean: Floats


def _complete_cases(y: ArrayLike, width: int | None = None) -> Cases:
    cases = read_cases(y, width)
    for span, block in cases.rows.scan():
        for row, column in np.argwhere(~np.isfinite(block))[:1].tolist():
            place = f"{cases.name_row(span.start + row)}, {name_column(column, cases.columns)}"
            raise DataError(f"y is {block[row, column]} in {place}; no value may be missing")
    return cases


class _Training:
    def __init__(self, groups: ArrayLike, y: ArrayLike) -> None:
        cases, codes = _complete_cases(y), numbers("groups", groups).astype(np.float64)
        if codes.shape != (cases.rows.count,):
            raise DataError(f"groups has shape {codes.shape}, but y has {cases.rows.count} rows")
        for row in np.flatnonzero(~(codes >= 1) | np.isinf(codes) | (codes != np.floor(codes))):
            raise DataError(f"groups is {codes[row]} in row {row}; it must be a positive integer")
        present = np.unique(codes)
        for gap in np.flatnonzero(present != np.arange(1, len(present) + 1)):
            raise DataError(f"group {gap + 1} has no cases, though groups go up to {present[-1]:g}")
        if len(present) < 2:
            raise DataError(f"there must be at least two groups, not {len(present)}")
        self.labels, self.columns = range(1, len(present) + 1), cases.columns
        self.sample = Sample(cases.rows, codes.astype(np.intp), len(present), base=1)
        with explained(self.labels, self.columns):
            self.estimates = Estimates(self.sample.summarise())


def _priors(prior: ArrayLike | None, count: int) -> Floats:
    given = "equal" if prior is None else numbers("prior", prior)
    return read_priors(given, range(1, count + 1), np.ones(count))


def discrim(groups: ArrayLike, y: ArrayLike) -> Discrim:
    """Linear discriminant functions, with no prior."""
    training = _Training(groups, y)
    with explained(training.labels, training.columns):
        addcon, slopes = training.estimates.linear_functions()
    return Discrim(slopes.T, addcon)


def discrimquad(groups: ArrayLike, y: ArrayLike) -> DiscrimQuad:
    """Quadratic discriminant functions, with no prior. Each group needs more than p cases."""
    training = _Training(groups, y)
    grandmean = training.estimates.summary.grand_mean
    with explained(training.labels, training.columns):
        addcon, linear, quadratic = training.estimates.quadratic_functions(grandmean)
    return DiscrimQuad(quadratic, linear, addcon, grandmean)


def probsquad(functions: DiscrimQuad, y: ArrayLike, prior: ArrayLike | None = None) -> Floats:
    """(n, g) posteriors of the cases `y`, from `discrimquad`'s result. Priors default to equal."""
    if not isinstance(functions, DiscrimQuad):
        raise TypeError("the first argument of probsquad must be the result of discrimquad")
    rows = _complete_cases(y, len(functions.grandmean)).rows
    out = Allocation.blank(rows.count, len(functions.addcon))
    with np.errstate(all="ignore"):
        constants = functions.addcon + np.log(_priors(prior, len(functions.addcon)))
        for span, block in rows.scan():
            gaps = block - functions.grandmean
            scores = functions.L @ gaps.T + constants[:, None]
            scores += [np.einsum("ij,ij->i", gaps @ square, gaps) for square in functions.Q]
            out.store(span, scores, tie=0.0)
    return out.posteriors


def jackknife(groups: ArrayLike, y: ArrayLike, prior: ArrayLike | None = None) -> Floats:
    """(n, g + 1): linear leave-one-out posteriors, then the chosen group."""
    training = _Training(groups, y)
    priors = _priors(prior, len(training.labels))
    with explained(training.labels, training.columns):
        out = LeaveOneOut(training.estimates, [training.sample], True, priors).allocate()
    return np.column_stack([out.posteriors, out.groups + 1])
