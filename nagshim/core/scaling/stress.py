"""Kruskal's stress: how far points' distances are from the order of given dissimilarities."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats
from .monotone import monotone_fit, stable_order

_PAIRS_AT_ONCE = 1 << 14


def _in_units(x: Floats) -> tuple[Floats, int]:
    """Return the columns of x, shifted and divided by 2**exponent to span about 1, and exponent."""
    shifted = x.T / 2 - x[0, :, None] / 2
    exponent = math.frexp(abs(shifted).max())[1]
    return np.ldexp(shifted, -exponent, order="C"), exponent + 1


class Stress:
    """Kruskal's stress. Pairs are sorted by dissimilarity, so missing (negative) ones are first."""

    def __init__(self, d: Floats, n: int, squared: bool) -> None:
        self._squared, self._order = squared, stable_order(d)
        self._missing = int(np.count_nonzero(d < 0))
        self.known = len(d) - self._missing
        objects = np.arange(n)
        self._later = objects.repeat(objects)[self._order]
        self._earlier = self._order - (objects * (objects - 1) // 2)[self._later]

    def _parts(self, first: int) -> Iterator[slice]:
        starts = range(first, len(self._order), _PAIRS_AT_ONCE)
        return (slice(start, start + _PAIRS_AT_ONCE) for start in starts)

    def _gaps(self, column: Floats, part: slice) -> Floats:
        return column.take(self._later[part]) - column.take(self._earlier[part])

    def _distances(self, columns: Floats, first: int) -> Floats:
        """Return the pairs' distances (squared for SSTRESS), with 0 before index `first`."""
        y = np.zeros(len(self._order))
        for part in self._parts(first):
            for column in columns:
                y[part] += self._gaps(column, part) ** 2
        return y if self._squared else np.sqrt(y, out=y)

    def is_defined_at(self, x: Floats) -> bool:
        y = self._distances(_in_units(x)[0], self._missing)
        return bool(y @ y > 0)

    def coincide(self, x: Floats) -> bool:
        """Whether every known pair is exactly at distance 0."""
        parts = self._parts(self._missing)
        return not any(self._gaps(column, part).any() for part in parts for column in x.T)

    def __call__(self, x: Floats) -> tuple[float, Floats]:
        """The value and the gradient. The value is infinite where it is not defined."""
        (columns, exponent), first = _in_units(x), self._missing
        y, gradient = self._distances(columns, first), np.zeros_like(columns)
        if not 0 < (total := float(y @ y)) < math.inf:
            return math.inf, gradient.T
        residuals = monotone_fit(y[first:])
        np.subtract(y[first:], residuals, out=residuals)
        if not (value := math.sqrt(residuals @ residuals / total)):
            return value, gradient.T
        for part in self._parts(first):
            pull = residuals[part.start - first : part.stop - first] / value - value * y[part]
            if not self._squared:
                np.divide(pull, y[part], out=pull, where=y[part] > 0)
            # A matrix product would be quicker, but loses the direction between close points.
            for column, slopes in zip(columns, gradient, strict=True):
                forces = pull * self._gaps(column, part)
                slopes += np.bincount(self._later[part], forces, len(x))
                slopes -= np.bincount(self._earlier[part], forces, len(x))
        return value, np.ldexp(gradient.T * ((1 + self._squared) / total), -exponent)

    def tabulate(self, x: Floats, out: Floats) -> None:
        """Four rows: the distances packed and sorted, then their fit sorted and packed."""
        (columns, exponent), first = _in_units(x), self._missing
        y, exponent = self._distances(columns, 0), exponent * (1 + self._squared)
        if not np.isfinite(np.ldexp(y.max(), exponent)):
            raise Overflow
        fit = monotone_fit(y[first:])
        np.ldexp(y, exponent, out=out[1])
        np.ldexp(fit, exponent, out=out[2, first:])
        out[2, :first] = 0
        for part in self._parts(0):
            out[0, self._order[part]], out[3, self._order[part]] = out[1:3, part]
