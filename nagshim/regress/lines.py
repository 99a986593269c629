"""An output's lines, read a block at a time."""

from __future__ import annotations

import operator
import unicodedata
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

# A longer line is no row of a table, so only the parts of it that differ need be read.
# The value is a judgement: wider tables, against the cost of tokenising a whole line.
LONGEST_ROW = 20_000


class Line(NamedTuple):
    number: int
    text: str
    after_blank: bool = False


def _batches(blocks: Iterable[str]) -> Iterator[list[str]]:
    unfinished = ""
    for block in blocks:
        lines = block.split("\n")
        unfinished += lines[0]  # In place, so that a very long line is never held twice.
        if len(lines) > 1:
            lines[0], unfinished = unfinished, lines.pop()
            plain = block.isascii() and lines[0].isascii()
            yield lines if plain else [unicodedata.normalize("NFC", line) for line in lines]
    yield [unicodedata.normalize("NFC", unfinished)]


def _same_words(first: list[str], second: list[str]) -> bool:
    if first == second:
        return True
    short = max(map(len, first + second)) <= LONGEST_ROW
    return short and all(map(operator.eq, map(str.split, first), map(str.split, second)))


class Lines:
    """The lines that count: neither blank nor ignored."""

    def __init__(self, blocks: Iterable[str], ignores: Callable[[str], bool]) -> None:
        self._batches = _batches(blocks)
        self._ignores = ignores
        self._batch: list[str] = []
        self._at = self._number = 0
        self._ahead: deque[Line] = deque()

    def _available(self) -> int:
        if self._at == len(self._batch):
            self._batch, self._at = next(self._batches, []), 0
        return len(self._batch) - self._at

    def _read(self) -> Line | None:
        after_blank = False
        while self._available():
            text = self._batch[self._at]
            self._at += 1
            self._number += 1
            if not text or text.isspace():
                after_blank = True
            elif not self._ignores(text):
                return Line(self._number, text, after_blank)
        return None

    def take(self) -> Line | None:
        return self._ahead.popleft() if self._ahead else self._read()

    def peek(self, offset: int = 0) -> Line | None:
        while len(self._ahead) <= offset and (line := self._read()):
            self._ahead.append(line)
        return self._ahead[offset] if offset < len(self._ahead) else None

    def pass_identical(self, other: Lines) -> Iterator[list[str]]:
        """Skip the lines of both outputs that differ at most in spacing, and yield them in runs."""
        count = 1
        while count and not (self._ahead or other._ahead):
            count = min(count, self._available(), other._available())
            run = self._batch[self._at : self._at + count]
            if count and _same_words(run, other._batch[other._at : other._at + count]):
                for lines in (self, other):
                    lines._at += count
                    lines._number += count
                yield run
                count *= 2
            else:
                count //= 2
