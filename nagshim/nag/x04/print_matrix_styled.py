"""x04cb: a real matrix, with the caller's format and labels."""

from __future__ import annotations

from ..call import Call, bad_argument
from .set_unit import show
from .table import USUAL_COLUMNS, Page, Table, numbers, read_matrix, read_part

_MATLAB = "MATLAB"


def _labels(call: Call, kind: str, name: str, count: int) -> list[str] | None:
    if kind == "C" and count:
        return [label.rstrip(" \0") for label in call.texts(name)]
    return numbers(count) if kind == "I" else None


def _page(call: Call) -> Page:
    columns, indent = call.integer("ncols"), call.integer("indent")
    columns = columns if 1 <= columns <= 132 else USUAL_COLUMNS
    return Page(call.signature.fortran, columns, indent if 0 <= indent <= columns else 0)


def print_matrix_styled(call: Call) -> None:
    part = read_part(call, "matrix")
    table, page = Table.of(read_matrix(call), *part), _page(call)
    form, title = call.text("form").rstrip(" "), call.text("title")
    if page.fortran and len(form) > 80:
        raise bad_argument("form", f"has {len(form)} characters", "it may have 80", ifail=4)
    for_matlab = page.fortran and form.lstrip().upper().startswith(_MATLAB)
    cell = table.cell_format(call, form.lstrip()[len(_MATLAB) :] if for_matlab else form)
    row_kind, column_kind = call.option("labrow"), call.option("labcol")
    if for_matlab:
        show(call, page.matlab_lines(title, table, cell))
        return
    m, n = table.values.shape
    labels = _labels(call, row_kind, "rlabs", m), _labels(call, column_kind, "clabs", n)
    show(call, page.lines(title, table, cell, *labels))
