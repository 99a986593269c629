"""The small ELF file behind each `.so` name of a prefix. Writing one needs no compiler.

The linker reads its symbol table, and records its soname, which is an absolute path. So a program
needs no rpath, and loads whichever library that path leads to on the day it runs.

The loader finds symbols through the hash table, which is empty. So `dlsym` passes on to the one
dependency, a real library.
"""

from __future__ import annotations

import struct
from pathlib import Path

_HEADER = struct.Struct("<16sHHIQQQIHHHHHH")
_SEGMENT = struct.Struct("<IIQQQQQQ")
_SECTION = struct.Struct("<IIQQQQIIQQ")
_SYMBOL = struct.Struct("<IBBHQQ")
_TAG = struct.Struct("<qQ")

_SHT_PROGBITS, _SHT_STRTAB, _SHT_HASH, _SHT_DYNAMIC, _SHT_DYNSYM = 1, 3, 5, 6, 11
_SHF_WRITE, _SHF_ALLOC, _SHF_EXECINSTR = 1, 2, 4
_PT_LOAD, _PT_DYNAMIC, _PT_GNU_STACK = 1, 2, 0x6474E551
_DT_NEEDED, _DT_HASH, _DT_STRTAB, _DT_SYMTAB, _DT_STRSZ, _DT_SYMENT = 1, 4, 5, 6, 10, 11
_DT_SONAME = 14
_GLOBAL_FUNCTION, _WEAK, _WEAK_FUNCTION = 0x12, 0x20, 0x22
_READ_WRITE = 6
_SECTIONS = (".text", ".dynstr", ".dynsym", ".hash", ".dynamic", ".shstrtab")


def is_supported(library: bytes) -> bool:
    """True if an ELF library is 64-bit and little-endian, the only form written here."""
    return library.startswith(b"\x7fELF\x02\x01")


def _symbols(library: bytes, wanted: int, defined: bool) -> list[bytes]:
    *_, table, _, _, _, _, _, count, _ = _HEADER.unpack_from(library)
    sections = list(_SECTION.iter_unpack(library[table : table + count * _SECTION.size]))
    _, _, _, _, start, size, link, *_ = next(s for s in sections if s[1] == _SHT_DYNSYM)
    strings = sections[link][4]
    return sorted(
        library[strings + name : library.index(0, strings + name)]
        for name, kind, _, section, _, _ in _SYMBOL.iter_unpack(library[start : start + size])
        if kind == wanted and bool(section) == defined
    )


def _string_table(strings: list[bytes]) -> tuple[bytes, list[int]]:
    table, offsets = b"\0", []
    for string in strings:
        offsets.append(len(table))
        table += string + b"\0"
    return table, offsets


def link_library(models: list[bytes], linked: Path, opened: Path) -> bytes:
    """Return a stub of the functions in `models`. Programs load `linked`; dlopen gets `opened`."""
    # The loader would take a dependency that is spelt like the soname for this very file.
    dependency = bytes(opened.parent) + b"/./" + opened.name.encode()
    kinds = _GLOBAL_FUNCTION, _WEAK_FUNCTION
    defined = (name for model in models for kind in kinds for name in _symbols(model, kind, True))
    functions = [name for name in defined if name[:1] != b"_"]
    # Keep weak references, or a program would not export these (say from a static libgfortran).
    wanted = _symbols(models[0], _WEAK, False)
    strings, (soname, needed, *names) = _string_table(
        [bytes(linked), dependency, *functions, *wanted]
    )
    titles, title_offsets = _string_table([title.encode() for title in _SECTIONS])
    number = {title: index for index, title in enumerate(_SECTIONS, 1)}
    image = bytearray(_HEADER.size + 3 * _SEGMENT.size)
    headers = [bytes(_SECTION.size)]

    def add(kind: int, flags: int, data: bytes, link: str = "", entry: int = 0) -> int:
        """Append the next of _SECTIONS, and return its offset, which is also its address."""
        start, title = len(image), title_offsets[len(headers) - 1]
        image.extend(data + bytes(-len(data) % 8))
        place = (start if flags else 0, start, len(data))
        local_symbols = int(kind == _SHT_DYNSYM)
        headers.append(
            _SECTION.pack(title, kind, flags, *place, number.get(link, 0), local_symbols, 8, entry)
        )
        return start

    text = add(_SHT_PROGBITS, _SHF_ALLOC | _SHF_EXECINSTR, bytes(8 * len(names)))
    symbols = bytes(_SYMBOL.size) + b"".join(
        _SYMBOL.pack(name, _GLOBAL_FUNCTION, 0, number[".text"], text + 8 * index, 8)
        if index < len(functions)
        else _SYMBOL.pack(name, _WEAK, 0, 0, 0, 0)
        for index, name in enumerate(names)
    )
    one_empty_bucket = struct.pack("<II", 1, len(names) + 1) + bytes(4 * (len(names) + 2))
    tags = {
        _DT_NEEDED: needed,
        _DT_SONAME: soname,
        _DT_STRTAB: add(_SHT_STRTAB, _SHF_ALLOC, strings),
        _DT_STRSZ: len(strings),
        _DT_SYMTAB: add(_SHT_DYNSYM, _SHF_ALLOC, symbols, ".dynstr", _SYMBOL.size),
        _DT_SYMENT: _SYMBOL.size,
        _DT_HASH: add(_SHT_HASH, _SHF_ALLOC, one_empty_bucket, ".dynsym", 4),
    }
    table = b"".join(_TAG.pack(*tag) for tag in tags.items()) + bytes(_TAG.size)
    dynamic = add(_SHT_DYNAMIC, _SHF_ALLOC | _SHF_WRITE, table, ".dynstr", _TAG.size)
    loaded = add(_SHT_STRTAB, 0, titles)

    identity, kind, machine, version, _, _, _, flags, *_ = _HEADER.unpack_from(models[0])
    front = _HEADER.pack(
        *(identity, kind, machine, version, 0, _HEADER.size, len(image), flags, _HEADER.size),
        *(_SEGMENT.size, 3, _SECTION.size, len(headers), number[".shstrtab"]),
    )
    front += _SEGMENT.pack(_PT_LOAD, _READ_WRITE, 0, 0, 0, loaded, loaded, 1 << 16)
    front += _SEGMENT.pack(_PT_DYNAMIC, _READ_WRITE, *[dynamic] * 3, len(table), len(table), 8)
    front += _SEGMENT.pack(_PT_GNU_STACK, _READ_WRITE, 0, 0, 0, 0, 0, 16)
    return front + bytes(image[len(front) :]) + b"".join(headers)
