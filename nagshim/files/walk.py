"""Walks folders, and says what it leaves out."""

from __future__ import annotations

import os
import stat
from collections.abc import Callable, Iterator
from pathlib import Path

# The reasons for skipping that lose nothing. Any other means that something could not be read.
VERSION_CONTROL = "version-control folder"
SPECIAL = "a pipe, socket or device"

_VERSION_CONTROL_FOLDERS = frozenset({".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", "CVS"})


def walk(path: Path, skipped: Callable[[Path, str], None], hidden: bool = True) -> Iterator[Path]:
    """Yield the regular files at or below `path`, by name, a folder's files before its subfolders'.

    Links are followed, and each folder is entered once. `skipped` is called with each path left out
    and the reason. If `hidden` is false, names that start with a dot are left out silently.
    """
    entered: set[tuple[int, int]] = set()
    pending = [[path]]
    while pending:
        folders = []
        for entry in pending.pop():
            try:
                status = entry.stat()
            except OSError as error:
                link = "broken link: " if os.path.islink(entry) else ""
                skipped(entry, f"{link}{error.strerror}")
                continue
            if stat.S_ISREG(status.st_mode):
                yield entry
            elif not stat.S_ISDIR(status.st_mode):
                skipped(entry, SPECIAL)
            elif entry.name in _VERSION_CONTROL_FOLDERS and entry != path:
                skipped(entry, VERSION_CONTROL)
            else:
                folders.append((entry, (status.st_dev, status.st_ino)))
        listings = []
        # Links sort last, so a folder is listed under its own name, not that of a link beside it.
        for folder, identity in sorted(folders, key=lambda pair: pair[0].is_symlink()):
            if identity in entered:
                continue
            entered.add(identity)
            try:
                names = sorted(os.listdir(folder))
            except OSError as error:
                skipped(folder, str(error.strerror))
                continue
            listings.append([folder / name for name in names if hidden or name[0] != "."])
        pending += reversed(listings)
