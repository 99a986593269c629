"""Generates the parts of include/ that follow from the declarations, for `make headers`.

A neighbouring chapter's header is generated whole. In the other files, each generated part stands
between a line that names it, such as `/* generated: functions g03 */`, and a line that says
`end of generated`.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ..nag.catalogue import Code
from ..nag.declarations import C_FUNCTIONS, ENUMS, NEIGHBOUR_CHAPTERS, SIGNATURES
from ..nag.declare import BadDeclaration, Enum, Signature
from .names import FORTRAN_FUNCTIONS, FORTRAN_ROUTINES, is_renamed
from .own_names import (
    OPTIONAL_CODES,
    OPTIONAL_ENUMS,
    c_names,
    optional_enums,
    own_macro,
    unless_own,
)
from .prototypes import c_prototype, fortran_interface
from .validation import require_servable

_REGION = re.compile(
    r"(?P<opening>generated: (?P<part>\w+)(?P<words>[\w ]*?)(?: \*/)?\n)"
    r".*?(?P<closing>^[ !/*]*end of generated)",
    re.DOTALL | re.MULTILINE,
)
_ORIGINAL = [signature for signature in SIGNATURES if not signature.routine.is_neighbour]
_ORIGINAL_FORTRAN = [signature for signature in _ORIGINAL if signature.fortran]

_CHAPTER_HEADER = """\
/* nagshim: its routines of chapter {CHAPTER}, if any, for C and then Fortran. A generated file.
 * A program's own {header} takes its place, and -DNAGSHIM_OWN_{CHAPTER} leaves it empty. */
#if !defined(NAGSHIM_NAG{CHAPTER}_H) && !defined(NAGSHIM_OWN_{CHAPTER})
#pragma GCC system_header /* or -pedantic would refuse include_next */

#ifdef __has_include_next
#if __has_include_next(<{header}>)
#include_next <{header}>
#define NAGSHIM_NAG{CHAPTER}_H
#endif
#endif

#ifndef NAGSHIM_NAG{CHAPTER}_H
#define NAGSHIM_NAG{CHAPTER}_H

#include "nag_types.h"

{body}
#endif
#endif
"""


def _typedef(enum: Enum) -> str:
    members = ",\n".join(f"    {member.name} = {member.value}" for member in enum.members)
    return f"typedef enum {{\n{members}\n}} {enum.name};\n"


def _optional_typedef(enum: Enum) -> str:
    """Return an enum's typedef, guarded so that a program may define the type or any member."""
    lines = [f"#if !defined(NAGSHIM_{enum.name}) && {unless_own(enum.name)}"]
    lines += [f"#define NAGSHIM_{enum.name}", "typedef enum {"]
    *members, last = enum.members
    for name, value, _ in members:
        lines += [f"#if {unless_own(name)}", f"    {name} = {value},", "#endif"]
    # An enum cannot be empty, so its last member is renamed and not left out.
    lines += [f"#if {unless_own(last.name)}", f"    {last.name} = {last.value}", "#else"]
    lines += [f"    nagshim_{last.name} = {last.value}", "#endif"]
    return "\n".join([*lines, f"}} {enum.name};", "#endif\n"])


def _renamed(signatures: Iterable[Signature]) -> Iterator[str]:
    for signature in signatures:
        if signature.fortran:
            yield f"#define {signature.names[0]}_ NAGSHIM_SIZED({signature.names[0]})"
        elif is_renamed(signature):
            yield from (f"#define {name} {name}_i32" for name in signature.names)


def _prototypes(signatures: Iterable[Signature]) -> Iterator[str]:
    for signature in signatures:
        yield f"/* {signature.routine.purpose} */"
        yield from (c_prototype(signature, name) for name in c_names(signature))
        yield ""


def _optional_prototypes(signature: Signature) -> Iterator[str]:
    """Yield the renames and prototypes of a routine, each unless the program has that name."""
    enums = "".join(f" && defined(NAGSHIM_{enum.name})" for enum in optional_enums(signature))
    yield f"/* {signature.routine.purpose} */"
    for name in c_names(signature):
        yield f"#if {unless_own(name)}{enums}"
        if signature.fortran:
            yield from _renamed([signature])
        elif is_renamed(signature):
            yield f"#ifdef NAGSHIM_INT32\n#define {name} {name}_i32\n#endif"
        yield f"{c_prototype(signature, name)}\n#endif"
    yield ""


def declarations(signatures: list[Signature]) -> str:
    """Return the part of a header that declares routines which a program may have itself."""
    lines = ['#ifdef __cplusplus\nextern "C" {\n#endif\n']
    for signature in sorted(signatures, key=lambda signature: signature.fortran):
        lines += _optional_prototypes(signature)
    return "\n".join([*lines, "#ifdef __cplusplus\n}\n#endif\n"])


def chapter_header(chapter: str, body: str = "") -> str:
    """Return a chapter's header, which gives way to a program's own header of that name."""
    return _CHAPTER_HEADER.format(CHAPTER=chapter.upper(), header=f"nag{chapter}.h", body=body)


def _neighbour_header(chapter: str) -> str:
    signatures = [signature for signature in SIGNATURES if signature.routine.chapter == chapter]
    used = {enum for signature in signatures for enum in optional_enums(signature)}
    typedefs = [_optional_typedef(enum) for enum in ENUMS if enum in used]
    return chapter_header(chapter, "\n".join([*typedefs, declarations(signatures)]))


def _in_c(chapter: str) -> list[Signature]:
    return [s for s in _ORIGINAL if not s.fortran and s.routine.chapter == chapter]


def _enums() -> Iterator[str]:
    return (_typedef(enum) for enum in ENUMS if enum not in OPTIONAL_ENUMS)


def _codes() -> Iterator[str]:
    for code in Code:
        definition = f"#define {code.name} {code.value}"
        is_optional = code.name in OPTIONAL_CODES
        yield f"#if {unless_own(code.name)}\n{definition}\n#endif" if is_optional else definition


def _renames(chapter: str) -> Iterator[str]:
    return _renamed(_in_c(chapter))


def _functions(chapter: str) -> Iterator[str]:
    yield from _prototypes(_in_c(chapter))
    for names, result, parameters, interface in C_FUNCTIONS:
        if names[0].startswith(chapter) and not interface:
            space = "" if result.endswith("*") else " "
            yield from (f"{result}{space}{name}({parameters});" for name in names)
            yield ""


def _neighbours() -> Iterator[str]:
    yield "#ifdef NAGSHIM_ON_THE_PATH"
    for chapter in NEIGHBOUR_CHAPTERS:
        yield f"#ifndef {own_macro(f'nag{chapter}_h')}\n#include <nag{chapter}.h>\n#endif"
    yield "#else"
    yield from (f'#include "nag{chapter}.h"' for chapter in NEIGHBOUR_CHAPTERS)
    yield "#endif"


def _fortran_renames() -> Iterator[str]:
    return _renamed(_ORIGINAL_FORTRAN)


def _fortran_functions() -> Iterator[str]:
    yield from _prototypes(_ORIGINAL_FORTRAN)
    for names, result, parameters, interface in C_FUNCTIONS:
        if interface:
            yield f"{result} {names[0]}_({parameters});"


def _interfaces() -> Iterator[str]:
    for signature in SIGNATURES:
        if signature.fortran:
            yield from fortran_interface(signature)
    for function in C_FUNCTIONS:
        if function.interface:
            short, (result, dummy) = function.names[0], function.interface
            yield f"    function {short}({dummy})"
            yield f"      import :: nag_wp\n      {result} :: {short}"
            if dummy:
                yield f"      real(nag_wp), intent(in) :: {dummy}"
            yield f"    end function {short}\n"


def _long_names() -> Iterator[str]:
    for short, *long_names in (*FORTRAN_ROUTINES, *FORTRAN_FUNCTIONS):
        yield from (f"  procedure({short}) :: {name}" for name in long_names)


_PARTS: dict[str, Callable[..., Iterator[str]]] = {
    part.__name__.lstrip("_"): part
    for part in (
        *(_enums, _codes, _renames, _functions, _neighbours),
        *(_fortran_renames, _fortran_functions, _interfaces, _long_names),
    )
}


def refreshed(text: str) -> str:
    def fill(region: re.Match[str]) -> str:
        body = "\n".join(_PARTS[region["part"]](*region["words"].split())).rstrip("\n")
        return region["opening"] + (f"{body}\n" if body else "") + region["closing"]

    return _REGION.sub(fill, text)


def stale_headers(folder: Path) -> dict[Path, str]:
    """Map each header that is missing or out of date to the text that it should hold."""
    require_servable(SIGNATURES)
    present = {header: header.read_text() for header in folder.iterdir()}
    wanted = {header: refreshed(text) for header, text in present.items()}
    wanted |= {folder / f"nag{name}.h": _neighbour_header(name) for name in NEIGHBOUR_CHAPTERS}
    everything = "".join(wanted.values())
    for signature in SIGNATURES:
        if not signature.fortran and f" {signature.names[0]}(" not in everything:
            raise BadDeclaration(f"no header has a generated part for {signature.names[0]}")
    return {header: text for header, text in wanted.items() if text != present.get(header)}


if __name__ == "__main__":
    try:
        for path, fresh in stale_headers(Path(sys.argv[1])).items():
            path.write_text(fresh)
    except BadDeclaration as error:
        sys.exit(f"error: {error}")
