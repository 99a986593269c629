"""A step along a line that meets the strong Wolfe conditions, by cubic interpolation."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

State = TypeVar("State")
# Why an optimiser that searches along lines stopped.
Ending = Literal["converged", "limit", "no lower point"]

_SUFFICIENT_FALL = 1e-4
MOST_TRIALS = 30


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
    """Try a step of 1 first. If the trials run out: the lowest point, or None if none was lower.

    Args:
        evaluate: gives the value, the slope and any state at a step.
        start: the point at step 0.
        slope_ratio: the share of the first slope's size that may remain.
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
