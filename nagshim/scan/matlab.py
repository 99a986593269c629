"""Reads MATLAB and Octave."""

from __future__ import annotations

import re
from pathlib import Path

from .matlab_tokens import OPENERS, Lexer, MatlabToken
from .names import PROVIDED_TO_SCRIPTS, SCRIPT_MARK, is_script_name
from .reading import Definition, Reading, Use

_EVALUATORS = frozenset({"eval", "evalc", "evalin", "inline", "str2func"})
# Their first argument names a function.
_CALLERS = frozenset({"feval", "builtin", "cellfun", "arrayfun"})
_END = re.compile(r"end(?:if|for|parfor|while|switch|function|spmd|_\w+)?|until")
_WORD = re.compile(r"\w+")
_LIKE_A_CALL = re.compile(r"^@?(\w+)$|\b(\w+)\(")
_DEEPEST_EVAL = 3  # A judgement that bounds recursion. Deeper, any word in a string may be a call.


def read_matlab(text: str) -> Reading:
    reader = _Reader(set())
    if reader.read(text, escapes=True) and '\\"' in text:
        # A backslash escapes a quote in Octave, but not in MATLAB.
        other = _Reader(set())
        if not other.read(text, escapes=False):
            return other.reading
    return reader.reading


def name_after_file(reading: Reading, path: Path) -> None:
    """Record a .m file as defining its file name, the only name that other files can call."""
    folder = path.absolute().parent
    in_toolbox = (folder / "private" / "nagshim_call.m").is_file()
    if path.name == "nagshim_call.m" or (in_toolbox and path.stem in PROVIDED_TO_SCRIPTS):
        reading.uses = [use for use in reading.uses if use.name not in PROVIDED_TO_SCRIPTS]
    elif reading.acts and path.suffix == ".m" and not folder.name.startswith(("@", "+")):
        reading.definitions.append(Definition(SCRIPT_MARK + path.stem, 1, external=True))


def _closers(words: list[str]) -> dict[int, int]:
    closing, opened = {}, []
    for index, word in enumerate(words):
        if word in ("(", "[", "{"):
            opened.append(index)
            closing[index] = len(words) - 3
        elif word in (")", "]", "}") and opened:
            closing[opened.pop()] = index
    return closing


def _is_assigned(words: list[str], at: int, closing: dict[int, int]) -> bool:
    """Whether any subscripts and fields from here on end at an equals sign."""
    while words[at] in ("(", "{", "."):
        at = closing[at] + 1 if at in closing else at + 1 + words[at + 1].isidentifier()
    return words[at] == "="


class _Reader:
    def __init__(self, variables: set[str], depth: int = 0) -> None:
        self.reading = Reading()
        self.variables = variables
        self.depth = depth
        # For each open block, the variables that hold after it.
        self.blocks: list[set[str]] = []
        self.strings: list[MatlabToken] = []
        self.computes_a_call = False

    def read(self, text: str, escapes: bool, line: int = 1) -> bool:
        """Scan the text, and return whether a string was left open."""
        lexer = Lexer(escapes)
        for tokens in filter(None, lexer.statements(text, line)):
            self._statement(tokens)
        for token in lexer.unclosed:
            self._use_every_word(token)
        for token in self.strings if self.computes_a_call else ():
            for whole, called in _LIKE_A_CALL.findall(token.string):
                self._use(whole or called, token.line)
        return bool(lexer.unclosed)

    def _use(self, word: str, line: int) -> None:
        if is_script_name(word):
            self.reading.uses.append(Use(word, line, SCRIPT_MARK + word))

    def _use_every_word(self, token: MatlabToken) -> None:
        for word in _WORD.findall(token.string):
            self._use(word, token.line)

    def _statement(self, tokens: list[MatlabToken]) -> None:
        words = [token.text for token in tokens] + [""] * 2
        first = words[0]
        if first in OPENERS:
            self.blocks.append(self.variables)
        elif _END.fullmatch(first) and self.blocks:
            self.variables = self.blocks.pop()
        if first == "function":
            at = words.index("=") + 1 if "=" in words[: [*words, "("].index("(")] else 1
            self.reading.definitions.append(
                Definition(SCRIPT_MARK + words[at], tokens[0].line, external=False)
            )
            end = _closers(words).get(at + 1, at) + 1
            self.variables = set(words[:at] + words[at + 1 : end])
            self._expression(tokens[end:])
            self.reading.acts |= any(not _END.fullmatch(token.text) for token in tokens[end:])
            return
        self.reading.acts |= not _END.fullmatch(first) and first != "return"
        if first in ("clear", "clearvars"):
            named = {word for token in tokens for word in token.string.split()}
            if named and "all" not in named and all(map(str.isidentifier, named)):
                self.variables -= named
            else:
                self.variables.clear()
        elif first in ("global", "persistent"):
            self.variables.update(words[: words.index("=" if "=" in words else "")])
        elif first == "catch" and len(tokens) == 2:
            self.variables.add(words[1])
        self._expression(tokens)

    def _expression(self, tokens: list[MatlabToken]) -> None:
        words = [token.text for token in tokens] + [""] * 2
        closing = _closers(words)
        assigned = set()
        # For each open bracket: its index, and the function that would run a string in it.
        brackets = [(-1, "")]
        # The parameters of anonymous functions, each with the depth at which it lapses.
        parameters: dict[str, int] = {}
        for index, token in enumerate(tokens):
            word, before = token.text, words[index - 1]
            opening, runner = brackets[-1]
            if index in closing:
                if word == "(" and (before in _EVALUATORS or before in _CALLERS):
                    runner = before
                    literal = words[index + 1] == "'" and words[index + 2] in (",", ")")
                    self.computes_a_call |= not literal and words[index + 1] != "@"
                brackets.append((index, runner))
            elif word in (")", "]", "}", ",", ";"):
                while parameters and next(reversed(parameters.values())) >= len(brackets):
                    parameters.popitem()
                if word not in (",", ";") and opening >= 0:
                    brackets.pop()
                elif runner in _CALLERS and words[opening - 1] == runner:
                    brackets[-1] = (opening, "")
            elif word == "'":
                self._string(token, runner, before in ("(", ",") and words[opening - 1] == runner)
            elif before == "." or not is_script_name(word):
                continue
            elif before == "@":
                self._use(word, token.line)
            elif opening > 0 and words[opening - 1] == "@":
                parameters.setdefault(word, len(brackets) - 1)
            elif _is_assigned(words, index + 1, closing):
                if opening < 0 or words[opening - 1] in ("for", "parfor"):
                    assigned.add(word)
            elif words[opening] == "[" and words[closing[opening] + 1] == "=":
                assigned.add(word)
            elif word not in self.variables and word not in parameters:
                self._use(word, token.line)
        self.variables |= assigned

    def _string(self, token: MatlabToken, runner: str, is_argument: bool) -> None:
        if not runner:
            self.strings.append(token)
        elif is_argument and runner in ("eval", "evalc") and self.depth < _DEEPEST_EVAL:
            inner = _Reader(self.variables, self.depth + 1)
            inner.read(token.string, escapes=True, line=token.line)
            self.reading.uses += inner.reading.uses
            self.computes_a_call |= inner.computes_a_call
        else:
            self._use_every_word(token)
