"""g03ef."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats, Integers
from ..nag.declarations.kmeans import CLUSTER_KMEANS
from ._calling import result_of


class ClusterKmeansResult(NamedTuple):
    cmeans: Floats
    inc: Integers
    nic: Integers
    css: Floats
    csw: Floats


def cluster_kmeans(
    x: ArrayLike, isx: ArrayLike, cmeans: ArrayLike, wt: ArrayLike | None = None, maxit: int = 10
) -> ClusterKmeansResult:
    """K-means clustering by Hartigan and Wong's method (g03ef). Clusters count from 1.

    Args:
        x: (n, m) data.
        isx: (m,); a variable is used where this is positive.
        cmeans: (k, nvar) starting centres, with a column for each variable that is used.
        wt: (n,) weights, or None. An object of weight 0 takes no part.
        maxit: the most iterations; if they do not suffice there is a warning.
    """
    return result_of(
        CLUSTER_KMEANS, ClusterKmeansResult, x=x, isx=isx, cmeans=cmeans, wt=wt, maxit=maxit
    )
