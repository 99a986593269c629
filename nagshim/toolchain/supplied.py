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
    """What a build needs of some files of routines.

    Attributes:
        headers: all of include/, with the routines declared.
        sources: the C of their entry points, for each width of Integer.
        signatures: their declarations.
    """

    headers: dict[str, bytes]
    sources: dict[int, str]
    signatures: tuple[Signature, ...]

    def include_flag(self, scratch: Path) -> str:
        folder = scratch / "supplied"
        folder.mkdir(exist_ok=True)
        for name, text in self.headers.items():
            (folder / name).write_bytes(text)
        return f"-I{folder}"

    def compile(self, compiler: list[str], scratch: Path, target: Path, *link: str) -> Path:
        """One object that serves both widths, or with `link` flags a library."""
        flags = [self.include_flag(scratch), f"-I{_BOUNDARY}", "-O2", "-fPIC", "-fexceptions"]
        flags += ["-std=gnu11", "-D_GNU_SOURCE", "-UNAGSHIM_NO_OLD_NAMES", "-w", "-fno-lto", "-xc"]
        for bits, text in self.sources.items():
            switch = "#define" if bits == 32 else "#undef"
            (source := scratch / f"supplied{bits}.c").write_text(f"{switch} NAGSHIM_INT32\n{text}")
            flags.append(str(source))
        command = [*compiler, *flags, "-xnone", "-o", str(target), *(link or ("-r", "-nostdlib"))]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            raise ToolchainError(
                f"the supplied routines did not compile; check their types=\n{shlex.join(command)}"
                f"\n{done.stderr}"
            )
        return target
