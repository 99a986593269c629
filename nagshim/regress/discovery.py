"""Finds programs, with their data and stored results."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..toolchain.compilers import C_SUFFIXES, FORTRAN_SUFFIXES
from .decoding import Unreadable


class Program(NamedTuple):
    source: Path
    data: Path | None
    results: Path | None


def is_fortran(path: Path) -> bool:
    return path.suffix.lower() in FORTRAN_SUFFIXES


def is_source(path: Path) -> bool:
    return path.suffix in C_SUFFIXES or is_fortran(path)


def files_under(path: Path) -> Iterator[Path]:
    """A file itself, or all below a folder but hidden ones, in a fixed order."""

    def refuse(error: OSError) -> None:
        raise Unreadable(f"cannot read {error.filename}: {error.strerror}")

    if path.is_file():
        yield path
        return
    for folder, folders, names in os.walk(path, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        found = (Path(folder, name) for name in sorted(names) if not name.startswith("."))
        yield from filter(Path.is_file, found)


def find_programs(paths: Iterable[Path]) -> list[Program]:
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

    sources: dict[Path, Path] = {}
    for path in paths:
        if path.is_file() and not is_source(path):
            raise Unreadable(f"{path} is not a C or Fortran source file")
        for source in filter(is_source, files_under(path)):
            sources.setdefault(source.resolve(), source)
    return [
        Program(s, companion(s, ".d", ("data",)), companion(s, ".r", ("results", "baseresults")))
        for s in sources.values()
    ]
