"""Reads Fortran. Statements come without blanks, so each is known by how it starts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce

from .fortran_forms import SourceForm, Statement, possible_forms, statements
from .names import is_nag_module, is_short, routine_name
from .preprocessor import Preprocessor
from .reading import Definition, Reading, Use

_TYPE = (
    r"(?:(?:integer|real|double(?:precision|complex)|complex|logical|character|byte)"
    r"(?:\*\d+|\*?\(\))?|(?:type|class)\(\))"
)
_PREFIX = r"(?:recursive|non_recursive|pure|impure|elemental|module|attributes\(\))"
# These match a statement's outline, in which every parenthesis is empty.
_PROCEDURE = re.compile(
    rf"{_PREFIX}{{0,4}}(?:(?:subroutine|entry)(\w+)(?:\(\))?"
    rf"|{_TYPE}?{_PREFIX}{{0,4}}function(\w+)(?:\*\d+)?\(\))(?:result\(\)|bind\(\))*"
)
_END = re.compile(r"end(?:(?:subroutine|function|program|module|submodule|blockdata)\w*)?")
_INTERFACE = re.compile(r"(?:abstract)?interface(\w*)(?:\(\))?")
_MODULE = re.compile(r"module(\w+)")
_USE = re.compile(r"use(?:,\w+)?(?:::)?(\w+)(?:,|$)")
_DECLARATION = re.compile(rf"{_TYPE}|dimension|common|allocatable|pointer|target|save")
_EXTERNAL = re.compile(rf"external|procedure|{_TYPE}(?=.*,external\b)")
_ACTION = re.compile(
    r"call|if\(|do(?!uble)|goto|return|continue|(?:error)?stop|pause|print|read|write|open|close"
    r"|rewind|backspace|inquire|flush|(?:de)?allocate\(|nullify|select|where|forall"
)
_WORD = re.compile(r"(?<![\w$%])[a-z_][\w$]*")
# In a USE statement, any word but "only:" and the new name before an arrow.
_TAKEN = re.compile(rf"{_WORD.pattern}(?![\w$:]|=>)")
_BOUND_NAME = re.compile(r",name='(\w+)'")


def read_fortran(text: str) -> Reading:
    lines = text.split("\n")
    readings = (_Reader().read(lines, form) for form in possible_forms(lines))
    return reduce(Reading.reconcile, readings)


def _outline(text: str) -> str:
    kept, depth = [], 0
    for piece in re.split(r"([()\[\]])", text):
        depth -= piece in (")", "]") and depth > 0
        if depth == 0:
            kept.append(piece)
        depth += piece in ("(", "[")
    return "".join(kept)


@dataclass
class _Scope:
    is_module: bool = False
    # Arrays, strings and the like, which a parenthesis does not turn into a call.
    indexed: set[str] = field(default_factory=set)
    scalars: set[str] = field(default_factory=set)
    # Named as EXTERNAL. The linker asks only for those that are then called or passed.
    externals: set[str] = field(default_factory=set)
    # Indices of the definitions that await an executable statement.
    hollow: list[int] = field(default_factory=list)


class _Reader:
    def __init__(self) -> None:
        self.reading = Reading()
        # Outside every procedure lies a main program without a heading, or an included file.
        self.scopes = [_Scope(is_module=True)]
        self.interfaces = 0
        self.contained = [False]

    def read(self, lines: list[str], form: SourceForm) -> Reading:
        for statement in statements(lines, form, Preprocessor(self.reading, fortran=True)):
            self._statement(statement)
        self._close_scope()
        return self.reading

    def _statement(self, statement: Statement) -> None:
        text, outline = statement.text, _outline(statement.text)
        assigns = "=" in outline and "::" not in outline
        if text.startswith("include'"):
            self.reading.include(text[8:-1], statement.line())
        elif (used := _USE.match(text)) and (not assigns or "," in outline):
            self._use_statement(statement, used)
        elif assigns:
            self._executable()
            self._assignment(statement, outline)
        elif interface := _INTERFACE.fullmatch(outline):
            self.interfaces += 1
            if (name := routine_name(interface[1])) and not is_short(name):
                self.reading.definitions.append(Definition(f"{name}_", statement.line(), False))
        elif outline.startswith("endinterface"):
            self.interfaces = max(0, self.interfaces - 1)
        elif _END.fullmatch(outline):
            if len(self.scopes) == 1:  # A main program offers nothing to other files.
                self.scopes[0].is_module = False
            self._close_scope()
        elif outline == "contains":
            self.contained[-1] = True
        elif heading := _PROCEDURE.fullmatch(outline):
            self._procedure(statement, heading[1] or heading[2])
        elif module := _MODULE.fullmatch(outline):
            if not self.interfaces and not self.contained[-1]:
                self.reading.modules.add(module[1])
                self._open_scope(is_module=True)
        elif external := _EXTERNAL.match(outline):
            self._externals(statement, outline, external.end())
        elif declaration := _DECLARATION.match(outline):
            self._declaration(outline, declaration.end())
            self._expressions(statement)
        else:
            if _ACTION.match(outline):
                self._executable()
            self._expressions(statement)

    def _executable(self) -> None:
        definitions, waiting = self.reading.definitions, self.scopes[-1].hollow
        while waiting:
            index = waiting.pop()
            definitions[index] = definitions[index]._replace(hollow=False)

    def _open_scope(self, is_module: bool = False) -> None:
        self.scopes.append(_Scope(is_module))
        self.contained.append(False)

    def _close_scope(self) -> None:
        scope = self.scopes.pop()
        self.contained.pop()
        if scope.is_module:
            self.reading.variables |= {f"{name}_" for name in scope.indexed}
        if not self.scopes:
            self._open_scope(is_module=True)

    def _use(self, word: str, line: int, certain: bool = True) -> None:
        if name := routine_name(word):
            self.reading.uses.append(Use(name, line, f"{name}_", certain))

    def _use_statement(self, statement: Statement, used: re.Match[str]) -> None:
        self.reading.imports.append((used[1], statement.line()))
        if not is_nag_module(used[1]):
            # The module may only name it as EXTERNAL, and the calls then go by the new name.
            for word in re.finditer(r"=>(\w+)", statement.text):
                if is_short(word[1]):
                    self._use(word[1], statement.line(word.start(1)), certain=False)
            return
        for word in _TAKEN.finditer(statement.text, used.end()):
            line = statement.line(word.start())
            self.reading.taken.append((used[1], word[0], line))
            # A nag_ name may be a kind or a type, and shows when it is called unless renamed.
            renamed = statement.text[word.start() - 1] == ">" and word[0] != "nag_wp"
            if renamed or not word[0].startswith("nag_"):
                self._use(word[0], line)

    def _procedure(self, statement: Statement, word: str) -> None:
        line = statement.line(statement.text.find(word))
        bound = _BOUND_NAME.search(statement.text)
        name = routine_name(word)
        external = not self.contained[-1]
        if not statement.text.startswith("entry"):
            self._open_scope()
        if self.interfaces:
            self._use(bound[1] if bound else word, line)
        elif name and not (statement.doubtful and is_short(name)):
            self.scopes[-1].hollow.append(len(self.reading.definitions))
            self.reading.definitions.append(Definition(f"{name}_", line, external, hollow=external))
        self.scopes[-1].scalars.update(filter(routine_name, _WORD.findall(statement.text)))

    def _externals(self, statement: Statement, outline: str, start: int) -> None:
        listed = set(_WORD.findall(outline[start:].rpartition("::")[2]))
        self.scopes[-1].externals |= listed
        # A binding, a generic's member or a pointer's first target is called by another name.
        if "=>" in outline or (
            outline[:start] == "procedure" and outline[start : start + 1] != "("
        ):
            for word in re.finditer(r"\w+", statement.text):
                if word[0] in listed:
                    self._use(word[0], statement.line(word.start()))
        if bound := _BOUND_NAME.search(statement.text):
            self._use(bound[1], statement.line())

    def _declaration(self, outline: str, start: int) -> None:
        attributes, _, entities = outline[start:].rpartition("::")
        scope = self.scopes[-1]
        for entity in re.finditer(r"(?:^|[,/])(\w+)(\(|=)?", entities):
            if routine_name(entity[1]):
                indexed = entity[2] or "dimension" in attributes
                (scope.indexed if indexed else scope.scalars).add(entity[1])

    def _assignment(self, statement: Statement, outline: str) -> None:
        target = re.match(r"(?:(?:if|where)\(\))?(\w+)(\(\))*=", outline)
        if target and routine_name(target[1]):
            scope = self.scopes[-1]
            (scope.indexed if target[2] else scope.scalars).add(target[1])
        self._expressions(statement)

    def _visible(self) -> Iterator[_Scope]:
        """Yield the innermost scope and its hosts, of which Fortran allows two."""
        for depth in range(1, min(3, len(self.scopes)) + 1):
            if depth > 1 and not self.contained[-depth]:
                return
            yield self.scopes[-depth]

    def _expressions(self, statement: Statement) -> None:
        text = statement.text
        for match in _WORD.finditer(text):
            word, end = match[0], match.end()
            before, after = text[match.start() - 1 : match.start()], text[end : end + 1]
            called = word.partition("call")[2]
            if before in ("", ")") and after not in ("=", "%") and routine_name(called):
                self._use(called, statement.line(end - len(called)))
            elif not routine_name(word) or any(word in s.indexed for s in self._visible()):
                continue
            elif after == "(":
                if not re.match(r"\([\w+-]*:", text[end : end + 80]):  # Else it is a substring.
                    self._use(word, statement.line(match.start()), certain=False)
            elif any(word in scope.externals for scope in self._visible()):
                in_a_list = text.count("(", 0, end) > text.count(")", 0, end)
                if before == ">" or (in_a_list and after != "="):
                    self._use(word, statement.line(match.start()))
            elif (
                before in ("(", ",", "=", ">")
                and after in (")", ",", "")
                and not word.startswith("nag_")
                and (self.reading.imports or self.reading.includes)
                and not any(word in scope.scalars for scope in self._visible())
            ):
                # An argument that a module or an included file may declare as a procedure.
                self._use(word, statement.line(match.start()), certain=False)
