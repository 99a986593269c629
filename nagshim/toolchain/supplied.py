"""Compiles the routines that users supply, from what nagshim.supply has generated for them."""

from __future__ import annotations

import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ..nag.declare import Signature
from .layout import ToolchainError

_BOUNDARY = Path(__file__).parents[1] / "capi" / "src"


@dataclass(frozen=True)
class Supplied:
    """The generated code and declarations for a user's files of supplied routines.

    Attributes:
        headers: all of include/, with the routines declared.
        sources: the entry points, as pairs of a width of Integer and a C source.
        forwarders: the same pairs for the compiled routines, each in a source of its own.
        signatures: the routines' declarations.
        in_python: the names of those that are implemented in Python.
    """

    headers: dict[str, bytes]
    sources: list[tuple[int, str]]
    forwarders: list[tuple[int, str]]
    signatures: tuple[Signature, ...]
    in_python: frozenset[str]

    def include_flag(self, scratch: Path) -> str:
        folder = scratch / "supplied"
        folder.mkdir(exist_ok=True)
        for name, text in self.headers.items():
            (folder / name).write_bytes(text)
        return f"-I{folder}"

    def _run(self, command: list[str], sources: list[tuple[int, str]], scratch: Path) -> None:
        flags = [self.include_flag(scratch), f"-I{_BOUNDARY}", "-O2", "-fPIC", "-fexceptions"]
        flags += ["-std=gnu11", "-D_GNU_SOURCE", "-UNAGSHIM_NO_OLD_NAMES", "-w", "-fno-lto"]
        for number, (bits, text) in enumerate(sources):
            switch = "#define" if bits == 32 else "#undef"
            (source := scratch / f"supplied{number}.c").write_text(
                f"{switch} NAGSHIM_INT32\n{text}"
            )
            flags += ["-xc", str(source)]  # g++ forgets the language after each file.
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
        if done.returncode:
            raise ToolchainError(
                "the supplied routines did not compile; check their prototypes and types="
                f"\n{shlex.join([*command, *flags])}\n{done.stderr}"
            )

    def compile(
        self, compiler: list[str], scratch: Path, target: Path, *link: str, whole: bool = False
    ) -> Path:
        """Make one object that serves both widths, or with `link` flags a library.

        The compiled routines are included only with `whole`; otherwise `archive` provides them.
        """
        command = [*compiler, f"-o{target}", *(link or ("-r", "-nostdlib"))]
        self._run(command, self.sources + (self.forwarders if whole else []), scratch)
        return target

    def archive(self, compiler: list[str], scratch: Path) -> Path:
        """Make an archive of the compiled routines, so that a link needs only those it calls."""
        members = [scratch / f"compiled{number}.o" for number in range(len(self.forwarders))]
        for member, source in zip(members, self.forwarders, strict=True):
            self._run([*compiler, "-c", f"-o{member}"], [source], scratch)
        subprocess.run(["ar", "rcsD", scratch / "compiled.a", *members], check=True)
        return scratch / "compiled.a"
