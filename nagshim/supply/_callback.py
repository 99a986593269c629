"""A program's own function, as a Python callable."""

from __future__ import annotations

import threading
from collections import namedtuple
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..capi.pointers import PointerCall
from ..nag.call import evaluate
from ..nag.declare import Parameter, Signature
from ._prototype import UNKNOWN

# NAG's names for what belongs to the program. The routine only passes these on.
_USERS_OWN = ("iuser", "ruser", "user")
# These are not copied into a slot, so each call with one is prepared afresh.
_AS_THEY_ARE = ("text", "address")
_TYPES = {"real": float, "integer": int, "size": int, "flag": bool}


class _Plan(NamedTuple):
    positional: list[str]
    outputs: list[str]
    # The arguments on whose values the room for the others depends.
    sizes: list[str]
    result: Any


@cache
def _plan(callback: Signature, routine: Signature) -> _Plan:
    positional, outputs, sizes = [], [], [parameter.name for parameter in callback.strings]
    for name, _, argument, _ in callback.parameters:
        sizes += argument.shape_code.co_names
        if argument.intent == "in" and name not in routine.by_name:
            positional.append(name)
        is_writable = argument.intent != "in" and argument.kind != "address"
        if is_writable and argument.shape != UNKNOWN and name not in _USERS_OWN:
            outputs.append(name)
    fields = ["value", *outputs] if callback.routine.returns else outputs
    return _Plan(positional, outputs, sizes, namedtuple("Outputs", fields, rename=True))


class Callback:
    """It serves one call of a routine, in that call's thread.

    Each argument has a slot, an array that is kept while the sizes stay the same. C gets the
    slots' addresses.
    """

    def __init__(
        self,
        name: str,
        call: PointerCall,
        read: Callable[[str], Any],
        invoke: Callable[[int, int], None],
    ) -> None:
        signature = call.signature.by_name[name].argument.callback
        assert signature
        self.__name__, self._signature, self._plan = (
            name,
            signature,
            _plan(signature, call.signature),
        )
        self._call, self._read, self._invoke = call, read, invoke
        self._address, self._key = call.word(name), None
        self.thread: int | None = threading.get_ident()

    def _slot(self, parameter: Parameter, given: dict[str, Any], sizes: dict[str, Any]) -> Any:
        """An array, or the routine's own pointer."""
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
        slot = np.zeros(shape, self._call.element_type(argument), self._call.order)
        if is_own and not argument.shape:
            slot[...] = self._read(name)
        return slot

    def _prepare(self, given: dict[str, Any]) -> None:
        if unknown := given.keys() - self._signature.by_name:
            raise TypeError(f"{self.__name__} has no argument {min(unknown)}")
        own = self._call.signature.by_name
        sizes = {name: self._read(name) for name in self._plan.sizes if name in own} | given
        self._slots = {p.name: self._slot(p, given, sizes) for p in self._signature.parameters}
        lengths = [
            np.array(len(self._slots[p.name]) - 1, np.uintp) for p in self._signature.strings
        ]
        self._value = np.zeros(())
        self._kept = [*self._slots.values(), *lengths, self._value]
        addresses = [s.ctypes.data if isinstance(s, np.ndarray) else s for s in self._kept]
        self._words = np.array(addresses, np.uintp)
        self._words_address = self._words.ctypes.data
        self._starts = {name: self._slots[name].copy() for name in self._plan.outputs}
        self._copied = [
            name
            for name in given
            if self._signature.by_name[name].argument.kind not in _AS_THEY_ARE
        ]

    def _fill(self, name: str, value: Any) -> None:
        slot: NDArray[Any] = self._slots[name]
        array = np.asarray(value)
        if array.shape != slot.shape:
            if array.size != 1 or slot.size != 1:
                raise ValueError(
                    f"{self.__name__}'s {name} has shape {slot.shape}, not {array.shape}"
                )
            array = array.reshape(slot.shape)
        np.copyto(slot, array, "same_kind")

    def __call__(self, *ordered: Any, **given: Any) -> Any:
        plan = self._plan
        if self.thread != threading.get_ident():
            raise RuntimeError(f"{self.__name__} can be called only by the routine's own thread")
        if len(ordered) > len(plan.positional) or not given.keys().isdisjoint(
            plan.positional[: len(ordered)]
        ):
            raise TypeError(
                f"{self.__name__} takes ({', '.join(plan.positional)}) by position, and any other"
                f" of ({', '.join(self._signature.by_name)}) by keyword"
            )
        given.update(zip(plan.positional, ordered))  # noqa: B905  (the rest may be keywords)
        key: Any = [*given, *[given[name] for name in plan.sizes if name in given]]
        if key != self._key:
            self._key = None
            self._prepare(given)
            self._key = key if len(self._copied) == len(given) else None
        slots = self._slots
        for name, start in self._starts.items():
            slots[name][...] = start
        for name in self._copied:
            self._fill(name, given[name])
        self._invoke(self._address, self._words_address)
        results = [slots[n].copy("K") if slots[n].ndim else slots[n].item() for n in plan.outputs]
        if returns := self._signature.routine.returns:
            results.insert(0, _TYPES[returns.kind](self._value.item()))
        return plan.result(*results) if len(results) > 1 else results[0] if results else None
