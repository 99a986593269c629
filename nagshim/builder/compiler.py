"""The C compiler, set up to build our libraries for this Python."""

from __future__ import annotations

import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from ..nag.catalogue import IFAIL_ALLOCATION, IFAIL_UNEXPECTED
from ..toolchain.layout import LOCATOR, NATIVE_PACKAGE, unsupported_python

SOURCE = Path(__file__).parents[1] / "capi" / "src"
BRIDGE = "lib/bridge.so"
_OLDEST_GLIBC = "2.17"
PYTHON_ONLY_ADVICE = "To install the Python functions alone, set NAGSHIM_PYTHON_ONLY=1."


class BuildError(Exception):
    """Something that the user must install or mend."""


def manylinux_platform() -> str | None:
    """Return the platform tag that `make wheel` asks for, or None in a build for this system."""
    if os.environ.get("NAGSHIM_MANYLINUX") != "1":
        return None
    return f"manylinux_{_OLDEST_GLIBC.replace('.', '_')}_{platform.machine()}"


def compiler_command() -> list[str]:
    if manylinux_platform():
        # Zig brings the headers and symbol versions of any glibc, and assumes a baseline processor.
        target = f"{platform.machine()}-linux-gnu.{_OLDEST_GLIBC}"
        return [sys.executable, "-m", "ziglang", "cc", "-target", target, "-g0"]
    command = shlex.split(os.environ.get("CC", "")) or ["cc"]
    if not shutil.which(command[0]):
        raise BuildError(
            f"nagshim needs a C compiler, and found no '{command[0]}'. Install one"
            f" (Debian: apt install gcc libc6-dev) or name it in CC. {PYTHON_ONLY_ADVICE}"
        )
    return command


def python_includes() -> list[str]:
    paths = sysconfig.get_paths()
    if not Path(paths["include"], "Python.h").exists():
        raise BuildError(
            f"nagshim needs Python's headers, and found no Python.h in {paths['include']}."
            f" Install them (Debian: apt install python3-dev). {PYTHON_ONLY_ADVICE}"
        )
    flags = ["-isystem", paths["include"], "-isystem", paths["platinclude"]]
    if manylinux_platform():
        # Debian's pyconfig.h includes the real one from a directory that Zig does not search.
        flags += ["-idirafter", str(Path(paths["include"]).parent)]
    return flags


class Compiler:
    def __init__(self, headers: Path, scratch: Path) -> None:
        if reason := unsupported_python():
            raise BuildError(f"{reason}. {PYTHON_ONLY_ADVICE}")
        self.compiler = compiler_command()
        self.python_includes = python_includes()
        self.scratch = scratch
        # Debian's name, even when we build on a system that has none: a wheel may go there.
        multiarch = sysconfig.get_config_var("MULTIARCH") or f"{platform.machine()}-linux-gnu"
        definitions = {
            "NAGSHIM_PYTHON": f'"{sysconfig.get_python_version()}"',
            "NAGSHIM_ABIFLAGS": f'"{sys.abiflags}"',
            "NAGSHIM_MULTIARCH": f'"{multiarch}"',
            "NAGSHIM_PACKAGE": f'"{NATIVE_PACKAGE}"',
            "NAGSHIM_BRIDGE": f'"{NATIVE_PACKAGE}/{BRIDGE}"',
            "NAGSHIM_IFAIL_UNEXPECTED": IFAIL_UNEXPECTED,
            "NAGSHIM_IFAIL_ALLOCATION": IFAIL_ALLOCATION,
            "_GNU_SOURCE": 1,
            "NDEBUG": 1,
        }
        self.flags = [
            *("-std=gnu11", "-O2", "-Wall", "-Wextra", "-fPIC", "-pthread", "-fvisibility=hidden"),
            "-fexceptions",  # A handler may throw through the entry points.
            *(f"-I{directory}" for directory in (headers, SOURCE, scratch)),
            *(f"-D{name}={value}" for name, value in definitions.items()),
            *shlex.split(os.environ.get("CFLAGS", "")),
        ]

    def _run(self, *arguments: str | Path) -> None:
        command = [*self.compiler, *map(str, arguments)]
        if subprocess.run(command, check=False).returncode:
            raise BuildError(f"This command failed: {shlex.join(command)}\n{PYTHON_ONLY_ADVICE}")

    def compile(self, source: Path, *flags: str) -> Path:
        target = self.scratch / f"{source.stem}.o"
        self._run(*self.flags, *flags, "-c", source, "-o", target)
        return target

    def link(self, objects: list[Path], target: Path, *flags: str) -> None:
        # nodelete: NumPy cannot start twice, so dlclose must not unload us.
        fixed = ["-shared", "-pthread", "-Wl,-z,nodelete"]
        # Zig has only the wider option. It is the same for us, as programs use none of our data.
        fixed.append("-Wl,-Bsymbolic" if manylinux_platform() else "-Wl,-Bsymbolic-functions")
        extra = shlex.split(os.environ.get("LDFLAGS", ""))
        self._run(*fixed, *extra, *flags, *objects, "-o", target, "-ldl", "-lm")

    def locator(self, package: Path) -> None:
        """Build the libraries' search for Python alone, so that our commands can try it."""
        self.link([self.compile(SOURCE / "locate.c", "-DNAGSHIM_LOCATOR_ALONE")], package / LOCATOR)
