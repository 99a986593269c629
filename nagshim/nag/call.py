"""One call's arguments, whichever language they came from."""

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
    """Arguments go by their declared names.

    Arrays are views of the caller's memory. Asking for one checks it but reads nothing. Its shape
    is the declared one, so first read and check the values that the shape depends on.

    Attributes:
        printed: text for standard output, which appears even if the routine then fails.
        unit: the Fortran unit that the text is for.
        hears_advice: whether this caller is shown what `advise` is given.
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
        """Whether this interface has the argument at all."""

    @abstractmethod
    def given(self, name: str) -> bool:
        """False for NULL or None."""

    @abstractmethod
    def integer(self, name: str) -> int: ...

    @abstractmethod
    def real(self, name: str) -> float: ...

    @abstractmethod
    def flag(self, name: str) -> bool: ...

    @abstractmethod
    def option(self, name: str) -> str:
        """The option's Fortran letter."""

    @abstractmethod
    def array(self, name: str) -> NDArray[Any]:
        """A single output has no dimensions, and is set with `array[...] = value`."""

    def text(self, name: str) -> str:
        """A character argument, read as Latin-1; '' for NULL. Only compiled callers have any."""
        raise NotImplementedError

    def texts(self, name: str) -> list[str]:
        raise NotImplementedError

    def characters(self, name: str) -> NDArray[np.uint8]:
        """A view of a Fortran array of strings, with a row for each."""
        raise NotImplementedError

    def memory(self, name: str, layout: Callable[[np.dtype[Any]], np.dtype[Any]]) -> NDArray[Any]:
        """A view of what a C pointer points to. `layout` gives its type from that of Integer."""
        raise NotImplementedError

    def advise(self, message: str) -> None:  # noqa: B027
        """Warn of a doubtful result that NAG's status calls a success.

        Python and Octave show it. C and Fortran have no way to, and skip it.
        """

    def element(self, name: str, *index: int) -> str:
        """How the caller would write an element, given its position from 0."""
        return f"{self._parameters[name].spelling}[{', '.join(map(str, index))}]"

    def column(self, name: str, position: int) -> str:
        """What a message calls a matrix's column, given its position from 0."""
        return f"column {position + 1}"

    def at_least(self, name: str, least: int, least_name: str = "") -> int:
        """An integer argument with a lower limit."""
        value = self.integer(name)
        if value < least:
            raise too_small(name, value, least, least_name)
        return value

    def bounded(self, name: str, relation: str, limit: int, limit_name: str = "") -> int:
        """An integer argument that must be >=, >, <= or < a limit."""
        value = self.integer(name)
        if not _CODES[relation][0](value, limit):
            raise _out_of_range(name, value, relation, limit, limit_name)
        return value

    def _evaluate(self, shape: CodeType | str) -> Any:
        """A declared shape, or a part of one, at the values that have been read so far."""
        return evaluate(shape, self._known)

    def _letter(self, parameter: Parameter, text: object) -> str:
        """An option given as text: its first letter counts, in either case."""
        name, letters = parameter.spelling, parameter.argument.letters
        letter = text[:1].upper() if isinstance(text, str) else ""
        if len(letter) != 1 or letter not in letters:
            constraint = f"{name} = {' or '.join(map(repr, letters))}"
            raise bad_argument(name, f"= {text!a}", constraint, parameter.argument.ifail)
        self._known[parameter.name] = letter
        return letter


# That of a function returns its value.
Implementation = Callable[[Call], float | None]


def implementation(routine: Routine) -> Implementation:
    """A routine's checks and mathematics, which are imported only when it is first called."""
    function: Implementation = getattr(import_module(routine.module), routine.function)
    return function


# NumPy 2 keeps its floating-point settings in the context, and to copy one is far quicker than to
# enter errstate. NumPy 1 keeps them in the thread.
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


# For each constraint, the codes for breaking it against a constant and against another argument.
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
    """`least_name` is '' for a constant."""
    return _out_of_range(name, value, ">=", least, least_name)


def bad_argument(name: str, found: str, constraint: str, ifail: int | None = None) -> Failure:
    return on_entry(Code.NE_BAD_PARAM, f"{name} {found}", constraint, ifail)
