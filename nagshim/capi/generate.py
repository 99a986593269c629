"""C source that follows from the catalogue and the list of signatures."""

from __future__ import annotations

from collections.abc import Iterable

from ..nag.catalogue import ENUMS, Code
from ..nag.signatures import SIGNATURES, Signature

_PREAMBLE = '#include "internal.h"\n#include "nag.h"\n'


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


def c_entries() -> str:
    """Where Integer is int, the headers rename these."""
    body = 'nagshim_call_from_c(&request, "{}", fail);'
    return _PREAMBLE + "".join(
        _function(number, name, ["NagError *fail"], [], body.format(signature.names[0]))
        for number, signature in _numbered(fortran=False)
        for name in signature.names
    )


def fortran_entries(for_c_callers: bool) -> str:
    """The symbols that Fortran calls, or those that the headers rename for C callers."""
    source = _PREAMBLE
    for number, signature in _numbered(fortran=True):
        short = signature.names[0]
        last = ["Integer *ifail", *(f"size_t {name}_length" for name in signature.strings)]
        # Old callers pass an int, and leave the upper half of the register undefined.
        lengths = [f"(int){name}_length" for name in signature.strings]
        body = f"""const long status = nagshim_call_from_fortran(&request, "{short}",
                                                  ifail ? *ifail : 0);
    if (ifail)
        *ifail = (Integer)status;"""
        if not for_c_callers:
            source += f"#undef {short}_\n"
        for name in [short] if for_c_callers else signature.names:
            source += _function(number, f"{name}_", last, lengths, body)
    return source


def _table(name: str, entries: Iterable[tuple[str, int]]) -> str:
    rows = "".join(f'    {{"{key}", {value}}},\n' for key, value in entries)
    return f"static const entry {name}[] = {{\n{rows}    {{NULL, 0}}\n}};\n"


def name_tables() -> str:
    members = ((member.name, member.value) for enum in ENUMS.values() for member in enum)
    return _table("members", members) + _table("codes", ((c.name, c.value) for c in Code))
