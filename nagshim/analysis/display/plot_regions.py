"""Shades where each group is chosen, by the rule for the plotted coordinates alone."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib import rcParams
from matplotlib.colors import to_rgba
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from ...core.discriminant.estimates import Estimates
from ...core.discriminant.rules import Allocation
from ...core.errors import Singular
from ...core.numerics.arrays import Floats, Integers, Rows
from ...core.numerics.factor import column_norms, combine
from ...core.numerics.rank import RankPolicy
from ...core.numerics.summary import Summary
from ...tables.inputs import Names
from ..decision import Decision
from ..errors import explained
from ..fitted import Fitted
from ..options import RuleOptions

_TINT = 0.16  # Opacity of a region. A judgement: visible, yet faint behind the points.
_TINY = 1e-300  # Near the least normal double. It keeps logarithms finite and margins nonzero.


def on_variates(fitted: Fitted, loadings: Floats, means: Floats, options: RuleOptions) -> Estimates:
    """Project the model's matrices on some variates, after shrinking them as `classify` does."""
    summary, policy, share = fitted.summary, fitted.estimates.policy, fitted.estimates.shrinkage

    def projected(part: Summary, factors: Floats) -> list[Floats]:
        spreads = column_norms(factors)
        if share and options.matrices == "separate":
            spreads = fitted.estimates.shrinkage_targets(part, spreads)
        target = combine([math.sqrt(share) * spreads[..., None] * loadings])
        return [math.sqrt(1 - share) * factors @ loadings, target]

    scores = summary.rebuilt(means, np.zeros_like(means), projected, loadings.shape[1])
    return Estimates(scores, 0.0, RankPolicy(tol=policy.tol), options.pooling)


def on_variables(fitted: Fitted, columns: Integers, options: RuleOptions) -> Estimates:
    """Restrict the model's matrices to some of the variables."""
    summary, whole = fitted.summary.restricted(columns), fitted.estimates
    return Estimates(summary, whole.shrinkage, whole.policy.restricted(columns), options.pooling)


def _remedies(singular: Singular) -> list[str]:
    if singular.group is None:
        return ["plot other variables"]
    return ["give a pooling above 0", "use the linear rule"]


class Regions:
    """The decision regions of a rule on one or two coordinates, called `names` in errors."""

    def __init__(
        self, estimates: Estimates, pooled: bool, decision: Decision, labels: Names, names: Names
    ) -> None:
        self.decision, self.means = decision, estimates.summary.means
        with explained(labels, names, _remedies):
            self.rule = estimates.rule(pooled, decision.priors)

    def _allocate(self, points: Floats) -> tuple[Integers, Allocation]:
        out = Allocation.blank(len(points), len(self.means))
        with np.errstate(all="ignore"):
            self.rule.allocate(Rows(points), out)
            return self.decision.choose(out, slice(None)), out

    def _ticks(self, axis: int, centre: float, reach: float, count: int) -> Floats:
        """Return grid points, dense within `reach` and sparse far beyond, as the view may widen."""
        far = np.geomspace(1, 100, count // 8)[1:]
        steps = np.concatenate([-far, np.linspace(-1, 1, count), far])
        # With the means among them, even a very tight group's region is found.
        return np.union1d(centre + reach * steps, self.means[:count, axis])

    def intervals(self, reach: float) -> tuple[Floats, Integers]:
        """Find the ends of the intervals on one variate, and the group that is chosen in each."""
        ticks = self._ticks(0, 0.0, reach, 4000)
        chosen = self._allocate(ticks[:, None])[0]
        changes = np.flatnonzero(chosen[1:] != chosen[:-1])
        low, high = ticks[changes], ticks[changes + 1]
        for _ in range(50 if len(changes) else 0):
            middle = (low + high) / 2
            stays = self._allocate(middle[:, None])[0] == chosen[changes]
            low, high = np.where(stays, middle, low), np.where(stays, high, middle)
        return np.r_[ticks[0], high, ticks[-1]], chosen[np.r_[changes, -1]]

    def shade_plane(self, ax: Any, colours: Sequence[Any]) -> None:
        """Shade each group's region, up to where its margin over the runner-up falls to 0."""
        limits = np.array([ax.get_xlim(), ax.get_ylim()])
        reaches = 0.75 * np.ptp(limits, axis=1)
        if ax.get_aspect() != "auto":
            reaches[:] = reaches.max()
        count = min(400, max(60, math.isqrt(3_000_000 // len(colours))))
        x, y = (self._ticks(at, limits[at].mean(), reaches[at], count) for at in (0, 1))
        chosen, out = self._allocate(np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2))
        # On the log scale a margin is nearly linear across a cell, so borders come out smooth.
        assert out.log_posteriors is not None
        merits = np.maximum(out.log_posteriors, -1e100)
        if (costs := self.decision.costs) is not None:
            risks = out.posteriors @ (costs / 2 - costs.min(axis=1, keepdims=True) / 2)
            merits = -np.log(np.maximum(risks, _TINY))
        second, best = np.partition(merits, -2, axis=1)[:, -2:].T
        for group in np.unique(chosen):
            own = chosen == group
            gaps = np.maximum(best - np.where(own, second, merits[:, group]), _TINY)
            lead = np.where(own, gaps, -gaps).reshape(len(y), len(x))
            contours = contour_generator(x, y, lead, fill_type="OuterCode")
            outline = Path.make_compound_path(*map(Path, *contours.filled(0.0, np.inf)))
            _add(ax, PathPatch(outline, ec=rcParams["text.color"], lw=0.8), group, colours)


def _add(ax: Any, patch: Any, group: int, colours: Sequence[Any]) -> None:
    patch.set(facecolor=to_rgba(colours[group], _TINT), zorder=0.4, gid=f"region-{group}")
    patch.set_in_layout(False)
    ax.add_artist(patch)  # add_patch() would widen the view to hold it.


def shade_intervals(ax: Any, ends: Floats, chosen: Integers, colours: Sequence[Any]) -> None:
    """Shade the intervals of one variate, over the whole height of the Axes."""
    for left, width, group in zip(ends, np.diff(ends), chosen, strict=False):
        band = Rectangle((left, 0), width, 1, transform=ax.get_xaxis_transform(), lw=0)
        _add(ax, band, group, colours)
