"""The entry points and tables of the libraries, which follow from the declarations.

An entry point's own variables start with an underscore, which no argument's name can.
"""

from __future__ import annotations

from collections.abc import Iterable

from ..nag.catalogue import Code
from ..nag.declarations import ENUMS, SIGNATURES
from ..nag.declare import Parameter, Signature
from .names import is_renamed, module_procedure
from .prototypes import c_arguments, c_parameters, c_result

PREAMBLE = '#include "internal.h"\n#include "nag.h"\n#include "widths.h"\n'
_IN_C = [signature for signature in SIGNATURES if not signature.fortran]
_IN_FORTRAN = [signature for signature in SIGNATURES if signature.fortran]


def _word(parameter: Parameter, fortran: bool) -> str:
    """Return the C expression that packs an argument into one intptr_t for Python."""
    # A double does not fit every word exactly, so it travels by address.
    kind, is_value = parameter.argument.kind, parameter.argument.shape is None and not fortran
    if kind == "callback":
        name = parameter.spelling
        return f"(intptr_t)({name} && !NAGSHIM_IS_DUMMY({name}) ? &_{name}_callback : NULL)"
    if kind in ("real", "complex") and is_value:
        return f"(intptr_t)&{parameter.spelling}"
    return f"(intptr_t){parameter.spelling}"


def _status(signature: Signature) -> tuple[str, str]:
    """Return the suffix of report.c's functions, "c" or "fortran", and their last arguments."""
    name = f'"{signature.names[0]}"'
    if signature.fortran:
        return "fortran", f"{name}, {'ifail' if signature.reports else 'NULL'}, sizeof(Integer)"
    return "c", f"{name}, {'fail' if signature.reports else 'NAGERR_DEFAULT'}"


def _through_python(signature: Signature, origin: Iterable[str]) -> list[str]:
    """Return the body of an entry point that packs its arguments and calls Python.

    A built-in routine is identified by its number. For one that a user supplies, `origin` has the
    C expressions that locate its Python source.
    """
    words = [*origin, *(_word(parameter, signature.fortran) for parameter in signature.parameters)]
    # Older Fortran compilers pass an int length, and leave the register's upper half undefined.
    words += [f"(int){parameter.spelling}_length" for parameter in signature.strings]
    language, status = _status(signature)
    number = "NAGSHIM_SUPPLIED" if origin else signature.number
    call = f"nagshim_call_from_{language}(&_request, {status})"
    returns, first = signature.routine.returns, []
    if returns and returns.kind == "real":
        call = f"return {call}"
    elif returns and origin:  # A double could not hold every Integer.
        first, call = ["int64_t _value = 0;"], f"{call}; return _value"
        words.append("(intptr_t)&_value")
    elif returns:  # After an internal error it is NaN.
        call = f"const double _value = {call}; return _value == _value ? _value : 0"
    return [
        *first,
        f"const intptr_t _words[] = {{{', '.join(words) or 0}}};",
        f"const nagshim_request _request = {{{number}, sizeof(Integer), _words}};",
        f"{call};",
    ]


def _through_libm(signature: Signature) -> list[str]:
    """Return the body of an entry point that special.c computes, without Python."""
    language, status = _status(signature)
    function = f"nagshim_{signature.routine.function}"
    arguments = [parameter.spelling for parameter in signature.parameters]
    if any(parameter.argument.kind == "option" for parameter in signature.parameters):
        # Each language passes an option, and reports a bad one, in its own way.
        function += f"_from_{language}"
        arguments += [f"{parameter.spelling}_length" for parameter in signature.strings]
    elif signature.fortran:
        arguments = [f"*{argument}" for argument in arguments]
    return [
        "nagshim_outcome _outcome;",
        f"{function}({', '.join(arguments)}, &_outcome);",
        f"return nagshim_report_to_{language}(&_outcome, {status});",
    ]


def passing_on(signature: Signature, condition: str, function: str) -> str:
    call = f"{function}({c_arguments(signature)});"
    return f"if ({condition}) " + (
        f"return {call}" if signature.routine.returns else f"{{ {call} return; }}"
    )


def _yielding(signature: Signature, symbol: str, plain: str) -> list[str]:
    """Return C that calls a program's own `plain` symbol, if any, in neighbouring chapters only."""
    if not signature.routine.is_neighbour:
        return []
    return [
        "static nagshim_search _search;",
        f'__typeof__({symbol}) *const _own = nagshim_programs_own("{plain}", &_search);',
        passing_on(signature, "_own", "_own"),
    ]


def entry_point(
    signature: Signature, symbol: str, first: Iterable[str] = (), origin: Iterable[str] = ()
) -> str:
    by_libm = signature.routine.by_libm
    body = _through_libm(signature) if by_libm else _through_python(signature, origin)
    heading = f"NAGSHIM_EXPORT {c_result(signature)} {symbol}({', '.join(c_parameters(signature))})"
    return f"\n{heading}\n{{\n" + "".join(f"    {line}\n" for line in (*first, *body)) + "}\n"


def c_entries(bits: int) -> str:
    """Return the source of the C entry points. Where Integer is int, the headers rename them."""
    return PREAMBLE + "".join(
        entry_point(s, name, _yielding(s, name, name) if bits == 32 and is_renamed(s) else ())
        for s in _IN_C
        for name in s.names
    )


def c_wanted() -> str:
    """Return C with weak references to the plain names of the neighbouring chapters' functions.

    A program exports its own function only if a library names it, and the 32-bit one may not.
    """
    names = [name for s in _IN_C if s.routine.is_neighbour and is_renamed(s) for name in s.names]
    declared = "".join(f"extern void {name}(void) __attribute__((weak));\n" for name in names)
    return f"{declared}void (*const nagshim_wanted[])(void) = {{{', '.join(names)}}};\n"


def c_plain_entries() -> str:
    """Return the source of the renamed functions under their plain names, for dlopen."""
    return PREAMBLE + "".join(
        f"#undef {name}\n" + entry_point(signature, name)
        for signature in filter(is_renamed, _IN_C)
        for name in signature.names
    )


def c_refusals() -> str:
    """Return stubs that refuse plain C names in a 32-bit prefix. Configure scripts need them."""
    return '#include "internal.h"\n#include "widths.h"\n' + "".join(
        f'NAGSHIM_EXPORT void {name}(void) {{ nagshim_refuse_c_caller("{name}"); }}\n'
        for signature in filter(is_renamed, _IN_C)
        for name in signature.names
    )


def _width_check(signature: Signature) -> list[str]:
    integers = []
    for _, name, argument, _ in signature.parameters:
        # Flags are left out: -finteger-4-integer-8 leaves a LOGICAL at four bytes.
        if (argument.kind, argument.intent) == ("integer", "in"):
            kind = "ARRAY" if argument.shape else "LARGE" if argument.large else "SMALL"
            integers.append(f"{{{name}, NAGSHIM_{kind}}}")
    if not (integers and signature.reports):
        return []
    integers.insert(0, "{ifail, NAGSHIM_LARGE}")
    evidence = f'"{signature.names[0]}", __builtin_return_address(0), sizeof(Integer)'
    return [
        f"const nagshim_integer _integers[] = {{{', '.join(integers)}}};",
        f"const nagshim_evidence _evidence = {{{evidence}, {len(integers)}, _integers}};",
        "nagshim_check_width(&_evidence);",
    ]


def fortran_externals() -> str:
    """Return the entry points that Fortran calls with no module. They check the integer width."""
    size = "size_t nagshim_external_size(void) { return sizeof(Integer); }\n"
    return (
        PREAMBLE
        + size
        + "".join(
            f"#undef {name}_\n" + entry_point(signature, f"{name}_", _width_check(signature))
            for signature in _IN_FORTRAN
            for name in signature.names
        )
    )


def _sized(signature: Signature, symbol: str) -> str:
    return entry_point(signature, symbol, _yielding(signature, symbol, f"{signature.names[0]}_"))


def fortran_for_c() -> str:
    """Return the Fortran entry points under the symbols that the headers give C callers."""
    return PREAMBLE + "".join(_sized(s, f"{s.names[0]}_") for s in _IN_FORTRAN)


def fortran_for_modules(bits: int) -> str:
    return PREAMBLE + "".join(
        _sized(s, f"{module_procedure(s.names[0], bits)}_") for s in _IN_FORTRAN
    )


def _table(name: str, entries: Iterable[tuple[str, int]]) -> str:
    rows = "".join(f'    {{"{key}", {value}}},\n' for key, value in entries)
    return f"static const entry {name}[] = {{\n{rows}    {{NULL, 0}}\n}};\n"


def name_tables() -> str:
    members = ((member.name, member.value) for enum in ENUMS for member in enum.members)
    return _table("members", members) + _table("codes", ((c.name, c.value) for c in Code))
