"""What every function of `nagshim.mv` does: run a routine, and report as NAG's Python does."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..nag.call import implementation, run
from ..nag.catalogue import Failure
from ..nag.declare import Routine
from ._reading import PythonCall, read_array

Result = TypeVar("Result")


class _Numbered(Exception):
    def __init__(self, message: str, errno: int = 1, return_data: Any = None) -> None:
        super().__init__(message)
        self.errno = errno
        self.return_data = return_data


class NagValueError(_Numbered, ValueError):
    """An error exit.

    Attributes:
        errno (int): the Fortran routine's `ifail`.
        return_data (Any): what the function would have returned, if this exit leaves outputs,
            or None.

    Examples:
        >>> from nagshim import mv
        >>> try:
        ...     mv.cluster_hier(4, 3, [1, 1.1, 1.1])
        ... except mv.NagValueError as error:
        ...     print(error.errno, error.return_data.cd)
        3 [1.   0.85]
    """


class NagAlgorithmicWarning(_Numbered, UserWarning):
    """A warning exit, after which the results hold what is defined; or a doubt about a success.

    Attributes:
        errno (int): the Fortran routine's `ifail`, which is 0 where Fortran would report success.
        return_data (Any): the function's result, for when the warning has been made an error.

    Examples:
        >>> import warnings
        >>> from nagshim import mv
        >>> with warnings.catch_warnings(record=True) as caught:
        ...     warnings.simplefilter("always")
        ...     result = mv.prin_comp("V", "S", [[1], [1], [1]], [1], None, 1)
        >>> caught[0].message.errno
        6
    """


@contextmanager
def reporting() -> Iterator[None]:
    """Turn a `Failure` into `NagValueError`, for arguments read before the routine runs."""
    try:
        yield
    except Failure as failure:
        raise NagValueError(str(failure), failure.ifail or 1) from None


def selected(isx: object) -> int:
    """Return how many columns `isx` selects."""
    with reporting():
        return int(np.count_nonzero(read_array("isx", isx, 1) > 0))


def letter(routine: Routine, **option: object) -> str:
    """Return the letter that the routine reads one option as, whether given as letter or word."""
    with reporting():
        return PythonCall(routine, **option).option(*option)


def result_of(routine: Routine, make: Callable[..., Result], /, **inputs: Any) -> Result:
    """Run a routine, from a public function, and `make` the result from its outputs by name."""
    call, exit_taken = PythonCall(routine, **inputs), None
    try:
        run(implementation(routine), call)
    except Failure as failure:
        if not routine.leaves_outputs(failure.code):
            raise NagValueError(str(failure), failure.ifail or 1) from None
        exit_taken = failure
    finally:
        if call.printed:
            print(b"".join(call.printed).decode("latin-1"), end="")
    result = make(**{name: a if a.ndim else a.item() for name, a in call.outputs.items()})
    if exit_taken:
        report = str(exit_taken), exit_taken.ifail or 1, result
        if exit_taken.code not in routine.warnings:
            raise NagValueError(*report)
        warnings.warn(NagAlgorithmicWarning(*report), stacklevel=3)
    for message in call.advice:
        warnings.warn(NagAlgorithmicWarning(message, 0, result), stacklevel=3)
    return result


def only(name: str) -> Callable[..., NDArray[Any]]:
    """Return a `make` for `result_of` that picks the one output called `name`."""
    return lambda **outputs: outputs[name]
