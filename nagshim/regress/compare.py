"""Compares two outputs, in time linear in their size."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from itertools import zip_longest
from typing import NamedTuple

from .tokens import Token, tokenise

_ARITHMETIC = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])
_MOST_SHOWN = 10


@dataclass(frozen=True)
class Criteria:
    """With neither tolerance, a real may be off by one in the last digit that was expected."""

    rtol: float | None = None
    atol: float | None = None
    allow_sign_flips: bool = False
    ignore: Sequence[re.Pattern[str]] = ()

    def __post_init__(self) -> None:
        for name, value in (("rtol", self.rtol), ("atol", self.atol)):
            if value is not None and not 0 <= value < math.inf:
                raise ValueError(f"{name} is {value}; it must be finite and not negative")

    def allowance(self, expected: Decimal) -> Decimal:
        if self.rtol is None and self.atol is None:
            return Decimal(1).scaleb(int(expected.as_tuple().exponent))
        return Decimal(str(self.atol or 0)) + Decimal(str(self.rtol or 0)) * abs(expected)


@dataclass
class Comparison:
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def matches(self) -> bool:
        return not self.differences

    def __str__(self) -> str:
        lines = self.differences[:_MOST_SHOWN]
        if len(self.differences) > len(lines):
            lines.append(f"... and {len(self.differences) - len(lines)} more")
        return "\n".join(lines + self.notes)


class _Line(NamedTuple):
    number: int
    text: str
    paragraph: int


def _lines(text: str, criteria: Criteria) -> list[_Line]:
    lines, paragraph = [], 0
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        if not line.strip():
            paragraph += 1
        elif not any(pattern.search(line) for pattern in criteria.ignore):
            lines.append(_Line(number, line, paragraph))
    return lines


def _quoted(text: str) -> str:
    text = text.strip()
    return repr(text if len(text) <= 80 else f"{text[:77]}...")


def _shown(token: Token | None) -> str:
    if token is None:
        return "the end of the line"
    return _quoted(token.text) if token.kind == "text" or len(token.text) > 80 else token.text


def _agree(expected: Token, actual: Token, criteria: Criteria, sign: int = 1) -> bool:
    if "text" in (expected.kind, actual.kind):
        return "".join(expected.text.split()) == "".join(actual.text.split())
    if expected.text == actual.text and sign == 1:
        return True
    wanted, found = expected.value, actual.value if sign == 1 else actual.value.copy_negate()
    if wanted.is_nan() or found.is_nan():
        return wanted.is_nan() and found.is_nan()
    if expected.kind == "integer" or wanted.is_infinite() or found.is_infinite():
        return wanted == found
    return abs(wanted - found) <= criteria.allowance(wanted)


class _Cell(NamedTuple):
    """Two tokens that should agree, and the lines that they are on."""

    expected: Token | None
    actual: Token | None
    expected_line: int
    actual_line: int

    def agrees(self, criteria: Criteria, sign: int = 1) -> bool:
        if self.expected is None or self.actual is None:
            return False
        return _agree(self.expected, self.actual, criteria, sign)

    @property
    def comparable(self) -> bool:
        """Whether both are numbers or both text; if not, the rest of the line is out of step."""
        if self.expected is None or self.actual is None:
            return False
        return (self.expected.kind == "text") == (self.actual.kind == "text")

    def describe(self, criteria: Criteria) -> str:
        wanted, found = self.expected, self.actual
        place = f"line {self.expected_line}"
        if self.actual_line != self.expected_line:
            place += f" (output line {self.actual_line})"
        column = next(token.column for token in (wanted, found) if token)
        text = f"{place}, column {column}: expected {_shown(wanted)}, found {_shown(found)}"
        if wanted and found and "text" not in (wanted.kind, found.kind):
            gap = abs(wanted.value - found.value)
            if gap.is_finite():
                allowed = criteria.allowance(wanted.value) if wanted.kind == "real" else 0
                text += f" (difference {gap:.4g}, allowed {allowed:.4g})"
        return text


def _cells(expected: _Line, actual: _Line) -> list[_Cell]:
    wanted = tokenise(expected.text)
    found = wanted if expected.text == actual.text else tokenise(actual.text)
    cells = []
    for pair in zip_longest(wanted, found):
        cells.append(_Cell(*pair, expected.number, actual.number))
        if not cells[-1].comparable:
            break
    return cells


def _reals(row: list[_Cell]) -> list[_Cell]:
    return [cell for cell in row if cell.expected and cell.expected.kind == "real"]


def _tables(expected: list[_Line], actual: list[_Line]) -> Iterator[list[list[_Cell]]]:
    """Runs of neighbouring lines that hold equally many reals."""
    table: list[list[_Cell]] = []
    shape = None
    for wanted, found in zip(expected, actual, strict=True):
        row = _cells(wanted, found)
        if (this := (wanted.paragraph, len(_reals(row)))) != shape and table:
            yield table
            table = []
        shape = this
        table.append(row)
    if table:
        yield table


def _is_flipped(column: Sequence[_Cell], criteria: Criteria) -> bool:
    # One changed sign is no evidence of a flipped column; it is just a changed sign.
    changed = sum(not cell.agrees(criteria) for cell in column)
    return changed > 1 and all(cell.agrees(criteria, sign=-1) for cell in column)


def _compare_table(table: list[list[_Cell]], criteria: Criteria, result: Comparison) -> None:
    wrong = [cell for row in table for cell in row if not cell.agrees(criteria)]
    if not wrong:
        return
    explained: set[_Cell] = set()
    for number, column in enumerate(zip(*map(_reals, table), strict=True), 1):
        if _is_flipped(column, criteria):
            explained.update(column)
            place = f"lines {column[0].expected_line}-{column[-1].expected_line}"
            finding = f"{place}: column {number} of the reals differs only in sign"
            if criteria.allow_sign_flips:
                result.notes.append(f"{finding} (accepted)")
            else:
                result.differences.append(
                    f"{finding}; NAG fixes no sign for a canonical variate, and"
                    f" --allow-sign-flips accepts this. First at "
                    + next(c for c in column if not c.agrees(criteria)).describe(criteria)
                )
    result.differences += [cell.describe(criteria) for cell in wrong if cell not in explained]


def _unequal_lengths(expected: list[_Line], actual: list[_Line], criteria: Criteria) -> list[str]:
    """Say where the two part company. Aligning them fully could take quadratic time."""

    def common(first: list[_Line], second: list[_Line]) -> int:
        for count, pair in enumerate(zip(first, second, strict=False)):
            if not all(cell.agrees(criteria) for cell in _cells(*pair)):
                return count
        return min(len(first), len(second))

    start = common(expected, actual)
    end = common(expected[start:][::-1], actual[start:][::-1])
    missing, extra = expected[start : len(expected) - end], actual[start : len(actual) - end]
    report = [f"expected {len(expected)} lines, found {len(actual)} (blank and ignored ones aside)"]
    if missing and extra:
        cells = _cells(missing[0], extra[0])
        first = next(cell for cell in cells if not cell.agrees(criteria))
        return [*report, f"first difference at {first.describe(criteria)}"]
    report += [f"line {line.number} is missing: {_quoted(line.text)}" for line in missing]
    return report + [f"output line {line.number} is extra: {_quoted(line.text)}" for line in extra]


def compare(expected_text: str, actual_text: str, criteria: Criteria) -> Comparison:
    expected, actual = _lines(expected_text, criteria), _lines(actual_text, criteria)
    if not expected and not actual:
        return Comparison(["nothing to compare: both are empty, or every line is ignored"])
    if not actual:
        return Comparison([f"the output is empty; expected {len(expected)} lines"])
    result = Comparison()
    with localcontext(_ARITHMETIC):
        if len(expected) != len(actual):
            result.differences = _unequal_lengths(expected, actual, criteria)
        elif any(a.text != b.text for a, b in zip(expected, actual, strict=True)):
            for table in _tables(expected, actual):
                _compare_table(table, criteria, result)
    return result
