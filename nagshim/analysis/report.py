"""`Model.summary()`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from html import escape

import numpy as np

from .errors import DataError
from .inference import Inference
from .methods import Covariance
from .tables import Grid, Parts, as_html, as_text, variable_names

# Beyond this, tables of rows × groups or groups × groups would cost far more than the fit did.
_MOST_GROUPS = 200
# Beyond this, so would a p × p matrix for data that have fewer cases than variables.
_MOST_WIDE_VARIABLES = 500
# With shrinkage, leave-one-out refits for each row. Beyond these, that takes many seconds.
_MOST_REFITS = 1000
_MOST_REFIT_OPERATIONS = 1e9


class Report(str):
    """Text, which a notebook shows as tables."""

    _html: str

    def _repr_html_(self) -> str:
        return self._html


def _sections(model: Inference, with_errors: bool) -> dict[str, Callable[[], Parts]]:
    labels, width = model.labels, model.n_variables
    columns = variable_names(model.columns, width)
    wide = width > max(_MOST_WIDE_VARIABLES, len(model._summary.factor_rows))
    rows = int(model._summary.counts.sum())
    operations = rows * (rows + width) * width**2
    slow_refits = model.shrinkage and (rows > _MOST_REFITS or operations > _MOST_REFIT_OPERATIONS)

    def unless_wide() -> None:
        if wide:
            raise DataError(f"the summary forms no {width} x {width} matrix for so few cases")

    def unless_many_groups() -> None:
        if len(labels) > _MOST_GROUPS:
            raise DataError(f"the summary leaves this out for more than {_MOST_GROUPS} groups")

    def means() -> Parts:
        rows = np.vstack([model.counts, np.asarray(model.means).T])
        return [Grid(["(cases)", *columns], labels, rows)]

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
        constant, linear = model.linear_coefficients()
        return [Grid(["(constant)", *columns], labels, np.vstack([constant, np.asarray(linear).T]))]

    def errors(covariance: Covariance) -> Parts:
        if not with_errors:
            raise DataError("the model does not keep its training rows")
        unless_many_groups()
        if not model.shrinkage:
            unless_wide()
        again = model.classify(covariance=covariance).confusion()
        text = f"reclassified {again.error_rate:.4g}"
        tables = ["", "Reclassified (known groups in rows)", *again._parts()]
        if wide or slow_refits:
            return [f"{text}; for data of this size, call leave_one_out() yourself", *tables]
        try:
            left = model.leave_one_out(covariance=covariance).confusion()
        except DataError as error:
            return [f"{text}; leave-one-out not available: {error}", *tables]
        tables += ["", "Leave-one-out (known groups in rows)", *left._parts()]
        return [f"{text}, leave-one-out {left.error_rate:.4g}", *tables]

    unshrunk = ", without shrinkage" * bool(model.shrinkage)
    return {
        "Group means": means,
        f"Equal means, one variable at a time{unshrunk}": lambda: model.univariate()._parts(),
        f"Equal covariance matrices (Box's test){unshrunk}": homogeneity,
        f"Equal means{unshrunk}": manova,
        f"Distances between groups{unshrunk}": distances,
        "Canonical variates": variates,
        "Linear classification functions, equal priors": functions,
        "Error rate of the linear rule, equal priors": partial(errors, "pooled"),
        "Error rate of the quadratic rule, equal priors": partial(errors, "separate"),
    }


def report(model: Inference, with_errors: bool) -> str:
    heading = (
        f"Discriminant analysis: {np.sum(model.counts):.10g} cases, {model.n_variables} variables,"
        f" {len(model.labels)} groups"
        + (f", shrinkage {model.shrinkage:g}" * bool(model.shrinkage))
    )
    texts, html = [heading], [f"<h3>{escape(heading)}</h3>"]
    for title, section in _sections(model, with_errors).items():
        try:
            parts = section()
        except DataError as error:
            parts = [f"not available: {error}"]
        texts.append(as_text([title, *parts]))
        html.append(f"<h4>{escape(title)}</h4>{as_html(parts)}")
    whole = Report("\n\n".join(texts))
    whole._html = "".join(html)
    return whole
