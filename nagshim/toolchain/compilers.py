"""Compiler command lines for C, C++ and Fortran programs."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from .layout import NAG_LINK_NAMES, ToolchainError, compile_flags, link_flags, native_directory

CPP_SUFFIXES = (".cc", ".cpp", ".cxx", ".c++", ".C", ".CPP")
C_SUFFIXES = (".c", *CPP_SUFFIXES)
FIXED_FORM_SUFFIXES = (".f", ".for", ".ftn", ".fpp")
FORTRAN_SUFFIXES = (*FIXED_FORM_SUFFIXES, ".f90", ".f95", ".f03", ".f08")
MODULE_SOURCE = "nag_library.f90"

_NOT_LINKING = {"-c", "-S", "-E", "-M", "-MM", "-fsyntax-only"}
_COMPILERS = {
    "CC": ("cc", "C", "gcc"),
    "CXX": ("c++", "C++", "g++"),
    "FC": ("gfortran", "Fortran", "gfortran"),
}


def compiler(variable: str) -> list[str]:
    """The command that CC, CXX or FC names, or the usual one."""
    default, language, package = _COMPILERS[variable]
    command = shlex.split(os.environ.get(variable, ""))
    # After `make CC="nagshim cc"` the variable names us, and we would call ourselves for ever.
    if not command or "nagshim" in (Path(word).name for word in command):
        command = [default]
    if not shutil.which(command[0]):
        raise ToolchainError(
            f"found no {language} compiler '{command[0]}'. Install one"
            f" (Debian: apt install {package}) or name it in {variable}"
        )
    return command


@cache
def _old_c_flags(command: tuple[str, ...]) -> list[str]:
    """Make warnings again of what newer compilers turned into errors."""
    probe = [*command, "-dM", "-E", "-x", "c", os.devnull]
    macros = subprocess.run(probe, capture_output=True, text=True, check=False).stdout
    flags = ["-fcommon", "-Wno-implicit-int"]
    habits = ("implicit-function-declaration", "int-conversion", "incompatible-pointer-types")
    flags += [f"-Wno-error={habit}" for habit in habits]
    major = re.search(r"__GNUC__ (\d+)", macros)
    if "__clang__" in macros:
        flags += ["-Wno-error=return-type", "-Wno-deprecated-non-prototype"]
        flags += ["-Wno-unknown-warning-option"]
    elif major and int(major[1]) >= 14:
        flags.append("-fpermissive")
    if re.search(r"__STDC_VERSION__ 202", macros):
        flags.append("-std=gnu17")  # In C23, f() no longer takes any arguments.
    return flags


def _with_library(arguments: Sequence[str], int32: bool) -> list[str]:
    kept = [word for word in arguments if word not in [f"-l{name}" for name in NAG_LINK_NAMES]]
    return kept if _NOT_LINKING.intersection(arguments) else kept + link_flags(int32)


def c_command(arguments: Sequence[str], int32: bool = False) -> list[str]:
    """The user's own flags come after ours, and so override them."""
    has_cpp = any(word.endswith(CPP_SUFFIXES) for word in arguments)
    command = compiler("CXX" if has_cpp and not os.environ.get("CC") else "CC")
    is_cpp = has_cpp or any("++" in word for word in command) or {"c++", "-xc++"} & {*arguments}
    leniency = [] if is_cpp else _old_c_flags(tuple(command))
    rest = _with_library(arguments, int32)
    if has_cpp and not _NOT_LINKING.intersection(arguments):
        rest.append("-lstdc++")
    return [*command, *leniency, *compile_flags(int32), *rest]


def _width_flags(int32: bool) -> list[str]:
    return [] if int32 else ["-fdefault-integer-8"]


def compile_module(directory: Path, int32: bool) -> Path:
    """Write nag_library.mod. Its format belongs to the compiler, so it cannot be shipped."""
    source = native_directory() / "include" / MODULE_SOURCE
    command = [*compiler("FC"), *_width_flags(int32), "-fsyntax-only", str(source)]
    done = subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)
    if done.returncode:
        raise ToolchainError(f"{shlex.join(command)} failed; FC must be a gfortran\n{done.stderr}")
    return directory / "nag_library.mod"


def fortran_command(arguments: Sequence[str], scratch: Path, int32: bool = True) -> list[str]:
    """`scratch` receives the module, and must outlive the command."""
    int32 = int32 and "-fdefault-integer-8" not in arguments
    compile_module(scratch, int32)
    old = any(word.lower().endswith(FIXED_FORM_SUFFIXES) for word in arguments)
    flags = [*_width_flags(int32), *(["-std=legacy"] if old else []), f"-I{scratch}"]
    return [*compiler("FC"), *flags, *_with_library(arguments, int32)]
