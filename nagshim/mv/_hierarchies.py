"""g03ec, g03eh and g03ej."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.numerics.arrays import Floats, Integers
from ..nag.declarations.hierarchies import (
    CLUSTER_HIER,
    CLUSTER_HIER_DENDROGRAM,
    CLUSTER_HIER_INDICATOR,
)
from ._calling import only, reporting, result_of
from ._reading import read_array


class ClusterHierResult(NamedTuple):
    d: Floats
    ilc: Integers
    iuc: Integers
    cd: Floats
    iord: Integers
    dord: Floats


class ClusterHierIndicatorResult(NamedTuple):
    k: int
    dlevel: float
    ic: Integers


def cluster_hier(method: int, n: int, d: ArrayLike) -> ClusterHierResult:
    """Hierarchical clustering (g03ec). Objects count from 1.

    Args:
        method: 1 single link, 2 complete link, 3 group average, 4 centroid, 5 median,
            6 minimum variance. Under 4 and 5, a merge below the one before is a NagValueError,
            whose `return_data` holds the tree.
        n: the number of objects.
        d: their distances, from `distance_mat` or `pack`. SciPy's `pdist` has another order,
            which gives wrong clusters: pass `pack(pdist(x))`. The result holds a read-only view.
    """
    with reporting():
        distances = read_array("d", d, 1).view()
    distances.flags.writeable = False
    make = partial(ClusterHierResult, distances)
    return result_of(CLUSTER_HIER, make, method=method, n=n, d=distances)


def cluster_hier_dendrogram(
    orient: str, dord: ArrayLike, dmin: float, dstep: float, nsym: int
) -> NDArray[np.str_]:
    """The lines of a dendrogram, top first (g03eh).

    Args:
        orient: the side that the leaves are on: 'N', 'S', 'E' or 'W'.
        dord: from `cluster_hier`.
        dmin, dstep, nsym: the picture has nsym levels of height dstep, from dmin upward.
    """
    levels = {"dmin": dmin, "dstep": dstep, "nsym": nsym}
    return result_of(CLUSTER_HIER_DENDROGRAM, only("c"), orient=orient, dord=dord, **levels)


def cluster_hier_indicator(
    cd: ArrayLike, iord: ArrayLike, dord: ArrayLike, k: int, dlevel: float
) -> ClusterHierIndicatorResult:
    """Each object's cluster, from 1, when a tree is cut (g03ej).

    One cluster, n clusters, or fewer than `k` through ties give a NagAlgorithmicWarning.

    Args:
        cd, iord, dord: from `cluster_hier`.
        k: the number of clusters wanted, or 0 to cut at `dlevel`.
        dlevel: the greatest distance at which to merge, if k <= 0.
    """
    tree = {"cd": cd, "iord": iord, "dord": dord}
    return result_of(CLUSTER_HIER_INDICATOR, ClusterHierIndicatorResult, k=k, dlevel=dlevel, **tree)
