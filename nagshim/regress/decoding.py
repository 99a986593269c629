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
_CODE_PAGES = (
    *("cp1252", "cp850", "cp437", "cp1250", "cp1251", "cp866", "mac-roman"),
    *("cp932", "gbk", "cp949", "cp950"),
)
_CONTROL = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")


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


def _legacy(data: bytes, counterpart: str) -> str:
    """No code page marks itself. Take the one that yields the other file's characters."""
    known = set(counterpart)

    def share_unknown(text: str) -> float:
        special = {character for character in set(text) if not character.isascii()}
        return len(special - known) / max(1, len(special))

    readings = (text for page in _CODE_PAGES if (text := _try(data, page)) is not None)
    return min(readings, key=share_unknown)


def tidy(text: str) -> str:
    """Unix line ends, without byte-order marks or DOS's end-of-file mark."""
    # Anchored at the start of a run, so that a long run of returns takes linear time.
    text = re.sub(r"(?<!\r)\r+\n", "\n", text) if "\r" in text else text
    return text.replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def decode(data: bytes, name: object, counterpart: str = "", encoding: str | None = None) -> str:
    """`encoding` names the code page of a file that is not Unicode."""
    marked = unicode_encoding(data)
    text = _try(data, marked or "utf-8")
    if text is None:
        if marked:
            raise Unreadable(f"{name} is binary, or damaged {marked.upper()} text")
        text = _try(data, encoding) if encoding else _legacy(data, counterpart)
        if text is None:
            raise Unreadable(f"{name} is neither Unicode nor {encoding} text")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise Unreadable(
            f"{name} is a binary file, not text: line {line} holds byte 0x{ord(control[0]):02x}"
        )
    return tidy(text)


def decode_pair(
    expected: bytes, actual: bytes, names: tuple[object, object], encoding: str | None = None
) -> tuple[str, str]:
    first = decode(expected, names[0], decode(actual, names[1], "", encoding), encoding)
    return first, decode(actual, names[1], first, encoding)


def as_unix_bytes(data: bytes) -> bytes:
    """Text as a Linux program expects to read it; anything else unchanged."""
    marked = unicode_encoding(data)
    text = _try(data, marked or "latin-1")
    if text is None or _CONTROL.search(text):
        return data
    return tidy(text).encode("utf-8" if marked else "latin-1")
