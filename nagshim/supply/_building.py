"""Runs users' files at build time, and has the generators make what a program needs of them."""

from __future__ import annotations

import ast
import hashlib
import os
import re
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from pathlib import Path

from ..codegen import entry_points, headers
from ..codegen.names import header_of
from ..codegen.validation import require_servable
from ..files.decoding import read_python
from ..nag.catalogue import Code
from ..nag.declarations import C_FUNCTIONS, CHAPTERS, NEIGHBOUR_CHAPTERS, SIGNATURES
from ..nag.declare import ORIGINAL_CHAPTERS, BadDeclaration, Signature
from ..nag.supplied.marking import Marked, describe, run_file, wanted_names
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
    # Only now, so that other commands do not wait for pycparser.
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
    """`x = found.x` for `x[:] = found.x` would hand the caller its own start back, in silence."""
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
    """All of ours. Each that should declare a supplied routine includes the one that does."""
    lines = ["#ifndef NAGSHIM_SUPPLIED_H", "#define NAGSHIM_SUPPLIED_H"]
    lines += [f'#include "nag{part}.h"' for part in ("_types", "e04", *NEIGHBOUR_CHAPTERS)]
    for marked in routines.values():
        lines += [f"#undef {name}\n#define {name} {int(n)}" for name, n in marked.errors.items()]
    lines += dict.fromkeys(marked.types for marked in routines.values())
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
    routines: dict[Signature, Marked] = {}
    sources: dict[int, list[str]] = {32: [], 64: []}
    for path in dict.fromkeys(paths):
        text, signatures = read_python(path), []
        for marked in _routines(path, text):
            signatures.append(_signature(marked, [*SIGNATURES, *routines]))
            routines[signatures[-1]] = marked
            _warn_of_rebinding(path, text, marked, signatures[-1])
        # A stored format, which capi/supplied/running.py reads.
        file = os.fsencode(path) + b"\0" + text.encode()
        key = int(hashlib.sha256(file).hexdigest()[:15], 16)
        for bits, parts in sources.items():
            parts.append(entry_points.supplied_entries(signatures, file, key, bits))
    if not routines:
        return None
    return Supplied(
        headers=_headers(routines),
        sources={bits: entry_points.SUPPLIED_PREAMBLE + "".join(sources[bits]) for bits in sources},
        signatures=tuple(routines),
    )
