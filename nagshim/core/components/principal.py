"""Tests of principal components, and their scores from a second pass over the rows."""

from __future__ import annotations

import numpy as np
from scipy.special import chdtrc

from ..numerics import loops
from ..numerics.arrays import EPSILON, Floats, Rows, spans
from ..numerics.factor import block_rows
from ..numerics.mahalanobis import linear_scores
from ..numerics.parallel import for_each
from ..numerics.scatter import Components, Scatter


def _tails(terms: Floats) -> Floats:
    sums: Floats = np.add.accumulate(terms[::-1])[::-1]
    return sums


def shares(components: Components) -> tuple[Floats, Floats]:
    """Each eigenvalue's part of the total, and the running sum; 0 if there is no variation."""
    squares = np.square(components.values / (components.values[0] or 1.0))
    running = np.add.accumulate(squares)
    total = running[-1] or 1.0
    return squares / total, running / total


def equality_tests(components: Components, size: float) -> tuple[Floats, Floats, Floats]:
    """χ², degrees of freedom and probability that the eigenvalues from each one on are equal."""
    width = len(components.values)
    squares = np.square(components.values / components.values[0])
    left = np.arange(width, 0.0, -1.0)
    gaps = left * np.log(_tails(squares) / left) - _tails(np.log(squares))
    chi_squared = (size - 1 - (2 * width + 5) / 6) * np.maximum(gaps, 0.0)
    chi_squared[min(components.rank, width - 1) :] = 0.0
    df = (left - 1) * (left + 2) / 2
    p_values = chdtrc(df, chi_squared)
    p_values[-1] = 0.0
    return chi_squared, df, p_values


def write_scores(
    rows: Rows,
    frequencies: Floats | None,
    scatter: Scatter,
    components: Components,
    norms: Floats | float,
    out: Floats,
) -> None:
    """Write the scores U to `out`, with column `norms`. Rows of frequency 0 get 0, unread."""
    values = components.values
    per_spread = components.loadings * (components.lengths[:, None] / values) * norms
    per_spread[:, components.rank :] = 0.0
    spreads = np.where(scatter.spreads > 0, scatter.spreads, 1.0)
    coefficients = per_spread / spreads[:, None]
    # Data so small that their reciprocals overflow are divided first.
    tiny = not np.isfinite(coefficients).all()
    # Without a large offset, the mean's rounding is lost in that of the product.
    offset = bool((np.abs(scatter.residue) * scatter.size**0.5 > 4 * EPSILON * spreads).any())

    # Where the mean's rounding matters, or the data are tiny, centre the rows in a separate step.
    centre = None if offset or tiny else scatter.mean
    slopes = per_spread.T if tiny else coefficients.T

    def scores(block: Floats, into: Floats | None = None) -> Floats:
        if centre is None:
            block = (block - scatter.mean - scatter.residue) / (spreads if tiny else 1.0)
        return linear_scores(slopes, block, centre, into)

    def score(span: slice) -> None:
        if frequencies is None:
            scores(rows.block(span), out[span].T)
        else:
            used = span.start + frequencies[span].nonzero()[0]
            weighted = scores(rows.gather(used)) * np.sqrt(frequencies[used])
            out[span], out[used] = 0.0, weighted.T

    blocks = spans(rows.count, block_rows(rows.width))
    for_each(score, blocks, out.size, small_products=rows.width <= loops.WIDEST)
