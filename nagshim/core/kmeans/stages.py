"""Hartigan and Wong's two stages, a block of objects at a time, with a plain loop's results.

Most objects of a block are so far from a boundary that nothing can happen to them while each centre
stays within `allowance` of where it began and each weight stays above its floor. For the rest we
guess the moves, follow the clusters through them, and decide each object again from the states that
it would meet. All before the first wrong guess is then right, and the new decisions are the next
guess. The block ends early at a move that breaks the allowance or a floor.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Flags, Floats, Integers
from .history import States, follow
from .objects import Objects, squared_distances

# Bounds are widened by far more than rounding and underflow can take from a distance.
_WIDER, _UNDERFLOW = 1 + 1e-9, 1e-150
_WORKING_ELEMENTS = 1 << 18
_SHORTEST_BLOCK = 64
_FEW_GUESSES, _MANY_GUESSES, _MOST_GUESSES = 2, 4, 12


class Doubtful(NamedTuple):
    """Objects that must be decided one by one. The last axis of each array runs over them.

    `clusters` has the home, the runner-up, and then any others to consider.
    """

    numbers: Integers
    x: Floats
    w: Floats
    clusters: Integers

    def part(self, span: slice) -> Doubtful:
        numbers, x, w, clusters = self
        return Doubtful(numbers[span], x[:, span], w[span], clusters[:, span])


def _lengths(vectors: Floats) -> Floats:
    lengths: Floats = np.sqrt(np.einsum("...p,...p", vectors, vectors))
    return lengths


def _first(flags: Flags) -> int:
    """The first true position, or the length."""
    found = flags.nonzero()[0]
    return int(found[0]) if len(found) else len(flags)


class Stage(ABC):
    """One run of a stage, which changes `pairs`: each object's home and runner-up, (2, n).

    Attributes:
        steps: how many objects have been visited.
        idle: how many have been visited since the last move.
    """

    def __init__(self, objects: Objects, pairs: Integers, states: States, idle: int = 0) -> None:
        self.objects, self.pairs, self.states = objects, pairs, states
        self.steps, self.idle = 0, idle
        self._floors, self._allowance = states.weights / 2, 0.0
        self._length = 4 * _SHORTEST_BLOCK
        self._most_doubtful = max(1, _WORKING_ELEMENTS // states.centres.size)

    @abstractmethod
    def _screen(self, start: int, stop: int) -> tuple[Doubtful, Floats, int]:
        """A block's doubtful objects, their squared distances, and its stop, perhaps sooner."""

    @abstractmethod
    def _choose(
        self, distances: Floats, factors: Floats, gain: Floats, fresh: Flags, clusters: Integers
    ) -> tuple[Flags, Integers]:
        """Whether each object should move, and its best other cluster."""

    @abstractmethod
    def _note_block(self, shifts: Floats, lowered: bool) -> None:
        """The centres have moved so far, and perhaps the floors were lowered."""

    def run(self, most_steps: int) -> bool:
        """Visit the objects cyclically. True if n in a row have stayed."""
        n = self.objects.count
        while self.idle < n and self.steps < most_steps:
            start = self.steps % n
            length = min(self._length, n - start, n - self.idle, most_steps - self.steps)
            self._block(start, start + length)
        return self.idle == n

    def _decide(
        self, some: Doubtful, distances: Floats, states: States, met: Integers, times: Integers
    ) -> tuple[Flags, Integers]:
        weights = states.weights.take(met)
        rest = weights[0] - some.w
        gain = distances[0] * (weights[0] / rest)
        fresh = times < states.fresh_until.take(met)
        factors = weights / (weights + some.w)
        moves, targets = self._choose(distances, factors, gain, fresh, some.clusters)
        # If the others' weight is lost in rounding, they would be left with no centre.
        free = (states.counts.take(met[0]) > 1) & (rest > 0)
        return moves & free, np.where(free, targets, some.clusters[1])

    def _block(self, start: int, stop: int) -> None:
        n, anchors, asked = self.objects.count, self.states.centres, stop - start
        some, distances, stop = self._screen(start, stop)
        if len(some.w) > self._most_doubtful:
            stop = int(some.numbers[self._most_doubtful])
            some, distances = (
                some.part(slice(self._most_doubtful)),
                distances[:, : self._most_doubtful],
            )
        first_time = self.steps - start + 1
        times = some.numbers + first_time
        moves, targets = self._decide(some, distances, self.states, some.clusters, times)
        last_move, guesses, farthest = start - 1 - self.idle, 0, 0.0

        while len(movers := moves.nonzero()[0]):
            guesses += 1
            ends = np.array([some.clusters[0, movers], targets[movers]])
            states, current, made = follow(
                self.states, ends, some.x[:, movers], some.w[movers], times[movers] + n
            )
            met = current.take((moves.cumsum() - moves) * len(anchors) + some.clusters)
            distances = squared_distances(some.x, states.centres.T.take(met, axis=1))
            guessed_moves, guessed_targets = moves, targets
            moves, targets = self._decide(some, distances, states, met, times)
            right = _first((moves != guessed_moves) | (moves & (targets != guessed_targets)))
            count = int(movers.searchsorted(right))

            made, ends = made[:, :count], ends[:, :count]
            strayed = _lengths(states.centres[made] - anchors[ends])
            within = (strayed <= self._allowance) & (states.weights[made] >= self._floors[ends])
            allowed = _first(~(within[0] & within[1]))
            if broken := allowed < count:
                count = allowed + 1
                right = int(movers[allowed]) + 1
            self.pairs[1, some.numbers[:right]] = targets[:right]
            if count:
                moved = some.numbers[movers[:count]]
                self.pairs[:, moved] = ends[::-1, :count]
                self.states, last_move = states.take(current[count]), int(moved[-1])
                farthest = max(farthest, strayed[:, :count].max())
            if broken or guesses == _MOST_GUESSES:
                stop = int(some.numbers[right - 1]) + 1
                break
            some, times = some.part(slice(right, None)), times[right:]
            moves, targets = moves[right:], targets[right:]
            if len(moves) and not moves.any():
                # That nothing more moves is a guess too.
                centres = self.states.centres.T.take(some.clusters, axis=1)
                distances = squared_distances(some.x, centres)
                moves, targets = self._decide(some, distances, self.states, some.clusters, times)
        else:
            self.pairs[1, some.numbers] = targets

        self.steps, self.idle = self.steps + stop - start, stop - 1 - last_move
        self._allowance = max(2 * farthest, 0.8 * self._allowance)
        if guesses > _MANY_GUESSES or 4 * (stop - start) < asked:
            self._length = max(_SHORTEST_BLOCK, asked * 2 // 3)
        elif guesses <= _FEW_GUESSES and stop - start == self._length:
            self._length += self._length // 2
        sunk = self.states.weights < self._floors
        self._floors[sunk] = self.states.weights[sunk] / 2
        self._note_block(_lengths(self.states.centres - anchors), bool(sunk.any()))


class OptimalTransfer(Stage):
    """Each object may go to any cluster, if that or its home has changed since its last visit."""

    def _screen(self, start: int, stop: int) -> tuple[Doubtful, Floats, int]:
        span = slice(start, min(stop, start + self._most_doubtful))
        x, w, pairs = self.objects.read(span), self.objects.weights[span], self.pairs[:, span]
        distances = squared_distances(x, self.states.centres.T[:, :, None])
        roots, floors, each = np.sqrt(distances), self._floors[:, None], np.arange(len(w))
        reach = self._allowance * _WIDER + _UNDERFLOW
        most = roots[pairs, each] * _WIDER + reach
        most[0] /= np.sqrt(1 - w / self._floors[pairs[0]] * _WIDER)
        least = (roots - reach) * np.sqrt(floors / (floors + w))
        stays = most[0] < least[pairs[1], each]
        rivals = ~(most[1] < least)
        rivals[pairs, each] = False
        at = (~stays | rivals.any(axis=0)).nonzero()[0]

        # The runner-up's rivals, in ascending order. Short lists are padded with the runner-up.
        places, others = rivals[:, at].T.nonzero()
        ranks = np.arange(len(places)) - places.searchsorted(places)
        clusters = np.tile(pairs[1, at], (3 + ranks.max(initial=-1), 1))
        clusters[0], clusters[2 + ranks, places] = pairs[0, at], others
        return Doubtful(at + start, x[:, at], w[at], clusters), distances[clusters, at], span.stop

    def _choose(
        self, distances: Floats, factors: Floats, gain: Floats, fresh: Flags, clusters: Integers
    ) -> tuple[Flags, Integers]:
        costs, live = distances * factors, (fresh | fresh[0]) & (clusters != clusters[1])
        cost, targets = costs[1].copy(), clusters[1].copy()
        for row in range(2, len(clusters)):
            better = live[row] & (distances[row] < cost / factors[row])
            np.copyto(cost, costs[row], where=better)
            np.copyto(targets, clusters[row], where=better)
        return cost < gain, targets

    def _note_block(self, shifts: Floats, lowered: bool) -> None:
        """Nothing is kept, since no object is visited twice."""


class QuickTransfer(Stage):
    """Each object may go only to its runner-up.

    An object is not even read until its two centres have travelled, between them, as far as the
    margin by which it last stayed. One that moves had no margin, so it is read at its next visit.
    """

    def __init__(self, objects: Objects, pairs: Integers, states: States) -> None:
        super().__init__(objects, pairs, states)
        self._travelled = np.zeros(len(states.weights))
        self._safe_until = np.zeros(objects.count)

    def _screen(self, start: int, stop: int) -> tuple[Doubtful, Floats, int]:
        reach = (self._travelled + self._allowance) * _WIDER + _UNDERFLOW
        homes, seconds = self.pairs[:, start:stop]
        safe = self._safe_until[start:stop] > reach.take(homes) + reach.take(seconds)
        numbers = (~safe).nonzero()[0] + start
        if len(numbers) > (room := max(1, _WORKING_ELEMENTS // (2 * self.objects.width))):
            numbers, stop = numbers[:room], int(numbers[room])

        x, w = self.objects.read(numbers), self.objects.weights[numbers]
        pairs = self.pairs.take(numbers, axis=1)
        distances = squared_distances(x, self.states.centres.T.take(pairs, axis=1))
        shares = w / self._floors.take(pairs) * _WIDER
        least = np.sqrt(distances[1] * ((1 - shares[0]) / (1 + shares[1])))
        margins = least / _WIDER - np.sqrt(distances[0])
        until = margins + np.add(*self._travelled.take(pairs))
        self._safe_until[numbers] = until
        at = (~(until > np.add(*reach.take(pairs)))).nonzero()[0]
        self._safe_until[numbers[at]] = 0
        return Doubtful(numbers[at], x[:, at], w[at], pairs[:, at]), distances[:, at], stop

    def _choose(
        self, distances: Floats, factors: Floats, gain: Floats, fresh: Flags, clusters: Integers
    ) -> tuple[Flags, Integers]:
        return (fresh[0] | fresh[1]) & (distances[1] < gain / factors[1]), clusters[1]

    def _note_block(self, shifts: Floats, lowered: bool) -> None:
        # Rounded upwards, or shifts that are tiny beside the total would be lost.
        self._travelled = np.nextafter(self._travelled + shifts, np.inf)
        if lowered:
            self._safe_until[:] = 0
