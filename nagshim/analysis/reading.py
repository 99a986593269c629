"""Training data of any kind, reduced to what a model holds."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..core.numerics.arrays import Integers
from ..core.numerics.rank import RankPolicy
from . import frames
from .errors import DataError, warn
from .frames import Names
from .inputs import read_cases
from .labels import declared_order
from .training import Groups, merge_groups, read_batch
from .training_set import TrainingSet


@dataclass(frozen=True, eq=False)
class Training:
    """The groups' summaries, and what their containers said about the data.

    Attributes:
        pandas: whether results are to be pandas objects.
        precision: that of the data; its `tol` is not used.
        levels: the order of the groups, if they were ordered categories.
        rows: the rows themselves, if they are kept.
        positions: if stepwise selection chose the variables, where each stood in the first data.
        reordered: whether it kept them all, in a new order. Rows in the old order then have the
            right width, so only a warning can prevent the mistake.
    """

    groups: Groups
    columns: Names | None
    pandas: bool
    precision: RankPolicy
    levels: Names | None
    rows: TrainingSet | None
    positions: tuple[int, ...] | None = None
    reordered: bool = False

    @property
    def names(self) -> Names:
        """What printed tables call the variables."""
        positions = self.positions or range(self.groups.summary.width)
        return self.columns or tuple(f"x{position}" for position in positions)

    def _in_the_order(self, columns: Names | None) -> Training:
        if not (columns and self.columns) or columns == self.columns:
            return self
        if set(columns) != set(self.columns):
            raise DataError(f"the columns differ: {columns} and {self.columns}")
        return self.restricted(np.array([self.columns.index(name) for name in columns]))

    def restricted(self, order: Integers) -> Training:
        """Some of the variables, in the order given."""
        return replace(
            self,
            groups=self.groups.restricted(order),
            columns=self.columns and tuple(self.columns[at] for at in order),
            precision=self.precision.restricted(order),
            rows=self.rows and self.rows.reordered(order),
            positions=self.positions and tuple(self.positions[at] for at in order),
        )

    def selected(self, chosen: list[int]) -> Training:
        """The variables that stepwise selection chose."""
        width = self.groups.summary.width
        return replace(
            self.restricted(np.array(chosen)),
            positions=tuple((self.positions or range(width))[at] for at in chosen),
            reordered=len(chosen) == width and (self.reordered or chosen != sorted(chosen)),
        )

    def joined(self, other: Training) -> Training:
        other = other._in_the_order(self.columns)
        known = {str(label): label for label in self.groups.labels}
        for label in [new for new in other.groups.labels if known.get(str(new), new) != new][:1]:
            warn(f"{known[str(label)]!r} and {label!r} are two groups; give labels one type")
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


def named_columns(
    x: Any, vectors: list[Any], columns: Names | None = None
) -> tuple[list[Any], list[Any]]:
    """The vectors, with each that names a column of x replaced by it; and those names."""
    names = [vector for vector in vectors if isinstance(vector, str | int)]
    table = frames.as_table("x", x, columns and (*columns, *names)) if names else None
    if table is None:
        return vectors, []
    if absent := [name for name in names if name not in table.columns]:
        raise DataError(f"x has no column {absent[0]!r}; it has {list(table.columns)}")
    found = [
        table.get_column(vector).to_native() if isinstance(vector, str | int) else vector
        for vector in vectors
    ]
    return found, names


def read_training(
    x: Any,
    vectors: list[Any],
    drop: bool,
    keep: bool,
    width: int | None = None,
    columns: Names | None = None,
    reordered: bool = False,
) -> Training:
    """Summarise x with its groups, weights and frequencies. The last three describe a model."""
    (groups, weights, frequencies), named = named_columns(x, vectors, columns)
    levels = declared_order(groups)
    if frames.is_dask(x):
        from . import chunked

        columns = columns or frames.xarray_names(x)
        order, x = frames.row_labels(x), chunked.by_rows(x, width, columns, reordered)
        for name, vector in zip(("groups", "weights", "frequencies"), vectors, strict=True):
            frames.check_order(name, vector, order)
        precision = RankPolicy(read_cases(np.empty((0, x.shape[1]), x.dtype)).epsilons)
        found = chunked.summarise(x, groups, weights, frequencies, drop)
        return Training(found, columns, False, precision, levels, None)
    cases = read_cases(x, width, columns, without=named, reordered=reordered)
    batch = read_batch(cases, groups, weights, frequencies, drop)
    rows = TrainingSet((batch.for_keeping(),)) if keep else None
    pandas = cases.index is not None
    return Training(batch.groups, cases.columns, pandas, RankPolicy(cases.epsilons), levels, rows)
