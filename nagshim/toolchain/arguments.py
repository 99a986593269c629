"""Reads a compiler's command line: its sources, its other inputs and its outputs."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path

from .layout import LINK_NAMES, ToolchainError

CPP_SUFFIXES = (".cc", ".cpp", ".cxx", ".c++", ".C", ".CPP")
C_SUFFIXES = (".c", *CPP_SUFFIXES)
FIXED_FORM_SUFFIXES = (".f", ".for", ".ftn", ".fpp")
FORTRAN_SUFFIXES = (*FIXED_FORM_SUFFIXES, ".f90", ".f95", ".f03", ".f08")

_NOT_LINKING = {"-c", "-S", "-E", "-M", "-MM", "-fsyntax-only"}
# These flags may take the next word as their value. The first kind can also be joined to it.
_JOINABLE = {"-l", "-L", "-I", "-D", "-U", "-J", "-x", "-o", "-iquote", "-isystem", "-idirafter"}
_JOINABLE |= {"-include", "-imacros", "-MF", "-MT", "-MQ", "-B"}
_SEPARATE = {"-Xlinker", "-Xpreprocessor", "-Xassembler", "-Xclang", "--param", "-target"}
_SEPARATE |= {"-u", "-T", "-z", "-e", "--sysroot", "-isysroot", "-rpath"}
_NAG_LIBRARY = re.compile(
    r"-l({0})|(-l:|[^-].*/|/)?lib({0})\.(a|so[.\d]*)".format("|".join(LINK_NAMES))
)
_DEEPEST_RESPONSE_FILE = 20  # A judgement: deeper nesting of @files is taken for a cycle.


def expanded(words: Sequence[str], depth: int = 0) -> list[str]:
    """Put the words of each @file in its place, and join flags such as `-l x` to their values."""
    result: list[str] = []
    for word in words:
        if word.startswith("@") and os.path.isfile(word[1:]):
            if depth == _DEEPEST_RESPONSE_FILE:
                raise ToolchainError(f"{word} includes itself")
            try:
                inner = shlex.split(os.fsdecode(Path(word[1:]).read_bytes()))
            except ValueError as error:
                raise ToolchainError(f"cannot read {word}: {error}") from None
            result += expanded(inner, depth + 1)
        elif result and result[-1] in _JOINABLE and _SEPARATE.isdisjoint(result[-2:-1]):
            result[-1] += word
        else:
            result.append(word)
    return result


def without_nag(words: Sequence[str]) -> list[str]:
    """Return the arguments without NAG's libraries. Even a prefix's may have another width."""
    return [word for word in words if not _NAG_LIBRARY.fullmatch(word)]


def links(words: Sequence[str]) -> bool:
    return _NOT_LINKING.isdisjoint(words)


def values(words: Sequence[str], *flags: str) -> list[str]:
    """Return the values of some joined flags, in order."""
    return [word[len(flag) :] for word in words for flag in flags if word.startswith(flag)]


def inputs(words: Sequence[str]) -> list[str]:
    """Return the words that name input files."""
    pairs = zip(["", *words], words, strict=False)
    return [word for before, word in pairs if word[:1] != "-" and before not in _SEPARATE]


def is_fortran(word: str) -> bool:
    return word.lower().endswith(FORTRAN_SUFFIXES)


def sources(words: Sequence[str]) -> list[str]:
    return [word for word in inputs(words) if word.endswith(C_SUFFIXES) or is_fortran(word)]


def link_inputs(words: Sequence[str]) -> Iterator[Path]:
    """Yield the objects and libraries of a link, as far as its own -L flags find them."""
    paths = [Path(word) for word in inputs(words) if word not in sources([word])]
    yield from filter(os.path.isfile, paths)
    for library in values(words, "-l"):
        names = [library[1:]] if library[:1] == ":" else [f"lib{library}.{x}" for x in ("so", "a")]
        found = (Path(folder, name) for folder in values(words, "-L") for name in names)
        if path := next(filter(os.path.isfile, found), None):
            yield path
