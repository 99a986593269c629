"""Detects Unicode encodings, and normalises the line ends and marks that editors leave."""

from __future__ import annotations

import codecs
import re

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
CONTROL = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")


def unicode_encoding(data: bytes) -> str | None:
    """Return the encoding shown by a byte-order mark or by UTF-16's zero bytes, or else None."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # ASCII in UTF-16 has a zero in every other byte. The limits are judgements that allow for other
    # characters, yet reject binary data, whose zeros fall at both even and odd positions.
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(head) / 4 > 8 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def tidy(text: str) -> str:
    """Return the text with Unix line ends, and no byte-order marks or DOS end-of-file mark."""
    if "\r" in text:  # Converting a file to DOS line ends twice gives \r\r\n.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").rstrip("\x1a")
