"""g03ej: clusters from a tree."""

from __future__ import annotations

import math

import numpy as np

from ...core.hierarchies.tree import cut
from ...core.numerics.arrays import Floats, Integers, first_true
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import require_finite


def _check_request(n: int, k: int, dlevel: Floats) -> None:
    if k > n:
        raise on_entry(Code.NE_2_INT_ARG_GT, f"k = {k} while n = {n}", "k <= n")
    if k <= 0 and not 0 < float(dlevel) < math.inf:
        raise on_entry(
            Code.NE_REAL_INT if math.isfinite(dlevel) else Code.NE_NOT_FINITE,
            f"k = {k} and dlevel = {dlevel}",
            "if k <= 0, dlevel must be finite and > 0",
            ifail=1,
        )


def _check_tree(call: Call, cd: Floats, iord: Integers, dord: Floats) -> None:
    require_finite(call, "cd", cd)
    require_finite(call, "dord", dord[:-1])
    if (at := first_true(cd[1:] < cd[:-1])) is not None:
        later, earlier = call.element("cd", at + 1), call.element("cd", at)
        raise on_entry(
            Code.NE_NOT_INCREASING,
            f"{later} = {cd[at + 1]} while {earlier} = {cd[at]}",
            "cd must not decrease",
        )
    ranked = np.sort(dord[:-1])
    if (at := first_true(ranked != cd)) is not None:
        raise on_entry(
            Code.NE_INCOMP_ARRAYS,
            f"{call.element('cd', at)} = {cd[at]} where dord, sorted, has {ranked[at]}",
            "cd and dord must come from the same tree",
        )
    if (missing := np.setdiff1d(np.arange(1, len(iord) + 1), iord)).size:
        raise on_entry(
            Code.NE_INCOMP_ARRAYS,
            f"iord lacks object {missing[0]}",
            f"iord must hold each of 1 to {len(iord)} once",
        )


def _warn(n: int, asked: int, found: int, level: float, cd: Floats) -> None:
    outcome = f"Every object is in {'one cluster' if found == 1 else 'a cluster of its own'}."
    if asked == 1:
        raise Failure(Code.NW_INT, "On entry, k = 1.", outcome)
    if asked == n:
        raise Failure(Code.NW_2_INT, f"On entry, k = n = {n}.", outcome)
    if asked <= 0 and found in (1, n):
        entry = f"On entry, dlevel = {level} while cd runs from {cd[0]} to {cd[-1]}."
        raise Failure(Code.NW_REAL_REALARR, entry, outcome)
    if found < asked:
        raise Failure(
            Code.NE_CLUSTER,
            f"On entry, k = {asked}, but merges tie at distance {level}.",
            f"The number of clusters returned is k = {found}.",
        )


def cluster_hier_indicator(call: Call) -> None:
    n = call.at_least("n", 2)
    cd, iord, dord, k, dlevel, ic = map(call.array, ("cd", "iord", "dord", "k", "dlevel", "ic"))
    asked = int(k)
    _check_request(n, asked, dlevel)
    _check_tree(call, cd, iord, dord)
    if asked > 0:
        dlevel[...] = cd[n - asked - 1] if asked < n else 0
    level = float(dlevel)
    apart = asked == n or level < cd[0]
    ic[:] = 1 + (np.arange(n) if apart else cut(iord - 1, dord, level))
    k[...] = found = int(ic.max())
    _warn(n, asked, found, level, cd)
