"""The sizes of a Fortran program's numbers, asked of its compiler or read from its objects."""

from __future__ import annotations

import mmap
import re
import shlex
import struct
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..files.debug_strings import hidden_strings
from ..files.objects import member_spans, thin_members
from .arguments import expanded, link_inputs
from .layout import ToolchainError

# With this an object records its flags, as it does with -g, for the link step to read.
RECORD_FLAGS = "-frecord-gcc-switches"
INTEGER_8 = "-fdefault-integer-8"
DOUBLE_8 = "-fdefault-double-8"

_WIDTH_FLAG = re.compile(r"-f(no-)?(default-(integer|real|double)|integer|real)-\d.*|-mx?(32|64)")
_PROBE = """subroutine probe
  use iso_c_binding, only: c_intptr_t
  integer :: i
  double precision :: d
  real(8) :: r
  integer(c_intptr_t) :: p
  common /sizeinteger/ i /sizedouble/ d /sizereal/ r /sizeaddress/ p
end subroutine probe
"""
_RECORD = re.compile(rb"GNU Fortran\d* \d[^\0]*")
# Any name of NAG's form, since a user may supply it.
_PLAIN_CALL = re.compile(rb"(?:[a-z]\d\d[a-z]{2}f|nagf_\w+)_\0")


class Widths(NamedTuple):
    """The sizes of INTEGER and DOUBLE PRECISION, in bits."""

    integer: int
    double: int


def is_width_flag(word: str) -> bool:
    return bool(_WIDTH_FLAG.fullmatch(word))


def run_gfortran(command: list[str], arguments: list[str], directory: Path) -> str:
    """Compile our own source, overriding FC's form, standard and warnings. Return its output."""
    program = str(Path(command[0]).absolute()) if "/" in command[0] else command[0]
    ours = ["-ffree-form", "-ffree-line-length-none", "-std=gnu", "-w", "-fno-lto"]
    full = [program, *command[1:], *ours, *arguments]
    done = subprocess.run(full, cwd=directory, capture_output=True, text=True, check=False)
    if done.returncode:
        raise ToolchainError(f"{shlex.join(full)} failed; FC must be a gfortran\n{done.stderr}")
    return done.stdout


def of_compiler(command: list[str]) -> Widths:
    """Return a compiler's widths by compiling a probe, so a wrapper script's flags count too."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "probe.f90").write_text(_PROBE)
        assembly = run_gfortran(command, ["-S", "probe.f90", "-o", "-"], Path(scratch))
    sizes = {name: int(n) for name, n in re.findall(r"\.comm\s+size([a-z]+)_*,(\d+)", assembly)}
    if len(sizes) != 4:
        raise ToolchainError(f"cannot tell the widths of {shlex.join(command)}; is it a gfortran?")
    if sizes["address"] != struct.calcsize("P"):
        raise ToolchainError(
            f"{shlex.join(command)} builds for {8 * sizes['address']}-bit addresses, and this"
            " nagshim does not. Leave out -m32 or -mx32"
        )
    # Each of the two spellings can be changed without the other.
    double = sizes["double"] if sizes["real"] == 8 else sizes["real"]
    return Widths(8 * sizes["integer"], 8 * double)


def wrong_double(subject: str) -> str:
    return (
        f"DOUBLE PRECISION or REAL(8) is not 8 bytes in {subject}, and the routines take 8."
        f" Give {DOUBLE_8} with -fdefault-real-8, and leave out -freal-8-real-4, -10 or -16"
    )


def _of_record(record: bytes) -> Widths:
    flags: set[str] = set()
    for flag in filter(is_width_flag, record.decode("latin-1").split()):
        flags.discard(flag.replace("-fno-", "-f"))
        flags.add(flag)
    promoted = DOUBLE_8 not in flags and any(flag.startswith("-fdefault-real") for flag in flags)
    changed = promoted or any(flag.startswith("-freal-8") for flag in flags)
    return Widths(
        64 if flags & {INTEGER_8, "-finteger-4-integer-8"} else 32, 128 if changed else 64
    )


def of_callers(words: Sequence[str]) -> dict[int, Path]:
    """Map each INTEGER width in which a link's inputs call us with no module to one such file."""
    found: dict[int, Path] = {}
    paths = list(link_inputs(expanded(words)))
    for path in paths:
        # What cannot be read is for the linker to report.
        with suppress(OSError, ValueError):
            paths += thin_members(path)
            with path.open("rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as data:
                for span in member_spans(data):
                    if not _PLAIN_CALL.search(data, *span):
                        continue
                    records = _RECORD.findall(data, *span)
                    records = records or _RECORD.findall(hidden_strings(data[slice(*span)], path))
                    recorded = set(map(_of_record, records))
                    if len(recorded) == 1:  # A shared library may hold several, from other code.
                        (widths,) = recorded
                        if widths.double != 64:
                            raise ToolchainError(wrong_double(str(path)))
                        found.setdefault(widths.integer, path)
    return found
