"""Chooses the shrinkage from the data."""

from __future__ import annotations

import numpy as np

from ..numerics.factor import column_norms
from ..numerics.rank import ROUNDING_ONLY
from ..numerics.summary import Summary


def automatic_shrinkage(summary: Summary) -> float:
    """The α that about minimises the squared error of the pooled correlations, for normal data.

    It is the noise in the m correlations over their size, (m + Σr²) / ((v + 1) Σr²).
    """
    summary = summary.without_empty_groups()
    freedom, rows = summary.degrees_of_freedom, summary.factor_rows
    if freedom <= 0 or not len(rows):
        return 0.0
    spreads = column_norms(rows)
    varying = spreads > ROUNDING_ONLY.pooled_noise(summary, spreads)
    unit = rows[:, varying] / spreads[varying]
    height, width = unit.shape
    if width < 2:
        return 0.0
    # Both products have the same sum of squares, so the smaller one serves.
    gram = unit @ unit.T if height < width else unit.T @ unit
    squares = float(np.square(gram).sum()) - width
    noise = (width * (width - 1) + squares) / (freedom + 1)
    return noise / squares if noise < squares else 1.0
