import threading

import numpy as np
import pytest
from support.reference import random_groups
from threadpoolctl import threadpool_info, threadpool_limits

from nagshim import fit

X, GROUPS = random_groups(1, (50_000, 40_000, 30_000), 24)


@pytest.fixture
def started(monkeypatch):
    """The threads that have been started."""
    threads, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: threads.append(self) or start(self))
    monkeypatch.delenv("NAGSHIM_NUM_THREADS", raising=False)
    return threads


def everything():
    model = fit(X, GROUPS)
    return [
        model.covariance(),
        model.canonical_variates().loadings,
        model.classify(X).posteriors,
        model.classify(X, covariance="separate", approach="predictive").posteriors,
        model.leave_one_out(covariance="separate").posteriors,
    ]


def test_results_do_not_depend_on_the_number_of_threads(monkeypatch):
    results = []
    for count in (1, 2, 5):
        monkeypatch.setenv("NAGSHIM_NUM_THREADS", str(count))
        with threadpool_limits(count):
            before = threadpool_info()
            results.append(everything())
            assert threadpool_info() == before
    np.testing.assert_equal(results[1:], [results[0]] * 2)


@pytest.mark.parametrize(
    ("settings", "helpers"),
    [
        ({"NAGSHIM_NUM_THREADS": "1", "OMP_NUM_THREADS": "4"}, 0),
        ({"NAGSHIM_NUM_THREADS": "3", "OMP_NUM_THREADS": "1"}, 2),
        ({"OMP_NUM_THREADS": "4,2"}, 3),
        ({"NAGSHIM_NUM_THREADS": "many", "OMP_NUM_THREADS": "2"}, 1),
    ],
)
def test_the_settings_are_obeyed_for_large_inputs_only(settings, helpers, monkeypatch, started):
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    fit(X[:2000], GROUPS[:2000]).classify()
    assert not started
    fit(X, GROUPS)
    assert len(started) == helpers
    assert not any(thread.is_alive() for thread in started)


def test_the_work_is_done_even_if_no_thread_can_start(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "4")
    expected = fit(X, GROUPS).covariance()
    monkeypatch.setattr(threading.Thread, "start", refuse)
    np.testing.assert_array_equal(fit(X, GROUPS).covariance(), expected)
