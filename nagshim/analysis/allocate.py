"""Applies a rule to cases held in memory."""

from __future__ import annotations

import numpy as np

from ..core.discriminant.rules import Allocation, Rule
from .classification import Classification, classification
from .errors import DataError, explained
from .frames import Names
from .inputs import Cases


def allocate(
    rule: Rule, cases: Cases, labels: Names, atypicality: bool, drop: bool
) -> Classification:
    out = Allocation.blank(cases.rows.count, len(labels), atypicality)
    dropped = np.zeros(cases.rows.count, bool) if drop else None
    if cases.rows.count:
        with explained(labels, cases.columns):
            rule.allocate(cases.rows, out)
        if out.groups.min() < 0:
            dropped = cases.unusable(drop)
            failed = out.groups < 0 if dropped is None else (out.groups < 0) & ~dropped
            if failed.any():
                raise DataError(f"the distances of {cases.name_row(int(failed.argmax()))} overflow")
    return classification(out, labels, cases.index, dropped, order=cases.order)
