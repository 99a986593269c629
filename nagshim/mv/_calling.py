"""What every function of `nagshim.mv` does: run a routine, and report as NAG's Python does."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..nag.array_call import ArrayCall, real_array
from ..nag.call import implementation, run
from ..nag.catalogue import Failure
from ..nag.declare import Routine


class _Numbered(Exception):
    def __init__(self, message: str, errno: int = 1) -> None:
        super().__init__(message)
        self.errno = errno


class NagValueError(_Numbered, ValueError):
    """An error exit. `errno` is the Fortran routine's `ifail`."""


class NagAlgorithmicWarning(_Numbered, UserWarning):
    """A warning exit: the results hold what is defined. `errno` is the `ifail` value."""


@contextmanager
def reporting() -> Iterator[None]:
    """For reading arguments before the routine runs."""
    try:
        yield
    except Failure as failure:
        raise NagValueError(str(failure), failure.ifail or 1) from None


def selected(isx: object) -> int:
    """How many columns `isx` selects."""
    with reporting():
        return int(np.count_nonzero(real_array("isx", isx, 1) > 0))


def outputs(routine: Routine, **inputs: Any) -> dict[str, Any]:
    """Run a routine, from a public function. Single outputs come back as Python numbers."""
    call = ArrayCall(routine, **inputs)
    with reporting():
        try:
            run(implementation(routine), call)
        except Failure as failure:
            if failure.code not in routine.warnings:
                raise
            warnings.warn(NagAlgorithmicWarning(str(failure), failure.ifail or 1), stacklevel=3)
        finally:
            if call.printed:
                print(b"".join(call.printed).decode("latin-1"), end="")
    for message in call.advice:
        warnings.warn(NagAlgorithmicWarning(message, 0), stacklevel=3)
    return {name: array if array.ndim else array.item() for name, array in call.outputs.items()}
