"""Reads object files and archives: their members and their symbols."""

from __future__ import annotations

import mmap
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .decoding import Unreadable


class Symbol(NamedTuple):
    """A row of nm's listing. `kind` is nm's letter, and `member` names an archive's object."""

    name: str
    kind: str
    member: str


def symbols(path: Path) -> list[Symbol]:
    """Return a file's static and dynamic symbols, or nothing if it is not a binary."""
    if not shutil.which("nm"):
        raise Unreadable(f"reading {path} needs nm (Debian: apt install binutils)")
    found = []
    for table in ([], ["--dynamic"]):
        command = ["nm", "--portability", *table, str(path.absolute())]
        listing = subprocess.run(command, capture_output=True, errors="replace", check=False).stdout
        member = ""
        for line in listing.splitlines():
            if line.endswith(":"):
                member = line
            elif len(row := line.split()) > 1:
                found.append(Symbol(row[0].partition("@")[0], row[1], member))
    return found


def member_spans(data: mmap.mmap) -> Iterator[tuple[int, int]]:
    """Yield where an object, or each object of an archive, starts and ends."""
    if data[:4] == b"\x7fELF":
        yield 0, len(data)
    elif data[:8] == b"!<arch>\n":
        start = 8 + 60
        while start <= len(data):
            end = start + max(0, int(data[start - 12 : start - 2]))
            yield start, end
            start = end + end % 2 + 60


def thin_members(path: Path) -> list[Path]:
    """Return the objects that a thin archive names. Any other file has none."""
    with path.open("rb") as file:
        if file.read(8) != b"!<thin>\n":
            return []
    listing = subprocess.run(["ar", "t", path.absolute()], capture_output=True, check=False).stdout
    return [Path(os.fsdecode(name)) for name in listing.splitlines()]
