"""The cffi callback through which C calls every routine. Errors become a status, unprinted."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any

from ..core.numerics import parallel
from ..nag.call import Implementation, implementation, quietly, run
from ..nag.catalogue import IFAIL_ALLOCATION, IFAIL_UNEXPECTED, Code, Failure
from ..nag.declarations import SIGNATURES
from ..nag.declare import Routine
from . import loading
from .pointers import WordLayout

_TOOLBOX, _SUPPLIED = 0, -1
_OUT_OF_MEMORY = "NE_ALLOC_FAIL:\n  There was not enough memory for the calculation."


def _lacks_memory(error: BaseException) -> bool:
    # NumPy sets no exception when it cannot allocate an iterator, and Python then raises this.
    if isinstance(error, SystemError):
        return str(error).endswith(("without setting an exception", "without exception set"))
    return isinstance(error, MemoryError)


def _load(routine: Routine) -> Implementation:
    try:
        loading.load(routine.module)
    except ImportError as error:
        advice = "Reinstall nagshim, numpy, scipy and cffi with pip (--force-reinstall)."
        raise Failure(Code.NE_INTERNAL_ERROR, advice, repr(error), ifail=IFAIL_UNEXPECTED) from None
    return implementation(routine)


@cache
def _supplied() -> ModuleType:
    """Import, on first use, the module that runs supplied routines."""
    with loading.importing():
        from .supplied import running
    return running


@cache
def _toolbox() -> ModuleType:
    """Import, on first use, the module that answers Octave's calls."""
    with loading.importing():
        from . import toolbox
    return toolbox


def attach(ffi: Any, lib: Any) -> None:
    """Register `nagshim_dispatch`, the function through which C calls Python."""
    signatures = {signature.number: signature for signature in SIGNATURES}
    loaded: dict[int, tuple[WordLayout, Implementation]] = {}
    bodies: dict[tuple[int, int, int], tuple[Any, int, bool]] = {}
    unpack = ffi.unpack

    def load(number: int) -> tuple[WordLayout, Implementation]:
        loaded[number] = WordLayout(signatures[number], ffi), _load(signatures[number].routine)
        return loaded[number]

    def fail(outcome: Any, code: Code, ifail: int, message: str) -> None:
        outcome.code, outcome.ifail = code, ifail
        # ASCII, so that cutting it short cannot split a character.
        outcome.message = message.encode("ascii", "backslashreplace")[: len(outcome.message) - 1]

    def hand_over(outcome: Any, text: bytes) -> None:
        outcome.text = lib.malloc(len(text))
        if not outcome.text:
            raise MemoryError
        ffi.memmove(outcome.text, text, len(text))
        outcome.text_length = len(text)

    def hand_over_printed(outcome: Any, printed: list[bytes], fortran: bool, unit: int = 6) -> None:
        if text := b"".join(printed):
            # Fortran writes whole records.
            hand_over(outcome, text.removesuffix(b"\n") + b"\n" if fortran else text)
            outcome.unit = min(unit, 2**31 - 1)
        printed.clear()

    def invoker(outcome: Any, printed: list[bytes], fortran: bool) -> Callable[[int, int], None]:
        """Return a function that calls the program's callback, after what has been printed."""
        call_back = outcome.call_back

        def invoke(callback: int, arguments: int) -> None:
            if printed:
                hand_over_printed(outcome, printed, fortran)
            call_back(outcome, callback, arguments)

        return invoke

    def run_supplied(integer_size: int, words: Any, outcome: Any) -> None:
        """Run a supplied routine. The first three words are its file's key, file and position."""
        if not (found := bodies.get(key := (words[0], words[2], integer_size))):
            body = _supplied().find(ffi, *unpack(words, 3), integer_size)
            found = bodies[key] = body, 3 + body.word_count, body.takes_callbacks
        body, count, calls_back = found
        printed: list[bytes] = []
        invoke = invoker(outcome, printed, body.signature.fortran) if calls_back else None
        try:
            outcome.value = quietly(body, unpack(words, count)[3:], printed, invoke)
        finally:
            if printed:
                hand_over_printed(outcome, printed, body.signature.fortran)

    def dispatch(number: int, integer_size: int, words: Any, outcome: Any) -> bool:
        try:
            if number == _TOOLBOX:
                hand_over(outcome, _toolbox().answer(ffi, words, _load))
                return True
            if number == _SUPPLIED:
                run_supplied(integer_size, words, outcome)
                return True
            layout, function = loaded.get(number) or load(number)
            call = layout.call_type(layout, unpack(words, len(layout.names)), integer_size)
            try:
                if (value := run(function, call)) is not None:
                    outcome.value = value
            finally:
                if call.printed:
                    hand_over_printed(outcome, call.printed, call.signature.fortran, call.unit)
        except Failure as failure:
            fail(outcome, failure.code, failure.ifail or 1, str(failure))
            if failure.code is not Code.NE_INTERNAL_ERROR:
                outcome.value = failure.value
        except BaseException as error:
            if _lacks_memory(error):
                fail(outcome, Code.NE_ALLOC_FAIL, IFAIL_ALLOCATION, _OUT_OF_MEMORY)
                return False
            if not isinstance(error, Exception):
                ctypes.pythonapi.Py_IncRef(ctypes.py_object(error))
                outcome.stop_request = ffi.cast("void *", id(error))
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            message = str(Failure(Code.NE_INTERNAL_ERROR, "The calculation stopped.", cause))
            fail(outcome, Code.NE_INTERNAL_ERROR, IFAIL_UNEXPECTED, message)
        else:
            return True
        return False

    parallel.read_environment = loading.read_environment
    loading.hold_forks_during_imports()
    # If reporting an error itself fails, C keeps the NE_INTERNAL_ERROR that it set beforehand.
    ffi.def_extern("nagshim_dispatch", onerror=lambda *_: None)(dispatch)
