"""A quick look at a source's text, to tell whether it may have a routine with one of our names.

This only decides whether to ask the compiler, so a false alarm costs time and nothing else.
"""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from . import arguments

_INCLUDE = re.compile(r"^[ \t]*#?[ \t]*include[ \t]*[\"'<]([^\"'>\n]+)", re.MULTILINE | re.I)
_C_PROSE = re.compile(r"/\*.*?\*/|//[^\n]*|'(?:\\.|[^'\\\n])'|\"(?:\\.|[^\"\\\n])*\"", re.DOTALL)
_FORTRAN_PROSE = re.compile(r"'[^'\n]*'|\"[^\"\n]*\"|![^\n]*|^[c*]\s[^\n]*", re.MULTILINE)
_INTERFACE = re.compile(r"^\s*(?:abstract\s+)?interface\b.*?end\s*interface", re.M | re.DOTALL)
_DECLARATOR = r"\b(?!(?:return|else|do|case|define|and|or|not)\b)\w+\s+(\w+)\s*\("


class Source:
    """A source file with the files that it includes, less their comments and strings.

    Attributes:
        words: its identifiers, in lower case for Fortran.
        other_headers: the names of the included files that are ours or the system's.
    """

    def __init__(self, name: str, command: Sequence[str]) -> None:
        self.name, self.is_fortran = name, arguments.is_fortran(name)
        self.other_headers: set[str] = set()
        folders = arguments.values(command, "-iquote", "-I", "-isystem", "-idirafter")
        forced = "".join(f"include <{path}\n" for path in arguments.values(command, "-include"))
        paths, texts = [Path(name)], []
        for path in paths:
            texts.append(_text(path))
            for header in _INCLUDE.findall(f"{forced}{texts[-1]}"):
                places = (Path(folder, header) for folder in (str(path.parent), *folders, "."))
                own = next((p.resolve() for p in places if is_programs_header(p)), None)
                if not own:
                    self.other_headers.add(header)
                elif own not in paths:
                    paths.append(own)
        text = "\n".join(texts)
        self.text = (
            _FORTRAN_PROSE.sub("", text.lower()) if self.is_fortran else _C_PROSE.sub(" ", text)
        )
        self.words = set(re.findall(r"\w+", self.text))

    @cached_property
    def definitions(self) -> set[str]:
        """The routines that it seems to define."""
        if not self.is_fortran:
            return set(re.findall(rf"{_DECLARATOR}(?![^;{{]*\)\s*[;,])", self.text))
        text = _INTERFACE.sub("", self.text)
        defined = re.findall(r"\b(?:subroutine|function|entry)[\s&]+(\w+)", text)
        # A procedure that renames ours and takes its name is a wrapper, which needs ours.
        return set(defined) - set(re.findall(r"=>\s*(\w+)", text))

    @cached_property
    def declarations(self) -> set[str]:
        """The C or C++ functions that it seems to declare."""
        return set(re.findall(_DECLARATOR, self.text))

    @cached_property
    def macros(self) -> set[str]:
        return set(re.findall(r"#\s*define\s+(\w+)", self.text))


def _text(path: Path) -> str:
    try:
        return path.read_text("latin-1") if path.is_file() else ""
    except OSError:  # The compiler will report it.
        return ""


def is_programs_header(path: Path) -> bool:
    """Return whether a file exists, and is not a copy of one of our headers."""
    return os.path.isfile(path) and "/* nagshim: " not in _text(path)[:100]
