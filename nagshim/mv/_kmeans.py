"""g03ef."""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats, Integers
from ..nag.declarations.kmeans import CLUSTER_KMEANS
from ._calling import result_of


class ClusterKmeansResult(NamedTuple):
    """The result of `cluster_kmeans`. The clusters are in the order of their starting centres.

    Attributes:
        cmeans: (k, nvar) the clusters' weighted means.
        inc: (n,) each object's cluster, from 1.
        nic: (k,) the number of objects of positive weight in each cluster.
        css: (k,) each cluster's weighted sum of squared distances from its mean.
        csw: (k,) each cluster's sum of weights.

    Examples:
        >>> from nagshim import mv
        >>> found = mv.cluster_kmeans([[0], [2], [10]], [1], [[0], [10]])
        >>> found.nic.tolist(), found.css.round(4).tolist()
        ([2, 1], [2.0, 0.0])
    """

    cmeans: Floats
    inc: Integers
    nic: Integers
    css: Floats
    csw: Floats


def cluster_kmeans(
    x: ArrayLike, isx: ArrayLike, cmeans: ArrayLike, wt: ArrayLike | None = None, maxit: int = 10
) -> ClusterKmeansResult:
    """Divide objects into k clusters, by Hartigan and Wong's k-means method (g03ef).

    It finds a local minimum of the sum of squares within the clusters, which depends on the start.

    Args:
        x: (n, m) the objects, in rows.
        isx: (m,) positive for each column to use.
        cmeans: (k, nvar) the starting centres, with a column for each variable that is used.
        wt: (n,) weights, or None. An object of weight 0 takes no part.
        maxit: the most iterations. Too few give a `NagAlgorithmicWarning`.

    Returns:
        The centres `cmeans`, each object's cluster `inc`, and the totals `nic`, `css` and `csw`.

    Examples:
        >>> from nagshim import mv
        >>> found = mv.cluster_kmeans([[0], [4], [7]], [1], [[2], [7]])
        >>> found.inc.tolist(), found.cmeans.round(4).tolist()
        ([1, 2, 2], [[0.0], [5.5]])
    """
    return result_of(
        CLUSTER_KMEANS, ClusterKmeansResult, x=x, isx=isx, cmeans=cmeans, wt=wt, maxit=maxit
    )
