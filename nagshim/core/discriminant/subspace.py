"""The directions that carry information, chosen without regard to column order or units."""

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

# How seldom mere noise may pass for a difference between groups.
_FALSE_ALARMS = 1e-6
# Limits on the ratio of between- to within-group spread that counts as such a difference. Rounding
# is a little biased, which enough cases would show; and very few cases would excuse anything.
_RATIO_LIMITS = (0.5, 1e3)
# The spread lent to a variable with none, over its least gap between groups: it outweighs the rest.
_LENT_SHARE = 0.01


@dataclass
class Separating(Refusal):
    """A combination of `columns` has no spread within the groups, yet differs between them.

    `below_tol` says that it does have some, more than rounding but less than the tolerance.
    """

    columns: list[int]
    below_tol: bool = False


@dataclass
class FlatGroup(Refusal):
    """A group does not fill the subspace. `columns` make up the direction that it lacks."""

    group: int
    columns: list[int]


@dataclass(frozen=True, eq=False)
class Subspace:
    """Coordinates (x[columns] − origin) @ basis, or just x[columns] if there is no basis.

    Attributes:
        columns: the variables that vary within the groups.
        basis: (len(columns), rank), at right angles in standard units to all that is left out.
        separators: those among `columns` whose only spread within the groups was lent to them.
        collinear: the variables that take part in what the basis leaves out.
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
        """Linear functions of the coordinates, one to a column, as functions of all variables."""
        full = np.zeros((width, on_coordinates.shape[1]))
        full[self.columns] = on_coordinates if self.basis is None else self.basis @ on_coordinates
        return full


def _combined(summary: Summary, origin: Floats, basis: Floats) -> Summary:
    """The summary of (x − origin) @ basis."""
    means = (summary.means - origin + summary.residues) @ basis
    return summary.rebuilt(means, np.zeros(means.shape), lambda _, factors: [factors @ basis])


def _between(summary: Summary) -> Floats:
    return summary.between(summary.centred_means())


def _taking_part(directions: Floats, columns: Integers) -> list[int]:
    """The columns with a real share in some directions, which are in standard units."""
    shares = column_norms(np.linalg.qr(directions)[0].T)
    return [int(column) for column in columns[shares > 1e-3 * shares.max()]]


def _chance_ratio(terms: int, freedom: int) -> float:
    """The ratio of between- to within-group spread that noise stays under."""
    ratio = math.sqrt(terms / freedom * fdtri(terms, freedom, 1.0 - _FALSE_ALARMS))
    return float(np.clip(ratio, *_RATIO_LIMITS))


def _excess(spread: Floats, allowances: list[Floats]) -> Floats | None:
    """The combination whose spread most exceeds all the allowances together, if any does."""
    whitener = invert(combine(allowances))
    _, ratios, directions = np.linalg.svd(spread @ whitener, full_matrices=False)
    return whitener @ directions[0] if ratios[0] > 1.0 else None


def _unexplained(between: Floats, within: Floats, basis: Floats, null: Floats) -> Floats:
    """Differences between groups along `null`, beyond those that leak in from the basis.

    The null directions are estimates, so groups far apart in the others seem to differ in them.
    """
    known = between @ basis @ invert(combine([within @ basis]))
    leak = combine([np.eye(len(between)), known.T])
    return invert(leak).T @ between @ null


def _lend_spread(summary: Summary, columns: Integers, floor: Floats) -> Summary:
    """Give some variables a small spread in every group, unrelated to any other variable."""
    noise = floor[columns] / math.sqrt(summary.weights.sum())
    gaps = np.diff(np.sort(summary.means[:, columns], axis=0), axis=0)
    least = np.where(gaps > 2.0 * noise, gaps, gaps.max(axis=0)).min(axis=0)
    lent = np.zeros((len(columns), summary.width))
    lent[np.arange(len(columns)), columns] = np.maximum(_LENT_SHARE * least, 4.0 * noise)

    def widened(part: Summary, factors: Floats) -> list[Floats]:
        return [factors, np.sqrt(np.maximum(part.sizes - 1, 0))[:, None, None] * lent]

    return summary.rebuilt(summary.means, summary.residues, widened, len(lent))


def varying_columns(summary: Summary, policy: RankPolicy) -> tuple[Summary, Subspace]:
    """Leave out each variable that has one value throughout. The summary has no empty group.

    One that varies only between groups is lent a spread in the summary that is returned.
    """
    floor = policy.pooled_noise(summary, column_norms(summary.within))
    varies = column_norms(summary.within) > floor
    # Twice the floor, so that noise just under it within the groups is not over it between them.
    separates = ~varies & (column_norms(_between(summary)) > 2.0 * floor)
    columns, separators = np.flatnonzero(varies | separates), np.flatnonzero(separates)
    if len(separators):
        summary = _lend_spread(summary, separators, floor)
    origin = summary.grand_mean[columns]
    return summary, Subspace(columns, origin, separators=tuple(separators.tolist()))


def informative_subspace(summary: Summary, policy: RankPolicy, varying: Subspace) -> Subspace:
    """Leave out, too, each combination of the `varying` columns that has one value throughout."""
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
    chance = spread * _chance_ratio(
        summary.n_groups + null.shape[1] - 2, freedom - len(columns) + 1
    )
    for allowance, needs_spread in ((negligible[:, None] * null, False), (rounding, True)):
        if (found := _excess(gaps, [chance, 2.0 * allowance])) is not None:
            # Gaps under the tolerance count only against a spread that shows them to be real.
            has_spread = bool(np.linalg.norm(spread @ found) > np.linalg.norm(rounding @ found))
            if has_spread or not needs_spread:
                # Named by where the groups differ: `found` may also hold any exact dependency.
                difference = null @ (gaps.T @ (gaps @ found[:, None]))
                raise Separating(_taking_part(difference, columns), has_spread)
    return replace(reduced, collinear=tuple(_taking_part(null, columns)))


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
            raise FlatGroup(at, _taking_part((deviations * flattest)[:, None], columns))
