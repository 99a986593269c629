"""What NAG's names look like, and which of them nagshim has."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cache
from itertools import chain
from pathlib import Path

from ..codegen.names import FORTRAN_FUNCTIONS, FORTRAN_ROUTINES, chapter_modules
from ..nag.declarations import C_FUNCTIONS, CHAPTERS, SIGNATURES
from ..toolchain.layout import ToolchainError, native_directory
from ..toolchain.toolbox import FUNCTIONS, HELPERS

PROVIDED = frozenset(
    [name for signature in SIGNATURES for name in signature.names]
    + [name for function in C_FUNCTIONS for name in function.names]
    + ["x02ajc", "nag_machine_precision", "x01aac", "nag_pi", "nag_math_pi"]  # Macros.
)
# By name, and by whether a script calls it: C and MATLAB share their long names.
GUESSES = {(name, False): s.routine.guesses_in(s.fortran) for s in SIGNATURES for name in s.names}
GUESSES |= {(name, True): routine.guesses_in(fortran=True) for name, routine in FUNCTIONS.items()}
PROVIDED_TO_SCRIPTS = frozenset([*FUNCTIONS, *HELPERS])
# Our Fortran modules, and the names in each.
MODULES = chapter_modules() | {
    "nag_library": ["nag_wp", *chain(*FORTRAN_ROUTINES, *FORTRAN_FUNCTIONS)],
    "nag_precisions": ["wp"],
}
# Starts the symbol of a MATLAB function, which no compiled code can call or define.
SCRIPT_MARK = "matlab:"

_CHAPTER = r"(?:[acdehmpyz]0\d|[fx][01]\d|g[012]\d|s[0-3]\d)"
# A chapter, two letters and the interface (g03dac, e04ucf, e04uca). Any other last letter marks
# single precision or an auxiliary, and _a1w and its like mark algorithmic differentiation.
_SHORT = rf"[acdefghmpsxz]\d\d[a-z]{{2}}[cfa]|{_CHAPTER}[a-z]{{2}}(?:[a-z]|_(?:[apt]\d)+w(?:_f)?)"
_SHORT_SYMBOL = re.compile(rf"_?({_SHORT})(?:_{{1,2}}|_i32|_i64|i32_|i64_)?", re.IGNORECASE)
_LONG_SYMBOL = re.compile(r"(nagf?_[a-z0-9_]+?)(?:_{1,2}|_i32|_i64)?")
_TOOLBOX_SHORT = re.compile(rf"{_CHAPTER}[a-z]{{2}}", re.IGNORECASE)
_HEADER = re.compile(r"nag(?:[._]|[a-z]\d\d|[a-z]\.|mk\d|cpp)")
_TYPE_OR_MACRO = re.compile(
    r"Nag_\w+|(?:NE|NW|NAG(?!_WP$))_[A-Z\d_]+|(?:NAG[A-Z]+|[A-H]\d\d)_(?:DEFAULT|NULL)|NULLD?FN"
)
_TRACE = re.compile(r"(?<![a-z0-9])(?:nag|n[ew]_|nulld?fn|[a-z]\d\d(?:[a-z]{3}|_default))")
_MENTION = re.compile(r"\w+", re.ASCII)
# A function's heading, or an assignment other than the alias in f = library.f.
_BOUND = re.compile(
    r"""\b(?:def|class|function|sub)[ ]+(\w+)
    | \b(\w+)[ ]*(?:(?::[ ]*\w+[ ]*)?=(?!=)|<-) (?!(?:.|(?<=\()\n){0,200}[."':]\2\b)""",
    re.VERBOSE | re.ASCII,
)
_CALLED_OR_LOOKED_UP = re.compile(r"""(?<=[."':])\w+|\b\w+(?=[ ]*\()""", re.ASCII)


def is_short(name: str) -> bool:
    return bool(_SHORT_SYMBOL.fullmatch(name))


def may_hold_a_name(text: str) -> bool:
    """True if the text may name a NAG routine, header or namespace. Quick, with false alarms."""
    return bool(_TRACE.search(text.lower()))


def routine_name(symbol: str) -> str | None:
    """Return the routine of a symbol such as E04UCF or e04ucf_, or None if not in NAG's form."""
    match = _SHORT_SYMBOL.fullmatch(symbol) or _LONG_SYMBOL.fullmatch(symbol)
    return match[1].lower() if match else None


def is_script_name(word: str) -> bool:
    return bool(_TOOLBOX_SHORT.fullmatch(word) or routine_name(word))


def is_provided(name: str, symbol: str) -> bool:
    return name in (PROVIDED_TO_SCRIPTS if symbol.startswith(SCRIPT_MARK) else PROVIDED)


def is_type_or_macro(word: str) -> bool:
    """Whether a word of C is named as NAG's types, enum members and macros are."""
    return bool(_TYPE_OR_MACRO.fullmatch(word))


def is_nag_header(name: str) -> bool:
    return bool(_HEADER.match(name.lower()))


def is_nag_module(name: str) -> bool:
    return name.startswith(("nag_", "nagf_"))


def mentioned(text: str, is_program: bool) -> list[str]:
    """Return the words of any text that look like NAG's names, less a program's own variables."""
    text = text.lower()
    words = set(_MENTION.findall(text))
    if is_program and any(map(routine_name, words)):
        words -= {*chain(*_BOUND.findall(text))}
        reached = set(_CALLED_OR_LOOKED_UP.findall(text))
        words = {word for word in words if word in reached or not word.startswith("nag_")}
    return sorted({*filter(None, map(routine_name, words)), *words & {"nagcpp", "naginterfaces"}})


def include_files() -> list[Path]:
    """Return the files of our include folder, installed or in a source checkout."""
    folders = [Path(__file__).parents[2] / "include"]
    with suppress(ToolchainError):
        folders.append(native_directory() / "include")
    return [*chain(*(folder.glob("*.*") for folder in folders if (folder / "nag.h").exists()))]


@cache
def headers_and_modules() -> frozenset[str]:
    """Return our headers' and modules' names, with the empty headers that only a build makes."""
    chapters = (f"nag{chapter}.h" for chapter in CHAPTERS)
    return frozenset([*MODULES, *chapters, *(file.name for file in include_files())])
