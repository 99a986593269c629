"""Arguments given by a script for NAG's MATLAB toolbox: every one is a matrix."""

from __future__ import annotations

import ast
import math
import sys
from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .array_call import ArrayCall
from .call import Implementation, run
from .catalogue import Failure
from .declare import Parameter, Routine


class Value(NamedTuple):
    """A read-only view of a script's matrix. `defect`, if set, says why it cannot be used."""

    array: NDArray[Any]
    is_text: bool
    defect: str = ""


class Severity(IntEnum):
    """How a call ended. toolchain/octave/nagshim_call.m acts on these numbers."""

    SUCCESS = 0
    WARNING = 1
    ERROR = 2
    MISUSE = 3


class Reply(NamedTuple):
    verdict: Severity
    ifail: int
    message: str
    printed: str
    outputs: list[NDArray[Any]]


class Misuse(Exception):
    """The arguments could not even be given to the routine, so there is no `ifail`."""


def text_of(codes: NDArray[Any]) -> str:
    return "".join(map(chr, codes.tolist())).encode("latin-1", "replace").decode("latin-1")


def _size(array: NDArray[Any]) -> str:
    return "x".join(map(str, [*array.shape, 1][:2]))


def _whole(name: str, array: NDArray[Any]) -> NDArray[Any]:
    with np.errstate(invalid="ignore"):
        whole = array.astype(np.int64, copy=False)
    if (misfits := array[(whole != array) | ((whole < 0) & (array > 0))]).size:
        raise Misuse(f"{name} holds {misfits.item(0)}; it must hold whole numbers that fit int64")
    return whole


class _Chooser(ast.NodeTransformer):
    """Replaces each `a if condition else b` with the branch that applies."""

    def __init__(self, evaluate: Callable[[str], Any]) -> None:
        self._evaluate = evaluate

    def visit_IfExp(self, node: ast.IfExp) -> Any:
        return self.visit(node.body if self._evaluate(ast.unparse(node.test)) else node.orelse)


def _converted(parameter: Parameter, value: Value, may_be_empty: bool) -> Any:
    """Return a script's matrix as a Python argument; None if empty, unless it `may_be_empty`."""
    (_, name, argument, _), array = parameter, value.array
    wants_text = argument.kind in ("option", "text")
    needed = "text" if wants_text else "a full, real, numeric array"
    if value.defect or (array.size and value.is_text != wants_text):
        found = value.defect or ("is text" if value.is_text else "is numeric")
        raise Misuse(f"{name} {found}; it must be {needed}")
    if wants_text:
        lines = [text_of(row) for row in array]
        if argument.shape is None and len(lines) > 1:
            raise Misuse(f"{name} has {len(lines)} rows; it must be one string")
        return lines if argument.shape else "".join(lines)
    if argument.kind == "integer":
        array = _whole(name, array)
    if not argument.extents:
        if array.size != 1:
            raise Misuse(
                f"{name} is {_size(array) if array.size else 'empty'}; it must be a scalar"
            )
        if argument.kind == "flag" and math.isnan(array.item()):
            raise Misuse(f"{name} is NaN; it must be true or false")
        return array.item()
    if len(argument.extents) == 1 and min(array.shape) > 1:
        raise Misuse(f"{name} is {_size(array)}; it must be a vector")
    if not (array.size or may_be_empty):
        return None
    return array.ravel() if len(argument.extents) == 1 else array


class ToolboxCall(ArrayCall):
    def __init__(self, routine: Routine, values: list[Value]) -> None:
        assert routine.toolbox
        self.form = routine.toolbox
        super().__init__(routine)
        self._spelt = {p.spelling: p for p in self.signature.parameters}
        required, pairs = self.form.required, values[len(self.form.required) :]
        if len(values) < len(required):
            raise Misuse(
                f"{required[len(values)]} is missing; the call is {self.form.usage(routine)}"
            )
        given = dict(zip(required, values, strict=False)) | self._options(pairs)
        for spelling, value in given.items():
            parameter = self._spelt[spelling]
            self._inputs[parameter.name] = _converted(parameter, value, self.form.keeps_empty)
        self._stated = frozenset(self._inputs)
        for spelling in self.form.optional:
            name = self._spelt[spelling].name
            if self._inputs.get(name, 0) is None:
                del self._inputs[name]  # An empty option is one that was not given.
        for name, default in self.form.defaults.items():
            if name not in self._inputs:
                self._inputs[name] = default(self) if callable(default) else default

    def _options(self, pairs: list[Value]) -> dict[str, Value]:
        options = {}
        for at in range(0, len(pairs), 2):
            name = text_of(pairs[at].array.ravel()).lower() if pairs[at].is_text else None
            if name not in self.form.optional:
                found = (
                    f"argument {len(self.form.required) + at + 1}" if name is None else repr(name)
                )
                names = ", ".join(map(repr, self.form.optional))
                advice = f"they are {names}" if names else "there are none"
                raise Misuse(f"{found} names no option; {advice}")
            if at + 1 == len(pairs):
                raise Misuse(f"the option {name!r} has no value")
            options[name] = pairs[at + 1]
        return options

    def _input_array(self, name: str) -> NDArray[Any]:
        if self._inputs[name] is None:
            raise Misuse(f"{self._parameters[name].spelling} is empty, but this call needs it")
        return super()._input_array(name)

    def element(self, name: str, *index: int) -> str:
        return f"{self._parameters[name].spelling}({', '.join(str(at + 1) for at in index)})"

    def _extents(self, name: str) -> list[str]:
        """Return the expressions for an array's dimensions in this call, in MATLAB's notation."""
        return [
            ast.unparse(_Chooser(self._evaluate).visit(ast.parse(extent))).replace("//", "/")
            if " " in extent
            else extent
            for extent in self._parameters[name].argument.extents
        ]

    def _sizes(self, name: str, shape: tuple[int, ...]) -> str:
        pairs = zip(self._extents(name), shape, strict=True)
        return ", ".join(e if e.isdigit() else f"{e} = {size}" for e, size in pairs)

    def _may_be_longer(self, name: str) -> bool:
        if name in self.form.longer_if:
            return self.form.longer_if[name](self._inputs | self._known)
        return self._parameters[name].argument.may_be_longer

    def _fitted(self, name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
        """Return the array, checked against `shape`. A stated size may select its leading part."""
        for axis, extent in enumerate(self._extents(name)):
            picks = extent in self._stated and (extent in self.form.optional or not axis)
            if picks or (axis == 0 and self._may_be_longer(name)):
                array = array[(slice(None),) * axis + (slice(shape[axis]),)]
        if array.shape != shape:
            spelling, sizes = self._parameters[name].spelling, self._sizes(name, shape)
            raise Misuse(f"{spelling} is {_size(self._inputs[name])}, which disagrees with {sizes}")
        return array

    def array(self, name: str) -> NDArray[Any]:
        _, spelling, argument, _ = self._parameters[name]
        shape = self._evaluate(argument.shape_code)
        if name not in self._inputs and 8 * math.prod(shape) > sys.maxsize:
            raise Misuse(f"{spelling} would be too large, with {self._sizes(name, shape)}")
        return super().array(name)

    def text(self, name: str) -> str:
        return str(self._inputs[name])

    def texts(self, name: str) -> list[str]:
        (count,) = self._evaluate(self._parameters[name].argument.shape_code)
        if len(self._inputs[name]) < count:
            raise Misuse(f"{name} has {len(self._inputs[name])} strings; it needs {count}")
        return list(self._inputs[name][:count])

    def result(self, spelling: str) -> NDArray[Any]:
        """Return an output. If the routine did not set it, return its input value, or [] or 0."""
        _, _, argument, _ = parameter = self._spelt[spelling]
        value = self.outputs.get(parameter.name, self._inputs.get(parameter.name))
        if value is None:
            return np.empty((0, 0)) if argument.extents else np.zeros(1)
        if argument.kind == "text":
            return np.asarray(value[:, None].view(np.uint32), np.uint8)
        return np.asarray(value, float if argument.kind == "real" else None)


def call_toolbox(
    routine: Routine, function: Implementation, wanted: int, values: list[Value]
) -> Reply:
    assert routine.toolbox
    names, has_ifail = routine.toolbox.outputs, routine.signatures[-1].reports
    verdict, ifail, message, has_outputs = Severity.SUCCESS, 0, "", True
    try:
        if wanted > len(names) + has_ifail:
            raise Misuse(f"too many outputs; the call is {routine.toolbox.usage(routine)}")
        call = ToolboxCall(routine, values)
        try:
            run(function, call)
        except Failure as failure:
            verdict = Severity.WARNING if failure.code in routine.warnings else Severity.ERROR
            ifail, message = failure.ifail or 1, str(failure).replace("NULL or None", "empty")
            has_outputs = routine.leaves_outputs(failure.code)
    except Misuse as misuse:
        return Reply(Severity.MISUSE, 0, str(misuse), "", [])
    if call.advice and verdict is not Severity.ERROR:
        verdict, message = Severity.WARNING, "\n".join([message, *call.advice]).strip()
    outputs = [call.result(name) if has_outputs else np.empty((0, 0)) for name in names]
    if has_ifail:
        outputs.append(np.array([ifail]))
    printed = b"".join(call.printed).decode("latin-1")
    return Reply(verdict, ifail, message, printed, outputs[: max(1, wanted)])
