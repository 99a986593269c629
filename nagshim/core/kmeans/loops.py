"""Hartigan and Wong's loops. Each takes a block `x` of consecutive objects, in the data's units.

Ties are decided by the last bit, so the order of the arithmetic is part of the result.
"""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Floats, Integers

try:
    import cython
except ImportError:
    from .. import uncompiled as cython


class Point:
    """A buffer for one object's coordinates, shifted and scaled as the centres are."""

    def __init__(self, origin: Floats, scale: float) -> None:
        self.origin, self.scale = origin, scale
        self.width = len(origin)
        self.values = np.empty(self.width)

    def read(self, x: Floats, row: int, j: int) -> float:
        value: float = (x[row, j] - self.origin[j]) * self.scale
        return value

    def load(self, x: Floats, row: int) -> None:
        for j in range(self.width):
            self.values[j] = self.read(x, row, j)

    def squared_distance(self, centres: Floats, cluster: int) -> float:
        total = 0.0
        for j in range(self.width):
            difference = self.values[j] - centres[cluster, j]
            total += difference * difference
        return total

    def nearest_two(self, x: Floats, centres: Floats, homes: Integers, seconds: Integers) -> None:
        """Write the nearest centres to `homes`, the next to `seconds`. Ties go to the lower."""
        with cython.nogil:
            for row in range(x.shape[0]):
                self.load(x, row)
                home, least = 0, self.squared_distance(centres, 0)
                second, next_least = 1, least
                for cluster in range(1, centres.shape[0]):
                    distance = self.squared_distance(centres, cluster)
                    if distance < least:
                        second, next_least = home, least
                        home, least = cluster, distance
                    elif cluster == 1 or distance < next_least:
                        second, next_least = cluster, distance
                homes[row], seconds[row] = home, second

    def add_deviations(
        self, x: Floats, w: Floats, homes: Integers, centres: Floats, sums: Floats
    ) -> None:
        """Add each object's weighted deviation from its centre to its cluster's row of `sums`."""
        with cython.nogil:
            for row in range(x.shape[0]):
                self.load(x, row)
                home = homes[row]
                for j in range(self.width):
                    sums[home, j] += (self.values[j] - centres[home, j]) * w[row]

    def distances_home(self, x: Floats, homes: Integers, centres: Floats, out: Floats) -> None:
        """Fill `out` with each object's squared distance from its centre."""
        with cython.nogil:
            for row in range(x.shape[0]):
                self.load(x, row)
                out[row] = self.squared_distance(centres, homes[row])


class Search:
    """The state of the transfers, which change the arrays that it is given.

    Attributes:
        w, homes, seconds: each object's weight, cluster and runner-up.
        centres, weights, counts: those of each cluster.
        live_until: for each cluster, the step of the optimal-transfer stage at which it leaves
            the live set: those changed since the current object was last visited in that stage.
        hot_until: the same for the steps of the quick-transfer stage.
        quiet: the number of optimal visits since the last move of either kind.
        idle: the number of visits in this quick stage since its last move.
    """

    def __init__(
        self, point: Point, w: Floats, pairs: Integers, centres: Floats, weights: Floats
    ) -> None:
        self.point, self.w, self.n = point, w, len(w)
        self.homes, self.seconds = pairs[0], pairs[1]
        self.centres, self.weights = centres, weights
        self.counts = np.bincount(pairs[0])
        self.live_until = np.full(len(centres), self.n + 1, np.int64)
        self.hot_until = np.zeros(len(centres), np.int64)
        self.quiet = self.idle = 0

    def _may_leave(self, i: int) -> bool:
        home = self.homes[i]
        # If the others' weight is lost in rounding, they would be left with no centre.
        free: bool = self.counts[home] > 1 and self.weights[home] > self.w[i]
        return free

    def _leaving_factor(self, i: int, cluster: int) -> float:
        factor: float = self.weights[cluster] / (self.weights[cluster] - self.w[i])
        return factor

    def _joining_factor(self, i: int, cluster: int) -> float:
        factor: float = self.weights[cluster] / (self.weights[cluster] + self.w[i])
        return factor

    def _move(self, i: int, target: int) -> None:
        home, w = self.homes[i], self.w[i]
        left, joined = self.weights[home], self.weights[target]
        for j in range(self.point.width):
            moment = w * self.point.values[j]
            self.centres[home, j] = (self.centres[home, j] * left - moment) / (left - w)
            self.centres[target, j] = (self.centres[target, j] * joined + moment) / (joined + w)
        self.weights[home], self.weights[target] = left - w, joined + w
        self.counts[home] -= 1
        self.counts[target] += 1
        self.homes[i], self.seconds[i] = target, home
        self.quiet = self.idle = 0

    def _visit_optimally(self, i: int) -> None:
        step, home, second = i + 1, self.homes[i], self.seconds[i]
        target = second
        cost = self.point.squared_distance(self.centres, second) * self._joining_factor(i, second)
        home_is_live = step < self.live_until[home]
        for cluster in range(self.centres.shape[0]):
            is_other = cluster != home and cluster != second
            if is_other and (home_is_live or step < self.live_until[cluster]):
                distance = self.point.squared_distance(self.centres, cluster)
                factor = self._joining_factor(i, cluster)
                if distance < cost / factor:
                    target, cost = cluster, distance * factor
        if cost < self.point.squared_distance(self.centres, home) * self._leaving_factor(i, home):
            self._move(i, target)
            self.live_until[home] = self.live_until[target] = self.n + step
            self.hot_until[home] = self.hot_until[target] = step
        else:
            self.seconds[i] = target

    def _prefers_second(self, x: Floats, row: int, i: int) -> bool:
        # Most of the time goes here, so both distances are summed in one reading of the row.
        home, second = self.homes[i], self.seconds[i]
        to_home = to_second = 0.0
        for j in range(self.point.width):
            value = self.point.read(x, row, j)
            from_home, from_second = value - self.centres[home, j], value - self.centres[second, j]
            to_home += from_home * from_home
            to_second += from_second * from_second
        saving = to_home * self._leaving_factor(i, home)
        return to_second < saving / self._joining_factor(i, second)

    def start_optimal(self) -> None:
        for cluster in range(self.centres.shape[0]):
            self.hot_until[cluster] = 0

    def optimal(self, x: Floats, first: int) -> bool:
        """Let objects from `first` on go to any cluster. True once n in a row have stayed."""
        with cython.nogil:
            for row in range(x.shape[0]):
                self.quiet += 1
                if self._may_leave(first + row):
                    self.point.load(x, row)
                    self._visit_optimally(first + row)
                if self.quiet == self.n:
                    break
        return self.quiet == self.n

    def start_quick(self) -> None:
        self.idle = 0
        for cluster in range(self.centres.shape[0]):
            self.live_until[cluster] -= self.n

    def quick(self, x: Floats, first: int, passes_done: int) -> bool:
        """Let objects from `first` on go to their runners-up. True once n in a row have stayed."""
        with cython.nogil:
            for row in range(x.shape[0]):
                i = first + row
                step, home, second = passes_done * self.n + i + 1, self.homes[i], self.seconds[i]
                self.idle += 1
                is_hot = step < self.hot_until[home] or step < self.hot_until[second]
                if is_hot and self._may_leave(i) and self._prefers_second(x, row, i):
                    self.point.load(x, row)
                    self._move(i, second)
                    self.hot_until[home] = self.hot_until[second] = step + self.n
                    self.live_until[home] = self.live_until[second] = self.n + 1
                if self.idle == self.n:
                    break
        return self.idle == self.n
