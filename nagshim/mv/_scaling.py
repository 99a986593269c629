"""g03fa and g03fc."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.scaling import MULTIDIMSCAL_METRIC, MULTIDIMSCAL_ORDINAL
from ._calling import result_of


class MultidimscalMetricResult(NamedTuple):
    """The result of `multidimscal_metric`.

    Attributes:
        x: (n, ndim) the objects' coordinates.
        eigval: (n,) the eigenvalues, largest first, each divided by the sum of all. If `roots` is
            'L', those after the first ndim are given as 0.

    Examples:
        >>> from nagshim import mv
        >>> x, eigval = mv.multidimscal_metric("L", 4, [3, 4, 5, 5, 4, 3], 2)
        >>> eigval.round(2).tolist()
        [0.64, 0.36, 0.0, 0.0]
    """

    x: Floats
    eigval: Floats


class MultidimscalOrdinalResult(NamedTuple):
    """The result of `multidimscal_ordinal`.

    Attributes:
        x: (n, ndim) the objects' coordinates, in the units of the start.
        stress: √(Σ(y − ŷ)² / Σy²), where y is the distances between the points (squared, for
            SSTRESS), and ŷ is the closest fit to y that never falls as `d` rises. It depends on
            the order of tied pairs in `d`.
        dfit: (2n(n − 1),) four blocks of equal length: y in the order of `d`, y sorted by `d`,
            ŷ sorted by `d`, and ŷ in the order of `d`.

    Examples:
        These points are already in the right order, so their distances fit exactly.

        >>> from nagshim import mv
        >>> x, stress, dfit = mv.multidimscal_ordinal([10, 30, 20], [[0], [1], [3]])
        >>> round(stress, 4), dfit.reshape(4, -1)[0].round(4).tolist()
        (0.0, [1.0, 3.0, 2.0])
    """

    x: Floats
    stress: float
    dfit: Floats


def multidimscal_metric(roots: str, n: int, d: ArrayLike, ndim: int) -> MultidimscalMetricResult:
    """Find principal coordinates: points whose distances are close to those given (g03fa).

    Args:
        roots: 'A' for all n eigenvalues, or 'L' for only the largest `ndim`.
        n: the number of objects.
        d: (n(n − 1)/2,) their distances, from `distance_mat` or `pack`. SciPy's `pdist` has
            another order, which gives wrong coordinates: pass `pack(pdist(x))`.
        ndim: the number of coordinates for each object.

    Returns:
        The (n, ndim) coordinates `x`, and the eigenvalues' shares `eigval`.

    Examples:
        These are the distances between the corners of a 4 × 3 rectangle.

        >>> from nagshim import mv
        >>> mv.multidimscal_metric("L", 4, [3, 4, 5, 5, 4, 3], 2).x.round(3).tolist()
        [[2.0, 1.5], [2.0, -1.5], [-2.0, 1.5], [-2.0, -1.5]]
    """

    def make(**out: Floats) -> MultidimscalMetricResult:
        return MultidimscalMetricResult(out["x"], out["eval"])

    return result_of(MULTIDIMSCAL_METRIC, make, roots=roots, n=n, d=d, ndim=ndim)


def multidimscal_ordinal(
    d: ArrayLike,
    x: ArrayLike,
    typ: str = "T",
    itera: int = 0,
    iopt: int = 0,
    io_manager: object = None,
) -> MultidimscalOrdinalResult:
    """Find points whose distances follow the order of the dissimilarities given (g03fc).

    Args:
        d: (n(n − 1)/2,) dissimilarities, from `distance_mat` or `pack`; for SciPy's, pass
            `pack(pdist(x))`. A negative one counts as missing.
        x: (n, ndim) starting points, such as those of `multidimscal_metric`.
        typ: the criterion to minimise: 'T' for STRESS, or 'S' for SSTRESS.
        itera: the most iterations; 0 for 50, or negative for max(50, 5 n ndim).
        iopt: digits of accuracy; 0 for 5, or negative for a tolerance of 3.26e-12.
        io_manager: ignored, as nothing is printed.

    Returns:
        The (n, ndim) points `x`, their `stress`, and their distances and fitted values `dfit`.

    Examples:
        >>> from nagshim import mv
        >>> start = [[3, 4], [4, 3], [4, 4], [9, 6], [7, 0]]
        >>> round(mv.multidimscal_ordinal([4, 10, 9, 1, 2, 5, 3, 6, 7, 8], start).stress, 2)
        0.08
    """
    settings = {"type": typ, "iter": itera, "iopt": iopt}
    return result_of(MULTIDIMSCAL_ORDINAL, MultidimscalOrdinalResult, d=d, x=x, **settings)
