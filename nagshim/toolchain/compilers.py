"""Compiler command lines for C, C++ and Fortran programs."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from . import layout, widths
from .layout import LINK_NAMES, ToolchainError, compile_flags, link_flags
from .modules import compile_modules
from .own_routines import hiding_flags
from .supplied import Supplied

CPP_SUFFIXES = (".cc", ".cpp", ".cxx", ".c++", ".C", ".CPP")
C_SUFFIXES = (".c", *CPP_SUFFIXES)
FIXED_FORM_SUFFIXES = (".f", ".for", ".ftn", ".fpp")
FORTRAN_SUFFIXES = (*FIXED_FORM_SUFFIXES, ".f90", ".f95", ".f03", ".f08")

_NOT_LINKING = {"-c", "-S", "-E", "-M", "-MM", "-fsyntax-only"}
_NAG_LIBRARY = re.compile(
    r"-l({0})|(-l:|[^-].*/|/)?lib({0})\.(a|so[.\d]*)".format("|".join(LINK_NAMES))
)
_DEEPEST_RESPONSE_FILE = 20
_COMPILERS = {
    "CC": ("cc", "C", "gcc"),
    "CXX": ("c++", "C++", "g++"),
    "FC": ("gfortran", "Fortran", "gfortran"),
}


def _expanded(words: Sequence[str], depth: int = 0) -> list[str]:
    """With the words of each @file in its place, and `-l x` and `-L x` joined."""
    result: list[str] = []
    for word in words:
        if word.startswith("@") and os.path.isfile(word[1:]):
            if depth == _DEEPEST_RESPONSE_FILE:
                raise ToolchainError(f"{word} includes itself")
            try:
                inner = shlex.split(os.fsdecode(Path(word[1:]).read_bytes()))
            except ValueError as error:
                raise ToolchainError(f"cannot read {word}: {error}") from None
            result += _expanded(inner, depth + 1)
        elif result[-1:] in (["-l"], ["-L"]) and result[-2:-1] != ["-Xlinker"]:
            result[-1] += word
        else:
            result.append(word)
    return result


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
    return _expanded(command)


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


def _without_nag(arguments: Sequence[str]) -> list[str]:
    """NAG's libraries are left out: even a prefix's may be of another width."""
    words = _expanded(arguments)
    kept = [
        word
        for before, word in zip(["", *words], words, strict=False)
        if before == "-o" or not _NAG_LIBRARY.fullmatch(word)
    ]
    # An @file may be there because its words are too many for a command line.
    return list(arguments) if kept == words else kept


def _objects(supplied: Supplied | None, scratch: Path) -> list[str]:
    if not supplied:
        return []
    return ["-xnone", str(supplied.compile(compiler("CC"), scratch, scratch / "supplied.o"))]


def _c_link_flags(words: Sequence[str], int32: bool) -> list[str]:
    """A C program may bring Fortran objects, with a width of their own."""
    callers = widths.of_callers(words)
    if 64 in callers and (int32 or 32 in callers):
        raise ToolchainError(
            f"{callers[64]} has 64-bit integers, and the rest of the program 32-bit ones."
            " Compile and link all of it with --int64"
        )
    if 32 in callers and not int32:
        mixed = Path("lib", layout.BY_PATH, layout.so(layout.LIBRARY_MIXED))
        return [str(layout.native_directory() / mixed), "-lm"]
    return link_flags(int32)


def c_command(
    arguments: Sequence[str],
    scratch: Path,
    int32: bool,
    own: frozenset[str],
    supplied: Supplied | None,
) -> list[str]:
    """The user's own flags come after ours, and so override them."""
    words = _expanded(arguments)
    has_cpp = any(word.endswith(CPP_SUFFIXES) for word in words)
    command = compiler("CXX" if has_cpp and not os.environ.get("CC") else "CC")
    is_cpp = has_cpp or any("++" in word for word in command) or {"c++", "-xc++"} & {*words}
    leniency = [] if is_cpp else _old_c_flags(tuple(command))
    int32 = int32 or any(word.split("=")[0] == "-DNAGSHIM_INT32" for word in command + words)
    rest = _without_nag(arguments)
    if not _NOT_LINKING.intersection(words):
        rest += _objects(supplied, scratch) + _c_link_flags(words, int32)
        if has_cpp:
            rest.append("-lstdc++")
    if supplied:
        command.append(supplied.include_flag(scratch))
    return [*command, *leniency, *compile_flags(int32), *hiding_flags(own), *rest]


def _linked_bits(words: Sequence[str], compiled: int, asked: int | None) -> int:
    """The width in which the program calls us: that of its objects, if they show one."""
    claims = {bits: f"{path} has" for bits, path in widths.of_callers(words).items()}
    if any(word.lower().endswith(FORTRAN_SUFFIXES) for word in words):
        claims.setdefault(compiled, "the sources would have")
    elif asked:
        claims.setdefault(compiled, "this link asks for")
    if len(claims) > 1:
        raise ToolchainError(
            f"{claims[64]} 64-bit integers, but {claims[32]} 32-bit ones."
            f" Give --int64 (or {widths.INTEGER_8}) to every step, or to none"
        )
    return next(iter(claims), compiled)


def fortran_command(
    arguments: Sequence[str],
    scratch: Path,
    bits: int | None,
    own: frozenset[str],
    supplied: Supplied | None,
) -> list[str]:
    """`scratch` receives the modules, and must outlive the command."""
    words = _expanded(arguments)
    command = compiler("FC")
    if bits == 64:
        command.append(widths.INTEGER_8)
    given = list(filter(widths.is_width_flag, words))
    found = widths.of_compiler(command + given)
    if found.double != 64:
        if widths.of_compiler([*command, widths.DOUBLE_8, *given]).double != 64:
            raise ToolchainError(widths.wrong_double(shlex.join(command + given)))
        command.append(widths.DOUBLE_8)
        print(
            f"nagshim: adding {widths.DOUBLE_8}, as the routines take 8-byte DOUBLE PRECISION",
            file=sys.stderr,
        )
    compile_modules(command + given, found.integer, scratch, supplied, own)
    if any(word.lower().endswith(FIXED_FORM_SUFFIXES) for word in words):
        command.append("-std=legacy")
    command += [widths.RECORD_FLAGS, f"-I{scratch}", *_without_nag(arguments)]
    if not _NOT_LINKING.intersection(words):
        command += _objects(supplied, scratch)
        return command + link_flags(_linked_bits(words, found.integer, bits) == 32)
    # An object for link-time optimisation records its flags only if it also holds code.
    if any(word.startswith("-flto") for word in command + words):
        command.append("-ffat-lto-objects")
    return command
