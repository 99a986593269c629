"""Mardia's measures of multivariate skewness and kurtosis."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.sample import Sample
from .estimates import Estimates


def mardia(estimates: Estimates, samples: Sequence[Sample], group: int) -> tuple[float, float]:
    """Return a group's b₁ and b₂. Weights are inverse variances, so residuals are scaled by √w."""
    summary, parts, counts = estimates.summary, [], []
    size = float(summary.sizes[group])
    # Mardia's covariance matrix has the divisor n.
    whitener = estimates.separate_metric.whiteners[group] * math.sqrt(size / (size - 1))
    for sample in samples:
        members = np.flatnonzero(sample.keys(slice(0, sample.rows.count)) == group)
        gaps = sample.rows.gather(members) - summary.means[group] - summary.residues[group]
        if sample.weights is not None:
            gaps *= np.sqrt(sample.weights[members, None])
        parts.append(gaps @ whitener)
        counts.append(
            np.ones(len(gaps)) if sample.frequencies is None else sample.frequencies[members]
        )
    whitened: Floats = np.concatenate(parts)
    shares = np.concatenate(counts) / size
    # b₁ is the sum of the squared third moments, which are found a slice at a time.
    slices = ((whitened.T * (shares * column)) @ whitened for column in whitened.T)
    skewness = sum(float(np.square(moments).sum()) for moments in slices)
    return skewness, float(shares @ np.square(np.square(whitened).sum(axis=1)))
