"""Principal components and canonical correlation, against scikit-learn and R."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from sklearn.decomposition import PCA

from nagshim import mv

from ..measure import Run, duration, in_turns, print_heading, print_row, timed, working_megabytes
from ..workbench import Workbench

WIDTH = 20


def _data(count: int) -> Any:
    random = np.random.default_rng(0)
    mixing = np.linalg.qr(random.normal(size=(WIDTH, WIDTH)))[0] * np.linspace(4, 1, WIDTH)
    return random.normal(size=(count, WIDTH)) @ mixing.T + 5


def _scores(work: Any, trials: int) -> Run:
    """Some rows' scores, with signs that do not depend on the library."""
    run = timed(work, trials)
    scores = run.answer[::997]
    return Run(run.seconds, scores * np.sign(scores[0]))


def _components(x: Any) -> None:
    work = partial(mv.prin_comp, "V", "E", x, np.ones(WIDTH, int), None, WIDTH)
    ours, default, full = in_turns(
        lambda: _scores(lambda: work().v, 7),
        lambda: _scores(lambda: PCA().fit_transform(x), 7),
        lambda: _scores(lambda: PCA(svd_solver="full").fit_transform(x), 1),
    )
    assert ours
    common = duration(ours.seconds), f"{working_megabytes(work):.0f} MB"
    job = f"g03aa with scores, {len(x):,} × {WIDTH}"
    print_row(job, *common, "scikit-learn `PCA`", ours.times_faster_than(default))
    print_row(job, *common, '`PCA(svd_solver="full")`', ours.times_faster_than(full, 1e-10))


def _correlations(bench: Workbench, z: Any) -> None:
    half = WIDTH // 2
    work = partial(mv.canon_corr, z, np.repeat([1, -1], half), half, half, half, 0.0)
    ours = timed(lambda: work().e[:, 0])
    theirs = bench.time_r("cancor(x, y)$cor", x=z[:, :half], y=z[:, half:])
    common = duration(ours.seconds), f"{working_megabytes(work):.0f} MB"
    job = f"g03ad, {len(z):,} × ({half} + {half})"
    print_row(job, *common, "R `cancor`", ours.times_faster_than(theirs, 1e-10))


def _accuracy(count: int) -> None:
    random = np.random.default_rng(1)
    centred = random.normal(size=(count, WIDTH))
    left = np.linalg.qr(centred - centred.mean(axis=0))[0]
    values = np.logspace(0, -7, WIDTH)
    x = left * values @ np.linalg.qr(random.normal(size=(WIDTH, WIDTH)))[0]
    found = (
        mv.prin_comp("V", "E", x, np.ones(WIDTH, int), None, WIDTH).e[:, 0],
        PCA().fit(x).explained_variance_,
        PCA(svd_solver="full").fit(x).explained_variance_,
    )
    title = f"Largest relative error of an eigenvalue, {count:,} × {WIDTH} of condition 1e7"
    print_heading(title, ["g03aa", "scikit-learn `PCA`", '`PCA(svd_solver="full")`'])
    print_row(*(f"{np.abs(each * (count - 1) / values**2 - 1).max():.0e}" for each in found))


def _examples() -> None:
    x = [[7, 4, 6, 8, 8, 7, 5, 9, 7, 8], [4, 1, 3, 6, 5, 2, 3, 5, 4, 2]]
    x += [[3, 8, 5, 1, 7, 9, 3, 8, 5, 2]]
    z = [
        [80, 75, 78, 75, 79, 78, 75, 64, 80],
        [58.4, 59.2, 60.3, 57.4, 59.5, 58.1, 58, 55.5, 59.2],
        [14, 15, 15, 13, 14, 14.5, 12.5, 11, 12.5],
        [21, 27, 27, 22, 26, 26, 23, 22, 22],
    ]
    raw = [[15, 0, 1500], [12, 1, 1000], [18, 2, 1200], [14, 3, 500]]
    scales, shifts = [2.5, 0, 420.3], [14.75, 0, 1050]
    calls = {
        "g03aa": (lambda: mv.prin_comp("V", "E", np.transpose(x), [1] * 3, None, 3).e, 8.2739),
        "g03ad": (lambda: mv.canon_corr(np.transpose(z), [-1, 1, 1, -1], 2, 2, 2, 1e-6).e, 0.957),
        "g03za": (lambda: mv.z_scores(raw, 2, [1, 0, 1], scales, shifts), 0.1),
    }
    print_heading("The published examples, from Python", ["Routine", "Time"])
    for name, (work, published) in calls.items():
        run = timed(work, 200)
        assert abs(run.answer[0, 0] - published) < 5e-5
        print_row(name, duration(run.seconds))


def run(bench: Workbench) -> None:
    x = _data(bench.scaled(1_000_000))
    columns = ["Job", "Time", "Working memory", "Peer", "Times faster"]
    print_heading("Principal components and canonical correlation", columns)
    _components(x)
    _correlations(bench, x)
    _accuracy(bench.scaled(100_000))
    _examples()
