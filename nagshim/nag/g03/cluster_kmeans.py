"""g03ef: K-means clustering."""

from __future__ import annotations

import numpy as np

from ...core.kmeans.objects import Objects
from ...core.kmeans.partition import EmptyCluster, Unresolved, partition
from ...core.numerics.arrays import Rows
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import (
    check_weights,
    refusing_non_finite,
    require_finite,
    selected_columns,
    weight_array,
    weight_option,
)


def cluster_kmeans(call: Call) -> None:
    weight = weight_option(call)
    call.at_least("n", 2)
    nvar, k = call.at_least("nvar", 1), call.at_least("k", 2)
    call.at_least("m", nvar, "nvar")
    maxit = call.bounded("maxit", ">", 0)
    x, cmeans, wt = call.array("x"), call.array("cmeans"), weight_array(call, weight)
    inc, nic, css, csw = map(call.array, ("inc", "nic", "css", "csw"))
    if wt is not None:
        require_finite(call, "wt", wt)
    check_weights(call, wt)
    if wt is not None and (positive := np.count_nonzero(wt)) < 2:
        raise on_entry(
            Code.NE_WT_ZERO,
            f"the number of positive weights = {positive}",
            "at least 2 elements of wt must be > 0",
        )
    columns = selected_columns(call.array("isx"), nvar, "nvar")
    require_finite(call, "cmeans", cmeans)

    try:
        with refusing_non_finite(call, "x", columns):
            found = partition(Objects(Rows(x, columns), wt), cmeans, maxit, inc)
    except EmptyCluster as empty:
        raise Failure(
            Code.NE_CLUSTER_EMPTY,
            f"Cluster {empty.cluster + 1} of k = {k} is empty after the first assignment.",
            "Constraint: each row of cmeans must be the nearest to an object of positive weight.",
        ) from None
    except Unresolved as close:
        first, second = sorted(close.clusters)
        raise Failure(
            Code.NE_NOT_FINITE,
            f"Rows {first + 1} and {second + 1} of cmeans are too close to tell apart beside"
            f" values of up to {close.largest:g} in x.",
            "Constraint: they must differ by over 1e-274 of that; leave out remote objects.",
        ) from None
    inc += 1
    cmeans[...], nic[:], css[:], csw[:] = found.centres, found.counts, found.squares, found.weights
    if not found.converged:
        raise Failure(
            Code.NE_TOO_MANY,
            f"The limit of maxit = {maxit} iterations was reached before convergence.",
            "The results describe the partition reached.",
        )
