"""Rejects a declaration that cannot be turned into C and Fortran, before any is written."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import get_args

from ..nag.declare import SHAPE_FUNCTION_NAMES, BadDeclaration, Intent, Kind, Parameter, Signature

# Fortran allows 63 characters, and no leading underscore.
_NAME = re.compile(r"[a-z]\w{0,62}", re.ASCII | re.IGNORECASE)
_SHORT_NAME = re.compile(r"[a-z]\d\d[a-z]{3}")
# C's keywords that could pass for an argument's name, and the entry points' own variables.
_RESERVED = {
    *("auto", "break", "case", "char", "class", "const", "default", "do", "double", "else"),
    *("float", "for", "if", "int", "long", "new", "return", "short", "signed", "this", "while"),
    *("fail", "ifail"),
}
_SIZES = ("integer", "size", "flag", "option")


def _shape_faults(parameter: Parameter, sizes: dict[str, Parameter]) -> Iterator[str]:
    argument = parameter.argument
    try:
        names = set(argument.shape_code.co_names) - set(SHAPE_FUNCTION_NAMES)
    except SyntaxError:
        yield f"has the shape {argument.shape!r}, which is no list of Python expressions"
        return
    for name in sorted(names):
        size = sizes.get(name)
        if size is None or size.argument.kind not in _SIZES or size.argument.shape:
            yield f"has {name!r} in its shape, which is not one of its integers or options"
    if parameter.stride and len(argument.extents) != 2:
        yield "has a stride, which only a matrix can have"


def _faults(parameter: Parameter, signature: Signature) -> Iterator[str]:
    argument, fortran = parameter.argument, signature.fortran
    if not _NAME.fullmatch(parameter.spelling) or parameter.spelling in _RESERVED:
        yield "has a name that C or Fortran would refuse"
    if argument.kind not in get_args(Kind) or argument.intent not in get_args(Intent):
        yield f"has an unknown kind or intent, {argument.kind!r} and {argument.intent!r}"
    if fortran and argument.kind in ("size", "address") and not argument.pasted:
        yield f"is of the kind {argument.kind!r}, which only C has"
    if argument.kind == "option" and argument.shape is not None and not argument.pasted:
        yield "is an option, which cannot be an array or an output"
    if argument.kind in ("option", "flag") and not (fortran or argument.enum or argument.pasted):
        yield "needs an enum in C"
    if argument.kind == "text" and len(argument.extents) > 1:
        yield "is text, which can have one dimension at most"
    if argument.kind == "text" and argument.intent != "in" and not fortran:
        yield "is text, which only Fortran can take as an output"
    if argument.shape is None and argument.intent != "in" and argument.kind != "address":
        yield "is an output, and so needs a shape; '' is one element"
    yield from _shape_faults(parameter, signature.by_name)
    if callback := argument.callback:
        for inner in callback.parameters:
            faults = _shape_faults(inner, signature.by_name | callback.by_name)
            yield from (f"takes {inner.name}, which {fault}" for fault in faults)


def _repeated(names: Iterable[str]) -> list[str]:
    return [name for name, count in Counter(map(str.lower, names)).items() if count > 1]


def require_servable(signatures: Iterable[Signature]) -> None:
    faults, symbols = [], []
    for signature in signatures:
        short, routine = signature.names[0], signature.routine
        symbols += [f"{name}_" if signature.fortran else name for name in signature.names]
        if (routine.c or routine.fortran) and not _SHORT_NAME.fullmatch(short):
            faults.append(f"{short} is not a chapter and three letters, as g03dac is")
        faults += [f"{short}: {n!r} is no name" for n in signature.names if not _NAME.fullmatch(n)]
        if routine.returns and (
            routine.returns.kind not in ("real", "integer", "flag") or routine.returns.shape
        ):
            faults.append(f"{short} can return only one real, integer or logical")
        twice = _repeated([short, *(parameter.spelling for parameter in signature.parameters)])
        faults += [f"{short}: {name} is used twice" for name in twice]
        for parameter in signature.parameters:
            faults += [f"{short}: {parameter.spelling} {f}" for f in _faults(parameter, signature)]
    faults += [f"{symbol} is declared twice" for symbol in _repeated(symbols)]
    if faults:
        raise BadDeclaration("\n".join(faults))
