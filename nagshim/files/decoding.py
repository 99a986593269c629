"""Users' files as text, however they were saved."""

from __future__ import annotations

from importlib.util import decode_source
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
    """Return text with Unix line ends, and Unicode as UTF-8. Binary data is returned unchanged."""
    marked = unicode_encoding(data)
    text = _try(data, marked or "latin-1")
    if text is None or CONTROL.search(text):
        return data
    return tidy(text).encode("utf-8" if marked else "latin-1")


def read_python(path: Path) -> str:
    """Return a Python file's text, decoded by its byte-order mark or else as Python would."""
    data = read_bytes(path)
    try:
        marked = unicode_encoding(data)
        return tidy(data.decode(marked) if marked else decode_source(data))
    except (SyntaxError, UnicodeError):
        raise Unreadable(
            f"cannot read {path}: it is not UTF-8, and names no other coding"
        ) from None
