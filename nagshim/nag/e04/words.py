"""Splits an options file into words, reading no further than is needed."""

from __future__ import annotations

import codecs
import ctypes
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice

from ...files.text import CONTROL, tidy, unicode_encoding
from ..catalogue import Code, Failure

_MOST_BYTES = 1 << 20  # A judgement: ample for an options file, yet it stops an endless stream.
# Enough to detect the encoding, yet shorter than any `begin <routine>`, so no data is consumed.
_HEAD_BYTES = 8


def _pieces(comment: str) -> re.Pattern[str]:
    """Return a pattern for a comment, a quoted word, or a bare word that stops at `comment`.

    A comma before a digit stays in the word, so 0,5 is rejected rather than read as 0.
    """
    bare = rf"(?:(?!{comment})[^\s=,;]|,(?=\d))+"
    return re.compile(rf"""/\*|//.*|"(?P<quoted>[^"\n]*)"|(?P<bare>{bare})""", re.ASCII)


_WORD = _pieces(r"/\*|//")
# Two slashes may join the parts of a path.
_PATH = _pieces(r"/\*|//(?!\S)")

# The program reads standard input too, so we read through C's stdio buffer, even for files.
_libc = ctypes.CDLL(None, use_errno=True)
_libc.fopen.restype = ctypes.c_void_p


def _unreadable(name: str, why: str) -> Failure:
    return Failure(Code.NE_NOT_READ_FILE, f"Cannot read opt_file = {name!a}.", f"{why}.")


class Words:
    """Reads words from a C stream, as Latin-1. UTF-16 and UTF-32 are first converted to UTF-8."""

    def __init__(self, name: str, stream: ctypes.c_void_p) -> None:
        self._name, self._stream = name, stream
        self._line_number = 1
        self._marked: str | None = None
        self._last: re.Match[str] | None = None
        self._pattern = _WORD
        self._words = self._split()

    @property
    def place(self) -> str:
        return f"line {self._line_number} of {self._name!a}"

    def take(self, is_path: bool = False) -> str | None:
        """The next word; None at the end of the file."""
        self._pattern = _PATH if is_path else _WORD
        return next(self._words, None)

    def give_back(self, word_too: bool) -> None:
        """Leave the rest of the line in the stream, for whoever reads next."""
        if self._last and self._marked in (None, "utf-8-sig"):
            rest = self._last.string[self._last.start() if word_too else self._last.end() :]
            for byte in reversed(rest.encode("latin-1")):
                _libc.ungetc(byte, self._stream)

    def _bytes(self) -> Iterator[int]:
        for _ in range(_MOST_BYTES):
            if (byte := _libc.fgetc(self._stream)) < 0:
                if _libc.ferror(self._stream):
                    raise _unreadable(self._name, os.strerror(ctypes.get_errno()))
                return
            yield byte
        raise _unreadable(self._name, f"The options do not end within {_MOST_BYTES} bytes")

    def _lines(self) -> Iterator[str]:
        source = self._bytes()
        head = bytes(islice(source, _HEAD_BYTES))
        self._marked = unicode_encoding(head)
        decoder = codecs.getincrementaldecoder(self._marked or "latin-1")("replace")
        line: list[str] = []
        previous = ""
        for byte in chain(head, source):
            for character in decoder.decode(bytes([byte])):
                self._line_number += previous == "\n" or (
                    previous == "\r" and character not in "\r\n"
                )
                if CONTROL.match(character):
                    raise _unreadable(self._name, f"Line {self._line_number} is not text")
                line.append(previous := character)
                if character in "\r\n":
                    yield "".join(line)
                    line.clear()
        yield "".join(line)

    def _split(self) -> Iterator[str]:
        comment = ""
        for raw in self._lines():
            text = raw.rstrip("\r\n")
            line = tidy(text) + raw[len(text) :]
            if self._marked:
                line = line.encode().decode("latin-1")
            at = 0
            while True:
                if comment:
                    if (closing := line.find("*/", at)) < 0:
                        break
                    comment, at = "", closing + 2
                if not (piece := self._pattern.search(line, at)):
                    break
                at = piece.end()
                if piece[0] == "/*":
                    comment = self.place
                elif piece.lastgroup:
                    self._last = piece
                    yield piece[piece.lastgroup]
        if comment:
            raise _unreadable(self._name, f"The comment on {comment} is never closed")


@contextmanager
def opened(name: str) -> Iterator[Words]:
    if name == "stdin":
        yield Words(name, ctypes.c_void_p.in_dll(_libc, "stdin"))
        return
    stream = ctypes.c_void_p(_libc.fopen(name.encode("latin-1"), b"rbe"))
    if not stream:
        raise _unreadable(name, os.strerror(ctypes.get_errno()))
    try:
        yield Words(name, stream)
    finally:
        _libc.fclose(stream)
