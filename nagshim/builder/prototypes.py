"""A signature's parameters as C writes them."""

from __future__ import annotations

from ..nag.declare import Parameter, Signature


def _declaration(parameter: Parameter, fortran: bool) -> str:
    name, argument = parameter.spelling, parameter.argument
    const = "const " if argument.intent == "in" else ""
    if argument.kind == "address":
        return f"{argument.c_type}{name}"
    if argument.kind == "text" and argument.shape and not fortran:
        return f"const char *{name}[]"
    if argument.kind == "text" or (fortran and argument.kind == "option"):
        return f"{const}char *{name}"
    if argument.enum and not fortran:
        return f"{argument.enum.name} {name}"
    kind = "double" if argument.kind == "real" else "Integer"  # A LOGICAL is an Integer.
    if argument.shape is None and not fortran:
        return f"{kind} {name}"
    return f"{const}{kind} {name}[]" if argument.shape else f"{const}{kind} *{name}"


def c_parameters(signature: Signature) -> list[str]:
    """With `fail`, or `ifail` and the hidden lengths."""
    declared = [_declaration(parameter, signature.fortran) for parameter in signature.parameters]
    lengths = [f"size_t {parameter.spelling}_length" for parameter in signature.strings]
    if signature.reports:
        declared.append("Integer *ifail" if signature.fortran else "NagError *fail")
    return declared + lengths or ["void"]
