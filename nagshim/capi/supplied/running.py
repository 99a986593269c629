"""Calls a supplied routine's function, from the words that its entry point passes."""

from __future__ import annotations

import ctypes
import io
import os
import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from enum import IntEnum
from functools import cache
from typing import Any

import numpy as np

from ...nag import catalogue
from ...nag.catalogue import IFAIL_UNEXPECTED, Code
from ...nag.e04 import structure
from ...nag.supplied.marking import Failure, Marked, describe, run_file, wanted_names
from ...nag.supplied.prototype import declared
from .. import loading
from ..pointers import PointerCall, WordLayout
from .callback import Callback

_this_thread = threading.local()
_files: dict[int, list[Body]] = {}


class _Stream(io.TextIOBase):
    """What a body prints waits in its call, for C to print in the program's own way."""

    def __init__(self, is_error: bool) -> None:
        self._is_error = is_error

    def write(self, text: str) -> int:
        printed = getattr(_this_thread, "printed", None)
        if printed is not None and self._is_error:
            os.write(2, text.encode(errors="replace"))
        elif printed is not None:
            printed.append(text.encode(errors="replace"))
        return len(text)


if loading.own_interpreter:
    sys.stdout, sys.stderr = _Stream(is_error=False), _Stream(is_error=True)
    warnings.showwarning = lambda *_, **__: None


@cache
def _numbered(title: str, members: tuple[tuple[str, int], ...]) -> Any:
    return IntEnum(title, members)


def _comm(integer: np.dtype[Any]) -> np.dtype[Any]:
    """The members of Nag_Comm that a routine sets."""
    return np.dtype([("flag", integer), ("first", "i4"), ("last", "i4"), ("nf", integer)], True)


_LAYOUTS: dict[str, Any] = {"Nag_Comm": _comm, "Nag_E04_Opt": structure.layout}


def _read(call: PointerCall, name: str) -> Any:
    """An argument as the function gets it. A null pointer is None."""
    argument = call.signature.by_name[name].argument
    by_value = argument.shape is None and argument.kind in ("integer", "size", "flag", "option")
    if not by_value and not call.given(name):
        return None
    if argument.kind == "address":
        layouts = [layout for title, layout in _LAYOUTS.items() if title in argument.pasted]
        return call.memory(name, layouts[0]) if layouts else call.word(name)
    if argument.kind == "text":
        texts = call.texts(name) if argument.shape else [call.text(name)]
        texts = [text.rstrip(" ") for text in texts] if call.signature.fortran else texts
        return texts if argument.shape else texts[0]
    if argument.shape:
        array = call.array(name)
        array.flags.writeable = argument.intent != "in"
        return array
    value = call.scalar(name)
    if argument.kind == "option" and argument.enum:
        members = tuple(member[:2] for member in argument.enum.members)
        with suppress(ValueError):  # The function may want to report a bad value.
            return _numbered(argument.enum.name, members)(value)
    return bool(value) if argument.kind == "flag" else value


def _write(call: PointerCall, name: str, value: Any) -> None:
    if call.signature.by_name[name].argument.kind == "text":
        rows = call.characters(name)
        for row, text in zip(rows, [value] if isinstance(value, str) else value, strict=True):
            row[:] = list(text.encode("latin-1")[: len(row)].ljust(len(row)))
    elif call.given(name):
        np.copyto(call.array(name), np.asarray(value).item(), "same_kind")


class Body:
    def __init__(self, marked: Marked, path: str, ffi: Any) -> None:
        self._marked, self._path = marked, path
        self._signature, self._wanted = declared(marked), wanted_names(marked)
        self.layout = WordLayout(self._signature, ffi)
        arguments = {p.name: p.argument for p in self._signature.parameters}
        self._arguments = arguments
        self._outputs = [n for n, a in arguments.items() if a.intent != "in" and a.shape == ""]
        used = (arguments[name].shape_code.co_names for name in self._wanted)
        self._sizes = {name for names in used for name in names} & arguments.keys()

    def _store(self, call: PointerCall, result: Any) -> float | None:
        """Set the scalar outputs, and return the function's value."""
        outputs = dict(result) if isinstance(result, Mapping) else {"return": result}
        value = outputs.pop("return", None)
        if (value is None) != (self._signature.routine.returns is None):
            due = "a dict of outputs" if value is not None else 'its value, alone or as "return"'
            raise TypeError(f"the function must return {due}, not {result!r}")
        for name, output in outputs.items():
            if name not in self._outputs:
                raise KeyError(f"{name} is not among the scalar outputs, {self._outputs}")
            _write(call, name, output)
        return None if value is None else float(np.asarray(value).item())

    def _reported(self, call: PointerCall, failure: Failure) -> catalogue.Failure:
        codes = {**Code.__members__, **self._marked.errors}
        names = {number: name for name, number in codes.items()}
        if failure.code not in codes and failure.code not in names:
            raise ValueError(f"{failure.code!r} is no error code; add it to errors=") from failure
        name = failure.code if isinstance(failure.code, str) else names[failure.code]
        code = _numbered("Code", ((name, codes[name]),))[name]
        report = catalogue.Failure(code, str(failure), ifail=failure.ifail)
        if failure.outputs is not None:
            report.value = self._store(call, failure.outputs) or 0.0
        return report

    def _run(self, call: PointerCall, invoke: Callable[[int, int], None]) -> float | None:
        for name in self._sizes:
            call.scalar(name)
        given: dict[str, Any] = {}
        for name in self._wanted:
            if self._arguments[name].callback and call.given(name):
                given[name] = Callback(name, call, lambda name: _read(call, name), invoke)
            else:
                given[name] = _read(call, name)
        try:
            return self._store(call, self._marked.function(**given))
        except Failure as failure:
            raise self._reported(call, failure) from None
        finally:
            for name, value in given.items():
                if isinstance(value, Callback):
                    value.thread = None
                elif isinstance(value, list) and self._arguments[name].intent != "in":
                    _write(call, name, value)

    def __call__(self, call: PointerCall, invoke: Callable[[int, int], None]) -> float | None:
        outer, _this_thread.printed = getattr(_this_thread, "printed", None), call.printed
        try:
            return self._run(call, invoke)
        except (catalogue.Failure, MemoryError):
            raise
        except _FAULTS as error:
            raise _internal_error(error, self._path, self._marked.place) from None
        finally:
            _this_thread.printed = outer


# A Python host's request to stop is its own affair.
_FAULTS = BaseException if loading.own_interpreter else Exception


def _internal_error(error: BaseException, path: str, place: str) -> catalogue.Failure:
    lines = "The supplied routine stopped.", describe(error, path, place)
    return catalogue.Failure(Code.NE_INTERNAL_ERROR, *lines, ifail=IFAIL_UNEXPECTED)


def find(ffi: Any, key: int, file: int, position: int) -> Body:
    """A routine, by its position in a file. `file` points to the file's name and then its text."""
    if key not in _files:
        name = ctypes.string_at(file)
        path, text = os.fsdecode(name), ctypes.string_at(file + len(name) + 1).decode()
        try:
            with loading.importing():
                if key not in _files:  # Another thread may have been first.
                    _files[key] = [Body(marked, path, ffi) for marked in run_file(path, text)]
        except MemoryError:
            raise
        except _FAULTS as error:
            raise _internal_error(error, path, path) from None
    return _files[key][position]
