"""Users' files as text, however they were saved."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
CONTROL = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")


class Unreadable(ValueError):
    """A file that cannot be used. The message names it."""


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"cannot read {path}: {error.strerror}") from None


def unicode_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or UTF-16's run of zero bytes, gives away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(head) / 4 > 8 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def tidy(text: str) -> str:
    """Unix line ends, without byte-order marks or DOS's end-of-file mark."""
    if "\r" in text:  # Converting a file twice doubles its returns.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").rstrip("\x1a")


def as_unix_bytes(data: bytes) -> bytes:
    """Text as a Linux program expects to read it; anything else unchanged."""
    marked = unicode_encoding(data)
    text = _try(data, marked or "latin-1")
    if text is None or CONTROL.search(text):
        return data
    return tidy(text).encode("utf-8" if marked else "latin-1")
