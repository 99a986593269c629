"""A two-step, diagonally preconditioned quasi-Newton method, after Gill and Murray (1979).

Stress is flat near a minimum, so any change to the steps moves the coordinates at which it stops.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import Overflow
from ..numerics.arrays import Floats
from ..numerics.line_search import Ending, Trial, line_search

Operator = Callable[[Floats], Floats]
Criterion = Callable[[Floats], tuple[float, Floats]]

# Judgements: a stress or gradient that counts as 0, and the least safe divisor in the diagonal.
_NEGLIGIBLE = 1e-10
_LEAST_CURVATURE = 1e-6
# The steps depend on the size of the points, so every search starts at size 1, whatever the units.
# It is rescaled when it grows by this factor: a judgement, as each rescaling loses the curvature.
_MOST_GROWTH = 4
# The start is rounded to a grid of about half its digits, unless the stress visibly changes.
_GRID, _HARMLESS_CHANGE = 2.0**-28, 1e-7
# A plateau passes the convergence tests too, so later iterations must confirm a minimum. These
# limits are judgements, which trade extra iterations against the risk of stopping on a plateau.
_LOOK_AHEAD, _SETTLED_STEEPNESS = 50, 1e-6
_GAIN_IN_TOLERANCES, _LARGEST_GAIN = 10, 1e-4


class DescentControls(NamedTuple):
    tolerance: float
    most_iterations: int
    slope_ratio: float = 0.9


class Iterate(NamedTuple):
    """A point of the search, and the work that it took to get there."""

    x: Floats
    value: float
    gradient: Floats
    iterations: int
    evaluations: int


class Ended(NamedTuple):
    """The last iterate, in the units of the start, and why it is the last."""

    x: Floats
    value: float
    iterations: int
    evaluations: int
    ending: Ending


def _norm(values: Floats) -> float:
    return math.hypot(*values.ravel().tolist())


def _size(x: Floats) -> float:
    """Return the Frobenius norm of the centred points."""
    return _norm(x - x.mean(axis=0))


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
    """Limited-memory BFGS directions, from a diagonal Hessian and the steps since a restart."""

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


def _path(criterion: Criterion, x: Floats, slope_ratio: float) -> Iterator[Iterate]:
    """Yield the start and every later iterate, until there is no lower point.

    The iterates do not depend on the tolerance, so a tighter one never gives a higher value.
    """
    evaluations = 1

    def along(step: float) -> tuple[float, float, Floats]:
        nonlocal evaluations
        evaluations += 1
        value, gradient = criterion(here.x + step * direction)
        return value, float(np.vdot(gradient, direction)), gradient

    here = Iterate(x, *criterion(x), 0, evaluations)
    directions, direction, steepest = _Directions(x), -here.gradient, True
    yield here
    while not _is_stationary(here):
        start = Trial(0.0, here.value, float(np.vdot(here.gradient, direction)), here.gradient)
        if end := line_search(along, start, slope_ratio):
            x = here.x + end.step * direction
            here = Iterate(x, end.value, end.state, here.iterations + 1, evaluations)
            yield here
            if _size(x) < _MOST_GROWTH:
                direction, steepest = directions.after(direction, start, end), False
                continue
            # The criterion ignores scale, so the points can spread until the search stalls.
            shrink = 1 / _size(x)
            here = here._replace(x=x * shrink, gradient=here.gradient / shrink)
        elif steepest:
            return
        directions, direction, steepest = _Directions(x), -here.gradient, True


def _steepness(point: Iterate) -> float:
    """Return the norm that the gradient would have if the points were scaled to size 1."""
    return _norm(point.gradient) * _size(point.x)


def _is_stationary(point: Iterate) -> bool:
    return point.value < _NEGLIGIBLE or _steepness(point) < _NEGLIGIBLE


def _is_flat(point: Iterate, tolerance: float) -> bool:
    return bool(_steepness(point) <= tolerance ** (1 / 3) * (1 + point.value))


def _meets_tests(before: Iterate, point: Iterate, tolerance: float) -> bool:
    return bool(
        before.value - point.value < tolerance * (1 + point.value)
        and _norm(point.x - before.x) < math.sqrt(tolerance) * (1 + _size(point.x))
        and _is_flat(point, tolerance)
    )


def _stopping_point(path: Iterator[Iterate], controls: DescentControls) -> tuple[Iterate, Ending]:
    """Return the first converged iterate that later ones barely improve, or else the last one."""
    tolerance, most_iterations, _ = controls
    allowed_gain = min(_GAIN_IN_TOLERANCES * tolerance, _LARGEST_GAIN)
    candidates: deque[Iterate] = deque()
    last_allowed = latest = next(path)
    while candidates or latest.iterations < most_iterations:
        if not (point := next(path, None)):
            break
        if point.iterations <= most_iterations:
            last_allowed = point
            if _meets_tests(latest, point, tolerance):
                candidates.append(point)
        latest = point
        while candidates and candidates[0].value - latest.value > allowed_gain:
            candidates.popleft()
        if candidates and (
            latest.iterations >= candidates[0].iterations + _LOOK_AHEAD
            or _steepness(latest) < _SETTLED_STEEPNESS
        ):
            break
    if candidates:
        return candidates[0], "converged"
    if _is_stationary(last_allowed):
        return last_allowed, "converged"
    if latest.iterations >= most_iterations:
        return last_allowed, "limit"
    return latest, "converged" if _is_flat(latest, tolerance) else "no lower point"


def descend(criterion: Criterion, x: Floats, controls: DescentControls) -> Ended:
    """Minimise a function of points that ignores their origin and scale.

    Args:
        criterion: gives the value and the gradient.
        x: the start, one point to a row. The points must not all coincide.
        controls: when to stop.

    Returns:
        Where the search ended. The counts leave out the iterations that only confirmed it.
    """
    # Centre on the median: an outlier would shift the mean and cost the other points their digits.
    origin = np.sort(x, axis=0)[len(x) // 2]
    shifted = np.ascontiguousarray(x - origin)
    if not (reach := abs(shifted).max()) < math.inf:
        raise Overflow
    given = Iterate(shifted / reach, *criterion(shifted / reach), 0, 1)
    if _is_stationary(given):
        return Ended(x, given.value, 0, 1, "converged")
    # Round away the last bits, which depend on the units and which a long search magnifies.
    start = np.round(given.x / _GRID) * _GRID
    if abs(criterion(start)[0] - given.value) > _HARMLESS_CHANGE:
        start = given.x
    stretch = 1 / _size(start)
    end, ending = _stopping_point(_path(criterion, start * stretch, controls.slope_ratio), controls)
    if not end.iterations:
        return Ended(x, given.value, 0, end.evaluations, ending)
    points = end.x / stretch * reach + origin
    return Ended(points, end.value, end.iterations, end.evaluations, ending)
