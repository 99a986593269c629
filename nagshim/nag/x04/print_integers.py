"""x04ea: an integer matrix."""

from __future__ import annotations

from ..call import Call
from .formats import CellFormat
from .set_unit import show
from .table import Page, Table, read_matrix, read_part


def print_integers(call: Call) -> None:
    part = read_part(call, "matrix")
    table = Table.of(read_matrix(call), *part)
    extremes = table.values.min(initial=0), table.values.max(initial=0)
    width = max(1 + max(len(str(value)) for value in extremes), len(str(table.values.shape[1])))
    cell = CellFormat(width, f"{{:{width}d}}".format)
    show(call, Page(fortran=True).numbered_lines(call.text("title"), table, cell))
