"""Makes a link reach the program's own routines, going by the symbols of its inputs.

Our headers and modules call a routine by symbols that show the width of its integers. A program's
own routine of that name has the plain symbol, so the linker would pass it by.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..codegen.names import module_procedure, own_mark, own_procedure, symbols_of
from ..codegen.own_names import c_names, own_macro
from ..files.objects import symbols
from ..nag.declare import Signature
from .layout import Refusal

# The symbol of a C++ function outside any namespace, and of a procedure in a Fortran module.
_MANGLED = re.compile(r"_Z(\d+)(\w+)")
_IN_A_MODULE = re.compile(r"__\w+_MOD_(\w+)")


def _source_name(symbol: str) -> str:
    if mangled := _MANGLED.fullmatch(symbol):
        return mangled[2][: int(mangled[1])]
    return f"{found[1]}_" if (found := _IN_A_MODULE.fullmatch(symbol)) else ""


class LinkInputs:
    """Which of a link's objects define each symbol, and which call it."""

    def __init__(self, paths: Iterable[Path], signatures: Sequence[Signature]) -> None:
        self._signatures = signatures
        self._definers: dict[str, tuple[Path, str]] = {}
        self._callers: dict[str, set[tuple[Path, str]]] = defaultdict(set)
        self._supplied: set[str] = set()
        for path in paths:
            rows = symbols(path)
            if any(row.name == "nagshim_toolbox_call" and row.kind == "T" for row in rows):
                continue  # It is one of our own libraries.
            if any(row.name.startswith("nagshim_call_from_") for row in rows):
                self._supplied |= {row.name for row in rows if row.kind == "W"}
            for name, kind, member in rows:
                if kind == "T":
                    self._definers.setdefault(name, (path, member))
                elif kind in "Ua":  # Undefined, or an absolute symbol from `own_mark`.
                    self._callers[name].add((path, member))
        # Definitions that the linker cannot take for ours, by the symbol that ours would have.
        self._namesakes = {_source_name(symbol): symbol for symbol in self._definers}

    def has_own_routines(self) -> bool:
        names = ((name, s) for s in self._signatures for name in s.names)
        ours = {symbol for name, signature in names for symbol in symbols_of(name, signature)}
        return not (ours | self._supplied).isdisjoint([*self._definers, *self._namesakes])

    def undefined(self) -> set[str]:
        return self._callers.keys() - self._definers.keys()

    def undefined_in_cpp(self) -> dict[str, Signature]:
        """Return our routines that C++ objects call with C++ linkage, and that nothing defines."""
        called = set(map(_source_name, self.undefined()))
        return {name: s for s in self._signatures for name in c_names(s) if name in called}

    def _others_call(self, symbol: str, own: str) -> bool:
        """True if `symbol` is called and undefined, unless `own` wraps it (its object calls it)."""
        callers = self._callers.get(symbol, set())
        return bool(callers) and symbol not in self._definers and self._definers[own] not in callers

    def _require_not_hidden(self, name: str, own: str | None, ours: Iterable[str]) -> None:
        if own and own not in self._callers and any(self._others_call(s, own) for s in ours):
            raise Refusal(
                f"{self._definers[own][0].name} has its own {name}, but the program's calls reach"
                f" ours. In C++, compile the files that call yours with -D{own_macro(name)}. In"
                " Fortran, leave it out of `use nag_library` with an only: list. Or rename yours"
            )

    def _bindings(self, name: str, signature: Signature) -> list[str]:
        forms = symbols_of(name, signature)
        short = signature.names[0]
        through_module = [f"{module_procedure(short, bits)}_" for bits in (32, 64)]
        wanted = f"{own_procedure(name)}_"
        own = next((symbol for symbol in forms if symbol in self._definers), None)
        if own is None:
            namesake = self._namesakes.get(forms[0], "")
            is_cpp = namesake.startswith("_Z")
            self._require_not_hidden(name, namesake, forms if is_cpp else through_module)
            marked = self._callers.get(own_mark(forms[0]), set())
            if marked & self._callers.get(forms[0], set()):
                raise Refusal(
                    f"the program's prototype of {forms[0]} differs from ours, and it has no such"
                    " function of its own. Remove the prototype, or link your function. If that is"
                    f" in a library that no -L flag leads to, compile with -D{own_macro(forms[0])}"
                )
            if wanted in self._callers:
                raise Refusal(
                    f"a call of {name} does not fit our interface, and the program has no {name}"
                    " of its own. Correct the call's arguments, or link your own routine"
                )
            return []
        if signature.fortran and name != short:  # The modules give both names one symbol.
            self._require_not_hidden(name, own, through_module)
        called = [symbol for symbol in forms if symbol in self._callers]
        bound = [s for s in called if s == wanted or self._others_call(s, own)]
        if not re.search(r"\.so[.\d]*$", self._definers[own][0].name):
            # -u fetches it from an archive, wherever that stands.
            fetch = [f"-Wl,-u,{own}"] if called else []
            return fetch + [f"-Wl,--defsym={symbol}={own}" for symbol in bound]
        if bound and (wanted in bound or not signature.routine.is_neighbour):
            raise Refusal(
                f"the program's calls cannot reach its own {name} in a shared library,"
                f" {self._definers[own][0]}. Link that routine's object file instead"
            )
        return ["-Wl,--no-as-needed"] if bound else []  # Ours finds it when the program runs.

    def flags(self) -> list[str]:
        """Return the linker's flags that bind calls to the program's own routines, or refuse."""
        flags = [f for s in self._signatures for name in s.names for f in self._bindings(name, s)]
        # An object of supplied routines brings no declarations, only its weak symbols.
        for own in sorted(self._supplied & self._definers.keys()):
            sized = re.compile(rf"{own.removesuffix('_')}(_i32|_i64|i32_|i64_)").fullmatch
            called = (s for s in sorted(self._supplied) if sized(s) and self._others_call(s, own))
            flags += [f"-Wl,--defsym={symbol}={own}" for symbol in called]
        return list(dict.fromkeys(flags))
