"""g03ea and g03eb."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.distances import DISTANCE_MAT, DISTANCE_MAT_2
from ._calling import letter, result_of


class DistanceMatResult(NamedTuple):
    """The result of `distance_mat`.

    Attributes:
        s: (m,) the scale by which each used column was divided.
        d: (n(n − 1)/2,) the distances below the diagonal, by rows: d₂₁, d₃₁, d₃₂, d₄₁ and so on.

    Examples:
        >>> from nagshim import mv
        >>> s, d = mv.distance_mat("I", "A", "R", [[0], [1], [4]], [1])
        >>> s.tolist(), d.tolist()
        ([4.0], [0.25, 1.0, 0.75])
    """

    s: Floats
    d: Floats


class DistanceMat2Result(NamedTuple):
    """The result of `distance_mat_2`.

    Attributes:
        sx: (l,) the scale by which each used column of `x` was divided.
        sy: (l,) the same for `y` if `stype` is 'I'. Otherwise it is None, and `sx` served both.
        d: (m, n) the distance between row i of `x` and row j of `y`.

    Examples:
        >>> from nagshim import mv
        >>> sx, sy, d = mv.distance_mat_2("I", "R", "X", 1, [[0], [4]], [1], [[1]])
        >>> sx.tolist(), sy, d.tolist()
        ([4.0], None, [[0.25], [0.75]])
    """

    sx: Floats
    sy: Floats | None
    d: Floats


def _starting_values(
    update: str, scal: str, d: ArrayLike | None, **scales: ArrayLike | None
) -> dict[str, ArrayLike | None]:
    """Return the scales and `d` to pass in. The rest are allocated afresh, saving a copy of `d`."""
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
    """Find the distances between the rows of `x` (g03ea).

    They come in the order of `np.tril_indices(n, -1)`, which the other routines take. That is not
    the order of SciPy's `pdist`; see `pack`.

    Args:
        update: 'I' to start afresh, or 'U' to add the distances to `d`.
        dist: 'A' for absolute (city block), 'E' for Euclidean, or 'S' for squared Euclidean.
        scal: divide each variable by its standard deviation ('S'), its range ('R'), its element
            of `s` ('G') or 1 ('U').
        x: (n, m) observations, in rows.
        isx: (m,) positive for each column to use.
        s: (m,) a scale for each column. It is needed only if `scal` is 'G'.
        d: (n(n − 1)/2,) the distances so far. It is needed only if `update` is 'U'.

    Returns:
        The scales `s` and the distances `d`.

    Examples:
        >>> from nagshim import mv
        >>> mv.distance_mat("I", "E", "U", [[0, 0], [3, 4], [6, 8]], [1, 1]).d.tolist()
        [5.0, 10.0, 5.0]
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
    """Find the Minkowski distance between each row of `x` and each row of `y` (g03eb).

    The distance is (Σₖ |xₖ/sxₖ − yₖ/syₖ|ᵖ)^(1/p), where k runs over the columns that are used.

    Args:
        update: 'I' to start afresh, or 'U' to add the distances to `d`.
        scal: divide each variable by its standard deviation ('S'), its range ('R'), a scale that
            you give ('G') or 1 ('U').
        stype: 'A' for scales from both sets together, 'X' for scales from `x` alone, or 'I' for
            each set to have its own.
        p: the order, above 0. It is 1 for city block distances and 2 for Euclidean ones.
        x: (m, l) the first set of observations.
        isv: (l,) 1 for each column to use, and 0 for the others.
        y: (n, l) the second set of observations.
        sx: (l,) a scale for each column. It is needed only if `scal` is 'G'.
        sy: (l,) the scales of `y`. It is needed only if `scal` is 'G' and `stype` is 'I'.
        d: (m, n) the distances so far. It is needed only if `update` is 'U'.

    Returns:
        The scales `sx` and `sy`, and the (m, n) distances `d`.

    Examples:
        >>> from nagshim import mv
        >>> result = mv.distance_mat_2("I", "U", "A", 2, [[0, 0]], [1, 1], [[3, 4], [5, 12]])
        >>> result.d.round(4).tolist()
        [[5.0, 13.0]]
    """
    start = _starting_values(update, scal, d, sx=sx, sy=sy)
    options = {"update": update, "scal": scal, "stype": stype, "p": p}
    make = partial(DistanceMat2Result, sy=None)
    return result_of(DISTANCE_MAT_2, make, x=x, isv=isv, y=y, **options, **start)
