"""g03fa and g03fc."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.declarations.scaling import MULTIDIMSCAL_METRIC, MULTIDIMSCAL_ORDINAL
from ._calling import result_of


class MultidimscalMetricResult(NamedTuple):
    x: Floats
    eigval: Floats


class MultidimscalOrdinalResult(NamedTuple):
    x: Floats
    stress: float
    dfit: Floats


def multidimscal_metric(roots: str, n: int, d: ArrayLike, ndim: int) -> MultidimscalMetricResult:
    """Principal coordinates (g03fa).

    Args:
        roots: 'A' for all n eigenvalues; 'L' for the largest `ndim`, followed by zeros.
        n: the number of objects.
        d: their distances, from `distance_mat` or `pack`. SciPy's `pdist` has another order,
            which gives wrong coordinates: pass `pack(pdist(x))`.
        ndim: the number of coordinates for each object.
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
    """Non-metric multidimensional scaling (g03fc).

    Args:
        d: dissimilarities, from `distance_mat` or `pack`; for SciPy's, pass `pack(pdist(x))`.
            A negative one is missing.
        x: (n, ndim) starting points, such as those of `multidimscal_metric`.
        typ: 'T' for STRESS, 'S' for SSTRESS.
        itera: the most iterations; 0 for 50, or negative for max(50, 5 n ndim).
        iopt: digits of accuracy; 0 for 5, or negative for a tolerance of 3.26e-12.
        io_manager: ignored; nothing is printed.

    Returns:
        The points `x`, in the units of the start; their `stress`, which depends on the order of
        tied pairs in `d`; and `dfit`, four blocks of distances and fitted values.

    >>> start = [[3, 4], [4, 3], [4, 4], [9, 6], [7, 0]]
    >>> round(multidimscal_ordinal([4, 10, 9, 1, 2, 5, 3, 6, 7, 8], start).stress, 2)
    0.08
    """
    settings = {"type": typ, "iter": itera, "iopt": iopt}
    return result_of(MULTIDIMSCAL_ORDINAL, MultidimscalOrdinalResult, d=d, x=x, **settings)
