"""The C source for the routines that users supply: in Python, compiled, or as placeholders."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..nag.declare import Signature
from ..nag.linear_algebra import standard_names
from .entry_points import PREAMBLE, entry_point, passing_on
from .names import module_procedure, symbols_of
from .prototypes import c_arguments, c_parameters, c_result, c_type

# Weak, so that a link may name both a file of routines and its object.
_WEAK = "__attribute__((weak))"


def _placeholder_symbols(signature: Signature) -> list[str]:
    symbols = symbols_of(signature.names[0], signature)
    return [symbol for symbol in symbols if not symbol.endswith("own_")]


def preamble(placeholders: Sequence[Signature], bits: int) -> str:
    """Return the start of a source. It defines the placeholders, and a test for being one."""
    lines = [PREAMBLE, "#undef NAGSHIM_EXPORT", f"#define NAGSHIM_EXPORT {_WEAK}"]
    tests = ["0"]
    for signature in placeholders:
        message = f"nagshim: {signature.names[0]} is only a placeholder, and must not be called\\n"
        for symbol in _placeholder_symbols(signature):
            lines.append(f'{_WEAK} void _dummy_{symbol}(void) __asm__("{symbol}");')
            if bits == 64:
                body = f'fputs("{message}", stderr); exit(EXIT_FAILURE);'
                lines.append(f"void _dummy_{symbol}(void) {{ {body} }}")
            tests.append(f"(void (*)(void))(function) == _dummy_{symbol}")
    return "\n".join([*lines, f"#define NAGSHIM_IS_DUMMY(function) ({' || '.join(tests)})\n"])


def _caller(callback: Signature, name: str) -> str:
    """Return C that calls a callback with arguments by address. The last address gets its value."""
    arguments = [
        f"*({c_type(argument, False)} *)_at[{at}]"
        if argument.shape is None
        and argument.kind not in ("text", "address")
        and not callback.fortran
        else f"_at[{at}]"
        for at, (_, _, argument, _) in enumerate(callback.parameters)
    ]
    arguments += [f"*(size_t *)_at[{len(arguments) + at}]" for at in range(len(callback.strings))]
    store = ""
    if returns := callback.routine.returns:
        store = f"*({'double' if returns.kind == 'real' else 'int64_t'} *)_at[{len(arguments)}] = "
    function = f"(({c_result(callback)} (*)({', '.join(c_parameters(callback))}))_function)"
    body = f"{store}{function}({', '.join(arguments)});"
    return f"static void {name}(void *_function, void *const *_at) {{ {body} }}\n"


def _symbols(signature: Signature, bits: int) -> Iterable[str]:
    """Return a routine's width-specific symbols. Macros add the suffix to all but the module's."""
    short = signature.names[0]
    return (
        [f"{short}_", f"{module_procedure(short, bits)}_"] if signature.fortran else signature.names
    )


def python_entries(signatures: dict[int, Signature], file: bytes, key: int, bits: int) -> str:
    """Return the entry points of a file's routines, given by position, with the file compiled in.

    `key` tells the file from others.
    """
    text = f"_file{key}"
    if bits == 32:
        parts = [f"extern const char {text}[];\n"]
    else:
        parts = [f"{_WEAK} const char {text}[] = {{{','.join(map(str, file))},0}};\n"]
    for position, signature in signatures.items():
        short, first = signature.names[0], []
        origin = [str(key), f"(intptr_t){text}", str(~position)]  # Negative means format 2.
        for name, _, argument, _ in signature.parameters:
            if argument.callback:
                caller = f"_call_{key}_{position}_{name}"
                parts.append(_caller(argument.callback, caller))
                first.append(f"const nagshim_callback _{name}_callback = {{{caller}, {name}}};")
        parts += [entry_point(signature, s, first, origin) for s in _symbols(signature, bits)]
        if signature.fortran and bits == 64:
            # An external has the width of the library that the program links.
            narrow = passing_on(signature, "nagshim_external_size() == 4", f"{short}_i32")
            parts.append(f"extern __typeof__({short}_) {short}_i32;\n#undef {short}_\n")
            for name in signature.names:
                if name in standard_names():  # Or the system's LAPACK would call it too.
                    parts.append('\n__attribute__((visibility("hidden")))')
                parts.append(entry_point(signature, f"{name}_", [narrow, *first], origin))
    return "".join(parts)


def forwarders(signature: Signature, target: str, bits: int) -> str:
    """Return a source in which each of a compiled routine's symbols calls the `target` symbol.

    Before 64-bit integers first go to the BLAS or LAPACK, the library checks that it takes them.
    """
    result, parameters = c_result(signature), ", ".join(c_parameters(signature))
    call = f"{'' if result == 'void' else 'return '}_target({c_arguments(signature)});"
    is_checked = bits == 64 and target.removesuffix("_") in standard_names()

    def forwarding(symbol: str, is_wide: str = "1") -> str:
        check = (
            f"static _Atomic int _checked; if (!_checked) {{ if ({is_wide})"
            f' nagshim_require_wide_blas("{signature.names[0]}", (void *)_target); _checked = 1; }}'
        )
        return f"{_WEAK} {result} {symbol}({parameters}) {{ {check if is_checked else ''} {call} }}"

    lines = [PREAMBLE, f'extern {result} _target({parameters}) __asm__("{target}");']
    if signature.fortran or bits == 32:
        lines += map(forwarding, _symbols(signature, bits))
    if bits == 64:
        # An external has the width of the library that the program links.
        is_wide = "nagshim_external_size() == 8" if signature.fortran else "1"
        plain = (f"{name}_" if signature.fortran else name for name in signature.names)
        lines += [f"#undef {s}\n{forwarding(s, is_wide)}" for s in plain if s != target]
    return "\n".join([*lines, ""])


def name_lookups(members: Iterable[str], codes: Iterable[str]) -> str:
    """Return the part of a header that extends x04nac to x04ndc with the names that users add."""
    lines = ['#include "nagx04.h"']
    for names, to_value, to_name in (
        (list(members), ("x04nac", "nag_enum_name_to_value"), ("x04nbc", "nag_enum_value_to_name")),
        (list(codes), ("x04ncc", "nag_error_name_to_code"), ("x04ndc", "nag_code_to_error_name")),
    ):
        if names:
            values = "".join(f'    if (name && !strcmp(name, "{n}")) return {n};\n' for n in names)
            texts = "".join(f'    if (!name && value == {n}) return "{n}";\n' for n in names)
            start = "__attribute__((__unused__)) static"
            lines += [
                f"{start} int nagshim_{to_value[0]}(const char *name)",
                f"{{\n{values}    return {to_value[0]}(name);\n}}",
                f"{start} const char *nagshim_{to_name[0]}(int value)",
                f"{{\n    const char *name = {to_name[0]}(value);\n{texts}    return name;\n}}",
            ]
            lines += [
                f"#define {n} nagshim_{both[0]}" for both in (to_value, to_name) for n in both
            ]
    return "\n".join(lines)
