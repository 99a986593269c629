"""The interface through which a routine reads its arguments, whichever language called it."""

from __future__ import annotations

import builtins
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextvars import Context
from importlib import import_module
from types import CodeType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .catalogue import Code, Failure, on_entry
from .declare import SHAPE_FUNCTION_NAMES, Parameter, Routine, Signature

SHAPE_FUNCTIONS = {"__builtins__": {name: getattr(builtins, name) for name in SHAPE_FUNCTION_NAMES}}


def evaluate(shape: CodeType | str, sizes: dict[str, Any]) -> Any:
    return eval(shape, SHAPE_FUNCTIONS, sizes)


class Call(ABC):
    """The arguments of one call to a routine, looked up by their declared names.

    Arrays are views of the caller's memory. Asking for one checks it but reads nothing. Its shape
    is the declared one, so first read and check the values that the shape depends on.

    Attributes:
        printed: text for standard output, which appears even if the routine then fails.
        unit: the Fortran unit that the text is for.
        hears_advice: whether the caller's language shows the warnings passed to `advise`.
    """

    unit = 6
    hears_advice = False
    integer_bits = 64

    def __init__(self, signature: Signature) -> None:
        self.signature = signature
        self.printed: list[bytes] = []
        self._parameters = signature.by_name
        self._known: dict[str, Any] = {}

    @abstractmethod
    def takes(self, name: str) -> bool:
        """Return whether the routine has this argument in the caller's language."""

    @abstractmethod
    def given(self, name: str) -> bool:
        """Return whether the caller passed a value, rather than NULL or None."""

    @abstractmethod
    def integer(self, name: str) -> int: ...

    @abstractmethod
    def real(self, name: str) -> float: ...

    @abstractmethod
    def flag(self, name: str) -> bool: ...

    @abstractmethod
    def option(self, name: str) -> str:
        """Return an option as its Fortran letter, even if C passed an enum."""

    @abstractmethod
    def array(self, name: str) -> NDArray[Any]:
        """Return an array argument. A scalar output is a 0-d array, set by `array[...] = x`."""

    def text(self, name: str) -> str:
        """Return a string argument, read as Latin-1; '' for NULL. Python callers pass none."""
        raise NotImplementedError

    def texts(self, name: str) -> list[str]:
        raise NotImplementedError

    def characters(self, name: str) -> NDArray[np.uint8]:
        """Return a view of a Fortran array of strings, with one row of bytes per string."""
        raise NotImplementedError

    def memory(self, name: str, layout: Callable[[np.dtype[Any]], np.dtype[Any]]) -> NDArray[Any]:
        """Return a view of a C structure. `layout` maps Integer's dtype to the structure's."""
        raise NotImplementedError

    def advise(self, message: str) -> None:  # noqa: B027
        """Warn of a doubtful result that NAG's status calls a success.

        Python and Octave show it. C and Fortran have no way to, and skip it.
        """

    def element(self, name: str, *index: int) -> str:
        """Return an array element's name in the caller's notation, given its 0-based index."""
        return f"{self._parameters[name].spelling}[{', '.join(map(str, index))}]"

    def column(self, name: str, position: int) -> str:
        """Return a matrix column's name for use in a message, given its 0-based position."""
        return f"column {position + 1}"

    def at_least(self, name: str, least: int, least_name: str = "") -> int:
        """Return an integer argument, or raise Failure if it is below `least`."""
        value = self.integer(name)
        if value < least:
            raise too_small(name, value, least, least_name)
        return value

    def bounded(self, name: str, relation: str, limit: int, limit_name: str = "") -> int:
        """Return an integer argument, or raise Failure unless it is >=, >, <= or < `limit`."""
        value = self.integer(name)
        if not _CODES[relation][0](value, limit):
            raise _out_of_range(name, value, relation, limit, limit_name)
        return value

    def _evaluate(self, shape: CodeType | str) -> Any:
        """Evaluate a declared shape, or a part of one, using the arguments read so far."""
        return evaluate(shape, self._known)

    def _letter(self, parameter: Parameter, text: object) -> str:
        """Return the first letter of an option's text, in upper case, if it is a valid choice."""
        name, letters = parameter.spelling, parameter.argument.letters
        letter = text[:1].upper() if isinstance(text, str) else ""
        if len(letter) != 1 or letter not in letters:
            constraint = f"{name} = {' or '.join(map(repr, letters))}"
            raise bad_argument(name, f"= {text!a}", constraint, parameter.argument.ifail)
        self._known[parameter.name] = letter
        return letter


# An implementation returns the routine's value, or None for a subroutine.
Implementation = Callable[[Call], float | None]


def implementation(routine: Routine) -> Implementation:
    """Return the Python function that implements a routine, importing its module on first use."""
    function: Implementation = getattr(import_module(routine.module), routine.function)
    return function


# NumPy 2 keeps its floating-point settings in a context variable, and copying a Context is far
# quicker than entering np.errstate. NumPy 1 keeps them per thread.
_QUIET = None if np.__version__.startswith("1.") else Context()
if _QUIET is not None:
    _QUIET.run(np.seterr, all="ignore")


def quietly(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function with NumPy's floating-point warnings off."""
    if _QUIET is not None:
        return _QUIET.copy().run(function, *arguments)
    with np.errstate(all="ignore"):
        return function(*arguments)


def run(function: Implementation, call: Call) -> float | None:
    """Run an implementation, and give any Failure the routine's own code and `ifail`."""
    try:
        value: float | None = quietly(function, call)
    except Failure as failure:
        raise call.signature.routine.in_its_own_terms(failure) from None
    return value


# For each relation: its test, then the error codes if the limit is a constant or another argument.
_CODES = {
    ">=": (operator.ge, Code.NE_INT_ARG_LT, Code.NE_2_INT_ARG_LT),
    ">": (operator.gt, Code.NE_INT_ARG_LE, Code.NE_2_INT_ARG_LE),
    "<=": (operator.le, Code.NE_INT, Code.NE_2_INT_ARG_GT),
    "<": (operator.lt, Code.NE_INT, Code.NE_2_INT_ARG_GE),
}


def _out_of_range(name: str, value: int, relation: str, limit: int, limit_name: str) -> Failure:
    beside = f" while {limit_name} = {limit}" if limit_name else ""
    return on_entry(
        _CODES[relation][2] if limit_name else _CODES[relation][1],
        f"{name} = {value}{beside}",
        f"{name} {relation} {limit_name or limit}",
    )


def too_small(name: str, value: int, least: int, least_name: str) -> Failure:
    """Return the error for an integer below `least`. `least_name` is '' if that is a constant."""
    return _out_of_range(name, value, ">=", least, least_name)


def bad_argument(name: str, found: str, constraint: str, ifail: int | None = None) -> Failure:
    return on_entry(Code.NE_BAD_PARAM, f"{name} {found}", constraint, ifail)
