"""Tells the groups of a plot apart: their colours and markers, and the legend."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib import colormaps, rcParams
from matplotlib.colors import to_hex
from matplotlib.layout_engine import ConstrainedLayoutEngine, TightLayoutEngine

# Thirteen markers and twenty colours have no common factor, so 260 groups pass before a repeat.
_MARKERS = "os^Dv<>pX*Pdh"
_COLOURS = [to_hex(colormaps["tab10"](at)) for at in range(10)] + [
    *("black", "gold", "navy", "lime", "magenta"),
    *("teal", "lightsalmon", "darkolivegreen", "lightskyblue", "maroon"),
]
# Ever tighter settings of a legend: the font size in points, and the characters in a line.
_SETTINGS = [(None, None), (8, None), (8, 30), (6, 30), (6, 15), (4, 15)]


class Style(NamedTuple):
    colour: Any
    marker: str


def styles(count: int) -> list[Style]:
    """Return a colour and marker for each group, in the user's theme if it has enough colours."""
    theme = rcParams["axes.prop_cycle"].by_key().get("color", [])
    colours = theme if count <= len(theme) else _COLOURS
    return [Style(colours[at % len(colours)], _MARKERS[at % len(_MARKERS)]) for at in range(count)]


def _legend(ax: Any, handles: Sequence[Any], names: Sequence[str], size: float | None) -> Any:
    """Draw and return the legend, in as few columns as keep it within the height of the Axes."""
    columns = 1
    while True:
        legend = ax.legend(
            handles,
            ["-"] * len(names),
            loc="upper left",
            bbox_to_anchor=(1, 1),
            ncols=columns,
            fontsize=size,
            markerscale=(size or 10) / 12,
            columnspacing=1,
            frameon=False,
        )
        # Set afterwards: legend() hides names that start with '_', and '$' starts a formula.
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set(text=name, parse_math=False, usetex=False)
        excess = (ax.bbox.y1 - legend.get_window_extent().y0) / ax.bbox.height
        if excess <= 1 or columns >= len(names):
            return legend
        columns = min(len(names), math.ceil(columns * excess))


def _overhang(ax: Any, legend: Any) -> float:
    """Return how far the legend reaches beyond the Axes, in pixels."""
    return float(legend.get_window_extent().x1 - ax.bbox.x1)


def add_legend(ax: Any, handles: Sequence[Any], names: Sequence[str], own_figure: bool) -> None:
    """Put a legend to the right of the data. Our figure grows for it; a user's Axes narrows."""
    figure = ax.figure
    if own_figure:
        width, height = figure.get_size_inches()
        extra = _overhang(ax, _legend(ax, handles, names, None)) / figure.dpi
        figure.set_size_inches(width + extra, height)
        return
    cell, box = ax.get_subplotspec(), ax.get_position(original=True)
    # Measure from the subplot's grid cell, so that drawing again does not narrow the Axes again.
    right = max(box.x1, cell.get_position(figure).x1) if cell else box.x1
    attempts = dict.fromkeys(
        (size, tuple(textwrap.fill(name, length) if length else name for name in names))
        for size, length in _SETTINGS
    )
    for size, lines in attempts:
        extra = _overhang(ax, _legend(ax, handles, lines, size)) / figure.bbox.width
        if extra <= (right - box.x0) / 2:
            break
    if cell and isinstance(figure.get_layout_engine(), ConstrainedLayoutEngine | TightLayoutEngine):
        return
    in_layout = ax.get_in_layout()
    width = max(right - box.x0 - extra, (right - box.x0) / 4)
    ax.set_position([box.x0, box.y0, min(box.width, width), box.height])
    ax.set_in_layout(in_layout)  # set_position() clears it, which would defeat tight_layout().
