"""The EM iteration. The caller has turned NumPy's warnings off."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import Refusal, Singular
from ..numerics.arrays import EPSILON, Floats, Rows, require_finite_rows
from .model import EmptyGroup, Mixture, Structure, most_likely


class Fit(NamedTuple):
    mixture: Mixture
    log_likelihood: float
    iterations: int
    converged: bool


@dataclass
class Breakdown(Refusal):
    iteration: int
    cause: Singular | EmptyGroup


def refuse_non_finite(rows: Rows) -> None:
    for span, block in rows.scan():
        require_finite_rows(block, range(span.start, span.stop))


def expect(
    rows: Rows,
    mixture: Mixture,
    out: Floats | None,
    rounded: bool = False,
    weights: Floats | None = None,
) -> float:
    """Return the log-likelihood, and write the posterior memberships to `out` (the E step)."""
    log_proportions = np.log(mixture.sizes)[:, None] - math.log(rows.count)
    tie = 4 * EPSILON * (1.0 + mixture.metric.reach)
    parts: list[float] = []

    def expect_block(span: slice) -> None:
        scores = mixture.log_densities(rows.block(span))
        scores += log_proportions
        best = scores.max(axis=0)
        scores -= best
        winners = (scores >= -tie * (1.0 + np.abs(best))).argmax(axis=0) if rounded else None
        totals = np.exp(scores, out=scores).sum(axis=0)
        logs = best + np.log(totals)
        parts.append(float((logs if weights is None else logs * weights[span]).sum()))
        if out is None:
            return
        if winners is None:
            np.divide(scores, totals, out=out[:, span])
        else:
            out[:, span] = np.arange(len(out))[:, None] == winners

    mixture.metric.each_block(rows, expect_block)
    return math.fsum(parts)  # Exact, so the order in which threads finish does not matter.


def fit(
    rows: Rows, memberships: Floats, structure: Structure, limit: int, round_at: int, tol: float
) -> Fit:
    """Run EM from the (k, n) `memberships`, leaving in them those that gave the result."""
    last: Fit | None = None
    for iteration in range(1, limit + 1):
        guess = last.mixture.metric.means if last else None
        try:
            mixture = most_likely(rows, memberships, structure, guess)
        except (Singular, EmptyGroup) as cause:
            raise Breakdown(iteration, cause) from None
        out = memberships if iteration < limit else None
        log_likelihood = expect(rows, mixture, out, iteration == round_at)
        converged = last is not None and abs(log_likelihood - last.log_likelihood) < tol
        found = Fit(mixture, log_likelihood, iteration, converged)
        if last and converged and out is not None:
            # Recompute the previous memberships, which saves keeping two arrays.
            expect(rows, last.mixture, out, last.iterations == round_at)
            break
        last = found
    return found


def write_densities(rows: Rows, mixture: Mixture, out: Floats) -> None:
    """Write each row's density in each group to the (n, k) `out`."""

    def write_block(span: slice) -> None:
        logs = mixture.log_densities(rows.block(span))
        out[span] = np.exp(logs, out=logs).T

    mixture.metric.each_block(rows, write_block)
