"""A step along a line that meets the strong Wolfe conditions, by cubic interpolation."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

State = TypeVar("State")
# Why an optimiser that searches along lines stopped.
Ending = Literal["converged", "limit", "no lower point"]

_SUFFICIENT_FALL = 1e-4  # The customary constant of Armijo's condition.
MOST_TRIALS = 30  # A judgement: bounds the evaluations spent on a search that is failing.


@dataclass(frozen=True)
class Trial(Generic[State]):
    """A point on the line. `state` is whatever else its evaluation gave."""

    step: float
    value: float
    slope: float
    state: State


def _between(low: Trial[State], high: Trial[State]) -> float:
    """The minimum of the cubic through both ends, or the middle if that is not between them."""
    width = high.step - low.step
    bend = low.slope + high.slope - 3.0 * (high.value - low.value) / width
    square = bend * bend - low.slope * high.slope
    if square >= 0:
        root = math.copysign(math.sqrt(square), width)
        if divisor := high.slope - low.slope + 2.0 * root:
            share = (root + bend - low.slope) / divisor
            if 0 < share < 1:
                return low.step + share * width
    return low.step + width / 2


def line_search(
    evaluate: Callable[[float], tuple[float, float, State]],
    start: Trial[State],
    slope_ratio: float = 0.9,
    longest: float = math.inf,
    trials: int = MOST_TRIALS,
    noise: float = 0.0,
) -> Trial[State] | None:
    """Return a strong Wolfe point, else the lowest one tried, or None if none is below the start.

    Args:
        evaluate: gives the value, the slope and any state at a step.
        start: the point at step 0. The first step tried is 1.
        slope_ratio: the curvature condition's bound on |slope| / |slope at the start|.
        longest: a bound on the step, which is accepted if the value is still falling there.
        noise: the rounding in a value. Within it, the slope alone decides.
    """
    if not start.slope < 0:
        return None
    low, high, step = start, None, min(1.0, longest)
    for _ in range(min(trials, MOST_TRIALS)):
        trial = Trial(step, *evaluate(step))
        ceiling = min(low.value, start.value + _SUFFICIENT_FALL * step * start.slope) + noise
        if not (trial.value <= ceiling and math.isfinite(trial.slope)):
            high = trial
        elif abs(trial.slope) <= -slope_ratio * start.slope or (
            step == longest and trial.slope < 0
        ):
            return trial
        else:
            if trial.slope * (step - low.step) > 0:
                high = low
            low = trial
        step = min(4.0 * step, longest) if high is None else _between(low, high)
        if step == low.step or (high is not None and step == high.step):
            break
    return low if low.value < start.value else None
