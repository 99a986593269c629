"""Ordering values, and fitting a sequence that never falls."""

from __future__ import annotations

import numpy as np
import scipy.optimize

from ..numerics.arrays import Floats, Integers

_SORTED_AT_ONCE = 1 << 21


def stable_order(values: Floats) -> Integers:
    """Return a stable argsort. Long arrays are sorted in buckets, so that Ctrl-C is answered."""
    if len(values) <= _SORTED_AT_ONCE:
        return np.argsort(values, kind="stable")
    sample = np.sort(np.random.default_rng(0).choice(values, 255 * 16))
    edges, ranges = sample[::16], np.empty(len(values), np.uint8)
    for start in range(0, len(values), _SORTED_AT_ONCE):
        part = slice(start, start + _SORTED_AT_ONCE)
        ranges[part] = np.searchsorted(edges, values[part])
    order = np.argsort(ranges, kind="stable")
    for members in np.split(order, np.bincount(ranges).cumsum()):
        members[:] = members[np.argsort(values[members], kind="stable")]
    return order


def monotone_fit(y: Floats) -> Floats:
    """The non-decreasing sequence that is nearest to y in least squares."""
    fit: Floats = scipy.optimize.isotonic_regression(y).x
    return fit
