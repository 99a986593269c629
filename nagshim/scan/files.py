"""Passes each file to its language's reader, and records the files that are skipped."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce
from pathlib import Path

from ..files.decoding import Unreadable, read_bytes
from ..files.walk import SPECIAL, VERSION_CONTROL, walk
from . import binaries
from .languages import MATLAB, UNKNOWN, by_suffix, judge
from .matlab import name_after_file
from .names import PROVIDED, headers_and_modules, mentioned
from .python import read_supplied_names
from .reading import Reading
from .text import decode, is_binary, why_not_code

_BINARY_DATA = "binary data file"
_PACKED = (b"PK\3\4", b"\x1f\x8b", b"\x1f\x9d", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"(\xb5/\xfd")
_FOREIGN_SUFFIXES = (".o", ".obj", ".a", ".lib", ".so", ".dll", ".dylib", ".exe")
_HEAD = 8192
_LARGEST_TEXT = 256 * 2**20  # A judgement: large sources, against the memory to read one whole.
_NAMES_SHOWN = 8


@dataclass
class Survey:
    readings: dict[Path, Reading] = field(default_factory=dict)
    skipped: list[tuple[Path, str]] = field(default_factory=list)
    # What is skipped in bulk, by kind.
    counted: Counter[str] = field(default_factory=Counter)
    # Files that could not be checked. With any of these, the scan cannot exit 0.
    problems: list[str] = field(default_factory=list)


def survey(paths: Iterable[Path]) -> Survey:
    found = Survey()
    named = dict.fromkeys(paths)

    def skipped(path: Path, why: str) -> None:
        if path in named or why not in (VERSION_CONTROL, SPECIAL):
            found.problems.append(f"cannot read {path}: {why}")
        elif why == VERSION_CONTROL:
            found.counted[why] += 1
        else:
            found.skipped.append((path, why))

    for path in named:
        for file in walk(path, skipped):
            try:
                why = _read(file, found)
            except Unreadable as error:
                found.problems.append(str(error))
            except OSError as error:
                found.problems.append(f"cannot read {file}: {error.strerror}")
            except MemoryError:
                found.problems.append(f"cannot read {file}: out of memory")
            else:
                if why and file == path:
                    found.problems.append(f"{file} is not source, an ELF file or an archive: {why}")
                elif why == _BINARY_DATA:
                    found.counted[why] += 1
                elif why:
                    found.skipped.append((file, why))
    return found


def _read(path: Path, found: Survey) -> str | None:
    """Scan a file into `found`. Return why it was skipped, or None if it was read."""
    with path.open("rb") as file:
        head = file.read(_HEAD)
    if head.startswith(binaries.MARKS):
        found.readings[path] = binaries.read_binary(path)
        return None
    if head.startswith(_PACKED) or head[257:262] == b"ustar":
        return "a packed file; unpack it to scan it"
    named, binary = by_suffix(path), is_binary(head)
    if binary:
        if path.suffix.lower() in _FOREIGN_SUFFIXES:
            raise Unreadable(f"{path} is not in ELF format; scan its sources instead")
        if not judge(path, "")[0].read:
            return _BINARY_DATA
        found.problems.append(f"{path} is named as source, but holds binary data")
    if path.stat().st_size > _LARGEST_TEXT:
        raise Unreadable(f"{path} is too large to scan: over {_LARGEST_TEXT >> 20} MB of text")
    text = decode(read_bytes(path))
    if named.read and named is not MATLAB and not binary and (why := why_not_code(text)):
        found.problems.append(f"{path} is named as source, but {why}")
    if path.suffix.lower() == ".py" and (supplying := read_supplied_names(text)):
        found.readings[path] = supplying
        return None
    languages = judge(path, text)
    if readings := [language.read(text) for language in languages if language.read]:
        found.readings[path] = reduce(Reading.reconcile, readings)
        if MATLAB in languages:
            name_after_file(found.readings[path], path)
        elif named not in (*languages, MATLAB):
            # It may be notes or a backup, so its definitions count only where it is included.
            found.readings[path].keep_to_includers()
        return None
    language = languages[0]
    names = mentioned(text, is_program=language.can_call)
    if not names:
        return _BINARY_DATA if language is UNKNOWN and b"\0" in head else language.name
    lacking = [name for name in names if name not in PROVIDED | headers_and_modules()]
    shown = ", ".join((lacking or names)[:_NAMES_SHOWN])
    if len(lacking or names) > _NAMES_SHOWN:
        shown += ", ..."
    if lacking and language.can_call:
        raise Unreadable(f"skipped {path}: {language.name}, which mentions {shown}; check it")
    return f"{language.name}, which mentions {shown}"
