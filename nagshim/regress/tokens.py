"""A line of output as text, integers and reals."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

_NUMBER = re.compile(
    r"""
      (?P<windows>[-+]?1\.\#(?:INF|IND|QNAN|SNAN|QNB|IO|QO|J|R)0*(?:[eE][-+]\d+)?)
    | (?P<special>(?:[-+]|(?<![a-zA-Z_]))
        (?i:infinity|inf|[qs]?nan(?:\([a-z0-9]{0,20}\))?)(?![a-zA-Z_]))
    | (?P<dotted>[-+]?\d+(?:\.\d+){2,})
    | (?P<real>[-+]?(?:\d+\.\d*|(?<![\w.])\.\d+|(?<=[-+])\.\d+)
        (?:[eEdD][-+]?\d{1,4}(?![\d.]) | [eEdD][-+]\d\d | [-+][1-3]\d\d(?![\d.]))?
      | (?:[-+]|(?<!\w))\d+[eEdD][-+]?\d{1,4}(?!\w))
    | (?P<integer>[-+]?\d+)
    """,
    re.VERBOSE | re.ASCII,
)
# Fortran drops the letter from an exponent of three digits: 0.1234-100.
_BARE_EXPONENT = re.compile(r"(?<=[\d.])(?=[-+])")


class Token(NamedTuple):
    kind: Literal["text", "integer", "real"]
    text: str
    column: int

    @property
    def value(self) -> Decimal:
        """A number's value; its exponent is that of the last printed digit."""
        text = self.text.lower()
        if "#" in text or "n" in text:
            if not re.search("inf|#j", text):
                return Decimal("NaN")
            return Decimal("-Infinity" if text.startswith("-") else "Infinity")
        return Decimal(_BARE_EXPONENT.sub("e", text.replace("d", "e")))


def _touching(text: str, column: int) -> list[Token]:
    """Split 50.9283124.7323, taking every field to have as many decimals as the last."""
    head, *middle, last = text.split(".")
    decimals = len(last)
    if any(len(part) <= decimals for part in middle):
        return [Token("text", text, column)]  # A version number or a date.
    fields = []
    for part in [*middle, last]:
        fields.append(Token("real", f"{head}.{part[:decimals]}", column))
        column += len(fields[-1].text)
        head = part[decimals:]
    return fields


def _words(line: str, start: int, stop: int) -> Iterator[Token]:
    text = line[start:stop]
    if stripped := text.strip():
        yield Token("text", stripped, start + len(text) - len(text.lstrip()) + 1)


def tokenise(line: str) -> list[Token]:
    """Columns count from 1."""
    tokens: list[Token] = []
    done = 0
    for match in _NUMBER.finditer(line):
        tokens += _words(line, done, match.start())
        text, column, done = match[0], match.start() + 1, match.end()
        if match.lastgroup == "dotted":
            tokens += _touching(text, column)
        elif match.lastgroup == "real" and (zero := re.fullmatch(r"([-+]?[0.]+)([-+]\d+)", text)):
            # Zero has no such exponent, so this is an integer that touches it.
            tokens += (
                Token("real", zero[1], column),
                Token("integer", zero[2], column + zero.end(1)),
            )
        else:
            tokens.append(
                Token("integer" if match.lastgroup == "integer" else "real", text, column)
            )
    tokens += _words(line, done, len(line))
    return tokens
