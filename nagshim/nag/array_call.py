"""Arguments given as Python objects."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Integers
from .call import RESPELLED, Call, bad_argument, chosen_letter


def real_array(name: str, value: object, ndim: int) -> NDArray[Any]:
    """`value` as an array of real numbers; a numeric array is not copied."""
    name = RESPELLED.get(name, name)
    constraint = f"{name} must be a {ndim}-dimensional array of real numbers"
    if value is None:
        raise bad_argument(name, "is None", constraint)
    try:
        if isinstance(value, np.ma.MaskedArray):
            value = np.ma.filled(value.astype(np.float64), np.nan)
        array = np.asarray(value)
        if array.dtype.kind == "O":
            array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise bad_argument(name, f"could not be read ({error})", constraint) from None
    if array.dtype.kind not in "biuf" or array.ndim != ndim:
        raise bad_argument(name, f"has shape {array.shape} and type {array.dtype}", constraint)
    return array


class ArrayCall(Call):
    """Any array that is not among `inputs` is an output: it is made on demand, in `outputs`."""

    def __init__(self, **inputs: Any) -> None:
        self._inputs = inputs
        self.outputs: dict[str, Any] = {}

    def takes(self, name: str) -> bool:
        return name in self._inputs

    def given(self, name: str) -> bool:
        return self._inputs.get(name) is not None

    def integer(self, name: str) -> int:
        try:
            return operator.index(self._inputs[name])
        except TypeError:
            found = f"= {self._inputs[name]!r}"
            raise bad_argument(name, found, f"{name} must be an integer") from None

    def real(self, name: str) -> float:
        return float(real_array(name, self._inputs[name], 0))

    def flag(self, name: str) -> bool:
        return bool(self._inputs[name])

    def option(self, name: str, letters: str) -> str:
        return chosen_letter(RESPELLED.get(name, name), self._inputs[name], letters)

    def _array(self, name: str, shape: tuple[int, ...], output_type: type) -> NDArray[Any]:
        if name not in self._inputs:
            output = self.outputs[name] = np.zeros(shape, output_type)
            return output
        array = real_array(name, self._inputs[name], len(shape))
        # With equal covariance matrices, only the start of gc is wanted.
        if array.shape != shape and not (name == "gc" and array.size > shape[0]):
            raise bad_argument(name, f"has shape {array.shape}", f"its shape must be {shape}")
        return array[: shape[0]]

    def reals(self, name: str, length: int) -> Floats:
        return self._array(name, (length,), np.float64).astype(np.float64, copy=False)

    def integers(self, name: str, length: int) -> Integers:
        array = self._array(name, (length,), np.int64)
        if array.dtype.kind == "i":
            return array
        whole = array.astype(np.int64)
        for at in np.flatnonzero(whole != array)[:1].tolist():
            found = f"= {array[at]}"
            raise bad_argument(self.element(name, at), found, f"{name} must hold integers")
        return whole

    def matrix(
        self, name: str, rows: int, columns: int, rows_name: str, columns_name: str
    ) -> Floats:
        array = self._array(name, (rows, columns), np.float64)
        # The core converts x a block at a time.
        return array if name == "x" else array.astype(np.float64, copy=False)
