"""The entry points and tables of the libraries, which follow from the declarations."""

from __future__ import annotations

from collections.abc import Iterable

from ..nag.catalogue import Code
from ..nag.declarations import ENUMS, SIGNATURES
from ..nag.declare import Parameter, Signature
from ..toolchain.names import module_procedure
from .prototypes import c_parameters

_PREAMBLE = '#include "internal.h"\n#include "nag.h"\n#include "widths.h"\n'
_IN_C = [signature for signature in SIGNATURES if not signature.fortran]
_IN_FORTRAN = [signature for signature in SIGNATURES if signature.fortran]


def _word(parameter: Parameter, fortran: bool) -> str:
    # A double does not fit every word exactly, so it travels by address.
    if parameter.argument.kind == "real" and parameter.argument.shape is None and not fortran:
        return f"(intptr_t)&{parameter.spelling}"
    return f"(intptr_t){parameter.spelling}"


def _function(signature: Signature, symbol: str, body: str) -> str:
    words = [_word(parameter, signature.fortran) for parameter in signature.parameters]
    # Old callers pass an int, and leave the upper half of the register undefined.
    words += [f"(int){parameter.spelling}_length" for parameter in signature.strings]
    return f"""
NAGSHIM_EXPORT void {symbol}({", ".join(c_parameters(signature))})
{{
    const intptr_t words[] = {{{", ".join(words) or 0}}};
    const nagshim_request request = {{{signature.number}, sizeof(Integer), words}};
    {body}
}}
"""


def _c_functions(signature: Signature, plain: bool) -> str:
    fail = "fail" if signature.reports else "NAGERR_DEFAULT"
    body = f'nagshim_call_from_c(&request, "{signature.names[0]}", {fail});'
    return "".join(
        (f"#undef {name}\n" if plain else "") + _function(signature, name, body)
        for name in signature.names
    )


def c_entries(plain: bool = False) -> str:
    """Where Integer is int, the headers rename these, unless they are to be `plain`."""
    return _PREAMBLE + "".join(_c_functions(signature, plain) for signature in _IN_C)


def c_refusals() -> str:
    """The plain names for a 32-bit prefix: configure scripts look for them, but none may run."""
    return '#include "internal.h"\n#include "widths.h"\n' + "".join(
        f'NAGSHIM_EXPORT void {name}(void) {{ nagshim_refuse_c_caller("{name}"); }}\n'
        for signature in _IN_C
        for name in signature.names
    )


def _fortran_function(signature: Signature, symbol: str, check: str = "") -> str:
    call = f'nagshim_call_from_fortran(&request, "{signature.names[0]}"'
    if not signature.reports:
        return _function(signature, symbol, f"{call}, 0);")
    body = f"if (ifail) *ifail = (Integer){call}, *ifail); else {call}, 0);"
    return _function(signature, symbol, check + body)


def _width_check(signature: Signature) -> str:
    short, integers = signature.names[0], ["{ifail, NAGSHIM_LARGE}"]
    for _, name, argument, _ in signature.parameters:
        # Flags are left out: -finteger-4-integer-8 leaves a LOGICAL at four bytes.
        if (argument.kind, argument.intent) == ("integer", "in"):
            kind = "ARRAY" if argument.shape else "LARGE" if argument.large else "SMALL"
            integers.append(f"{{{name}, NAGSHIM_{kind}}}")
    return f"""const nagshim_integer integers[] = {{{", ".join(integers)}}};
    const nagshim_evidence evidence = {{"{short}", __builtin_return_address(0), sizeof(Integer),
                                       {len(integers)}, integers}};
    nagshim_check_width(&evidence);
    """


def fortran_externals() -> str:
    """The symbols that Fortran calls with no module, and so perhaps in the wrong width."""
    return _PREAMBLE + "".join(
        f"#undef {name}_\n" + _fortran_function(signature, f"{name}_", _width_check(signature))
        for signature in _IN_FORTRAN
        for name in signature.names
    )


def fortran_for_c() -> str:
    """The symbols that the headers rename for C callers."""
    return _PREAMBLE + "".join(_fortran_function(s, f"{s.names[0]}_") for s in _IN_FORTRAN)


def fortran_for_modules(bits: int) -> str:
    return _PREAMBLE + "".join(
        _fortran_function(signature, f"{module_procedure(signature.names[0], bits)}_")
        for signature in _IN_FORTRAN
    )


def _table(name: str, entries: Iterable[tuple[str, int]]) -> str:
    rows = "".join(f'    {{"{key}", {value}}},\n' for key, value in entries)
    return f"static const entry {name}[] = {{\n{rows}    {{NULL, 0}}\n}};\n"


def name_tables() -> str:
    members = ((member.name, member.value) for enum in ENUMS for member in enum.members)
    return _table("members", members) + _table("codes", ((c.name, c.value) for c in Code))
