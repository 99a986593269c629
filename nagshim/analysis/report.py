"""`Model.summary()`."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .errors import DataError
from .inference import Inference
from .methods import Covariance
from .tables import table
from .variates import variate_names

# Beyond this, tables of rows × groups would cost far more than the fit did.
_MOST_GROUPS_TO_CLASSIFY = 200


def report(model: Inference, with_errors: bool) -> str:
    columns = model.columns or [f"x{position}" for position in range(model.n_variables)]

    def means() -> str:
        rows = np.column_stack([model.counts, model.means])
        return table(model.labels, ["cases", *columns], rows)

    def homogeneity() -> str:
        test = model.homogeneity()
        return f"chi-squared {test.statistic:.6g} on {test.df:.0f} df, p = {test.p_value:.4g}"

    def manova() -> str:
        names = ["Wilks", "Pillai", "Hotelling-Lawley", "Roy"]
        return table(names, ["statistic", "F", "df1", "df2", "p"], model.manova())

    def variates() -> str:
        found = model.canonical_variates()
        loadings = table(columns, variate_names(len(found.df)), np.asarray(found.loadings))
        return f"{found}\n\nLoadings (rank {found.rank})\n{loadings}"

    def errors(covariance: Covariance) -> str:
        text = f"reclassified {model.classify(covariance=covariance).confusion().error_rate:.4g}"
        try:
            rate = model.leave_one_out(covariance=covariance).confusion().error_rate
        except DataError as error:
            return f"{text}; leave-one-out not available: {error}"
        return f"{text}, leave-one-out {rate:.4g}"

    sections: dict[str, Callable[[], str]] = {
        "Group means": means,
        "Equal covariance matrices (Box's test)": homogeneity,
        "Equal means": manova,
        "Canonical variates": variates,
    }
    if with_errors and len(model.labels) <= _MOST_GROUPS_TO_CLASSIFY:
        sections["Error rate of the linear rule, equal priors"] = lambda: errors("pooled")
        sections["Error rate of the quadratic rule, equal priors"] = lambda: errors("separate")
    parts = [
        f"Discriminant analysis: {np.sum(model.counts):.10g} cases, {model.n_variables} variables,"
        f" {len(model.labels)} groups"
        + (f", shrinkage {model.shrinkage:g}" * bool(model.shrinkage))
    ]
    for title, section in sections.items():
        try:
            parts.append(f"{title}\n{section()}")
        except DataError as error:
            parts.append(f"{title}\nnot available: {error}")
    return "\n\n".join(parts)
