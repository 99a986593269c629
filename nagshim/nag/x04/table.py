"""What the matrix printers share: which elements are printed, and the page layout."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.numerics.arrays import Flags, spans
from ..call import Call
from ..catalogue import Code, on_entry
from .formats import CellFormat, c_format, fortran_format

USUAL_COLUMNS = 80


def numbers(count: int) -> list[str]:
    return [str(number) for number in range(1, count + 1)]


def _for_matlab(cell: str) -> str:
    """Add any missing E or leading blank, lest MATLAB read 1.0-120 or two cells as a difference."""
    cell = re.sub(r"(?<=[\d.])(?=[-+])", "E", cell)
    return cell if cell.startswith(" ") else f" {cell}"


def read_part(call: Call, name: str) -> tuple[str, str]:
    """Return the option letters of `matrix` (or `uplo`) and `diag`; N for a general matrix's."""
    part = call.option(name)
    return part, "N" if part == "G" else call.option("diag")


def read_matrix(call: Call) -> NDArray[Any]:
    """Return an m by n view of `a`, stored by rows or columns. It is empty if m or n is below 1."""
    by_rows = call.takes("order") and call.option("order") == "R"
    m, n = call.integer("m"), call.integer("n")
    stride = "lda" if call.signature.fortran else "pda"
    if call.takes(stride):
        call.at_least(stride, *((n, "n") if by_rows else (m, "m")))
    if min(m, n) < 1:
        return np.empty((0, 0))
    return call.array("a") if by_rows or call.signature.fortran else call.array("a").T


@dataclass(frozen=True)
class Table:
    """A matrix to print. `shown` marks the printed elements, and `values` is 0 elsewhere."""

    values: NDArray[Any]
    shown: Flags

    @classmethod
    def of(cls, a: NDArray[Any], part: str, diagonal: str) -> Table:
        """Select all of `a` or a triangle. Unprinted elements and a unit diagonal are not read."""
        offsets = np.arange(a.shape[1]) - np.arange(len(a))[:, None]
        inside = {"G": offsets < a.shape[1], "L": offsets < 0, "U": offsets > 0}[part]
        shown = inside if diagonal == "B" else inside | (offsets == 0)
        values = ((offsets == 0) & shown).astype(a.dtype)
        read = shown if diagonal == "N" else inside
        values[read] = a[read]
        return cls(values, shown)

    def cell_format(self, call: Call, form: str = "") -> CellFormat:
        return (fortran_format if call.signature.fortran else c_format)(
            form, self.values[self.shown]
        )


@dataclass(frozen=True)
class Page:
    """The layout of a printed matrix. `columns` is the longest line, `indent` included."""

    fortran: bool
    columns: int = USUAL_COLUMNS
    indent: int = 0

    def _line(self, text: str) -> str:
        return (" " * self.indent + text).rstrip(" ")

    def _cells_in_a_line(self, margin: int, width: int) -> int:
        if (count := (self.columns - self.indent - margin) // width) < 1:
            raise on_entry(
                Code.NE_COL_WIDTH,
                f"ncols = {self.columns} and indent = {self.indent}, while the labels"
                f" take {margin} characters and a value {width}",
                "a line must have room for one value",
            )
        return count

    def _title(self, title: str) -> Iterator[str]:
        if not (title := title.rstrip(" \0")):
            return
        room = max(2, self.columns - self.indent)
        for line in f" {title}".split("\n"):
            fits = len(line) <= room
            for piece in [line] if fits else textwrap.wrap(line, room, subsequent_indent=" "):
                yield " " * self.indent + piece

    def lines(
        self,
        title: str,
        table: Table,
        cell: CellFormat,
        row_labels: list[str] | None,
        column_labels: list[str] | None,
    ) -> Iterator[str]:
        yield from self._title(title)
        if not table.values.size:
            return
        row_labels = row_labels or [""] * len(table.values)
        margin, width = max(map(len, row_labels)), cell.width
        for span in spans(table.values.shape[1], self._cells_in_a_line(margin + 2, width)):
            if span.start:
                yield ""
            if column_labels:
                labels = "".join(label[:width].rjust(width) for label in column_labels[span])
                yield self._line(" " * (margin + (2 if self.fortran else 1)) + labels)
            block = table.values[:, span].tolist(), table.shown[:, span].tolist()
            for label, values, shown in zip(row_labels, *block, strict=True):
                pairs = zip(values, shown, strict=True)
                cells = "".join(
                    cell.write(value) if shows else " " * width for value, shows in pairs
                )
                yield self._line(f" {label:>{margin}} {cells}")

    def numbered_lines(self, title: str, table: Table, cell: CellFormat) -> Iterator[str]:
        return self.lines(title, table, cell, *map(numbers, table.values.shape))

    def matlab_lines(self, title: str, table: Table, cell: CellFormat) -> Iterator[str]:
        yield self._line(f" {title.rstrip()} = [" if title.strip() else " [")
        for row in table.values.tolist():
            for span in spans(len(row), self._cells_in_a_line(len("   ..."), cell.width)):
                ending = ";" if span.stop == len(row) else " ..."
                yield self._line(
                    "  " + "".join(_for_matlab(cell.write(x)) for x in row[span]) + ending
                )
        yield self._line("     ];")
