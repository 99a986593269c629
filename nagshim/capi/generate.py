"""C source that follows from the catalogue and the list of signatures."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..nag.catalogue import ENUMS, Code
from ..nag.signatures import SIGNATURES, Signature
from ..toolchain.names import module_procedure

_PREAMBLE = '#include "internal.h"\n#include "nag.h"\n#include "widths.h"\n'
# Counts of rows, strides and sizes of workspace.
_MAY_BE_LARGE = re.compile(r"n|nobs|ld\w+|l?i?wk")
# Declared as integers, but -finteger-4-integer-8 leaves them at four bytes.
_LOGICALS = ("atiq",)


def _word(name: str, declaration: str) -> str:
    # A double does not fit every word exactly, so it travels by address.
    return f"(intptr_t){'&' if declaration == f'double {name}' else ''}{name}"


def _function(number: int, symbol: str, last: list[str], more_words: list[str], body: str) -> str:
    declarations = SIGNATURES[number].declarations
    words = [_word(*item) for item in declarations.items()] + more_words
    return f"""
NAGSHIM_EXPORT void {symbol}({", ".join([*declarations.values(), *last])})
{{
    const intptr_t words[] = {{{", ".join(words)}}};
    const nagshim_request request = {{{number}, sizeof(Integer), words}};
    {body}
}}
"""


def _numbered(fortran: bool) -> list[tuple[int, Signature]]:
    return [item for item in enumerate(SIGNATURES) if item[1].fortran == fortran]


def _c_functions(number: int, signature: Signature, plain: bool) -> str:
    body = f'nagshim_call_from_c(&request, "{signature.names[0]}", fail);'
    return "".join(
        f"#undef {name}\n" * plain + _function(number, name, ["NagError *fail"], [], body)
        for name in signature.names
    )


def c_entries(plain: bool = False) -> str:
    """Where Integer is int, the headers rename these, unless they are to be `plain`."""
    return _PREAMBLE + "".join(_c_functions(*item, plain) for item in _numbered(fortran=False))


def c_refusals() -> str:
    """The plain names for a 32-bit prefix: configure scripts look for them, but none may run."""
    return '#include "internal.h"\n#include "widths.h"\n' + "".join(
        f'NAGSHIM_EXPORT void {name}(void) {{ nagshim_refuse_c_caller("{name}"); }}\n'
        for _, signature in _numbered(fortran=False)
        for name in signature.names
    )


def _fortran_function(number: int, symbol: str, call: str = "") -> str:
    """`call` sets `status` from `on_entry`."""
    signature = SIGNATURES[number]
    last = ["Integer *ifail", *(f"size_t {name}_length" for name in signature.strings)]
    # Old callers pass an int, and leave the upper half of the register undefined.
    lengths = [f"(int){name}_length" for name in signature.strings]
    usual = f'status = nagshim_call_from_fortran(&request, "{signature.names[0]}", on_entry);'
    body = f"""const long on_entry = ifail ? *ifail : 0;
    long status;
    {call or usual}
    if (ifail)
        *ifail = (Integer)status;"""
    return _function(number, symbol, last, lengths, body)


def _checked_call(signature: Signature) -> str:
    """Stopping is put off until the flag has been suggested."""
    short, integers = signature.names[0], ["{ifail, NAGSHIM_LARGE}"]
    for name, text in signature.declarations.items():
        if text.startswith("const Integer") and name not in _LOGICALS:
            scalar = "LARGE" if _MAY_BE_LARGE.fullmatch(name) else "SMALL"
            integers.append(f"{{{name}, NAGSHIM_{'ARRAY' if '[' in text else scalar}}}")
    return f"""const nagshim_integer integers[] = {{{", ".join(integers)}}};
    const nagshim_evidence evidence = {{"{short}", __builtin_return_address(0), sizeof(Integer),
                                       {len(integers)}, integers}};
    nagshim_check_width(&evidence);
    status = nagshim_call_from_fortran(&request, "{short}", on_entry ? on_entry : -1);
    if (status && on_entry != 1)
        nagshim_suggest_width(&evidence);
    if (status && on_entry == 0)
        exit(EXIT_FAILURE);"""


def fortran_externals() -> str:
    """The symbols that Fortran calls with no module, and so perhaps in the wrong width."""
    return _PREAMBLE + "".join(
        f"#undef {name}_\n" + _fortran_function(number, f"{name}_", _checked_call(signature))
        for number, signature in _numbered(fortran=True)
        for name in signature.names
    )


def fortran_for_c() -> str:
    """The symbols that the headers rename for C callers."""
    routines = _numbered(fortran=True)
    return _PREAMBLE + "".join(_fortran_function(n, f"{s.names[0]}_") for n, s in routines)


def fortran_for_modules(bits: int) -> str:
    return _PREAMBLE + "".join(
        _fortran_function(number, f"{module_procedure(signature.names[0], bits)}_")
        for number, signature in _numbered(fortran=True)
    )


def _table(name: str, entries: Iterable[tuple[str, int]]) -> str:
    rows = "".join(f'    {{"{key}", {value}}},\n' for key, value in entries)
    return f"static const entry {name}[] = {{\n{rows}    {{NULL, 0}}\n}};\n"


def name_tables() -> str:
    members = ((member.name, member.value) for enum in ENUMS.values() for member in enum)
    return _table("members", members) + _table("codes", ((c.name, c.value) for c in Code))
