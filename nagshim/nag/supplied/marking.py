"""What a user's file calls, and running that file to find its routines."""

from __future__ import annotations

import inspect
import sys
import traceback
import zlib
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from types import ModuleType
from typing import Any, NamedTuple, TypeVar

from ..catalogue import Code

Function = TypeVar("Function", bound=Callable[..., Any])


class Failure(Exception):
    """Raise this for an error exit, which then follows the caller's own convention.

    Args:
        message: what went wrong.
        ifail: the number that Fortran gets.
        code: the name of the code that C gets: one of ours, or one in the routine's `errors`.
        outputs: scalar outputs to set all the same, as the routine would have returned them.

    Examples:
        >>> Failure("The limit of 50 calls was reached.", ifail=2, code="NW_MAX_FUN").ifail
        2
    """

    def __init__(
        self, message: str, ifail: int = 1, code: str | int = "NE_FAILED", outputs: object = None
    ) -> None:
        if not ifail or code in (0, "NE_NOERROR"):
            raise ValueError(f"a Failure cannot have ifail = {ifail} and code = {code!r}")
        super().__init__(message)
        self.ifail, self.code, self.outputs = int(ifail), code, outputs


class Marked(NamedTuple):
    """A function with what `routine` was told of it. `place` is its file and line."""

    function: Callable[..., Any]
    prototype: str
    shapes: dict[str, str]
    names: list[str]
    errors: dict[str, int]
    types: str
    place: str


_found: ContextVar[list[Marked]] = ContextVar("found")


def wanted_names(marked: Marked) -> list[str]:
    return list(inspect.signature(marked.function).parameters)


def _words(given: str | Iterable[str]) -> list[str]:
    return given.replace(",", " ").split() if isinstance(given, str) else list(given)


def _number(code: str) -> int:
    """From the name alone, so that objects which were compiled apart agree on it."""
    return Code[code] if code in Code.__members__ else 100_000 + zlib.crc32(code.encode()) // 4


def routine(
    prototype: str,
    *,
    shapes: Mapping[str, str | int] | None = None,
    names: str | Iterable[str] = (),
    errors: str | Iterable[str] | Mapping[str, int] = (),
    types: str = "",
) -> Callable[[Function], Function]:
    """Mark a function as the body of a NAG routine.

    The function takes those of the routine's arguments that it names. It writes to arrays in
    place, and returns a dict of the scalar outputs, or a function's value.

    Args:
        prototype: the routine's C prototype. A name that ends in `_` is Fortran's.
        shapes: the extents of each array that is used, such as `{"a": "lda, n"}`.
        names: further names for the routine, such as its long one.
        errors: the names of error codes that C callers need and our headers lack, or a mapping
            from those names to numbers.
        types: C declarations of the enums and structures that our headers lack.

    Returns:
        A decorator, which leaves the function as it is.

    Examples:
        >>> import math
        >>> @routine("double s10aaf_(const double *x, Integer *ifail)")
        ... def s10aaf(x):
        ...     return math.tanh(x)
        >>> s10aaf(0)
        0.0
    """
    if not isinstance(prototype, str):
        raise TypeError('routine takes the prototype as text: @routine("void ...")')
    caller = sys._getframe(1)
    place = f"{caller.f_code.co_filename}:{caller.f_lineno}"
    extents = {name: str(shape) for name, shape in (shapes or {}).items()}
    codes = dict(errors) if isinstance(errors, Mapping) else {e: _number(e) for e in _words(errors)}

    def mark(function: Function) -> Function:
        marked = Marked(function, prototype, extents, _words(names), codes, types, place)
        _found.get([]).append(marked)
        return function

    return mark


def run_file(path: str, text: str) -> list[Marked]:
    """Run a file's text as a module of its own, and return its routines in order."""
    module = ModuleType(
        f"_nagshim_supplied_{zlib.crc32(f'{path}{text}'.encode('utf-8', 'replace'))}"
    )
    module.__file__, sys.modules[module.__name__] = path, module
    token = _found.set([])
    try:
        exec(compile(text, path, "exec", dont_inherit=True), vars(module))
        return _found.get()
    finally:
        _found.reset(token)


def describe(error: BaseException, path: str, place: str) -> str:
    """An exception, after the last line of the user's file that it passed, or else `place`."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_filename == path:
            place = f"{path}:{line}"
    if isinstance(error, SyntaxError) and error.filename == path:
        return f"{path}:{error.lineno}: SyntaxError: {error.msg}"
    return " ".join(f"{place}: {type(error).__name__}: {error}".split())
