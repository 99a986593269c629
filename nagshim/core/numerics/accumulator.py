"""A running total of summaries, each of a few groups."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields

import numpy as np

from .arrays import BLOCK_ELEMENTS, Integers
from .summary import Summary

# Group numbers in ascending order, and the summary of those groups.
Part = tuple[Integers, Summary]


def _stacked(parts: list[Part]) -> Part:
    numbers, summaries = zip(*parts, strict=True)
    arrays = ([getattr(one, field.name) for one in summaries] for field in fields(Summary))
    return np.concatenate(numbers), Summary(*map(np.concatenate, arrays))


class Accumulator:
    """Parts of different groups wait for each other: many are absorbed as quickly as one.

    `blank` makes the empty summary with room for them all.
    """

    def __init__(self, n_groups: int, width: int, blank: Callable[[], Summary]) -> None:
        self._n_groups, self._width, self._blank = n_groups, width, blank
        self._total: Summary | None = None
        self._waiting: list[Part] = []

    def _cannot_join(self, part: Part) -> bool:
        numbers = np.concatenate([numbers for numbers, _ in (*self._waiting, part)]).tolist()
        return len(numbers) * self._width**2 > BLOCK_ELEMENTS or len(set(numbers)) < len(numbers)

    def add(self, part: Part) -> None:
        if self._waiting and self._cannot_join(part):
            self.summary()
        self._waiting.append(part)

    def summary(self) -> Summary:
        """Of the parts so far. Later ones change it."""
        parts, self._waiting = self._waiting, []
        room = self._n_groups * self._width
        if self._total is None and len(parts) == 1 and len(parts[0][1].factor_rows) == room:
            self._total = parts[0][1]  # It has every group, and all the room that more could need.
            return self._total
        self._total = self._total or self._blank()
        if parts:
            self._total.absorb(*_stacked(parts))
        return self._total
