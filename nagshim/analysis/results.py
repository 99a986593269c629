"""What a model returns. A `Table` is a pandas object where the input was one, else an array."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Integers
from ..core.canonical import project
from ..core.rules import Allocation
from .errors import DataError, bad_value
from .frames import Names, check_order
from .inputs import Missing, drops
from .labels import encode, label_array, label_vector, labelled, recode
from .rowwise import for_each_case
from .tables import table

Table = Any


@dataclass(frozen=True, eq=False, repr=False)
class Confusion:
    """Known groups against allocated ones.

    Attributes:
        labels: the groups, in the order of the rows and columns.
        table: (g, g) cases; a row for each known group, a column for each allocated one.
        error_rate: the share of all cases that is misallocated.
        group_error_rates: (g,) that share within each known group.
    """

    labels: Names
    table: Table
    error_rate: float
    group_error_rates: Table

    def __repr__(self) -> str:
        rates = np.asarray(self.group_error_rates)
        rows = ([*row, rate] for row, rate in zip(np.asarray(self.table), rates, strict=True))
        text = table(self.labels, [*self.labels, "error rate"], rows)
        return f"{text}\nOverall error rate {self.error_rate:.4g}"


class Known(NamedTuple):
    """The training rows' own group codes, and how many cases each row stands for."""

    codes: Integers
    cases: Floats | None


class Origin(NamedTuple):
    """The input before any row was dropped: how many rows it had, and their labels."""

    length: int
    order: Any


@dataclass(frozen=True, eq=False, repr=False)
class Classification:
    """Cases allocated to groups. From a Dask array, the arrays are lazy Dask arrays.

    Attributes:
        labels: the groups, in the order of the columns.
        groups: (n,) the most probable group of each case; the first, if several tie.
        posteriors, log_posteriors: (n, g).
        atypicality: (n, g), if asked for: the chance that a fresh case of the group would be
            nearer to its mean.
        rows: (n,) the positions of these cases in the input, if rows were dropped; else None.
    """

    labels: Names
    groups: Table
    posteriors: Table
    log_posteriors: Table
    atypicality: Table | None = None
    rows: Table | None = None
    _known: Known | None = field(default=None, kw_only=True)
    _origin: Origin | None = field(default=None, kw_only=True)

    def _codes(self, name: str, groups: Any) -> Integers:
        found, codes = encode(groups)
        if unknown := [label for label in found if label not in set(self.labels)]:
            raise DataError(f"{name} holds {unknown[0]!r}; the model has {list(self.labels)}")
        return recode(codes, found, self.labels)

    def _true_codes(self, groups: Any, count: int, drop: bool) -> Integers:
        vector, rows = label_vector(groups), np.arange(count)
        given, order = self._origin or (count, None)
        kept = rows if self.rows is None else np.asarray(self.rows)
        if len(vector) == given:
            check_order("groups", groups, order)
            vector, rows = vector[kept], kept
        elif len(vector) == count:
            check_order("groups", groups, None if order is None else order[kept])
        else:
            before = f" ({given} before any were dropped)" * (given != count)
            raise DataError(f"groups has {len(vector)} entries for {count} cases{before}")
        codes = self._codes("groups", vector)
        if count and codes.max() == len(self.labels) and not drop:
            raise bad_value(f"groups at row {rows[codes.argmax()]}", np.nan)
        return codes

    def confusion(self, groups: Any = None, *, missing: Missing = "raise") -> Confusion:
        """Tabulate against the true `groups`: one for each of these cases, or each row given.

        For training rows they are known already, and rows count by their frequencies.
        """
        index, drop = getattr(self.groups, "index", None), drops(missing)
        known, count = self._known, len(self.labels)
        if known is None and groups is None:
            raise DataError("these are new cases: pass their true groups to confusion()")
        allocated = self._codes("the allocation", label_vector(self.groups))
        if known is None or groups is not None:
            codes = self._true_codes(groups, len(allocated), drop)
            known = Known(codes, known.cases if known else None)
        cells = known.codes.astype(np.intp) * count + allocated
        counts = np.bincount(cells, known.cases, count**2)[: count**2].reshape(count, count)
        totals = counts.sum(axis=1)
        errors = totals - counts.diagonal()
        axis = None if index is None else self.labels
        with np.errstate(invalid="ignore"):
            overall, rates = float(errors.sum() / totals.sum()), errors / totals
        return Confusion(self.labels, labelled(counts, axis, axis), overall, labelled(rates, axis))

    def __repr__(self) -> str:
        if hasattr(self.groups, "dask"):
            return f"<Classification into {list(self.labels)}, not yet computed>"
        pairs = zip(np.asarray(self.groups), np.asarray(self.posteriors), strict=True)
        names = getattr(self.groups, "index", self.rows)
        return table(
            range(len(self.groups)) if names is None else names,
            ["group", *(f"P({label})" for label in self.labels)],
            ([group, *row] for group, row in pairs),
        )


def classification(
    out: Allocation,
    labels: Names,
    index: Any,
    omit: Flags | None,
    known: Known | None = None,
    order: Any = None,
) -> Classification:
    origin = Origin(len(out.groups), order if index is None else index)
    rows = None if omit is None else np.flatnonzero(~omit)
    kept = slice(None) if rows is None else rows
    if index is not None:
        index = index[kept]
    if known is not None:
        known = Known(known.codes[kept], None if known.cases is None else known.cases[kept])
    posteriors, logs, atypicality = (
        None if values is None else labelled(values[kept], index, labels)
        for values in (out.posteriors, out.log_posteriors, out.atypicality)
    )
    groups = labelled(label_array(labels)[out.groups[kept]], index)
    return Classification(
        labels, groups, posteriors, logs, atypicality, rows, _known=known, _origin=origin
    )


class LinearCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x. Shapes (g,) and (g, p)."""

    constant: Table
    linear: Table


class QuadraticCoefficients(NamedTuple):
    """The score of group j is constant[j] + linear[j]·x + xᵀ quadratic[j] x, (g, p, p)."""

    constant: Table
    linear: Table
    quadratic: Floats


def variate_names(count: int) -> Names:
    return tuple(f"CV{number}" for number in range(1, count + 1))


@dataclass(frozen=True, eq=False, repr=False)
class CanonicalVariates:
    """The l = min(rank, g − 1) combinations that best separate the groups, strongest first.

    Attributes:
        rank: the rank of the variables.
        correlations, eigenvalues, proportions: (l,) the strength of each variate.
        chi_squared, df, p_values: (l,) Bartlett's test that this variate and all later ones
            separate nothing. NaN under shrinkage, where the test does not hold.
        loadings: (p, l), scaled to unit pooled variance within groups.
        means: (g, l) the groups' mean scores.
        centre: (p,) the grand mean, which scores 0.
    """

    labels: Names
    columns: Names | None
    rank: int
    correlations: Floats
    eigenvalues: Floats
    proportions: Floats
    chi_squared: Floats
    df: Floats
    p_values: Floats
    loadings: Table
    means: Table
    centre: Floats

    def scores(self, x: Any, *, missing: Missing = "raise") -> Table:
        """(x − centre) · loadings, of shape (n, l)."""
        function = partial(project, centre=self.centre, loadings=np.asarray(self.loadings))
        names = variate_names(len(self.df))
        return for_each_case(function, x, len(self.centre), self.columns, names, missing)

    def __repr__(self) -> str:
        strengths = self.correlations, self.eigenvalues, self.proportions
        return table(
            variate_names(len(self.df)),
            ["correlation", "eigenvalue", "proportion", "chi-squared", "df", "p"],
            zip(*strengths, self.chi_squared, self.df, self.p_values, strict=True),
        )
