"""The Fortran modules. Their format belongs to the compiler, so they cannot be shipped."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from ..codegen.names import FORTRAN_FUNCTIONS, FORTRAN_ROUTINES, chapter_modules, module_procedure
from .layout import native_directory
from .supplied import Supplied
from .widths import run_gfortran


def _module(name: str, lines: Iterable[str]) -> str:
    return "\n".join([f"module {name}", *lines, f"end module {name}\n"])


def _source(bits: int, own: frozenset[str], supplied: Supplied | None) -> str:
    """The shipped interfaces, bound to symbols that tell the library the width of INTEGER."""
    include = native_directory() / "include"
    interfaces = (include / "nag_library.f90").read_text()
    more = supplied.fortran_names if supplied else []
    if supplied:
        interfaces = interfaces.replace(
            "  end interface", f"{supplied.interfaces}\n  end interface"
        )
    sized = {names: module_procedure(names[0], bits) for names in (*FORTRAN_ROUTINES, *more)}
    declared = [f"procedure({names[0]}) :: {symbol}" for names, symbol in sized.items()]
    renamed = [
        f"use nagshim_sized, only: {name} => {symbol}"
        for names, symbol in sized.items()
        for name in names
        if name not in own
    ]
    renamed += [
        f"use nagshim_interfaces, only: {name}" for names in FORTRAN_FUNCTIONS for name in names
    ]
    parts = [
        re.sub(r"module nag_library\b", "module nagshim_interfaces", interfaces),
        _module("nagshim_sized", ["use nagshim_interfaces", *declared]),
        _module("nag_library", ["use nagshim_interfaces, only: nag_wp", *renamed]),
        (include / "nag_precisions.f90").read_text(),
    ]
    for chapter, routines in chapter_modules(more).items():
        lines = (f"use nag_library, only: {name}" for name in routines if name not in own)
        parts.append(_module(chapter, lines))
    return "".join(parts)


def compile_modules(
    command: list[str],
    bits: int,
    directory: Path,
    supplied: Supplied | None,
    own: frozenset[str] = frozenset(),
) -> list[Path]:
    """Write them with `command`, whose INTEGER has `bits`, and return the public ones.

    They leave out the program's `own` names.
    """
    (directory / "nagshim_modules.f90").write_text(_source(bits, own, supplied))
    run_gfortran(command, ["-fsyntax-only", "nagshim_modules.f90"], directory)
    return sorted(directory.glob("nag_*.mod"))
