"""Imports modules without disturbing the host, the program that has called the library.

NumPy is imported at start-up, and each routine's mathematics on its first call.
"""

from __future__ import annotations

import ctypes
import gc
import mmap
import os
import resource
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module

_MEGABYTE = 1 << 20
# An allowance for SciPy's extension modules and their BLAS. It is a judgement: a larger one refuses
# imports that would fit, and a smaller one risks running out of memory during the import.
_IMPORT_MEGABYTES = 128
# OpenBLAS's buffer is 32 MB in wheels, and 128 MB as distributions build it. 8 MB is a margin.
_WHEEL_BUFFER_MEGABYTES, _SYSTEM_BUFFER_MEGABYTES = 40, 136
# Each of these modules may load its own copy of the BLAS.
_LINEAR_ALGEBRA = {"numpy.linalg", "scipy.linalg"}

# True if nagshim started Python (set by bootstrap.py). If the host did, we leave its BLAS,
# environment and garbage collector alone.
own_interpreter = False

_importing = threading.RLock()
_mapped: set[str] = set()
_getenv = ctypes.PyDLL(None).getenv
_getenv.restype = ctypes.c_char_p


def _require_memory(megabytes: int) -> None:
    """Raise MemoryError unless this much address space is free.

    An import that runs out of memory cannot be retried, and OpenBLAS then exits or loops for ever.
    """
    try:
        mmap.mmap(-1, megabytes * _MEGABYTE, access=mmap.ACCESS_COPY).close()
    except OSError:
        raise MemoryError from None


@contextmanager
def _serial_blas() -> Iterator[None]:
    """Make any OpenBLAS loaded in this block single-threaded. One loaded before is unaffected."""
    name = "OPENBLAS_NUM_THREADS"
    before = read_environment(name)
    os.putenv(name, "1")
    try:
        yield
    finally:
        if before is None:
            os.unsetenv(name)
        else:
            os.putenv(name, before)


@contextmanager
def _gc_paused() -> Iterator[None]:
    """Pause garbage collection, which wastes time on imports: their objects are never freed."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if enabled:
            gc.enable()


def read_environment(name: str) -> str | None:
    """Return an environment variable's current value. os.environ misses a C host's changes."""
    value = _getenv(os.fsencode(name))
    return None if value is None else os.fsdecode(value)


def _stack_grows() -> bool:
    """True in the main thread, whose stack alone grows on demand, if it may reach Linux's 8 MB."""
    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return threading.get_native_id() == os.getpid() and not 0 <= limit < 8 * _MEGABYTE


def _map_blas_buffers() -> None:
    """Invert a matrix, so that each newly loaded BLAS allocates its buffer while there is room."""
    for name in (_LINEAR_ALGEBRA - _mapped).intersection(sys.modules):
        package = sys.modules[name.partition(".")[0]].__path__[0]
        from_wheel = os.path.isdir(f"{package}.libs")
        _require_memory(_WHEEL_BUFFER_MEGABYTES if from_wheel else _SYSTEM_BUFFER_MEGABYTES)
        # A threaded OpenBLAS's LU recurses on frames of half a megabyte, and a stack that cannot
        # grow later is a crash. This matrix takes it deeper than ours usually do.
        size = range(64 if _stack_grows() and not from_wheel else 2)
        sys.modules[name].inv([[1.0 + (row == column) for column in size] for row in size])
        _mapped.add(name)


@contextmanager
def importing() -> Iterator[None]:
    """Guard a block that may import NumPy or SciPy. After a MemoryError it can be tried again."""
    with _importing, ExitStack() as guards:
        _require_memory(_IMPORT_MEGABYTES)
        if own_interpreter:
            guards.enter_context(_serial_blas())
            guards.enter_context(_gc_paused())
        yield
        _map_blas_buffers()


def load(module: str) -> None:
    with _importing:
        if module not in sys.modules:
            with importing():
                import_module(module)
        _map_blas_buffers()


def hold_forks_during_imports() -> None:
    """Make fork wait for our imports, or the child would inherit locks that nobody releases."""
    release = _importing.release
    os.register_at_fork(before=_importing.acquire, after_in_parent=release, after_in_child=release)
