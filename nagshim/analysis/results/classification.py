"""Cases allocated to groups, and their errors."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...core.numerics.arrays import Floats, Integers
from ...tables.errors import DataError, bad_value, quoted
from ...tables.inputs import Input, Names, opened, opened_vector
from ...tables.labels import absent, encode, label_vector, recode
from ...tables.outputs import Table, labelled
from ..options import Missing, drops
from .grids import Grid, Parts, Tabular

_CASES_SHOWN = 30  # A judgement: about a screenful.


@dataclass(frozen=True, eq=False, repr=False)
class Confusion(Tabular):
    """Known groups against allocated ones, from `Classification.confusion`.

    Attributes:
        labels: The groups, in the order of the rows and columns.
        table: The (g, g) counts, with a row for each known group and a column for each
            allocated one.
        error_rate: The share of all cases that is misallocated.
        group_error_rates: That share within each known group, (g,).
        prior_error_rate: The groups' error rates, weighted by the priors of the rule. It is NaN
            if a group with a prior above 0 has no case here.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> errors = model.leave_one_out().confusion()
        >>> errors.table.tolist(), errors.group_error_rates.round(2).tolist()
        ([[50, 0, 0], [0, 48, 2], [0, 1, 49]], [0.0, 0.04, 0.02])
    """

    labels: Names
    table: Table
    error_rate: float
    group_error_rates: Table
    prior_error_rate: float | None = field(default=None, kw_only=True)

    def _parts(self) -> Parts:
        rates = np.asarray(self.group_error_rates)
        rows = ([*row, rate] for row, rate in zip(np.asarray(self.table), rates, strict=True))
        text = f"Overall error rate {self.error_rate:.4g}"
        if self.prior_error_rate is not None:
            text += f"; under the priors {self.prior_error_rate:.4g}"
        return [Grid(self.labels, [*self.labels, "error rate"], rows), text]


class Known(NamedTuple):
    """The training rows' own group codes, and how many cases each row stands for."""

    codes: Integers
    cases: Floats | None


@dataclass(frozen=True, eq=False, repr=False)
class Classification(Tabular):
    """Cases allocated to groups, by `Model.classify` or `Model.leave_one_out`.

    From a Dask array, the arrays are lazy Dask arrays.

    Attributes:
        labels: The groups, in the order of the columns.
        groups: Each case's most probable group, or its cheapest if there are costs, (n,). If
            several tie, it is the first.
        posteriors: The (n, g) probabilities that each case belongs to each group.
        log_posteriors: Their natural logarithms, which stay useful where a probability underflows.
        atypicality: If asked for, the (n, g) chances that a fresh case of the group would be
            nearer to its mean. A case that is near 1 for every group fits none.
        rows: The positions of these cases in the input if rows were dropped, and otherwise None.

    Examples:
        >>> import nagshim
        >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
        >>> found = model.classify([[0], [float("nan")], [3]], missing="drop")
        >>> found.groups.tolist(), found.rows.tolist()
        (['A', 'B'], [0, 2])
    """

    labels: Names
    groups: Table
    posteriors: Table
    log_posteriors: Table
    atypicality: Table | None = None
    rows: Table | None = None
    _known: Known | None = field(default=None, kw_only=True)
    # The input before any row was dropped: how many rows it had, and their labels.
    _origin: tuple[int, Any] | None = field(default=None, kw_only=True)
    _priors: Floats | None = field(default=None, kw_only=True)

    def _codes(self, name: str, groups: Any) -> Integers:
        found, codes = encode(groups)
        if unknown := absent(found, self.labels):
            stranger, labels = quoted(unknown[0]), quoted(list(self.labels))
            raise DataError(f"{name} holds {stranger}; the model has {labels}")
        return recode(codes, found, self.labels)

    def _true_codes(self, groups: Input, count: int, drop: bool) -> Integers:
        vector, rows = label_vector(groups), np.arange(count)
        given, order = self._origin or (count, None)
        kept = rows if self.rows is None else np.asarray(self.rows)
        if len(vector) == given:
            groups.check_order(order)
            vector, rows = vector[kept], kept
        elif len(vector) == count:
            groups.check_order(None if order is None else order[kept])
        else:
            before = f" ({given} before any were dropped)" if given != count else ""
            raise DataError(f"groups has {len(vector)} entries for {count} cases{before}")
        codes = self._codes("groups", vector)
        if count and codes.max() == len(self.labels) and not drop:
            raise bad_value(f"groups at row {rows[codes.argmax()]}", np.nan)
        return codes

    def confusion(self, groups: Any = None, *, missing: Missing = "raise") -> Confusion:
        """Compare the allocations with the true groups.

        Args:
            groups: The true labels, with or without those of dropped rows. Training rows need
                none, and count by their frequencies.
            missing: "raise", or "drop" to leave out cases whose true label is missing.

        Returns:
            The table of counts, and the error rates.

        Examples:
            >>> import nagshim
            >>> model = nagshim.fit([-1, 0, 1, 1, 2, 3], list("AAABBB"))
            >>> model.classify([[0], [0.5], [2], [3]]).confusion(list("ABBB")).error_rate
            0.25
        """
        chosen, drop = opened("the allocation", self.groups), drops(missing)
        known, count = self._known, len(self.labels)
        if known is None and groups is None:
            raise DataError("these are new cases: pass their true groups to confusion()")
        if isinstance(groups, str):
            raise DataError(
                f"groups is {quoted(groups)}, but a classification does not keep its table; pass"
                f" the column itself, as in confusion(table[{quoted(groups)}])"
            )
        allocated = self._codes(chosen.name, label_vector(chosen))
        if known is None or groups is not None:
            codes = self._true_codes(opened_vector("groups", groups), len(allocated), drop)
            known = Known(codes, known.cases if known else None)
        cells = known.codes.astype(np.intp) * count + allocated
        counts = np.bincount(cells, known.cases, count**2)[: count**2].reshape(count, count)
        totals = counts.sum(axis=1)
        errors = totals - counts.diagonal()
        axis = self.labels if chosen.pandas else None
        with np.errstate(invalid="ignore"):
            overall, rates = float(errors.sum() / totals.sum()), errors / totals
        priors, table = self._priors, labelled(counts, axis, axis)
        weighted = None if priors is None else float(priors[priors > 0] @ rates[priors > 0])
        return Confusion(
            self.labels, table, overall, labelled(rates, axis), prior_error_rate=weighted
        )

    def _parts(self) -> Parts:
        if (chosen := opened("groups", self.groups)).kind == "lazy":
            return [f"<Classification into {list(self.labels)}, not yet computed>"]
        pairs = zip(np.asarray(self.groups), np.asarray(self.posteriors), strict=True)
        names = chosen.row_labels if chosen.pandas else self.rows
        grid = Grid(
            range(len(self.groups)) if names is None else names,
            ["group", *(f"P({label})" for label in self.labels)],
            ([group, *row] for group, row in pairs),
            _CASES_SHOWN,
        )
        return [grid]
