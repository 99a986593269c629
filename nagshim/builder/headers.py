"""The parts of include/ that follow from the declarations. `make headers` writes them.

Each stands between a line that names it, such as `/* generated: functions g03 */`, and a line
that says `end of generated`.
"""

from __future__ import annotations

import re
import sys
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

from ..nag.catalogue import Code
from ..nag.declarations import C_FUNCTIONS, ENUMS, SIGNATURES
from ..nag.declare import Parameter, Signature
from ..toolchain.names import FORTRAN_FUNCTIONS, FORTRAN_ROUTINES
from .prototypes import c_parameters

_REGION = re.compile(
    r"(?P<opening>generated: (?P<part>\w+)(?P<words>[\w ]*?)(?: \*/)?\n)"
    r".*?(?P<closing>^[ !/*]*end of generated)",
    re.DOTALL | re.MULTILINE,
)
_FORTRAN = [signature for signature in SIGNATURES if signature.fortran]


def _listed(start: str, items: list[str], end: str, indent: str, joint: str = "") -> str:
    """`items` with commas between, in lines that end with `joint`."""
    text = start.replace(" ", "\0") + ", ".join(item.replace(" ", "\0") for item in items) + end
    lines = textwrap.wrap(text, 100 - len(joint), subsequent_indent=indent, break_long_words=False)
    return f"{joint}\n".join(lines).replace("\0", " ")


def _in_c(chapter: str) -> list[Signature]:
    return [s for s in SIGNATURES if not s.fortran and s.names[0].startswith(chapter)]


def _enums() -> Iterator[str]:
    for enum in ENUMS:
        members = ",\n".join(f"    {member.name} = {member.value}" for member in enum.members)
        yield f"typedef enum {{\n{members}\n}} {enum.name};\n"


def _codes() -> Iterator[str]:
    return (f"#define {code.name} {code.value}" for code in Code)


def _renames(chapter: str) -> Iterator[str]:
    return (f"#define {name} {name}_i32" for s in _in_c(chapter) for name in s.names)


def _prototypes(signature: Signature, names: list[str]) -> Iterator[str]:
    yield f"/* {signature.routine.purpose} */"
    for name in names:
        yield _listed(f"void {name}(", c_parameters(signature), ");", "    ")
    yield ""


def _functions(chapter: str) -> Iterator[str]:
    for signature in _in_c(chapter):
        yield from _prototypes(signature, list(signature.names))
    for names, result, parameters, interface in C_FUNCTIONS:
        if names[0].startswith(chapter) and not interface:
            space = "" if result.endswith("*") else " "
            yield from (f"{result}{space}{name}({parameters});" for name in names)
            yield ""


def _fortran_renames() -> Iterator[str]:
    return (f"#define {s.names[0]}_ NAGSHIM_SIZED({s.names[0]})" for s in _FORTRAN)


def _fortran_functions() -> Iterator[str]:
    for signature in _FORTRAN:
        yield from _prototypes(signature, [f"{signature.names[0]}_"])
    for names, result, parameters, interface in C_FUNCTIONS:
        if interface:
            yield f"{result} {names[0]}_({parameters});"


def _dummy(parameter: Parameter) -> tuple[str, str]:
    """A Fortran dummy argument's type, and its name with any dimensions."""
    _, name, argument, stride = parameter
    kind = {
        "integer": "integer",
        "real": "real(nag_wp)",
        "flag": "logical",
        "option": "character(1)",
        "text": "character(*)",
    }[argument.kind]
    # An error leaves outputs as they were, which intent(out) would not promise.
    intent = "in" if argument.intent == "in" else "inout"
    dimensions = f"({stride}, *)" if stride else "(*)" if argument.shape else ""
    return f"{kind}, intent({intent})", name + dimensions


def _interfaces() -> Iterator[str]:
    for signature in _FORTRAN:
        short = signature.names[0]
        names = [parameter.spelling for parameter in signature.parameters]
        # Integers come first, since other arguments' dimensions use them.
        by_type: dict[str, list[str]] = {"integer, intent(in)": []}
        for kind, name in map(_dummy, signature.parameters):
            by_type.setdefault(kind, []).append(name)
        if signature.reports:
            names.append("ifail")
            by_type.setdefault("integer, intent(inout)", []).append("ifail")
        yield f"    ! {signature.routine.purpose}"
        yield _listed(f"    subroutine {short}(", names, ")", " " * 8, " &")
        yield "      import :: nag_wp"
        for kind, dummies in by_type.items():
            scalars_first = sorted(dummies, key=lambda dummy: "(" in dummy)
            if dummies:
                yield _listed(f"      {kind} :: ", scalars_first, "", " " * 8, " &")
        yield f"    end subroutine {short}\n"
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
        *(_enums, _codes, _renames, _functions),
        *(_fortran_renames, _fortran_functions, _interfaces, _long_names),
    )
}


def refreshed(text: str) -> str:
    def fill(region: re.Match[str]) -> str:
        body = "\n".join(_PARTS[region["part"]](*region["words"].split())).rstrip("\n")
        return region["opening"] + (f"{body}\n" if body else "") + region["closing"]

    return _REGION.sub(fill, text)


if __name__ == "__main__":
    for header in Path(sys.argv[1]).iterdir():
        if (fresh := refreshed(header.read_text())) != header.read_text():
            header.write_text(fresh)
