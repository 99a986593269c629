"""Finds the routines that a Python file supplies, without running any of it."""

from __future__ import annotations

import ast
import re
from contextlib import suppress

from ..nag.supplied.specification import specified_name
from .c import read_c
from .reading import Definition, Reading

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
_NO_NAMES = ast.Constant("")


def read_supplied_names(text: str) -> Reading | None:
    """Return the routines declared with literals, or None if the file has no nagshim.supply."""
    if not re.search(r"nagshim(\.| import .*)supply", text):
        return None
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except (SyntaxError, ValueError):
        return None
    spellings = {name: name for name in ("routine", "compiled", "dummy")}
    aliases = (node for node in nodes if isinstance(node, ast.alias) and node.name in spellings)
    spellings |= {alias.asname or alias.name: alias.name for alias in aliases}
    constants = {
        ast.unparse(node.targets[0]): node.value for node in nodes if isinstance(node, ast.Assign)
    }
    reading = Reading()
    for node in nodes:
        if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] in spellings:
            if spellings[ast.unparse(node.func).rpartition(".")[2]] == "dummy":
                for name in (str(n.value) for n in node.args if isinstance(n, ast.Constant)):
                    prototype = name if "(" in name else f"void {name.removesuffix('_')}_()"
                    _add(reading, prototype, "", node.lineno)
                continue
            given = {keyword.arg: keyword.value for keyword in node.keywords}
            written = [
                (node.args or [given.get("prototype", node)])[0],
                given.get("names", _NO_NAMES),
            ]
            with suppress(ValueError, TypeError):
                prototype, names = (
                    ast.literal_eval(constants.get(ast.unparse(part), part)) for part in written
                )
                _add(reading, prototype, names, node.lineno)
            for option in given.keys() & {"errors", "types"}:
                with suppress(ValueError, TypeError):
                    part = given[option]
                    value = str(ast.literal_eval(constants.get(ast.unparse(part), part)))
                    words = re.findall(r"\w+", value)
                    reading.declared.update(read_c(value).declared if option == "types" else words)
    return reading


def _add(reading: Reading, prototype: str, names: str | list[str], line: int) -> None:
    if specified := specified_name(prototype):
        prototype = f"void {specified}_()"
    if first := re.search(r"(\w+)\s*\(", _COMMENT.sub(" ", prototype)):
        others = names.replace(",", " ").split() if isinstance(names, str) else names
        for name in first[1], *others:
            symbol = f"{name.lower().removesuffix('_')}_" if first[1].endswith("_") else name
            reading.definitions.append(Definition(symbol, line, external=True))
            reading.supplies.add(symbol)
