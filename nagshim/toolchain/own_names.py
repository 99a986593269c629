"""Finds the names that a source has itself, by compiling it with flags of our own.

Such a probe runs in the C locale, and without the user's flags for diagnostics.
"""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from ..codegen.names import header_of, own_mark
from ..codegen.own_names import PROBE_LABEL, c_names, optional_names, own_macro, probe_header
from ..nag.declarations import NEIGHBOUR_CHAPTERS
from . import arguments
from .compilers import CCompiler, FortranCompiler
from .layout import Refusal
from .sources import Source, is_programs_header

_NOT_FOR_A_PROBE = re.compile(
    r"-(w|c|S|E|o.*|M.*|W(?!p,-[DU]).*|pedantic.*|save-temps.*"
    r"|f(diagnostics|message|max-errors|error-limit|no-show|test-coverage).*|-coverage)"
)
_PROBE_SECONDS = 600  # A judgement: ample for a slow build, yet a hung compiler is stopped.


def _probe(command: Sequence[str], *flags: str) -> str:
    """Run a command with our flags in place of the user's diagnostics, and return its messages."""
    kept = [command[0], *(word for word in command[1:] if not _NOT_FOR_A_PROBE.fullmatch(word))]
    return subprocess.run(
        [*kept, *flags],
        env={**os.environ, "LC_ALL": "C"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
        timeout=_PROBE_SECONDS,
        check=False,
    ).stderr


def _hiding(names: Iterable[str]) -> list[str]:
    return [f"-D{own_macro(name)}" for name in sorted(names)]


def _replaced_headers(compiler: CCompiler) -> set[str]:
    """Return the chapter headers that the program replaces with its own on the include path."""
    folders = arguments.values(compiler.start + compiler.words, "-I", "-isystem", "-idirafter")
    headers = (f"nag{chapter}.h" for chapter in NEIGHBOUR_CHAPTERS)
    return {h for h in headers if any(is_programs_header(Path(folder, h)) for folder in folders)}


def _may_lack_prototype(source: Source, compiler: CCompiler) -> bool:
    """Return whether the source names a function of ours whose header it may not reach."""
    claimed = "NAGSHIM_OWN_" in " ".join([source.text, *compiler.start, *compiler.words])
    for signature in compiler.signatures:
        if signature.routine.returns and not source.words.isdisjoint(c_names(signature)):
            header = header_of(signature.names[0]) or "nag.h"
            reached = source.other_headers & {header, "nag.h", "nagmk26.h"}
            if claimed or not reached or header in _replaced_headers(compiler):
                return True
    return False


def may_go_wrong_in_silence(source: Source, compiler: CCompiler | FortranCompiler) -> bool:
    """Return whether the source could compile without error, yet call the wrong routine."""
    if compiler.routine_names & source.definitions:
        return True
    if source.is_fortran or not isinstance(compiler, CCompiler):
        return False
    optional = optional_names(compiler.signatures).keys()
    if compiler.is_cpp:
        return bool(optional & (source.declarations | source.macros))
    return bool(optional & source.macros) or _may_lack_prototype(source, compiler)


def c_flags(source: Source, compiler: CCompiler, words: list[str]) -> list[str]:
    """Return the flags that take a C or C++ source's own names out of our headers."""
    kinds = optional_names(compiler.signatures)
    functions = {name for name, kind in kinds.items() if kind == "function"}
    command = [*compiler.command(), *words]

    @cache
    def messages(own: frozenset[str]) -> str:
        return _probe(command, *_hiding(own), *compiler.probe_flags(), "-S", "-o", os.devnull)

    def errors(own: frozenset[str]) -> tuple[int, int]:
        # Recursion shows only when nothing else is wrong, so it counts for less.
        recursions = messages(own).count("infinite-recursion]")
        return messages(own).count("error: ") - recursions, recursions

    # nag.h brings in the program's own chapter headers, perhaps before it is ready for them.
    headers = {header.replace(".", "_") for header in _replaced_headers(compiler)}
    (probe := compiler.scratch / "probe.h").write_text(probe_header(kinds))
    flags = [f"-include{probe}", *_hiding(headers), *compiler.probe_flags(), "-w", "-fsyntax-only"]
    declared = set(re.findall(rf"{PROBE_LABEL}(\w+)", _probe(command, *flags)))
    own = frozenset(kinds.keys() & source.macros)
    if any(errors(own)):
        own |= declared | headers
    elif compiler.is_cpp:
        # Our prototype would take the calls of the program's function, or give it C linkage.
        # So hide ours, unless the source asks for it by including that chapter's header.
        asked = (s for s in compiler.signatures if header_of(s.names[0]) in source.other_headers)
        own |= declared.difference(*map(c_names, asked))
    # A macro may stand in dead code, and a C++ overload may itself call ours.
    doubtful = source.macros | headers | (functions if compiler.is_cpp else set())
    while any(errors(own)):
        best = min([own, *(own - {name} for name in sorted(own & doubtful))], key=errors)
        if best == own:
            break
        own = best
    # In C, a declaration that agrees with ours is harmless, and any other needs a definition.
    conflicting = [] if compiler.is_cpp else sorted(own & functions - source.macros)
    own -= {name for name in conflicting if errors(own - {name}) <= errors(own)}
    marks = ";".join(f".set {own_mark(name)},1" for name in conflicting if name in own)
    implicit = re.findall(r"'(\w+)'.*\[-Wimplicit-function-declaration", messages(own))
    for signature in compiler.signatures:
        if signature.routine.returns and (bare := set(implicit) & set(c_names(signature))):
            raise Refusal(
                f"{min(bare)} has no prototype in {source.name}, so C would take its value for an"
                " int. Include nag.h; or if a header or flag of the program's own replaces ours for"
                " that chapter, declare the function there"
            )
    return _hiding(own) + ([f'-DNAGSHIM_MARKS="{marks}"'] if marks else [])


def fortran_names(
    source: Source, compiler: FortranCompiler, words: list[str], defined: set[str]
) -> tuple[set[str], set[str]]:
    """Return the names to omit from a Fortran source's modules, and those to make externals.

    A name changes only if the source then has fewer errors, or as few if it defines that name.
    `defined` has the routines that any source of this build defines.
    """
    in_fortran = [signature for signature in compiler.signatures if signature.fortran]
    ours = {name for signature in in_fortran for name in signature.names}
    optional = {name for s in in_fortran if s.routine.is_neighbour for name in s.names} | defined
    # A module in this source must not re-export our routine to a source that defines its own.
    omitted, external = (ours & defined) - source.words, set[str]()

    def errors(omitted: set[str], external: set[str]) -> int:
        command = [*compiler.command(omitted, external), *words]
        return _probe(command, "-w", "-fsyntax-only").count("Error: ")

    fewest = errors(omitted, external)
    for name in sorted(ours & optional & source.words):
        if fewest and (count := errors(omitted, external | {name})) < fewest:
            fewest, external = count, external | {name}
        # A `use` would hide a procedure of the host, and the compiler would say nothing.
        most = fewest if name in source.definitions else fewest - 1
        if most >= 0 and (count := errors(omitted | {name}, external - {name})) <= most:
            fewest, omitted, external = count, omitted | {name}, external - {name}
    return omitted, external
