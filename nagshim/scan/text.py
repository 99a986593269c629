"""Turns a source's bytes into lines, and tells when the result cannot be code."""

from __future__ import annotations

import re

from ..files.text import tidy, unicode_encoding

_CARD_WIDTH = 80
# A comment, or a label and a statement with an optional sequence number.
_CARD = re.compile(r"[cC*!].*|[ \d]{5}.{67}(?: {8}|[\w .-]{7}\d)")
_PADDING = re.compile(r"\S {6,}\S")
_CONTROL = re.compile(r"[\0-\x08\x0e-\x19]")
_FOREIGN = re.compile(r"[^\s -~]")
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?://|!|^[cC*])[^\n]*", re.DOTALL | re.MULTILINE)
_SIGN_OF_CODE = re.compile(
    r"""[;{}] | [,)&\\][ \t]*$ | \w\( | =[ \t]*[^\s=] | :: | ^[ \t]*[\#"] | ^[ \d]{5}[ \t] | ^\t
    | ^[ \t]*(?:end|use|include|implicit|integer|real|double|logical|external|save|data)\b""",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)


def encoding_of(data: bytes) -> str | None:
    """Return the Unicode or EBCDIC encoding that the first bytes show, or None."""
    if encoding := unicode_encoding(data):
        return encoding
    head = data[:4096]
    # EBCDIC's blank is ASCII's @.
    if head.count(b"@") > head.count(b" ") and not head.isascii():
        text = head.decode("cp037")
        if 10 * len(_FOREIGN.findall(text)) < len(text):
            return "cp037"
    return None


def is_binary(head: bytes) -> bool:
    sample = head.decode(encoding_of(head) or "latin-1", "replace").rstrip("\0")
    # The 2% is a judgement: it forgives stray control characters, and may pass some binary data.
    return len(_CONTROL.findall(sample)) > 2 + len(sample) / 50


def decode(data: bytes) -> str:
    """Return a source's text. Only identifiers matter, so no byte is an error."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding or "utf-8", "replace" if encoding else "strict")
    except UnicodeError:
        text = data.decode("latin-1")
    text = tidy(text).replace("\0", "").replace("\xa0", " ").replace("\f", "")
    if encoding == "cp037" or "\n" not in text.rstrip("\n"):
        text = text.replace("\x85", "\n")  # A mainframe's line end.
    return _as_cards(text.rstrip("\n")) or text


def _as_cards(deck: str) -> str | None:
    if "\n" in deck or len(deck) % _CARD_WIDTH:
        return None
    cards = [deck[at : at + _CARD_WIDTH] for at in range(0, len(deck), _CARD_WIDTH)]
    return "\n".join(cards) if all(map(_CARD.fullmatch, cards)) else None


def why_not_code(text: str) -> str | None:
    """Return why the text cannot be scanned as source code, or None if it can."""
    line = text.rstrip("\n")
    if "\n" not in line and len(line) > _CARD_WIDTH and _PADDING.search(line):
        return "has records without line ends; add them"
    code = _COMMENT.sub("", text).strip("\n")
    if code.strip() and not _SIGN_OF_CODE.search(code):
        return "does not look like code"
    if not code.isascii() and 2 * len(_FOREIGN.findall(code)) > len(code):
        return "is in an unknown encoding"
    return None
