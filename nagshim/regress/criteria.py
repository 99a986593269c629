"""The rule by which two tokens agree."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from itertools import chain, starmap, zip_longest

from .tokens import Token

ARITHMETIC = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])
_NONE = Decimal(0)
_DECIMALS = re.compile(r"\.(\d{3})?\d*(.?)")


def _last_digit(token: Token) -> Decimal:
    """Return one unit in the last printed digit, or 0 if that is too coarse to pass as rounding.

    The number needs three decimals or three significant digits. That is a judgement: with fewer,
    as in 0.5 against 0.6, one unit could hide a real change.
    """
    value = token.value
    unit = Decimal(1).scaleb(int(value.as_tuple().exponent))
    point = _DECIMALS.search(token.text)
    if token.text.endswith(".") or (point and point[2] and not value):
        return _NONE  # It may be a count before a full stop; or it is 0.000E+00, which is exact.
    return unit if (point and point[1]) or 100 * unit <= abs(value) else _NONE


def _letters(text: str) -> Iterator[str]:
    step = 1 << 16
    pieces = ("".join(text[at : at + step].split()) for at in range(0, len(text), step))
    return chain.from_iterable(pieces)


def _same_text(first: str, second: str) -> bool:
    pairs = zip_longest(_letters(first), _letters(second))
    return first == second or all(starmap(operator.eq, pairs))


def _same_stops(first: Token, second: Token) -> bool:
    """True if two numbers are followed by equally many full stops."""
    # When compared with a real, the stop of "1510." may be a decimal point, and need not count.
    whole, other = (first, second) if first.stops > second.stops else (second, first)
    spare = whole.kind == "integer" and whole.text.endswith(".") and other.kind == "real"
    return whole.stops - other.stops <= spare


def may_be_two_numbers(first: Token, second: Token) -> bool:
    """True if both look like `1.25-120`, maybe two numbers. --atol and --noise then don't apply."""
    return first.has_bare_exponent and second.has_bare_exponent


@dataclass(frozen=True)
class Criteria:
    """A comparison's options. With no tolerance, `_last_digit` applies. Use under ARITHMETIC."""

    rtol: float | None = None
    atol: float | None = None
    allow_sign_flips: bool = False
    ignore: Sequence[re.Pattern[str]] = ()
    noise: float | None = None

    def __post_init__(self) -> None:
        for name, value in (("rtol", self.rtol), ("atol", self.atol), ("noise", self.noise)):
            if value is not None and not 0 <= value < math.inf:
                raise ValueError(f"{name} is {value}; it must be finite and not negative")

    def ignores(self, line: str) -> bool:
        return any(pattern.search(line) for pattern in self.ignore)

    def allowance(self, expected: Token, actual: Token) -> Decimal:
        """Return the largest difference that is accepted between two finite numbers."""
        if expected.kind == actual.kind == "integer":
            return _NONE
        if self.rtol is None and self.atol is None:
            has_last_digit = expected.kind == "real" and not (expected.doubtful and actual.doubtful)
            return _last_digit(expected) if has_last_digit else _NONE
        atol = 0 if may_be_two_numbers(expected, actual) else self.atol or 0
        return Decimal(str(atol)) + Decimal(str(self.rtol or 0)) * abs(expected.value)

    def agree(self, expected: Token, actual: Token, sign: int = 1) -> bool:
        if expected.kind == "text" or actual.kind == "text":
            return expected.kind == actual.kind and _same_text(expected.text, actual.text)
        if expected.stops != actual.stops and not _same_stops(expected, actual):
            return False
        if expected.text == actual.text and sign == 1:
            return True
        wanted, found = expected.value, actual.value if sign == 1 else actual.value.copy_negate()
        if wanted.is_nan() or found.is_nan():
            return wanted.is_nan() and found.is_nan()
        if wanted == found or wanted.is_infinite() or found.is_infinite():
            return wanted == found
        tiny = self.noise and max(abs(wanted), abs(found)) <= Decimal(str(self.noise))
        if tiny and not may_be_two_numbers(expected, actual):
            return True
        return abs(wanted - found) <= self.allowance(expected, actual)
