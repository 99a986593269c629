"""Tells a column whose every sign is reversed from other differences, as the rows go by.

A table is a run of neighbouring lines that hold equally many reals. Its rows are examined only
once a sign has changed, so most lines are never split into numbers.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field

from .cells import Cell, cells
from .criteria import Criteria
from .findings import MOST_COUNTED, Comparison
from .lines import LONGEST_ROW, Line

_ROWS_REMEMBERED = 1000  # A judgement: memory, against how far up a column can be checked.
_BREAK = ("", "")


def _reals(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if cell.expected and cell.expected.kind == "real"]


@dataclass
class _Flip:
    """A column whose signs are reversed in all the rows read so far."""

    last_line: int
    changed: list[Cell] = field(default_factory=list)


class Tables:
    def __init__(self, criteria: Criteria, result: Comparison) -> None:
        self._criteria, self._result = criteria, result
        self._earlier = deque([_BREAK], maxlen=_ROWS_REMEMBERED)
        self._flips: dict[int, _Flip] = {}
        self._width = 0

    @property
    def following(self) -> bool:
        """Whether a reversed column is being tracked, so that even identical lines must be read."""
        return bool(self._flips)

    @property
    def undecided(self) -> int:
        """The number of changed signs not yet reported that will fail, singly or as a column."""
        if self._criteria.allow_sign_flips:
            return 0
        return sum(len(flip.changed) for flip in self._flips.values())

    def remember(self, expected: Line, actual: Line) -> None:
        self._earlier.append((expected.text, actual.text))

    def remember_identical(self, lines: list[str]) -> None:
        lines = lines[-_ROWS_REMEMBERED:]
        if max(map(len, lines)) > LONGEST_ROW:
            lines = [line if len(line) <= LONGEST_ROW else "" for line in lines]
        self._earlier.extend(zip(lines, lines, strict=True))

    def end(self) -> None:
        """Close the current table, if any, and report its reversed columns."""
        self._decide()
        self._earlier.append(_BREAK)

    def compare(self, expected: Line, actual: Line, row: list[Cell], wrong: list[Cell]) -> None:
        """Report the `wrong` cells of `row`, but hold back any that a flip may explain."""
        reals = _reals(row)
        if len(reals) != self._width:
            self._decide()
        self._width = len(reals)
        changed = {cell for cell in wrong if cell.numbers and cell.agrees(self._criteria, -1)}
        fresh = {at for at, cell in enumerate(reals) if cell in changed} - self._flips.keys()
        self._flips |= {at: _Flip(expected.number) for at in self._reversed_above(fresh)}
        held = set()
        for at, flip in sorted(self._flips.items()):
            if reals[at] in changed:
                held.add(reals[at])
                if len(flip.changed) < MOST_COUNTED:
                    flip.changed.append(reals[at])
            elif not reals[at].agrees(self._criteria, -1):
                self._report(self._flips.pop(at).changed)
            flip.last_line = expected.number
        self._report([cell for cell in wrong if cell not in held])
        self.remember(expected, actual)

    def _reversed_above(self, columns: set[int]) -> set[int]:
        for expected, actual in reversed(self._earlier):
            if not columns or not expected.strip():
                return columns
            if not self._criteria.ignores(expected):
                reals = _reals(list(cells(Line(0, expected), Line(0, actual))))
                if len(reals) != self._width:
                    return columns
                columns = {at for at in columns if reals[at].agrees(self._criteria, -1)}
        return set()  # The table starts further up than we remember.

    def _report(self, wrong: list[Cell]) -> None:
        for cell in wrong:
            self._result.add(cell.describe(self._criteria), cell.size)

    def _decide(self) -> None:
        for at, flip in sorted(self._flips.items()):
            first = flip.changed[0]
            place = f"lines {first.expected_line}-{flip.last_line}"
            finding = f"{place}: column {at + 1} of the reals differs only in sign"
            if len(flip.changed) == 1:  # One changed sign is no evidence of a flipped column.
                self._report(flip.changed)
            elif self._criteria.allow_sign_flips:
                self._result.note(f"{finding} (accepted)")
            else:
                self._result.add(
                    f"{finding}; if its sign is arbitrary, as that of an axis or a factor is,"
                    f" --allow-sign-flips accepts this. First at {first.describe(self._criteria)}",
                    max(cell.size for cell in flip.changed),
                )
        self._flips.clear()
