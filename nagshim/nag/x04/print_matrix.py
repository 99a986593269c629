"""x04ca: a real matrix as text, 80 characters wide."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...core.numerics.arrays import Flags, Floats, spans
from ..call import Call


def _cell(value: float, width: int) -> str:
    if math.isfinite(value):
        return f"{value:{width}.4{'E' if width == 13 else 'f'}}"
    return ("NaN" if math.isnan(value) else "Inf" if value > 0 else "-Inf").rjust(width)


def _cell_width(values: Floats) -> int:
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    smallest, largest = sizes.min(initial=1.0), sizes.max(initial=0.0)
    if smallest < 0.001 or largest > 9999.9999:
        return 13
    return 8 if largest <= 1 else 11


def _lines(values: Floats, shown: Flags) -> Iterator[str]:
    m, n = values.shape
    label, width = len(str(m)) + 1, _cell_width(values[shown])
    for span in spans(n, (79 - label) // width):
        columns = range(span.start, span.stop)
        if span.start:
            yield ""
        yield " " * (label + 1) + "".join(f"{j + 1:{width}}" for j in columns)
        for i in range(m):
            cells = (_cell(values[i, j], width) if shown[i, j] else " " * width for j in columns)
            yield f"{i + 1:{label}} {''.join(cells)}".rstrip()


def print_matrix(call: Call) -> None:
    part = call.option("matrix")
    diagonal = "N" if part == "G" else call.option("diag")
    m, n = call.integer("m"), call.integer("n")
    call.at_least("lda", m, "m")
    title = call.text("title").rstrip(" \0")
    lines = [f" {title}"] if title else []
    if m > 0 and n > 0:
        a = call.array("a")
        offsets = np.arange(n) - np.arange(m)[:, None]
        shown = {"G": offsets < n, "L": offsets < 0, "U": offsets > 0}[part]
        values = np.eye(m, n)
        read = shown | (offsets == 0) if diagonal == "N" else shown
        values[read] = a[read]
        lines += _lines(values, shown if diagonal == "B" else shown | (offsets == 0))
    call.printed.append("".join(f"{line}\n" for line in lines).encode("latin-1"))
