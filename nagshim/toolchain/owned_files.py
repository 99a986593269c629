"""Writes files into a user's directory, and replaces only those that we wrote there.

A manifest records each file's digest, so a file that the user has since edited is theirs.
"""

from __future__ import annotations

import hashlib
import json
import os
import tempfile
from pathlib import Path

from .layout import ToolchainError

MANIFEST = ".nagshim-prefix.json"
_FORMAT = 1

# A relative name, and the file's bytes or a symbolic link's target.
Contents = dict[str, bytes | Path]


def _digest(content: bytes | Path) -> str:
    data = b"link " + bytes(content) if isinstance(content, Path) else content
    return hashlib.sha256(data).hexdigest()


def _present_digest(path: Path) -> str | None:
    if path.is_symlink():
        return _digest(path.readlink())
    return _digest(path.read_bytes()) if path.is_file() else None


def _read_manifest(directory: Path) -> dict[str, str]:
    path = directory / MANIFEST
    if not os.path.lexists(path):
        return {}
    try:
        manifest = json.loads(path.read_bytes())
        if manifest["format"] == _FORMAT:
            return dict(manifest["files"])
    except (ValueError, KeyError, TypeError, OSError):
        pass
    raise ToolchainError(f"{path} is damaged or from a later nagshim; choose a new directory")


def users_files(directory: Path, contents: Contents) -> list[str]:
    """Return the names in `contents` at which a file exists that the user made or edited."""
    recorded = _read_manifest(directory)
    return [
        name
        for name, content in contents.items()
        if os.path.lexists(directory / name)
        and _present_digest(directory / name) not in {_digest(content), recorded.get(name, "")}
    ]


def _obstacles(directory: Path, contents: Contents) -> list[str]:
    parents = {parent for name in contents for parent in (directory / name).parents}
    found = [path for path in parents if os.path.lexists(path) and not path.is_dir()]
    return sorted(map(str, found + [directory / name for name in users_files(directory, contents)]))


def install(directory: Path, contents: Contents) -> None:
    """Write `contents`, or nothing if any would replace what is not ours."""
    recorded = _read_manifest(directory)
    if obstacles := _obstacles(directory, contents):
        raise ToolchainError(
            "nothing was written: these were not made by nagshim, or have been edited since."
            " Move them, or choose another directory.\n  " + "\n  ".join(obstacles)
        )
    files = {name: _digest(content) for name, content in contents.items()}
    # What an earlier refresh wrote and this one does not, such as a module, stays ours.
    manifest = json.dumps({"format": _FORMAT, "files": recorded | files}, indent=1)
    everything = contents | {MANIFEST: manifest.encode()}
    directory.mkdir(parents=True, exist_ok=True)
    # All is written aside first, so that a full disk leaves the old files whole.
    with tempfile.TemporaryDirectory(dir=directory, prefix=".nagshim-") as staging:
        for number, (name, content) in enumerate(everything.items()):
            staged = Path(staging, str(number))
            if isinstance(content, Path):
                staged.symlink_to(content)
            else:
                staged.write_bytes(content)
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
        for number, name in enumerate(everything):
            os.replace(Path(staging, str(number)), directory / name)
