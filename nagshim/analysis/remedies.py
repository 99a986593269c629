"""What to tell someone whose covariance matrix is singular, or nearly so."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from ..core.discriminant.estimates import Estimates
from ..core.errors import Singular
from ..core.numerics.factor import column_norms
from ..core.numerics.rank import below_tolerance
from ..core.numerics.summary import Summary
from .errors import describe_singular

USUAL_TOL = 1e-4  # The default `tol` of linear discriminant analysis in MASS and scikit-learn.
# Warn of a mean weight off 1 by this factor. A judgement: it can turn odds of 9 to 1 into 3 to 1.
_FAR_FROM_ONE = 2
# Under 5 cases, allow a factor of 10. A judgement: the mean of so few exponential weights of
# expectation 1 is often off by a factor of 2, but seldom by 10.
_FEW_WEIGHTS, _FAR_FOR_FEW = 5, 10


def doubt_of_weights(summary: Summary) -> str | None:
    """Return a warning's text if the mean weight is far from 1, the weight of a new case."""
    cases = summary.sizes.sum()
    mean = summary.weights.sum() / cases if cases else 1.0
    far = _FAR_FOR_FEW if max(cases, summary.counts.sum()) < _FEW_WEIGHTS else _FAR_FROM_ONE
    if 1 / far < mean < far:
        return None
    return (
        f"the positive weights average {mean:.4g}, but weights are inverse variances and a new"
        " case has weight 1, so its probabilities and its group may mislead; divide the weights"
        " by their mean, or pass them as frequencies if they count cases"
    )


def doubt_of_groups(summary: Summary) -> str | None:
    """Return a warning's text if 3 or more groups average under 2 cases, too few for a variance."""
    cases = max(summary.sizes.sum(), summary.counts.sum())
    if summary.n_groups <= max(2, cases / 2):
        return None
    return (
        f"check the groups, which look like a measurement or an identifier: {cases:.10g} cases"
        f" have {summary.n_groups} different labels, where cases of one kind should share one"
    )


@dataclass(frozen=True)
class Advice:
    """Lists the remedies for a singular matrix that would work in the caller's interface.

    Attributes:
        shrinkage: whether the calculation heeds shrinkage.
        linear: how to ask for the linear rule, if that is an alternative.
        separate: whether it needs each group's own matrix.
        leaving_out: whether it must also do without any one case.
    """

    estimates: Estimates
    shrinkage: bool = False
    linear: str | None = None
    separate: bool = False
    leaving_out: bool = False

    def __call__(self, singular: Singular) -> list[str]:
        summary, pooled = self.estimates.summary, singular.group is None
        freedom = summary.sizes.min() - 1 if self.separate else summary.degrees_of_freedom
        freedom -= self.leaving_out
        remedies = []
        if singular.cause != "few cases":
            if summary.width > 1 + len(singular.later_constants):
                remedies.append(
                    "drop the columns" if singular.later_constants else "drop the column"
                )
        elif freedom >= 1:
            remedies.append(f"use no more than {int(freedom)} of the variables")
        stays_constant = pooled and singular.cause == "constant"
        if self.shrinkage and freedom > 0 and not stays_constant and self._all_vary():
            remedies.append("use more shrinkage" if self.estimates.shrinkage else "use shrinkage")
        if self.linear and not pooled and self._pooled_is_regular():
            remedies.append(f"use {self.linear}")
        if doubt := doubt_of_groups(summary):
            remedies.append(doubt)
        return remedies

    def _all_vary(self) -> bool:
        summary = self.estimates.summary
        floor = self.estimates.policy.pooled_noise(summary, column_norms(summary.within))
        return bool((column_norms(summary.within) > floor).all())

    def _pooled_is_regular(self) -> bool:
        summary = self.estimates.summary
        if summary.degrees_of_freedom < summary.width and not self.estimates.shrinkage:
            return False
        try:
            return self.estimates.pooled_metric is not None
        except Singular:
            return False


def _below_usual_tol(estimates: Estimates, pooled: bool) -> Singular | None:
    try:
        if not estimates.low_rank:
            factors = estimates.pooled_factor[None] if pooled else estimates.group_factors
            return below_tolerance(factors, USUAL_TOL)
        strict = replace(estimates.policy, tol=USUAL_TOL)
        Estimates(estimates.summary, estimates.shrinkage, strict).metric(pooled)
    except Singular as singular:
        if singular.cause == "below tol":
            return singular
    return None


def near_singularity(
    estimates: Estimates,
    labels: Sequence[Hashable],
    columns: Sequence[Hashable] | None,
    pooled: bool = True,
) -> str | None:
    """Return a warning's text if a covariance is so near singular that rounding may dominate.

    An exactly singular matrix gives None, since whatever needs it will raise.
    """
    summary = estimates.summary
    # Shrinkage leaves each variable at least √α of its spread.
    if estimates.shrinkage >= USUAL_TOL**2 or summary.degrees_of_freedom < summary.width:
        return None
    near = _below_usual_tol(estimates, pooled)
    if near is None:
        return None
    found = describe_singular(replace(near, group=None) if pooled else near, labels, columns)
    return f"{found}, so results may rest on rounding in the data; drop the column"
