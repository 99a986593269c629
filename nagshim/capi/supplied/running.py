"""Calls a supplied routine's function, from the words that its entry point passes."""

from __future__ import annotations

import ctypes
import io
import os
import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ...nag import catalogue
from ...nag.catalogue import IFAIL_UNEXPECTED, Code
from ...nag.supplied.marking import Failure, Marked, describe, run_file, wanted_names
from ...nag.supplied.prototype import declared
from .. import loading
from ..pointers import PointerCall, WordLayout
from .arguments import numbered, read, scalar_reader, scalar_writer, write_text
from .callback import Callback


class _Thread(threading.local):
    printed: list[bytes] | None = None


_this_thread = _Thread()
_files: dict[int, list[Marked]] = {}
# In a Python host, KeyboardInterrupt and SystemExit pass through to the host.
_FAULTS = BaseException if loading.own_interpreter else Exception


class _Stream(io.TextIOBase):
    """Collects a supplied function's stdout for C or Fortran to print; stderr is not held back."""

    def __init__(self, is_error: bool) -> None:
        self._is_error = is_error

    def write(self, text: str) -> int:
        printed = _this_thread.printed
        if printed is not None and self._is_error:
            os.write(2, text.encode(errors="replace"))
        elif printed is not None:
            printed.append(text.encode(errors="replace"))
        return len(text)


if loading.own_interpreter:
    sys.stdout, sys.stderr = _Stream(is_error=False), _Stream(is_error=True)
    warnings.showwarning = lambda *_, **__: None


class Body:
    """A user's function, with the way to read and write each argument for one size of Integer.

    Args:
        exact: whether the entry point has format 2, in which integer and logical return values are
            int64, not double. The routine's own is written to the address in an extra last word.
    """

    def __init__(self, marked: Marked, path: str, ffi: Any, integer_size: int, exact: bool) -> None:
        self._marked, self._path, self._function = marked, path, marked.function
        self.signature, self._wanted = declared(marked), wanted_names(marked)
        self._layout, self._integer_size = WordLayout(self.signature, ffi), integer_size
        self._returns, self._exact = self.signature.routine.returns, exact
        self._whole = bool(exact and self._returns and self._returns.kind != "real")
        self._returns_real = bool(self._returns and self._returns.kind == "real")
        self.word_count = len(self._layout.names) + self._whole
        arguments = self._arguments = {p.name: p.argument for p in self.signature.parameters}
        readers = {name: scalar_reader(self._layout, name, integer_size) for name in self._wanted}
        self._scalars = [(name, reader) for name, reader in readers.items() if reader]
        self._others = [name for name, reader in readers.items() if not reader]
        outputs = (n for n, a in arguments.items() if a.intent != "in" and a.shape == "")
        self._writers = {name: scalar_writer(self._layout, name, integer_size) for name in outputs}
        used = (arguments[name].shape_code.co_names for name in self._others)
        self._sizes = {name for names in used for name in names} & arguments.keys()

    def _store(self, words: list[int], result: Any) -> float:
        """Set the scalar outputs, and return the function's value, or 0 for a subroutine."""
        outputs = dict(result) if isinstance(result, Mapping) else {"return": result}
        value = outputs.pop("return", None)
        if (value is None) != (self._returns is None):
            due = "a dict of outputs" if value is not None else 'its value, alone or as "return"'
            raise TypeError(f"the function must return {due}, not {result!r}")
        for name, output in outputs.items():
            if name not in self._writers:
                raise KeyError(
                    f"{name} is not among the scalar outputs, {[*self._writers]}; write an array"
                    " in place, as in x[:] = ..."
                )
            self._writers[name](words, output)
        value = 0 if value is None else np.asarray(value).item()
        if self._whole:
            ctypes.c_int64.from_address(words[-1]).value = int(value)
        return float(value)

    def _reported(self, words: list[int], failure: Failure) -> catalogue.Failure:
        """Return the user's failure as one of the library's, after setting its outputs."""
        codes = {**Code.__members__, **self._marked.errors}
        names = {number: name for name, number in codes.items()}
        if failure.code not in codes and failure.code not in names:
            raise ValueError(f"{failure.code!r} is no error code; add it to errors=") from failure
        name = failure.code if isinstance(failure.code, str) else names[failure.code]
        code = numbered("Code", ((name, codes[name]),))[name]
        report = catalogue.Failure(code, str(failure), ifail=failure.ifail)
        if failure.outputs is not None:
            report.value = self._store(words, failure.outputs)
        return report

    def _with_others(self, words: list[int], given: dict[str, Any], invoke: Any) -> Any:
        """Call the function with its arrays, text and callbacks, as well as the scalars."""
        call: PointerCall = self._layout.call_type(self._layout, words, self._integer_size)
        for name in self._sizes:
            call.scalar(name)
        for name in self._others:
            is_callback = self._arguments[name].callback and call.given(name)
            given[name] = (
                Callback(name, call, invoke, self._exact) if is_callback else read(call, name)
            )
        try:
            return self._function(**given)
        finally:
            for name in self._others:
                if isinstance(given[name], Callback):
                    given[name].thread = None
                elif isinstance(given[name], list) and self._arguments[name].intent != "in":
                    write_text(call.characters(name), given[name])

    def __call__(
        self, words: list[int], printed: list[bytes], invoke: Callable[[int, int], None] | None
    ) -> float:
        """Run the function, add what it prints to `printed`, and return its value."""
        outer, _this_thread.printed = _this_thread.printed, printed
        try:
            given = {}
            for name, reader in self._scalars:
                given[name] = reader(words)
            try:
                if self._others:
                    result = self._with_others(words, given, invoke)
                else:
                    result = self._function(**given)
            except Failure as failure:
                raise self._reported(words, failure) from None
            if self._returns_real and isinstance(result, float):
                return result
            return self._store(words, result)
        except (catalogue.Failure, MemoryError):
            raise
        except _FAULTS as error:
            raise _internal_error(error, self._path, self._marked.place) from None
        finally:
            _this_thread.printed = outer

    @property
    def takes_callbacks(self) -> bool:
        return any(self._arguments[name].callback for name in self._others)


def _internal_error(error: BaseException, path: str, place: str) -> catalogue.Failure:
    lines = "The supplied routine stopped.", describe(error, path, place)
    return catalogue.Failure(Code.NE_INTERNAL_ERROR, *lines, ifail=IFAIL_UNEXPECTED)


def find(ffi: Any, key: int, file: int, position: int, integer_size: int) -> Body:
    """Return the routine at a position in a user's file. Format 2 passes `~position`.

    `file` points to the file's name and then its text.
    """
    name = ctypes.string_at(file)
    path, text = os.fsdecode(name), ctypes.string_at(file + len(name) + 1).decode()
    try:
        with loading.importing():
            if key not in _files:
                _files[key] = run_file(path, text)
            marked = _files[key][max(position, ~position)]
            return Body(marked, path, ffi, integer_size, exact=position < 0)
    except MemoryError:
        raise
    except _FAULTS as error:
        raise _internal_error(error, path, path) from None
