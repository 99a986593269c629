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
    """The tree from `cluster_hier`. `to_linkage` turns it into SciPy's form.

    Objects count from 1, and a cluster has the number of its lowest object.

    Attributes:
        d: (n(n − 1)/2,) a read-only view of the distances.
        ilc: (n − 1,) the lower of the two clusters that each step merges.
        iuc: (n − 1,) the higher of the two.
        cd: (n − 1,) the distance at which they merge.
        iord: (n,) the objects, in the order in which a dendrogram draws them.
        dord: (n,) the distance at which each object of `iord` joins the next. The last element
            is the greatest of these.

    Examples:
        Objects 1 and 2 merge first, then 3 and 4, and then the two pairs.

        >>> from nagshim import mv
        >>> tree = mv.cluster_hier(1, 4, [1, 4, 3, 6, 5, 2])
        >>> tree.ilc.tolist(), tree.iuc.tolist(), tree.cd.tolist()
        ([1, 3, 1], [2, 4, 3], [1.0, 2.0, 3.0])
    """

    d: Floats
    ilc: Integers
    iuc: Integers
    cd: Floats
    iord: Integers
    dord: Floats


class ClusterHierIndicatorResult(NamedTuple):
    """The result of `cluster_hier_indicator`.

    Attributes:
        k: the number of clusters found.
        dlevel: the distance at which the tree was cut.
        ic: (n,) each object's cluster, from 1.

    Examples:
        >>> from nagshim import mv
        >>> tree = mv.cluster_hier(1, 4, [1, 4, 3, 6, 5, 2])
        >>> k, dlevel, ic = mv.cluster_hier_indicator(tree.cd, tree.iord, tree.dord, 0, 1.5)
        >>> k, dlevel, ic.tolist()
        (3, 1.5, [1, 1, 2, 3])
    """

    k: int
    dlevel: float
    ic: Integers


def cluster_hier(method: int, n: int, d: ArrayLike) -> ClusterHierResult:
    """Build a tree of clusters, by merging the closest two at each step (g03ec).

    Args:
        method: 1 for single link, 2 complete link, 3 group average, 4 centroid, 5 median, or
            6 minimum variance. The last three are meant for squared distances.
        n: the number of objects.
        d: (n(n − 1)/2,) their distances, from `distance_mat` or `pack`. SciPy's `pdist` has
            another order, which gives wrong clusters: pass `pack(pdist(x))`.

    Returns:
        The distances `d`, the merges `ilc`, `iuc` and `cd`, and the layout `iord` and `dord`.

    Raises:
        NagValueError: also if a merge is lower than the one before, as often happens under
            methods 4 and 5. Its `return_data` then holds the tree.

    Examples:
        >>> from scipy.spatial.distance import pdist
        >>> from nagshim import mv
        >>> mv.cluster_hier(2, 4, mv.pack(pdist([[0], [1], [4], [6]]))).cd.tolist()
        [1.0, 2.0, 6.0]
    """
    with reporting():
        distances = read_array("d", d, 1).view()
    distances.flags.writeable = False
    make = partial(ClusterHierResult, distances)
    return result_of(CLUSTER_HIER, make, method=method, n=n, d=distances)


def cluster_hier_dendrogram(
    orient: str, dord: ArrayLike, dmin: float, dstep: float, nsym: int
) -> NDArray[np.str_]:
    """Draw a tree in characters (g03eh). The leaves are in the order of `iord`, with no labels.

    Args:
        orient: the side that the leaves are on: 'N', 'S', 'E' or 'W'.
        dord: (n,) from `cluster_hier`.
        dmin: the distance at which the picture begins.
        dstep: the distance that each level of the picture covers.
        nsym: the number of levels.

    Returns:
        The lines, top first. 'N' and 'S' give nsym lines of 3n characters, and 'E' and 'W' give
            n lines of nsym characters.

    Examples:
        >>> from nagshim import mv
        >>> tree = mv.cluster_hier(1, 4, [1, 4, 3, 6, 5, 2])
        >>> for line in mv.cluster_hier_dendrogram("S", tree.dord, 0, 1, 4):
        ...     print(line)
           -------
           I  ---*
        ---*  I  I
        I  I  I  I
    """
    levels = {"dmin": dmin, "dstep": dstep, "nsym": nsym}
    return result_of(CLUSTER_HIER_DENDROGRAM, only("c"), orient=orient, dord=dord, **levels)


def cluster_hier_indicator(
    cd: ArrayLike, iord: ArrayLike, dord: ArrayLike, k: int, dlevel: float
) -> ClusterHierIndicatorResult:
    """Cut a tree into clusters, by their number or at a distance (g03ej).

    One cluster, n clusters, or fewer than `k` through ties give a `NagAlgorithmicWarning`.

    Args:
        cd: (n − 1,) from `cluster_hier`.
        iord: (n,) from `cluster_hier`.
        dord: (n,) from `cluster_hier`.
        k: the number of clusters wanted, or 0 to cut at `dlevel`.
        dlevel: the greatest distance at which to merge. It is read only if k ≤ 0.

    Returns:
        The number of clusters `k`, the cut's distance `dlevel`, and each object's cluster `ic`.

    Examples:
        >>> from nagshim import mv
        >>> tree = mv.cluster_hier(1, 4, [1, 4, 3, 6, 5, 2])
        >>> mv.cluster_hier_indicator(tree.cd, tree.iord, tree.dord, 2, 0).ic.tolist()
        [1, 1, 2, 2]
    """
    tree = {"cd": cd, "iord": iord, "dord": dord}
    return result_of(CLUSTER_HIER_INDICATOR, ClusterHierIndicatorResult, k=k, dlevel=dlevel, **tree)
