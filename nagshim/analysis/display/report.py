"""`Model.summary()`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from html import escape
from itertools import chain
from textwrap import fill
from typing import Any

import numpy as np

from ...core.discriminant.variables import standard_deviations
from ...core.numerics.arrays import Floats
from ...tables.errors import DataError
from .. import inference
from ..allocation import leave_one_out, reclassify
from ..decision import Decision, Priors
from ..fitted import Fitted
from ..options import Covariance, read_rule
from ..remedies import doubt_of_weights
from ..results.classification import Confusion
from ..results.grids import Grid, Parts, Tabular, as_html, as_text, precise

# The next four limits are judgements, which trade a complete summary against its running time.
# Beyond this, tables of rows × groups or groups × groups would cost far more than the fit did.
_MOST_GROUPS = 200
# Beyond this, so would a p × p matrix for data that have fewer cases than variables.
_MOST_WIDE_VARIABLES = 500
# With shrinkage, leave-one-out refits for each row. Beyond these, that takes many seconds.
_MOST_REFITS = 1000
_MOST_REFIT_OPERATIONS = 1e9
# Terms of a score beyond this keep under 4 decimals in a double's 16 digits; x is then centred.
_LARGEST_TERMS = 1e12

_CAUTION = (
    "Caution: the reclassified rate is optimistic, since the same cases made the rule. With many\n"
    "variables it can be 0 for pure noise."
)

# A function that builds a section, or the reason why the section is left out.
_Section = Callable[[], Parts] | str


class Report(str):
    """Text, which a notebook shows as tables."""

    _html: str

    def _repr_html_(self) -> str:
        return self._html


def _is_weighted(fitted: Fitted) -> bool:
    """Return whether any weight is not 0 or 1. Without rows, compare groups' weights and sizes."""
    given = (portion.sample.weights for portion in fitted.training.rows or ())
    if any(weights is not None and ((weights > 0) & (weights != 1)).any() for weights in given):
        return True
    # The margin is far above the rounding of either sum.
    return not np.allclose(fitted.summary.weights, fitted.summary.sizes, rtol=1e-9, atol=0)


def _cautions(fitted: Fitted) -> list[str]:
    """Return the notes and cautions that the reader needs before trusting any table."""
    training, lines = fitted.training, []
    if _is_weighted(fitted):
        mean = fitted.summary.weights.sum() / fitted.summary.sizes.sum()
        lines.append(f"The cases have weights, taken as inverse variances, with mean {mean:.4g}")
    if doubt := doubt_of_weights(fitted.summary):
        lines.append(fill(f"Caution: {doubt}", 100))
    if training.groups.dropped:
        lines.append(f"Rows dropped for missing values: {training.groups.dropped}")
    if training.groups.lost:
        lines.append(f"Groups that lost every row: {list(training.groups.lost)}")
    if training.positions:
        lines.append(
            "Caution: stepwise selection chose these variables. On the cases that chose them, the\n"
            "p-values and error rates are optimistic, leave-one-out's too."
        )
    if complaint := fitted.near_singularity():
        lines.append(f"Caution: {complaint}")
    return lines


def _means(fitted: Fitted, deviations: Floats) -> Parts:
    means = fitted.summary.means.T
    # Groups that differ by a fraction of a standard deviation must not print alike.
    with np.errstate(all="ignore"):
        sizes = np.abs(means).max(axis=1) / deviations[-1]
    rows = (precise(row, size, 3) for row, size in zip(means, sizes, strict=True))
    names = ["(cases)", *fitted.training.names]
    return [Grid(names, fitted.labels, chain([fitted.summary.sizes], rows))]


def _priors_and_costs(fitted: Fitted, decision: Decision) -> Parts:
    labels = fitted.labels
    parts: list[str | Grid] = [Grid(["(prior)"], labels, [decision.priors])]
    if decision.costs is not None:
        parts += ["", "Costs (known groups in rows)", Grid(labels, labels, decision.costs)]
    return parts


def _functions(fitted: Fitted, decision: Decision, deviations: Floats) -> Parts:
    """Tabulate the linear functions, with digits to keep about 7 decimals when terms cancel."""
    means, headings, notes = fitted.summary.means, list(fitted.labels), []

    def measured_from(origin: Floats | float) -> tuple[Floats, float]:
        with fitted.analysing():
            constant, linear = fitted.estimates.linear_functions(origin)
            reach = np.abs(means - origin).max(axis=0) + 3 * deviations[-1]
            size = float((np.abs(constant) + np.abs(linear) @ reach).max())
            return np.vstack([constant + np.log(decision.priors), linear.T]), size

    table, size = measured_from(0.0)
    rows = (precise(row, size, 7) for row in table)
    if size > _LARGEST_TERMS:
        origin = fitted.summary.grand_mean
        table, size = measured_from(origin)
        cells = ["", *map(repr, origin.tolist())]
        rows = ([*precise(row, size, 7), cell] for row, cell in zip(table, cells, strict=True))
        headings.append("(origin)")
        notes.append("The data lie far from 0: subtract the origin from each variable first.")
    if decision.costs is not None:
        notes.append("The highest score marks the most probable group, whatever the costs.")
    return [Grid(["(constant)", *fitted.training.names], headings, rows), *notes]


def _refits_are_slow(fitted: Fitted) -> bool:
    if not fitted.estimates.shrinkage:
        return False
    rows, width = int(fitted.summary.counts.sum()), fitted.summary.width
    each = rows**2 * width if fitted.estimates.low_rank else (rows + width) * width**2
    return rows > _MOST_REFITS or rows * each > _MOST_REFIT_OPERATIONS


def _confusion(title: str, found: Confusion, decision: Decision) -> Parts:
    parts = ["", f"{title} (known groups in rows)", *found._parts()]
    if decision.costs is not None:
        table = np.asarray(found.table)
        by_group = (table * decision.costs).sum(axis=1) / table.sum(axis=1)
        parts.append(f"Expected cost of a case, under the priors {decision.priors @ by_group:.4g}")
    return parts


def _errors(fitted: Fitted, decision: Decision, covariance: Covariance) -> Parts:
    options = read_rule(covariance)
    rule = fitted.rule(options, decision.priors)
    again = reclassify(fitted, rule, decision, False).confusion()
    text = f"reclassified {again.error_rate:.4g}"
    tables = _confusion("Reclassified", again, decision)
    if _refits_are_slow(fitted):
        return [f"{text}; for data of this size, call leave_one_out() yourself", _CAUTION, *tables]
    try:
        left = leave_one_out(fitted, options, decision).confusion()
    except DataError as error:
        return [f"{text}; leave-one-out not available: {error}", _CAUTION, *tables]
    text += f", leave-one-out {left.error_rate:.4g}"
    return [text, *tables, *_confusion("Leave-one-out", left, decision)]


def _sections(fitted: Fitted, decision: Decision, wording: str) -> dict[str, _Section]:
    labels, width, shrunk = fitted.labels, fitted.summary.width, fitted.estimates.shrinkage
    with np.errstate(all="ignore"):
        deviations = standard_deviations(fitted.summary)
    wide = many = no_rows = ""
    if width > max(_MOST_WIDE_VARIABLES, len(fitted.summary.factor_rows)):
        wide = f"the summary forms no {width} x {width} matrix for so few cases"
    if len(labels) > _MOST_GROUPS:
        many = f"the summary leaves this out for more than {_MOST_GROUPS} groups"
    if fitted.training.rows is None:
        no_rows = "the model does not keep its training rows"
    no_rule = "" if shrunk else wide
    no_rates = no_rows or many or no_rule

    def spreads() -> Parts:
        return [Grid(fitted.training.names, [*labels, "(pooled)"], deviations.T)]

    def homogeneity() -> Parts:
        return [*fitted.box_test[0]._parts(), *inference.homogeneity_f(fitted)._parts()]

    def shown(test: Callable[[Fitted], Tabular]) -> _Section:
        return lambda: test(fitted)._parts()

    def variates() -> Parts:
        return inference.canonical_variates(fitted)._all_parts()

    functions = partial(_functions, fitted, decision, deviations)
    errors = partial(_errors, fitted, decision)
    unshrunk = ", without shrinkage" if shrunk else ""
    rule = wording if decision.costs is None else f"{wording}, least cost"
    return {
        "Group means": partial(_means, fitted, deviations),
        f"Group standard deviations{unshrunk}": spreads,
        f"Equal means, one variable at a time{unshrunk}": shown(inference.univariate),
        f"Equal covariance matrices (Box's test){unshrunk}": homogeneity,
        f"Equal means{unshrunk}": wide or shown(inference.mean_tests),
        f"Distances between groups{unshrunk}": many or shown(inference.distance_tests),
        "Canonical variates": no_rule or variates,
        "Prior probabilities": partial(_priors_and_costs, fitted, decision),
        f"Linear classification functions, {wording}": no_rule or functions,
        f"Error rate of the linear rule, {rule}": no_rates or partial(errors, "pooled"),
        f"Error rate of the quadratic rule, {rule}": no_rates or partial(errors, "separate"),
    }


def report(fitted: Fitted, priors: Priors, costs: Any) -> str:
    # Read here, since a bad argument is an error and not a part that is unavailable.
    decision = fitted.decision(priors, costs)
    wording = f"{priors} priors" if isinstance(priors, str) else "given priors"
    heading = (
        f"Discriminant analysis: {fitted.summary.sizes.sum():.10g} cases,"
        f" {fitted.summary.width} variables, {len(fitted.labels)} groups"
    )
    if fitted.estimates.shrinkage:
        heading += f", shrinkage {fitted.estimates.shrinkage:g}"
    cautions = _cautions(fitted)
    texts = [as_text([heading, *cautions])]
    html = [f"<h3>{escape(heading)}</h3>", as_html(cautions)]
    for title, section in _sections(fitted, decision, wording).items():
        try:
            parts = [f"not available: {section}"] if isinstance(section, str) else section()
        except DataError as error:
            parts = [f"not available: {error}"]
        texts.append(as_text([title, *parts]))
        html.append(f"<h4>{escape(title)}</h4>{as_html(parts)}")
    whole = Report("\n\n".join(texts))
    whole._html = "".join(html)
    return whole
