"""Pairs the tokens of an expected line with those of an actual line. Each pair is a cell."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import starmap, takewhile, zip_longest
from typing import NamedTuple

from .criteria import Criteria, may_be_two_numbers
from .lines import LONGEST_ROW, Line
from .tokens import Token, Tokeniser

_STEP = 4096  # Characters compared at once. A judgement: more is faster, but skips less closely.
_PLAIN_REAL = re.compile(r"-?\d+\.\d+(?:[eE][-+]\d\d)?", re.ASCII)
# Matches up to the last position that cannot be inside a number.
_LAST_BOUNDARY = re.compile(r".*(?:[^\w.+\-#() ]|(?<![eEdD])(?=[-+]\d+\.\d)| (?![ .]))", re.DOTALL)


def quoted(text: str) -> str:
    text = text[:1000].strip()
    return repr(text if len(text) <= 80 else f"{text[:77]}...")


def _shown(token: Token | None) -> str:
    if token is None:
        return "the end of the line"
    if token.kind == "text" or len(token.text) > 80:
        return quoted(token.text)
    stops_shown = 1 if token.text.endswith(".") else 0
    return token.text + "." * (token.stops - stops_shown)


def _from_the_difference(first: Token, second: Token) -> tuple[Token, Token]:
    """Return excerpts of two texts, cut so that a message shows where they first differ."""
    pairs = zip(first.text[:LONGEST_ROW], second.text, strict=False)
    common = sum(takewhile(bool, starmap(operator.eq, pairs)))
    cut = common - 20 if common > 60 else 0
    return (
        Token("text", first.text[cut : cut + 100], first.column + cut),
        Token("text", second.text[cut : cut + 100], second.column + cut),
    )


class Cell(NamedTuple):
    """Two tokens, and the lines that they are on. None is the end of a line."""

    expected: Token | None
    actual: Token | None
    expected_line: int
    actual_line: int

    def agrees(self, criteria: Criteria, sign: int = 1) -> bool:
        if self.expected is None or self.actual is None:
            return False
        return criteria.agree(self.expected, self.actual, sign)

    @property
    def numbers(self) -> tuple[Token, Token] | None:
        wanted, found = self.expected, self.actual
        if wanted and found and wanted.kind != "text" and found.kind != "text":
            return wanted, found
        return None

    @property
    def comparable(self) -> bool:
        """Whether both are numbers or both text; if not, the rest of the line is out of step."""
        if self.expected is None or self.actual is None:
            return False
        return (self.expected.kind == "text") == (self.actual.kind == "text")

    @property
    def size(self) -> Decimal:
        """The larger magnitude of two unequal finite numbers; infinity for anything else."""
        if (pair := self.numbers) and not may_be_two_numbers(*pair):
            wanted, found = (token.value for token in pair)
            if wanted.is_finite() and found.is_finite() and wanted != found:
                return max(abs(wanted), abs(found))
        return Decimal("Infinity")

    def describe(self, criteria: Criteria) -> str:
        wanted, found = self.expected, self.actual
        if wanted and found and wanted.kind == found.kind == "text":
            wanted, found = _from_the_difference(wanted, found)
        place = f"line {self.expected_line}"
        if self.actual_line != self.expected_line:
            place += f" (output line {self.actual_line})"
        column = next(token.column for token in (wanted, found) if token)
        text = f"{place}, column {column}: expected {_shown(wanted)}, found {_shown(found)}"
        if wanted and found and self.size.is_finite():
            gap, allowed = abs(wanted.value - found.value), criteria.allowance(wanted, found)
            text += f" (difference {gap:.4g}, allowed {allowed:.4g})"
        return text


def _shared_length(first: str, at_first: int, second: str, at_second: int) -> int:
    """Return how much common text can be skipped from these offsets, splitting no number."""
    length = 0
    while len(piece := first[at_first + length : at_first + length + _STEP]) == _STEP:
        if not second.startswith(piece, at_second + length):
            break
        length += _STEP
    # Stop short of the end, so that the characters just after the boundary are common too.
    start, stop = at_first + max(0, length - _STEP), at_first + max(0, length - 64)
    boundary = _LAST_BOUNDARY.match(first, start, stop)
    return boundary.end() - at_first if boundary else 0


def plainly_agree(expected: str, actual: str, criteria: Criteria) -> bool:
    """True if the words are equal, or are plain reals that agree. False decides nothing."""
    first, second = expected.split(), actual.split()
    for wanted, found in zip(first, second, strict=False):
        if wanted != found and not (
            _PLAIN_REAL.fullmatch(wanted)
            and _PLAIN_REAL.fullmatch(found)
            and criteria.agree(Token("real", wanted, 0), Token("real", found, 0))
        ):
            return False
    return len(first) == len(second)


def cells(expected: Line, actual: Line) -> Iterator[Cell]:
    """Pair two lines' tokens until a pair cannot be compared, skipping long identical text."""
    first, second = Tokeniser(expected.text), Tokeniser(actual.text)
    is_long = len(expected.text) > LONGEST_ROW
    at_first = at_second = 0
    stint = _STEP
    while True:
        shared = _shared_length(first.line, at_first, second.line, at_second) if is_long else 0
        # Trying less and less often keeps the time linear where there is nothing to skip.
        stint = _STEP if shared else 2 * stint
        at_first, at_second = at_first + shared, at_second + shared
        for wanted, found in zip_longest(first.tokens(at_first), second.tokens(at_second)):
            cell = Cell(wanted, found, expected.number, actual.number)
            if is_long and (pair := cell.numbers) and pair[0].column > at_first + stint:
                at_first, at_second = pair[0].column - 1, pair[1].column - 1
                break
            yield cell
            if not cell.comparable:
                return
        else:
            return
