"""A running total of summaries, each of a few groups."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields

import numpy as np

from .arrays import BLOCK_ELEMENTS, Integers
from .summary import Summary

# Group numbers, and the summary of those groups.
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
        # To absorb a factor takes some four times its room.
        crowded = 4 * len(numbers) * self._width**2 > BLOCK_ELEMENTS
        return crowded or len(set(numbers)) < len(numbers)

    def add(self, part: Part) -> None:
        if self._total is None:
            # The first part is usually the caller's own. A total made by a helper thread would
            # stay in that thread's heap, beside the next call's.
            if len(part[1].factor_rows) == self._n_groups * self._width:
                self._total = part[1]  # It has every group, with all the room that more could need.
                return
            self._total = self._blank()
        elif self._waiting and self._cannot_join(part):
            self.summary()
        self._waiting.append(part)

    def summary(self) -> Summary:
        """Of the parts so far. Later ones change it."""
        total = self._total or self._blank()
        if self._waiting:
            total.absorb(*_stacked(self._waiting))
            self._waiting.clear()
        return total
