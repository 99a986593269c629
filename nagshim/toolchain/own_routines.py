"""Earlier releases lacked G03's neighbours, so programs declare their own, and must keep them.

Where such a declaration clashes with ours, the compiler says so, and is run again without ours.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from ..nag.declarations import SIGNATURES

# What GCC, Clang and gfortran say of a second declaration, and never of a faulty call.
_CLASH = re.compile(
    r"conflicting (types|declaration)|conflicts with|clashes with"
    r"|redeclar|redefinition|static declaration of"
    r"|ambiguating|differ only in|and later .static|ambiguous reference|use.associated"
    r"|also the name of|already defined|explicit interface from a previous",
    re.IGNORECASE,
)
# Without the ending that tells a symbol's language and width.
_IDENTIFIER = re.compile(r"\b(\w+?)(?:_|_?i32|_?i64)?\b", re.ASCII)


def _chapters() -> dict[str, str]:
    """Each name that earlier releases left to programs, and what NAGSHIM_OWN_ calls its part."""
    found = {"Complex": "complex", "Nag_Comm": "comm"}
    for signature in SIGNATURES:
        if signature.routine.is_neighbour:
            enums = [p.argument.enum for p in signature.parameters if p.argument.enum]
            members = [member.name for enum in enums for member in enum.members]
            for name in (*signature.names, *(enum.name for enum in enums), *members):
                found[name] = signature.routine.chapter
    return found


def _named(errors: str, complaint: re.Pattern[str]) -> frozenset[str]:
    lines = [line.partition("did you mean")[0] for line in errors.splitlines()]
    lines = list(filter(complaint.search, lines))
    return frozenset(_IDENTIFIER.findall(" ".join(lines))).intersection(_chapters())


def hiding_flags(own: frozenset[str]) -> list[str]:
    """For a C compiler: leave out the headers that declare these."""
    chapters = {chapter for name, chapter in _chapters().items() if name in own}
    return [f"-DNAGSHIM_OWN_{chapter.upper()}" for chapter in sorted(chapters)]


def build_keeping_own(build: Callable[[frozenset[str]], tuple[int, str]]) -> tuple[int, str]:
    """`build` is told the names that are the program's own, and returns its status and errors."""
    own: frozenset[str] = frozenset()
    status, errors = build(own)
    while status and (more := _named(errors, _CLASH) - own):
        own |= more
        status, errors = build(own)
    functions = {name for s in SIGNATURES if s.routine.returns for name in s.names}
    if bare := _named(errors, re.compile("implicit declaration|undeclared function")) & functions:
        return 1, (
            f"{errors}\nnagshim: {min(bare)} has no prototype, so C takes its value for an int."
            " Include nag.h; or if the program declares some of that chapter itself, which leaves"
            " our header out, remove those declarations.\n"
        )
    return status, errors
