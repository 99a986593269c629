"""g03ba, g03bc and g03bd."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.rotations import ROT_ORTHOMAX, ROT_PROCRUSTES, ROT_PROMAX
from ._calling import result_of


class RotOrthomaxResult(NamedTuple):
    fl: Floats
    flr: Floats
    r: Floats
    itera: int


class RotProcrustesResult(NamedTuple):
    x: Floats
    y: Floats
    yhat: Floats
    r: Floats
    alpha: float
    rss: float
    res: Floats


class RotPromaxResult(NamedTuple):
    fp: Floats
    r: Floats
    phi: Floats
    fs: Floats


def rot_orthomax(
    stand: str, g: float, fl: ArrayLike, acc: float = 1e-05, maxit: int = 30
) -> RotOrthomaxResult:
    """Orthogonal rotation of loadings (g03ba).

    Args:
        stand: 'S' to choose the rotation on rows of unit length, 'U' on the rows as given.
        g: 1 for varimax, 0 for quartimax, or any other weight >= 0.
        fl: loadings, (nvar, k).
        acc: the gain in the criterion at which to stop.
        maxit: the most sweeps. Too few give a NagAlgorithmicWarning.
    """

    def make(**out: Any) -> RotOrthomaxResult:
        return RotOrthomaxResult(itera=out.pop("iter"), **out)

    return result_of(ROT_ORTHOMAX, make, stand=stand, g=g, fl=fl, acc=acc, maxit=maxit)


def rot_procrustes(stand: str, pscale: str, x: ArrayLike, y: ArrayLike) -> RotProcrustesResult:
    """Procrustes rotation of the points `x` to fit the points `y` (g03bc).

    Args:
        stand: 'N' to take both as given, 'Z' to centre them, 'U' to give them unit norm, 'S' to
            do both. 'C' centres them and moves the fit to y's centroid; 'M' also gives x y's norm.
        pscale: 'S' for the least-squares scale factor, 'U' for a factor of 1.
        x, y: (n, m). The result holds copies, as the routine leaves them.
    """
    make = partial(RotProcrustesResult, alpha=1.0)
    return result_of(ROT_PROCRUSTES, make, stand=stand, pscale=pscale, x=x, y=y)


def rot_promax(
    stand: str, x: ArrayLike, ro: ArrayLike, power: float, io_manager: object = None
) -> RotPromaxResult:
    """ProMax oblique rotation: pattern, rotation, correlations and structure (g03bd).

    Args:
        stand: 'S' to make the target from rows of unit length, 'U' from the rows as given.
        x, ro: `flr`, (n, m), and `r`, (m, m), from `rot_orthomax`.
        power: the target's exponent, above 1.
        io_manager: ignored, as nothing is printed.
    """
    return result_of(ROT_PROMAX, RotPromaxResult, stand=stand, x=x, ro=ro, power=power)
