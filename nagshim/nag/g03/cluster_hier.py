"""g03ec: hierarchical clustering."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.errors import Overflow
from ...core.hierarchies.linkage import Method, agglomerate
from ...core.hierarchies.tree import leaves
from ...core.numerics.arrays import BLOCK_ELEMENTS, first_true, spans
from ..call import Call, bad_argument
from ..catalogue import Code, Failure, on_entry
from ..checks import overflow, require_finite


def _method(call: Call) -> Method:
    number = call.integer("method") if call.signature.fortran else int(call.option("method"))
    if not 1 <= number <= len(Method):
        raise bad_argument("method", f"= {number}", "method = 1, 2, 3, 4, 5 or 6")
    return Method(number)


def _largest_distance(call: Call, d: NDArray[Any]) -> float:
    largest = 0.0
    for span in spans(len(d), BLOCK_ELEMENTS):
        block = d[span].astype(np.float64, copy=False)
        most = float(block.max())
        if not 0 <= block.min() <= most < math.inf:
            require_finite(call, "d", block, span.start)
            at = span.start + int(np.argmax(block < 0))
            raise on_entry(
                Code.NE_REALARR, f"{call.element('d', at)} = {d[at]}", "every distance must be >= 0"
            )
        largest = max(largest, most)
    return largest


def cluster_hier(call: Call) -> None:
    method, n = _method(call), call.at_least("n", 2)
    d, ilc, iuc, cd, iord, dord = map(call.array, ("d", "ilc", "iuc", "cd", "iord", "dord"))
    try:
        merges = agglomerate(method, d, n, _largest_distance(call, d))
    except Overflow:
        raise overflow("The distances between clusters overflow", "d") from None
    order, join_heights = leaves(merges)
    ilc[:], iuc[:], cd[:] = merges.lower + 1, merges.upper + 1, merges.heights
    iord[:], dord[:] = order + 1, join_heights
    if (at := first_true(cd[1:] < cd[:-1])) is not None:
        raise Failure(
            Code.NE_DENDROGRAM,
            f"Merge {at + 2} is at distance {cd[at + 1]}, below merge {at + 1} at {cd[at]}.",
            "No dendrogram can show this. Only the centroid and median methods give it.",
            "The outputs hold the whole tree; in Python they are this error's return_data.",
        )
