"""Reads a supplied routine's arguments as its Python function gets them, and writes its outputs."""

from __future__ import annotations

import re
import struct
from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...nag.declare import Argument
from ...nag.e04 import structure
from ..pointers import PointerCall, WordLayout, element_type


@cache
def numbered(title: str, members: tuple[tuple[str, int], ...]) -> Any:
    """Return an IntEnum with these members."""
    return IntEnum(title, members)


def _comm(integer: np.dtype[Any]) -> np.dtype[Any]:
    """Return the layout of the members of Nag_Comm that a routine sets."""
    return np.dtype([("flag", integer), ("first", "i4"), ("last", "i4"), ("nf", integer)], True)


_LAYOUTS: dict[str, Any] = {"Nag_Comm": _comm, "Nag_E04_Opt": structure.layout}


def _converter(argument: Argument) -> Callable[..., Any] | None:
    """Return what turns a scalar's numbers into its Python value, unless it is one already."""
    if argument.kind == "option" and argument.enum:
        enum = numbered(argument.enum.name, tuple(member[:2] for member in argument.enum.members))
        members = {member.value: member for member in enum}
        return lambda value: members.get(value, value)  # The function may report a bad value.
    converters: dict[str, Callable[..., Any]] = {"flag": bool, "complex": complex}
    return converters.get(argument.kind)


def _format(argument: Argument, fortran: bool, integer_size: int) -> struct.Struct:
    element = element_type(argument, fortran, integer_size)
    return struct.Struct("dd" if argument.kind == "complex" else element.char)


def scalar_reader(layout: WordLayout, name: str, integer_size: int) -> Callable[..., Any] | None:
    """Return a function that reads a number from a call's words; None for any other argument."""
    argument, at = layout.signature.by_name[name].argument, layout.names.index(name)
    if argument.shape or argument.kind in ("text", "address", "callback"):
        return None
    fortran, convert, memory = layout.signature.fortran, _converter(argument), layout.memory
    if argument.shape is None and not fortran and argument.kind not in ("real", "complex"):
        return (lambda words: convert(words[at])) if convert else (lambda words: words[at])
    unpack = _format(argument, fortran, integer_size).unpack_from
    if convert:
        return lambda words: convert(*unpack(memory, words[at] - 1)) if words[at] else None
    return lambda words: unpack(memory, words[at] - 1)[0] if words[at] else None


def scalar_writer(layout: WordLayout, name: str, integer_size: int) -> Callable[..., None]:
    """Return a function that sets a scalar output, given a call's words and the value."""
    argument, at = layout.signature.by_name[name].argument, layout.names.index(name)
    if argument.kind == "text":
        return lambda words, value: write_text(
            layout.call_type(layout, words, integer_size).characters(name)[:, : argument.length],
            [value],
        )
    packer = _format(argument, layout.signature.fortran, integer_size)

    def write(words: list[int], value: Any) -> None:
        number = value if type(value) in (float, int) else np.asarray(value).item()
        try:
            packed = packer.pack(
                *((number.real, number.imag) if packer.format == "dd" else [number])
            )
        except struct.error as error:
            raise TypeError(f"{name} cannot hold {value!r}: {error}") from None
        place = slice(words[at] - 1, words[at] - 1 + len(packed))
        # An unchanged argument may be a constant, in memory that cannot be written.
        if words[at] and layout.memory[place] != packed:
            layout.memory[place] = packed

    return write


def write_text(rows: NDArray[np.uint8], texts: Iterable[str]) -> None:
    """Fill Fortran's strings, cutting or padding each text to their length."""
    for row, text in zip(rows, texts, strict=True):
        row[:] = list(text.encode("latin-1")[: len(row)].ljust(len(row)))


def read(call: PointerCall, name: str) -> Any:
    """Return an argument as the function gets it. A null pointer is None."""
    argument = call.signature.by_name[name].argument
    by_value = argument.shape is None and argument.kind in ("integer", "size", "flag", "option")
    if not by_value and not call.given(name):
        return None
    if argument.kind == "address":
        titles = _LAYOUTS.keys() & re.findall(r"\w+", argument.pasted)
        return call.memory(name, _LAYOUTS[titles.pop()]) if titles else call.word(name)
    if argument.kind == "text":
        texts = call.texts(name) if argument.shape else [call.text(name)[: argument.length]]
        texts = [text.rstrip(" ") for text in texts] if call.signature.fortran else texts
        return texts if argument.shape else texts[0]
    if argument.shape:
        array = call.array(name)
        array.flags.writeable = argument.intent != "in"
        return array
    return call.scalar(name)
