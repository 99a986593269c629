"""g03ba, g03bc and g03bd: the published examples' calls, and large problems."""

from functools import partial

import numpy as np
from scipy.spatial import procrustes

from nagshim import mv

from ..measure import duration, print_heading, print_row, timed, working_megabytes

LOADINGS = np.array(
    [
        [0.788, 0.874, 0.814, 0.798, 0.641, 0.755, 0.782, 0.767, 0.733, 0.771],
        [-0.152, 0.381, -0.043, -0.170, 0.070, -0.298, -0.221, -0.091, -0.384, -0.101],
        [-0.352, 0.041, -0.213, -0.204, -0.042, 0.067, 0.028, 0.358, 0.229, 0.071],
    ]
).T
POINTS = np.array([[0.63, 0.58], [1.36, 0.39], [1.01, 1.76]])
TARGET = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 2.0]])
UNROTATED = np.array(
    [
        [0.74215, 0.71370, 0.87899, 0.62533, 0.71447],
        [-0.57806, -0.55515, -0.15847, 0.76621, 0.67936],
    ]
).T


def examples():
    _, x, ro, _ = mv.rot_orthomax("S", 1.0, UNROTATED)
    print_heading("Rotations: the published examples, from Python", ["Routine", "Call", "Limit"])
    for name, work, published in [
        ("g03ba", partial(mv.rot_orthomax, "U", 1.0, LOADINGS), [0.6335, -0.5337, -0.5603]),
        ("g03bc", partial(mv.rot_procrustes, "C", "S", POINTS, TARGET), [0.9673, 0.2536]),
        ("g03bd", partial(mv.rot_promax, "S", x, ro, 3.0), [0.7380, 0.5420]),
    ]:
        ours = timed(work, 200)
        np.testing.assert_allclose(ours.answer.r[0], published, 0, 5e-5)
        print_row(name, duration(ours.seconds), "2 ms")


def large_loadings(bench, rng):
    count = bench.scaled(10_000)
    simple = np.eye(10)[np.arange(count) % 10] + rng.normal(0, 0.1, (count, 10))
    fl = simple @ np.linalg.qr(rng.normal(size=(10, 10)))[0]
    work = partial(mv.rot_orthomax, "S", 1.0, fl, 1e-12, 100)
    # The order and signs of the factors are arbitrary.
    ours = timed(lambda: np.sort(np.abs(work().r), axis=None))
    theirs = bench.time_r("sort(abs(varimax(fl, eps = 1e-12)$rotmat))", fl=fl)
    ratio, peak = ours.times_faster_than(theirs, 1e-4), working_megabytes(work)
    job = f"g03ba, {count:,} × 10"
    print_row(job, duration(ours.seconds), f"{ratio} R's `varimax`", f"{peak:.0f} MB")


def many_points(bench, rng):
    x, y = rng.normal(size=(2, bench.scaled(1_000_000), 10))
    y += x[:, ::-1]
    work = partial(mv.rot_procrustes, "S", "S", x, y)
    ours, theirs = timed(lambda: work().yhat, 3), timed(lambda: procrustes(y, x)[1], 3)
    ratio, peak = ours.times_faster_than(theirs, 1e-12), working_megabytes(work)
    job = f"g03bc, {len(x):,} × 10"
    print_row(job, duration(ours.seconds), f"{ratio} SciPy's `procrustes`", f"{peak:.0f} MB")


def run(bench):
    examples()
    print_heading("Rotations: large problems", ["Job", "Time", "Speed", "Working memory"])
    rng = np.random.default_rng(0)
    large_loadings(bench, rng)
    many_points(bench, rng)
