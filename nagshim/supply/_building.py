"""Runs users' files of routines at build time, and generates their headers and C entry points."""

from __future__ import annotations

import ast
import hashlib
import os
import re
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from pathlib import Path

from ..codegen import headers, supplied
from ..codegen.names import header_of
from ..codegen.own_names import c_names
from ..codegen.validation import require_servable
from ..files.decoding import read_python
from ..nag.catalogue import Code
from ..nag.declarations import C_FUNCTIONS, CHAPTERS, NEIGHBOUR_CHAPTERS, SIGNATURES
from ..nag.declare import ORIGINAL_CHAPTERS, BadDeclaration, Signature
from ..nag.supplied.marking import Marked, describe, distinct_types, run_file, wanted_names
from ..toolchain.layout import ToolchainError, installed_headers
from ..toolchain.supplied import Supplied

_HEADER = "nagshim_supplied.h"


def _routines(path: Path, text: str) -> list[Marked]:
    try:
        with redirect_stdout(sys.stderr):
            found = run_file(str(path), text)
    except (Exception, SystemExit) as error:
        raise ToolchainError(describe(error, str(path), str(path))) from None
    if not found:
        raise ToolchainError(
            f"{path} supplies nothing: mark a function with nagshim.supply.routine"
        )
    return found


def _signature(marked: Marked, earlier: Iterable[Signature]) -> Signature:
    # Imported here, so that other commands do not wait for pycparser.
    from ..nag.supplied.prototype import declared

    try:
        signature = declared(marked)
        require_servable([*earlier, signature])
        if taken := {name for one in C_FUNCTIONS for name in one.names} & {*signature.names}:
            raise BadDeclaration(f"{min(taken)} is declared twice")
        for name, number in marked.errors.items():
            if not re.fullmatch(r"N[EW]_\w+", name) or Code.__members__.get(name, number) != number:
                raise BadDeclaration(f"errors has {name!r}; a new name must start with NE_ or NW_")
    except BadDeclaration as error:
        cause = str(error).replace("declared twice", "in nagshim, or supplied, already")
        raise ToolchainError(f"{marked.place}: {cause}") from None
    return signature


def _warn_of_rebinding(path: Path, text: str, marked: Marked, signature: Signature) -> None:
    """Warn of `x = ...` for an output array: only `x[:] = ...` changes the caller's array."""
    arrays = {
        p.name for p in signature.parameters if p.argument.shape and p.argument.intent != "in"
    }
    for function in ast.walk(ast.parse(text)):
        if isinstance(function, ast.FunctionDef) and function.name == marked.function.__name__:
            nodes = list(ast.walk(function))
            stores = [node for node in nodes if isinstance(getattr(node, "ctx", None), ast.Store)]
            in_place = [node.value for node in stores if isinstance(node, ast.Subscript)]
            in_place += [node.target for node in nodes if isinstance(node, ast.AugAssign)]
            doubtful = arrays & {*wanted_names(marked)} - set(map(ast.unparse, in_place))
            for node in stores:
                if isinstance(node, ast.Name) and node.id in doubtful:
                    advice = f"to change the caller's array, write {node.id}[:] = ..."
                    print(f"nagshim: {path}:{node.lineno}: warning: {advice}", file=sys.stderr)


def _headers(routines: dict[Signature, Marked]) -> dict[str, bytes]:
    """Return all our headers, and one more with the routines, which the others include."""
    from ..nag.supplied.prototype import enum_members

    lines = [
        "/* nagshim: the supplied routines. */",
        "#ifndef NAGSHIM_SUPPLIED_H",
        "#define NAGSHIM_SUPPLIED_H",
    ]
    lines += [f'#include "nag{part}.h"' for part in ("_types", "e04", *NEIGHBOUR_CHAPTERS)]
    codes = {name: int(n) for marked in routines.values() for name, n in marked.errors.items()}
    lines += [f"#undef {name}\n#define {name} {number}" for name, number in codes.items()]
    by_types = {marked.types: marked for marked in routines.values()}
    members = (name for marked in by_types.values() for name in enum_members(marked))
    lines += [distinct_types(by_types), supplied.name_lookups(members, codes)]
    lines += [headers.declarations(list(routines)), "#endif\n"]
    found = installed_headers()
    include = f'#include "{_HEADER}"\n'
    # A routine that has only a long name may belong to any chapter.
    empty = {f"nag{c}.h": c for c in CHAPTERS if c not in (*ORIGINAL_CHAPTERS, *NEIGHBOUR_CHAPTERS)}
    found |= {header: headers.chapter_header(c, include).encode() for header, c in empty.items()}
    names = (name for signature in routines for name in signature.names)
    for header in {"nagmk26.h", *filter(None, map(header_of, names))}:
        found[header] = (b"" if header in empty else found.get(header, b"")) + include.encode()
    return found | {_HEADER: "\n".join(lines).encode()}


def read_supplied(paths: Iterable[Path]) -> Supplied | None:
    """Run some files of routines, and return what a build needs; None if there are no files."""
    routines: dict[Signature, Marked] = {}
    entries = {32: "", 64: ""}
    for path in dict.fromkeys(paths):
        text, in_python = read_python(path), {}
        for position, marked in enumerate(_routines(path, text)):
            routines[signature := _signature(marked, [*SIGNATURES, *routines])] = marked
            if marked.in_python:
                in_python[position] = signature
                _warn_of_rebinding(path, text, marked, signature)
        # A stored format, which capi/supplied/running.py reads.
        file = os.fsencode(path) + b"\0" + text.encode()
        key = int(hashlib.sha256(file).hexdigest()[:15], 16)
        for bits in entries:
            entries[bits] += supplied.python_entries(in_python, file, key, bits)
    if not routines:
        return None
    placeholders = [signature for signature, marked in routines.items() if marked.placeholder]
    sources = [(bits, supplied.preamble(placeholders, bits) + entries[bits]) for bits in entries]
    forwarders = [
        (bits, supplied.forwarders(s, marked.calls or c_names(s)[0], bits))
        for s, marked in routines.items()
        for bits in (entries if marked.calls is not None else ())
    ]
    bodies = (signature for signature, marked in routines.items() if marked.in_python)
    names = {name for signature in bodies for name in signature.names}
    return Supplied(_headers(routines), sources, forwarders, tuple(routines), frozenset(names))
