"""Sorts the names that files use into provided by nagshim, missing, and the program's own."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ..codegen.names import chapter_modules, header_of
from .c import read_c
from .names import (
    GUESSES,
    MODULES,
    SCRIPT_MARK,
    headers_and_modules,
    include_files,
    is_nag_header,
    is_nag_module,
    is_provided,
)
from .reading import Reading

_STAND_IN = re.compile(r"stub|mock|fake|dummy", re.IGNORECASE)


@dataclass
class Findings:
    """Each name with its places: where it is used, or for `own` where it is defined."""

    provided: dict[str, list[str]] = field(default_factory=dict)
    missing: dict[str, list[str]] = field(default_factory=dict)
    own: dict[str, list[str]] = field(default_factory=dict)
    # What is guessed about each provided name, in the languages that call it.
    guesses: dict[str, set[str]] = field(default_factory=dict)


@cache
def _our_types_and_macros() -> frozenset[str]:
    headers = {file.read_text("utf-8") for file in include_files() if file.suffix == ".h"}
    return frozenset(name for text in headers for name in read_c(text).declared)


def _place(path: Path, line: int) -> str:
    return f"{path}:{line}" if line else str(path)


def _reached(
    start: Path, readings: dict[Path, Reading], homes: dict[str, list[Path]]
) -> list[Path]:
    """Return a file and all that it includes or imports, however indirectly."""
    paths, seen = [start], set()
    for path in paths:
        for name, _ in readings[path].includes + readings[path].imports:
            if name not in seen:
                seen.add(name)
                paths += homes.get(name.lower(), [])
    return paths


def resolve(readings: dict[Path, Reading]) -> Findings:
    homes: dict[str, list[Path]] = defaultdict(list)
    external: dict[str, str] = {}
    for path, reading in readings.items():
        for name in (path.name.lower(), *reading.modules):
            homes[name].append(path)
        if reading.supplies or not _STAND_IN.search(path.name):
            offered = (d for d in reading.definitions if d.external and not d.hollow)
            external |= {d.symbol: _place(path, d.line) for d in offered}

    supplied = {symbol for reading in readings.values() for symbol in reading.supplies}
    in_fortran = [(symbol[:-1],) for symbol in supplied if symbol.endswith("_")]
    modules = MODULES | chapter_modules(in_fortran)
    modules["nag_library"] = [*MODULES["nag_library"], *(name for (name,) in in_fortran)]
    at_hand = {*headers_and_modules(), *modules, *map(header_of, supplied)}

    declared = {name for reading in readings.values() for name in reading.declared}

    findings = Findings()
    for path, reading in readings.items():
        reached = _reached(path, readings, homes) if reading.uses or reading.needed else []
        variables = {name for other in reached for name in readings[other].variables}
        visible = {
            definition.symbol: _place(other, definition.line)
            for other in reached
            for definition in readings[other].definitions
            if other == path or not definition.hollow
        }
        for use in sorted(reading.uses, key=lambda use: use.line):
            if not use.certain and use.symbol in variables:
                continue
            if defined := visible.get(use.symbol) or external.get(use.symbol):
                findings.own.setdefault(use.name, []).append(defined)
            else:
                table = findings.provided if is_provided(use.name, use.symbol) else findings.missing
                table.setdefault(use.name, []).append(_place(path, use.line))
                if guess := GUESSES.get((use.name, use.symbol.startswith(SCRIPT_MARK))):
                    findings.guesses.setdefault(use.name, set()).add(guess)
        # In a file that has nothing else of NAG's, NE_ and NW_ may well be points of the compass.
        included = (name for other in reached for name, _ in readings[other].includes)
        uses_nag = reading.uses or any(map(is_nag_header, included))
        for name, line in reading.needed:
            is_nags = name not in declared and (uses_nag or name.startswith(("Nag", "NAG")))
            if is_nags and name not in _our_types_and_macros():
                findings.missing.setdefault(name, []).append(_place(path, line))
        needed = [pair for pair in reading.includes if is_nag_header(pair[0])]
        needed += [pair for pair in reading.imports if is_nag_module(pair[0])]
        for name, line in needed:
            if name not in at_hand and name.lower() not in homes:
                findings.missing.setdefault(name, []).append(_place(path, line))
        for module, name, line in reading.taken:
            # A module that we lack is reported whole. The import fails even if we have the routine.
            if module in modules and module not in homes and name not in modules[module]:
                findings.missing.setdefault(name, []).append(_place(path, line))
    return findings
