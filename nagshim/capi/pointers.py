"""Arguments given as machine words by C or Fortran. Pointers become views; nothing is copied."""

from __future__ import annotations

import ctypes
import math
import struct
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..nag.call import Call, bad_argument, too_small
from ..nag.catalogue import Failure
from ..nag.declare import Argument, Signature

_REAL = np.dtype(np.float64)
_COMPLEX = np.dtype(np.complex128)
_ADDRESS = np.dtype(np.uintp)
_INTEGERS: dict[int, np.dtype[Any]] = {4: np.dtype(np.int32), 8: np.dtype(np.int64)}
_read_real = struct.Struct("d").unpack_from
# 2**53 doubles fill 2**56 bytes, the most address space that an x86-64 process can have.
_MOST_ELEMENTS = 1 << 53


def _c_string(address: int) -> str:
    return ctypes.string_at(address).decode("latin-1") if address else ""


def _element_type(argument: Argument, fortran: bool) -> np.dtype[Any] | None:
    """Return an argument's dtype, or None if it is as wide as the caller's Integer (or LOGICAL)."""
    if argument.c_type == "float":
        return np.dtype(np.float32)
    if argument.c_type == "int" or (argument.enum and not fortran):
        return _INTEGERS[4]
    return {"real": _REAL, "complex": _COMPLEX, "size": _ADDRESS}.get(argument.kind)


def element_type(argument: Argument, fortran: bool, integer_size: int) -> np.dtype[Any]:
    """Return the type of an argument's numbers, for a caller whose Integer has this size."""
    element = _element_type(argument, fortran)
    return _INTEGERS[integer_size] if element is None else element


class WordLayout:
    """Maps the machine words of a call, each an integer or an address, to a routine's arguments."""

    def __init__(self, signature: Signature, ffi: Any) -> None:
        self.signature = signature
        self.call_type = FortranCall if signature.fortran else CCall
        self.names = [parameter.name for parameter in signature.parameters]
        self.names += [f"len({parameter.name})" for parameter in signature.strings]
        self.letters = {
            name: {member.value: member.letter for member in argument.enum.members}
            for name, _, argument, _ in signature.parameters
            if argument.enum
        }
        self.arrays = {
            name: (argument.shape_code, _element_type(argument, signature.fortran), stride)
            for name, _, argument, stride in signature.parameters
            if argument.shape is not None
        }
        # One buffer from address 1 upward makes any view a single NumPy call.
        self.memory = ffi.buffer(ffi.cast("char *", 1), sys.maxsize)


class PointerCall(Call):
    order: Any  # How a matrix is stored: NumPy's C or F.

    def __init__(self, layout: WordLayout, words: list[int], integer_size: int) -> None:
        Call.__init__(self, layout.signature)
        self._layout = layout
        self._memory = layout.memory
        self._words: dict[str, Any] = dict(zip(layout.names, words))  # noqa: B905  (strict is slower)
        self._integer, self.integer_bits = _INTEGERS[integer_size], 8 * integer_size
        if not layout.signature.fortran:
            # C passes integers by value. Any other that a shape needs must be read first.
            self._known = self._words.copy()

    def takes(self, name: str) -> bool:
        return name in self._words

    def given(self, name: str) -> bool:
        return bool(self._words[name])

    def word(self, name: str) -> int:
        """Return an argument as it was passed: an integer or an address."""
        word: int = self._words[name]
        return word

    def element_type(self, argument: Argument) -> np.dtype[Any]:
        return element_type(argument, self.signature.fortran, self._integer.itemsize)

    def scalar(self, name: str) -> Any:
        """Return a scalar passed by value or by reference, and record it for arrays' shapes."""
        argument = self._parameters[name].argument
        if self.signature.fortran or argument.shape == "" or argument.kind in ("real", "complex"):
            value = self._known[name] = self.view(name, (), self.element_type(argument)).item()
            return value
        return self._words[name]

    def _unusable(self, name: str, extent: object) -> Failure:
        spelling = self._parameters[name].spelling
        if not self._words[name]:
            return bad_argument(spelling, "is NULL", f"{spelling} must point to {extent} elements")
        return bad_argument(spelling, f"would span {extent} elements", "it must fit in memory")

    def view(self, name: str, shape: tuple[int, ...], kind: np.dtype[Any]) -> NDArray[Any]:
        """Return the memory that an argument points to, as an array of this shape and type."""
        address, size = self._words[name], math.prod(shape)
        if size > _MOST_ELEMENTS or (size and not address):
            raise self._unusable(name, size)
        return np.ndarray(shape, kind, self._memory, (address or 1) - 1, None, self.order)

    def array(self, name: str) -> NDArray[Any]:
        shape_code, element, stride_name = self._layout.arrays[name]
        shape, kind = self._evaluate(shape_code), self._integer if element is None else element
        address = self._words[name]
        if stride_name is None:
            if address and (not shape or (len(shape) == 1 and shape[0] <= _MOST_ELEMENTS)):
                return np.ndarray(shape, kind, self._memory, address - 1)
            return self.view(name, shape, kind)
        stride, size = self.integer(stride_name), kind.itemsize
        if self.order == "C":
            (lines, length), strides = shape, (size * stride, size)
        else:
            (length, lines), strides = shape, (size, size * stride)
        if stride < length:
            extent = self._parameters[name].argument.extents[1 if self.order == "C" else 0]
            raise too_small(stride_name, stride, length, "" if extent.isdigit() else extent)
        if not address or lines * stride > _MOST_ELEMENTS:
            raise self._unusable(name, f"{lines} * {stride}")
        return np.ndarray(shape, kind, self._memory, address - 1, strides)

    def real(self, name: str) -> float:
        if not (address := self._words[name]):
            raise self._unusable(name, 1)
        value: float = _read_real(self._memory, address - 1)[0]
        return value


class CCall(PointerCall):
    """Integers by value, options as enums, matrices by rows."""

    order = "C"

    def integer(self, name: str) -> int:
        return self._words[name]  # type: ignore[no-any-return]

    def at_least(self, name: str, least: int, least_name: str = "") -> int:
        value: int = self._words[name]
        return value if value >= least else super().at_least(name, least, least_name)

    def flag(self, name: str) -> bool:
        return bool(self._words[name])

    def option(self, name: str) -> str:
        word = self._words[name]
        if letter := self._layout.letters[name].get(word):
            self._known[name] = letter
            return letter
        enum = self._parameters[name].argument.enum
        members = enum.members if enum else ()
        choices = " or ".join(member.name for member in members if member.letter)
        raise bad_argument(name, f"had the illegal value {word}", f"{name} = {choices}")

    def text(self, name: str) -> str:
        return _c_string(self._words[name])

    def texts(self, name: str) -> list[str]:
        shape = self._evaluate(self._parameters[name].argument.shape_code)
        return [_c_string(address) for address in self.view(name, shape, _ADDRESS).tolist()]

    def memory(self, name: str, layout: Callable[[np.dtype[Any]], np.dtype[Any]]) -> NDArray[Any]:
        return self.view(name, (), layout(self._integer))

    def element(self, name: str, *index: int) -> str:
        return name + "".join(f"[{position}]" for position in index)


class FortranCall(PointerCall):
    """Everything by reference, options as letters, matrices by columns."""

    order = "F"

    def integer(self, name: str) -> int:
        value = self._known[name] = int(self.view(name, (), self._integer))
        return value

    def flag(self, name: str) -> bool:
        # Four bytes serve both sizes of LOGICAL on a little-endian machine.
        value = self._known[name] = bool(self.view(name, (), _INTEGERS[4]))
        return value

    def _characters(self, name: str, length: int) -> str:
        address = self._words[name]
        if length and not address:
            raise self._unusable(name, length)
        return str(self._memory[address - 1 : address - 1 + length], "latin-1") if length else ""

    def text(self, name: str) -> str:
        return self._characters(name, max(0, self._words[f"len({name})"]))

    def characters(self, name: str) -> NDArray[np.uint8]:
        (count,) = self._evaluate(self._parameters[name].argument.shape_code) or (1,)
        length = max(0, self._words[f"len({name})"])
        return self.view(name, (length, count), np.dtype(np.uint8)).T

    def texts(self, name: str) -> list[str]:
        return [row.tobytes().decode("latin-1") for row in self.characters(name)]

    def option(self, name: str) -> str:
        return self._letter(self._parameters[name], self._characters(name, 1))

    def element(self, name: str, *index: int) -> str:
        return f"{self._parameters[name].spelling}({','.join(str(at + 1) for at in index)})"
