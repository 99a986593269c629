"""Arguments given as machine words by C or Fortran. Pointers become views; nothing is copied."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Integers
from ..nag.call import RESPELLED, Call, bad_argument, chosen_letter, too_small
from ..nag.catalogue import ENUMS, Failure
from ..nag.signatures import Signature

_REAL = np.dtype(np.float64)
_INTEGERS: dict[int, np.dtype[Any]] = {4: np.dtype(np.int32), 8: np.dtype(np.int64)}
# No process has more address space than this.
_MOST_BYTES = 1 << 56

_ROW_STRIDES = {"gmean": "tdg", "ati": "tdp"}
_COLUMN_STRIDES = {"gmean": "ldgmn", "ati": "ldp"}


class Layout:
    """What the words of one routine's calls mean."""

    def __init__(self, signature: Signature, ffi: Any) -> None:
        self.routine = signature.routine
        self.call_type = FortranCall if signature.fortran else CCall
        c_names = {fortran: c for c, fortran in RESPELLED.items()}
        declarations = signature.declarations
        names = [c_names.get(name, name) for name in declarations]
        names += [f"len({name})" for name in signature.strings]
        self.positions = {name: position for position, name in enumerate(names)}
        self.enums = {
            name: {member.value: member for member in ENUMS[text.split()[0]]}
            for name, text in declarations.items()
            if text.split()[0] in ENUMS
        }
        # One buffer from address 1 upward makes any view a single NumPy call.
        self.memory = ffi.buffer(ffi.cast("char *", 1), sys.maxsize)


class PointerCall(Call):
    def __init__(self, layout: Layout, words: list[int], integer_size: int) -> None:
        self._layout = layout
        self._memory = layout.memory
        self._words, self._at = words, layout.positions
        self._integer = _INTEGERS[integer_size]

    def takes(self, name: str) -> bool:
        return name in self._at

    def given(self, name: str) -> bool:
        return self._words[self._at[name]] != 0

    def _unusable(self, name: str, extent: str) -> Failure:
        if not self._words[self._at[name]]:
            return bad_argument(name, "is NULL", f"{name} must point to {extent} elements")
        return bad_argument(name, f"would span {extent} elements", "it must fit in memory")

    def _vector(self, name: str, length: int, kind: np.dtype[Any]) -> NDArray[Any]:
        address = self._words[self._at[name]]
        if not address or 8 * length > _MOST_BYTES:
            raise self._unusable(name, str(length))
        return np.ndarray(length, kind, self._memory, address - 1)

    def _strided(self, name: str, lines: int, length: int, stride: int) -> Floats:
        """`lines` runs of `length` doubles that start `stride` apart."""
        address = self._words[self._at[name]]
        if not address or 8 * lines * stride > _MOST_BYTES:
            raise self._unusable(name, f"{lines} * {stride}")
        return np.ndarray((lines, length), _REAL, self._memory, address - 1, (8 * stride, 8))

    def real(self, name: str) -> float:
        return float(self.reals(name, 1)[0])

    def reals(self, name: str, length: int) -> Floats:
        return self._vector(name, length, _REAL)

    def integers(self, name: str, length: int) -> Integers:
        return self._vector(name, length, self._integer)


class CCall(PointerCall):
    """Integers by value, options as enums, matrices by rows."""

    def integer(self, name: str) -> int:
        return self._words[self._at[name]]

    def flag(self, name: str) -> bool:
        return self._words[self._at[name]] != 0

    def option(self, name: str, letters: str) -> str:
        members = self._layout.enums[name]
        try:
            return members[self._words[self._at[name]]].letter
        except KeyError:
            choices = " or ".join(member.name for member in members.values())
            found = f"had the illegal value {self._words[self._at[name]]}"
            raise bad_argument(name, found, f"{name} = {choices}") from None

    def matrix(
        self, name: str, rows: int, columns: int, rows_name: str, columns_name: str
    ) -> Floats:
        stride_name = _ROW_STRIDES.get(name) or "td" + name
        stride = self._words[self._at[stride_name]]
        if stride < columns:
            raise too_small(stride_name, stride, columns, columns_name)
        return self._strided(name, rows, columns, stride)

    def element(self, name: str, *index: int) -> str:
        return name + "".join(f"[{position}]" for position in index)


class FortranCall(PointerCall):
    """Everything by reference, options as letters, matrices by columns."""

    def integer(self, name: str) -> int:
        return int(self.integers(name, 1)[0])

    def flag(self, name: str) -> bool:
        # Four bytes serve both sizes of LOGICAL on a little-endian machine.
        return bool(self._vector(name, 1, _INTEGERS[4])[0])

    def _characters(self, name: str, length: int) -> str:
        return self._vector(name, length, np.dtype(np.uint8)).tobytes().decode("latin-1")

    def text(self, name: str) -> str:
        length = self._words[self._at[f"len({name})"]]
        return self._characters(name, length) if length > 0 else ""

    def option(self, name: str, letters: str) -> str:
        return chosen_letter(RESPELLED.get(name, name), self._characters(name, 1), letters)

    def matrix(
        self, name: str, rows: int, columns: int, rows_name: str, columns_name: str
    ) -> Floats:
        stride = self.at_least(_COLUMN_STRIDES.get(name) or "ld" + name, rows, rows_name)
        return self._strided(name, columns, rows, stride).T

    def element(self, name: str, *index: int) -> str:
        return f"{RESPELLED.get(name, name)}({','.join(str(at + 1) for at in index)})"
