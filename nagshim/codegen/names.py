"""Names that the libraries, the Fortran modules and old builds must agree on."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..nag.declarations import C_FUNCTIONS, SIGNATURES
from ..nag.declare import Signature

FORTRAN_ROUTINES = tuple(signature.names for signature in SIGNATURES if signature.fortran)
# These take no integers, so one symbol serves both widths.
FORTRAN_FUNCTIONS = tuple(function.names for function in C_FUNCTIONS if function.interface)


def is_renamed(signature: Signature) -> bool:
    """Whether a C function has a symbol of its own where Integer is 32-bit.

    Chapter S needs none: it takes no Integer, and writes only NagError members both widths share.
    """
    return signature.routine.chapter != "s"


def module_procedure(short: str, bits: int) -> str:
    """Return the name that the modules call. It has no underscore, for -fsecond-underscore."""
    return f"{short}i{bits}"


def own_procedure(name: str) -> str:
    """Return what the modules call in place of a routine that the program must define itself."""
    return f"{name}own"


def own_mark(name: str) -> str:
    """Return the local symbol that marks an object whose prototype of `name` differs from ours."""
    return f"nagshim_own_{name}"


def symbols_of(name: str, signature: Signature) -> list[str]:
    """Return each symbol by which an object may call or define a routine, the plain one first."""
    if not signature.fortran:
        return [name, f"{name}_i32"]
    symbols = [f"{name}_", f"{own_procedure(name)}_"]
    if name == signature.names[0]:
        for bits in (32, 64):
            symbols += [f"{name}_i{bits}", f"{module_procedure(name, bits)}_"]
    return symbols


def header_of(name: str) -> str | None:
    """Return the header of a short name's chapter, such as nagg03.h, or None for another name."""
    if not re.fullmatch(r"[a-z]\d\d[a-z]{3}_?", name):
        return None
    return "nags.h" if name.startswith("s") else f"nag{name[:3]}.h"


def chapter_modules(supplied: Iterable[tuple[str, ...]] = ()) -> dict[str, list[str]]:
    """Map NAG's Fortran 77 modules, one for each chapter letter, to their routines."""
    modules: dict[str, list[str]] = {}
    for short, *_ in (*FORTRAN_ROUTINES, *FORTRAN_FUNCTIONS, *supplied):
        modules.setdefault(f"nag_f77_{short[0]}_chapter", []).append(short)
    return modules
