"""Minimising the discrepancy over bounded uniquenesses, by Newton's method."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..numerics import lapack
from ..numerics.arrays import EPSILON, Flags, Floats
from ..numerics.line_search import MOST_TRIALS, Ending, Trial, line_search
from .correlations import Correlations
from .discrepancy import Discrepancy

_ROUNDOFF = EPSILON / 2
# Floors on two divisors. Both are judgements, at about √ε, where half of the digits remain.
_LEAST_UNIQUENESS = 1e-8
_LEAST_CURVATURE = 1e-8


@dataclass(frozen=True)
class Controls:
    tolerance: float
    least_uniqueness: float
    slope_ratio: float = 0.9
    most_iterations: float = math.inf
    most_evaluations: float = math.inf


def _newton_step(hessian: Floats, gradient: Floats) -> Floats:
    """Return the Newton step, modified to descend where the Hessian is not positive definite."""
    lowered = hessian.copy()
    lowered.flat[:: len(lowered) + 1] -= _LEAST_CURVATURE
    try:
        np.linalg.cholesky(lowered)
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(hessian)
        step: Floats = vectors @ (-gradient @ vectors / np.maximum(abs(values), _LEAST_CURVATURE))
        return step
    return lapack.solve(hessian, -gradient[:, None])[:, 0]


class NewtonSearch:
    """`start` is the first iterate, at `psi` or else NAG's start, and `point` is the latest."""

    def __init__(
        self,
        correlations: Correlations,
        factors: int,
        controls: Controls,
        psi: Floats | None = None,
    ) -> None:
        self._correlations, self._factors, self._controls = correlations, factors, controls
        self._lower = max(controls.least_uniqueness, _LEAST_UNIQUENESS)
        self.iterations = self.evaluations = 0
        if psi is None:
            psi = (1 - factors / (2 * len(correlations.matrix))) * correlations.unexplained
        self.start = self._evaluate(psi)
        self._move_to(self.start)

    def _move_to(self, point: Discrepancy) -> None:
        self.point = point
        self._free = ~self._blocked(-point.gradient)
        self._gradient_norm = math.hypot(*point.gradient[self._free].tolist())

    def _evaluate(self, psi: Floats) -> Discrepancy:
        self.evaluations += 1
        bounded = np.minimum(np.maximum(psi, self._lower), 1.0)
        return Discrepancy(self._correlations, self._factors, bounded)

    def _blocked(self, direction: Floats) -> Flags:
        psi = self.point.psi
        return np.where(direction < 0, psi <= self._lower, (psi >= 1) & (direction > 0))

    def _direction(self) -> Floats:
        gradient, hessian = self.point.gradient, self.point.hessian()
        free = self._free.nonzero()[0]
        while True:
            direction = np.zeros(len(gradient))
            if len(free):
                direction[free] = _newton_step(hessian.take(free, 0).take(free, 1), gradient[free])
            if not np.count_nonzero(blocked := self._blocked(direction)):
                return direction
            free = free[~blocked[free]]

    def _next_point(self) -> Discrepancy | None:
        here, direction = self.point, self._direction()
        bounds = np.where(direction < 0, self._lower, 1.0)
        room = np.full(len(bounds), math.inf)
        np.divide(bounds - here.psi, direction, out=room, where=direction != 0)

        def along(step: float) -> tuple[float, float, Discrepancy]:
            there = self._evaluate(np.where(room <= step, bounds, here.psi + step * direction))
            return there.value, float(there.gradient @ direction), there

        start = Trial(0.0, here.value, float(here.gradient @ direction), here)
        trials = int(min(MOST_TRIALS, self._controls.most_evaluations - self.evaluations))
        ratio, longest = self._controls.slope_ratio, float(room.min())
        found = line_search(along, start, ratio, longest, trials, here.noise)
        return found.state if found else None

    def _is_level(self) -> bool:
        limit = self._controls.tolerance + math.pow(_ROUNDOFF, 1 / 3)
        return self._gradient_norm < limit * (1 + self.point.value)

    def _has_settled(self, before: Discrepancy) -> bool:
        tolerance, now = self._controls.tolerance, self.point
        fall = max((tolerance**2 + _ROUNDOFF) * (1 + now.value), now.noise)
        return bool(
            abs(before.value - now.value) < fall
            and np.linalg.norm(now.psi - before.psi)
            < (tolerance + math.sqrt(_ROUNDOFF)) * (1 + np.linalg.norm(now.psi))
            and self._is_level()
        )

    def run(self, watch: Callable[[NewtonSearch], object]) -> Ending:
        """Iterate, and return why the search ended. `watch` sees the start and every iterate."""
        controls, lowest, idle = self._controls, self.point.value, 0
        watch(self)
        while self._gradient_norm >= 0.01 * math.sqrt(_ROUNDOFF):
            if self.iterations >= controls.most_iterations:
                return "limit"
            # Steps within rounding could go on for ever, though each variable may need one.
            found = self._next_point() if idle < len(self.point.psi) + 5 else None
            if found is None:
                if self.evaluations >= controls.most_evaluations:
                    return "limit"
                return "converged" if self._is_level() else "no lower point"
            before = self.point
            self._move_to(found)
            self.iterations += 1
            watch(self)
            if self._has_settled(before):
                break
            idle += 1
            if found.value < lowest - found.noise:
                lowest, idle = found.value, 0
        return "converged"
