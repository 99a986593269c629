"""The source of the Fortran modules that users' programs use."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from ..nag.declarations import SIGNATURES
from ..nag.declare import Signature
from .names import FORTRAN_FUNCTIONS, chapter_modules, module_procedure, own_procedure
from .prototypes import fortran_external, fortran_interface


def _module(name: str, lines: Iterable[str]) -> str:
    return "\n".join([f"module {name}", *lines, f"end module {name}\n"])


def modules_source(
    include: Path,
    bits: int,
    supplied: Sequence[Signature] = (),
    omitted: Collection[str] = (),
    external: Collection[str] = (),
) -> str:
    """Return the modules, with each routine bound to a symbol that shows the width of INTEGER.

    Args:
        include: the folder of the shipped interfaces.
        bits: the width of INTEGER.
        supplied: further routines.
        omitted: names to leave out, because the program declares them itself.
        external: names to bind, with no interface, to routines that the program must define.
    """
    supplied = [signature for signature in supplied if signature.fortran]
    more = "".join(f"{line}\n" for signature in supplied for line in fortran_interface(signature))
    if any(signature.routine.placeholder for signature in supplied):
        # A placeholder has no type, so the routines that take one cannot ask for any.
        more = re.sub(r"\S+, external ::", "external ::", more)
    interfaces = (include / "nag_library.f90").read_text()
    interfaces = interfaces.replace("  end interface", f"{more}  end interface")
    declared, exported = [], ["use nagshim_interfaces, only: nag_wp"]
    for signature in (*(s for s in SIGNATURES if s.fortran), *supplied):
        sized = module_procedure(signature.names[0], bits)
        interface = f"procedure({signature.names[0]})"
        kind = fortran_external(signature) if signature.routine.placeholder else interface
        declared.append(f"{kind} :: {sized}")
        for name in signature.names:
            if name in external:
                declared.append(f"{fortran_external(signature)} :: {own_procedure(name)}")
                exported.append(f"use nagshim_sized, only: {name} => {own_procedure(name)}")
            elif name not in omitted:
                exported.append(f"use nagshim_sized, only: {name} => {sized}")
    functions = (name for names in FORTRAN_FUNCTIONS for name in names if name not in omitted)
    exported += [f"use nagshim_interfaces, only: {name}" for name in functions]
    private = re.sub(r"module nag_library\b", "module nagshim_interfaces", interfaces)
    private += _module("nagshim_sized", ["use nagshim_interfaces", *declared])
    for name in (*omitted, *external):
        # gfortran would hold the program's routine to an interface of the same name.
        private = re.sub(rf"\b{name}\b", f"{name}_ours", private)
    parts = [
        private,
        _module("nag_library", exported),
        (include / "nag_precisions.f90").read_text(),
    ]
    for chapter, names in chapter_modules(signature.names for signature in supplied).items():
        lines = (f"use nag_library, only: {name}" for name in names if name not in omitted)
        parts.append(_module(chapter, lines))
    return "".join(parts)
