"""The commands that compile and link C, C++ and Fortran against our headers and libraries."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ..codegen.modules import modules_source
from ..codegen.own_names import c_names
from ..nag.declarations import SIGNATURES
from ..nag.declare import Signature
from . import arguments, layout, widths
from .layout import ToolchainError
from .supplied import Supplied

_COMPILERS = {
    "CC": ("cc", "C", "gcc"),
    "CXX": ("c++", "C++", "g++"),
    "FC": ("gfortran", "Fortran", "gfortran"),
}


def compiler(variable: str) -> list[str]:
    """Return the command that CC, CXX or FC names, or the usual one."""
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
    return arguments.expanded(command)


@cache
def _identity(command: tuple[str, ...], language: str) -> tuple[bool, int, bool]:
    """Return whether a compiler is Clang, its version as GCC, and whether it defaults to C23."""
    probe = [*command, "-dM", "-E", "-x", language, os.devnull]
    macros = subprocess.run(probe, capture_output=True, text=True, check=False).stdout
    major = re.search(r"__GNUC__ (\d+)", macros)
    return "__clang__" in macros, int(major[1]) if major else 0, "__STDC_VERSION__ 202" in macros


def _old_c_flags(command: list[str]) -> list[str]:
    """Return the flags that let a recent compiler accept old C, with warnings and not errors."""
    is_clang, version, is_c23 = _identity(tuple(command), "c")
    flags = ["-fcommon", "-Wno-implicit-int"]
    habits = ("implicit-function-declaration", "int-conversion", "incompatible-pointer-types")
    flags += [f"-Wno-error={habit}" for habit in habits]
    if is_clang:
        flags += ["-Wno-error=return-type", "-Wno-deprecated-non-prototype"]
        flags += ["-Wno-unknown-warning-option"]
    elif version >= 14:
        flags.append("-fpermissive")
    if is_c23:
        flags.append("-std=gnu17")  # In C23, f() no longer takes any arguments.
    return flags


def compile_modules(
    command: list[str],
    bits: int,
    directory: Path,
    supplied: Supplied | None,
    omitted: Collection[str] = (),
    external: Collection[str] = (),
) -> list[Path]:
    """Compile the Fortran modules, whose format is the compiler's, and return the public ones."""
    include, more = layout.native_directory() / "include", supplied.signatures if supplied else ()
    source = modules_source(include, bits, more, omitted, external)
    (directory / "nagshim_modules.f90").write_text(source)
    widths.run_gfortran(command, ["-fsyntax-only", "nagshim_modules.f90"], directory)
    return sorted(directory.glob("nag_*.mod"))


@dataclass
class _Compiler:
    """One build's compiler. The user's `words` come after our flags, and so override them."""

    words: list[str]
    bits: int | None
    supplied: Supplied | None
    scratch: Path

    @property
    def signatures(self) -> tuple[Signature, ...]:
        return (*SIGNATURES, *(self.supplied.signatures if self.supplied else ()))

    @property
    def routine_names(self) -> set[str]:
        """Every name by which a source may call one of our routines or a supplied one."""
        return {name for s in self.signatures for name in (*s.names, *c_names(s))}

    @property
    def _sources(self) -> list[str]:
        return arguments.sources(self.words)

    @cached_property
    def _supplied_object(self) -> list[str]:
        if not self.supplied:
            return []
        target = self.supplied.compile(compiler("CC"), self.scratch, self.scratch / "supplied.o")
        return ["-xnone", str(target)]


@dataclass
class CCompiler(_Compiler):
    as_cpp: bool = False

    def __post_init__(self) -> None:
        self._has_cpp = any(s.endswith(arguments.CPP_SUFFIXES) for s in self._sources)
        as_cpp = self.as_cpp or (self._has_cpp and not os.environ.get("CC"))
        self.start = compiler("CXX" if as_cpp else "CC")
        named = any("++" in word for word in self.start) or "-xc++" in self.words
        self.is_cpp = as_cpp or self._has_cpp or named
        macros = arguments.values(self.start + self.words, "-D")
        self.int32 = self.bits == 32 or any(m.split("=")[0] == "NAGSHIM_INT32" for m in macros)
        self.is_64_bit = not self.int32

    def command(self) -> list[str]:
        supplied = [self.supplied.include_flag(self.scratch)] if self.supplied else []
        leniency = [] if self.is_cpp else _old_c_flags(self.start)
        return [*self.start, *supplied, *leniency, *layout.compile_flags(self.int32)]

    def probe_flags(self) -> list[str]:
        """Return the diagnostic flags for a probe, in place of the user's."""
        is_clang, version, _ = _identity(tuple(self.start), "c++" if self.is_cpp else "c")
        flags = ["-ferror-limit=0", "-fno-spell-checking"] if is_clang else []
        if not self.is_cpp:
            lenient = [flag for flag in _old_c_flags(self.start) if flag.startswith("-W")]
            return [*flags, *lenient, "-Wimplicit-function-declaration"]
        # An overload that forwards to ours would call itself without ours.
        return [*flags, "-Werror=infinite-recursion"] if is_clang or version >= 12 else flags

    def link_flags(self) -> list[str]:
        """Return what ends a link. A C program may bring Fortran objects of another width."""
        callers = widths.of_callers(self.words)
        if 64 in callers and (self.int32 or 32 in callers):
            raise ToolchainError(
                f"{callers[64]} has 64-bit integers, and the rest of the program 32-bit ones."
                " Compile and link all of it with --int64"
            )
        if 32 in callers and not self.int32:
            mixed = Path("lib", layout.BY_PATH, layout.so(layout.LIBRARY_MIXED))
            library = [str(layout.native_directory() / mixed), "-lm"]
        else:
            library = layout.link_flags(self.int32)
        return self._supplied_object + library + (["-lstdc++"] if self._has_cpp else [])


@dataclass
class FortranCompiler(_Compiler):
    def __post_init__(self) -> None:
        self.start = compiler("FC")
        if self.bits == 64:
            self.start.append(widths.INTEGER_8)
        self._given = list(filter(widths.is_width_flag, self.words))
        self._integer, double = widths.of_compiler(self.start + self._given)
        if double != 64:
            if widths.of_compiler([*self.start, widths.DOUBLE_8, *self._given]).double != 64:
                raise ToolchainError(widths.wrong_double(shlex.join(self.start + self._given)))
            self.start.append(widths.DOUBLE_8)
            reason = "as the routines take 8-byte DOUBLE PRECISION"
            print(f"nagshim: adding {widths.DOUBLE_8}, {reason}", file=sys.stderr)
        self.is_64_bit = self._integer == 64
        self._modules: dict[tuple[frozenset[str], frozenset[str]], Path] = {}

    def command(self, omitted: Collection[str] = (), external: Collection[str] = ()) -> list[str]:
        """Return the start of a command. `modules_source` explains the arguments."""
        if (key := (frozenset(omitted), frozenset(external))) not in self._modules:
            folder = self._modules[key] = Path(tempfile.mkdtemp(dir=self.scratch))
            compile_modules(self.start + self._given, self._integer, folder, self.supplied, *key)
        flags = [widths.RECORD_FLAGS, f"-I{self._modules[key]}"]
        if any(name.lower().endswith(arguments.FIXED_FORM_SUFFIXES) for name in self._sources):
            flags.append("-std=legacy")
        # An object for link-time optimisation records its flags only if it also holds code.
        if any(word.startswith("-flto") for word in self.start + self.words):
            flags.append("-ffat-lto-objects")
        return self.start + flags

    def link_flags(self) -> list[str]:
        """Return what ends a link, for the width that the program's objects show, if any."""
        claims = {bits: f"{path} has" for bits, path in widths.of_callers(self.words).items()}
        if any(map(arguments.is_fortran, self._sources)):
            claims.setdefault(self._integer, "the sources would have")
        elif self.bits:
            claims.setdefault(self._integer, "this link asks for")
        if len(claims) > 1:
            raise ToolchainError(
                f"{claims[64]} 64-bit integers, but {claims[32]} 32-bit ones."
                f" Give --int64 (or {widths.INTEGER_8}) to every step, or to none"
            )
        return self._supplied_object + layout.link_flags(next(iter(claims), self._integer) == 32)
