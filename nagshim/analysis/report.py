"""`Model.summary()`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from html import escape
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ..core.discriminant.variables import standard_deviations
from ..core.numerics.arrays import Floats
from .classification import Confusion
from .errors import DataError
from .inference import Inference
from .methods import Covariance, Priors
from .remedies import near_singularity
from .tables import Grid, Parts, as_html, as_text, precise

# Beyond this, tables of rows × groups or groups × groups would cost far more than the fit did.
_MOST_GROUPS = 200
# Beyond this, so would a p × p matrix for data that have fewer cases than variables.
_MOST_WIDE_VARIABLES = 500
# With shrinkage, leave-one-out refits for each row. Beyond these, that takes many seconds.
_MOST_REFITS = 1000
_MOST_REFIT_OPERATIONS = 1e9
# Beyond this, even a double holds too few decimals of a score's terms.
_LARGEST_TERMS = 1e12

_CAUTION = (
    "Caution: the reclassified rate is optimistic, since the same cases made the rule. With many\n"
    "variables it can be 0 for pure noise."
)


class Report(str):
    """Text, which a notebook shows as tables."""

    _html: str

    def _repr_html_(self) -> str:
        return self._html


class _Decision(NamedTuple):
    """The priors and costs in the order of the labels, and a title's words for the priors."""

    priors: Floats
    costs: Floats | None
    wording: str


def _cautions(model: Inference) -> list[str]:
    """What the reader must know before trusting any table."""
    training, lines = model._training, []
    if training.groups.dropped:
        lines.append(f"Rows dropped for missing values: {training.groups.dropped}")
    if training.groups.lost:
        lines.append(f"Groups that lost every row: {list(training.groups.lost)}")
    if training.positions:
        lines.append(
            "Caution: stepwise selection chose these variables. On the cases that chose them, the\n"
            "p-values and error rates are optimistic, leave-one-out's too."
        )
    if model._tol is None:
        with np.errstate(all="ignore"):
            complaint = near_singularity(model._estimates, model.labels, model.columns)
        if complaint:
            lines.append(f"Caution: {complaint}")
    return lines


def _means(model: Inference, deviations: Floats) -> Parts:
    means = model._summary.means.T
    # Groups that differ by a fraction of a standard deviation must not print alike.
    with np.errstate(all="ignore"):
        sizes = np.abs(means).max(axis=1) / deviations[-1]
    rows = (precise(row, size, 3) for row, size in zip(means, sizes, strict=True))
    names = ["(cases)", *model._training.names]
    return [Grid(names, model.labels, chain([model._summary.sizes], rows))]


def _priors_and_costs(model: Inference, decision: _Decision) -> Parts:
    labels = model.labels
    parts: list[str | Grid] = [Grid(["(prior)"], labels, [decision.priors])]
    if decision.costs is not None:
        parts += ["", "Costs (known groups in rows)", Grid(labels, labels, decision.costs)]
    return parts


def _functions(model: Inference, decision: _Decision, deviations: Floats) -> Parts:
    """A score's terms cancel, so they get the digits that leave it about seven decimals."""
    means, headings, notes = model._summary.means, list(model.labels), []

    def measured_from(origin: Floats | float) -> tuple[Floats, float]:
        with model._analysing():
            constant, linear = model._estimates.linear_functions(origin)
            reach = np.abs(means - origin).max(axis=0) + 3 * deviations[-1]
            size = float((np.abs(constant) + np.abs(linear) @ reach).max())
            return np.vstack([constant + np.log(decision.priors), linear.T]), size

    table, size = measured_from(0.0)
    rows = (precise(row, size, 7) for row in table)
    if size > _LARGEST_TERMS:
        origin = model._summary.grand_mean
        table, size = measured_from(origin)
        cells = ["", *map(repr, origin.tolist())]
        rows = ([*precise(row, size, 7), cell] for row, cell in zip(table, cells, strict=True))
        headings.append("(origin)")
        notes.append("The data lie far from 0: subtract the origin from each variable first.")
    if decision.costs is not None:
        notes.append("The highest score marks the most probable group, whatever the costs.")
    return [Grid(["(constant)", *model._training.names], headings, rows), *notes]


def _refits_are_slow(model: Inference) -> bool:
    if not model.shrinkage:
        return False
    rows, width = int(model._summary.counts.sum()), model.n_variables
    each = rows**2 * width if model._estimates.low_rank else (rows + width) * width**2
    return rows > _MOST_REFITS or rows * each > _MOST_REFIT_OPERATIONS


def _confusion(title: str, found: Confusion, decision: _Decision) -> Parts:
    parts = ["", f"{title} (known groups in rows)", *found._parts()]
    if decision.costs is not None:
        table = np.asarray(found.table)
        by_group = (table * decision.costs).sum(axis=1) / table.sum(axis=1)
        parts.append(f"Expected cost of a case, under the priors {decision.priors @ by_group:.4g}")
    return parts


def _errors(model: Inference, covariance: Covariance, decision: _Decision) -> Parts:
    # By label, so that a doubtful order is not warned of again.
    labels = model.labels
    priors, costs = dict(zip(labels, decision.priors.tolist(), strict=True)), None
    if decision.costs is not None:
        rows = (dict(zip(labels, row, strict=True)) for row in decision.costs.tolist())
        costs = dict(zip(labels, rows, strict=True))
    again = model.classify(covariance=covariance, priors=priors, costs=costs).confusion()
    text = f"reclassified {again.error_rate:.4g}"
    tables = _confusion("Reclassified", again, decision)
    if _refits_are_slow(model):
        return [f"{text}; for data of this size, call leave_one_out() yourself", _CAUTION, *tables]
    try:
        left = model.leave_one_out(covariance=covariance, priors=priors, costs=costs).confusion()
    except DataError as error:
        return [f"{text}; leave-one-out not available: {error}", _CAUTION, *tables]
    text += f", leave-one-out {left.error_rate:.4g}"
    return [text, *tables, *_confusion("Leave-one-out", left, decision)]


def _sections(model: Inference, decision: _Decision) -> dict[str, Callable[[], Parts]]:
    labels, width = model.labels, model.n_variables
    wide = width > max(_MOST_WIDE_VARIABLES, len(model._summary.factor_rows))
    with np.errstate(all="ignore"):
        deviations = standard_deviations(model._summary)

    def unless_wide() -> None:
        if wide:
            raise DataError(f"the summary forms no {width} x {width} matrix for so few cases")

    def unless_many_groups() -> None:
        if len(labels) > _MOST_GROUPS:
            raise DataError(f"the summary leaves this out for more than {_MOST_GROUPS} groups")

    def spreads() -> Parts:
        return [Grid(model._training.names, [*labels, "(pooled)"], deviations.T)]

    def homogeneity() -> Parts:
        return [*model.homogeneity()._parts(), *model.homogeneity_f()._parts()]

    def manova() -> Parts:
        unless_wide()
        return model.manova()._parts()

    def distances() -> Parts:
        unless_many_groups()
        return model.distance_tests()._parts()

    def variates() -> Parts:
        if not model.shrinkage:
            unless_wide()
        return model.canonical_variates()._all_parts()

    def functions() -> Parts:
        if not model.shrinkage:
            unless_wide()
        return _functions(model, decision, deviations)

    def errors(covariance: Covariance) -> Parts:
        if model._training.rows is None:
            raise DataError("the model does not keep its training rows")
        unless_many_groups()
        if not model.shrinkage:
            unless_wide()
        return _errors(model, covariance, decision)

    unshrunk = ", without shrinkage" if model.shrinkage else ""
    rule = decision.wording if decision.costs is None else f"{decision.wording}, least cost"
    return {
        "Group means": partial(_means, model, deviations),
        f"Group standard deviations{unshrunk}": spreads,
        f"Equal means, one variable at a time{unshrunk}": lambda: model.univariate()._parts(),
        f"Equal covariance matrices (Box's test){unshrunk}": homogeneity,
        f"Equal means{unshrunk}": manova,
        f"Distances between groups{unshrunk}": distances,
        "Canonical variates": variates,
        "Prior probabilities": partial(_priors_and_costs, model, decision),
        f"Linear classification functions, {decision.wording}": functions,
        f"Error rate of the linear rule, {rule}": partial(errors, "pooled"),
        f"Error rate of the quadratic rule, {rule}": partial(errors, "separate"),
    }


def report(model: Inference, priors: Priors, costs: Any) -> str:
    # Read here, since a bad argument is an error and not a part that is unavailable.
    decision = _Decision(
        model._priors(priors),
        None if costs is None else model._costs(costs),
        f"{priors} priors" if isinstance(priors, str) else "given priors",
    )
    heading = (
        f"Discriminant analysis: {np.sum(model.counts):.10g} cases, {model.n_variables} variables,"
        f" {len(model.labels)} groups"
    )
    if model.shrinkage:
        heading += f", shrinkage {model.shrinkage:g}"
    cautions = _cautions(model)
    texts, html = (
        [as_text([heading, *cautions])],
        [f"<h3>{escape(heading)}</h3>", as_html(cautions)],
    )
    for title, section in _sections(model, decision).items():
        try:
            parts = section()
        except DataError as error:
            parts = [f"not available: {error}"]
        texts.append(as_text([title, *parts]))
        html.append(f"<h4>{escape(title)}</h4>{as_html(parts)}")
    whole = Report("\n\n".join(texts))
    whole._html = "".join(html)
    return whole
