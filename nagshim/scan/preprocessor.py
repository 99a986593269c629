"""The directives that C and Fortran share. Macros are read, and never expanded."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .names import is_short, is_type_or_macro, routine_name
from .reading import Definition, Reading, Use

_DIRECTIVE = re.compile(r"\s*#\s*(\w*)\s*(.*)", re.DOTALL)
_INCLUDED = re.compile(r"""[<"']([^<>"']+)""")
_MACRO = re.compile(r"(\w+)(\([^)]*\))?(.*)", re.DOTALL)
_WORD = re.compile(r"(nagcpp(?:::\w+)*|\w+)(\s*\()?")
_STRING = re.compile(r'"(?:\\.|[^"\\])*"?')
_PASTE = re.compile(r"(?<!\s)\s*##\s*")
_WHOLE_WORD = re.compile(r"(?<![\w#])\w+\b(?!##)")
_NUMBER = re.compile(r"[\s(+-]*\.?\d[\w.+-]*[\s)]*")


@dataclass
class _Branch:
    dead: bool
    settled: bool  # An earlier branch is always taken.
    doubtful: bool  # It, or one around it, depends on the build's flags.
    guard: str = ""
    tested: frozenset[str] = frozenset()  # The macros that its #if, or one around it, asks about.


def _tested(condition: str) -> set[str]:
    return set(filter(is_type_or_macro, _WHOLE_WORD.findall(condition)))


class Preprocessor:
    def __init__(self, reading: Reading, fortran: bool = False) -> None:
        self._reading = reading
        self._fortran = fortran
        self._branches = [_Branch(dead=False, settled=False, doubtful=False)]

    @property
    def dead(self) -> bool:
        return self._branches[-1].dead

    @property
    def doubtful(self) -> bool:
        return self._branches[-1].doubtful

    def need(self, name: str, line: int) -> None:
        """Note the use of a type or macro, unless an #if around it asks whether it exists."""
        if name not in self._branches[-1].tested:
            self._reading.needed.append((name, line))

    def directive(self, text: str, line: int) -> None:
        """Take in one directive, joined and free of comments."""
        match = _DIRECTIVE.match(text)
        word, rest = (match[1], match[2].strip()) if match else ("", "")
        if word in ("if", "ifdef", "ifndef"):
            self._open(rest, settled=False, guard=rest if word == "ifndef" else "")
            self._branches[-1].tested = self._branches[-2].tested | _tested(rest)
        elif word.startswith(("el", "endif")) and len(self._branches) > 1:
            closed = self._branches.pop()
            if word != "endif":
                self._open(rest if word == "elif" else "", closed.settled)
                self._branches[-1].tested = closed.tested | _tested(rest)
        elif self.dead:
            return
        elif word in ("include", "include_next", "import") and (name := _INCLUDED.match(rest)):
            self._reading.include(name[1], line)
        elif word == "define" and (macro := _MACRO.match(rest)):
            self._define(macro[1], macro[3], line)

    def _open(self, condition: str, settled: bool, guard: str = "") -> None:
        condition = condition.strip("() ")
        dead = self.dead or settled or condition == "0"
        self._branches.append(_Branch(dead, settled or condition == "1", True, guard))

    def _define(self, macro: str, body: str, line: int) -> None:
        if macro == self._branches[-1].guard:
            self._branches[-1].doubtful = self._branches[-2].doubtful
        if not self._fortran:
            if is_type_or_macro(macro):
                self._reading.declared.add(macro)
            for word in _WHOLE_WORD.findall(_PASTE.sub("##", _STRING.sub(" ", body))):
                if is_type_or_macro(word):
                    self.need(word, line)
        if body.strip().startswith(("<", '"')) and body.strip().endswith((".h>", '.h"')):
            self._reading.include(body.strip()[1:-1], line)
            return
        names = set()
        for word, called in _WORD.findall(_PASTE.sub("", _STRING.sub(" ", body))):
            word = word.lower() if self._fortran else word
            name = word if word.startswith("nagcpp::") else routine_name(word)
            if name and name != "nag_wp":
                names.add(name)
                symbol = f"{name}_" if self._fortran else word
                self._reading.uses.append(Use(name, line, symbol, bool(called)))
        own = routine_name(macro)
        if own and _NUMBER.fullmatch(body):
            self._reading.variables.add(macro)
        elif own and own not in names and not is_short(own):
            # A macro with a short name is a way to spell NAG's routine, and so defines nothing.
            self._reading.definitions.append(Definition(macro, line, external=False))
