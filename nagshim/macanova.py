"""MacAnova's discriminant macros. `groups` holds the integers 1 to g.

As in MacAnova, nothing may be missing, unless `missing="drop"` leaves such rows out.
"""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .analysis.decision import read_priors
from .analysis.errors import explained, warn_of_lost
from .analysis.options import Missing, drops
from .analysis.remedies import Advice, near_singularity
from .core.discriminant.estimates import Estimates
from .core.discriminant.leave_one_out import LeaveOneOut
from .core.discriminant.rules import Allocation
from .core.numerics.arrays import Flags, Floats, Rows
from .core.numerics.rank import RankPolicy
from .core.numerics.sample import Sample
from .tables.cases import Cases, Layout, opened_rows, opened_vectors, read_cases
from .tables.errors import DataError, name_column, warn
from .tables.inputs import Names, opened
from .tables.numbers import real_vector, reals

__all__ = ["Discrim", "DiscrimQuad", "discrim", "discrimquad", "jackknife", "probsquad"]


class Discrim(NamedTuple):
    """The result of `discrim`. The score of x for group j is `x @ coefs[:, j] + addcon[j]`.

    Attributes:
        coefs: (p, g) the coefficients, with a column for each group.
        addcon: (g,) the constants.

    Examples:
        >>> from nagshim import macanova
        >>> coefs, addcon = macanova.discrim([1, 1, 2, 2], [[0], [2], [4], [6]])
        >>> ([4] @ coefs + addcon).round(4).tolist()  # The second group scores higher.
        [1.75, 3.75]
    """

    coefs: Floats
    addcon: Floats


class DiscrimQuad(NamedTuple):
    """The result of `discrimquad`.

    With `e = x - grandmean`, the score of x for group j is `e @ Q[j] @ e + e @ L[j] + addcon[j]`.

    Attributes:
        Q: (g, p, p) the quadratic coefficients.
        L: (g, p) the linear coefficients.
        addcon: (g,) the constants. They may differ from MacAnova's by a term that all share.
        grandmean: (p,) the mean of all the cases.

    Examples:
        >>> from nagshim import macanova
        >>> functions = macanova.discrimquad([1, 1, 2, 2], [[0], [2], [4], [8]])
        >>> functions.Q.shape, functions.grandmean.round(4).tolist()
        ((2, 1, 1), [3.5])
    """

    Q: Floats
    L: Floats
    addcon: Floats
    grandmean: Floats


class _NamedDiscrimQuad(DiscrimQuad):
    """The same four fields, from a table, so that new cases can be matched by name."""

    columns: Names | None = None


def _complete(cases: Cases, drop: bool) -> Flags:
    if bad := cases.first_bad(drop):
        place = f"{cases.name_row(bad[0])}, {name_column(bad[1], cases.columns)}"
        raise DataError(f"y is {bad[2]} in {place}; no value may be missing")
    return ~cases.incomplete() if drop else np.ones(cases.rows.count, bool)


def _kept(rows: Rows, complete: Flags) -> Rows:
    return rows if complete.all() else Rows(rows.gather(np.flatnonzero(complete)))


class _Training:
    def __init__(self, groups: Any, y: ArrayLike, missing: Missing, pooled: bool = True) -> None:
        given = opened_rows(y)
        (groups,), named = opened_vectors(given, groups=groups)
        cases, codes = read_cases(given, without=named), real_vector(groups)
        if codes.shape != (cases.rows.count,):
            raise DataError(f"groups has shape {codes.shape}, but y has {cases.rows.count} rows")
        groups.check_order(cases.order, "y")
        complete = _complete(cases, drops(missing)) & ~(np.isnan(codes) & drops(missing))
        unusable = ~(codes >= 1) | np.isinf(codes) | (codes != np.floor(codes))
        if (bad := unusable & complete).any():
            row = int(bad.argmax())
            raise DataError(f"groups is {codes[row]} in row {row}; it must be a positive integer")
        lost = np.setdiff1d(codes[~unusable], codes[complete])
        codes = codes[complete]
        present = np.unique(codes)
        if (bad := present != np.arange(1, len(present) + 1)).any():
            gap = int(bad.argmax())
            raise DataError(f"group {gap + 1} has no cases, though groups go up to {present[-1]:g}")
        if len(present) < 2:
            raise DataError(f"there must be at least two groups, not {len(present)}")
        warn_of_lost(tuple(map(int, lost)))
        self.labels, self.columns = range(1, len(present) + 1), cases.columns
        rows, self.pooled = _kept(cases.rows, complete), pooled
        self.sample = Sample(rows, codes.astype(np.intp), len(present), base=1)
        with explained(self.labels, self.columns):
            self.estimates = Estimates(self.sample.summarise(), 0.0, RankPolicy(cases.epsilons))
            if complaint := near_singularity(self.estimates, self.labels, self.columns, pooled):
                warn(complaint)

    def explained(self, leaving_out: bool = False) -> AbstractContextManager[None]:
        advice = Advice(self.estimates, False, "discrim", not self.pooled, leaving_out)
        return explained(self.labels, self.columns, advice)


def _priors(prior: Any, count: int) -> Floats:
    labels, given = range(1, count + 1), opened("prior", prior)
    if given.row_labels is None or set(given.row_labels) != set(labels):
        prior = "equal" if prior is None else reals(given)
    return read_priors(prior, labels, np.ones(count))


def discrim(groups: ArrayLike, y: ArrayLike, *, missing: Missing = "raise") -> Discrim:
    """Find the linear discriminant function of each group, with no prior.

    For a group with the mean m, the coefficients are S⁻¹m and the constant is −mᵀS⁻¹m / 2,
    where S is the pooled covariance matrix.

    Args:
        groups: (n,) each case's group, from 1 to g.
        y: (n, p) the cases, as an array or a table.
        missing: 'raise' to refuse missing values, or 'drop' to leave out the rows that have any.

    Returns:
        The (p, g) coefficients `coefs` and the (g,) constants `addcon`.

    Examples:
        >>> from nagshim import macanova
        >>> coefs, addcon = macanova.discrim([1, 1, 2, 2], [[0], [2], [4], [6]])
        >>> coefs.round(4).tolist(), addcon.round(4).tolist()
        ([[0.5, 2.5]], [-0.25, -6.25])
    """
    training = _Training(groups, y, missing)
    with training.explained():
        addcon, slopes = training.estimates.linear_functions()
    return Discrim(slopes.T, addcon)


def discrimquad(groups: ArrayLike, y: ArrayLike, *, missing: Missing = "raise") -> DiscrimQuad:
    """Find the quadratic discriminant function of each group, with no prior.

    Args:
        groups: (n,) each case's group, from 1 to g. Each group needs more than p cases.
        y: (n, p) the cases, as an array or a table.
        missing: 'raise' to refuse missing values, or 'drop' to leave out the rows that have any.

    Returns:
        The functions' `Q`, `L`, `addcon` and `grandmean`. Pass the whole result to `probsquad`.

    Examples:
        `Q` is −S⁻¹/2 for each group's covariance matrix S. Here the variances are 2 and 8.

        >>> from nagshim import macanova
        >>> macanova.discrimquad([1, 1, 2, 2], [[0], [2], [4], [8]]).Q.round(4).tolist()
        [[[-0.25]], [[-0.0625]]]
    """
    training = _Training(groups, y, missing, pooled=False)
    grandmean = training.estimates.summary.grand_mean
    with training.explained():
        addcon, linear, quadratic = training.estimates.quadratic_functions(grandmean)
    if training.columns is None:
        return DiscrimQuad(quadratic, linear, addcon, grandmean)
    functions = _NamedDiscrimQuad(quadratic, linear, addcon, grandmean)
    functions.columns = training.columns
    return functions


def probsquad(
    functions: DiscrimQuad,
    y: ArrayLike,
    prior: ArrayLike | None = None,
    *,
    missing: Missing = "raise",
) -> Floats:
    """Find posterior probabilities from quadratic discriminant functions.

    Args:
        functions: the result of `discrimquad`.
        y: (n, p) the cases to classify, or (p,) for one case.
        prior: (g,) the prior probabilities, which are equal by default.
        missing: 'raise' to refuse missing values, or 'drop' to leave out the rows that have any.

    Returns:
        The (n, g) posteriors. A row that was dropped has no row here.

    Examples:
        >>> from nagshim import datasets, macanova
        >>> iris, species = datasets.iris().x, [1] * 50 + [2] * 50 + [3] * 50
        >>> functions = macanova.discrimquad(species, iris)
        >>> macanova.probsquad(functions, iris[70]).round(4).tolist()
        [[0.0, 0.3359, 0.6641]]
    """
    if not isinstance(functions, DiscrimQuad):
        raise TypeError("the first argument of probsquad must be the result of discrimquad")
    cases = read_cases(y, Layout(len(functions.grandmean), getattr(functions, "columns", None)))
    rows = _kept(cases.rows, _complete(cases, drops(missing)))
    out = Allocation.blank(rows.count, len(functions.addcon))
    with np.errstate(all="ignore"):
        constants = functions.addcon + np.log(_priors(prior, len(functions.addcon)))
        for span, block in rows.scan():
            gaps = block - functions.grandmean
            scores = functions.L @ gaps.T + constants[:, None]
            scores += [np.einsum("ij,ij->i", gaps @ square, gaps) for square in functions.Q]
            out.store(span, scores, tie=0.0)
    return out.posteriors


def jackknife(
    groups: ArrayLike, y: ArrayLike, prior: ArrayLike | None = None, *, missing: Missing = "raise"
) -> Floats:
    """Classify each case by the linear rule that is fitted to all the other cases.

    Args:
        groups: (n,) each case's group, from 1 to g.
        y: (n, p) the cases, as an array or a table.
        prior: (g,) the prior probabilities, which are equal by default.
        missing: 'raise' to refuse missing values, or 'drop' to leave out the rows that have any.

    Returns:
        An (n, g + 1) matrix of each case's posteriors, followed by its chosen group. A row that
            was dropped has no row here.

    Examples:
        >>> from nagshim import datasets, macanova
        >>> iris, species = datasets.iris().x, [1] * 50 + [2] * 50 + [3] * 50
        >>> chosen = macanova.jackknife(species, iris)[:, -1]
        >>> int((chosen != species).sum())  # The number of flowers that are misclassified.
        3
    """
    training = _Training(groups, y, missing)
    priors = _priors(prior, len(training.labels))
    with training.explained(leaving_out=True):
        out = LeaveOneOut(training.estimates, [training.sample], True, priors).allocate()
    return np.column_stack([out.posteriors, out.groups + 1])
