"""g03ea and g03eb: the published examples' calls, and large problems beside SciPy."""

from functools import partial

import numpy as np
from scipy.spatial.distance import cdist, pdist

from nagshim import mv

from ..measure import duration, in_turns, print_heading, print_row, timed, working_megabytes

X = np.array([[1.0, 1, 1], [2, 1, 2], [3, 6, 3], [4, 8, 2], [5, 8, 0]])
Y = np.array([[1.0, 3, 3], [2, 4, 2], [3, 5, 3], [4, 6, 2]])
# Checking every distance would take several times their memory.
CHECKED = slice(None, None, 101)


def examples():
    print_heading("Distances: the published examples, from Python", ["Routine", "Call"])
    for name, work, published in [
        ("g03ea", partial(mv.distance_mat, "I", "S", "U", X, [0, 1, 1]), [1, 29, 26]),
        ("g03eb", partial(mv.distance_mat_2, "I", "U", "X", 2, X, [0, 1, 1], Y), [2.83, 3.16]),
    ]:
        ours = timed(work, 200)
        np.testing.assert_allclose(ours.answer.d.flat[: len(published)], published, 0, 0.005)
        print_row(name, duration(ours.seconds))


def compare(job, work, peer):
    ours, theirs = in_turns(
        lambda: timed(lambda: work().d.ravel()[CHECKED].copy(), 1),
        lambda: timed(lambda: peer().reshape(-1)[CHECKED].copy(), 1),
    )
    ratio, peak = ours.times_faster_than(theirs, 1e-11), working_megabytes(work)
    print_row(job, duration(ours.seconds), ratio, f"{peak:.0f} MB")


def within(x, dist, scal, metric, note=""):
    job = f"g03ea, {len(x):,} × {x.shape[1]}, {dist}, {scal}{note}"
    work = partial(mv.distance_mat, "I", dist, scal, x, np.ones(x.shape[1]))
    backwards = x[::-1] / (np.ptp(x, axis=0) if scal == "R" else 1)
    compare(job, work, lambda: pdist(backwards, metric)[::-1])


def between(x, y, p):
    work = partial(mv.distance_mat_2, "I", "U", "X", p, x, np.ones(x.shape[1]), y)
    job = f"g03eb, {len(x):,} and {len(y):,} × {x.shape[1]}, p = {p}"
    compare(job, work, partial(cdist, x, y, "minkowski", p=p))


def run(bench):
    examples()
    columns = ["Job", "Time", "Speed against SciPy's `pdist` or `cdist`", "Memory beyond `d`"]
    print_heading("Distances: large problems", columns)
    x = np.random.default_rng(0).normal(size=(bench.scaled(10_000), 20))
    tenth, half = len(x) // 10, len(x) // 2
    within(x[:tenth], "E", "U", "euclidean")
    within(x, "E", "U", "euclidean")
    within(x, "A", "U", "cityblock")
    within(x, "E", "S", "seuclidean")
    within(np.round(10 * x[:half]), "E", "R", "euclidean", ", whole numbers")
    between(x[: half // 10], x[-half // 10 :], 2)
    between(x[:half], x[half:], 2)
    between(x[:tenth], x[-tenth:], 3)
