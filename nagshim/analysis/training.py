"""Training data: read, checked and summarised by label."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from ..core.errors import NotFinite
from ..core.numerics.arrays import Flags, Integers, Rows
from ..core.numerics.sample import Sample
from ..core.numerics.summary import Summary
from .errors import DataError, bad_value, explained
from .frames import Names, check_order, row_labels
from .inputs import Cases, read_amounts
from .labels import encode, in_order, label_vector, recode

# Up to this many values, a model keeps its own copy of the rows.
_COPIED_VALUES = 1 << 20


@dataclass(frozen=True, eq=False)
class Groups:
    """The groups that have rows: their labels, sorted, and their summary.

    Attributes:
        dropped: how many rows were left out for a missing value.
        lost: the groups that had such rows, and have no others.
    """

    labels: Names
    summary: Summary
    dropped: int = 0
    lost: Names = ()

    def restricted(self, columns: Integers) -> Groups:
        summary = self.summary.restricted(columns)
        # Row by row, as a saved model has them: the layout decides the last bits of products.
        means, residues = map(np.ascontiguousarray, (summary.means, summary.residues))
        return replace(self, summary=replace(summary, means=means, residues=residues))


def _absent(candidates: Iterable[Hashable], labels: Names) -> Names:
    present = set(labels)
    return in_order(label for label in candidates if label not in present)


def merge_groups(*parts: Groups) -> Groups:
    labels = in_order(label for part in parts for label in part.labels)
    numbered = [
        (recode(np.arange(len(part.labels)), part.labels, labels), part.summary) for part in parts
    ]
    dropped = sum(part.dropped for part in parts)
    lost = _absent((label for part in parts for label in part.lost), labels)
    return Groups(labels, Summary.merged(numbered, len(labels)), dropped, lost)


@dataclass(frozen=True, eq=False)
class Batch:
    """The rows given in one call.

    `dropped` marks rows with missing values, and `dropped_from` has their groups. `borrowed`
    says that the arrays are the caller's.
    """

    sample: Sample
    labels: Names
    summary: Summary
    index: Any
    dropped: Flags | None
    dropped_from: Names
    borrowed: bool = True

    @property
    def groups(self) -> Groups:
        labels = in_order(self.labels[at] for at in self.summary.occupied.tolist())
        summary = self.summary
        if labels != self.labels:
            summary = summary.take(recode(np.arange(len(labels)), labels, self.labels))
        dropped = 0 if self.dropped is None else int(self.dropped.sum())
        return Groups(labels, summary, dropped, _absent(self.dropped_from, labels))

    def for_keeping(self) -> Batch:
        sample = self.sample
        if sample.rows.count * sample.rows.width > _COPIED_VALUES:
            return self
        copy = replace(
            sample,
            rows=Rows(sample.rows.block(slice(None)).copy()),
            weights=None if sample.weights is None else sample.weights.copy(),
            frequencies=None if sample.frequencies is None else sample.frequencies.copy(),
        )
        return replace(self, sample=copy, borrowed=False)

    def reordered(self, order: Integers) -> Batch:
        rows = self.sample.rows
        rows = Rows(rows.matrix, order if rows.columns is None else rows.columns[order])
        summary = self.summary.restricted(order)
        return replace(self, sample=replace(self.sample, rows=rows), summary=summary)

    def coded_for(self, labels: Names) -> Sample:
        """The rows with a model's codes, once they are known to be as they were."""
        if self.borrowed and not self.sample.still_gives(self.summary):
            raise DataError("the training arrays have changed since the fit; fit again")
        codes = recode(self.sample.codes, self.labels, labels)
        return replace(self.sample, codes=codes, n_groups=len(labels))


def _check_each_other(vectors: dict[str, Any]) -> None:
    for (owner, first), (name, second) in combinations(vectors.items(), 2):
        check_order(name, second, row_labels(first), owner)


def read_batch(cases: Cases, groups: Any, weights: Any, frequencies: Any, drop: bool) -> Batch:
    if not cases.rows.count:
        raise DataError("x has no rows")
    vector = label_vector(groups)
    cases.check_alignment("groups", groups, len(vector))
    labels, codes = encode(vector)
    amounts = [
        read_amounts("weights", weights, cases, drop),
        read_amounts("frequencies", frequencies, cases, drop),
    ]
    if cases.order is None:
        _check_each_other({"groups": groups, "weights": weights, "frequencies": frequencies})
    dropped = None
    dropped_from: Names = ()
    if drop:
        dropped = cases.incomplete() | (codes == len(labels))
        for amount in amounts:
            if amount is not None:
                dropped |= np.isnan(amount)
        dropped_from = tuple(labels[at] for at in np.unique(codes[dropped]) if at < len(labels))
        codes[dropped] = len(labels)
    elif codes.max() == len(labels):
        raise bad_value(f"groups at {cases.name_row(int(codes.argmax()))}", np.nan)
    if not labels:  # Every row is dropped, but a summary needs a group.
        labels, codes = (None,), np.ones_like(codes)
    sample = Sample(cases.rows, codes, len(labels), amounts[0], amounts[1])
    with explained(labels, cases.columns):
        try:
            return Batch(sample, labels, sample.summarise(), cases.index, dropped, dropped_from)
        except NotFinite as bad:
            raise cases.refuse(bad.row, bad.column, bad.value) from None
