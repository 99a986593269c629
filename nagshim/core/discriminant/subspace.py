"""Drops constant and collinear directions, whatever the order and units of the variables."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import fdtri

from ..errors import Refusal
from ..numerics.arrays import Floats, Integers, Rows
from ..numerics.factor import column_norms, combine, invert
from ..numerics.rank import RankPolicy
from ..numerics.summary import Summary
from .canonical import project

# Significance level of the F test that groups differ along a nearly constant direction. A
# judgement: a higher level refuses more harmless data, and a lower one drops more real differences.
_SEPARATION_LEVEL = 1e-6
# Bounds on that test's critical ratio, also judgements. Without the lower, a large sample would
# detect the slight bias of rounding; without the upper, a tiny one would detect nothing.
_RATIO_LIMITS = (0.5, 1e3)
# A perfect separator's artificial standard deviation, over its least gap between group means.
# A judgement: groups 100 deviations apart let it outweigh the other variables.
_ARTIFICIAL_SPREAD = 0.01


@dataclass
class Separating(Refusal):
    """A combination of `columns` has no spread within the groups, yet differs between them.

    `below_tol` says that it does have some, more than rounding but less than the tolerance.
    """

    columns: list[int]
    below_tol: bool = False


@dataclass
class FlatGroup(Refusal):
    """A group's covariance is singular in the subspace, along a combination of `columns`."""

    group: int
    columns: list[int]


@dataclass(frozen=True, eq=False)
class Subspace:
    """Coordinates (x[columns] − origin) @ basis, or just x[columns] if there is no basis.

    Attributes:
        columns: the variables that vary within the groups.
        basis: (len(columns), rank), orthogonal to the dropped directions once standardised.
        separators: those of `columns` that vary only between groups; see `varying_columns`.
        collinear: the variables involved in the dropped directions.
        wide: whether there are too few cases to tell which directions carry information.
    """

    columns: Integers
    origin: Floats
    basis: Floats | None = None
    separators: tuple[int, ...] = ()
    collinear: tuple[int, ...] = ()
    wide: bool = False

    @property
    def rank(self) -> int:
        return len(self.columns) if self.basis is None else self.basis.shape[1]

    def summarise(self, summary: Summary) -> Summary:
        """The summary of the coordinates."""
        if len(self.columns) < summary.width:
            summary = summary.restricted(self.columns)
        return summary if self.basis is None else _combined(summary, self.origin, self.basis)

    def coordinates(self, matrix: Floats) -> Rows:
        rows = Rows(matrix, self.columns)
        return rows if self.basis is None else Rows(project(rows, self.origin, self.basis))

    def loadings(self, on_coordinates: Floats, width: int) -> Floats:
        """Return coefficients on all variables, given columns of coefficients on coordinates."""
        full = np.zeros((width, on_coordinates.shape[1]))
        full[self.columns] = on_coordinates if self.basis is None else self.basis @ on_coordinates
        return full


def _combined(summary: Summary, origin: Floats, basis: Floats) -> Summary:
    """The summary of (x − origin) @ basis."""
    means = (summary.means - origin + summary.residues) @ basis
    return summary.rebuilt(means, np.zeros(means.shape), lambda _, factors: [factors @ basis])


def _between(summary: Summary) -> Floats:
    return summary.between(summary.centred_means())


def _columns_involved(directions: Floats, columns: Integers) -> list[int]:
    """Return the columns with weight in standardised directions, to name in a message."""
    shares = column_norms(np.linalg.qr(directions)[0].T)
    return [int(column) for column in columns[shares > 1e-3 * shares.max()]]  # 0.1%: a judgement


def _critical_ratio(terms: int, freedom: int) -> float:
    """Return the F test's critical value, as √(between / within sum of squares)."""
    ratio = math.sqrt(terms / freedom * fdtri(terms, freedom, 1.0 - _SEPARATION_LEVEL))
    return float(np.clip(ratio, *_RATIO_LIMITS))


def _excess(spread: Floats, allowances: list[Floats]) -> Floats | None:
    """Return the v that maximises |spread v|² / Σ|allowance v|², or None if that is at most 1."""
    whitener = invert(combine(allowances))
    _, ratios, directions = np.linalg.svd(spread @ whitener, full_matrices=False)
    return whitener @ directions[0] if ratios[0] > 1.0 else None


def _unexplained(between: Floats, within: Floats, basis: Floats, null: Floats) -> Floats:
    """Return the group differences along `null`, scaled down for the error in estimating it.

    Through that error, groups far apart along `basis` seem to differ along `null` too.
    """
    known = between @ basis @ invert(combine([within @ basis]))
    inflation = combine([np.eye(len(between)), known.T])
    return invert(inflation).T @ between @ null


def _add_artificial_spread(summary: Summary, columns: Integers, floor: Floats) -> Summary:
    """Return the summary with a small, uncorrelated variance added to `columns` in each group."""
    noise = floor[columns] / math.sqrt(summary.weights.sum())
    gaps = np.diff(np.sort(summary.means[:, columns], axis=0), axis=0)
    least = np.where(gaps > 2.0 * noise, gaps, gaps.max(axis=0)).min(axis=0)
    # The margins of 2 and 4 over rounding are judgements: later rank tests must keep the variable.
    added = np.zeros((len(columns), summary.width))
    added[np.arange(len(columns)), columns] = np.maximum(_ARTIFICIAL_SPREAD * least, 4.0 * noise)

    def widened(part: Summary, factors: Floats) -> list[Floats]:
        return [factors, np.sqrt(np.maximum(part.sizes - 1, 0))[:, None, None] * added]

    return summary.rebuilt(summary.means, summary.residues, widened, len(added))


def varying_columns(summary: Summary, policy: RankPolicy) -> tuple[Summary, Subspace]:
    """Return the summary and the subspace of non-constant variables. No group may be empty.

    A variable that varies only between groups gets a small artificial variance within them.
    """
    floor = policy.pooled_noise(summary, column_norms(summary.within))
    varies = column_norms(summary.within) > floor
    # Twice the floor, so that noise just under it within the groups is not over it between them.
    separates = ~varies & (column_norms(_between(summary)) > 2.0 * floor)
    columns, separators = np.flatnonzero(varies | separates), np.flatnonzero(separates)
    if len(separators):
        summary = _add_artificial_spread(summary, separators, floor)
    origin = summary.grand_mean[columns]
    return summary, Subspace(columns, origin, separators=tuple(separators.tolist()))


def informative_subspace(summary: Summary, policy: RankPolicy, varying: Subspace) -> Subspace:
    """Return `varying` less its constant combinations; raise Separating if groups differ in one."""
    columns = varying.columns
    deviations = column_norms(summary.within)[columns]
    within = summary.within[:, columns] / deviations
    floor = policy.pooled_noise(summary, column_norms(summary.within))[columns] / deviations
    negligible = np.maximum(floor, policy.tol)
    _, values, directions = np.linalg.svd(within / negligible, full_matrices=False)
    freedom = int(summary.counts.sum()) - summary.n_groups + len(varying.separators)
    rank = max(1, int(np.count_nonzero(values > 1.0)))
    if rank == len(columns):
        return varying
    basis = np.linalg.qr(directions[:rank].T * negligible[:, None])[0]
    reduced = replace(varying, basis=basis / deviations[:, None])
    if len(columns) > freedom:
        return replace(reduced, wide=True)

    null = np.linalg.qr(directions[rank:].T / negligible[:, None])[0]
    gaps = _unexplained(_between(summary)[:, columns] / deviations, within, basis, null)
    spread, rounding = within @ null, floor[:, None] * null
    chance = spread * _critical_ratio(
        summary.n_groups + null.shape[1] - 2, freedom - len(columns) + 1
    )
    for allowance, needs_spread in ((negligible[:, None] * null, False), (rounding, True)):
        if (found := _excess(gaps, [chance, 2.0 * allowance])) is not None:
            # A difference below `tol` counts only if the within-group spread exceeds rounding.
            has_spread = bool(np.linalg.norm(spread @ found) > np.linalg.norm(rounding @ found))
            if has_spread or not needs_spread:
                # Name the columns in which groups differ: `found` may include an exact dependency.
                difference = null @ (gaps.T @ (gaps @ found[:, None]))
                raise Separating(_columns_involved(difference, columns), has_spread)
    return replace(reduced, collinear=tuple(_columns_involved(null, columns)))


def check_groups_fill(subspace: Subspace, summary: Summary, policy: RankPolicy) -> None:
    """Raise for the first group whose covariance is singular in the coordinates of the basis.

    The judgement is made in the original variables, where the size of rounding is known.
    """
    assert subspace.basis is not None
    columns = subspace.columns
    deviations = column_norms(summary.within)[columns]
    needed = subspace.rank - len(subspace.separators)
    for at in range(summary.n_groups):
        if summary.counts[at] <= needed or summary.sizes[at] <= 1:
            raise FlatGroup(at, [])
        factor = summary.factor(at)[:, columns]
        floor = policy.group_noise(summary, at, column_norms(summary.factor(at)))[columns]
        spreads = column_norms(factor)
        varies = spreads > floor
        scaled = factor[:, varies] / np.maximum(floor, policy.tol * spreads)[varies]
        if np.count_nonzero(np.linalg.svd(scaled, compute_uv=False) > 1.0) < subspace.rank:
            flattest = subspace.basis @ np.linalg.svd(factor @ subspace.basis)[2][-1]
            raise FlatGroup(at, _columns_involved((deviations * flattest)[:, None], columns))
