"""x04cc: a packed triangle, in the usual format."""

from __future__ import annotations

import numpy as np

from ..call import Call
from .print_matrix import show_plainly
from .table import Table, read_part


def print_packed(call: Call) -> None:
    by_rows = call.takes("order") and call.option("order") == "R"
    part, diagonal = read_part(call, "uplo")
    n = max(0, call.integer("n"))
    packed, square = call.array("a"), np.zeros((n, n))
    stored = np.tri(n, dtype=bool) if (part == "L") == by_rows else np.tri(n, dtype=bool).T
    (square if by_rows else square.T)[stored] = packed
    show_plainly(call, Table.of(square, part, diagonal))
