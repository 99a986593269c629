"""Builds and runs one program in a scratch folder, and judges its output."""

from __future__ import annotations

import os
import re
import shlex
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from ..files.code_pages import readable
from ..files.decoding import Unreadable, as_unix_bytes, read_bytes
from ..files.text import unicode_encoding
from ..toolchain.build import build
from ..toolchain.layout import ToolchainError
from ..toolchain.supplied import Supplied
from .compare import compare
from .criteria import Criteria
from .discovery import Program, is_fortran, is_script
from .octave import octave_command
from .outputs import MOST_BYTES, Source

_COMPILE_SECONDS = 600.0  # A judgement: ample for a slow build, yet a hung compiler is stopped.


class Status(Enum):
    MATCH = "ok"
    MISMATCH = "mismatch"
    COMPILE_ERROR = "compile error"
    CRASH = "crash"
    TIMEOUT = "time-out"
    EXIT_STATUS = "failed exit"
    NO_RESULTS = "no results file"
    UNREADABLE = "unreadable"


class Verdict(NamedTuple):
    source: Path
    status: Status
    detail: str
    seconds: float


@dataclass(frozen=True)
class CheckSettings:
    criteria: Criteria
    timeout: float
    bits: int | None = None
    encoding: str | None = None
    supplied: Supplied | None = None


class _Stopped(Exception):
    def __init__(self, status: Status, detail: str) -> None:
        self.status, self.detail = status, detail


def _execute(
    command: list[str], folder: Path, stdin: Path, log: Path, seconds: float
) -> tuple[int, Path, str]:
    """Returns the exit status, the file of standard output, and the start of standard error."""
    out, err = log.with_suffix(".out"), log.with_suffix(".err")
    with stdin.open("rb") as given, out.open("wb") as stdout, err.open("wb") as stderr:
        process = subprocess.Popen(
            command, cwd=folder, stdin=given, stdout=stdout, stderr=stderr, start_new_session=True
        )
    deadline = time.monotonic() + seconds
    try:
        while process.poll() is None:
            if time.monotonic() > deadline:
                raise _Stopped(Status.TIMEOUT, f"still running after {seconds:g} s")
            # A program that prints in an endless loop should not fill the disk.
            if out.stat().st_size + err.stat().st_size > MOST_BYTES:
                raise _Stopped(Status.TIMEOUT, f"stopped after printing {MOST_BYTES >> 20:,} MB")
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.02)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)  # Its children too.
        process.wait()
    with err.open("rb") as stderr_file:
        complaint = readable(stderr_file.read(4000)).strip()
    return process.returncode, out, complaint


def _build(source: Path, scratch: Path, settings: CheckSettings) -> Path:
    source = original = source.absolute()
    text = read_bytes(source)
    if unicode_encoding(text) or text.endswith(b"\x1a") or re.search(b"\r(?!\n)", text):
        source = scratch / source.name
        source.write_bytes(as_unix_bytes(text))
    executable = scratch / "program"
    arguments = [f"-I{original.parent}", str(source), "-o", str(executable)]
    if settings.supplied and settings.supplied.forwarders:
        arguments += shlex.split(os.environ.get("LDLIBS", "-llapack -lblas"))
    if is_fortran(source):
        arguments.append(f"-J{scratch}")  # For the program's own modules.

    def run(command: list[str]) -> tuple[int, str]:
        log = scratch / "cc"
        status, _, errors = _execute(command, scratch, Path(os.devnull), log, _COMPILE_SECONDS)
        return status, errors and f"{errors}\n"

    language = "fc" if is_fortran(source) else "cc"
    failed, complaint = build(language, arguments, settings.bits, settings.supplied, run)
    if failed:
        raise _Stopped(Status.COMPILE_ERROR, complaint.strip())
    return executable


def _command(source: Path, scratch: Path, settings: CheckSettings) -> list[str]:
    (folder := scratch / "run").mkdir()
    try:
        return (
            octave_command(source, folder)
            if is_script(source)
            else [str(_build(source, scratch, settings))]
        )
    except ToolchainError as error:
        raise _Stopped(Status.COMPILE_ERROR, str(error)) from None


def _run(command: list[str], data: Path | None, scratch: Path, seconds: float) -> tuple[Path, str]:
    """Run a program, and return the file of its output and the start of its standard error."""
    folder = scratch / "run"
    stdin = Path(os.devnull)
    if data is not None:
        stdin = folder / data.name  # A program may also open it by name.
        stdin.write_bytes(as_unix_bytes(read_bytes(data)))
    status, out, complaint = _execute(command, folder, stdin, scratch / "run", seconds)
    if status < 0:
        cause = f"killed by signal {-status} ({signal.strsignal(-status)})"
        raise _Stopped(Status.CRASH, f"{cause}\n{complaint}".strip())
    if status:
        # NAG's examples print their errors on standard output.
        with out.open("rb") as output:
            output.seek(max(0, out.stat().st_size - 2000))
            last = "\n".join(readable(output.read()).strip().splitlines()[-5:])
        raise _Stopped(Status.EXIT_STATUS, f"exit status {status}\n{complaint or last}".strip())
    return out, complaint


def _judge(program: Program, settings: CheckSettings) -> tuple[Status, str]:
    with tempfile.TemporaryDirectory(prefix="nagshim-check-") as scratch:
        command = _command(program.source, Path(scratch), settings)
        if program.results is None:
            wanted = f"{program.source.stem}.r"
            return Status.NO_RESULTS, f"no {wanted} beside it, in results/ or in baseresults/"
        output, complaint = _run(command, program.data, Path(scratch), settings.timeout)
        sides = Source(program.results, program.results), Source("the program's output", output)
        comparison = compare(*sides, settings.criteria, settings.encoding)
    if comparison.matches:
        return Status.MATCH, str(comparison)
    errors = f"\nits standard error began:\n{complaint}" if complaint else ""
    return Status.MISMATCH, f"{comparison}{errors}"


def check(program: Program, settings: CheckSettings) -> Verdict:
    started = time.monotonic()
    try:
        status, detail = _judge(program, settings)
    except _Stopped as stopped:
        status, detail = stopped.status, stopped.detail
    except Unreadable as error:
        status, detail = Status.UNREADABLE, str(error)
    if program.data is None and status in (Status.MISMATCH, Status.CRASH, Status.EXIT_STATUS):
        detail += f"\nit ran with no input: no {program.source.stem}.d was found"
    return Verdict(program.source, status, detail, time.monotonic() - started)
