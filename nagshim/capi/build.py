"""Compiles the native package: the front libraries, the bridge and a copy of the headers."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

from ..nag.catalogue import IFAIL_ALLOCATION, IFAIL_UNEXPECTED
from ..toolchain.layout import BY_PATH, LIBRARY_32, LIBRARY_64, LIBRARY_MIXED, NATIVE_PACKAGE, so
from . import generate

_HERE = Path(__file__).parent
_SOURCE = _HERE / "src"
_BRIDGE = "lib/bridge.so"
_PYTHON_ONLY = "To install the Python functions alone, set NAGSHIM_PYTHON_ONLY=1."

_ENTRY_POINTS = {
    LIBRARY_64: ("c64", "fortran64", "fortran_for_c64"),
    LIBRARY_32: ("c32", "fortran32", "fortran_for_c32"),
    LIBRARY_MIXED: ("c64", "fortran32", "fortran_for_c64"),
}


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


def _write_cffi_module(path: Path) -> None:
    from cffi import FFI

    ffi = FFI()
    ffi.cdef((_SOURCE / "outcome.h").read_text())
    ffi.cdef("char *getenv(const char *); void *malloc(size_t);")
    ffi.embedding_api("int nagshim_dispatch(int, int, const intptr_t *, nagshim_outcome *);")
    ffi.embedding_init_code(
        "from _nagshim_bridge import ffi, lib\n"
        "from nagshim.capi.callbacks import attach\n"
        "attach(ffi, lib)\n"
    )
    bootstrap = ",".join(map(str, (_HERE / "bootstrap.py").read_text().encode("ascii")))
    ffi.set_source(
        "_nagshim_bridge",
        '#include "internal.h"\n'
        f"const char nagshim_bootstrap[] = {{{bootstrap},0}};\n"
        "int nagshim_join(void) { return cffi_start_python(); }\n",
    )
    ffi.emit_c_code(str(path))


class _Build:
    def __init__(self, headers: Path, scratch: Path) -> None:
        self.compiler = _compiler()
        self.python_includes = _python_includes()
        self.scratch = scratch
        definitions = {
            "NAGSHIM_PYTHON": f'"{sysconfig.get_python_version()}"',
            "NAGSHIM_MULTIARCH": f'"{sysconfig.get_config_var("MULTIARCH") or "."}"',
            "NAGSHIM_BRIDGE": f'"{NATIVE_PACKAGE}/{_BRIDGE}"',
            "NAGSHIM_IFAIL_UNEXPECTED": IFAIL_UNEXPECTED,
            "NAGSHIM_IFAIL_ALLOCATION": IFAIL_ALLOCATION,
            "_GNU_SOURCE": 1,
            "NDEBUG": 1,
        }
        self.flags = [
            *("-std=gnu11", "-O2", "-Wall", "-Wextra", "-fPIC", "-pthread", "-fvisibility=hidden"),
            "-fexceptions",  # A handler may throw through the entry points.
            *(f"-I{directory}" for directory in (headers, _SOURCE, scratch)),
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

    def bridge(self, target: Path) -> None:
        module = self.scratch / "bridge.c"
        _write_cffi_module(module)
        cffi_habits = ("-Wno-unused-parameter", "-Wno-missing-field-initializers")
        objects = [
            self.compile(module, *self.python_includes, *cffi_habits),
            self.compile(_SOURCE / "interpreter.c", *self.python_includes),
            self.compile(_SOURCE / "reserve.c", *self.python_includes),
        ]
        self.link(objects, target)

    def fronts(self, directory: Path) -> None:
        (self.scratch / "name_tables.h").write_text(generate.name_tables())
        shared = ("report.c", "guard.c", "load.c", "locate.c", "names.c")
        common = [self.compile(_SOURCE / name) for name in shared]
        entries = {}
        for kind, text in {
            "c": generate.c_entries(),
            "fortran": generate.fortran_entries(for_c_callers=False),
            "fortran_for_c": generate.fortran_entries(for_c_callers=True),
        }.items():
            for bits, flags in ((64, []), (32, ["-DNAGSHIM_INT32"])):
                source = self.scratch / f"{kind}{bits}.c"
                source.write_text(text)
                entries[source.stem] = self.compile(source, *flags)
        for name, parts in _ENTRY_POINTS.items():
            objects = common + [entries[part] for part in parts]
            self.link(objects, directory / BY_PATH / so(name))
            if name != LIBRARY_MIXED:
                self.link(objects, directory / so(name), f"-Wl,-soname,{so(name)}")
                # Wheels cannot hold symbolic links, so -l finds a linker script.
                (directory / f"lib{name}.so").write_text(f"INPUT({so(name)})\n")


def build_native_package(headers: Path, scratch: Path) -> Path:
    """Build in `scratch`, and return the directory that belongs in site-packages."""
    build = _Build(headers, scratch)
    package = scratch / NATIVE_PACKAGE
    (package / "lib" / BY_PATH).mkdir(parents=True)
    (package / "__init__.py").write_text('"""The compiled half of nagshim."""\n')
    shutil.copytree(headers, package / "include")
    build.bridge(package / _BRIDGE)
    build.fronts(package / "lib")
    return package
