"""A call whose arguments are read as `fit` reads them, each when the routine first needs it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

from ..nag.array_call import ArrayCall
from ..nag.call import bad_argument
from ..nag.catalogue import Code, Failure
from ..nag.declare import Routine
from ..tables.errors import DataError
from ..tables.inputs import Input, Names, opened
from ..tables.numbers import reals
from ._words import meant


def _refusal(error: DataError) -> Failure:
    return Failure(Code.NE_BAD_PARAM, f"On entry, {error}.")


def _read(
    name: str, value: object, dimensions: Sequence[int], only: Iterable[int] | None = None
) -> tuple[Input, NDArray[Any]]:
    wanted = (
        f"{name} must be a {' or '.join(map(str, dimensions))}-dimensional array of real numbers"
    )
    if value is None:
        raise bad_argument(name, "is None", wanted)
    try:
        given = opened(name, value)
        array = reals(given, only)
    except DataError as error:
        raise _refusal(error) from None
    if array.ndim not in dimensions:
        if name == "d" and array.ndim == 2 and len(array) == array.shape[1]:
            wanted += "; mv.pack(d) makes one from a square matrix or from pdist's vector"
        raise bad_argument(name, f"has shape {array.shape}", wanted)
    return given, array


def _is_ready(value: object, dimensions: Sequence[int]) -> TypeGuard[NDArray[Any]]:
    return type(value) is np.ndarray and value.dtype.kind in "biuf" and value.ndim in dimensions


def read_array(name: str, value: object, *dimensions: int) -> NDArray[Any]:
    """Return an array of reals whose ndim is in `dimensions`. A numeric array is not copied."""
    if _is_ready(value, dimensions):
        return value
    return _read(name, value, dimensions)[1]


class PythonCall(ArrayCall):
    def __init__(self, routine: Routine, **inputs: Any) -> None:
        super().__init__(routine, **inputs)
        self._columns: dict[str, Names | None] = {}
        # For each extent, such as n, the first argument that had labels along it.
        self._labelled: dict[str, Input] = {}
        self._named: dict[str, tuple[str, list[Any]]] = {}

    def column(self, name: str, position: int) -> str:
        names, numbered = self._columns.get(name), super().column(name, position)
        return f"{numbered}, {names[position]!r}" if names else numbered

    def real(self, name: str) -> float:
        return float(read_array(name, self._inputs[name], 0))

    def option(self, name: str) -> str:
        parameter = self._parameters[name]
        return self._letter(parameter, meant(parameter, self._inputs[name]))

    def _used_columns(self, name: str) -> list[int] | None:
        """Return the columns of a data matrix that a selector such as `isx` picks; None for all."""
        selector = next((p for p in self.signature.parameters if p.argument.selects), None)
        if selector is None or not self._parameters[name].argument.in_blocks:
            return None
        try:
            marks = read_array(selector.name, self._inputs.get(selector.name), 1)
        except Failure:
            return None  # The routine reports this, if it reads the selector.
        if len(marks) == self._inputs.get("nvar"):
            return None  # A routine may then use every column, whatever the selector holds.
        return np.flatnonzero(
            marks if selector.argument.selects == "nonzero" else marks > 0
        ).tolist()

    def _match_names(self, extent: str, owner: str, names: list[Any]) -> None:
        first_owner, first = self._named.setdefault(extent, (owner, names))
        shared = set(names) & set(first)
        for ours, theirs in zip(names, first, strict=False):
            if ours != theirs and ours in shared and theirs in shared:
                raise bad_argument(
                    owner,
                    f"has {ours!r} where {first_owner} has {theirs!r}",
                    "variables are paired by position, so put them in one order",
                )

    def _match_labels(self, given: Input, extents: Sequence[str], used: list[int] | None) -> None:
        """Raise if row or column labels contradict the pairing of the arguments by position."""
        if given.row_labels is not None:
            first = self._labelled.setdefault(extents[0], given)
            try:
                given.check_order(first.row_labels, first.name)
            except DataError as error:
                raise _refusal(error) from None
            if len(extents) == 1 and not isinstance(given.row_labels[0], int | np.integer):
                self._match_names(extents[0], given.name, given.row_labels.tolist())
        if given.columns is not None:
            names = list(given.columns)
            self._match_names(extents[1], given.name, names)
            if used is not None and max(used, default=0) < len(names):
                self._match_names("nvar", given.name, [names[at] for at in used])

    def _input_array(self, name: str) -> NDArray[Any]:
        _, spelling, argument, _ = self._parameters[name]
        value, ndim = self._inputs[name], len(argument.extents)
        if _is_ready(value, [ndim]):
            return value
        used = self._used_columns(name)
        given, array = _read(spelling, value, [ndim], used)
        if array.size:
            self._match_labels(given, argument.extents, used)
        self._inputs[name], self._columns[name] = array, given.columns
        return array
