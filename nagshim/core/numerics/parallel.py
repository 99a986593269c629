"""Threads for large inputs. Work is cut the same way whatever their number, so results are too."""

from __future__ import annotations

import mmap
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

import numpy as np

from .blas import blas_threads

Task = TypeVar("Task")
Result = TypeVar("Result")

# Least work worth starting threads for, in multiplications or elements read. A judgement.
_THREADED_WORK = 1 << 21
# Each thread holds a few blocks; the cap keeps working memory bounded on large machines.
_MOST_DEFAULT_THREADS = 8
# A thread's stack, malloc arena and BLAS buffer.
_THREAD_ADDRESS_SPACE = 192 << 20
# How long to wait for a thread whose start was interrupted, and which may not exist.
_SECONDS_TO_START = 1.0
# In place of a task's number, so that an interruption is raised before any task's failure.
_INTERRUPTION = -1

_this_thread = threading.local()


def thread_count() -> int:
    """NAGSHIM_NUM_THREADS, else OMP_NUM_THREADS, else the usable cores."""
    if getattr(_this_thread, "serial", False):
        return 1
    for name in ("NAGSHIM_NUM_THREADS", "OMP_NUM_THREADS"):
        outermost = (read_environment(name) or "").partition(",")[0].strip()
        if outermost.isdecimal() and int(outermost) > 0:
            return int(outermost)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_DEFAULT_THREADS)


# A C host replaces this: os.environ is a snapshot, and misses its later setenv calls.
read_environment: Callable[[str], str | None] = os.environ.get


@contextmanager
def no_threads() -> Iterator[None]:
    """Run this thread's calculations serially, for callers that are already parallel workers."""
    before = getattr(_this_thread, "serial", False)
    _this_thread.serial = True
    try:
        yield
    finally:
        _this_thread.serial = before


def _room_for(helpers: int) -> bool:
    # OpenBLAS ends the process when it cannot map a new thread's buffer.
    try:
        mmap.mmap(-1, helpers * _THREAD_ADDRESS_SPACE, access=mmap.ACCESS_COPY).close()
    except OSError:
        return False
    return True


class _Crew(Generic[Task, Result]):
    """Threads that share a stream of tasks and hand in the results in order.

    Unlike an executor it reads tasks lazily, lets the caller work too, and still runs during
    interpreter shutdown or when no thread can be started.
    """

    def __init__(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        collect: Callable[[Result], object],
    ) -> None:
        self._function = function
        self._tasks = enumerate(tasks)
        self._collect = collect
        self._taking = threading.Lock()
        self._handing_in = threading.Lock()
        self._waiting: dict[int, Result] = {}
        self._due = 0
        self._failures: dict[int, BaseException] = {}
        self._threads: list[threading.Thread] = []
        self._arrived: set[threading.Thread] = set()
        self._dismissed = False

    def _work(self) -> None:
        number = -1
        try:
            with np.errstate(all="ignore"):
                while not (self._failures or self._dismissed):
                    with self._taking:
                        numbered = next(self._tasks, None)
                    if numbered is None:
                        return
                    number, task = numbered
                    self._hand_in(number, self._function(task))
        except BaseException as failure:
            self._failures[number if isinstance(failure, Exception) else _INTERRUPTION] = failure

    def _help(self, callers_blas: int) -> None:
        self._arrived.add(threading.current_thread())
        # Some BLAS libraries keep their limit for each thread, and it changes the rounding.
        if blas_threads() == callers_blas:
            self._work()

    def _hand_in(self, number: int, result: Result) -> None:
        with self._handing_in:
            self._waiting[number] = result
            while self._due in self._waiting:
                self._collect(self._waiting.pop(self._due))
                self._due += 1

    def _start(self, helpers: int) -> None:
        for _ in range(helpers):
            thread = threading.Thread(target=self._help, args=[blas_threads()], name="nagshim")
            self._threads.append(thread)  # First, since start can raise after it has made one.
            try:
                thread.start()
            except RuntimeError:
                break

    def _wait_for(self, thread: threading.Thread) -> None:
        """Wait for a thread to end. Poll, since an interrupted join may take it for dead."""
        deadline = time.monotonic() + _SECONDS_TO_START
        while thread in threading.enumerate():
            if thread not in self._arrived and time.monotonic() > deadline:
                return  # If it starts later, it sees `_dismissed` and does nothing.
            time.sleep(0.001)
        if thread.is_alive():
            thread.join()

    def run(self, helpers: int) -> None:
        """Run all tasks. An exception from a signal handler waits until every thread has ended."""
        try:
            self._start(helpers)
            self._work()
            for thread in filter(threading.Thread.is_alive, self._threads):
                thread.join()
        except BaseException as interruption:
            self._failures[_INTERRUPTION] = interruption
        self._dismissed = True
        while self._threads:
            try:
                while self._threads:
                    self._wait_for(self._threads[-1])
                    self._threads.pop()
            except BaseException as interruption:
                self._failures[_INTERRUPTION] = interruption
        if self._failures:
            try:
                raise self._failures[min(self._failures)]
            finally:
                self._failures.clear()  # The tracebacks would keep every block alive.


def for_each(
    function: Callable[[Task], Result],
    tasks: Iterable[Task],
    work: int,
    collect: Callable[[Result], object] = lambda _: None,
    small_products: bool = False,
) -> None:
    """collect(function(task)) for each task in order. No thread outlives the call.

    If the BLAS has threads of its own, we leave the cores to it, unless the tasks have only
    `small_products`, which it does not share out. The caller has turned NumPy's warnings off.
    """
    threaded = work >= _THREADED_WORK and (small_products or blas_threads() == 1)
    helpers = thread_count() - 1 if threaded else 0
    while helpers and not _room_for(helpers):
        helpers //= 2
    if helpers:
        _Crew(function, tasks, collect).run(helpers)
        return
    for task in tasks:
        collect(function(task))
