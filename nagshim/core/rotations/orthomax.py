"""Orthomax rotation, by sweeps of plane rotations and one step of refinement."""

from __future__ import annotations

import cmath
import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..numerics import lapack
from ..numerics.arrays import Floats
from .scaling import binary_unit, in_range, unit_rows

# Judgements of what is rounding: 45ε of the sum of fourth powers, and √ε of the top curvature.
_NOISE = 1e-14
_LEAST_CURVATURE = 1e-8


class Orthomax(NamedTuple):
    loadings: Floats
    rotation: Floats
    sweeps: int
    converged: bool


class _Criterion(NamedTuple):
    """fourths · Σ b⁴ − squares · Σ (Σ b²)², where `factors` has a row for each factor."""

    fourths: float
    squares: float

    def value(self, factors: Floats) -> float:
        squared = factors * factors
        sums = squared.sum(axis=1)
        return float(self.fourths * np.vdot(squared, squared) - self.squares * sums.dot(sums))

    def gradient(self, factors: Floats) -> Floats:
        squared = factors * factors
        sums = squared.sum(axis=1, keepdims=True)
        gradient: Floats = factors * (self.fourths * squared - self.squares * sums)
        return gradient


def _sweep(state: Floats, count: int, criterion: _Criterion) -> None:
    """Rotate each pair of rows by the angle that is best for their first `count` elements."""
    # With two factors as one complex vector, a rotation is a product, and so are the sums.
    pair = np.empty(state.shape[1], complex)
    real, imaginary, loadings = pair.real, pair.imag, pair[:count]
    for first, second in combinations(state, 2):
        real[:], imaginary[:] = first, second
        squared = loadings * loadings
        total = complex(squared.sum())
        pull = criterion.fourths * complex(squared.dot(squared)) - criterion.squares * total * total
        noise = _NOISE * criterion.fourths * float(np.vdot(squared, squared).real)
        sine = pull.imag if abs(pull.imag) > noise else 0.0
        cosine = pull.real if abs(pull.real) > noise else 0.0
        if angle := math.atan2(sine, cosine) / 4:
            pair *= cmath.rect(1.0, -angle)
            first[:], second[:] = real, imaginary


def _refined(factors: Floats, rotation: Floats, criterion: _Criterion, value: float) -> Floats:
    """The rotation after a step to the gradient's polar factor, if that is well defined."""
    moments = factors.dot(criterion.gradient(factors).T)
    curvatures = np.linalg.eigvalsh(moments + moments.T)
    if curvatures[0] > _LEAST_CURVATURE * abs(curvatures[-1]):
        left, _, right = lapack.thin_svd(moments)
        step = left.dot(right)
        if criterion.value(step.T.dot(factors)) >= value:
            rotation = rotation.dot(step)
    return rotation


def orthomax(
    loadings: Floats, gamma: float, *, normalise: bool, tolerance: float, most_sweeps: int
) -> Orthomax:
    """Rotate finite loadings until two sweeps in a row gain less than tolerance · max(1, V)."""
    count, width = loadings.shape
    # Each row holds a column of the loadings, and then that column of the rotation.
    state = np.empty((width, count + width))
    factors, rotation = state[:, :count], state[:, count:].T
    factors[:] = (unit_rows(loadings) if normalise else loadings).T
    rotation[:] = np.eye(width)
    unit, weight = binary_unit(np.abs(factors).max()), max(1.0, gamma)
    factors /= unit
    criterion = _Criterion(1 / weight, gamma / weight / count)
    # The value, after this scaling, of a criterion that is 1 in the caller's units.
    one = max(1 / unit / unit / unit / unit / weight, 1e-290)

    value, sweeps, quiet = criterion.value(factors), 0, 0
    while quiet < 2 and sweeps < most_sweeps:
        _sweep(state, count, criterion)
        before, value = value, criterion.value(factors)
        quiet = quiet + 1 if value - before < tolerance * max(one, value) else 0
        sweeps += 1
    rotation = _refined(factors, rotation, criterion, value)
    return Orthomax(in_range(loadings.dot(rotation)), rotation, sweeps, quiet > 0)
