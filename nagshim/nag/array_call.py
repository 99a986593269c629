"""Arguments given as NumPy arrays and Python numbers."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .call import Call, bad_argument
from .declare import Routine


class ArrayCall(Call):
    """A call from Python, with Fortran's argument names and option letters.

    A size missing from `inputs` is taken from the arrays. A missing array is created in `outputs`,
    full of zeros, on first use. An input array that the routine may change is copied there.
    """

    hears_advice = True

    def __init__(self, routine: Routine, **inputs: Any) -> None:
        super().__init__(routine.signatures[-1])
        self._inputs = inputs
        self.outputs: dict[str, Any] = {}
        self.advice: list[str] = []

    def advise(self, message: str) -> None:
        self.advice.append(message)

    def takes(self, name: str) -> bool:
        return name in self._inputs

    def given(self, name: str) -> bool:
        return self._inputs.get(name) is not None

    def _input_array(self, name: str) -> NDArray[Any]:
        return np.asarray(self._inputs[name])

    def integer(self, name: str) -> int:
        if name not in self._inputs:
            array, axis = self.signature.routine.source_of_size(name, self._inputs)
            self._inputs[name] = self._input_array(array).shape[axis]
        try:
            value = self._known[name] = operator.index(self._inputs[name])
        except TypeError:
            found = f"= {self._inputs[name]!r}"
            raise bad_argument(name, found, f"{name} must be an integer") from None
        return value

    def real(self, name: str) -> float:
        return float(self._inputs[name])

    def flag(self, name: str) -> bool:
        if np.size(self._inputs[name]) != 1:
            raise bad_argument(name, f"= {self._inputs[name]!r}", f"{name} must be True or False")
        value = self._known[name] = bool(self._inputs[name])
        return value

    def option(self, name: str) -> str:
        return self._letter(self._parameters[name], self._inputs[name])

    def _whole(self, name: str, array: NDArray[Any]) -> NDArray[Any]:
        whole = array.astype(np.int64)
        if (whole != array).any():
            at = np.argwhere(whole != array)[0].tolist()
            found = f"= {array[tuple(at)]}"
            raise bad_argument(self.element(name, *at), found, f"{name} must hold integers")
        return whole

    def _fitted(self, name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
        _, spelling, argument, _ = self._parameters[name]
        if argument.may_be_longer:
            array = array[: shape[0]]
        if array.shape != shape:
            raise bad_argument(spelling, f"has shape {array.shape}", f"its shape must be {shape}")
        return array

    def array(self, name: str) -> NDArray[Any]:
        argument = self._parameters[name].argument
        shape = self._evaluate(argument.shape_code)
        kind = np.int64 if argument.kind == "integer" else np.float64
        if name not in self._inputs or name in self.outputs:
            output: NDArray[Any] = self.outputs.setdefault(name, np.zeros(shape, kind))
            return output
        array = self._fitted(name, self._input_array(name), shape)
        if argument.kind == "integer" and array.dtype.kind != "i":
            array = self._whole(name, array)
        if argument.intent != "in":
            array = self.outputs[name] = array.astype(kind)
        elif argument.kind == "real" and not argument.in_blocks:
            array = array.astype(kind, copy=False)
        return array
