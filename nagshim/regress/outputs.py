"""The two sides of a comparison, as text that comes a block at a time.

Each is read twice, since only the whole of a file tells its encoding. So a pipe is first copied
to a temporary file.
"""

from __future__ import annotations

import codecs
import io
import os
import re
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import dropwhile
from pathlib import Path
from typing import IO, NamedTuple

from ..files.code_pages import is_mostly_utf8, likely_code_pages
from ..files.decoding import Unreadable
from ..files.text import CONTROL, tidy, unicode_encoding

MOST_BYTES = 1 << 30  # A judgement: room for large outputs, yet an endless one spares the disk.
_BLOCK_BYTES = 1 << 18
_SAMPLE_BYTES = 1 << 14
_NOT_ASCII = re.compile(rb"[\x80-\xff]")


class Source(NamedTuple):
    name: object
    content: Path | bytes | IO[bytes]


class Output:
    """One side of a comparison. `file` must be seekable, since it is read more than once."""

    def __init__(self, name: object, file: IO[bytes]) -> None:
        self.name, self._file, self._start = name, file, file.tell()
        self._marked = unicode_encoding(file.read(4096))
        self.encoding = self._marked or "utf-8"
        self.guessed = False
        self._errors = "strict"

    def _chunks(self) -> Iterator[bytes]:
        self._file.seek(self._start)
        return _bounded(self._file, self.name)

    def _decoded(self, encoding: str) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(encoding)(self._errors)
        yield from map(decoder.decode, self._chunks())
        yield decoder.decode(b"", final=True)

    def reads_as(self, encoding: str) -> bool:
        """True if the whole file decodes in `encoding`. Raises Unreadable if it is binary."""
        line = 1
        try:
            for text in self._decoded(encoding):
                if control := CONTROL.search(text):
                    line += text.count("\n", 0, control.start())
                    raise Unreadable(
                        f"{self.name} is a binary file, not text: line {line} holds byte"
                        f" 0x{ord(control[0]):02x}"
                    )
                line += text.count("\n")
        except UnicodeError:
            if self._marked:
                raise Unreadable(
                    f"{self.name} is binary, or damaged {encoding.upper()} text"
                ) from None
            return False
        return True

    def is_unicode(self, forgiving: bool) -> bool:
        """True if the file is Unicode. `forgiving` allows stray bytes in UTF-8, read as \\xe9."""
        if self.reads_as(self.encoding):
            return True
        if not (forgiving and is_mostly_utf8(self.sample(unicode=False))):
            return False
        self._errors = "backslashreplace"
        return self.reads_as(self.encoding)

    def sample(self, unicode: bool) -> bytes:
        """Return the first lines that are not ASCII, in UTF-8 if the output is Unicode."""
        chunks = map(str.encode, self._decoded(self.encoding)) if unicode else self._chunks()
        start = bytearray()
        for chunk in dropwhile(bytes.isascii, chunks):
            start += chunk
            if len(start) >= 64 * _SAMPLE_BYTES:
                break
        return b"\n".join(filter(_NOT_ASCII.search, start.splitlines()))[:_SAMPLE_BYTES]

    def blocks(self) -> Iterator[str]:
        held = ""
        for text in self._decoded(self.encoding):
            # Hold back a final CR or Ctrl-Z: its meaning depends on what the next block has.
            text, tail = held + text, (held + text)[-256:]
            held = tail[len(tail.rstrip("\r\x1a")) :]
            yield tidy(text[: len(text) - len(held)])
        yield tidy(held)


def _too_large(name: object) -> Unreadable:
    return Unreadable(f"{name} is endless, or larger than the limit of {MOST_BYTES >> 20:,} MB")


def _bounded(file: IO[bytes], name: object) -> Iterator[bytes]:
    size = 0
    while chunk := file.read(_BLOCK_BYTES):
        size += len(chunk)
        if size > MOST_BYTES:
            raise _too_large(name)
        yield chunk


def _open(source: Source, stack: ExitStack) -> Output:
    name, content = source
    if isinstance(content, bytes):
        return Output(name, io.BytesIO(content))
    try:
        file = stack.enter_context(content.open("rb")) if isinstance(content, Path) else content
        status = os.fstat(file.fileno())
    except OSError as error:
        raise Unreadable(f"cannot read {name}: {error.strerror}") from None
    if stat.S_ISREG(status.st_mode):
        if status.st_size > MOST_BYTES:
            raise _too_large(name)
        return Output(name, file)
    try:
        copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        copy.writelines(_bounded(file, name))
        copy.seek(0)
    except OSError as error:
        raise Unreadable(f"cannot copy {name} to a temporary file: {error.strerror}") from None
    return Output(name, copy)


def _choose_encodings(outputs: tuple[Output, Output], named: str | None) -> None:
    legacy = [output for output in outputs if not output.is_unicode(forgiving=not named)]
    for output in legacy:
        if named:
            if not output.reads_as(named):
                raise Unreadable(f"{output.name} is neither Unicode nor {named} text")
            output.encoding = named
    if legacy and not named:
        samples = [(output.sample(output not in legacy), output in legacy) for output in outputs]
        for pages in likely_code_pages(*samples):
            chosen = [pair for pair in zip(outputs, pages, strict=True) if pair[0] in legacy]
            if all(output.reads_as(page) for output, page in chosen):
                for output, page in chosen:
                    output.encoding, output.guessed = page, True
                return


@contextmanager
def opened_pair(
    expected: Source, actual: Source, encoding: str | None
) -> Iterator[tuple[Output, Output]]:
    with ExitStack() as stack:
        outputs = _open(expected, stack), _open(actual, stack)
        _choose_encodings(outputs, encoding)
        yield outputs
