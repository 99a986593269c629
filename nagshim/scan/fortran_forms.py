"""Turns Fortran in either source form into statements without blanks, comments or strings."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from .preprocessor import Preprocessor

_FIXED_COMMENT = re.compile(r"\*|c(?:$|[-*#$]|={2}|c{2}|\s+[^\s=(%&:])")
_FIXED_CONTINUATION = re.compile(r" {5}[^\sa-z0!#]|\t[1-9]")
_NOT_FIXED = re.compile(r"[abe-z_]| {1,4}[a-z&]|\d{1,4} ?[a-z]{2}")
_TAB_FORM = re.compile(r"[ \dd]{0,5}\t([1-9]?)")
_OPENMP = re.compile(r"^(\s*)!\$(?=[\s&])|^[c*]\$(?=[\s\d]{3})")
_CARD_NUMBER = re.compile(r"[\w .-]{1,8}")
_PIECE = re.compile(r"""/\*|\d+h|[a-z_][\w$]*|\d+|\S""")
_C_COMMENT = re.compile(r"/\*.*?(?:\*/|$)")
_KEEPS_STRING = re.compile(r"(?:^include|,name=)$")


class SourceForm(Enum):
    FREE = auto()
    FIXED = auto()  # Ends at column 72.
    WIDE = auto()  # Fixed, but read beyond column 72.


class Statement(NamedTuple):
    text: str
    offsets: list[int]
    lines: list[int]
    doubtful: bool  # Under an #if.

    def line(self, offset: int = 0) -> int:
        return self.lines[bisect_right(self.offsets, offset) - 1]


def possible_forms(lines: list[str]) -> list[SourceForm]:
    """Return every source form that the lines could be in. The suffix is too unreliable to use."""
    fixed = free = continued = spliced = False
    for line in map(str.lower, lines):
        directive, spliced = spliced or line.lstrip().startswith("#"), line.endswith("\\")
        if directive or not line.strip() or line.lstrip().startswith("!"):
            continue
        if not continued and _FIXED_COMMENT.match(line):
            fixed = True
            continue
        fixed = fixed or (not continued and bool(_FIXED_CONTINUATION.match(line)))
        continued = line.partition("!")[0].rstrip().endswith("&")
        free = free or bool(_NOT_FIXED.match(line)) or (continued and len(line.rstrip()) != 73)
    forms = [SourceForm.FREE] if free or not fixed else []
    if fixed or not free:
        forms += (
            [SourceForm.FIXED, SourceForm.WIDE]
            if any(len(line) > 72 for line in lines)
            else [SourceForm.FIXED]
        )
    return forms


def _fixed_line(line: str, form: SourceForm) -> tuple[str, bool] | None:
    """Return (code, whether it continues the line before), or None for a comment."""
    if line[0] in "cC*" or (line.lstrip().startswith("!") and not line.startswith("     !")):
        return None
    if tab := _TAB_FORM.match(line.lower()):
        code, continues = line[tab.end() :], bool(tab[1])
    elif line[0] == "&":
        code, continues = line[1:], True
    elif line[0] in "dD" and line[1:5].strip(" 0123456789"):
        return None
    else:
        code, continues = line[6:], line[5:6] not in " 0"
    card, beyond = code[:66], code[66:].rstrip()
    numbered = bool(_CARD_NUMBER.fullmatch(beyond))
    if form is SourceForm.FIXED:
        cuts_a_word = re.fullmatch(r"\w\w", code[65:67]) and not (numbered and beyond[-1].isdigit())
        return code if cuts_a_word else card, continues
    unfinished = card.rstrip().lower().endswith((",", "(", "=", "call", "external"))
    return card if numbered and card.endswith(" ") and not unfinished else code, continues


@dataclass
class _Joiner:
    """Gathers the pieces of statements, line after line."""

    done: list[Statement] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    length: int = 0
    quote: str = ""
    in_c_comment: bool = False
    doubtful: bool = False

    def end(self) -> None:
        if self.pieces:
            text = "".join(self.pieces)
            self.done.append(Statement(text, self.offsets, self.lines, self.doubtful))
        self.pieces, self.offsets, self.lines, self.length, self.quote = [], [], [], 0, ""

    def _add(self, piece: str, line: int) -> None:
        if self.lines[-1:] != [line]:
            self.offsets.append(self.length)
            self.lines.append(line)
        self.pieces.append(piece)
        self.length += len(piece)

    def take(self, code: str, line: int, c_comments: bool) -> bool:
        """Add a line's code, and tell whether it ends in an ampersand."""
        lower, at, ampersand = code.lower(), 0, False
        while True:
            if closer := "*/" if self.in_c_comment else self.quote:
                close = lower.find(closer, at)
                if close < 0:
                    return ampersand or (bool(self.quote) and lower.rstrip().endswith("&"))
                if self.quote and _KEEPS_STRING.search("".join(self.pieces[-3:])):
                    self._add(f"'{code[at:close]}'", line)
                at, self.quote, self.in_c_comment = close + len(closer), "", False
            match = _PIECE.search(lower, at)
            if not match or match[0] == "!":
                return ampersand
            piece, at = match[0], match.end()
            last = self.pieces[-1] if self.pieces else ""
            if piece == "/*" and c_comments and last != "(":
                self.in_c_comment = True
                continue
            ampersand = piece == "&"
            if piece in ("'", '"'):
                self.quote = piece
            elif piece == ";":
                self.end()
            elif piece[0].isdigit() and piece[-1] == "h" and len(piece) < 6 and self._in_list():
                at += int(piece[:-1])  # A Hollerith constant.
            elif not ampersand and (self.pieces or not piece.isdigit()):
                self._add(piece, line)

    def _in_list(self) -> bool:
        last = self.pieces[-1] if self.pieces else " "
        return last in ("(", ",", "/", "=", "x") or (last == "*" and self.pieces[0] == "data")


def statements(
    lines: list[str], form: SourceForm, preprocessor: Preprocessor
) -> Iterator[Statement]:
    joiner, continued = _Joiner(), False
    directive: list[str] = []
    last_closer = max((n for n, line in enumerate(lines, 1) if "*/" in line), default=0)
    for number, line in enumerate(lines, 1):
        marker = form is not SourceForm.FREE and line.startswith("     #")
        marker = marker and not re.match(r" *# *(?:if|el|endif|define|include)", line)
        if directive or (line.lstrip().startswith("#") and not marker and not joiner.in_c_comment):
            directive.append(line.removesuffix("\\"))
            if not line.endswith("\\"):
                text = "".join(directive)
                preprocessor.directive(_C_COMMENT.sub(" ", text), number - len(directive) + 1)
                joiner.in_c_comment = text.rfind("/*") > text.rfind("*/") and number < last_closer
                directive = []
            continue
        line = _OPENMP.sub(lambda match: (match[1] or "") + "  ", line)
        if preprocessor.dead or not line.strip():
            continue
        if joiner.in_c_comment or line.lstrip().startswith("/*"):
            # A line that is all C comment may stand between a statement's lines.
            code, continues = line, continued or not line.partition("*/")[2].strip()
        elif form is SourceForm.FREE:
            if line.lstrip().startswith("!") or (
                not continued and _FIXED_COMMENT.match(line.lower())
            ):
                continue
            code, continues = line, continued
        elif fields := _fixed_line(line, form):
            code, continues = fields
        else:
            continue
        if not continues:
            joiner.end()
            joiner.doubtful = preprocessor.doubtful
        before = joiner.length
        ampersand = joiner.take(code, number, c_comments=number <= last_closer)
        only_comment = joiner.length == before and ("*/" in code or joiner.in_c_comment)
        continued = ampersand or (continued and only_comment)
        yield from joiner.done
        joiner.done.clear()
    joiner.end()
    yield from joiner.done
