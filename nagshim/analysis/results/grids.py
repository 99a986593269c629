"""Tables, as plain text and as HTML."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import islice

import numpy as np

# The sizes of a printed table are judgements, which trade completeness against legibility.
_MOST_ROWS = 100
_MOST_COLUMNS = 30
_PAGE_WIDTH = 100
_LEAST_P = 1e-300  # A round number just above underflow, which begins at 2e-308.


def _cell(value: object) -> str:
    if isinstance(value, float | np.floating):
        real = float(value)
        return f"{real:.0f}" if real.is_integer() and abs(real) < 1e15 else f"{real:.5g}"
    return str(value)


def precise(values: Iterable[float], size: float, decimals: int) -> list[str]:
    """Format values with enough digits that a sum as large as `size` keeps `decimals` places."""
    whole_digits = math.ceil(math.log10(size)) if 1 < size < math.inf else 0
    digits = min(max(whole_digits + decimals, 5), 17)
    return [f"{value + 0.0:.{digits}g}" for value in values]


def p_text(p_value: float, digits: int = 5) -> str:
    """Format a p-value, as an upper bound if it is near underflow, so that it never prints as 0."""
    return f"<{_LEAST_P:g}" if p_value < _LEAST_P else f"{p_value:.{digits}g}"


def variable_names(columns: Sequence[object] | None, count: int) -> Sequence[object]:
    return columns or [f"x{position}" for position in range(count)]


class Grid:
    """Named rows of values. A large one is cut short, and says by how much."""

    def __init__(
        self,
        names: Sequence[object],
        headings: Sequence[object],
        rows: Iterable[Iterable[object]],
        most_rows: int = _MOST_ROWS,
    ) -> None:
        self._lines = [["", *map(str, islice(headings, _MOST_COLUMNS))]]
        for name, row in zip(islice(names, most_rows), rows, strict=False):
            self._lines.append([str(name), *map(_cell, islice(row, _MOST_COLUMNS))])
        hidden = {"row": len(names) - most_rows, "column": len(headings) - _MOST_COLUMNS}
        self._notes = [
            f"... and {count} more {kind}{'s' if count > 1 else ''}"
            for kind, count in hidden.items()
            if count > 0
        ]

    def _panels(self) -> Iterator[str]:
        """Yield the table in panels of columns that fit the page, each with the rows' names."""
        widths = [max(map(len, column)) for column in zip(*self._lines, strict=True)]
        runs: list[list[int]] = [[]]
        for at in range(1, len(widths)):
            if runs[-1] and widths[0] + sum(widths[i] + 2 for i in [*runs[-1], at]) > _PAGE_WIDTH:
                runs.append([])
            runs[-1].append(at)
        for run in runs:
            yield "\n".join(
                "  ".join([cells[0].ljust(widths[0]), *(cells[at].rjust(widths[at]) for at in run)])
                for cells in self._lines
            )

    def __str__(self) -> str:
        return "\n".join(["\n\n".join(self._panels()), *self._notes])

    def html(self) -> str:
        headings, *lines = ([escape(cell) for cell in line] for line in self._lines)
        head = "".join(f"<th>{cell}</th>" for cell in headings)
        body = "".join(
            f"<tr><th>{name}</th>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
            for name, *cells in lines
        )
        table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        return table + as_html(self._notes)


# Lines of text and tables, in the order shown.
Parts = Sequence[str | Grid]


def as_text(parts: Parts) -> str:
    return "\n".join(map(str, parts))


def as_html(parts: Parts) -> str:
    return "".join(
        part.html() if isinstance(part, Grid) else f"<p>{escape(part)}</p>"
        for part in parts
        if part
    )


class Tabular:
    """A result that shows as tables, at a prompt and in a notebook."""

    __slots__ = ()

    def _parts(self) -> Parts:
        raise NotImplementedError

    def __repr__(self) -> str:
        return as_text(self._parts())

    def _repr_html_(self) -> str:
        return as_html(self._parts())
