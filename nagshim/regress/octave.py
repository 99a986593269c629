"""Runs a toolbox script or function for `nagshim check`."""

from __future__ import annotations

import re
import tempfile
from functools import cache
from pathlib import Path

from ..files.decoding import as_unix_bytes, read_bytes
from ..toolchain import toolbox


@cache
def _toolbox() -> tempfile.TemporaryDirectory[str]:
    """Return the toolbox's folder, which is built once and removed when the command ends."""
    folder = tempfile.TemporaryDirectory(prefix="nagshim-toolbox-")
    toolbox.lay_out(Path(folder.name))
    return folder


def octave_command(source: Path, folder: Path) -> list[str]:
    """Copy a script to `folder`, and return the command to run there. Raises ToolchainError."""
    usable = re.fullmatch(r"[A-Za-z]\w*", source.stem, re.ASCII)
    name = source.stem if usable and source.stem not in toolbox.FUNCTIONS else "program"
    (folder / f"{name}.m").write_bytes(as_unix_bytes(read_bytes(source)))
    quiet = ["--no-gui", "--no-window-system", "--quiet", "--norc", "--no-history"]
    paths = ["--path", _toolbox().name, "--path", str(source.absolute().parent)]
    # Without the semicolon, Octave would also print a function's result.
    return [toolbox.require("octave"), *quiet, *paths, "--eval", f"{name};"]
