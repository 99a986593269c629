"""Ctrl-C stops the long routines from within, and leaves no thread behind."""

import signal
import threading

import numpy as np
import pytest

from nagshim import mv
from nagshim.core.scaling import metric

RANDOM = np.random.default_rng(0)
X, D = RANDOM.normal(size=(40_000, 10)), RANDOM.uniform(1, 2, 2500 * 2499 // 2)
JOBS = {
    "distances": lambda: mv.distance_mat("I", "E", "U", X[:5000], [1] * 10),
    "two sets": lambda: mv.distance_mat_2("I", "U", "X", 3.0, X[:3000], [1] * 10, X[:3000]),
    "tree": lambda: mv.cluster_hier(3, 5000, np.resize(D, 5000 * 4999 // 2)),
    "k-means": lambda: mv.cluster_kmeans(X, [1] * 10, X[:60], maxit=100),
    "mixture": lambda: mv.gaussian_mixture_ld(X, 10, 8, 1, niter=200, tol=1e-12),
    "ordinal": lambda: mv.multidimscal_ordinal(D[: 600 * 599 // 2], X[:600, :2], itera=500),
}


def assert_interrupted(job):
    """A routine that spent its time in one compiled call would let the handler run only once."""
    runs = 0

    def interrupt(*_):
        nonlocal runs
        runs += 1
        if runs == 10:
            raise KeyboardInterrupt

    threads, before = threading.active_count(), signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    try:
        with pytest.raises(KeyboardInterrupt):
            job()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
    assert threading.active_count() == threads


@pytest.mark.parametrize("job", JOBS.values(), ids=JOBS)
def test_a_signal_is_handled_many_times_during_the_work(job):
    assert_interrupted(job)


@pytest.mark.parametrize("roots", ["L", "A"])
def test_a_signal_is_handled_many_times_within_the_eigensolver(roots, monkeypatch):
    """The signals begin only once the matrix is built, as building it takes many steps too."""
    solve = metric.leading_eigenpairs

    def solve_under_signals(*arguments):
        assert_interrupted(lambda: solve(*arguments))
        raise KeyboardInterrupt

    monkeypatch.setattr(metric, "leading_eigenpairs", solve_under_signals)
    with pytest.raises(KeyboardInterrupt):
        mv.multidimscal_metric(roots, 2500, D, 2)
