"""Finds the NAG functions that sources and binaries use."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...nag.signatures import LOOKUPS, SIGNATURES
from ...toolchain.compilers import FIXED_FORM_SUFFIXES
from ..decoding import Unreadable, decode, read_bytes
from ..discovery import files_under, is_fortran, is_source

PROVIDED = frozenset(
    [name for signature in SIGNATURES for name in signature.names]
    + [*LOOKUPS, *LOOKUPS.values(), "x02ajc", "nag_machine_precision"]
)

# A chapter, two letters and the interface: g03dac, e04ucf, e04uca.
_SHORT = r"[acdefghmpsxz]\d\d[a-z]{2}[cfa]"
_NAG_NAME = re.compile(rf"({_SHORT})(?:_|_i32|_i64)?|(nagf?_[a-z0-9_]+?)(?:_|_i32)?")
_IDENTIFIER = re.compile(r"\b[A-Za-z_]\w*", re.ASCII)
# NAG's C constants, which are written without parentheses.
_C_CONSTANTS = re.compile(
    r"nag_(?:machine_precision|pi|euler_constant|max_integer|max_sine_argument|decimal_digits"
    r"|real_(?:\w+_number|base|base_digits|m\w\w_exponent)|complex_safe_small_number)"
)
_C_NOT_CODE = re.compile(
    r"""/\*.*?(?:\*/|\Z) | //(?:\\\n|[^\n])* | "(?:\\.|[^"\\\n])*"? | '(?:\\.|[^'\\\n])*'?
    | \#[ \t]*include[ \t]*<[^>\n]*>?""",
    re.VERBOSE | re.DOTALL,
)
_C_DEFINITION = re.compile(
    r"\b(\w+)\s*\((?:[^(){};]|\([^(){};]*\))*\)\s*\{|#[ \t]*define[ \t]+(\w+)"
)
_FORTRAN_NOT_CODE = re.compile(r"""![^\n]* | "[^"\n]*"? | '[^'\n]*'?""", re.VERBOSE)
_FORTRAN_PROCEDURE = re.compile(
    r"(?P<end>\bend\s*)?\b(?:(?P<block>interface)\b|(?:subroutine|function)[ \t]+(?P<name>\w+))"
)
_OPENS_CALL = re.compile(r"\s*\(")
_HEADERS = (".h", ".hpp", ".hh", ".inc")
_BINARY_MARKS = (b"\x7fELF", b"!<arch>\n", b"!<thin>\n")


@dataclass
class Findings:
    files: int = 0
    uses: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    # Names that the user's own code defines.
    defined: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)

    def add(self, name: str, place: str) -> None:
        if self.uses[name][-1:] != [place]:
            self.uses[name].append(place)

    def functions(self) -> dict[str, list[str]]:
        return {name: self.uses[name] for name in sorted(self.uses.keys() - self.defined)}


def _nag_name(symbol: str) -> str | None:
    match = _NAG_NAME.fullmatch(symbol)
    return (match[1] or match[2]) if match else None


def _blanked(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: " " + "\n" * match[0].count("\n"), text)


def _identifiers(code: str) -> Iterator[tuple[int, str, bool]]:
    """(line, identifier, whether a parenthesis follows)."""
    line, done = 1, 0
    for match in _IDENTIFIER.finditer(code):
        line += code.count("\n", done, match.start())
        done = match.start()
        yield line, match[0], bool(_OPENS_CALL.match(code, match.end()))


def _scan_c(path: Path, text: str, findings: Findings) -> None:
    code = _blanked(_C_NOT_CODE, text)
    for match in _C_DEFINITION.finditer(code):
        findings.defined.add(_nag_name(match[1] or match[2]) or "")
    for line, word, called in _identifiers(code):
        short = re.fullmatch(f"{_SHORT}_?", word.lower())
        name = _nag_name(word.lower() if short else word)
        if name and (short or called or name in PROVIDED or _C_CONSTANTS.fullmatch(name)):
            findings.add(name, f"{path}:{line}")


def _fixed_form_code(line: str) -> str:
    if line[:1] in ("c", "*"):
        return ""
    # Column 6 marks a continuation, and cards were numbered from column 73.
    return line if "\t" in line[:6] else line[6:72] + line[72:] * (len(line.rstrip()) > 80)


def _scan_fortran(path: Path, text: str, findings: Findings) -> None:
    text = text.lower()
    fixed = path.suffix.lower() in FIXED_FORM_SUFFIXES
    if fixed:
        text = "\n".join(map(_fixed_form_code, text.split("\n")))
    code = _blanked(_FORTRAN_NOT_CODE, text)
    in_interface = 0
    for match in _FORTRAN_PROCEDURE.finditer(code):
        if match["block"]:
            in_interface += -1 if match["end"] else 1
        elif in_interface <= 0:
            findings.defined.add(match["name"])
    for line, word, _ in _identifiers(code):
        # Blanks mean nothing in fixed form, so CALLG03DAF is a call.
        name = _nag_name(word.removeprefix("call") if fixed else word)
        if name and not name.startswith("nag_"):  # nag_library, nag_wp: not functions.
            findings.add(name, f"{path}:{line}")


def _symbols(path: Path) -> list[tuple[str, str]]:
    if not shutil.which("nm"):
        raise Unreadable(f"reading {path} needs nm (Debian: apt install binutils)")
    symbols, complaint = [], ""
    for table in ([], ["--dynamic"]):
        command = ["nm", "--portability", *table, str(path.absolute())]
        done = subprocess.run(command, capture_output=True, errors="replace", check=False)
        complaint = complaint or done.stderr.strip()
        rows = (line.split() for line in done.stdout.splitlines() if not line.endswith(":"))
        symbols += [(row[0].partition("@")[0], row[1]) for row in rows if len(row) > 1]
    if not symbols:
        raise Unreadable(f"{path} has no symbols to read; scan its sources instead ({complaint})")
    return symbols


def _scan_binary(path: Path, findings: Findings) -> None:
    for symbol, kind in _symbols(path):
        name = _nag_name(symbol)
        if name is None:
            continue
        # A short name that is defined here came from NAG's static library.
        if kind in "Uwv" or (kind in "TW" and re.fullmatch(_SHORT, name)) or name in PROVIDED:
            findings.add(name, str(path))
        elif kind in "TW":
            findings.defined.add(name)


def _scan_file(path: Path, findings: Findings, named: bool) -> None:
    if is_source(path) or path.suffix.lower() in _HEADERS:
        scanner = _scan_fortran if is_fortran(path) or path.suffix == ".inc" else _scan_c
        scanner(path, decode(read_bytes(path), path), findings)
    else:
        with path.open("rb") as file:
            binary = file.read(8).startswith(_BINARY_MARKS)
        if binary:
            _scan_binary(path, findings)
        elif named:
            raise Unreadable(f"{path} is not C or Fortran source, an ELF file or an archive")
        else:
            return
    findings.files += 1


def scan(paths: Iterable[Path]) -> Findings:
    findings = Findings()
    for path in paths:
        for file in files_under(path):
            try:
                _scan_file(file, findings, named=file == path)
            except (Unreadable, OSError) as error:
                findings.problems.append(str(error))
    return findings
