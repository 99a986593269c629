"""g03ba, g03bc and g03bd."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.rotations import ROT_ORTHOMAX, ROT_PROCRUSTES, ROT_PROMAX
from ._calling import result_of


class RotOrthomaxResult(NamedTuple):
    """The result of `rot_orthomax`.

    Attributes:
        fl: (nvar, k) the loadings as they were given.
        flr: (nvar, k) the rotated loadings, `fl @ r`.
        r: (k, k) the orthogonal rotation.
        itera: the number of sweeps made.

    Examples:
        >>> import numpy as np
        >>> from nagshim import mv
        >>> fl, flr, r, itera = mv.rot_orthomax("S", 1.0, [[0.8, 0.6], [0.4, 0.3], [-0.3, 0.4]])
        >>> np.allclose(fl @ r, flr)
        True
    """

    fl: Floats
    flr: Floats
    r: Floats
    itera: int


class RotProcrustesResult(NamedTuple):
    """The result of `rot_procrustes`.

    Attributes:
        x: (n, m) the points, after any centring and scaling that `stand` asks for.
        y: (n, m) the target, likewise; but as it was given if `stand` is 'C' or 'M'.
        yhat: (n, m) the fitted points, `alpha * x @ r`, plus the target's mean for 'C' and 'M'.
        r: (m, m) the rotation. It includes a reflection if that fits better.
        alpha: the scale factor, which is 1 if `pscale` is 'U'.
        rss: the sum of the squares of `res`.
        res: (n,) the distance of each fitted point from its target.

    Examples:
        >>> from nagshim import mv
        >>> fit = mv.rot_procrustes("C", "S", [[0, 0], [1, 0], [0, 2]], [[5, 5], [2, 5], [5, 11]])
        >>> fit.yhat.round(4).tolist()
        [[5.0, 5.0], [2.0, 5.0], [5.0, 11.0]]
    """

    x: Floats
    y: Floats
    yhat: Floats
    r: Floats
    alpha: float
    rss: float
    res: Floats


class RotPromaxResult(NamedTuple):
    """The result of `rot_promax`.

    Attributes:
        fp: (n, m) the pattern, which holds the loadings on the oblique factors.
        r: (m, m) the whole rotation from the unrotated loadings to `fp`, with `ro` included.
        phi: (m, m) the correlations between the factors.
        fs: (n, m) the structure, `fp @ phi`: the covariances of the variables with the factors.

    Examples:
        >>> import numpy as np
        >>> from nagshim import mv
        >>> loadings = [[0.7, -0.5], [0.8, -0.2], [0.6, 0.7], [0.7, 0.6]]
        >>> varimax = mv.rot_orthomax("S", 1.0, loadings)
        >>> fp, r, phi, fs = mv.rot_promax("S", varimax.flr, varimax.r, 3.0)
        >>> np.allclose(loadings @ r, fp), np.allclose(fp @ phi, fs)
        (True, True)
    """

    fp: Floats
    r: Floats
    phi: Floats
    fs: Floats


def rot_orthomax(
    stand: str, g: float, fl: ArrayLike, acc: float = 1e-05, maxit: int = 30
) -> RotOrthomaxResult:
    """Rotate loadings by varimax, quartimax or another orthomax criterion (g03ba).

    The rotation is orthogonal, and seeks loadings that are either large or near 0.

    Args:
        stand: 'S' to choose the rotation on rows of unit length, or 'U' on the rows as given.
        g: 1 for varimax, 0 for quartimax, or any other weight that is not negative.
        fl: (nvar, k) the loadings, from `factor` or `prin_comp`.
        acc: the gain in the criterion at which to stop.
        maxit: the most sweeps. Too few give a `NagAlgorithmicWarning`.

    Returns:
        The loadings `fl` and `flr`, before and after; the rotation `r`; and the sweeps `itera`.

    Examples:
        After this rotation, each variable loads on one factor only.

        >>> from nagshim import mv
        >>> result = mv.rot_orthomax("S", 1.0, [[0.8, 0.6], [0.4, 0.3], [-0.3, 0.4]])
        >>> abs(result.flr).round(3).tolist()
        [[1.0, 0.0], [0.5, 0.0], [0.0, 0.5]]
    """

    def make(**out: Any) -> RotOrthomaxResult:
        return RotOrthomaxResult(itera=out.pop("iter"), **out)

    return result_of(ROT_ORTHOMAX, make, stand=stand, g=g, fl=fl, acc=acc, maxit=maxit)


def rot_procrustes(stand: str, pscale: str, x: ArrayLike, y: ArrayLike) -> RotProcrustesResult:
    """Rotate and scale the points `x` to fit the points `y` by least squares (g03bc).

    Args:
        stand: 'N' to take both as given, 'Z' to centre them, 'U' to give them unit norm, or 'S' to
            do both. 'C' centres them and moves the fit to y's centroid; 'M' also gives x y's norm.
        pscale: 'S' for the least-squares scale factor, or 'U' for a factor of 1.
        x: (n, m) the points to move, in rows.
        y: (n, m) the target of each point.

    Returns:
        The prepared `x` and `y`, the fitted points `yhat`, the rotation `r`, the scale `alpha`,
            and the residuals `rss` and `res`.

    Examples:
        The target is the same triangle, reflected, moved and three times as large.

        >>> from nagshim import mv
        >>> fit = mv.rot_procrustes("C", "S", [[0, 0], [1, 0], [0, 2]], [[5, 5], [2, 5], [5, 11]])
        >>> round(fit.alpha, 6), round(fit.rss, 6)
        (3.0, 0.0)
    """
    make = partial(RotProcrustesResult, alpha=1.0)
    return result_of(ROT_PROCRUSTES, make, stand=stand, pscale=pscale, x=x, y=y)


def rot_promax(
    stand: str, x: ArrayLike, ro: ArrayLike, power: float, io_manager: object = None
) -> RotPromaxResult:
    """Simplify rotated loadings further by ProMax, which lets the factors correlate (g03bd).

    The loadings are fitted to a target, in which each is raised to `power` and keeps its sign.

    Args:
        stand: 'S' to make the target from rows of unit length, or 'U' from the rows as given.
        x: (n, m) the rotated loadings `flr`, from `rot_orthomax`.
        ro: (m, m) the rotation `r`, from `rot_orthomax`.
        power: the target's exponent, above 1.
        io_manager: ignored, as nothing is printed.

    Returns:
        The pattern `fp`, the rotation `r`, the factors' correlations `phi` and the structure `fs`.

    Examples:
        >>> from nagshim import mv
        >>> loadings = [[0.74, -0.58], [0.71, -0.56], [0.88, -0.16], [0.63, 0.77], [0.71, 0.68]]
        >>> varimax = mv.rot_orthomax("S", 1.0, loadings)
        >>> mv.rot_promax("S", varimax.flr, varimax.r, 3.0).phi.round(1).tolist()
        [[1.0, 0.2], [0.2, 1.0]]
    """
    return result_of(ROT_PROMAX, RotPromaxResult, stand=stand, x=x, ro=ro, power=power)
