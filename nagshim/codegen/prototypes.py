"""Writes a routine's signature as a C prototype or a Fortran interface."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from ..nag.declare import Argument, Parameter, Signature

# To C, Fortran's LOGICAL is an Integer.
_C_TYPES = {
    "integer": "Integer",
    "flag": "Integer",
    "real": "double",
    "complex": "Complex",
    "size": "size_t",
}
_FORTRAN_TYPES = {
    "integer": "integer",
    "real": "real(nag_wp)",
    "complex": "complex(nag_wp)",
    "flag": "logical",
    "address": "type(*)",
    "option": "character(1)",
    "text": "character(*)",
}


def _listed(start: str, items: list[str], end: str, indent: str, joint: str = "") -> str:
    """Return `items` joined by commas and wrapped. Each line but the last ends with `joint`."""
    text = start.replace(" ", "\0") + ", ".join(item.replace(" ", "\0") for item in items) + end
    lines = textwrap.wrap(text, 100 - len(joint), subsequent_indent=indent, break_long_words=False)
    return f"{joint}\n".join(lines).replace("\0", " ")


def c_type(argument: Argument, fortran: bool) -> str:
    if argument.enum and not fortran:
        return argument.enum.name
    return argument.c_type or _C_TYPES[argument.kind]


def _fortran_type(argument: Argument) -> str:
    return {"int": "integer(4)", "float": "real(4)"}.get(argument.c_type) or _FORTRAN_TYPES[
        argument.kind
    ]


def _declaration(parameter: Parameter, fortran: bool) -> str:
    name, argument = parameter.spelling, parameter.argument
    if argument.pasted:
        return argument.pasted
    const = "const " if argument.intent == "in" else ""
    if argument.kind == "address":
        return f"{argument.c_type}{name}"
    if argument.kind == "text" and argument.shape and not fortran:
        return f"const char *{name}[]"
    if argument.kind == "text" or (fortran and argument.kind == "option"):
        return f"{const}char *{name}"
    kind = c_type(argument, fortran)
    if argument.shape is None and not fortran:
        return f"{kind} {name}"
    return f"{const}{kind} {name}[]" if argument.shape else f"{const}{kind} *{name}"


def c_parameters(signature: Signature) -> list[str]:
    """Return the C parameter declarations, with `fail`, or `ifail` and hidden string lengths."""
    declared = [_declaration(parameter, signature.fortran) for parameter in signature.parameters]
    lengths = [f"size_t {parameter.spelling}_length" for parameter in signature.strings]
    if signature.reports:
        declared.append("Integer *ifail" if signature.fortran else "NagError *fail")
    return declared + lengths or ["void"]


def c_arguments(signature: Signature) -> str:
    """Return the arguments of a call that passes all of `c_parameters` on."""
    names = [parameter.spelling for parameter in signature.parameters]
    if signature.reports:
        names.append("ifail" if signature.fortran else "fail")
    return ", ".join(names + [f"{parameter.spelling}_length" for parameter in signature.strings])


def c_result(signature: Signature) -> str:
    returns = signature.routine.returns
    return c_type(returns, signature.fortran) if returns else "void"


def c_prototype(signature: Signature, symbol: str) -> str:
    return _listed(f"{c_result(signature)} {symbol}(", c_parameters(signature), ");", "    ")


def fortran_external(signature: Signature) -> str:
    """Return the attributes that declare a procedure with no interface."""
    returns = signature.routine.returns
    return f"{_fortran_type(returns)}, external" if returns else "external"


def _dummy(parameter: Parameter) -> tuple[str, str]:
    """Return a Fortran dummy argument's type, and its name with any dimensions."""
    _, name, argument, stride = parameter
    if argument.callback:
        return fortran_external(argument.callback), name
    if argument.intent == "in":
        intent = ", intent(in)"
    else:
        # An error leaves outputs as they were, which intent(out) would not promise. And an old
        # prototype may have no const on its inputs.
        intent = "" if argument.pasted else ", intent(inout)"
    dimensions = f"({stride}, *)" if stride else "(*)" if argument.shape else ""
    return f"{_fortran_type(argument)}{intent}", name + dimensions


def fortran_interface(signature: Signature) -> Iterator[str]:
    short, returns = signature.names[0], signature.routine.returns
    names = [parameter.spelling for parameter in signature.parameters]
    # Integers come first, since other arguments' dimensions use them.
    by_type: dict[str, list[str]] = {"integer, intent(in)": []}
    for kind, name in map(_dummy, signature.parameters):
        by_type.setdefault(kind, []).append(name)
    if signature.reports:
        names.append("ifail")
        by_type.setdefault("integer, intent(inout)", []).append("ifail")
    if returns:
        by_type.setdefault(_fortran_type(returns), []).append(short)
    procedure = "function" if returns else "subroutine"
    yield f"    ! {signature.routine.purpose}"
    yield _listed(f"    {procedure} {short}(", names, ")", " " * 8, " &")
    yield "      import :: nag_wp"
    for kind, dummies in by_type.items():
        scalars_first = sorted(dummies, key=lambda dummy: "(" in dummy)
        if dummies:
            yield _listed(f"      {kind} :: ", scalars_first, "", " " * 8, " &")
    yield f"    end {procedure} {short}\n"
