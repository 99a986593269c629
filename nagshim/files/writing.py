"""Writes a file as `open` would, and wherever it can, whole or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
from errno import EACCES, EBUSY, EINVAL, EPERM, EROFS
from typing import Any, BinaryIO


def _write(file: BinaryIO, parts: list[Any]) -> None:
    """The file has no buffer, which after a failure would still be written on closing."""
    for part in parts:
        rest = memoryview(part).cast("B")
        while rest:
            rest = rest[file.write(rest) :]
    file.truncate()
    os.fsync(file.fileno())


def _replace(target: str, parts: list[Any], earlier: os.stat_result | None) -> bool:
    """Whether a draft, made like any earlier file, could take its place."""
    draft = os.path.join(os.path.dirname(target), f".nagshim-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb", buffering=0) as file:
            if earlier:
                os.chown(draft, earlier.st_uid, earlier.st_gid)
                shutil.copystat(target, draft)
            _write(file, parts)
        os.replace(draft, target)
    except OSError as error:
        # The folder is closed to us, the owner is another, or the file is a mount point.
        if earlier and error.errno in (EACCES, EPERM, EINVAL, EROFS, EBUSY):
            return False
        raise
    finally:
        if os.path.lexists(draft):
            os.unlink(draft)
    return True


def _overwrite(file: BinaryIO, parts: list[Any], size: int) -> None:
    """The file grows first, so that a full disk leaves the earlier contents."""
    needed = sum(memoryview(part).nbytes for part in parts)
    try:
        file.seek(size)
        _write(file, [bytes(max(needed - size, 0))])
    except BaseException:
        file.truncate(size)
        raise
    file.seek(0)
    _write(file, parts)


def write_file(path: str | os.PathLike[str], parts: list[Any]) -> None:
    """`path` is an ordinary file, or is to be one."""
    target = os.fsdecode(os.path.realpath(path))
    try:
        if not os.path.lexists(target):
            _replace(target, parts, None)
            return
        # This refuses what `open` would refuse, and empties nothing.
        with open(os.open(target, os.O_WRONLY), "wb", buffering=0) as file:
            earlier = os.fstat(file.fileno())
            if earlier.st_nlink > 1 or not _replace(target, parts, earlier):
                _overwrite(file, parts, earlier.st_size)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
