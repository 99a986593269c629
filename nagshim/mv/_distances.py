"""g03ea and g03eb."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.distances import DISTANCE_MAT, DISTANCE_MAT_2
from ._calling import letter, result_of


class DistanceMatResult(NamedTuple):
    s: Floats
    d: Floats


class DistanceMat2Result(NamedTuple):
    sx: Floats
    sy: Floats | None
    d: Floats


def _starting_values(
    update: str, scal: str, d: ArrayLike | None, **scales: ArrayLike | None
) -> dict[str, ArrayLike | None]:
    """What is left out is made afresh, which spares a copy of a `d` that would not be read."""
    adds = letter(DISTANCE_MAT_2, update=update) == "U"
    needs_scales = letter(DISTANCE_MAT_2, scal=scal) == "G"
    kept = {name: s for name, s in scales.items() if s is not None or needs_scales}
    return kept | {"d": d} if adds else kept


def distance_mat(
    update: str,
    dist: str,
    scal: str,
    x: ArrayLike,
    isx: ArrayLike,
    s: ArrayLike | None = None,
    d: ArrayLike | None = None,
) -> DistanceMatResult:
    """Distances between the rows of `x`, in the order of `np.tril_indices(n, -1)` (g03ea).

    That is the order that the other routines take. It is not that of SciPy's `pdist`; see `pack`.

    Args:
        update: 'U' to add the distances to `d`, 'I' to ignore `d`.
        dist: 'A' for absolute, 'E' for Euclidean, 'S' for squared Euclidean.
        scal: divide each variable by its standard deviation ('S'), range ('R'), `s` ('G') or
            1 ('U').
        x, isx: the data, (n, m), and which columns to use: those with isx > 0.
        s: a scale for each column of x. Only 'G' needs it.
        d: n(n-1)/2 distances so far.
    """
    start = _starting_values(update, scal, d, s=s)
    options = {"update": update, "dist": dist, "scale": scal}
    return result_of(DISTANCE_MAT, DistanceMatResult, x=x, isx=isx, **options, **start)


def distance_mat_2(
    update: str,
    scal: str,
    stype: str,
    p: float,
    x: ArrayLike,
    isv: ArrayLike,
    y: ArrayLike,
    sx: ArrayLike | None = None,
    sy: ArrayLike | None = None,
    d: ArrayLike | None = None,
) -> DistanceMat2Result:
    """Minkowski distances of order `p`, with the rows of `x` down and of `y` across (g03eb).

    Args:
        update, scal: as for `distance_mat`.
        stype: 'A' for scales from both sets together, 'X' from x alone, 'I' for each its own.
        x, isv, y: (m, l); 1 for each column to use and 0 for the others; (n, l).
        sx, sy: a scale for each column. Unless stype is 'I', sy is ignored and comes back None.
        d: (m, n) distances so far.
    """
    start = _starting_values(update, scal, d, sx=sx, sy=sy)
    options = {"update": update, "scal": scal, "stype": stype, "p": p}
    make = partial(DistanceMat2Result, sy=None)
    return result_of(DISTANCE_MAT_2, make, x=x, isv=isv, y=y, **options, **start)
