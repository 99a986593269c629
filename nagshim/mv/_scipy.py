"""Between SciPy's forms of distances and trees, and NAG's."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from ..core.numerics.arrays import Floats
from ..nag.call import bad_argument
from ._calling import reporting
from ._hierarchies import ClusterHierResult
from ._reading import read_array

# Asymmetry allowed, relative to the largest distance. A judgement: about 8 times the ε of single
# precision, to pass distances computed in that or through inner products.
_ROUNDING = 1e-6


def _from_condensed(d: Floats) -> Floats:
    count = (1 + math.isqrt(1 + 8 * len(d))) // 2
    if count * (count - 1) // 2 != len(d):
        raise bad_argument("d", f"has {len(d)} elements", "n objects have n(n-1)/2 distances")
    earlier = np.arange(count)
    # The distance between objects j < i stands at starts[j] + i.
    starts = earlier * (2 * count - earlier - 3) // 2 - 1
    packed = np.empty(len(d))
    for row in range(1, count):
        packed[row * (row - 1) // 2 : row * (row + 1) // 2] = d[starts[:row] + row]
    return packed


def _from_square(d: Floats) -> Floats:
    count = len(d)
    if d.shape != (count, count):
        constraint = "a matrix of distances is square; for observations, call distance_mat"
        raise bad_argument("d", f"has shape {d.shape}", constraint)
    slack = _ROUNDING * float(np.max(d, initial=0, where=np.isfinite(d)))
    packed = np.empty(count * (count - 1) // 2)
    for row in range(count):
        if abs(d[row, row]) > slack:
            constraint = "the diagonal must be 0; turn similarities into distances first"
            raise bad_argument(f"d[{row}, {row}]", f"= {d[row, row]}", constraint)
        below, above = d[row, :row].astype(np.float64), d[:row, row]
        agree = np.isclose(below, above, rtol=0, atol=slack, equal_nan=True)
        if not agree.all():
            column = int(agree.argmin())
            found = f"= {below[column]} while d[{column}, {row}] = {above[column]}"
            raise bad_argument(f"d[{row}, {column}]", found, "d must be symmetric")
        packed[row * (row - 1) // 2 : row * (row + 1) // 2] = below
    return packed


def pack(d: ArrayLike) -> Floats:
    """Put distances in NAG's order, which is not SciPy's or R's.

    Args:
        d: a symmetric (n, n) matrix with a zero diagonal, or the vector that SciPy's `pdist`
            gives. A vector from `distance_mat` is in NAG's order already: do not pack it again.

    Returns:
        The n(n − 1)/2 distances below the diagonal, by rows.

    Examples:
        >>> from scipy.spatial.distance import pdist
        >>> from nagshim import mv
        >>> mv.pack(pdist([[0], [1], [3], [7]])).tolist()
        [1.0, 3.0, 2.0, 7.0, 6.0, 4.0]
    """
    with reporting():
        distances = read_array("d", d, 1, 2)
        return _from_condensed(distances) if distances.ndim == 1 else _from_square(distances)


def to_linkage(tree: ClusterHierResult) -> Floats:
    """Put a tree in the form that SciPy's `dendrogram` and `fcluster` take.

    Args:
        tree: the result of `cluster_hier`.

    Returns:
        An (n − 1, 4) matrix with a row for each merge: its two clusters, its height `cd`, and the
            number of objects in it. Objects count from 0, and merge i makes cluster n + i.

    Examples:
        >>> from nagshim import mv
        >>> mv.to_linkage(mv.cluster_hier(1, 3, [1, 4, 3])).tolist()
        [[0.0, 1.0, 1.0, 2.0], [3.0, 2.0, 3.0, 3.0]]
    """
    count = len(tree.cd) + 1
    # NAG numbers a cluster by its lowest object, so that indexes its SciPy number and its size.
    names, sizes = list(range(count)), [1] * count
    linkage = np.empty((count - 1, 4))
    for step, (kept, joined) in enumerate(zip(tree.ilc - 1, tree.iuc - 1, strict=True)):
        sizes[kept] += sizes[joined]
        linkage[step] = names[kept], names[joined], tree.cd[step], sizes[kept]
        names[kept] = count + step
    return linkage
