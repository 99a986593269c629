"""Factor analysis, against R's factanal."""

from __future__ import annotations

from functools import partial

import numpy as np
from sklearn.datasets import load_diabetes, load_wine

from nagshim import mv
from tests.support import factors as published

from ..measure import duration, in_turns, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench


def _against_r(bench: Workbench, n: int, p: int, k: int) -> None:
    rng = np.random.default_rng(0)
    x = rng.normal(size=(n, k)) @ rng.normal(0, 0.5, (k, p)) + rng.normal(size=(n, p))

    def work() -> np.ndarray:
        return mv.factor("D", n, x, p, np.ones(p), k).psi

    in_r = f'factanal(x, {k}, rotation = "none")$uniquenesses'
    ours, theirs = in_turns(partial(timed, work), partial(bench.time_r, in_r, x=x))
    # factanal stops at about four decimals.
    ratio, peak = ours.times_faster_than(theirs, 5e-4), working_megabytes(work)
    print_row(f"g03ca, {n:,} × {p}, {k} factors", duration(ours.seconds), ratio, f"{peak:.0f} MB")


def _real_data(bench: Workbench, name: str, x: np.ndarray, k: int) -> None:
    n, p = x.shape

    def work() -> np.ndarray:
        return mv.factor("D", n, x, p, np.ones(p), k, [1, 0, 100 * p, 7, 2]).stat[:1]

    in_r = f'factanal(x, {k}, rotation = "none", control = list(lower = 0.01))$criteria[1]'
    ours, theirs = in_turns(partial(timed, work), partial(bench.time_r, in_r, x=x))
    ratio = ours.times_faster_than(theirs, 1e-4)
    print_row(f"g03ca, {name}, {n} × {p}, {k} factors", duration(ours.seconds), ratio, "")


def _examples() -> None:
    iop = [1, -1, 500, 2, 5]
    nine = timed(partial(mv.factor, "C", 211, published.NINE_TESTS, 9, [1] * 9, 3, iop), 200)
    np.testing.assert_allclose(nine.answer.stat[1:], published.NINE_TEST, 0, 5e-4)
    print_row("g03ca, published example", duration(nine.seconds), "", "")
    six = mv.factor("C", 220, published.SIX_SUBJECTS, 6, [1] * 6, 2, [1, -1, 500, 3, 5])
    scores = timed(partial(mv.factor_score, "R", "U", six.fl, six.psi, six.e), 200)
    np.testing.assert_allclose(scores.answer.ravel(), published.SIX_COEFFICIENTS, 0, 5e-5)
    print_row("g03cc, published example", duration(scores.seconds), "", "")


def run(bench: Workbench) -> None:
    print_heading("Factor analysis", ["Job", "nagshim", "Times faster than factanal", "Peak"])
    _against_r(bench, bench.scaled(5000), 100, 5)
    _against_r(bench, bench.scaled(500_000), 20, 3)
    _real_data(bench, "wine", load_wine().data, 2)
    _real_data(bench, "wine", load_wine().data, 5)
    _real_data(bench, "diabetes", load_diabetes().data, 3)
    _examples()
