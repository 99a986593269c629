"""Turns MATLAB or Octave into statements without comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

OPENERS = frozenset(
    {"if", "for", "parfor", "while", "switch", "try", "do", "unwind_protect", "spmd", "function"}
)
_ALONE = frozenset({"else", "try", "otherwise", "do", "unwind_protect", "unwind_protect_cleanup"})
_KEYWORDS = OPENERS | _ALONE | {"elseif", "case", "until", "catch", "global", "persistent"}
_TOKEN = re.compile(r"\s*(\.\.\.|\.'|\w+|[-+*/^|&<>~!=]=|\S)")
_COMMAND = re.compile(r"""\s+(?:-*\w|['"])""")
_COMMAND_WORD = re.compile(r"""\s*(?!\.\.\.)([^\s,;%#'"]+|['"])""")
_SINGLE = re.compile(r"((?:''|[^'])*)('?)")
_DOUBLE = re.compile(r'((?:""|[^"])*)("?)')
_ESCAPED = re.compile(r'((?:""|\\.|[^"\\])*)("?)')


class MatlabToken(NamedTuple):
    text: str  # A quote, for any string.
    line: int
    string: str = ""


class Lexer:
    def __init__(self, escapes: bool) -> None:
        self._double = _ESCAPED if escapes else _DOUBLE
        self._tokens: list[MatlabToken] = []
        self._brackets: list[str] = []
        self._after_value = False
        # Strings that do not end, which may be code that was misread.
        self.unclosed: list[MatlabToken] = []

    def statements(self, text: str, first_line: int) -> Iterator[list[MatlabToken]]:
        comments = 0
        for number, line in enumerate(text.split("\n"), first_line):
            if line.strip() in ("%{", "#{"):
                comments += 1
            elif comments:
                comments -= line.strip() in ("%}", "#}")
            elif not line.lstrip().startswith(("%", "#")):
                yield from self._line(line, number)
        yield self._end()

    def _end(self) -> list[MatlabToken]:
        tokens, self._tokens, self._after_value = self._tokens, [], False
        return tokens

    def _line(self, line: str, number: int) -> Iterator[list[MatlabToken]]:
        at, brackets = 0, self._brackets
        while (match := _TOKEN.match(line, at)) and match[1] not in ("%", "#"):
            text, spaced, at = match[1], match.start(1) > at or at == 0, match.end()
            if text == "...":
                return
            separate = spaced and brackets[-1:] in (["["], ["{"])
            if text == '"' or (text == "'" and (separate or not self._after_value)):
                at = self._string(line, at, number)
            elif text in (",", ";") and not brackets:
                yield self._end()
            else:
                first = not self._tokens
                self._add(text, number)
                if first and text in _ALONE:
                    yield self._end()
                elif first and text.isidentifier() and text not in _KEYWORDS:
                    at = self._command(line, at, number)
        self._after_value = False
        if not brackets:
            yield self._end()

    def _add(self, text: str, line: int) -> None:
        last = self._tokens[-1].text if self._tokens else ""
        self._after_value = text[-1] in "'_." or text[-1].isalnum()
        if text in _KEYWORDS and last != ".":
            self._after_value = False
        elif text in ("(", "[", "{"):
            self._brackets.append("@" if last == "@" else text)
        elif text in (")", "]", "}"):
            self._after_value = not self._brackets or self._brackets.pop() != "@"
        self._tokens.append(MatlabToken(".'" if text == "'" else text, line))

    def _string(self, line: str, at: int, number: int) -> int:
        quote = line[at - 1]
        match = (_SINGLE if quote == "'" else self._double).match(line, at)
        assert match
        content = match[1].replace(quote * 2, quote)
        if quote == '"':
            content = re.sub(r"\\(.)", lambda m: {"n": ";", "t": " "}.get(m[1], m[1]), content)
        self._tokens.append(MatlabToken("'", number, content))
        if not match[2]:
            self.unclosed.append(self._tokens[-1])
        self._after_value = True
        return match.end()

    def _command(self, line: str, at: int, number: int) -> int:
        """Read the command syntax `f a b` as f('a b'), and return the position after it."""
        if not _COMMAND.match(line, at):
            return at
        start = at
        while match := _COMMAND_WORD.match(line, at):
            at = self._string(line, match.end(), number) if match[1] in "'\"" else match.end()
            if match[1] not in "'\"":
                self._tokens.append(MatlabToken("'", number, match[1]))
        if "(" in line[start:at] and not line[start:at].lstrip().startswith(("'", '"')):
            del self._tokens[1:]  # More likely an expression.
            return start
        words = " ".join(token.string for token in self._tokens[1:])
        self._tokens[1:] = [
            MatlabToken("(", number),
            MatlabToken("'", number, words),
            MatlabToken(")", number),
        ]
        return at
