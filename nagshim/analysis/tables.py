"""Plain-text tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

_MOST_ROWS = 30
_MOST_COLUMNS = 12


def _cell(value: object) -> str:
    if isinstance(value, float | np.floating):
        real = float(value)
        return f"{real:.0f}" if real.is_integer() and abs(real) < 1e15 else f"{real:.5g}"
    return str(value)


def table(
    names: Sequence[object], headings: Iterable[object], rows: Iterable[Iterable[object]]
) -> str:
    """Row names on the left and values on the right, cut short if there are many."""

    def line(name: object, cells: Iterable[str]) -> list[str]:
        shown = list(islice(cells, _MOST_COLUMNS + 1))
        return [str(name), *shown[:_MOST_COLUMNS], *["..."] * (len(shown) > _MOST_COLUMNS)]

    lines = [line("", map(str, headings))]
    shown = zip(names[:_MOST_ROWS], rows, strict=False)
    lines += [line(name, map(_cell, row)) for name, row in shown]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    text = [
        "  ".join([cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])])
        for cells in lines
    ]
    if len(names) > _MOST_ROWS:
        text.append(f"... and {len(names) - _MOST_ROWS} more rows")
    return "\n".join(text)
