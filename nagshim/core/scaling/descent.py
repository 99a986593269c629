"""A two-step, diagonally preconditioned quasi-Newton method, after Gill and Murray (1979).

It stops short of the minimum of a flat criterion, so every detail shows in the coordinates.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats
from ..numerics.line_search import Trial, line_search

Ending = Literal["converged", "limit", "no lower point"]
Operator = Callable[[Floats], Floats]

_NEGLIGIBLE = 1e-10
_LEAST_CURVATURE = 1e-6


class Controls(NamedTuple):
    tolerance: float
    most_iterations: int
    slope_ratio: float = 0.9


def _norm(values: Floats) -> float:
    return math.hypot(*values.ravel().tolist())


def _updated(inverse: Operator, s: Floats, u: Floats) -> Operator:
    """The BFGS update of an inverse Hessian, for a step s that changed the gradient by u."""
    image, curvature = inverse(u), np.vdot(u, s)

    def apply(v: Floats) -> Floats:
        along = np.vdot(s, v) / curvature
        share = (1 + np.vdot(u, image) / curvature) * along - np.vdot(image, v) / curvature
        result: Floats = inverse(v) - along * image + share * s
        return result

    return apply


class _Directions:
    """What is remembered of the steps: a diagonal, and their sum since the last restart."""

    def __init__(self, like: Floats) -> None:
        self._diagonal = np.ones_like(like)
        self._steps = self._changes = np.zeros_like(like)
        self._count, self._ratio, self._last_fall, self._restart_value = 0, 0.05, 0.0, 0.0

    def after(self, direction: Floats, start: Trial[Floats], end: Trial[Floats]) -> Floats:
        s, u, fall = end.step * direction, end.state - start.state, start.value - end.value
        if self._count == 1 and fall > 2 * self._last_fall:
            self._ratio *= 2
        elif self._count == 1 and fall < self._last_fall / 2:
            self._ratio /= 2
        self._last_fall = fall
        if not (curvature := np.vdot(u, s)) > 0:
            self._count = 0
            return -end.state / self._diagonal
        self._diagonal += start.state**2 / start.slope + u**2 / curvature
        self._diagonal[self._diagonal <= _LEAST_CURVATURE] = 1
        inverse: Operator = partial(np.multiply, 1 / self._diagonal)
        if (
            self._count in (0, s.size - 1)
            or fall < self._ratio * (self._restart_value - end.value)
            or np.vdot(self._changes, self._steps) <= 0
        ):
            self._steps, self._changes, self._restart_value, self._count = s, u, end.value, 1
        else:
            inverse = _updated(inverse, self._steps, self._changes)
            self._steps, self._changes = self._steps + s, self._changes + u
            self._count += 1
        return -_updated(inverse, s, u)(end.state)


class Descent:
    """Minimises a function of the points `x` that ignores their origin and scale."""

    def __init__(
        self, criterion: Callable[[Floats], tuple[float, Floats]], x: Floats, controls: Controls
    ) -> None:
        self._criterion, self._controls = criterion, controls
        self.iterations = self.evaluations = 0
        self._start_from(np.array(x, order="C"))

    def _start_from(self, x: Floats) -> None:
        self.x = x
        self.value, self._gradient = self._criterion(x)
        self.evaluations += 1

    def _along(self, direction: Floats, step: float) -> tuple[float, float, Floats]:
        value, gradient = self._criterion(self.x + step * direction)
        self.evaluations += 1
        return value, float(np.vdot(gradient, direction)), gradient

    def _centre(self) -> Floats:
        centre: Floats = (self.x / len(self.x)).sum(axis=0)
        return centre

    def _steepness(self) -> float:
        """The gradient's length, were the points of unit size."""
        return _norm(self._gradient) * _norm(self.x - self._centre())

    def _flat(self, steepness: float) -> bool:
        return bool(steepness <= self._controls.tolerance ** (1 / 3) * (1 + self.value))

    def _descend(self) -> Ending:
        tolerance, most_iterations, slope_ratio = self._controls
        directions, direction = _Directions(self.x), -self._gradient
        while not (self.value < _NEGLIGIBLE or self._steepness() < _NEGLIGIBLE):
            if self.iterations >= most_iterations:
                return "limit"
            slope = float(np.vdot(self._gradient, direction))
            start = Trial(0.0, self.value, slope, self._gradient)
            if not (end := line_search(partial(self._along, direction), start, slope_ratio)):
                return "no lower point"
            self.x, self.value, self._gradient = self.x + end.step * direction, end.value, end.state
            self.iterations += 1
            if (
                start.value - end.value < tolerance * (1 + end.value)
                and end.step * _norm(direction) < math.sqrt(tolerance) * (1 + _norm(self.x))
                and self._flat(_norm(self._gradient))
            ):
                break
            direction = directions.after(direction, start, end)
        return "converged"

    def run(self) -> Ending:
        ending = self._descend()
        if ending == "limit" or self.value < _NEGLIGIBLE or self._flat(self._steepness()):
            return ending
        # The steps and tests depend on the scale, and at this one they stopped far too soon.
        centre = self._centre()
        if (size := _norm(self.x - centre)) == math.inf:
            raise Overflow
        self._start_from((self.x - centre) / size)
        ending = self._descend()
        self.x = self.x * size + centre
        return ending
