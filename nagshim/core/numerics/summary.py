"""The value at the centre: what each group contributes to every analysis. Summaries merge."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .arrays import Floats, Integers
from .factor import combine


def exact_sum(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """first + second, rounded, and what the rounding lost (Knuth's two-sum)."""
    total = first + second
    part = total - first
    return total, (first - (total - part)) + (second - part)


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    """One group, with weights w and frequencies f.

    Attributes:
        count: rows with wf > 0.
        size: Σf, the number of cases.
        weight: Σwf.
        mean: Σwfx / Σwf, shape (p,).
        residue: what rounding took from `mean`; it keeps merges exact under a large offset.
        factor: triangular R with RᵀR = Σwf(x − mean)(x − mean)ᵀ. It has min(count − 1, p)
            rows, so thousands of small groups take no more room than their data.
    """

    count: int
    size: float
    weight: float
    mean: Floats
    residue: Floats
    factor: Floats

    @classmethod
    def empty(cls, width: int) -> Group:
        return cls(0, 0.0, 0.0, np.zeros(width), np.zeros(width), np.zeros((0, width)))

    def merge(self, other: Group) -> Group:
        if not (self.count and other.count):
            return self if self.count else other
        heavy, light = (self, other) if self.weight >= other.weight else (other, self)
        weight = heavy.weight + light.weight
        share = light.weight / weight
        gap = (light.mean - heavy.mean) + (light.residue - heavy.residue)
        mean, residue = exact_sum(heavy.mean, heavy.residue + share * gap)
        between = math.sqrt(heavy.weight * share) * gap
        factor = combine([heavy.factor, light.factor, between[None]])
        return Group(
            self.count + other.count, self.size + other.size, weight, mean, residue, factor
        )

    def repeated(self, times: float) -> Group:
        """As if every frequency were multiplied by `times`."""
        return replace(
            self,
            size=self.size * times,
            weight=self.weight * times,
            factor=self.factor * math.sqrt(times),
        )

    def restricted(self, columns: Integers) -> Group:
        return replace(
            self,
            mean=self.mean[columns],
            residue=self.residue[columns],
            factor=combine([self.factor[:, columns]]),
        )


class Summary:
    """All groups, in order. Some may be empty."""

    def __init__(self, groups: Iterable[Group]) -> None:
        self.groups = tuple(groups)
        self.width = len(self.groups[0].mean)
        self.counts: Integers = np.array([group.count for group in self.groups])
        self.sizes: Floats = np.array([group.size for group in self.groups])
        self.weights: Floats = np.array([group.weight for group in self.groups])
        self.means: Floats = np.array([group.mean for group in self.groups])
        self.occupied: Integers = np.flatnonzero(self.counts)
        self.degrees_of_freedom = float(self.sizes.sum()) - len(self.occupied)

    def merge(self, other: Summary) -> Summary:
        return Summary(a.merge(b) for a, b in zip(self.groups, other.groups, strict=True))

    def without_empty_groups(self) -> Summary:
        return Summary(self.groups[index] for index in self.occupied)

    @cached_property
    def within(self) -> Floats:
        """The factor of the pooled within-group scatter."""
        return combine([group.factor for group in self.groups])

    @cached_property
    def grand_mean(self) -> Floats:
        origin = self.means[self.weights.argmax()]
        mean: Floats = origin + self._shares @ (self.means - origin)
        return mean

    @property
    def _shares(self) -> Floats:
        return self.weights / float(self.weights.sum())

    def centred_means(self) -> Floats:
        """Group means less the grand mean, to full relative accuracy; 0 for an empty group."""
        centred: Floats = self.means - self.grand_mean
        centred += [group.residue for group in self.groups]
        centred -= self._shares @ centred
        centred[self.counts == 0] = 0.0
        return centred
