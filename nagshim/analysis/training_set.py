"""The rows that a model keeps, for reclassifying them and leaving them out."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.discriminant.estimates import Estimates
from ..core.discriminant.leave_one_out import LeaveOneOut
from ..core.discriminant.rules import Allocation, Rule
from ..core.numerics.arrays import Floats, Integers
from ..core.numerics.sample import Sample
from .classification import Classification, Known, classification
from .frames import Names
from .training import Batch


def _cases(sample: Sample) -> Floats:
    """How many cases each row stands for."""
    taking_part = sample.keys(slice(0, sample.rows.count)) < sample.n_groups
    return np.where(taking_part, 1.0 if sample.frequencies is None else sample.frequencies, 0.0)


@dataclass(frozen=True, eq=False)
class TrainingSet:
    batches: tuple[Batch, ...]

    def __add__(self, other: TrainingSet) -> TrainingSet:
        return TrainingSet(self.batches + other.batches)

    def reordered(self, order: Integers) -> TrainingSet:
        return TrainingSet(tuple(batch.reordered(order) for batch in self.batches))

    def samples(self, labels: Names) -> list[Sample]:
        return [batch.coded_for(labels) for batch in self.batches]

    def reclassify(self, rule: Rule, labels: Names, atypicality: bool) -> Classification:
        samples = self.samples(labels)
        out = Allocation.blank(sum(s.rows.count for s in samples), len(labels), atypicality)
        start = 0
        for sample in samples:
            rule.allocate(sample.rows, out.part(start, sample.rows.count))
            start += sample.rows.count
        return self._labelled(out, samples, labels)

    def leave_one_out(
        self, estimates: Estimates, labels: Names, pooled: bool, priors: Floats
    ) -> Classification:
        samples = self.samples(labels)
        out = LeaveOneOut(estimates, samples, pooled, priors).allocate()
        return self._labelled(out, samples, labels)

    def _labelled(self, out: Allocation, samples: list[Sample], labels: Names) -> Classification:
        """Label `out`, less rows that were dropped, or have no weight and cannot be read."""
        omit = out.groups < 0
        start = 0
        for batch in self.batches:
            if batch.dropped is not None:
                omit[start : start + len(batch.dropped)] |= batch.dropped
            start += batch.sample.rows.count
        first, *others = (batch.index for batch in self.batches)
        indexed = all(batch.index is not None for batch in self.batches)
        weighted = any(sample.masses(slice(0)) is not None for sample in samples)
        known = Known(
            np.concatenate([sample.codes for sample in samples]),
            np.concatenate([_cases(sample) for sample in samples]) if weighted else None,
        )
        index = first.append(others) if indexed else None
        return classification(out, labels, index, omit if omit.any() else None, known)
