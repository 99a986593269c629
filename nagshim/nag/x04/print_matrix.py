"""x04ca: a real matrix, in the usual format."""

from __future__ import annotations

from ..call import Call
from .set_unit import show
from .table import Page, Table, read_matrix, read_part


def show_plainly(call: Call, table: Table) -> None:
    page = Page(call.signature.fortran)
    show(call, page.numbered_lines(call.text("title"), table, table.cell_format(call)))


def print_matrix(call: Call) -> None:
    part = read_part(call, "matrix")
    show_plainly(call, Table.of(read_matrix(call), *part))
