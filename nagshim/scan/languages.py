"""Judges a text's language, by its content first and its name second."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .c import read_c, read_cython
from .fortran import read_fortran
from .matlab import read_matlab
from .reading import Reading


class Language(NamedTuple):
    name: str
    suffixes: str = ""
    read: Callable[[str], Reading] | None = None
    can_call: bool = True


C = Language("C", "c cc cpp cxx c++ cp h hh hpp hxx h++ ipp tpp tcc inl cu cuh mm i ii", read_c)
FORTRAN = Language(
    "Fortran", "f for ftn fpp f66 f77 f90 f95 f03 f08 f18 fi fh ins cuf pyf", read_fortran
)
MATLAB = Language("MATLAB", "m", read_matlab)
PROSE = Language(
    "prose or data",
    "txt md rst tex bib html htm xml json yaml yml toml csv tsv dat log d r out res ps eps svg",
    can_call=False,
)
BUILD = Language("a build file", "mk mak cmake am ac", can_call=False)
PYTHON = Language("Python", "py pyi ipynb")
R = Language("R", "rmd")
SCRIPT = Language("a script", "sh bash csh bat pl rb tcl lua")
UNKNOWN = Language("text in no known language")
_LANGUAGES = (
    *(C, FORTRAN, MATLAB, PROSE, BUILD, PYTHON, R, SCRIPT),
    Language("Cython", "pyx pxd pxi", read_cython),
    Language("another language", "jl java cs vb bas pas go rs js ada adb"),
)
_BY_SUFFIX = {f".{end}": language for language in _LANGUAGES for end in language.suffixes.split()}
_PROSE_NAME = re.compile(r"readme|licen[cs]e|copying|change(?:s|log)|news|notes|todo|install")
_BUILD_NAME = re.compile(r"(?:gnu)?makefile|cmakelists|configure|\.git")

_FORTRAN_LINE = re.compile(
    r"""[\s\d]*(?: (?:if\s*\(.*\)\s*)?call\s*\w+\s*(?:\(.*[),&]|\(|&)?
    | (?:recursive\s+|pure\s+)?subroutine\s+\w+\s*(?:\(.*)? | (?:program|module)\s+\w+
    | end\s*(?:subroutine|function|program|module|interface|do|if)\b[\s\w]* | implicit\s+\w.*
    | (?:integer|real|logical|character|complex|double\s*precision)\b(?:.*::.*|\s*\*\s*\d.*)
    | (?:integer|real|logical|double\s*precision|external|dimension)\s+\w+\s*(?:[,(].*)?
    | common\s*/.* | parameter\s*\(.* | use\s+\w+\s*(?:,\s*only\s*:.*)? | include\s*['"].*
    )""",
    re.VERBOSE,
)
_FORTRAN_HINT = re.compile(r"(?:c|\s*!)(?:\s+[^\s=].*)?|\s{6,}(?:end|[\w(),]+\s*=[^;{]*)|.*\s&")
_C_LINE = re.compile(
    r"""\s*(?: \#\s*include\s*<.* | [^=(]*[=(].*[;{] | [\w\s*]+\(.*\{.*\}
    | (?:extern|static|typedef|int|double|void|char|using|namespace|template|struct)\b.*[;{}]
    | \}\s*;? )""",
    re.VERBOSE,
)
_DIRECTIVE = re.compile(r"^[ \t]*#[ \t]*(?:define[ \t]+\w|include[ \t]*[<\"])", re.MULTILINE)
_BLOCK_COMMENT = re.compile(r"^[ \t]*/\*.*?(?:\*/|\Z)", re.MULTILINE | re.DOTALL)
_OBJECTIVE_C = re.compile(
    r"""^[ \t]*(?: @(?:interface|implementation|protocol|import)\b
    | (?:static|extern|typedef|void|int|double)[ \t]+\**\w[\w \t*]{0,160}\( )""",
    re.VERBOSE | re.MULTILINE,
)
_C_INCLUDE = re.compile(r'^#(?:import|include)[ \t]*[<"]', re.MULTILINE)
_MATLAB_SIGN = re.compile(r"^[ \t]*(?:%[{%]|[#]\{|function\b)|^%", re.MULTILINE)
_LONGEST_LINE = 160  # Longer lines are cut. A judgement: evidence, against the patterns' time.


def by_suffix(path: Path) -> Language:
    return _BY_SUFFIX.get(path.suffix.lower(), UNKNOWN)


def _matlab_or_c(text: str) -> list[Language]:
    """Return a .m file's possible languages. Objective-C's directives are comments to Octave."""
    if _OBJECTIVE_C.search(text):
        return [C, MATLAB] if _MATLAB_SIGN.search(text) else [C]
    return [C, MATLAB] if _C_INCLUDE.search(text) and not _MATLAB_SIGN.search(text) else [MATLAB]


def judge(path: Path, text: str) -> list[Language]:
    """Return the text's language, or two if it could be either."""
    name = path.name.lower()
    named = by_suffix(path)
    if named is MATLAB:
        return _matlab_or_c(text)
    if named not in (C, FORTRAN) and _BUILD_NAME.match(name):
        return [BUILD]
    if named is UNKNOWN and text.startswith("#!"):
        if "octave" in text[:80].partition("\n")[0]:
            return [MATLAB]
        return [PYTHON if "python" in text[:80] else SCRIPT]
    if path.suffix.lower() == ".r" and re.search(r"<-|\blibrary\(|\.(?:C|Fortran)\(", text):
        return [R]
    if named not in (C, FORTRAN, PROSE, UNKNOWN):
        return [named]
    if named is UNKNOWN and _PROSE_NAME.match(name):
        named = PROSE
    # Count lines that look like each language. The ratios below are judgements: a wrong language
    # can miss a call, and reading a file as both can report a false one.
    c = fortran = hints = lines = 0
    for line in _BLOCK_COMMENT.sub("", text).lower().split("\n"):
        line = line.rstrip()
        if len(line) > _LONGEST_LINE:
            line = line[: _LONGEST_LINE - 20] + line[-20:]
        hint = bool(_FORTRAN_HINT.fullmatch(line))
        lines += bool(line)
        hints += hint
        statement = " ".join(line.partition("!")[0][:72].split())
        if _FORTRAN_LINE.fullmatch(statement) and not line.endswith(";"):
            fortran += 1
        elif not hint and not line.startswith(("*", "c ")):
            c += bool(_C_LINE.fullmatch(" ".join(re.split(r"/[/*]", line)[0].split())))
    if named is PROSE:
        # Prose may quote code, so it takes a good share to overrule the name.
        is_code = "```" not in text and 3 * max(c, fortran and fortran + hints) >= max(lines, 1)
        return [C if c > fortran else FORTRAN] if is_code else [PROSE]
    if c or fortran:
        if c > 4 * fortran and (named is not FORTRAN or c > hints):
            return [C]
        if fortran > 4 * c:
            return [FORTRAN]
        return [C, FORTRAN] if fortran or named is not FORTRAN or c >= hints else [FORTRAN]
    if hints and (named is not UNKNOWN or 2 * hints >= lines):
        return [C, FORTRAN] if named is C and hints < lines and ";" in text else [FORTRAN]
    if named is UNKNOWN and (_DIRECTIVE.search(text) or path.suffix.lower() == ".inc"):
        return [C, FORTRAN]
    return [named]
