"""g03ac: canonical variate analysis."""

from __future__ import annotations

import math

import numpy as np

from ...core.discriminant.canonical import canonical_variates, varying_total
from ...core.numerics.summary import Summary
from ..call import Call, too_small
from ..catalogue import MACHINE_PRECISION, Code, Failure, on_entry
from ..checks import svd_failed
from .training import training_summary
from .units import advise_on_units


def _check_scalars(call: Call, n: int, nx: int, ng: int, tol: float) -> None:
    if n < nx + ng:
        raise on_entry(Code.NE_3_INT_ARG_CONS, f"n = {n}, nx = {nx} and ng = {ng}", "n >= nx + ng")
    if not tol >= 0:
        raise on_entry(Code.NE_REAL_ARG_LT, f"tol = {tol}", "tol >= 0")
    if call.takes("iwk"):
        # We use no workspace, but a program may rely on the documented error.
        side = nx + 1 if nx >= ng - 1 else ng - 1
        needed = n * nx + max(5 * (nx - 1) + side * nx, n)
        if call.integer("iwk") < needed:
            raise too_small("iwk", call.integer("iwk"), needed, "")


def _check_groups(summary: Summary) -> None:
    groups, size = summary.n_occupied, sum(summary.sizes.tolist())
    if groups < 2:
        raise on_entry(
            Code.NE_GROUPS,
            f"the number of groups with members = {groups}",
            "at least 2 groups must have members",
        )
    # Weights meant to add up to the limit may round below it. 1e-14, about 45 ulps, is a judgement.
    if size * (1 + 1e-14) < groups + summary.width:
        raise on_entry(
            Code.NE_GROUPS,
            f"there are {size:g} effective observations in {groups} groups"
            f" while nx = {summary.width}",
            "effective observations >= nx + groups with members",
        )


def canon_var(call: Call) -> None:
    weight = call.option("weight")
    nx, ng = call.at_least("nx", 1), call.at_least("ng", 2)
    call.at_least("m", nx, "nx")
    n, tol = call.integer("n"), call.real("tol")
    _check_scalars(call, n, nx, ng, tol)
    x = call.array("x")
    cvm = call.array("cvm")
    e = call.array("e")
    cvx = call.array("cvx")
    nig, ncv, irankx = call.array("nig"), call.array("ncv"), call.array("irankx")

    summary = training_summary(call, x, "nx", weight)
    _check_groups(summary)
    tolerance = tol if tol >= MACHINE_PRECISION else math.sqrt(MACHINE_PRECISION)
    try:
        found = canonical_variates(summary, tolerance=tolerance)
    except np.linalg.LinAlgError:
        raise svd_failed(f"nx = {nx} and ng = {ng}") from None

    if call.hears_advice and found.rank < nx:
        advise_on_units(call, "The variables", varying_total(summary), found.rank, tolerance)

    count = len(found.eigenvalues)
    strengths = found.correlations, found.eigenvalues, found.proportions
    e[:count].T[...] = *strengths, found.chi_squared, found.df, found.p_values
    cvx[:, :count], cvm[:, :count] = found.loadings, found.means
    nig[:], ncv[...], irankx[...] = summary.counts, count, found.rank
    if not found.rank:
        raise Failure(
            Code.NE_RANK_ZERO,
            f"The rank of the {nx} variables is 0, with tol = {tol}.",
            "Every variable is constant, or tol is 1 or more.",
        )
    if math.inf in found.eigenvalues.tolist():
        raise Failure(
            Code.NE_CANON_CORR_1,
            f"Canonical correlation {np.isinf(found.eigenvalues).argmax() + 1} is equal to 1.",
            "A combination of the variables is constant within every group.",
        )
