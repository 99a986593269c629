"""An object's debugging strings, where -gz has compressed them or -gsplit-dwarf has moved them."""

from __future__ import annotations

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

_VALUE = rb" *: (?:\(in(?:direct|dexed) [^)]*\): )?(.*)"
_NAME, _FOLDER = re.compile(rb"_dwo_name" + _VALUE), re.compile(rb"DW_AT_comp_dir" + _VALUE)
_IDENTITY = re.compile(rb"(?:DWO ID|_dwo_id) *: +(0x\w+)")


def _run(scratch: str, *command: str) -> bytes:
    settings = {**os.environ, "LC_ALL": "C", "DEBUGINFOD_URLS": ""}
    done = subprocess.run(command, cwd=scratch, env=settings, capture_output=True, check=False)
    return done.stdout


def _read(image: bytes, section: str) -> tuple[bytes, bytes]:
    """Return an object's string section, decompressed, and readelf's list of compilation units."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "object").write_bytes(image)
        units = _run(scratch, "readelf", "--debug-dump=info", "--dwarf-depth=1", "object")
        _run(scratch, "objcopy", "--decompress-debug-sections", "object")
        _run(scratch, "objcopy", f"--dump-section={section}=strings", "object")
        strings = Path(scratch, "strings")
        return strings.read_bytes() if strings.exists() else b"", units


def _split_files(unit: bytes, path: Path) -> Iterator[Path]:
    """Yield a unit's candidate .dwo files: first where it was compiled, then beside the object."""
    if named := _NAME.search(unit):
        name = Path(os.fsdecode(named[1]))
        compiled = [Path(os.fsdecode(folder), name) for folder in _FOLDER.findall(unit)]
        yield from filter(os.path.isfile, [*compiled, path.parent / name.name, name])


def hidden_strings(image: bytes, path: Path) -> bytes:
    """Return the NUL-ended debugging strings of `image`: the object `path`, or a member of it."""
    if b"debug_info" not in image:
        return b""
    strings, units = _read(image, ".debug_str")
    for unit in units.split(b"Compilation Unit @"):
        for split in _split_files(unit, path):
            more, split_units = _read(split.read_bytes(), ".debug_str.dwo")
            # A later compilation may have written another file of that name.
            if _IDENTITY.findall(split_units) == _IDENTITY.findall(unit):
                strings += more
                break
    return strings
