"""Turns a pasted C prototype or Fortran specification into an ordinary declaration."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from keyword import iskeyword
from typing import Any

from pycparser import c_ast, c_generator, c_parser

from ..declarations import ENUMS
from ..declare import (
    BOOLEAN,
    SHAPE_FUNCTION_NAMES,
    Argument,
    BadDeclaration,
    Enum,
    Kind,
    Parameter,
    Routine,
    Signature,
)
from .marking import Marked, wanted_names
from .shapes import parse_shape
from .specification import Specification, read_specification, specified_name

# The shape of an array that has no entry in `shapes`, and so can only be passed on.
UNKNOWN = "-1"

_KINDS: dict[str, Kind] = {
    "Integer": "integer",
    "size_t": "size",
    "int": "integer",
    "double": "real",
    "float": "real",
    "Complex": "complex",
    "logical": "flag",
    "Nag_Boolean": "flag",
    "Boolean": "flag",
    "char": "text",
}
_STRUCTURES = ("void", "NagError", "Nag_Comm", "Nag_E04_Opt")
_LENGTHS = ("Charlen", "size_t", "int", "long", "Integer")
_NOT_SYNTAX = re.compile(r"/\*.*?(?:\*/|\Z)|//[^\n]*|^[ \t]*#[^\n]*|\bNAG_CALL\b", re.S | re.M)
# A word where only a type can stand: before a star or another word, at a declaration's start.
_TYPE_NAME = re.compile(r"(?:^|[(,;{])\s*(?:const\s+)?([A-Za-z_]\w*)(?=\s*\*|\s+\w)")
_KEYWORDS = "void char short int long float double signed unsigned const struct enum union typedef"


def _text(node: Any) -> str:
    return " ".join(c_generator.CGenerator().visit(node).split())


def _python_name(name: str) -> str:
    return f"{name}_" if iskeyword(name) else name


def _enum(name: str, node: Any) -> Enum:
    members, value = [], -1
    for member in node.values.enumerators:
        try:
            value = value + 1 if member.value is None else int(_text(member.value), 0)
        except ValueError:
            raise BadDeclaration(f"in types, {member.name} must be a plain number") from None
        members.append((member.name, value))
    return Enum(name, *members)


class _Reader:
    def __init__(self, marked: Marked) -> None:
        self.shapes, self.unused_shapes = marked.shapes, set(marked.shapes)
        self.enums = {enum.name: enum for enum in ENUMS}
        self.typedefs: dict[str, Any] = {}
        self.wanted, self.placeholder = wanted_names(marked), marked.placeholder
        given = Specification(marked.prototype, {}, {}, set())
        if specified_name(marked.prototype):
            given = read_specification(marked.prototype, self.wanted)
            self.shapes = {name.lower(): shape.lower() for name, shape in self.shapes.items()}
            self.unused_shapes = set(self.shapes)
        prototype, self.dimensions, self.lengths, self.updated = given
        self.names = set(re.findall(r"\w+", prototype))
        text = " ".join(_NOT_SYNTAX.sub(" ", f"{marked.types}\n{prototype}").split())
        # The parser need only know which words are types. One that we lack is refused later.
        words = set(_TYPE_NAME.findall(text)) - {*_KEYWORDS.split(), "extern"}
        known = f"typedef int {', '.join(['Integer', *words])};\n"
        try:
            _, *nodes = c_parser.CParser().parse(f"{known}{text.rstrip().rstrip(';')};").ext
        except c_parser.ParseError as error:
            reason = str(error).partition(": ")[2]
            raise BadDeclaration(f"the prototype, or types, is not valid C: {reason}") from None
        nodes = nodes[len(words) :]
        if any(isinstance(node, c_ast.FuncDef) for node in nodes):
            raise BadDeclaration("the prototype has a body; give only what comes before the {")
        if not (nodes and type(nodes[-1]) is c_ast.Decl and type(nodes[-1].type) is c_ast.FuncDecl):
            raise BadDeclaration("the prototype declares no function")
        *types, self.function = nodes
        self.fortran = self.function.name.endswith("_")
        for node in types:
            if isinstance(node, c_ast.Typedef):
                self.typedefs[node.name] = node.type
                if isinstance(inner := node.type.type, c_ast.Enum) and inner.values:
                    self.enums[node.name] = _enum(node.name, inner)

    def _unwrapped(self, node: Any) -> tuple[Any, list[Any], bool]:
        """Return the base type (a name or a function), its pointer and array levels, and const."""
        levels, const, seen = [], False, set()
        while not isinstance(node, c_ast.FuncDecl):
            if not isinstance(node, c_ast.TypeDecl):
                levels.append(node)
                node = node.type
                continue
            const |= "const" in node.quals
            if isinstance(node.type, c_ast.Struct):
                return "void", levels, const
            name = " ".join(getattr(node.type, "names", ["enum or union"]))
            if name == "Pointer":
                return "void", [*levels, node], const
            if name in self.enums or name not in self.typedefs:
                return name, levels, const
            if name in seen:
                raise BadDeclaration(f"in types, {name} is defined by itself")
            seen.add(name)
            node = self.typedefs[name]
        return node, levels, const

    def _value(self, base: Any, what: str) -> Argument:
        if base in _KINDS and not (self.fortran and base in ("size_t", "Nag_Boolean", "Boolean")):
            c_type = base if base in ("int", "float") else ""
            return Argument(
                _KINDS[base], enum=BOOLEAN if "Boolean" in base else None, c_type=c_type
            )
        if base in self.enums and not self.fortran:
            return Argument("option", enum=self.enums[base])
        if base == "Charlen":
            raise BadDeclaration(f"{what} is a hidden length; a Fortran routine's name ends in _")
        raise BadDeclaration(
            f"{what} has the type {base}, which cannot be supplied. If that is an enum or a"
            " structure, declare it in types="
        )

    def _shape(self, name: str, bare: str) -> str | None:
        """Return an array's shape: the user's, or else the specification's if that can be used."""
        given = name if name in self.shapes else bare
        self.unused_shapes.discard(given)
        if self.shapes.get(given):
            return parse_shape(name, self.shapes[given])
        # A manual may have *, or a symbol that only its text explains.
        dimensions = self.dimensions.get(name, "*")
        if set(re.findall(r"[a-z]\w*", dimensions)) <= {*self.names, "mod", *SHAPE_FUNCTION_NAMES}:
            with suppress(BadDeclaration):
                return parse_shape(name, re.sub(r"\w+", lambda x: _python_name(x[0]), dimensions))
        return None

    def _argument(self, node: Any, owner: str) -> Argument:
        name = f"{owner}.{node.name}" if owner else node.name
        base, levels, const = self._unwrapped(node.type)
        if isinstance(base, c_ast.FuncDecl) and not owner and len(levels) <= 1:
            return Argument("callback", callback=self.signature(base, (name,), owner=name))
        if base in _STRUCTURES and len(levels) == 1:
            return Argument("address", "inout")
        strings = base == "char" and len(levels) == 2 and not self.fortran
        if isinstance(base, c_ast.FuncDecl) or (len(levels) > 1 and not strings):
            raise BadDeclaration(f"{name} is a {_text(node)}, which cannot be supplied")
        value = self._value(base, name)
        if not levels:
            if self.fortran or base == "char":
                raise BadDeclaration(f"{name} is passed by value, and must be a pointer")
            return value
        shape = self._shape(name, node.name)
        if base == "char":
            if owner and not const and self.fortran:
                raise BadDeclaration(f"{name} is text, which a callback can only be given")
            if shape and (owner or not (strings or self.fortran)):
                raise BadDeclaration(f"{name} is one string, and takes no shape")
            # An old prototype writes one string as an array too, which is clear only if it is used.
            is_array = self.fortran and not owner and isinstance(levels[0], c_ast.ArrayDecl)
            is_array = is_array and (name not in self.wanted or name in self.dimensions)
            shape = shape or (UNKNOWN if strings or is_array else None)
            const |= not self.fortran
            value = replace(value, length=None if shape else self.lengths.get(name))
        elif shape is None and isinstance(levels[0], c_ast.ArrayDecl):
            shape = UNKNOWN
        if not const:
            is_output = owner and name not in self.updated
            return replace(value, intent="out" if is_output else "inout", shape=shape or "")
        return replace(value, shape=shape or (None if self.fortran or base == "char" else ""))

    def signature(self, function: Any, names: tuple[str, ...], owner: str = "") -> Signature:
        nodes = list(function.args.params) if function.args else []
        if [_text(node) for node in nodes] == ["void"]:
            nodes = []
        lengths = []
        while self.fortran and nodes and self._is_length(nodes[-1]):
            lengths.append(nodes.pop())
        if not all(isinstance(node, c_ast.Decl) for node in nodes):
            raise BadDeclaration(f"each argument of {names[0]} needs a type and a name")
        if not (self.fortran or owner) and any(node.name == "ifail" for node in nodes):
            raise BadDeclaration(
                f"{names[0]} has Fortran's ifail, but its name lacks the final underscore"
            )
        status = "ifail" if self.fortran else "fail"
        if reports := not owner and bool(nodes) and nodes[-1].name == status:
            nodes.pop()
        parameters = tuple(
            Parameter(
                _python_name(n.name), n.name, replace(self._argument(n, owner), pasted=_text(n))
            )
            for n in nodes
        )
        base, levels, _ = self._unwrapped(function.type)
        if levels or base in ("char", "Complex") or base in self.enums.keys() - {BOOLEAN.name}:
            raise BadDeclaration(f"{names[0]} can return only a double, an Integer or a logical")
        returns = None if base == "void" else self._value(base, f"the value of {names[0]}")
        declared = Routine(
            names[0][:5],
            names[0],
            "Supplied by the user.",
            {},
            returns=returns,
            placeholder=self.placeholder,
        )
        signature = Signature(declared, self.fortran, names, parameters, reports)
        if lengths and len(lengths) != len(signature.strings):
            raise BadDeclaration(
                f"{_text(lengths[-1])} is passed by value, which in Fortran only the lengths of"
                " strings are. Give every length, or none"
            )
        return signature

    def _is_length(self, node: Any) -> bool:
        base, levels, _ = self._unwrapped(node.type) if hasattr(node, "type") else ("", [], False)
        return not levels and base in _LENGTHS


def _check_use(name: str, signature: Signature) -> None:
    """Raise unless the Python function's parameter is an argument whose shapes are all known."""
    if name not in signature.by_name:
        names = ", ".join(signature.by_name)
        raise BadDeclaration(
            f"the function takes {name}, which is not among the arguments: {names}"
        )
    argument = signature.by_name[name].argument
    needed = [Parameter(name, name, argument)]
    if argument.callback:
        needed = [p for p in argument.callback.parameters if p.name not in signature.by_name]
    for parameter in needed:
        if parameter.argument.shape == UNKNOWN:
            raise BadDeclaration(f"{parameter.name} is an array, and needs an entry in shapes")


def enum_members(marked: Marked) -> list[str]:
    """Return the members of the enums in a routine's types."""
    enums = [enum for enum in _Reader(marked).enums.values() if enum not in ENUMS]
    return [member.name for enum in enums for member in enum.members]


def declared(marked: Marked) -> Signature:
    """Return a routine's declaration, or raise BadDeclaration."""
    try:
        return _declared(marked)
    except (RecursionError, AttributeError, AssertionError, IndexError):
        # pycparser's tree has many kinds of node that no prototype needs.
        raise BadDeclaration("the prototype, or types, is not a plain C declaration") from None


def _declared(marked: Marked) -> Signature:
    reader = _Reader(marked)
    names = [reader.function.name, *marked.names]
    if reader.fortran:
        names = [name.lower().removesuffix("_") for name in names]
    signature = reader.signature(reader.function.type, tuple(dict.fromkeys(names)))
    if reader.unused_shapes:
        raise BadDeclaration(f"shapes has {min(reader.unused_shapes)}, which is not an array here")
    for name in wanted_names(marked):
        _check_use(name, signature)
    return signature
