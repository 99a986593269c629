"""Each group's sufficient statistics, from which every analysis starts. Summaries can merge."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..lazy import lazy
from .arrays import Flags, Floats, Integers, batches
from .factor import combine


def exact_sum(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """first + second, rounded, and what the rounding lost (Knuth's two-sum)."""
    total = first + second
    part = total - first
    return total, (first - (total - part)) + (second - part)


def _in_use(heights: Integers, height: int) -> Flags:
    return np.arange(height) < heights[:, None]


def _padded(rows: Floats, heights: Integers, height: int) -> Floats:
    shape = len(heights), height, rows.shape[1]
    if len(rows) == len(heights) * height:
        return rows.reshape(shape)
    factors = np.zeros(shape)
    factors[_in_use(heights, height)] = rows
    return factors


def unpadded(factors: Floats, heights: Integers) -> Floats:
    """The first heights[j] rows of each matrix in a stack, one matrix below another."""
    count, height, width = factors.shape
    if sum(heights.tolist()) == count * height:
        return factors.reshape(-1, width)
    return factors[_in_use(heights, height)]


@dataclass(eq=False)
class Summary:
    """g groups of rows with weights w and frequencies f. Some groups may be empty.

    Attributes:
        counts: (g,) rows with wf > 0.
        sizes: (g,) Σf, the number of cases.
        weights: (g,) Σwf.
        means: (g, p) Σwfx / Σwf.
        residues: (g, p) corrections for rounding in `means`, so large offsets do not spoil merges.
        heights: (g,) the rows in each group's factor, min(count − 1, p) for plain data. So
            thousands of small groups take no more room than their data.
        factor_rows: (Σheights, p) each group's triangular R, one below another, with
            RᵀR = Σwf(x − mean)(x − mean)ᵀ.
    """

    counts: Integers
    sizes: Floats
    weights: Floats
    means: Floats
    residues: Floats
    heights: Integers
    factor_rows: Floats

    @classmethod
    def blank(cls, heights: Integers, width: int) -> Summary:
        """Empty groups, with room for the factors that `absorb` will bring."""
        count = len(heights)
        totals = np.zeros(count, np.intp), np.zeros(count), np.zeros(count)
        means = np.zeros((count, width)), np.zeros((count, width))
        return cls(*totals, *means, heights, np.zeros((heights.sum(), width)))

    @classmethod
    def merged(cls, parts: Sequence[tuple[Integers, Summary]], n_groups: int) -> Summary:
        """Merge (numbers, summary) pairs; `numbers` are its groups' distinct result indices."""
        width = parts[0][1].width
        spanned = np.zeros(n_groups, np.intp)
        for numbers, part in parts:
            spanned[numbers] += part.heights + (part.counts > 0)
        total = cls.blank(np.clip(spanned - 1, 0, width), width)
        with np.errstate(all="ignore"):
            for numbered in parts:
                total.absorb(numbered)
        return total

    def merge(self, other: Summary) -> Summary:
        """The same groups, with the rows of both."""
        numbers = np.arange(self.n_groups)
        return self.merged([(numbers, self), (numbers, other)], self.n_groups)

    def absorb(self, numbered: tuple[Integers, Summary]) -> None:
        """While this summary is being built, add another to the groups with these numbers."""
        numbers, part = numbered
        for some, _, _ in batches((self.heights[numbers] + 1) * (part.counts > 0), self.width):
            whole = len(some) == part.n_groups
            self._absorb_batch(numbers[some], part if whole else part.take(some))

    def _absorb_batch(self, groups: Integers, part: Summary) -> None:
        heights, places = self.heights[groups], self._row_numbers(groups)
        height = max(heights.tolist())
        means, residues, factors = part.means, part.residues, part.factors(height)
        held, added = self.weights[groups, None], part.weights[:, None]
        if np.count_nonzero(held):
            held_means, held_residues = self.means[groups], self.residues[groups]
            gaps = (means - held_means) + (residues - held_residues)
            # The heavier mean moves towards the lighter one, which loses least.
            stays, lighter = held >= added, np.minimum(held, added) / (held + added)
            steps = np.where(stays, held_residues + lighter * gaps, residues - lighter * gaps)
            means, residues = exact_sum(np.where(stays, held_means, means), steps)
            between = np.sqrt(np.maximum(held, added) * lighter) * gaps
            before = _padded(self.factor_rows[places], heights, height)
            factors = _refactored([before, factors, between[:, None]], height)
        self.counts[groups] += part.counts
        self.sizes[groups] += part.sizes
        self.weights[groups] += part.weights
        self.means[groups], self.residues[groups] = means, residues
        self.factor_rows[places] = unpadded(factors, heights)

    @property
    def n_groups(self) -> int:
        return len(self.counts)

    @property
    def width(self) -> int:
        return self.factor_rows.shape[1]  # type: ignore[no-any-return]

    @property
    def occupied(self) -> Integers:
        return self.counts.nonzero()[0]

    @property
    def n_occupied(self) -> int:
        counts: list[int] = self.counts.tolist()
        return len(counts) - counts.count(0)

    @property
    def degrees_of_freedom(self) -> float:
        return float(sum(self.sizes.tolist())) - self.n_occupied

    @lazy
    def _starts(self) -> Integers:
        starts: Integers = self.heights.cumsum() - self.heights
        return starts

    def _row_numbers(self, groups: Integers | slice) -> Integers:
        heights = self.heights[groups]
        shifts = (self._starts[groups] + heights - heights.cumsum()).repeat(heights)
        numbers: Integers = shifts + np.arange(len(shifts))
        return numbers

    def factor(self, group: int) -> Floats:
        """One group's factor, as a view."""
        return self.factor_rows[self._starts[group] :][: self.heights[group]]

    def factors(self, height: int) -> Floats:
        """(g, height, p) all factors, padded with zeros. It may be a view: do not write to it."""
        return _padded(self.factor_rows, self.heights, height)

    def take(self, groups: Integers | slice) -> Summary:
        """Some of the groups, in the order given."""
        totals = self.counts[groups], self.sizes[groups], self.weights[groups]
        factors = self.heights[groups], self.factor_rows[self._row_numbers(groups)]
        return Summary(*totals, self.means[groups], self.residues[groups], *factors)

    def without_empty_groups(self) -> Summary:
        return self if self.counts.all() else self.take(self.occupied)

    def repeated(self, times: float) -> Summary:
        """As if every frequency were multiplied by `times`."""
        sizes, weights = self.sizes * times, self.weights * times
        rows = self.factor_rows * math.sqrt(times)
        return replace(self, sizes=sizes, weights=weights, factor_rows=rows)

    def rebuilt(
        self,
        means: Floats,
        residues: Floats,
        change: Callable[[Summary, Floats], list[Floats]],
        added_rows: int = 0,
    ) -> Summary:
        """Return a copy with new means, and factors of the rows from change(groups, factors)."""
        width = means.shape[1]
        heights = np.minimum(self.heights + added_rows, width)
        rows = np.empty((heights.sum(), width))
        new = Summary(self.counts, self.sizes, self.weights, means, residues, heights, rows)
        for some, _, longest in batches(self.heights + added_rows, self.width):
            part = self.take(some)
            factors = _refactored(change(part, part.factors(longest - added_rows)), longest)
            rows[new._row_numbers(some)] = unpadded(factors, heights[some])
        return new

    def restricted(self, columns: Integers) -> Summary:
        """Some of the variables, in the order given."""
        means, residues = self.means[:, columns], self.residues[:, columns]
        return self.rebuilt(means, residues, lambda _, factors: [factors[..., columns]])

    @lazy
    def within(self) -> Floats:
        """The factor of the pooled within-group scatter."""
        return combine([self.factor_rows])

    @property
    def grand_mean(self) -> Floats:
        origin = self.means[self.weights.argmax()]
        mean: Floats = origin + self._shares.dot(self.means - origin)
        return mean

    @property
    def _shares(self) -> Floats:
        return self.weights / float(sum(self.weights.tolist()))

    def between(self, centred_means: Floats) -> Floats:
        """At most p rows whose cross products are the scatter between the groups."""
        rows = np.sqrt(self.weights)[:, None] * centred_means
        return rows if len(rows) <= self.width else combine([rows])

    def centred_means(self) -> Floats:
        """Group means less the grand mean, to full relative accuracy; 0 for an empty group."""
        heaviest = self.weights.argmax()
        centred: Floats = self.means - self.means[heaviest]
        centred += self.residues
        centred -= self._shares.dot(centred)
        if 0 in self.counts.tolist():
            centred[self.counts == 0] = 0.0
        return centred


def _refactored(stacks: list[Floats], height: int) -> Floats:
    """Return the first `height` rows of `combine(stacks)`; the caller knows the rest are 0."""
    rows = np.concatenate(stacks, axis=1)
    if not (in_use := rows.any(axis=2)).all():
        # Padding goes last, where QR leaves it zero.
        rows = rows[np.arange(len(rows))[:, None], np.argsort(~in_use, axis=1, kind="stable")]
    return combine([rows])[:, :height]
