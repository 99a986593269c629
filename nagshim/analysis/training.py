"""A model's training data: the groups' summaries and, if they are kept, the rows."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from numbers import Number
from typing import Any

import numpy as np

from ..core.numerics.arrays import Integers
from ..core.numerics.rank import RankPolicy
from ..core.numerics.sample import Sample
from ..tables.cases import Layout, opened_rows, opened_vectors, positions
from ..tables.chunked import Chunks, read_rows
from ..tables.errors import DataError, quoted, warn
from ..tables.inputs import Names
from ..tables.labels import warn_of_blanks, warn_of_lookalikes
from .portions import Groups, Portion, merge_groups, read_portion, summarise_chunk
from .remedies import doubt_of_groups, doubt_of_weights

# Mostly distinct labels draw a warning only above this many rows, as in scikit-learn.
_FEW_ROWS = 20


@dataclass(frozen=True, eq=False)
class Training:
    """The groups' summaries, with the names, order and precision that the input had.

    Attributes:
        pandas: whether results are to be pandas objects.
        precision: the rounding error of each column's type; its `tol` is not used.
        levels: the order of the groups, if they were ordered categories.
        rows: the rows themselves, if they are kept.
        positions: if stepwise selection chose the variables, where each stood in the first data.
        reordered: whether selection kept them all, in a new order. Rows in the old order then have
            the right width, so only a warning can prevent the mistake.
    """

    groups: Groups
    columns: Names | None
    pandas: bool
    precision: RankPolicy
    levels: Names | None
    rows: tuple[Portion, ...] | None
    positions: tuple[int, ...] | None = None
    reordered: bool = False

    @property
    def names(self) -> Names:
        """The variables' names in printed tables: the column names, or else x0, x1 and so on."""
        positions = self.positions or range(self.groups.summary.width)
        return self.columns or tuple(f"x{position}" for position in positions)

    @property
    def layout(self) -> Layout:
        return Layout(self.groups.summary.width, self.columns, self.reordered)

    @property
    def order_warning(self) -> str | None:
        """The warning to give if selection only reordered an array's columns, or else None.

        It is given when the user gets the model, since no later call can tell the orders apart.
        """
        if self.columns or not self.reordered:
            return None
        order = list(self.positions or ())
        return (
            f"every variable was selected, in the order {order}; give this model"
            f" x[:, {order}], or use the first model, which takes x as it is"
        )

    def samples(self) -> list[Sample]:
        return [portion.coded_for(self.groups.labels) for portion in self.rows or ()]

    def warn_of_pairing(self, other: Training) -> None:
        """Warn if selection may have left two models' variables, paired by position, unmatched."""
        if self.columns or other.columns:
            named, unnamed = (self, other) if self.columns else (other, self)
            named.layout.warn_of_unnamed()
            doubtful = unnamed.reordered and not named.reordered
        else:
            doubtful = self.reordered or other.reordered or bool(self.positions and other.positions)
        if doubtful and self.positions != other.positions:
            warn(
                f"the variables {quoted(list(self.names))} are paired by position with"
                f" {quoted(list(other.names))}; stepwise selection puts them in their order of"
                " entry"
            )

    def restricted(self, order: Integers) -> Training:
        """Return the training data of the variables in `order`, in that order."""
        return replace(
            self,
            groups=self.groups.restricted(order),
            columns=self.columns and tuple(self.columns[at] for at in order),
            precision=self.precision.restricted(order),
            rows=self.rows and tuple(portion.reordered(order) for portion in self.rows),
            positions=self.positions and tuple(self.positions[at] for at in order),
        )

    def selected(self, chosen: list[int]) -> Training:
        """Return the training data of the `chosen` variables, recording their first positions."""
        width = self.groups.summary.width
        return replace(
            self.restricted(np.array(chosen)),
            positions=tuple((self.positions or range(width))[at] for at in chosen),
            reordered=len(chosen) == width and (self.reordered or chosen != sorted(chosen)),
        )

    def joined(self, other: Training) -> Training:
        if self.columns and other.columns and self.columns != other.columns:
            if set(self.columns) != set(other.columns):
                ours, theirs = quoted(self.columns), quoted(other.columns)
                raise DataError(f"the columns differ: {ours} and {theirs}")
            other = other.restricted(np.array(positions(other.columns, self.columns)))
        warn_of_lookalikes(self.groups.labels, other.groups.labels)
        return Training(
            merge_groups(self.groups, other.groups),
            self.columns or other.columns,
            self.pandas or other.pandas,
            self.precision.joined(other.precision),
            self.levels or other.levels,
            self.rows + other.rows if self.rows and other.rows else None,
            self.positions or other.positions,
            self.reordered or (other.reordered and not self.columns),
        )


def _warn_if_labels_look_continuous(groups: Groups) -> None:
    """Warn if the labels are numbers and mostly distinct, as those of a measurement would be.

    With no degrees of freedom no rule can be fitted, and that error gives the same advice.
    """
    summary = groups.summary
    doubtful = summary.counts.sum() > _FEW_ROWS and summary.degrees_of_freedom > 0
    numeric = all(isinstance(label, Number) for label in groups.labels)
    if doubtful and numeric and (doubt := doubt_of_groups(summary)):
        warn(doubt)


def read_training(x: Any, layout: Layout, drop: bool, keep: bool, **vectors: Any) -> Training:
    """Summarise x with its groups, weights and frequencies."""
    x = opened_rows(x, layout)
    given, named = opened_vectors(x, **vectors)
    cases, rows = read_rows(x, layout, without=named), None
    if isinstance(cases, Chunks):
        groups = cases.reduce(partial(summarise_chunk, drop=drop), merge_groups, *given)
    else:
        groups, portion = read_portion(cases, *given, drop=drop)
        rows = (portion.for_keeping(),) if keep else None
    warn_of_blanks(groups.labels)
    warn_of_lookalikes(groups.labels)
    if layout.width is None:  # First fit only: added rows may well have one case per group.
        _warn_if_labels_look_continuous(groups)
    if doubt := doubt_of_weights(groups.summary):
        warn(doubt)
    pandas, policy = cases.index is not None, RankPolicy(cases.epsilons)
    return Training(groups, cases.columns, pandas, policy, given[0].levels or None, rows)
