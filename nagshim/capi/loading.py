"""Imports into a host: NumPy at the start, and a routine's mathematics on its first call."""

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
# SciPy's extension modules, and the BLAS that they bring.
_IMPORT_MEGABYTES = 128
# OpenBLAS's buffer is 32 MB in wheels, and 128 MB as distributions build it.
_WHEEL_BUFFER_MEGABYTES, _SYSTEM_BUFFER_MEGABYTES = 40, 136
# Each may have a BLAS of its own.
_LINEAR_ALGEBRA = {"numpy.linalg", "scipy.linalg"}

# Set by bootstrap.py. A Python host's BLAS, environment and collector are its own affair.
own_interpreter = False

_importing = threading.RLock()
_mapped: set[str] = set()
_getenv = ctypes.PyDLL(None).getenv
_getenv.restype = ctypes.c_char_p


def _require_room(megabytes: int) -> None:
    """Running out in an import is final, and OpenBLAS then ends the process or tries for ever."""
    try:
        mmap.mmap(-1, megabytes * _MEGABYTE, access=mmap.ACCESS_COPY).close()
    except OSError:
        raise MemoryError from None


@contextmanager
def _serial_blas() -> Iterator[None]:
    """Keep an OpenBLAS that we load from starting threads. The host's has read this already."""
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
def _no_collections() -> Iterator[None]:
    """What imports make lasts as long as the process, so searching it for garbage wastes time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if enabled:
            gc.enable()


def read_environment(name: str) -> str | None:
    """os.environ is a snapshot, and misses a C host's later changes."""
    value = _getenv(os.fsencode(name))
    return None if value is None else os.fsdecode(value)


def _stack_grows() -> bool:
    """Only the first thread's stack is mapped bit by bit. A small one is left alone."""
    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return threading.get_native_id() == os.getpid() and not 0 <= limit < 8 * _MEGABYTE


def _map_blas_buffers() -> None:
    for name in (_LINEAR_ALGEBRA - _mapped).intersection(sys.modules):
        package = sys.modules[name.partition(".")[0]].__path__[0]
        from_wheel = os.path.isdir(f"{package}.libs")
        _require_room(_WHEEL_BUFFER_MEGABYTES if from_wheel else _SYSTEM_BUFFER_MEGABYTES)
        # A threaded OpenBLAS's LU recurses on frames of half a megabyte, and a stack that cannot
        # grow later is a crash. This matrix takes it deeper than ours usually do.
        size = range(64 if _stack_grows() and not from_wheel else 2)
        sys.modules[name].inv([[1.0 + (row == column) for column in size] for row in size])
        _mapped.add(name)


@contextmanager
def importing() -> Iterator[None]:
    """For whatever may import NumPy or SciPy. After a MemoryError it can be tried again."""
    with _importing, ExitStack() as guards:
        _require_room(_IMPORT_MEGABYTES)
        if own_interpreter:
            guards.enter_context(_serial_blas())
            guards.enter_context(_no_collections())
        yield
        _map_blas_buffers()


def load(module: str) -> None:
    with _importing:
        if module not in sys.modules:
            with importing():
                import_module(module)
        _map_blas_buffers()


def hold_forks_during_imports() -> None:
    """A child would otherwise inherit import locks from a thread that it does not have."""
    release = _importing.release
    os.register_at_fork(before=_importing.acquire, after_in_parent=release, after_in_child=release)
