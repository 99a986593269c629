"""NAG's Python interface (`naginterfaces.library.mv`) to the four routines.

Options are the Fortran letters, in either case. Group numbers count from 1.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .core.arrays import Floats, Integers
from .nag import routines
from .nag.array_call import ArrayCall, real_array
from .nag.catalogue import WARNINGS, Failure

__all__ = [
    "CanonVarResult",
    "DiscrimGroupResult",
    "DiscrimResult",
    "NagAlgorithmicWarning",
    "NagValueError",
    "canon_var",
    "discrim",
    "discrim_group",
    "discrim_mahal",
]


class _Numbered(Exception):
    def __init__(self, message: str, errno: int = 1) -> None:
        super().__init__(message)
        self.errno = errno


class NagValueError(_Numbered, ValueError):
    """An error exit. `errno` is the Fortran routine's `ifail`."""


class NagAlgorithmicWarning(_Numbered, UserWarning):
    """A warning exit: the results hold what is defined. `errno` is the `ifail` value."""


class DiscrimResult(NamedTuple):
    nig: Integers
    gmn: Floats
    det: Floats
    gc: Floats
    stat: float
    df: float
    sig: float


class DiscrimGroupResult(NamedTuple):
    prior: Floats
    p: Floats
    iag: Integers
    ati: Floats | None


class CanonVarResult(NamedTuple):
    nig: Integers
    cvm: Floats
    e: Floats
    ncv: int
    cvx: Floats
    irankx: int


@contextmanager
def _reporting(routine: str) -> Iterator[None]:
    try:
        yield
    except Failure as failure:
        if failure.code not in WARNINGS:
            raise NagValueError(str(failure), failure.ifail(routine)) from None
        warnings.warn(NagAlgorithmicWarning(str(failure), failure.ifail(routine)), stacklevel=4)


def _training_call(x: ArrayLike, isx: ArrayLike, width_name: str, **others: object) -> ArrayCall:
    x, isx = real_array("x", x, 2), real_array("isx", isx, 1)
    others[width_name] = np.count_nonzero(isx > 0)
    return ArrayCall(x=x, n=x.shape[0], m=x.shape[1], isx=isx, **others)


def _model_arguments(gmn: ArrayLike, gc: ArrayLike) -> dict[str, object]:
    means = real_array("gmn", gmn, 2)
    return {"gmean": means, "ng": means.shape[0], "nvar": means.shape[1], "gc": gc}


def discrim(
    x: ArrayLike, isx: ArrayLike, ing: ArrayLike, ng: int, wt: ArrayLike | None = None
) -> DiscrimResult:
    """Group means, packed covariance factors, and the test that the matrices are equal (g03da).

    Args:
        x: observations, (n, m).
        isx: (m,); a column is used where this is positive.
        ing: (n,) group numbers, 1 to `ng`.
        ng: the number of groups.
        wt: (n,) frequency weights, or None.
    """
    with _reporting("discrim"):
        call = _training_call(x, isx, "nvar", ing=ing, ng=ng, wt=wt)
        routines.run("discrim", call)
    out = call.outputs
    stat, df, sig = (float(out[name][0]) for name in ("stat", "df", "sig"))
    return DiscrimResult(out["nig"], out["gmean"], out["det"], out["gc"], stat, df, sig)


def discrim_mahal(
    equal: str,
    mode: str,
    gmn: ArrayLike,
    gc: ArrayLike,
    nobs: int,
    isx: ArrayLike | None,
    x: ArrayLike | None,
) -> Floats:
    """Squared Mahalanobis distances (g03db).

    Args:
        equal: 'E' for the pooled matrix, 'U' for each group's own.
        mode: 'S' for the first `nobs` rows of `x`, giving (nobs, ng). 'M' for the group means,
            giving (ng, ng) with 0 where NAG sets nothing; `nobs`, `isx` and `x` are then unused.
        gmn, gc: from `discrim`.
    """
    with _reporting("discrim_mahal"):
        arguments = _model_arguments(gmn, gc)
        options = ArrayCall(mode=mode, nobs=nobs)
        if options.option("mode", "SM") == "S":
            rows = real_array("x", x, 2)[: options.at_least("nobs", 1)]
            arguments.update(x=rows, m=rows.shape[1], nobs=nobs, isx=isx)
        call = ArrayCall(equal=equal, mode=mode, **arguments)
        routines.run("discrim_mahal", call)
    distances: Floats = call.outputs["d"]
    return distances


def discrim_group(
    typ: str,
    equal: str,
    priors: str,
    nig: ArrayLike,
    gmn: ArrayLike,
    gc: ArrayLike,
    det: ArrayLike | None,
    isx: ArrayLike,
    x: ArrayLike,
    prior: ArrayLike | None,
    atiq: bool,
) -> DiscrimGroupResult:
    """Allocate the rows of `x` to groups (g03dc). The result's `prior` holds the priors used.

    Args:
        typ: 'E' estimative or 'P' predictive.
        equal: 'E' for the pooled matrix, 'U' for each group's own.
        priors: 'E' equal, 'P' proportional to `nig`, or 'I' as given in `prior`.
        nig, gmn, gc, det: from `discrim`.
        atiq: whether to compute the atypicality indices; if not, `ati` is None.
    """
    with _reporting("discrim_group"):
        rows = real_array("x", x, 2)
        arguments = _model_arguments(gmn, gc)
        arguments.update(nig=nig, det=det, isx=isx, x=rows, nobs=len(rows), m=rows.shape[1])
        supplied = ArrayCall(priors=priors).option("priors", "EPI") == "I"
        if supplied:
            arguments["prior"] = prior
        call = ArrayCall(type=typ, equal=equal, priors=priors, atiq=atiq, **arguments)
        routines.run("discrim_group", call)
    out, ng = call.outputs, call.integer("ng")
    used = np.array(prior, dtype=float) if supplied else out.get("prior", np.full(ng, 1.0 / ng))
    return DiscrimGroupResult(used, out["p"], out["iag"], out.get("ati"))


def canon_var(
    weight: str,
    x: ArrayLike,
    isx: ArrayLike,
    ing: ArrayLike,
    ng: int,
    wt: ArrayLike | None,
    tol: float,
) -> CanonVarResult:
    """Canonical variate analysis (g03ac). Entries beyond the `ncv` variates are 0.

    Args:
        weight: 'U' none, 'W' frequencies, or 'V' inverse variances.
        x, isx, ing, ng, wt: as for `discrim`.
        tol: singular values up to tol × the largest count as zero; 0 means about 1e-8.
    """
    with _reporting("canon_var"):
        call = _training_call(x, isx, "nx", weight=weight, ing=ing, ng=ng, wt=wt, tol=tol)
        routines.run("canon_var", call)
    out = call.outputs
    ncv, irankx = int(out["ncv"][0]), int(out["irankx"][0])
    return CanonVarResult(out["nig"], out["cvm"], out["e"], ncv, out["cvx"], irankx)
