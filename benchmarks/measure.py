"""Time and memory of Python code, and the tables that show them."""

from __future__ import annotations

import ctypes
import gc
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np


@dataclass
class Run:
    seconds: float
    answer: Any
    megabytes: float = float("nan")

    def times_faster_than(self, other: Run | None, tolerance: float = 1e-8) -> str:
        """The ratio of the times, provided that the answers agree."""
        if other is None:
            return "not available"
        ours, theirs = np.ravel(self.answer), np.ravel(other.answer)
        assert ours.size, "there is no answer to check"
        np.testing.assert_allclose(ours, theirs, 0, tolerance, equal_nan=False)
        return f"{other.seconds / self.seconds:.3g}×"


def timed(work: Callable[[], Any], trials: int = 7) -> Run:
    """The best of `trials`, or of as many as fit in five seconds."""
    times: list[float] = []
    while len(times) < trials and sum(times) < 5:
        started = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - started)
    return Run(min(times), answer)


def fastest(runs: Iterable[Run | None]) -> Run | None:
    return min(filter(None, runs), key=lambda run: run.seconds, default=None)


def in_turns(*sides: Callable[[], Run | None], turns: int = 2) -> list[Run | None]:
    """Each side's best run. They alternate, so that a slow spell cannot fall on one alone."""
    rounds = [[side() for side in sides] for _ in range(turns)]
    return [fastest(runs) for runs in zip(*rounds, strict=True)]


def peak_megabytes() -> float:
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def working_megabytes(work: Callable[[], Any]) -> float:
    """The growth of peak resident size during `work`, less the arrays that it returns.

    Unlike tracemalloc this sees compiled code. Call `work` once before, to leave out imports.
    """
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)  # Or the work would reuse freed pages unseen.
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak to the present size.
    before = peak_megabytes()
    result = work()
    growth = peak_megabytes() - before
    parts = result if isinstance(result, tuple | list) else [result]
    return max(0.0, growth - sum(getattr(part, "nbytes", 0) for part in parts) / 2**20)


def duration(seconds: float) -> str:
    return f"{seconds * 1e6:.3g} µs" if seconds < 0.9995e-3 else f"{seconds * 1e3:,.1f} ms"


def print_heading(title: str, columns: Sequence[str]) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print("|" + "---|" * len(columns), flush=True)


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
