"""Finds programs, with their data and stored results."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..files.decoding import Unreadable
from ..files.walk import SPECIAL, VERSION_CONTROL, walk
from ..toolchain.arguments import C_SUFFIXES, FORTRAN_SUFFIXES

_RESULTS_FOLDERS = ("results", "baseresults")
_R_SCRIPT = re.compile(rb"\w *<- *\w|^ *(?:library|source)\(", re.MULTILINE)


class Program(NamedTuple):
    source: Path
    data: Path | None
    results: Path | None


def is_fortran(path: Path) -> bool:
    return path.suffix.lower() in FORTRAN_SUFFIXES


def is_script(path: Path) -> bool:
    return path.suffix.lower() == ".m"


def is_source(path: Path) -> bool:
    return path.suffix in C_SUFFIXES or is_fortran(path) or is_script(path)


def _files_under(top: Path) -> list[Path]:
    def skipped(path: Path, reason: str) -> None:
        if path == top or reason not in (SPECIAL, VERSION_CONTROL):
            raise Unreadable(f"cannot read {path}: {reason}")

    return list(walk(top, skipped, hidden=False))


def _is_stored_result(path: Path) -> bool:
    if path.suffix.lower() != ".r":
        return False
    with path.open("rb") as file:
        return not _R_SCRIPT.search(file.read(4096))


def find_programs(paths: Iterable[Path]) -> tuple[list[Program], list[Path]]:
    """Return the programs under `paths`, and the stored results that belong to none of them."""

    @cache
    def listing(folder: Path) -> dict[str, Path]:
        # Files that have been through Windows may have changed case.
        return {path.name.lower(): path for path in folder.iterdir()} if folder.is_dir() else {}

    def companion(source: Path, suffix: str, folders: tuple[str, ...]) -> Path | None:
        home = Path(os.path.abspath(source)).parent
        roots = (home, home.parent) if home.name.lower() in ("source", "src") else (home,)
        name = source.stem + suffix
        for folder in (home, *(listing(root).get(sub) for root in roots for sub in folders)):
            if folder and (folder / name).is_file():
                return folder / name
            if folder and name.lower() in listing(folder):
                return listing(folder)[name.lower()]
        return None

    sources: dict[tuple[Path, str], Path] = {}
    stored: list[Path] = []
    for path in paths:
        if path.is_file() and not is_source(path):
            raise Unreadable(f"{path} is not a C, Fortran or MATLAB source file")
        files = _files_under(path)
        stored += filter(_is_stored_result, files)
        for source in filter(is_source, files):
            # A script with no results is taken for a function that the others call.
            if (
                is_script(source)
                and source != path
                and not companion(source, ".r", _RESULTS_FOLDERS)
            ):
                continue
            # One source may be linked under several names, each with its own results.
            sources.setdefault((source.parent.resolve(), source.name), source)
    programs = [
        Program(s, companion(s, ".d", ("data",)), companion(s, ".r", _RESULTS_FOLDERS))
        for s in sources.values()
    ]
    claimed = {program.results.resolve() for program in programs if program.results}
    return programs, [path for path in stored if path.resolve() not in claimed]
