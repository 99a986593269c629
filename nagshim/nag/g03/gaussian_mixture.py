"""g03ga and g03gb: mixtures of normal distributions."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...core.errors import Overflow
from ...core.mixtures.fitting import (
    Breakdown,
    fit,
    refuse_non_finite,
    write_densities,
)
from ...core.mixtures.model import EmptyGroup, Structure
from ...core.mixtures.starting import fit_from_own_start
from ...core.numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, Rows, first_true, spans
from ..call import Call, bad_argument, too_small
from ..catalogue import Code, Failure, on_entry
from ..checks import finite_real, refusing_non_finite, require_finite, selected_columns

# For tol <= 0. Inferred from NAG's example, which any value from 5.7e-4 to 1.7e-3 reproduces.
_DEFAULT_TOL = 1e-3
_STRUCTURES = {
    1: Structure(pooled=False, diagonal=False),
    2: Structure(pooled=True, diagonal=False),
    3: Structure(pooled=False, diagonal=True),
    4: Structure(pooled=True, diagonal=True),
    5: Structure(pooled=True, diagonal=True, spherical=True),
}


@contextmanager
def _too_small_as(code: Code, ifail: int) -> Iterator[None]:
    """Give this code and ifail to any "integer too small" failure in the `with` block."""
    try:
        yield
    except Failure as failure:
        if failure.code in (Code.NE_INT_ARG_LT, Code.NE_2_INT_ARG_LT):
            raise Failure(code, *failure.lines, ifail=ifail) from None
        raise


def _matrix(call: Call, name: str, ifail: int) -> Floats:
    with _too_small_as(Code.NE_ARRAY_SIZE, ifail):
        return call.array(name)


def _sizes(call: Call) -> tuple[int, int, int]:
    with _too_small_as(Code.NE_INT, 2):
        m = call.at_least("m", 1)
    if not 1 <= (nvar := call.integer("nvar")) <= m:
        raise on_entry(Code.NE_INT_2, f"nvar = {nvar} and m = {m}", "1 <= nvar <= m")
    with _too_small_as(Code.NE_INT, 7):
        ng = call.at_least("ng", 1)
    with _too_small_as(Code.NE_INT, 11):
        if (limit := int(call.array("niter"))) < 1:
            raise too_small("niter", limit, 1, "")
    return m, nvar, ng


def _options(call: Call) -> tuple[bool, int]:
    """Return whether we choose the starting memberships, and sopt as Fortran numbers it."""
    if not call.signature.fortran:
        return call.option("popt") == "T", int(call.option("sopt"))
    popt, sopt = call.integer("popt"), call.integer("sopt")
    if popt not in (1, 2):
        raise bad_argument("popt", f"= {popt}", "popt = 1 or 2", 8)
    if sopt not in _STRUCTURES:
        raise bad_argument("sopt", f"= {sopt}", "sopt = 1, 2, 3, 4 or 5", 16)
    return popt == 1, sopt


def _check_count(n: int, nvar: int, ng: int, sopt: int) -> None:
    bound, formula = {
        1: (ng * nvar * (nvar + 1), "ng * nvar * (nvar + 1)"),
        2: (nvar * (ng + nvar), "nvar * (ng + nvar)"),
        3: (2 * ng * nvar, "2 * ng * nvar"),
        4: (nvar * (ng + 1), "nvar * (ng + 1)"),
        5: (nvar * ng + 1, "nvar * ng + 1"),
    }[sopt]
    if n <= bound:
        raise on_entry(
            Code.NE_OBSERVATIONS,
            f"n = {n}, nvar = {nvar} and ng = {ng}",
            f"n > {formula} = {bound}, for this sopt",
        )


def _covariance_array(call: Call, nvar: int, ng: int, sopt: int) -> Floats:
    """Return a view of the part of s that is set, with Fortran's order of indices."""
    least = 1 if sopt == 5 else nvar, {1: nvar, 2: nvar, 3: ng}.get(sopt, 1)
    fortran = call.signature.fortran
    names = ("lds", "sds") if fortran else ("pds", "tds")
    for name, size, ifail in zip(names, least, (18, 19), strict=True):
        if call.takes(name):
            with _too_small_as(Code.NE_ARRAY_SIZE, ifail):
                call.at_least(name, size)
    s = call.array("s") if fortran else call.array("s").transpose(1, 2, 0)
    return s[: least[0], : least[1]]


def _columns(call: Call, m: int, nvar: int) -> Integers:
    if nvar == m:
        return np.arange(m)
    if not call.given("isx"):
        raise bad_argument(
            "isx", "is NULL or None", f"isx is needed because nvar = {nvar} < m = {m}"
        )
    isx = call.array("isx")
    if (at := first_true((isx != 0) & (isx != 1))) is not None:
        raise on_entry(
            Code.NE_VAR_INCL_INDICATED,
            f"{call.element('isx', at)} = {isx[at]}",
            "every element of isx must be 0 or 1, unless nvar = m",
        )
    return selected_columns(isx, nvar, "nvar")


def _supplied_start(call: Call, prob: Floats) -> Floats:
    memberships = np.empty(prob.shape[::-1])
    for span in spans(len(prob), BLOCK_ELEMENTS // len(memberships)):
        part = memberships[:, span]
        part[...] = prob[span].T
        require_finite(call, "prob", part.T, span.start)
        largest = part.max(axis=0)
        if (at := first_true((part.min(axis=0) < 0) | (largest == 0))) is not None:
            row, group = span.start + at, int(part[:, at].argmin())
            found = f"{call.element('prob', row, group)} = {part[group, at]} (row {row + 1})"
            if not part[:, at].any():
                found = f"row {row + 1} of prob sums to 0"
            constraint = "prob must be >= 0, with a positive sum in every row"
            raise on_entry(Code.NE_PROBABILITY, found, constraint)
        part /= largest  # So that the sum cannot overflow.
        part /= part.sum(axis=0)
    return memberships


def _broken_down(error: Breakdown, rows: Rows, columns: Integers, sopt: int) -> Failure:
    when, cause = f"In iteration {error.iteration},", error.cause
    advice = "Try another start, fewer groups or another sopt."
    if isinstance(cause, EmptyGroup):
        found = f"{when} group {cause.group + 1} has no members."
        return Failure(Code.NE_CLUSTER_EMPTY, found, advice)
    whose = (
        "the pooled covariance" if cause.group is None else f"group {cause.group + 1}'s covariance"
    )
    column = "every column" if sopt == 5 else f"column {columns[cause.column] + 1}"
    why = "depends on earlier ones"
    if cause.cause == "constant":
        why = "has a variance that is 0, or is lost to rounding or underflow"
        first = rows.block(slice(1))[0, cause.column]
        if all((block[:, cause.column] == first).all() for _, block in rows.scan()):
            advice = "It is constant in every row, so leave it out with isx."
    lines = f"{when} {whose} matrix is not positive definite:", f"{column} of x {why}."
    return Failure(Code.NE_MAT_NOT_POS_DEF, *lines, advice)


def gaussian_mixture(call: Call) -> None:
    m, nvar, ng = _sizes(call)
    internal, sopt = _options(call)
    riter, tol = call.integer("riter"), finite_real(call, "tol")
    _check_count(call.integer("n"), nvar, ng, sopt)
    x, prob = _matrix(call, "x", 4), _matrix(call, "prob", 10)
    g, s, f = (
        _matrix(call, "g", 15),
        _covariance_array(call, nvar, ng, sopt),
        _matrix(call, "f", 21),
    )
    niter, w, loglik = call.array("niter"), call.array("w"), call.array("loglik")
    columns = _columns(call, m, nvar)

    rows = Rows(x, columns)
    with refusing_non_finite(call, "x", columns):
        refuse_non_finite(rows)
    structure, limit, tol = _STRUCTURES[sopt], int(niter), tol if tol > 0 else _DEFAULT_TOL
    try:
        if internal:
            found, memberships = fit_from_own_start(rows, ng, structure, limit, riter, tol)
        else:
            memberships = _supplied_start(call, prob)
            found = fit(rows, memberships, structure, limit, riter, tol)
    except Breakdown as error:
        raise _broken_down(error, rows, columns, sopt) from None
    except Overflow:
        lines = "A variance of x overflows.", "Constraint: it must stay below 1.8e308; rescale x."
        raise Failure(Code.NE_NOT_FINITE, *lines) from None

    mixture = found.mixture
    write_densities(rows, mixture, f)
    for span in spans(rows.count, BLOCK_ELEMENTS // ng):
        prob[span] = memberships[:, span].T
    w[...], g[...] = mixture.sizes / rows.count, mixture.metric.means.T
    s[...] = np.atleast_3d(mixture.covariances.T)[: len(s)]
    niter[...], loglik[...] = found.iterations, found.log_likelihood
    if not found.converged:
        call.advise(
            f"The iterations ran out at niter = {limit}, before the log-likelihood had settled to"
            f" within tol = {tol:g}, so the fit may be far from the best. Raise niter."
        )
