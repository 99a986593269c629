"""A line of output as text, integers and reals."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

_NUMBER = re.compile(
    r"""
    (?=[-+.\dinqsINQS])
    (?:
      (?P<windows>[-+]?1\.\#(?:INF|IND|QNAN|SNAN|QNB|IO|QO|J|R)0*(?:[eE][-+]\d+)?)
    | (?P<special>(?:[-+]|(?<![a-zA-Z_]))
        (?i:infinity|inf|[qs]?nan(?:\([a-z0-9]{0,20}\))?)(?![a-zA-Z_]))
    | (?P<dotted>[-+]?\d+(?:\.\d+){2,500})
    | (?P<real>
        # Fortran drops the letter from an exponent of three digits. Zero never has one.
        [-+]?(?:[1-9]\.\d+|(?:0|(?<![\w.]))\.[1-9]\d*)[-+][1-3]\d\d(?![\d.])
      | [-+]?(?:\d+\.\d+|(?<![\w.])\.\d+|(?<=[-+])\.\d+|\d+\.(?=[eEdD][-+]?\d))
        (?:[eEdD][-+]?\d{1,4}(?!\.?\d) | [eEdD][-+]\d\d | [ED]\ \d\d(?![\d.]))?
      | (?:[-+]|(?<!\w))\d+[eEdD](?:[-+]?\d{1,4}(?!\w|\.\d) | [-+]\d\d))
    # As integers, the parts of 0,05 and -0,5 would equal those of 0,5.
    | (?P<digits>(?<=[,.])0\d+ | -0(?=,\d))
    | (?P<integer>[-+]?\d+(?:\.(?!\d))?)
    )
    (?P<stop>\ *\.(?!\d))?
    """,
    re.VERBOSE | re.ASCII,
)
_BARE_EXPONENT = re.compile(r"(?<=[\d.])(?=[-+])")
_WORD = re.compile(r"(?<![\d.])[^\W\d]")
_NOT_BLANK = re.compile(r"\S")


class Token(NamedTuple):
    """A number, or the text between numbers. `column` counts from 1.

    Attributes:
        stops: the full stops that follow a number. One that touches an integer stays in `text`,
            since it may be a decimal point.
        doubtful: the number touches another, and may not end where we cut it.
    """

    kind: Literal["text", "integer", "real"]
    text: str
    column: int
    stops: int = 0
    doubtful: bool = False

    @property
    def value(self) -> Decimal:
        """A number's value; its exponent is that of the last printed digit."""
        text = self.text.lower()
        if "#" in text or "n" in text:
            if not re.search(r"inf|#j|^\+?1\.#io", text):  # Windows rounds 1.#INF as if digits.
                return Decimal("NaN")
            return Decimal("-Infinity" if text.startswith("-") else "Infinity")
        return Decimal(_BARE_EXPONENT.sub("e", text.replace("d", "e").replace(" ", "+")))

    @property
    def has_bare_exponent(self) -> bool:
        """Whether the exponent has no letter: 1.2500-120 is 1.25e-120, or a real and an integer."""
        return bool(_BARE_EXPONENT.search(self.text))


def _touching(line: str, match: re.Match[str]) -> list[Token]:
    """Split 50.9283124.7323, taking every field to have as many decimals as the last."""
    column = match.start() + 1
    head, *middle, last = match["dotted"].split(".")
    decimals = len(last)
    if any(len(part) <= decimals for part in middle):
        return [Token("text", match[0], column)]  # A version number or a date.
    # Fields of one format are equally wide, and each one that touches the last is full.
    before = line[max(0, match.start() - 20) : match.start()]
    padding = max(1, len(before) - len(before.rstrip(" ")))
    widths = {len(part) - decimals for part in middle}
    doubtful = len(widths) > 1 or not len(head) <= min(widths) <= len(head) + padding
    fields = []
    for part in [*middle, last]:
        fields.append(Token("real", f"{head}.{part[:decimals]}", column, 0, doubtful))
        column += len(fields[-1].text)
        head = part[decimals:]
    fields[-1] = fields[-1]._replace(stops=int(bool(match["stop"])))
    return fields


class Tokeniser:
    """Reads one line lazily, from any place in it."""

    def __init__(self, line: str) -> None:
        self.line = line
        self._has_words: bool | None = None

    def _is_decimal_point(self, match: re.Match[str]) -> bool:
        """True if `15.` is a real: its line has no words, and it is not first, as in a list."""
        if self._has_words is None:
            self._has_words = bool(_WORD.search(self.line))
        return not (self._has_words or _NOT_BLANK.search(self.line, 0, match.start()) is None)

    def tokens(self, start: int = 0) -> Iterator[Token]:
        line = self.line
        for match in _NUMBER.finditer(line, start):
            if word := _NOT_BLANK.search(line, start, match.start()):
                yield Token("text", line[word.start() : match.start()], word.start() + 1)
            column, start, stops = match.start() + 1, match.end(), int(bool(match["stop"]))
            if text := match["real"] or match["special"] or match["windows"]:
                yield Token("real", text, column, stops)
            elif text := match["integer"]:
                if text[-1] != ".":
                    yield Token("integer", text, column, stops)
                elif self._is_decimal_point(match):
                    yield Token("real", text, column, stops)
                else:
                    yield Token("integer", text, column, stops + 1)
            elif match["dotted"]:
                yield from _touching(line, match)
            else:
                yield Token("text", match[0], column)
        if word := _NOT_BLANK.search(line, start):
            yield Token("text", line[word.start() :], word.start() + 1)
