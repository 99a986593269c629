"""Writes a file with the same permissions and links as `open`, but atomically where possible."""

from __future__ import annotations

import os
import secrets
import shutil
from errno import EACCES, EBUSY, EINVAL, EPERM, EROFS
from typing import Any, BinaryIO


def _write(file: BinaryIO, parts: list[Any]) -> None:
    """Write, truncate and sync. `file` must be unbuffered, or closing retries a failed write."""
    for part in parts:
        rest = memoryview(part).cast("B")
        while rest:
            rest = rest[file.write(rest) :]
    file.truncate()
    os.fsync(file.fileno())


def _replace(target: str, parts: list[Any], earlier: os.stat_result | None) -> bool:
    """Write via a temporary file, keeping owner and mode. Return False if that is not allowed."""
    temporary = os.path.join(os.path.dirname(target), f".nagshim-{secrets.token_hex(8)}")
    try:
        with open(temporary, "xb", buffering=0) as file:
            if earlier:
                os.chown(temporary, earlier.st_uid, earlier.st_gid)
                shutil.copystat(target, temporary)
            _write(file, parts)
        os.replace(temporary, target)
    except OSError as error:
        # The folder is not writable, another user owns the file, or it is a mount point.
        if earlier and error.errno in (EACCES, EPERM, EINVAL, EROFS, EBUSY):
            return False
        raise
    finally:
        if os.path.lexists(temporary):
            os.unlink(temporary)
    return True


def _overwrite(file: BinaryIO, parts: list[Any], size: int) -> None:
    """Overwrite a file in place. It grows first, so a full disk leaves its contents intact."""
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
    """Write the buffers in `parts` to `path`, which must be a regular file or not yet exist."""
    target = os.fsdecode(os.path.realpath(path))
    try:
        if not os.path.lexists(target):
            _replace(target, parts, None)
            return
        # This checks permission to write as `open` would, but does not truncate the file.
        with open(os.open(target, os.O_WRONLY), "wb", buffering=0) as file:
            earlier = os.fstat(file.fileno())
            if earlier.st_nlink > 1 or not _replace(target, parts, earlier):
                _overwrite(file, parts, earlier.st_size)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
