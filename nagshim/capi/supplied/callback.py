"""Wraps a C or Fortran function, passed to a supplied routine, as a Python callable."""

from __future__ import annotations

import threading
from collections import namedtuple
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...nag.call import evaluate
from ...nag.declare import SHAPE_FUNCTION_NAMES, Parameter, Signature
from ...nag.supplied.prototype import UNKNOWN
from ..pointers import PointerCall
from .arguments import read

# NAG's names for the caller's own data, which the routine only passes on to the callback.
_USER_DATA = ("iuser", "ruser", "user")
# These kinds of argument have no reusable array, so each call with one is prepared afresh.
_UNBUFFERED_KINDS = ("text", "address")


class _Plan(NamedTuple):
    positional: list[str]
    outputs: list[str]
    # The arguments that appear in the shapes of the others.
    sizes: list[str]
    result: Any


@cache
def _plan(callback: Signature, routine: Signature) -> _Plan:
    positional, outputs = [], []
    sizes: list[str] = []
    for name, _, argument, _ in callback.parameters:
        sizes += argument.shape_code.co_names
        if argument.intent == "in" and name not in routine.by_name:
            positional.append(name)
        is_writable = argument.intent != "in" and argument.kind != "address"
        if is_writable and argument.shape != UNKNOWN and name not in _USER_DATA:
            outputs.append(name)
    # With no such input, as in an old specification, the positions are the callback's own order.
    # To pass over an array that the routine has too would put the caller's value in an output.
    if len(callback.parameters) == 1:
        positional = list(callback.by_name)
    elif not positional:
        positional = [
            name
            for name, _, argument, _ in callback.parameters
            if argument.intent != "out"
            and (argument.kind in ("real", "complex") or name not in routine.by_name)
        ]
    fields = ["value", *outputs] if callback.routine.returns else outputs
    return _Plan(positional, outputs, sizes, namedtuple("Outputs", fields, rename=True))


class Callback:
    """The program's function as a callable, valid for one call of a routine and in its thread.

    Each argument has a slot, an array that is kept while the sizes stay the same. C gets the
    slots' addresses.
    """

    def __init__(
        self, name: str, call: PointerCall, invoke: Callable[[int, int], None], exact: bool
    ) -> None:
        signature = call.signature.by_name[name].argument.callback
        assert signature
        self.__name__, self._signature = name, signature
        self._plan = _plan(signature, call.signature)
        self._call, self._read, self._invoke = call, partial(read, call), invoke
        self._address = call.word(name)
        self._key: object = None
        returns = signature.routine.returns
        is_whole = exact and returns and returns.kind != "real"
        self._value = np.zeros((), np.int64 if is_whole else np.float64)
        self.thread: int | None = threading.get_ident()

    def _slot(self, parameter: Parameter, given: dict[str, Any], sizes: dict[str, Any]) -> Any:
        """Return an array to hold a callback's argument, or an address to pass on unchanged."""
        name, _, argument, _ = parameter
        is_own = name not in given and name in self._call.signature.by_name
        if name not in given and not is_own and name not in self._plan.outputs:
            raise TypeError(f"{self.__name__} needs {name}")
        if argument.kind == "text":
            text = self._read(name) if is_own else given[name]
            return np.frombuffer(text.encode("latin-1") + b"\0", np.uint8)
        if argument.kind == "address":
            pointer = self._call.word(name) if is_own else given[name]
            return pointer.ctypes.data if isinstance(pointer, np.ndarray) else int(pointer or 0)
        if is_own and argument.shape and name not in self._plan.outputs:
            return self._call.word(name)
        unknown = argument.shape == UNKNOWN
        shape = np.shape(given[name]) if unknown else evaluate(argument.shape_code, sizes)
        element = self._call.element_type(argument)
        slot = np.zeros(shape, element, self._call.order)
        if is_own and not argument.shape:
            slot[...] = self._read(name)
        elif argument.intent == "inout" and name not in given:
            if is_own and self._can_share(parameter, shape):
                return self._call.view(name, shape, element)
            # The callback may read it, and a zero could pass for a value.
            if argument.kind not in ("real", "complex"):
                raise TypeError(f"{self.__name__} needs {name}")
            slot[...] = np.nan
        return slot

    def _can_share(self, parameter: Parameter, shape: tuple[int, ...]) -> bool:
        """True if the routine's argument of this name is a writable array of the same form."""
        own = self._call.signature.by_name[parameter.name].argument
        if own.kind != parameter.argument.kind or own.intent == "in":
            return False
        sizes = self._own_sizes(own.shape_code.co_names)
        return own.shape == UNKNOWN or evaluate(own.shape_code, sizes) == shape

    def _own_sizes(self, names: Iterable[str]) -> dict[str, Any]:
        """Return the routine's values of the names in some shapes, or 0 for one that it lacks."""
        own, wanted = self._call.signature.by_name, set(names) - {*SHAPE_FUNCTION_NAMES}
        return {name: self._read(name) if name in own else 0 for name in wanted}

    def _by_name(self, ordered: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
        positional, names = self._plan.positional, self._signature.by_name
        given = dict(zip(positional, ordered, strict=False)) | named
        if len(given) < len(ordered) + len(named) or given.keys() - names:
            raise TypeError(
                f"{self.__name__} takes ({', '.join(positional)}) by position,"
                f" and any other of ({', '.join(names)}) by keyword"
            )
        return given

    def _prepare(self, given: dict[str, Any]) -> bool:
        """Allocate the slots. Return True if other values of the same arguments can reuse them."""
        sizes = self._own_sizes(self._plan.sizes) | given
        self._slots = {p.name: self._slot(p, given, sizes) for p in self._signature.parameters}
        lengths = [
            np.array(len(self._slots[p.name]) - 1, np.uintp) for p in self._signature.strings
        ]
        self._kept = [*self._slots.values(), *lengths, self._value]
        addresses = [s.ctypes.data if isinstance(s, np.ndarray) else s for s in self._kept]
        self._words = np.array(addresses, np.uintp)
        self._words_address = self._words.ctypes.data
        outputs = [self._slots[name] for name in self._plan.outputs]
        self._results = [partial(slot.copy, "K") if slot.ndim else slot.item for slot in outputs]
        if returns := self._signature.routine.returns:
            value = self._value.item
            convert = {"flag": bool, "real": None}.get(returns.kind, int)
            self._results.insert(0, (lambda: convert(value())) if convert else value)
        # Each call starts with fresh outputs, but for those in the program's own memory.
        fresh = (slot for slot in outputs if slot.flags.owndata)
        raw = (slot.reshape(-1, order="A").view(np.uint8).data for slot in fresh)
        self._starts = [(memory, bytes(memory)) for memory in raw]
        arguments = {name: self._signature.by_name[name].argument for name in given}
        self._inputs = [
            None if argument.kind in _UNBUFFERED_KINDS else self._setter(name)
            for name, argument in arguments.items()
        ]
        fixed = all(self._inputs) and given.keys().isdisjoint(self._plan.sizes)
        return fixed and all(argument.shape != UNKNOWN for argument in arguments.values())

    def _setter(self, name: str) -> Callable[[Any], None]:
        """Return a function that fills an argument's slot, quickly if the value needs no check."""
        slot = self._slots[name]
        shape, kind, element = slot.shape, slot.dtype, slot.reshape(-1, order="A").data
        is_double = not shape and kind == np.float64

        def set_slot(value: Any) -> None:
            if is_double and isinstance(value, float):
                element[0] = value
            elif type(value) is np.ndarray and value.dtype is kind and value.shape == shape:
                slot[...] = value
            else:
                self._fill(name, slot, value)

        return set_slot

    def _fill(self, name: str, slot: NDArray[Any], value: Any) -> None:
        array = np.asarray(value)
        if array.shape != slot.shape and not array.size == slot.size == 1:
            raise ValueError(f"{self.__name__}'s {name} has shape {slot.shape}, not {array.shape}")
        is_size = slot.dtype.kind == "u" and array.dtype.kind == "i"
        np.copyto(slot, array.reshape(slot.shape), "unsafe" if is_size else "same_kind")

    def __call__(self, *ordered: Any, **named: Any) -> Any:
        if self.thread != threading.get_ident():
            raise RuntimeError(f"{self.__name__} can be called only by the routine's own thread")
        if (key := (len(ordered), *named) if named else len(ordered)) != self._key:
            self._key = None  # In case _prepare raises, leaving the slots half built.
            self._key = key if self._prepare(self._by_name(ordered, named)) else None
        for slot, start in self._starts:
            slot[:] = start
        at = 0  # Counting is quicker than zip or enumerate.
        for value in (*ordered, *named.values()) if named else ordered:
            if set_slot := self._inputs[at]:
                set_slot(value)
            at += 1  # noqa: SIM113
        self._invoke(self._address, self._words_address)
        if len(self._results) == 1:
            return self._results[0]()
        return self._plan.result(*[get() for get in self._results]) if self._results else None
