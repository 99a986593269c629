"""Prior probabilities and the costs of errors, as users give them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np

from ..core.discriminant.rules import Allocation
from ..core.numerics.arrays import EPSILON, Floats, Integers
from ..tables.errors import DataError, warn
from ..tables.inputs import Names, opened
from ..tables.labels import by_label, is_labelled, places, usual_order
from ..tables.numbers import reals
from .options import choice

Priors = Literal["equal", "proportional"] | Sequence[float] | Floats | Mapping[Any, float]


class Decision(NamedTuple):
    """Priors, and any costs, in the order of the labels."""

    priors: Floats
    costs: Floats | None

    def choose(self, out: Allocation, kept: Integers | slice) -> Integers:
        """Return each case's most probable group, or that of least expected cost; first if tied."""
        if self.costs is None:
            return out.groups[kept]
        assert out.log_posteriors is not None
        # Subtracting each true group's least cost changes no decision, and reduces rounding error.
        # Halving prevents overflow. Risks within 8 ε, a judged allowance for rounding, are tied.
        regrets = 0.5 * self.costs - 0.5 * self.costs.min(axis=1, keepdims=True)
        risks = np.exp(out.log_posteriors[kept]) @ regrets
        least = risks.min(axis=1, keepdims=True, initial=np.inf)
        chosen: Integers = (risks <= least * (1 + 8 * EPSILON)).argmax(axis=1)
        return chosen


def _rounding(priors: Floats) -> float:
    """Return the most by which rounding can have moved the priors' sum.

    They are taken to have as many significant digits as the longest, and at least two: 0.3 three
    times is a mistake, and 0.33 three times is not.
    """
    printed = [Decimal(f"{prior:.15g}") for prior in priors.tolist() if 0 < prior <= 1]
    digits = max([2, *(len(prior.as_tuple().digits) for prior in printed)])
    places = max([2, *(-int(prior.as_tuple().exponent) for prior in printed)])
    by_digits = sum(0.5 * 10.0 ** (prior.adjusted() + 1 - digits) for prior in printed)
    return max(by_digits, len(priors) * 0.5 * 10.0**-places) * (1 + 1e-9)


def read_priors(
    priors: Any,
    labels: Sequence[Hashable],
    sizes: Floats,
    levels: Names | None = None,
    rescale: bool = False,
) -> Floats:
    """Read 'equal', 'proportional', a mapping from labels, or a sequence in their order.

    With `rescale`, a sum that is off only by the priors' rounding is made 1.
    """
    if isinstance(priors, str):
        equal = choice("priors", priors, "equal", "proportional") == "equal"
        return np.full(len(labels), 1.0 / len(labels)) if equal else sizes / sizes.sum()
    if priors is None:
        raise DataError("priors is None; it must be 'equal', 'proportional' or probabilities")
    named = by_label("priors", priors, labels)
    given = reals(opened("priors", priors if named is None else named)).astype(np.float64)
    if given.shape != (len(labels),):
        raise DataError(f"priors are {given.tolist()}, but there are {len(labels)} groups")
    if (bad := ~(given >= 0)).any():
        at = int(bad.argmax())
        raise DataError(f"the prior of group {labels[at]!r} is {given[at]}; it must be 0 or more")
    if rescale and 1e-6 < abs(given.sum() - 1.0) <= _rounding(given):
        given /= given.sum()
    # 1e-6 is about 8 times the ε of single precision, so priors rounded to that pass.
    if not abs(given.sum() - 1.0) <= 1e-6:
        raise DataError(f"the priors sum to {given.sum():.10g}; they must sum to 1")
    if named is None and (usual := usual_order(labels, levels)):
        meant = dict(zip(usual, given.tolist(), strict=True))
        if meant != dict(zip(labels, given.tolist(), strict=True)):
            warn(
                f"a sequence of priors follows the sorted labels {list(labels)}, and not the order"
                f" {list(usual)}; to be sure, pass a mapping from labels, such as {meant}"
            )
    return given


def read_costs(costs: Any, labels: Names, levels: Names | None) -> Floats:
    """Return the matrix whose [i, j] is the cost of allocating a case of group i to group j."""
    if (rows := by_label("costs", costs, labels)) is not None:
        costs = []
        for true, row in zip(labels, rows, strict=True):
            if (named := by_label("costs", row, labels, zero=(true,))) is None:
                raise DataError(f"costs are for {row}; the groups are {list(labels)}")
            costs.append(named)
    for part in [costs, *(costs if isinstance(costs, list | tuple) else ())]:
        if is_labelled(part):
            raise DataError(
                f"costs holds a {type(part).__name__}, whose labels would be ignored; pass a pandas"
                " DataFrame, a mapping of mappings, or a plain matrix in the order of the labels"
            )
    matrix = reals(opened("costs", costs)).astype(np.float64)
    if matrix.shape != (len(labels),) * 2:
        raise DataError(f"costs has shape {matrix.shape}, but there are {len(labels)} groups")
    if (bad := ~np.isfinite(matrix)).any():
        true, chosen = np.argwhere(bad)[0].tolist()
        raise DataError(
            f"the cost of allocating {labels[true]!r} to {labels[chosen]!r} is"
            f" {matrix[true, chosen]}; it must be finite"
        )
    if rows is None and (usual := usual_order(labels, levels)):
        order = places(labels, usual)
        if not np.array_equal(matrix[np.ix_(order, order)], matrix):
            warn(
                f"a matrix of costs follows the sorted labels {list(labels)}, and not the order"
                f" {list(usual)}; to be sure, pass a mapping of mappings from labels"
            )
    return matrix
