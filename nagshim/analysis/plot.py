"""`Model.plot()`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.special import chdtri

from ..core.discriminant.canonical import project
from ..core.discriminant.estimates import covariance
from ..core.numerics.arrays import Floats, Integers, Rows
from ..core.numerics.sample import Sample
from ..core.numerics.summary import Summary
from .errors import DataError
from .variates import CanonicalVariates

try:
    from matplotlib import pyplot
    from matplotlib.patches import Ellipse
except ImportError as error:
    raise ImportError("plotting needs matplotlib: install nagshim's 'plot' extra") from error

_MOST_POINTS = 20_000
_MOST_IN_LEGEND = 20
_MARKERS = "os^Dv<>"


def _points(samples: Sequence[Sample], centre: Floats, loadings: Floats) -> tuple[Floats, Integers]:
    """Scores and codes of the training rows, thinned if there are very many."""
    share = min(1.0, _MOST_POINTS / max(1, sum(sample.rows.count for sample in samples)))
    random = np.random.default_rng(0)
    scores, codes = [np.empty((0, loadings.shape[1]))], [np.empty(0, np.intp)]
    for sample in samples:
        keys = sample.keys(slice(0, sample.rows.count))
        shown = np.flatnonzero((keys < sample.n_groups) & (random.random(len(keys)) < share))
        scores.append(project(Rows(sample.rows.gather(shown)), centre, loadings))
        codes.append(keys[shown].astype(np.intp))
    return np.concatenate(scores), np.concatenate(codes)


def _ellipse(mean: Floats, spread: Floats, radius: float, colour: str) -> Ellipse:
    variances, axes = np.linalg.eigh(spread)
    height, width = 2 * radius * np.sqrt(np.maximum(variances, 0))
    angle = math.degrees(math.atan2(axes[1, 1], axes[0, 1]))
    return Ellipse((mean[0], mean[1]), width, height, angle=angle, fill=False, color=colour)


def draw(
    variates: CanonicalVariates,
    summary: Summary,
    samples: Sequence[Sample],
    ax: Any,
    level: float,
    pair: tuple[int, int] | None,
) -> Any:
    if not 0 < level < 1:
        raise DataError(f"level is {level!r}; it must lie between 0 and 1")
    ax = ax or pyplot.subplots(layout="constrained")[1]
    loadings, means = np.asarray(variates.loadings)[:, :2], np.asarray(variates.means)[:, :2]
    flat = loadings.shape[1] == 1  # One variate: a strip for each group, with an interval.
    radius = math.sqrt(chdtri(loadings.shape[1], 1 - level))
    scores, codes = _points(samples, variates.centre, loadings)
    handles = []
    for code, size in enumerate(summary.sizes):
        colour, own = f"C{code % 10}", scores[codes == code]
        heights = np.full(len(own), code) if flat else own[:, 1]
        marker = _MARKERS[code % len(_MARKERS)]
        handles.append(ax.scatter(own[:, 0], heights, 18, colour, marker=marker, alpha=0.6, lw=0))
        centre = (means[code, 0], code if flat else means[code, 1])
        ax.plot(*centre, "P", markersize=11, color=colour, markeredgecolor="black", zorder=3)
        if size > 1:
            spread = covariance(summary.factor(code) @ loadings, size - 1)
            if flat:
                ax.errorbar(*centre, xerr=radius * math.sqrt(spread[0, 0]), color=colour, capsize=6)
            else:
                ax.add_patch(_ellipse(means[code], spread, radius, colour))

    names = [str(label) for label in variates.labels]
    for number, set_label in enumerate([ax.set_xlabel, ax.set_ylabel][: loadings.shape[1]]):
        set_label(f"Canonical variate {number + 1} ({variates.proportions[number]:.1%})")
    if flat:
        ax.set_yticks(range(len(names)), names, parse_math=False)
        ax.set_ylim(-0.6, len(names) - 0.4)
    else:
        ax.set_aspect("equal", adjustable="datalim")
        if len(names) <= _MOST_IN_LEGEND:
            # Set afterwards: legend() hides names that start with '_', and '$' starts a formula.
            texts = ax.legend(handles, ["-"] * len(names)).get_texts()
            for text, name in zip(texts, names, strict=True):
                text.set(text=name, parse_math=False)
    ax.autoscale_view()
    return ax
