"""Turns a Fortran specification, as a manual prints it, into a C prototype and its dimensions.

A pasted specification is neither valid fixed form nor free form, so it needs its own parser.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..declare import BadDeclaration

# These match statements in lower case, with no blanks. Every real has 8 bytes.
_TYPE = (
    r"(integer|logical|character|real|doubleprecision|(?:double)?complex|type)"
    r"(?:\*?\([\w=*]+\)|\*\d+)?"
)
_HEADING = re.compile(rf"(?:{_TYPE})?(subroutine|function)([a-z]\w*)(?:\(([\w,]*)\))?")
_DECLARATION = re.compile(rf"(?:{_TYPE}|external)(?:(.*)::)?(.*)")
_ENTITY = re.compile(r"([a-z]\w*)(?:\((.*?)\))?(?:\*\d+|\*\(\*\))?")
_C_TYPES = {"integer": "Integer", "logical": "logical", "character": "char", "type": "void"}
_C_TYPES |= {"real": "double", "doubleprecision": "double"}
_C_TYPES |= {"complex": "Complex", "doublecomplex": "Complex"}


class Specification(NamedTuple):
    """A C prototype, and what it cannot say. A callback's argument is named as "callback.x".

    Attributes:
        dimensions: those of the arrays, as Fortran writes them.
        lengths: those of the routine's strings.
        updated: the callbacks' arguments that may be both read and written.
    """

    prototype: str
    dimensions: dict[str, str]
    lengths: dict[str, int]
    updated: set[str]


@dataclass
class _Procedure:
    name: str
    is_function: bool
    arguments: list[str]
    types: dict[str, str] = field(default_factory=dict)
    dimensions: dict[str, str] = field(default_factory=dict)
    lengths: dict[str, int] = field(default_factory=dict)
    inputs: set[str] = field(default_factory=set)
    outputs: set[str] = field(default_factory=set)
    externals: set[str] = field(default_factory=set)


def specified_name(text: str) -> str | None:
    """Return the routine's name if the text is a Fortran specification, and not a C prototype."""
    heading = re.search(
        r"^[^(;/]*(?:\(.*\) *)?\b(?:subroutine|function)\s+(\w+)", text[:2000], re.I
    )
    return heading[1].lower() if heading else None


def _statements(text: str) -> list[str]:
    statements: list[str] = []
    continues = False
    for line in text.lower().splitlines():
        line = line.partition("!")[0].strip()
        # An old manual marks a continuation as fixed form does, and a new one may not mark it.
        if mark := re.match(r"[&$]|[\d+*]\s+(?=[a-z])", line):
            line, continues = line[mark.end() :], bool(statements)
        if code := "".join(line.split()).removesuffix("&"):
            statements.append(statements.pop() + code if continues else code)
            unclosed = statements[-1].count("(") > statements[-1].count(")")
            continues = unclosed or line.endswith((",", "&", "::"))
    return statements


def _items(text: str) -> list[str]:
    """Split a list at the commas that are outside parentheses."""
    items = [""]
    for piece in text.split(","):
        is_open = items[-1].count("(") > items[-1].count(")")
        items.append(f"{items.pop()},{piece}" if is_open else piece)
    return items[1:]


def _declare(procedure: _Procedure, statement: str) -> None:
    declaration = _DECLARATION.fullmatch(statement)
    entities = [_ENTITY.fullmatch(item) for item in _items(declaration[3])] if declaration else []
    if not declaration or not all(entities):
        raise BadDeclaration(f"the specification has {statement[:60]!r}, which is no declaration")
    attributes = _items(declaration[2] or "")
    shared = next((each[10:-1] for each in attributes if each.startswith("dimension(")), "")
    for name, own in (entity.groups() for entity in entities if entity):
        if declaration[1]:
            procedure.types[name] = _C_TYPES[declaration[1]]
        if declaration[1] == "character" and not re.match(r"character\*?\((len=)?\*", statement):
            # A string's length is 1 unless the type, or the name, has one.
            own_length = re.search(rf"(?:{name}\*|^character\*?\(?(?:len=)?)(\d+|\(\*)", statement)
            if (length := own_length[1] if own_length else "1").isdecimal():
                procedure.lengths[name] = int(length)
        if own or shared:
            procedure.dimensions[name] = own or shared
        if "intent(in)" in attributes:
            procedure.inputs.add(name)
        if "intent(out)" in attributes:
            procedure.outputs.add(name)
        if "external" in attributes or not declaration[1]:
            procedure.externals.add(name)


def _procedures(text: str) -> dict[str, _Procedure]:
    procedures: list[_Procedure] = []
    for statement in _statements(text):
        if heading := _HEADING.fullmatch(statement):
            result, kind, name, arguments = heading.groups("")
            procedures.append(_Procedure(name, kind == "function", re.findall(r"\w+", arguments)))
            if result:
                procedures[-1].types[name] = _C_TYPES[result]
        elif not procedures:
            raise BadDeclaration(f"the specification starts with {statement[:60]!r}, not a heading")
        elif not statement.startswith(("end", "use", "implicit", "import")):
            _declare(procedures[-1], statement)
    if not procedures:
        raise BadDeclaration("the specification has no heading")
    return {procedure.name: procedure for procedure in procedures}


def read_specification(text: str, wanted: list[str]) -> Specification:
    """Read the specification of a routine, which those of its externals follow.

    An external that is not `wanted` by the user's function needs no specification of its own.
    """
    procedures, dimensions = _procedures(text), {}

    def type_of(procedure: _Procedure, name: str) -> str:
        if name not in procedure.types:
            raise BadDeclaration(f"the specification of {procedure.name} gives {name} no type")
        return procedure.types[name]

    def parameter(procedure: _Procedure, name: str, owner: str) -> str:
        if not owner and name in procedures:
            return prototype(procedures[name], f"(*{name})", f"{name}.")
        if name in procedure.externals:
            if name in wanted and not owner:
                raise BadDeclaration(f"{name} is an external; add its specification at the end")
            return f"{procedure.types.get(name, 'void')} (*{name})(void)"
        kind = type_of(procedure, name)
        const = "const " if name in procedure.inputs or (owner and kind == "char") else ""
        if name not in procedure.dimensions:
            return f"{const}{kind} *{name}"
        bounded = r"([^,:]+):([^,:]+)"  # Such as 0:n.
        dimensions[owner + name] = re.sub(bounded, r"(\2)-(\1)+1", procedure.dimensions[name])
        return f"{const}{kind} {name}[]"

    def prototype(procedure: _Procedure, declarator: str, owner: str) -> str:
        result = type_of(procedure, procedure.name) if procedure.is_function else "void"
        parameters = [parameter(procedure, name, owner) for name in procedure.arguments]
        return f"{result} {declarator}({', '.join(parameters) or 'void'})"

    routine, *callbacks = procedures.values()
    if stray := [each.name for each in callbacks if each.name not in routine.arguments]:
        raise BadDeclaration(
            f"{stray[0]} is not an argument of {routine.name}. If the routine calls it by that"
            ' name, see "A callback with a fixed name" in docs/guide/supplying.md'
        )
    updated = {
        f"{callback.name}.{name}"
        for callback in callbacks
        for name in {*callback.arguments} - callback.inputs - callback.outputs
    }
    in_c = prototype(routine, f"{routine.name}_", "")
    return Specification(in_c, dimensions, routine.lengths, updated)
