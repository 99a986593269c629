"""The training rows of one call: checked, and summarised by group."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from ..core.errors import NotFinite
from ..core.numerics.arrays import Flags, Integers, Rows
from ..core.numerics.sample import Sample
from ..core.numerics.summary import Summary
from ..tables.cases import Cases
from ..tables.errors import DataError, bad_value
from ..tables.inputs import Input, Names
from ..tables.labels import absent, encode, in_order, label_vector, places, recode
from .errors import explained

# A model copies rows of up to this many values (8 MiB of doubles), and refers to larger arrays.
# The size is a judgement: a copy costs memory, but survives changes to the caller's array.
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
        # Row-major, as in a saved model: memory layout affects the last bits of products.
        means, residues = map(np.ascontiguousarray, (summary.means, summary.residues))
        return replace(self, summary=replace(summary, means=means, residues=residues))


def merge_groups(*parts: Groups) -> Groups:
    labels = in_order(label for part in parts for label in part.labels)
    numbered = [(np.array(places(part.labels, labels), np.intp), part.summary) for part in parts]
    dropped = sum(part.dropped for part in parts)
    lost = absent((label for part in parts for label in part.lost), labels)
    return Groups(labels, Summary.merged(numbered, len(labels)), dropped, lost)


@dataclass(frozen=True, eq=False)
class Portion:
    """The rows given in one call.

    `dropped` marks rows with missing values. `borrowed` says that the arrays are the caller's.
    """

    sample: Sample
    labels: Names
    summary: Summary
    index: Any
    dropped: Flags | None
    borrowed: bool = True

    def for_keeping(self) -> Portion:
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

    def reordered(self, order: Integers) -> Portion:
        rows = self.sample.rows
        rows = Rows(rows.matrix, order if rows.columns is None else rows.columns[order])
        summary = self.summary.restricted(order)
        return replace(self, sample=replace(self.sample, rows=rows), summary=summary)

    def coded_for(self, labels: Names) -> Sample:
        """Return the rows, with group codes for `labels`. Raise if the caller has changed them."""
        if self.borrowed and not self.sample.still_gives(self.summary):
            raise DataError("the training arrays have changed since the fit; fit again")
        codes = recode(self.sample.codes, self.labels, labels)
        return replace(self.sample, codes=codes, n_groups=len(labels))


def read_portion(cases: Cases, *vectors: Input, drop: bool) -> tuple[Groups, Portion]:
    """Check and summarise the rows. `vectors` are the groups, weights and frequencies."""
    if not cases.rows.count:
        raise DataError("x has no rows")
    vector = label_vector(vectors[0])
    cases.check_alignment(vectors[0], len(vector))
    labels, codes = encode(vector)
    amounts = [cases.amounts(given, drop) for given in vectors[1:]]
    if cases.order is None:
        for one, other in combinations(vectors, 2):
            other.check_order(one.row_labels, one.name)
    dropped, dropped_from = None, []
    if drop:
        dropped = cases.incomplete() | (codes == len(labels))
        for amount in amounts:
            if amount is not None:
                dropped |= np.isnan(amount)
        dropped_from = [labels[at] for at in np.unique(codes[dropped]) if at < len(labels)]
        codes[dropped] = len(labels)
    elif codes.max() == len(labels):
        raise bad_value(f"groups at {cases.name_row(int(codes.argmax()))}", np.nan)
    if not labels:  # Every row is dropped, but a summary needs a group.
        labels, codes = (None,), np.ones_like(codes)
    sample = Sample(cases.rows, codes, len(labels), amounts[0], amounts[1])
    with explained(labels, cases.columns):
        try:
            summary = sample.summarise()
        except NotFinite as bad:
            raise cases.refuse(bad.row, bad.column, bad.value) from None
    present = in_order(labels[at] for at in summary.occupied.tolist())
    taken = summary if present == labels else summary.take(np.array(places(present, labels), int))
    count = 0 if dropped is None else int(dropped.sum())
    groups = Groups(present, taken, count, absent(dropped_from, present))
    return groups, Portion(sample, labels, summary, cases.index, dropped)


def summarise_chunk(cases: Cases, *vectors: Input, drop: bool) -> Groups:
    if not cases.rows.count:
        return Groups((), Summary.blank(np.zeros(0, int), cases.rows.width))
    return read_portion(cases, *vectors, drop=drop)[0]
