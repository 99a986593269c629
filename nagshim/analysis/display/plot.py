"""`Model.plot()`."""

from __future__ import annotations

import math
import operator
import textwrap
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
from ..decision import Decision
from ..fitted import Fitted
from ..inference import canonical_variates
from ..options import RuleOptions
from ..results.variates import variate_names

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.patches import Ellipse

    from .plot_legend import Style, add_legend, styles
    from .plot_regions import Regions, on_variables, on_variates, shade_intervals
except ImportError as error:
    raise ImportError("plotting needs matplotlib: install nagshim's 'plot' extra") from error

# Judgements: more points, legend entries or bins would add detail, but be slow or illegible.
_MOST_POINTS = 20_000
_MOST_IN_LEGEND = 100
_MOST_BINS = 100


class _Group(NamedTuple):
    """A group on the plotted axes. `spread` is its covariance matrix; None for a lone case."""

    style: Style
    mean: Floats
    spread: Floats | None
    scores: Floats
    frequencies: Floats

    @property
    def deviation(self) -> float:
        return 0.0 if self.spread is None else math.sqrt(self.spread[0, 0])


def _chosen(pair: Any, count: int) -> list[int]:
    """Return the positions, from 0, of the variates to draw."""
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


def _positions(pair: Any, fitted: Fitted) -> list[int]:
    """Return the positions, from 0, of the variables to draw."""
    if fitted.summary.width == 1:
        raise DataError(f"variables is {pair!r}, but the model has only one variable; leave it out")
    known = list(fitted.columns or range(fitted.summary.width))
    try:
        given = [] if isinstance(pair, str | set) else list(pair)
        positions = [known.index(name) for name in given if not isinstance(name, bool)]
    except (TypeError, ValueError):
        given = positions = []
    if not len(given) == len(set(positions)) == 2:
        wanted = f"positions from 0 to {len(known) - 1}"
        if fitted.columns:
            wanted = f"names from {textwrap.shorten(str(known), 500, placeholder=' ...]')}"
        raise DataError(f"variables is {pair!r}; it must be two different {wanted}")
    return positions


def _cases(
    samples: Sequence[Sample], centre: Floats, loadings: Floats, most: float
) -> Iterator[tuple[Floats, Integers, Floats]]:
    """Yield blocks of training rows' scores, codes and frequencies, thinned to about `most`."""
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
    summary: Summary, samples: Sequence[Sample], centre: Floats, loadings: Floats, means: Floats
) -> list[_Group]:
    most = math.inf if means.shape == (2, 1) else _MOST_POINTS  # Histograms count every row.
    blocks = _cases(samples, centre, loadings, most)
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
    return [_mark_mean(ax, group, group.mean[1]) for group in groups]


def _strips(ax: Any, groups: Sequence[_Group], radius: float, names: Sequence[str]) -> None:
    for height, group in enumerate(groups):
        _mark_cases(ax, group, np.full(len(group.scores), height))
        _mark_mean(ax, group, height)
        _mark_interval(ax, group, height, radius)
    ax.set_yticks(range(len(names)), names, parse_math=False, usetex=False)
    ax.set_ylim(-0.6, len(names) - 0.4)


def _bin_width(groups: Sequence[_Group], gap: float) -> float:
    """Return the bin width by Scott's rule, pooled, widened to give about `_MOST_BINS` at most."""
    scores = np.concatenate([group.scores[:, 0] for group in groups])
    residuals = np.concatenate([group.scores[:, 0] - group.mean[0] for group in groups])
    frequencies = np.concatenate([group.frequencies for group in groups])
    deviation = math.sqrt(np.average(residuals**2, weights=frequencies))
    cases = max(frequencies.sum(), len(frequencies)) / len(groups)
    least = max(float(np.ptp(scores)), gap) / _MOST_BINS
    return float(max(3.5 * deviation / cases ** (1 / 3), least)) or 1.0


def _histograms(ax: Any, groups: Sequence[_Group], radius: float, cut_off: float) -> list[Any]:
    """Draw each group's histogram with unit area, as for equal priors. No bin spans the cut-off."""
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
    return handles


def _mark_cut_off(ax: Any, cut_off: float) -> Any:
    return ax.axvline(cut_off, color=pyplot.rcParams["text.color"], ls="--", lw=1)


def _one_variate(
    ax: Any, groups: Sequence[_Group], radius: float, names: list[str], regions: Regions | None
) -> list[Any]:
    """Draw histograms or strips, and the cut-offs. Append their legend entry to `names`."""
    middle = float(groups[0].mean[0] + groups[1].mean[0]) / 2
    cut_offs = [middle] if len(groups) == 2 else []
    if regions:
        reach = max(abs(group.mean[0]) + 4 * max(group.deviation, 1) for group in groups)
        ends, chosen = regions.intervals(reach)
        shade_intervals(ax, ends, chosen, [group.style.colour for group in groups])
        cut_offs = ends[1:-1].tolist()
    nearest = min(cut_offs, key=lambda cut_off: abs(cut_off - middle), default=middle)
    handles = []
    if len(groups) == 2:
        handles = _histograms(ax, groups, radius, nearest)
    else:
        _strips(ax, groups, radius, names)
    # A quadratic rule's second cut-off can lie so far out that showing it would crush the data.
    left, right = sorted(ax.get_xlim())
    shown = [cut_off for cut_off in cut_offs if cut_off == nearest or left < cut_off < right]
    lines = [_mark_cut_off(ax, cut_off) for cut_off in shown]
    if not (handles and lines):
        return handles
    values = " and ".join(f"{round(cut_off, 3) + 0.0:g}" for cut_off in cut_offs)
    note = "" if regions else "\n(equal priors)"
    names.append(f"Cut-offs\n{values}" if len(cut_offs) > 1 else f"Cut-off {values}{note}")
    return [*handles, lines[0]]


def _caveat(options: RuleOptions, shown: int, variates: int | None, width: int) -> str:
    """Say what the regions leave out, if anything. `variates` is None in a plot of variables."""
    total, kind = (variates, "variates") if variates and options.pooled else (width, "variables")
    if shown == total:
        return ""
    axes = "this variate" if shown == 1 else f"these two {'variates' if variates else 'variables'}"
    rule = "Linear" if options.pooled else "Quadratic"
    return f"{rule} rule on {axes} alone;\nthe rule on all {total} {kind} may differ"


def draw(
    fitted: Fitted,
    ax: Any,
    level: float,
    variates: Any,
    variables: Any,
    rule: tuple[RuleOptions, Decision] | None,
) -> Any:
    """Plot the groups on canonical variates or on two variables, with the regions of any `rule`."""
    if not (ax is None or isinstance(ax, Axes)):
        raise TypeError(f"ax is a {type(ax).__name__}; it must be a matplotlib Axes")
    if not (isinstance(level, Real) and 0 < float(level) < 1):
        raise DataError(f"level is {level!r}; it must lie between 0 and 1")
    if variates is not None and variables is not None:
        raise DataError("variates and variables both choose the axes; leave one of them out")
    with fitted.analysing():
        summary, samples = fitted.summary, fitted.training.samples()
    if variables is None:
        found = canonical_variates(fitted)
        count = len(found.proportions)
        chosen = _chosen(variates, count)
        centre, loadings = found.centre, np.asarray(found.loadings)[:, chosen]
        means, columns = np.asarray(found.means)[:, chosen], variate_names(count)
        titles = [f"Canonical variate {at + 1} ({found.proportions[at]:.1%})" for at in chosen]
    else:
        count, chosen, columns = None, _positions(variables, fitted), fitted.training.names
        centre, loadings = np.zeros(summary.width), np.zeros((summary.width, 2))
        loadings[chosen, [0, 1]] = 1.0
        means = summary.means[:, chosen]
        titles = [textwrap.fill(str(columns[at]), 45) for at in chosen]
    regions = None
    if rule:
        options, decision = rule
        with fitted.analysing():
            if variables is None:
                estimates = on_variates(fitted, loadings, means, options)
            else:
                estimates = on_variables(fitted, np.array(chosen), options)
        plotted = tuple(columns[at] for at in chosen)
        regions = Regions(estimates, options.pooled, decision, fitted.labels, plotted)
    groups = _groups(summary, samples, centre, loadings, means)
    radius = math.sqrt(chdtri(len(chosen), 1 - level))
    names = [str(label) for label in fitted.labels]
    own_figure = ax is None
    if own_figure:
        ax = pyplot.subplots(layout="constrained")[1]

    if len(chosen) == 2:
        handles = _scatter(ax, groups, radius)
        if variables is None:
            ax.set_aspect("equal", adjustable="datalim")
    else:
        handles = _one_variate(ax, groups, radius, names, regions)
    plain = {} if variables is None else {"parse_math": False, "usetex": False}
    for title, set_label in zip(titles, [ax.set_xlabel, ax.set_ylabel], strict=False):
        set_label(title, **plain)
    ax.autoscale_view()
    if regions and len(chosen) == 2:
        regions.shade_plane(ax, [group.style.colour for group in groups])
    if rule and (caveat := _caveat(rule[0], len(chosen), count, summary.width)):
        ax.set_title(caveat, fontsize="small")
    if 0 < len(handles) <= _MOST_IN_LEGEND:
        add_legend(ax, handles, names, own_figure)
    return ax
