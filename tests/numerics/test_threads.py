import signal
import threading
import time
import traceback
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support.reference import random_groups
from threadpoolctl import threadpool_info, threadpool_limits

from nagshim import fit
from nagshim.core.numerics.blas import blas_threads
from nagshim.core.numerics.parallel import for_each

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
        results.append(everything())
    np.testing.assert_equal(results[1:], [results[0]] * 2)


def test_the_blas_keeps_its_settings_while_other_threads_call():
    with threadpool_limits(2), ThreadPoolExecutor(2) as pool:
        before = threadpool_info()
        calls = [pool.submit(everything) for _ in range(2)]
        seen = set()
        while not all(call.done() for call in calls):
            seen.add(blas_threads())
            time.sleep(0.001)
        assert seen == {2}
        assert threadpool_info() == before
        with threadpool_limits(1):  # The pool's threads are still alive.
            assert {library["num_threads"] for library in threadpool_info()} == {1}
        np.testing.assert_equal([call.result() for call in calls], [everything()] * 2)


@pytest.mark.parametrize(("limit", "helpers"), [(1, 2), (2, 0)])
def test_wide_products_leave_the_cores_to_a_threaded_blas(limit, helpers, monkeypatch, started):
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "3")
    x, groups = random_groups(1, (20_000, 20_000), 64)
    with threadpool_limits(limit):
        fit(x, groups)
    assert len(started) == helpers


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


def interrupted_run(monkeypatch, in_the_helper=lambda: None):
    """Run slow tasks until KeyboardInterrupt. Returns the threads left, and the late writes."""
    monkeypatch.setenv("NAGSHIM_NUM_THREADS", "2")
    caller, before = threading.current_thread(), set(threading.enumerate())
    helping, writes = threading.Event(), []

    def task(number):
        if threading.current_thread() is caller:
            helping.wait()
        else:
            helping.set()
            time.sleep(0.03)
            in_the_helper()
        writes.append(number)

    with pytest.raises(KeyboardInterrupt):
        for_each(task, range(4), work=1 << 30, small_products=True)
    left, count = set(threading.enumerate()) - before, len(writes)
    time.sleep(0.1)
    return left, writes[count:]


@pytest.mark.parametrize("presses", [1, 2, 3])
def test_no_thread_outlives_ctrl_c_in_the_wait_for_it(presses, monkeypatch):
    def press():
        for _ in range(presses):
            if armed:
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            time.sleep(0.02)

    def interrupt(_, frame):
        if any(at.f_code is for_each.__code__ for at, _ in traceback.walk_stack(frame)):
            raise KeyboardInterrupt

    armed, usual = True, signal.signal(signal.SIGINT, interrupt)
    try:
        assert interrupted_run(monkeypatch, press) == (set(), [])
    finally:
        armed = False
        signal.signal(signal.SIGINT, usual)


@pytest.mark.parametrize("delay", [0, 0.01], ids=["before it runs", "while it works"])
def test_no_thread_outlives_ctrl_c_in_its_start(delay, monkeypatch):
    def interrupt():
        if delay:
            time.sleep(delay)
        raise KeyboardInterrupt

    def start(thread, start=threading.Thread.start):
        thread._started.wait = interrupt
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start)
    assert interrupted_run(monkeypatch) == (set(), [])


def test_a_thread_that_ctrl_c_kept_from_starting_is_not_awaited_for_ever(monkeypatch):
    def start(thread):
        monkeypatch.setitem(threading._limbo, thread, thread)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", start)
    monkeypatch.setattr("nagshim.core.numerics.parallel._SECONDS_TO_START", 0.01, raising=False)
    assert interrupted_run(monkeypatch)[1] == []
