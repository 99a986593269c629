"""g03ca: maximum likelihood factor analysis."""

from __future__ import annotations

import math
import sys

import numpy as np

from ...core.errors import Singular
from ...core.factors.correlations import Correlations, NotPositiveDefinite
from ...core.factors.inference import fit_test
from ...core.factors.minima import falling_minima
from ...core.factors.newton import NewtonSearch
from ...core.numerics.arrays import Floats, Integers, Rows, first_true
from ...core.numerics.line_search import Ending
from ...core.numerics.sample import Sample
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import (
    check_weights,
    not_finite,
    refusing_non_finite,
    selected_columns,
    weight_array,
    weight_option,
)
from ..e04.ending import check_ending
from ..e04.structure import record_counts
from ..output import deliver
from .factor_settings import FURTHER_START, FactorSettings, progress, settings_of

_CAUSES = {
    "constant": "column {} of x is constant",
    "collinear": "column {} of x is a linear combination of earlier ones",
    "few cases": "no more than nvar rows of x have a positive weight",
}


def _from_matrix(call: Call, x: Floats, columns: Integers, n: int) -> Correlations:
    rows, across = np.minimum.outer(columns, columns), np.maximum.outer(columns, columns)
    covariances = x[rows, across].astype(np.float64)
    if not np.isfinite(covariances).all():
        i, j = np.argwhere(~np.isfinite(covariances))[0]
        raise not_finite(call, "x", covariances[i, j], int(columns[i]), int(columns[j]))
    try:
        return Correlations.of_covariances(covariances, n)
    except NotPositiveDefinite:
        raise on_entry(
            Code.NE_MAT_RANK,
            f"the matrix of the {len(columns)} variables is not positive definite",
            "the upper triangle of x must hold correlations or covariances of full rank",
        ) from None


def _from_data(call: Call, x: Floats, columns: Integers, wt: Floats | None) -> Correlations:
    check_weights(call, wt)
    if wt is not None and (cases := float(wt.sum())) <= len(columns):
        raise on_entry(
            Code.NE_OBSERV_LT_VAR,
            f"the weights add up to {cases:g} while nvar = {len(columns)}",
            "the effective number of observations > nvar",
        )
    with refusing_non_finite(call, "x", columns):
        summary = Sample.one_group(Rows(x, columns), frequencies=wt).summarise()
    try:
        return Correlations.of_summary(summary)
    except Singular as singular:
        raise on_entry(
            Code.NE_MAT_RANK,
            _CAUSES[singular.cause].format(columns[singular.column] + 1),
            "the selected variables must be of full rank",
        ) from None


def _check_variances(deviations: Floats, columns: Integers) -> None:
    variances = deviations**2
    if (at := first_true((variances < sys.float_info.min) | (variances == math.inf))) is not None:
        raise on_entry(
            Code.NE_NOT_FINITE,
            f"variable {columns[at] + 1} has a standard deviation of {deviations[at]:g}",
            "its square must be within the range of a double; rescale the data",
        )


def _minimise(
    call: Call, correlations: Correlations, nfac: int, settings: FactorSettings
) -> tuple[NewtonSearch, Ending]:
    traces: dict[NewtonSearch, list[str]] = {}

    def watch(search: NewtonSearch) -> None:
        if settings.every and search.iterations % settings.every == 0:
            traces.setdefault(search, []).append(progress(search))

    try:
        minima = list(falling_minima(correlations, nfac, settings.controls, watch))
    except np.linalg.LinAlgError:
        raise Failure(
            Code.NE_SVD_NOT_CONV,
            f"A decomposition did not converge, with nvar = {len(correlations.matrix)}"
            f" and nfac = {nfac}.",
        ) from None
    search, ending = minima[-1]
    printed = [settings.listing]
    if settings.every:
        printed.append(FURTHER_START.join("".join(traces[kept]) for kept, _ in minima))
    if settings.last_only:
        printed.append(progress(search))
    if any(printed):
        deliver(call, "".join(printed), settings.outfile)
    return search, ending


def factor(call: Call) -> None:
    matrix = call.option("matrix")
    weight = "U" if matrix == "C" else weight_option(call)
    nvar = call.at_least("nvar", 2)
    call.at_least("nfac", 1)
    nfac, m = call.bounded("nfac", "<=", nvar, "nvar"), call.at_least("m", nvar, "nvar")
    n = call.bounded("n", ">", nvar, "nvar")
    if call.takes("ldx"):
        call.at_least("ldx", *((m, "m") if matrix == "C" else (n, "n")))
        # We use no workspace, but a program may rely on the documented error.
        call.at_least("lwk", (5 * nvar**2 + 33 * nvar - 4) // 2, "(5*nvar*nvar + 33*nvar - 4)/2")
    x, fl, wt = call.array("x"), call.array("fl"), weight_array(call, weight)
    e, stat, com, psi, res = map(call.array, ("e", "stat", "com", "psi", "res"))
    settings = settings_of(call, nvar)
    columns = selected_columns(call.array("isx"), nvar, "nvar")

    if matrix == "C":
        correlations = _from_matrix(call, x, columns, n)
    else:
        correlations = _from_data(call, x, columns, wt)
    deviations = np.ones(nvar) if matrix == "D" else correlations.deviations
    _check_variances(deviations, columns)
    search, ending = _minimise(call, correlations, nfac, settings)

    point, loadings = search.point, search.point.loadings()
    res[:] = (correlations.matrix - loadings @ loadings.T)[np.tri(nvar, k=-1, dtype=bool)]
    e[:], fl[...] = point.eigenvalues, loadings * deviations[:, None]
    psi[:], com[:] = point.psi * deviations**2, (1 - point.psi) * deviations**2
    stat[:] = point.value, *fit_test(point.value, correlations.cases, nvar, nfac)
    record_counts(call, search.iterations, search.evaluations)
    tolerance = settings.controls.tolerance
    check_ending(ending, settings.limit, search.iterations, tolerance, Code.NW_COND_MIN)
