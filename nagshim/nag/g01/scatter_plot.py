"""g01ag: a scatter plot in characters."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from ...core.descriptive.axis import Axis, axis_for
from ..call import Call
from ..checks import require_finite
from ..x04.set_unit import show

# The step limits are the interface's (docs/routines/correlation.md). The tick spacing, widths and
# decimals are not derived: they imitate NAG's published plots.
_FEWEST_STEPS, _MOST_X_STEPS, _MOST_Y_STEPS = 10, 133, 10_000
_TICK_SPACING = 5
_MARGIN, _X_LABEL_WIDTH, _Y_LABEL_WIDTH = 12, 9, 11
_COUNTS = " 123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*"


def _ticks(axis: Axis) -> dict[int, Decimal]:
    return {at: axis.value(at) for at in axis.positions if at % _TICK_SPACING == 0}


def _format_exactly(values: list[Decimal], style: str, fewest_decimals: int) -> list[str]:
    """Format values in style f or E, with a point and as many decimals as the longest needs."""
    fractions = (format(value, style).partition(".")[2].partition("E")[0] for value in values)
    decimals = max(fewest_decimals, *(len(fraction.rstrip("0")) for fraction in fractions))
    # Decimal would give zero an arbitrary exponent.
    texts = [format(value or 0.0, f".{decimals}{style}") for value in values]
    return texts if decimals else [f"{text}." for text in texts]


def _labels(ticks: dict[int, Decimal], decimals: int, width: int) -> dict[int, str]:
    texts = _format_exactly(list(ticks.values()), "f", decimals)
    if max(map(len, texts)) > width:
        texts = _format_exactly(list(ticks.values()), "E", 1)
    return dict(zip(ticks, texts, strict=True))


def _rule(position: int) -> str:
    return "." if position % _TICK_SPACING else "+"


def _background(across: range, up: range, column: int, row: int) -> str:
    if row in (up[0], up[-1]):
        return _rule(column)
    if column in (across[0], across[-1]):
        return _rule(row)
    if row == 0:
        return _rule(column)
    return _rule(row) if column == 0 else " "


def _lines(across: Axis, up: Axis) -> Iterator[str]:
    x_ticks = _ticks(across)
    whole_digits = max(len(str(abs(int(value))).lstrip("0")) for value in x_ticks.values())
    x_labels = _labels(x_ticks, max(0, 4 - whole_digits), _X_LABEL_WIDTH)
    y_labels = _labels(_ticks(up), 3, _Y_LABEL_WIDTH)
    margin = max(_MARGIN, *map(len, y_labels.values()))
    counts = np.zeros((len(up.positions), len(across.positions)), np.intp)
    np.add.at(counts, (up.places, across.places), 1)
    counts = counts.clip(max=len(_COUNTS) - 1)
    for row, tallies in zip(up.positions[::-1], counts[::-1].tolist(), strict=True):
        yield y_labels.get(row, "").rjust(margin) + "".join(
            _COUNTS[tally] if tally else _background(across.positions, up.positions, column, row)
            for column, tally in zip(across.positions, tallies, strict=True)
        )
    labelled = list(x_labels.items())
    for alternate_labels in (labelled[::2], labelled[1::2]):
        line = ""
        for column, label in alternate_labels:
            start = margin + column - across.positions[0] - label.index(".")
            if start > len(line):  # A label that would run into the one before is left out.
                line = line.ljust(start) + label
        yield line


def scatter_plot(call: Call) -> None:
    call.at_least("nobs", 1)
    x_steps = min(max(call.integer("nstepx"), _FEWEST_STEPS), _MOST_X_STEPS)
    y_steps = max(call.bounded("nstepy", "<=", _MOST_Y_STEPS), _FEWEST_STEPS)
    x, y, isort = call.array("x"), call.array("y"), call.array("isort")
    require_finite(call, "x", x)
    require_finite(call, "y", y)
    order = np.argsort(-y, kind="stable")
    show(call, _lines(axis_for(x, x_steps), axis_for(y, y_steps)))
    y[...], isort[...] = y[order], order + 1
