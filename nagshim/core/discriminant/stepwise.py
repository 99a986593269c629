"""Stepwise selection by Wilks' Λ, on factors of the scatter matrices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from scipy.linalg import qr_delete, solve_triangular
from scipy.linalg.lapack import dtrtri
from scipy.special import fdtrc

from ..errors import Singular
from ..numerics.arrays import Floats
from ..numerics.factor import column_norms
from ..numerics.rank import RankPolicy
from ..numerics.summary import Summary


class Move(NamedTuple):
    """A variable enters or leaves; `wilks` is Λ afterwards."""

    action: Literal["enter", "remove"]
    column: int
    f: float
    df1: int
    df2: float
    p_value: float
    wilks: float


def _squares(rows: Floats) -> Floats:
    squares: Floats = np.einsum("ij,ij->j", rows, rows)
    return squares


class _Factor:
    """Rows with a scatter matrix as their cross products, triangular in the chosen columns."""

    def __init__(self, rows: Floats) -> None:
        self.rows = rows

    def enter(self, column: int, count: int) -> None:
        rest = self.rows[count:]
        normal = rest[:, column].copy()
        normal[0] += np.copysign(np.linalg.norm(normal), normal[0])
        rest -= np.outer(normal * (2 / (normal @ normal)), normal @ rest)
        rest[1:, column] = 0.0

    def remove(self, place: int, chosen: list[int]) -> None:
        triangle = self.rows[place : len(chosen)]
        if len(triangle) > 1:
            turn, _ = qr_delete(np.eye(len(triangle)), triangle[:, chosen[place:]], 0, which="col")
            triangle[:] = turn.T @ triangle
            later = chosen[place + 1 :]
            triangle[:, later] = np.triu(triangle[:, later])

    def unexplained(self, count: int) -> Floats:
        """Each variable's sum of squares, given the chosen ones."""
        return _squares(self.rows[count:])

    def unexplained_by_others(self, chosen: list[int]) -> Floats:
        """Each chosen variable's sum of squares, given the other chosen ones."""
        return 1.0 / _squares(dtrtri(self.rows[: len(chosen), chosen])[0].T)


class Selection:
    """A changing set of variables.

    Attributes:
        chosen: the variables that are in, in order of entry.
        separating: those kept out as collinear within the groups, though not overall.
    """

    def __init__(self, summary: Summary, policy: RankPolicy) -> None:
        within = summary.within
        total = np.vstack([within, summary.between(summary.centred_means())])
        sizes = column_norms(total)
        units = np.where(sizes > 0, sizes, 1.0)
        spreads = column_norms(within)
        self._noise = policy.pooled_noise(summary, spreads) / units
        self._tol, self._spreads = policy.tol, spreads / units
        self._within, self._total = _Factor(within / units), _Factor(total / units)
        self._df1, self._freedom = summary.n_groups - 1, summary.degrees_of_freedom
        self.chosen: list[int] = []
        self.separating: set[int] = set()
        self.moves: list[Move] = []
        self._n_forced = 0

    def _is_collinear(self, column: int) -> bool:
        count, rows = len(self.chosen), self._within.rows
        floor = self._noise[column]
        if count:
            slopes = solve_triangular(rows[:count, self.chosen], rows[:count, column])
            floor += np.abs(slopes) @ self._noise[self.chosen]
        if np.linalg.norm(rows[count:, column]) > max(floor, self._tol * self._spreads[column]):
            return False
        # The 100 is a judgement: a margin so that rounding is not reported as separation.
        if np.linalg.norm(self._total.rows[count:, column]) > 100 * max(floor, self._tol):
            self.separating.add(column)
        return True

    def _test(self, ratio: float, others: int) -> tuple[float, int, float, float]:
        """Return the partial F, its df and p-value, from total / within SS given `others`."""
        df2 = self._freedom - others
        f = max(float(ratio) - 1.0, 0.0) * df2 / self._df1
        return f, self._df1, df2, float(fdtrc(self._df1, df2, f))

    def _wilks(self) -> float:
        diagonal = np.arange(len(self.chosen)), np.array(self.chosen, np.intp)
        return float(np.prod(np.square(self._within.rows[diagonal] / self._total.rows[diagonal])))

    def _enter(self, column: int) -> None:
        for factor in (self._within, self._total):
            factor.enter(column, len(self.chosen))
        self.chosen.append(column)

    def _has_room(self) -> bool:
        return len(self.chosen) < min(self._freedom, len(self._within.rows))

    def force(self, columns: Sequence[int]) -> None:
        """Before any step, put in variables that are never to leave."""
        for column in columns:
            if not self._has_room():
                raise Singular(None, column, "few cases")
            if self._is_collinear(column):
                raise Singular(None, column, "collinear")
            self._enter(column)
        self._n_forced = len(self.chosen)

    def enter_all(self) -> None:
        width = len(self._spreads)
        if width > self._freedom:
            raise Singular(None, 0, "few cases")
        for column in range(width):
            if column not in self.chosen and self._has_room() and not self._is_collinear(column):
                self._enter(column)

    def enter_strongest(self, level: float) -> bool:
        if not self._has_room():
            return False
        count = len(self.chosen)
        ratios = self._total.unexplained(count) / self._within.unexplained(count)
        ratios[self.chosen] = np.nan
        # Variables that would add the same differ only by rounding: the first of them enters.
        for column in np.argsort(-ratios.astype(np.float32), kind="stable").tolist():
            if np.isnan(ratios[column]):
                break
            if self._is_collinear(column):
                continue
            test = self._test(ratios[column], count)
            if test[-1] > level:
                break
            self._enter(column)
            self.moves.append(Move("enter", column, *test, self._wilks()))
            return True
        return False

    def remove_weakest(self, level: float) -> bool:
        if len(chosen := self.chosen) == self._n_forced:
            return False
        ratios = self._total.unexplained_by_others(chosen)
        ratios /= self._within.unexplained_by_others(chosen)
        place = self._n_forced + int(ratios[self._n_forced :].argmin())
        test = self._test(ratios[place], len(chosen) - 1)
        if not test[-1] > level:
            return False
        for factor in (self._within, self._total):
            factor.remove(place, chosen)
        self.moves.append(Move("remove", chosen.pop(place), *test, self._wilks()))
        return True

    def run(self, direction: str, enter: float, stay: float, max_steps: int | None = None) -> None:
        if direction == "backward":
            self.enter_all()
        # At p-values equal to a level, rounding could otherwise make the steps circle.
        seen: set[frozenset[int]] = set()
        while (now := frozenset(self.chosen)) not in seen and len(self.moves) != max_steps:
            seen.add(now)
            if direction != "forward" and self.remove_weakest(stay):
                continue
            if direction != "backward":
                self.enter_strongest(enter)
