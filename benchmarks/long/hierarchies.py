"""g03ec, g03eh and g03ej: the published example's calls, large trees, and growth."""

from functools import partial

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist

from nagshim import mv
from nagshim.nag.array_call import ArrayCall
from nagshim.nag.call import implementation
from nagshim.nag.catalogue import Code, Failure
from nagshim.nag.declarations.hierarchies import CLUSTER_HIER

from ..measure import Run, duration, in_turns, print_heading, print_row, timed, working_megabytes

try:
    import fastcluster
except ImportError:
    fastcluster = None

METHODS = dict(enumerate(["single", "complete", "average", "centroid", "median", "ward"], 1))


def squared_distances(x):
    return pdist(x[::-1], "sqeuclidean")[::-1].copy()


def heights(method, n, d):
    """As C gets them: `mv` withholds a tree with inversions."""
    call = ArrayCall(CLUSTER_HIER, method=method, n=n, d=d)
    try:
        implementation(CLUSTER_HIER)(call)
    except Failure as failure:
        if failure.code != Code.NE_DENDROGRAM:
            raise
    return call.outputs["cd"]


def examples():
    d = squared_distances(np.array([[5.0, 2], [1, 1], [4, 3], [1, 2], [5, 0]]))
    *_, cd, iord, dord = mv.cluster_hier(5, 5, d)
    print_heading("Hierarchies: the published example, from Python", ["Routine", "Call", "Limit"])
    for name, work, published in [
        ("g03ec", lambda: mv.cluster_hier(5, 5, d).cd, [1, 2, 6.5, 14.125]),
        ("g03eh", lambda: mv.cluster_hier_dendrogram("S", dord, 0, 0.70625, 20)[10][3:7], "---*"),
        ("g03ej", lambda: mv.cluster_hier_indicator(cd, iord, dord, 2, 0).ic, [1, 2, 1, 2, 1]),
    ]:
        ours = timed(work, 200)
        np.testing.assert_array_equal(ours.answer, published)
        print_row(name, duration(ours.seconds), "2 ms")


def measured(work):
    """One run serves for both time and memory."""
    runs = []
    peak = working_megabytes(lambda: runs.append(timed(work, 1)))
    return Run(runs[0].seconds, runs[0].answer, peak)


def peer(function, method, d):
    power = 1 if method <= 3 else 2  # Peers square the distances for the last three methods.
    work = partial(function, d[::-1] ** (1 / power), METHODS[method])

    def run():
        theirs = timed(work, 1)
        return Run(theirs.seconds, theirs.answer[:, 2] ** power)

    return run


def against_peers(n, rng, turns, with_scipy):
    d = squared_distances(rng.normal(size=(n, 10)))
    title = f"g03ec, {n:,} objects, whose distances take {d.nbytes / 2**20:.0f} MB"
    peers = {"SciPy's `linkage`": linkage} if with_scipy else {}
    if fastcluster:
        peers["fastcluster"] = fastcluster.linkage
    print_heading(title, ["Method", "Time", *peers, "Working memory"])
    for method, name in METHODS.items():
        work = partial(heights, method, n, d)
        megabytes = working_megabytes(work)
        ours, *theirs = in_turns(
            partial(timed, work, 1),
            *(peer(function, method, d) for function in peers.values()),
            turns=turns,
        )
        ratios = map(ours.times_faster_than, theirs)
        print_row(name, duration(ours.seconds), *ratios, f"{megabytes:.0f} MB")


def jobs(n, rng):
    for kind, x in [
        ("a 5 × 5 grid", rng.integers(0, 5, (n, 2))),
        ("30 binary variables", rng.integers(0, 2, (n, 30))),
        ("one point repeated", np.zeros((n, 1))),
    ]:
        d = squared_distances(x)
        for method in (1, 3, 4):
            yield f"g03ec, {METHODS[method]}, {kind}", partial(heights, method, n, d)
    *_, cd, iord, dord = mv.cluster_hier(1, n, squared_distances(rng.normal(size=(n, 2))))
    yield "g03eh", partial(mv.cluster_hier_dendrogram, "S", dord, 0, cd[-1] / 50, 50)
    yield "g03ej", partial(mv.cluster_hier_indicator, cd, iord, dord, 5, 0)


def growth(n, rng):
    title = f"Hierarchies: from {n} to {10 * n:,} objects, where quadratic growth is 100×"
    print_heading(title, ["Job", "Time", "Growth", "Working memory"])
    for (name, few), (_, many) in zip(jobs(n, rng), jobs(10 * n, rng), strict=True):
        small, large = timed(few, 3), measured(many)
        ratio = f"{large.seconds / small.seconds:.0f}×"
        print_row(name, duration(large.seconds), ratio, f"{large.megabytes:.0f} MB")


def run(bench):
    examples()
    rng = np.random.default_rng(0)
    against_peers(bench.scaled(2_000), rng, turns=5, with_scipy=True)
    against_peers(bench.scaled(8_000), rng, turns=1, with_scipy=False)
    growth(bench.scaled(500), rng)
