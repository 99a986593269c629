"""Ctrl-C stops the long routines from within, and leaves no thread behind."""

import signal
import threading

import numpy as np
import pytest

from nagshim import mv

RANDOM = np.random.default_rng(0)
X, D = RANDOM.normal(size=(40_000, 10)), RANDOM.uniform(1, 2, 2500 * 2499 // 2)
JOBS = {
    "distances": lambda: mv.distance_mat("I", "E", "U", X[:5000], [1] * 10),
    "two sets": lambda: mv.distance_mat_2("I", "U", "X", 3.0, X[:3000], [1] * 10, X[:3000]),
    "tree": lambda: mv.cluster_hier(3, 2500, D),
    "k-means": lambda: mv.cluster_kmeans(X, [1] * 10, X[:8], maxit=100),
    "coordinates": lambda: mv.multidimscal_metric("L", 2500, D, 2),
    "mixture": lambda: mv.gaussian_mixture_ld(X, 10, 8, 1, niter=200, tol=1e-12),
    "ordinal": lambda: mv.multidimscal_ordinal(D[: 600 * 599 // 2], X[:600, :2], itera=500),
}


@pytest.mark.parametrize("job", JOBS.values(), ids=JOBS)
def test_a_signal_is_handled_many_times_during_the_work(job):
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
