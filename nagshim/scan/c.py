"""Reads C, C++ and their dialects."""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate

from .names import is_short, is_type_or_macro, may_hold_a_name, routine_name
from .preprocessor import Preprocessor
from .reading import Definition, Reading, Use

_COMMENT_OR_LITERAL = r"""(?P<comment> /\*.*?(?:\*/|\Z) | //[^\n]* )
    | (?P<literal> (?:u8|[uUL])?R"(?P<tag>[^\s()\\"]{0,16})\(.*?(?:\)(?P=tag)"|\Z)
        | "(?:\\.|[^"\\\n])*"? | '(?:\\.|[^'\\\n])*'? | \d(?:'?\w|\.)* )"""
_TOKEN = re.compile(
    _COMMENT_OR_LITERAL + r"| nagcpp(?:\s*::\s*\w+)+ | \w+ | :: | -> | [=!]= | \S | \n",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_NOT_CODE = re.compile(
    rf"""(?=[/"']|\b[\duULR]) (?:{_COMMENT_OR_LITERAL})""", re.VERBOSE | re.DOTALL | re.ASCII
)
_PASTE = re.compile(r"(?<!\s)\s*##\s*")
_INCLUDE_OR_BRANCH = re.compile(r"^[ \t]*#[ \t]*(?:i|e|define.*\.h[\">]).*", re.MULTILINE)
_CYTHON_NOT_CODE = re.compile(
    r"""("{3}|'{3}).*?(?:\1|\Z) | \#[^\n]* | //
    | (?P<string> "(?:\\.|[^"\\\n])*"? | '(?:\\.|[^'\\\n])*'? )""",
    re.VERBOSE | re.DOTALL,
)
_TYPE = re.compile(
    r"void|char|short|int|long|float|double|(?:un)?signed|bool|auto|const|static|extern|struct"
    r"|typedef|enum|Integer|Complex|integer|real|doublereal|logical|Nag\w+|\w+_t"
)
_ENUM_HEAD = re.compile(r"\benum[\w :]*$")
_BEFORE_EXPRESSION = frozenset({"return", "else", "do", "case", "sizeof", "throw", "co_return"})
_BEFORE_TYPE = frozenset({"const", "volatile", "new"})
_QUALIFIERS = frozenset({"const", "noexcept", "override", "final"})
# Bounds each look to either side of a name, so that time stays linear. In tokens.
# Both are judgements: longer declarations, against speed. The second is for K&R parameters.
_REACH = 12
_OLD_STYLE_REACH = 1000


def read_c(text: str) -> Reading:
    code = _NOT_CODE.sub(lambda match: match["literal"] or " ", _spliced(text)[0])
    if may_hold_a_name(code) or ("##" in code and may_hold_a_name(_PASTE.sub("", code))):
        return _Reader(text).read()
    # Most files have none of NAG's names. Only the headers that they include matter.
    reading = Reading()
    preprocessor = Preprocessor(reading)
    for directive in _INCLUDE_OR_BRANCH.findall(code):
        preprocessor.directive(directive, 0)
    return reading


def read_cython(text: str) -> Reading:
    def blank(match: re.Match[str]) -> str:
        return match["string"] or " " + "\n" * match[0].count("\n")

    code = _CYTHON_NOT_CODE.sub(blank, text)
    return read_c(re.sub(r"(?m)^cdef +extern +from\b", "#include", code).replace("\n", ";\n"))


def _spliced(text: str) -> tuple[str, list[int]]:
    """Return the text with backslash-newlines removed, and each original line's offset in it."""
    lines = [
        line.rstrip()[:-1] if line.rstrip().endswith("\\") else line + "\n"
        for line in text.split("\n")
    ]
    return "".join(lines) + "\n", [0, *accumulate(map(len, lines))]


class _Reader:
    def __init__(self, text: str) -> None:
        self.reading = Reading()
        self.tokens = [";"] * _REACH
        # For each token that is one of NAG's names: (name, line, whether under an #if).
        self.names: dict[int, tuple[str, int, bool]] = {}
        self.types_and_macros: set[int] = set()
        self._tokenise(text)
        self.tokens += [";"] * _REACH
        self.closing: dict[int, int] = {}
        opened = []
        for index, token in enumerate(self.tokens):
            if token == "(":
                opened.append(index)
            elif token == ")" and opened:
                self.closing[opened.pop()] = index

    def _tokenise(self, text: str) -> None:
        code, starts = _spliced(text)
        preprocessor = Preprocessor(self.reading)
        directive: list[str] = []
        start = end = 0
        for match in _TOKEN.finditer(code):
            token = match[0]
            if match["comment"]:
                continue
            if token == "\n":
                if directive:
                    preprocessor.directive("".join(directive), bisect_right(starts, start))
                    directive = []
            elif directive or token == "#":
                start = start if directive else match.start()
                directive.append(f" {token}" if match.start() > end else token)
                end = match.end()
            elif not preprocessor.dead:
                cpp = token.partition(":")[0].strip() == "nagcpp"
                if name := "".join(token.split()) if cpp else routine_name(token):
                    line = bisect_right(starts, match.start())
                    self.names[len(self.tokens)] = (name, line, preprocessor.doubtful)
                elif is_type_or_macro(token) and self.tokens[-1] not in (".", "->"):
                    self.types_and_macros.add(len(self.tokens))
                    preprocessor.need(token, bisect_right(starts, match.start()))
                self.tokens.append("0" if match["literal"] else token)

    def read(self) -> Reading:
        tokens = self.tokens
        # For each open bracket: whether it holds a list of declared names.
        declaring = [False]
        blocks: list[bool] = []  # False for extern "C" {, which is no scope.
        depth, static = 0, False
        for index, token in enumerate(tokens):
            if index in self.types_and_macros and self._is_introduced(index, declaring[-1]):
                self.reading.declared.add(token)
            if index in self.names:
                self._judge(index, declaring[-1], depth > 0, static)
            elif token in ("(", "[", "{"):
                declaring.append(token == "{" and self._opens_enum(index))
            elif token in (")", "]", "}") and len(declaring) > 1:
                declaring.pop()
            elif token == ";":
                declaring[-1] = False
            elif tokens[index - 1] in (";", "{", "}") and _TYPE.fullmatch(token):
                declaring[-1] = True
            if token == "{":
                blocks.append(tokens[index - 2] != "extern")
                depth += blocks[-1]
            elif token == "}" and blocks:
                depth -= blocks.pop()
            static = token in ("static", "inline") or (static and token not in (";", "}"))
        return self.reading

    def _judge(self, index: int, declaring: bool, nested: bool, static: bool) -> None:
        name, line, doubtful = self.names[index]
        before, symbol, after = self.tokens[index - 1 : index + 2]
        if name.startswith("nagcpp"):
            self.reading.uses.append(Use(name, line, name))
        elif before in (".", "->"):
            return
        elif after == "(" and self._has_body(index + 1):
            member = nested or before == "::"
            # A member may wrap NAG's routine of the same name, and under #if it may be a stand-in.
            if not (is_short(name) and (member or doubtful)):
                external, body = not (static or member), self.closing[index + 1] + 1
                hollow = external and self.tokens[body : body + 2] == ["{", "}"]
                self.reading.definitions.append(Definition(symbol, line, external, hollow))
        elif after == "(" or (is_short(name) and symbol.endswith("_") and after not in ("=", "[")):
            self.reading.uses.append(Use(name, line, symbol))
        elif after in ("=", "[") or self._is_declared(index, declaring):
            self.reading.variables.add(symbol)
        elif is_short(name) or not (after.isidentifier() or after in (".", "->", "::")):
            self.reading.uses.append(Use(name, line, symbol, certain=False))

    def _opens_enum(self, index: int) -> bool:
        return bool(_ENUM_HEAD.search(" ".join(self.tokens[index - _REACH : index])))

    def _is_introduced(self, index: int, declaring: bool) -> bool:
        """Whether this is the declaration of a type, constant or variable, rather than a use."""
        earlier, before, _, after, later = self.tokens[index - 2 : index + 3]
        if before in ("struct", "union", "class", "namespace") and not after.isidentifier():
            return True
        if after == "=" or (before, after, later) == ("*", ")", "("):
            return True
        if before == "}" or (earlier, before) == ("}", "*"):  # typedef struct { ... } name;
            return after in (";", ",", "[")
        ends_a_declarator = after in (";", ",", ")", "}", "(", "[", "{", ":")
        return (
            ends_a_declarator and before not in _BEFORE_TYPE and self._is_declared(index, declaring)
        )

    def _is_declared(self, index: int, declaring: bool) -> bool:
        tokens, at = self.tokens, index - 1
        while tokens[at] in ("*", "&") and at > index - _REACH:
            at -= 1
        if tokens[at] == "(":  # void (*name)(...) declares a pointer.
            return tokens[at + 1] == "*" and bool(_TYPE.fullmatch(tokens[at - 1]))
        if tokens[at] in (",", "{"):
            return declaring
        if not tokens[at].isidentifier() or tokens[at] in _BEFORE_EXPRESSION:
            return False
        # After a word and a star it could also be a factor.
        return at == index - 1 or bool(_TYPE.fullmatch(tokens[at])) or tokens[at - 1] in ";{}"

    def _has_body(self, opening: int) -> bool:
        tokens, closing = self.tokens, self.closing.get(opening)
        if closing is None:
            return False
        following = (t for t in tokens[closing + 1 : closing + _REACH] if t not in _QUALIFIERS)
        first = next(following, ";")
        if first == "{" or not first.isidentifier():
            return first == "{"
        # K&R: f(a, b) int a, b; {
        if tokens[opening + 2] not in (",", ")") or not tokens[opening + 1].isidentifier():
            return False
        rest = tokens[closing + 1 : closing + _OLD_STYLE_REACH]
        if "{" not in rest or rest[rest.index("{") - 1] != ";":
            return False
        parameters = set(tokens[opening + 1 : min(closing, opening + _OLD_STYLE_REACH) : 2])
        return not parameters.isdisjoint(rest[: rest.index(";")])
