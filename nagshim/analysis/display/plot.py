"""`Model.plot()`."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from scipy.special import chdtri

from ...core.discriminant.canonical import project
from ...core.discriminant.estimates import covariance
from ...core.numerics.arrays import SCAN_ELEMENTS, Floats, Integers, Rows, spans
from ...core.numerics.sample import Sample
from ...core.numerics.summary import Summary
from ...tables.errors import DataError
from ..results.variates import CanonicalVariates

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.patches import Ellipse

    from .plot_legend import Style, add_legend, styles
except ImportError as error:
    raise ImportError("plotting needs matplotlib: install nagshim's 'plot' extra") from error

_MOST_POINTS = 20_000
_MOST_IN_LEGEND = 100
_MOST_BINS = 100


class _Group(NamedTuple):
    """A group on the chosen variates. `spread` is its covariance matrix; None for a lone case."""

    style: Style
    mean: Floats
    spread: Floats | None
    scores: Floats
    frequencies: Floats

    @property
    def deviation(self) -> float:
        return 0.0 if self.spread is None else math.sqrt(self.spread[0, 0])


def _chosen(pair: Any, count: int) -> list[int]:
    """The positions, from 0, of the variates to draw."""
    if not count:
        raise DataError("the model has no canonical variate to draw")
    if pair is None:
        return [0, 1][:count]
    if count == 1:
        raise DataError(f"variates is {pair!r}, but the model has only one variate; leave it out")
    try:
        numbers = [0 if isinstance(number, bool) else operator.index(number) for number in pair]
    except TypeError:
        numbers = []
    if len(numbers) != 2 or not 1 <= min(numbers) < max(numbers) <= count:
        raise DataError(
            f"variates is {pair!r}; it must be two different whole numbers from 1 to {count}"
        )
    return [number - 1 for number in numbers]


def _cases(
    samples: Sequence[Sample], centre: Floats, loadings: Floats, most: float
) -> Iterator[tuple[Floats, Integers, Floats]]:
    """Blocks of the training rows' scores, codes and frequencies, thinned to about `most` rows."""
    share = most / max(1, sum(sample.rows.count for sample in samples))
    random = np.random.default_rng(0)
    yield np.empty((0, loadings.shape[1])), np.empty(0, np.intp), np.empty(0)
    for sample in samples:
        keys = sample.keys(slice(0, sample.rows.count))
        shown = np.flatnonzero((keys < sample.n_groups) & (random.random(len(keys)) < share))
        for span in spans(len(shown), max(1, SCAN_ELEMENTS // sample.rows.width)):
            rows = shown[span]
            counts = np.ones(len(rows)) if sample.frequencies is None else sample.frequencies[rows]
            yield project(Rows(sample.rows.gather(rows)), centre, loadings), keys[rows], counts


def _groups(
    variates: CanonicalVariates, summary: Summary, samples: Sequence[Sample], chosen: list[int]
) -> list[_Group]:
    loadings = np.asarray(variates.loadings)[:, chosen]
    means = np.asarray(variates.means)[:, chosen]
    most = math.inf if summary.n_groups == 2 else _MOST_POINTS  # Histograms count every row.
    blocks = _cases(samples, variates.centre, loadings, most)
    scores, codes, frequencies = map(np.concatenate, zip(*blocks, strict=True))
    groups = []
    for code, style in enumerate(styles(summary.n_groups)):
        size, own = summary.sizes[code], codes == code
        # For a case of the group's mean weight, so that the weights' scale does not matter.
        divisor = (size - 1) * (summary.weights[code] / size)
        spread = covariance(summary.factor(code) @ loadings, divisor) if size > 1 else None
        groups.append(_Group(style, means[code], spread, scores[own], frequencies[own]))
    return groups


def _mark_cases(ax: Any, group: _Group, heights: Floats) -> None:
    colour, marker = group.style
    ax.scatter(group.scores[:, 0], heights, 18, color=colour, marker=marker, alpha=0.6, lw=0)


def _mark_mean(ax: Any, group: _Group, height: float) -> Any:
    colour, marker = group.style
    look = {"color": colour, "marker": marker, "markersize": 10, "markeredgecolor": "black"}
    return ax.plot(group.mean[0], height, linestyle="none", zorder=3, **look)[0]


def _mark_interval(ax: Any, group: _Group, height: float, radius: float) -> None:
    if group.deviation:
        reach = radius * group.deviation
        ax.errorbar(group.mean[0], height, xerr=reach, color=group.style.colour, capsize=5)


def _ellipse(mean: Floats, spread: Floats, radius: float, colour: Any) -> Ellipse:
    variances, axes = np.linalg.eigh(spread)
    height, width = 2 * radius * np.sqrt(np.maximum(variances, 0))
    angle = math.degrees(math.atan2(axes[1, 1], axes[0, 1]))
    return Ellipse((mean[0], mean[1]), width, height, angle=angle, fill=False, color=colour)


def _scatter(ax: Any, groups: Sequence[_Group], radius: float) -> list[Any]:
    for group in groups:
        _mark_cases(ax, group, group.scores[:, 1])
        if group.spread is not None:
            ax.add_patch(_ellipse(group.mean, group.spread, radius, group.style.colour))
    ax.set_aspect("equal", adjustable="datalim")
    return [_mark_mean(ax, group, group.mean[1]) for group in groups]


def _strips(ax: Any, groups: Sequence[_Group], radius: float, names: Sequence[str]) -> None:
    for height, group in enumerate(groups):
        _mark_cases(ax, group, np.full(len(group.scores), height))
        _mark_mean(ax, group, height)
        _mark_interval(ax, group, height, radius)
    ax.set_yticks(range(len(names)), names, parse_math=False, usetex=False)
    ax.set_ylim(-0.6, len(names) - 0.4)


def _bin_width(groups: Sequence[_Group], gap: float) -> float:
    """Scott's rule, pooled over the groups, within what the eye can make out."""
    scores = np.concatenate([group.scores[:, 0] for group in groups])
    residuals = np.concatenate([group.scores[:, 0] - group.mean[0] for group in groups])
    frequencies = np.concatenate([group.frequencies for group in groups])
    deviation = math.sqrt(np.average(residuals**2, weights=frequencies))
    cases = max(frequencies.sum(), len(frequencies)) / len(groups)
    least = max(float(np.ptp(scores)), gap) / _MOST_BINS
    return float(max(3.5 * deviation / cases ** (1 / 3), least)) or 1.0


def _histograms(ax: Any, groups: Sequence[_Group], radius: float, cut_off: float) -> list[Any]:
    """Each has unit area, as equal priors weigh the groups. No bin straddles the cut-off."""
    gap = abs(groups[0].mean[0] - groups[1].mean[0])
    width = _bin_width(groups, gap) if any(len(group.scores) for group in groups) else 0.0
    peaks = []
    for group in groups:
        colour = group.style.colour
        if len(group.scores):
            bins = np.floor((group.scores[:, 0] - cut_off) / width).astype(np.intp)
            counts = np.bincount(bins - bins.min(), group.frequencies)
            edges = cut_off + width * np.arange(bins.min(), bins.max() + 2)
            densities = counts / (counts.sum() * width)
            ax.stairs(densities, edges, fill=True, color=colour, alpha=0.4, linewidth=0)
            peaks.append(densities.max())
        # A curve much narrower than a bin would be a spike that flattens everything else.
        if group.deviation > max(width / 4, 1e-9 * gap):
            z = np.linspace(-4, 4, 201)
            curve = np.exp(-z * z / 2) / (group.deviation * math.sqrt(math.tau))
            ax.plot(group.mean[0] + group.deviation * z, curve, color=colour)
            peaks.append(curve.max())
    top, handles = max(peaks, default=1.0), []
    for group, height in zip(groups, (1.14 * top, 1.07 * top), strict=True):
        handles.append(_mark_mean(ax, group, height))
        _mark_interval(ax, group, height, radius)
    ax.set_ylim(0, 1.2 * top)
    ax.set_ylabel("Density within the group")
    return [*handles, ax.axvline(cut_off, color=pyplot.rcParams["text.color"], ls="--", lw=1)]


def draw(
    variates: CanonicalVariates,
    summary: Summary,
    samples: Sequence[Sample],
    ax: Any,
    level: float,
    pair: tuple[int, int] | None,
) -> Any:
    if not (ax is None or isinstance(ax, Axes)):
        raise TypeError(f"ax is a {type(ax).__name__}; it must be a matplotlib Axes")
    if not (isinstance(level, Real) and 0 < float(level) < 1):
        raise DataError(f"level is {level!r}; it must lie between 0 and 1")
    chosen = _chosen(pair, len(variates.proportions))
    groups = _groups(variates, summary, samples, chosen)
    radius = math.sqrt(chdtri(len(chosen), 1 - level))
    names = [str(label) for label in variates.labels]
    own_figure = ax is None
    if own_figure:
        ax = pyplot.subplots(layout="constrained")[1]

    handles = []
    if len(chosen) == 2:
        handles = _scatter(ax, groups, radius)
    elif len(groups) == 2:
        cut_off = float(groups[0].mean[0] + groups[1].mean[0]) / 2
        handles = _histograms(ax, groups, radius, cut_off)
        names.append(f"Cut-off {round(cut_off, 3) + 0.0:g}\n(equal priors)")
    else:
        _strips(ax, groups, radius, names)
    for at, set_label in zip(chosen, [ax.set_xlabel, ax.set_ylabel], strict=False):
        set_label(f"Canonical variate {at + 1} ({variates.proportions[at]:.1%})")
    ax.autoscale_view()
    if 0 < len(handles) <= _MOST_IN_LEGEND:
        add_legend(ax, handles, names, own_figure)
    return ax
