"""The functions with which a user's file declares routines, and the code that runs that file."""

from __future__ import annotations

import inspect
import re
import sys
import traceback
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from types import ModuleType
from typing import Any, NamedTuple, TypeVar

from ..catalogue import Code

Function = TypeVar("Function", bound=Callable[..., Any])

# Ten times NAG's longest prototypes, and short enough for every reader to be quick.
_LONGEST_TEXT = 50_000
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|//[^\n]*", re.DOTALL)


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
    """One routine as a user's file declares it. `place` is the declaration's file and line.

    `calls` is None unless the routine is compiled; then it is the symbol to call, "" for its own.
    """

    function: Callable[..., Any]
    prototype: str
    shapes: dict[str, str]
    names: list[str]
    errors: dict[str, int]
    types: str
    place: str
    calls: str | None = None
    placeholder: bool = False

    @property
    def in_python(self) -> bool:
        return self.calls is None and not self.placeholder


_found: ContextVar[list[Marked]] = ContextVar("found")


def wanted_names(marked: Marked) -> list[str]:
    return list(inspect.signature(marked.function).parameters)


def _words(given: str | Iterable[str]) -> list[str]:
    return given.replace(",", " ").split() if isinstance(given, str) else list(given)


def _number(code: str) -> int:
    """Return an error code's number. A new name is hashed, so separate compilations agree."""
    return Code[code] if code in Code.__members__ else 100_000 + zlib.crc32(code.encode()) // 4


def _marked(prototype: str, names: str | Iterable[str], errors: Any, types: str) -> Marked:
    """Return a routine with no function yet, placed at the line that called our caller."""
    if not isinstance(prototype, str):
        raise TypeError('give the prototype as text, as in @routine("void ...")')
    if max(len(prototype), len(types)) > _LONGEST_TEXT:
        raise ValueError(f"the prototype, or types, is over {_LONGEST_TEXT:,} characters long")
    caller = sys._getframe(2)
    place = f"{caller.f_code.co_filename}:{caller.f_lineno}"
    codes = dict(errors) if isinstance(errors, Mapping) else {e: _number(e) for e in _words(errors)}
    return Marked(lambda: None, prototype, {}, _words(names), codes, types, place)


def routine(
    prototype: str,
    *,
    shapes: Mapping[str, str | int | Sequence[str | int]] | None = None,
    names: str | Iterable[str] = (),
    errors: str | Iterable[str] | Mapping[str, int] = (),
    types: str = "",
) -> Callable[[Function], Function]:
    """Mark a function as the body of a NAG routine.

    The function takes those of the routine's arguments that it names. It writes to arrays in
    place, and returns a dict of the scalar outputs, or a function's value.

    Args:
        prototype: the routine's C prototype, in which a name that ends in `_` is Fortran's; or its
            Fortran specification, followed by that of each external.
        shapes: the extents of each array that is used, such as `{"a": "lda, n"}`. A specification
            needs them only where it has `*`.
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
    marked = _marked(prototype, names, errors, types)
    for name, shape in (shapes or {}).items():
        is_list = isinstance(shape, tuple | list)
        marked.shapes[name] = ", ".join(map(str, shape)) if is_list else str(shape)  # type: ignore[arg-type]

    def mark(function: Function) -> Function:
        _found.get([]).append(marked._replace(function=function))
        return function

    return mark


def compiled(
    prototype: str, *, calls: str = "", names: str | Iterable[str] = (), types: str = ""
) -> None:
    """Declare a routine whose work is done by compiled code that you link, such as the BLAS.

    Python never starts for it. That code must have the program's width of integers.

    Args:
        prototype: the routine's C prototype or Fortran specification.
        calls: the symbol of another routine with the same arguments, which does the work.
        names: further names for the routine, such as its long one.
        types: C declarations of the enums and structures that our headers lack.

    Examples:
        >>> compiled("double dnrm2_(const Integer *n, const double x[], const Integer *incx)")
    """
    if not re.fullmatch(r"([A-Za-z_]\w*)?", calls, re.ASCII):
        raise ValueError(f"calls must be one symbol, such as 'dpotrf_', not {calls!r}")
    _found.get([]).append(_marked(prototype, names, (), types)._replace(calls=calls))


def dummy(*names: str) -> None:
    """Define NAG's placeholder routines, which a program passes where it has no function.

    A supplied routine that is passed one gets None. To call one ends the program.

    Args:
        names: their Fortran names. For a C caller, give a whole prototype in place of a name.

    Examples:
        >>> dummy("d02cjw", "d02cjx")
    """
    for name in names:
        is_name = isinstance(name, str) and name.isidentifier()
        prototype = f"void {name.removesuffix('_')}_(void)" if is_name else name
        _found.get([]).append(_marked(prototype, (), (), "")._replace(placeholder=True))


def distinct_types(texts: Iterable[str]) -> str:
    """Join C declarations, leaving out those that have come before."""
    kept: list[str] = []
    for text in dict.fromkeys(texts):
        declaration = ""
        for piece in re.split(
            r"(^[ \t]*#(?:\\\n|.)*|;)", _COMMENT.sub(" ", text), flags=re.MULTILINE
        ):
            if piece.lstrip().startswith("#") and not declaration.strip():
                kept.append(piece.strip())
                continue
            declaration += f"\n{piece}\n" if piece.lstrip().startswith("#") else piece
            if piece == ";" and declaration.count("{") <= declaration.count("}"):
                if not any(each.split() == declaration.split() for each in kept):
                    kept.append(declaration.strip())
                declaration = ""
        kept.append(declaration.strip())
    return "\n".join(filter(None, kept))


def run_file(path: str, text: str) -> list[Marked]:
    """Run a file's text as a module of its own, and return its routines, which share types."""
    module = ModuleType(
        f"_nagshim_supplied_{zlib.crc32(f'{path}{text}'.encode('utf-8', 'replace'))}"
    )
    module.__file__, sys.modules[module.__name__] = path, module
    token = _found.set([])
    try:
        exec(compile(text, path, "exec", dont_inherit=True), vars(module))
        types = distinct_types(marked.types for marked in _found.get())
        return [marked._replace(types=types) for marked in _found.get()]
    finally:
        _found.reset(token)


def describe(error: BaseException, path: str, place: str) -> str:
    """Return "file:line: error", for the traceback's last line in `path`, or else for `place`."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_filename == path:
            place = f"{path}:{line}"
    if isinstance(error, SyntaxError) and error.filename == path:
        return f"{path}:{error.lineno}: SyntaxError: {error.msg}"
    return " ".join(f"{place}: {type(error).__name__}: {error}".split())
