"""The C compiler, set up to build our libraries for this Python."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

from ..nag.catalogue import IFAIL_ALLOCATION, IFAIL_UNEXPECTED
from ..toolchain.layout import NATIVE_PACKAGE

SOURCE = Path(__file__).parent / "src"
BRIDGE = "lib/bridge.so"
_PYTHON_ONLY = "To install the Python functions alone, set NAGSHIM_PYTHON_ONLY=1."


class BuildError(Exception):
    """Something that the user must install or mend."""


def _compiler() -> list[str]:
    command = shlex.split(os.environ.get("CC", "")) or ["cc"]
    if not shutil.which(command[0]):
        raise BuildError(
            f"nagshim needs a C compiler, and found no '{command[0]}'. Install one"
            f" (Debian: apt install gcc libc6-dev) or name it in CC. {_PYTHON_ONLY}"
        )
    return command


def _python_includes() -> list[str]:
    paths = sysconfig.get_paths()
    if not Path(paths["include"], "Python.h").exists():
        raise BuildError(
            f"nagshim needs Python's headers, and found no Python.h in {paths['include']}."
            f" Install them (Debian: apt install python3-dev). {_PYTHON_ONLY}"
        )
    return ["-isystem", paths["include"], "-isystem", paths["platinclude"]]


class Compiler:
    def __init__(self, headers: Path, scratch: Path) -> None:
        self.compiler = _compiler()
        self.python_includes = _python_includes()
        self.scratch = scratch
        definitions = {
            "NAGSHIM_PYTHON": f'"{sysconfig.get_python_version()}"',
            "NAGSHIM_MULTIARCH": f'"{sysconfig.get_config_var("MULTIARCH") or "."}"',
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
            raise BuildError(f"This command failed: {shlex.join(command)}\n{_PYTHON_ONLY}")

    def compile(self, source: Path, *flags: str) -> Path:
        target = self.scratch / f"{source.stem}.o"
        self._run(*self.flags, *flags, "-c", source, "-o", target)
        return target

    def link(self, objects: list[Path], target: Path, *flags: str) -> None:
        # nodelete: NumPy cannot start twice, so dlclose must not unload us.
        fixed = ("-shared", "-pthread", "-Wl,-z,nodelete", "-Wl,-Bsymbolic-functions")
        extra = shlex.split(os.environ.get("LDFLAGS", ""))
        self._run(*fixed, *extra, *flags, *objects, "-o", target, "-ldl", "-lm")
