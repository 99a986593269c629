"""Users' files as text, however they were saved."""

from __future__ import annotations

from pathlib import Path

from .text import CONTROL, tidy, unicode_encoding


class Unreadable(ValueError):
    """A file that cannot be used. The message names it."""


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"cannot read {path}: {error.strerror}") from None


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def as_unix_bytes(data: bytes) -> bytes:
    """Text as a Linux program expects to read it; anything else unchanged."""
    marked = unicode_encoding(data)
    text = _try(data, marked or "latin-1")
    if text is None or CONTROL.search(text):
        return data
    return tidy(text).encode("utf-8" if marked else "latin-1")
