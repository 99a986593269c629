"""Reduces rows to a Summary, by factoring each group's √mass · [1, x − centre].

The factor's first row gives the mean, and the rest is the factor of the scatter. Narrow rows go
through a compiled loop, and others through the BLAS. Both take Cholesky's factor of a Gram matrix
where that is accurate and quicker, and otherwise Householder's QR.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..errors import Overflow
from . import loops
from .arrays import Floats, Integers, Rows, spans
from .factor import GRAM_LIMIT, block_rows, cholesky, extended, invert, worth_a_gram
from .summary import Summary, exact_sum

# Up to this condition, a Gram matrix's factor is still good enough to whiten the rows for a second
# one, whose own factor corrects it (CholeskyQR2). A judgement, well below the limit of 1 / epsilon.
_WHITENING_LIMIT = 1e11


def _summary(counts: Integers, weights: Floats, centres: Floats, factor_rows: Floats) -> Summary:
    """Return the summary of these results, or raise Overflow if any is not finite."""
    for values in weights, centres.ravel(), factor_rows.ravel():
        if not (values.dot(values) < math.inf or np.isfinite(values).all()):
            raise Overflow
    means, residues = exact_sum(centres[:, 0], centres[:, 1])
    heights = np.minimum(counts - (counts > 0), means.shape[1])
    return Summary(counts, weights.copy(), weights, means, residues, heights, factor_rows)


def by_loop(rows: Rows, keys: Integers, n_groups: int, masses: Floats | None) -> Summary:
    """Summarise float64 rows in any order. A row whose key is n_groups is not read."""
    width, keys = rows.width, keys.astype(np.intp)
    counts = np.bincount(keys, minlength=n_groups)[:n_groups]
    given = rows.matrix, np.arange(width) if rows.columns is None else rows.columns, keys, masses
    occupied = [count for count in counts.tolist() if count]
    if len(keys) > 64 * n_groups and occupied and worth_a_gram(min(occupied) // 2, width):
        weights, centres = np.zeros(n_groups), np.zeros((n_groups, 2, width))
        parts = np.zeros((n_groups, width + 1, width + 1, loops.PARTS))
        loops.summarise(*given, counts, weights, centres, None, parts.reshape(-1, loops.PARTS))
        factors, condition = cholesky(parts[counts > 0].sum(axis=3).swapaxes(1, 2))
        if condition <= GRAM_LIMIT:
            centres[counts > 0, 1] = factors[:, 0, 1:] / factors[:, 0, :1]
            return _summary(counts, weights, centres, factors[:, 1:, 1:].reshape(-1, width))
    weights, centres = np.zeros(n_groups), np.zeros((n_groups, 2, width))
    factor_rows = np.zeros((sum([min(count - 1, width) for count in occupied]), width))
    loops.summarise(*given, counts, weights, centres, factor_rows, None)
    return _summary(counts, weights, centres, factor_rows)


def _group_factor(rows: Rows, indices: Integers, masses: Floats | None) -> tuple[Floats, Floats]:
    """Return a centre for some rows, and the triangular factor of √mass · [1, x − centre]."""
    pieces = list(spans(len(indices), block_rows(rows.width)))
    roots = np.ones(len(indices)) if masses is None else np.sqrt(masses)

    def mean(chosen: list[slice]) -> Floats:
        total = sum(roots[piece] @ roots[piece] for piece in chosen)
        shares = (roots[at] ** 2 / total @ rows.gather(indices[at]) for at in chosen)
        return sum(shares, np.zeros(rows.width))

    def centred(centre: Floats) -> Iterator[tuple[Floats, Floats]]:
        for piece in pieces:
            block = rows.gather(indices[piece])
            block -= centre
            if masses is not None:
                block *= roots[piece, None]
            yield roots[piece], block

    def gram(centre: Floats, whitener: Floats | None = None) -> Floats:
        lower = np.zeros((rows.width + 1, rows.width + 1))
        for border, block in centred(centre):
            block = block if whitener is None else block @ whitener
            lower[0, 0] += border @ border
            lower[1:, 0] += np.dot(border, block)
            lower[1:, 1:] += np.dot(block.T, block)
        return lower

    if worth_a_gram(len(indices), rows.width):
        # A rough centre will do: a poor one spoils the condition, and is caught by that check.
        centre = mean([slice(None, None, max(1, len(indices) // 64))])
        factor, condition = cholesky(gram(centre))
        if GRAM_LIMIT < condition <= _WHITENING_LIMIT:
            rough = factor[1:, 1:]
            factor, condition = cholesky(gram(centre, invert(rough)))
            factor[:, 1:] = factor[:, 1:] @ rough
        if condition <= GRAM_LIMIT:
            return centre, factor
    centre, factor = mean(pieces), np.empty((0, rows.width + 1))
    for border, block in centred(centre):
        factor = extended(factor, np.concatenate([border[:, None], block], axis=1))
    return centre, factor


def by_blas(rows: Rows, indices: Integers, counts: Integers, masses: Floats | None) -> Summary:
    """Summarise the rows at `indices`, which hold each group's `counts` rows in turn."""
    weights, centres = counts.astype(np.float64), np.zeros((len(counts), 2, rows.width))
    factors, stops = [], counts.cumsum()
    for group in np.flatnonzero(counts):
        members = slice(stops[group] - counts[group], stops[group])
        own_masses = None if masses is None else masses[members]
        centres[group, 0], factor = _group_factor(rows, indices[members], own_masses)
        centres[group, 1] = factor[0, 1:] / factor[0, 0]
        factors.append(factor[1:, 1:])
        if own_masses is not None:
            weights[group] = own_masses.sum()
    return _summary(counts, weights, centres, np.concatenate(factors))
