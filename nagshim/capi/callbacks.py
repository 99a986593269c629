"""The one cffi callback. Whatever happens in it ends as a status; nothing is printed."""

from __future__ import annotations

import ctypes
from functools import cache
from types import ModuleType
from typing import Any

from ..core.numerics import parallel
from ..nag.call import Call, Implementation, implementation, run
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
    """Give the bridge its callback."""
    signatures = {signature.number: signature for signature in SIGNATURES}
    loaded: dict[int, tuple[WordLayout, Implementation]] = {}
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

    def hand_over_printed(outcome: Any, call: Call) -> None:
        if text := b"".join(call.printed):
            # Fortran writes whole records.
            hand_over(outcome, text.removesuffix(b"\n") + b"\n" if call.signature.fortran else text)
            outcome.unit = min(call.unit, 2**31 - 1)
        call.printed.clear()

    def supplied(words: Any, outcome: Any) -> tuple[WordLayout, Implementation]:
        """The first three words tell which routine it is."""
        body = _supplied().find(ffi, *unpack(words, 3))
        call_back = outcome.call_back

        def function(call: Call) -> Any:
            def invoke(callback: int, arguments: int) -> None:
                if call.printed:
                    hand_over_printed(outcome, call)
                call_back(outcome, callback, arguments)

            return body(call, invoke)

        return body.layout, function

    def dispatch(number: int, integer_size: int, words: Any, outcome: Any) -> bool:
        try:
            if number == _TOOLBOX:
                hand_over(outcome, _toolbox().answer(ffi, words, _load))
                return True
            if number == _SUPPLIED:
                (layout, function), words = supplied(words, outcome), words + 3
            else:
                layout, function = loaded.get(number) or load(number)
            call = layout.call_type(layout, unpack(words, len(layout.names)), integer_size)
            try:
                if (value := run(function, call)) is not None:
                    outcome.value = value
            finally:
                if call.printed:
                    hand_over_printed(outcome, call)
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
    # If even reporting fails, the status that C preset stands.
    ffi.def_extern("nagshim_dispatch", onerror=lambda *_: None)(dispatch)
