"""The names in our headers that give way to a program's own, and source text that finds them."""

from __future__ import annotations

from collections.abc import Iterable

from ..nag.catalogue import Code
from ..nag.declarations import SIGNATURES
from ..nag.declare import Enum, Signature
from .names import is_renamed
from .prototypes import c_arguments, c_parameters, c_result

# The codes of G03 never give way: a program compares them with what the library returns.
OPTIONAL_CODES = tuple(code.name for code in Code if code >= Code.NE_ALG_NOT_CONV)
_MACROS = ("NAGCOMM_NULL", "NAGUSER_DEFAULT", "NULLFN", "NULLDFN", "NAG_UFMT")
_TYPES = ("Complex", "Nag_Comm", "Nag_Pointer")
_SPELLINGS = {"Complex": "COMPLEX", "Nag_Comm": "COMM"}
# The start of the file name that the probe gives to each of its declarations.
PROBE_LABEL = "nagshim-declares-"


def own_macro(name: str) -> str:
    """Return the macro that makes the headers leave a name out."""
    return f"NAGSHIM_OWN_{_SPELLINGS.get(name, name)}"


def unless_own(name: str) -> str:
    """Return the preprocessor's condition that a program does not define a name itself."""
    return f"!defined({name}) && !defined({own_macro(name)})"


def c_names(signature: Signature) -> tuple[str, ...]:
    """Return the names by which the headers declare a routine."""
    return (f"{signature.names[0]}_",) if signature.fortran else signature.names


def _enums(signature: Signature) -> set[Enum]:
    return {p.argument.enum for p in signature.parameters if p.argument.enum}


# These stand in their chapters' headers, so that a program's own header replaces them too.
OPTIONAL_ENUMS = {enum for s in SIGNATURES for enum in _enums(s)}.difference(
    *(_enums(s) for s in SIGNATURES if not s.routine.is_neighbour)
)


def optional_enums(signature: Signature) -> list[Enum]:
    """Return the enums that a routine takes and that G03 does not need."""
    return sorted(_enums(signature) & OPTIONAL_ENUMS, key=lambda enum: enum.name)


def optional_names(signatures: Iterable[Signature]) -> dict[str, str]:
    """Map each name that a program may define itself to its kind: function, type or constant."""
    kinds = dict.fromkeys((*OPTIONAL_CODES, *_MACROS), "constant") | dict.fromkeys(_TYPES, "type")
    for signature in signatures:
        if signature.routine.is_neighbour:
            kinds |= dict.fromkeys(c_names(signature), "function")
            for enum in optional_enums(signature):
                kinds |= {enum.name: "type"} | {member.name: "constant" for member in enum.members}
    return kinds


def probe_header(kinds: dict[str, str]) -> str:
    """Return a header that declares each name so that any other declaration of it is an error.

    A function is a pointer here, which takes any call. The compiler locates the earlier
    declaration in a note, and so prints that name's label, whatever its own words are.
    """
    forms = {
        "function": "extern double (*{})(NAGSHIM_ANY);",
        "type": "typedef signed char {};",
        "constant": "enum {{ {} }};",
    }
    lines = ["#if defined(__cplusplus) || __STDC_VERSION__ > 201710L", "#define NAGSHIM_ANY ..."]
    lines += ["#else", "#define NAGSHIM_ANY", "#endif"]
    for name, kind in kinds.items():
        lines += [f"#if {unless_own(name)}", f"#define {own_macro(name)}"]
        lines += [f'#line 1 "{PROBE_LABEL}{name}"', forms[kind].format(name), "#endif"]
    return "\n".join([*lines, ""])


def cpp_forwarders(routines: dict[str, Signature], int32: bool) -> str:
    """Return C++ that calls our routines, for a program that declares them with C++ linkage."""
    lines = [*(f"#define {own_macro(name)}" for name in routines), "#include <nag.h>"]
    for name, signature in routines.items():
        if signature.fortran:
            symbol = f"{name}i{32 if int32 else 64}"
        else:
            symbol = f"{name}_i32" if int32 and is_renamed(signature) else name
        result, parameters = c_result(signature), ", ".join(c_parameters(signature))
        lines += [
            f'extern "C" {result} our_{name}({parameters}) __asm__("{symbol}");',
            f"{result} {name}({parameters}) {{ return our_{name}({c_arguments(signature)}); }}",
        ]
    return "\n".join([*lines, ""])
