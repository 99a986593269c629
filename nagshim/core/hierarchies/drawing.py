"""A dendrogram in characters."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, spans

Characters = NDArray[np.uint8]

# Indexed by whether a leaf's line ends below (0), at (1) or above (2) a level, plus 3 under a bar.
_UPRIGHT = np.array([list(cell) for cell in (b"   ", b"---", b"I  ", b"---", b"---", b"*  ")], "u1")
_SIDEWAYS = {"E": np.frombuffer(b"  .(((", np.uint8), "W": np.frombuffer(b"  .)))", np.uint8)}
# Rounding in the step can put the top merge just off the picture. This margin is a judgement.
_SLACK = 1e-12


def picture_shape(side: str, leaves: int, levels: int) -> tuple[int, int]:
    """Lines, and characters in each, with the leaves on side N, S, E or W."""
    return (levels, 3 * leaves) if side in "NS" else (leaves, levels)


def draw(side: str, join_heights: Floats, base: float, step: float, levels: int) -> Characters:
    count = len(join_heights)
    steps = (join_heights - base) / step
    ends = np.floor(steps)
    ends[(levels <= steps) & (steps <= levels * (1 + _SLACK))] = levels - 1
    picture = np.empty(picture_shape(side, count, levels), np.uint8)
    by_level = picture if side in "NS" else picture.T
    if side in "SE":
        by_level = by_level[::-1]
    for span in spans(levels, BLOCK_ELEMENTS // count):
        level = np.arange(span.start, span.stop)[:, None]
        ending, passing = ends == level, ends > level
        # A bar runs from a stem that ends to the next one that passes.
        last_ending, last_passing = (
            np.maximum.accumulate(stems * np.arange(1, count), axis=1)
            for stems in (ending[:, :-1], passing[:, :-1])
        )
        cells = ending + 2 * passing
        cells[:, 1:] += 3 * (last_ending > last_passing)
        if side in "NS":
            by_level[span] = _UPRIGHT[cells].reshape(len(level), -1)
            by_level[span][ending[:, -1], -2:] = ord(" ")
        else:
            by_level[span] = _SIDEWAYS[side][cells]
    return picture
