"""Gaussian mixtures, against scikit-learn."""

from __future__ import annotations

import warnings
from functools import partial
from typing import Any

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

from nagshim import mv

from ..measure import Run, duration, in_turns, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench

WIDTH, GROUPS, ITERATIONS = 10, 8, 10
NEVER = 1e-300


def _problem(count: int) -> tuple[Any, Any]:
    """Overlapping groups, and a start that has half of the labels drawn afresh."""
    random = np.random.default_rng(0)
    labels = random.integers(GROUPS, size=count)
    x = random.normal(size=(count, WIDTH))
    for group in range(GROUPS):
        mixing = np.eye(WIDTH) + 0.2 * random.normal(size=(WIDTH, WIDTH))
        x[labels == group] = x[labels == group] @ mixing + random.normal(size=WIDTH)
    labels[::2] = random.integers(GROUPS, size=len(labels[::2]))
    return x, np.eye(GROUPS)[labels]


def _ours(x: Any, start: Any, sopt: int, iterations: int = ITERATIONS) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mv.NagAlgorithmicWarning)  # The iterations run out.
        found = mv.gaussian_mixture(x, WIDTH, GROUPS, sopt, None, start, iterations, tol=NEVER)
    assert found.niter == iterations
    return found


def _against_peer(x: Any, start: Any, sopt: int, kind: str) -> None:
    first = _ours(x, start, sopt, 1)
    precisions = 1 / first.s[..., 0].T if sopt == 3 else np.linalg.inv(first.s.T)
    peer = GaussianMixture(
        GROUPS,
        covariance_type=kind,
        tol=0,
        reg_covar=0,
        max_iter=ITERATIONS - 1,  # Its start is our first iteration.
        init_params="random_from_data",
        weights_init=first.w,
        means_init=first.g.T,
        precisions_init=precisions[0] if sopt == 2 else precisions,
    )

    def theirs() -> Run:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ConvergenceWarning)
            return timed(lambda: peer.fit(x).means_, 1)

    ours, other = in_turns(lambda: timed(lambda: _ours(x, start, sopt).g.T, 3), theirs)
    assert ours
    print_row(kind, duration(ours.seconds / ITERATIONS), ours.times_faster_than(other))


def _growth(count: int) -> None:
    columns = ["Objects", "Time for each iteration", "Working memory"]
    print_heading("g03ga with full covariances, from the internal start", columns)
    for size in (count // 10, count, 10 * count):
        work = partial(_ours, _problem(size)[0], None, 1, 4)
        seconds = timed(work, 2).seconds / 4
        print_row(f"{size:,}", duration(seconds), f"{working_megabytes(work):.0f} MB")


def _example() -> None:
    tenths = """
        27 39 48 31 34 31 46 31 38 52 39 41 57 30 29 34 40 30 40 30 36 31 32 30 38
        32 38 41 35 37 34 44 33 37 49 38 40 51 32 33 33 42 30 41 32 36 32 33 34 40
        45 59 68 43 51 41 66 40 47 82 52 56 70 45 45 44 52 46 59 44 53 46 54 42 69
        48 62 55 46 56 47 61 49 49 69 54 56 63 50 51 50 54 50 58 51 54 50 53 47 67"""
    x = np.array(tenths.split(), float).reshape(4, 25).T / 10
    start = np.eye(2).repeat([12, 13], axis=0)
    run = timed(lambda: mv.gaussian_mixture(x, 4, 2, 2, prob=start, riter=5), 100)
    assert abs(run.answer.loglik + 29.683060270297) < 1e-10
    print_heading("The published example, from Python", ["Routine", "Time"])
    print_row("g03ga, g03gb", duration(run.seconds))


def run(bench: Workbench) -> None:
    x, start = _problem(bench.scaled(200_000))
    title = f"g03ga, {len(x):,} × {WIDTH}, {GROUPS} groups, {ITERATIONS} iterations"
    print_heading(
        title, ["Covariances", "Time for each iteration", "Times faster than scikit-learn"]
    )
    for sopt, kind in enumerate(["full", "tied", "diag"], 1):
        _against_peer(x, start, sopt, kind)
    _growth(len(x))
    _example()
