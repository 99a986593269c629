"""g03ad: canonical correlation analysis."""

from __future__ import annotations

import math

import numpy as np

from ...core.components.correlation import canonical_pairs, proportions, span_of
from ...core.numerics.arrays import Integers, Rows
from ...core.numerics.scatter import scatter_of
from ..call import Call
from ..catalogue import MACHINE_PRECISION, Code, Failure, on_entry
from ..checks import refusing_non_finite, svd_failed, weight_array, weight_option
from .one_group import check_effective_size
from .units import advise_on_units


def _check_sizes(call: Call, nx: int, ny: int) -> None:
    limits = [("m", nx + ny, ">= nx + ny"), ("n", nx + ny + 1, "> nx + ny")]
    for name in ("mcv",) if call.signature.fortran else ("tdcvx", "tdcvy"):
        limits.append((name, min(nx, ny), ">= min(nx, ny)"))
    for name, least, constraint in limits:
        if (value := call.integer(name)) < least:
            raise on_entry(
                Code.NE_3_INT_ARG_CONS,
                f"{name} = {value}, nx = {nx} and ny = {ny}",
                f"{name} {constraint}",
            )


def _check_selection(isz: Integers, nx: int, ny: int) -> None:
    for name, count, members, sign in ("nx", nx, isz > 0, ">"), ("ny", ny, isz < 0, "<"):
        if (found := np.count_nonzero(members)) != count:
            raise on_entry(
                Code.NE_VAR_INCL_INDICATED,
                f"{name} = {count} while isz selects {found} {name[1]} variables",
                f"exactly {name} elements of isz must be {sign} 0",
            )


def canon_corr(call: Call) -> None:
    weight = weight_option(call)
    nx, ny, tol = call.at_least("nx", 1), call.at_least("ny", 1), call.real("tol")
    _check_sizes(call, nx, ny)
    if not tol >= 0:
        raise on_entry(Code.NE_REAL_ARG_LT, f"tol = {tol}", "tol >= 0")
    z, isz, e, ncv = call.array("z"), call.array("isz"), call.array("e"), call.array("ncv")
    cvx, cvy = call.array("cvx"), call.array("cvy")
    wt = weight_array(call, weight)
    _check_selection(isz, nx, ny)
    check_effective_size(call, wt, nx + ny, "nx + ny")

    columns = isz.nonzero()[0]
    with refusing_non_finite(call, "z", columns):
        scatter = scatter_of(Rows(z, columns), wt)
    tolerance = tol if tol >= MACHINE_PRECISION else math.sqrt(MACHINE_PRECISION)
    in_x = isz[columns] > 0
    try:
        x, y = span_of(scatter, in_x, tolerance), span_of(scatter, ~in_x, tolerance)
        found = canonical_pairs(x, y, scatter.size) if x and y else None
    except np.linalg.LinAlgError:
        raise svd_failed(f"nx = {nx} and ny = {ny}") from None
    if x is None or y is None or found is None:
        ncv[...] = 0
        raise Failure(
            Code.NE_MAT_RANK_ZERO,
            f"The rank of the {'y' if x else 'x'} variables is 0, with tol = {tol}.",
            "Every one of them is constant, or tol is 1 or more.",
        )

    if call.hears_advice:
        for name, members, span in ("x", in_x, x), ("y", ~in_x, y):
            varying = scatter.factor[:, members & (scatter.spreads > 0)]
            advise_on_units(call, f"The {name} variables", varying, span.rank, tolerance)

    correlations, count = found.correlations, len(found.correlations)
    # For a correlation r, NAG's eigenvalue is r² in Fortran and r² / (1 - r²) in C.
    eigenvalues = np.square(correlations) if call.signature.fortran else found.odds
    tests = found.chi_squared, found.df, found.p_values
    e[:count].T[...] = correlations, eigenvalues, proportions(eigenvalues), *tests
    cvx[:, :count], cvy[:, :count], ncv[...] = found.x_coefficients, found.y_coefficients, count
    if correlations[0] == 1:
        raise Failure(
            Code.NE_CANON_CORR_1,
            "Canonical correlation 1 is equal to 1.",
            "A combination of the x variables predicts a combination of the y variables exactly.",
        )
