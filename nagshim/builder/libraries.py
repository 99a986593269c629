"""Compiles the native package: the front libraries, the bridge and a copy of the headers."""

from __future__ import annotations

import shutil
from pathlib import Path

from ..codegen import entry_points
from ..codegen.headers import chapter_header, stale_headers
from ..nag.declarations import CHAPTERS
from ..nag.declare import BadDeclaration
from ..toolchain.layout import (
    BY_PATH,
    LIBRARY_32,
    LIBRARY_32_OPENED,
    LIBRARY_64,
    LIBRARY_MIXED,
    NATIVE_PACKAGE,
    so,
)
from .compiler import BRIDGE, SOURCE, BuildError, Compiler

_BOOTSTRAP = SOURCE.parent / "bootstrap.py"
# The rest of src/ goes into every front library.
_BRIDGE_SOURCES = ("interpreter.c", "reserve.c")

# The modules' symbols show their width, so every library serves both.
_MODULES = ("fortran_for_modules32", "fortran_for_modules64")
_ENTRY_POINTS = {
    LIBRARY_64: ("c64", "fortran64", "fortran_for_c64", *_MODULES),
    LIBRARY_32: ("c32", "c_wanted32", "fortran32", "fortran_for_c32", *_MODULES),
    LIBRARY_MIXED: ("c64", "fortran32", "fortran_for_c64", *_MODULES),
    LIBRARY_32_OPENED: ("c32", "c_plain32", "fortran32", "fortran_for_c32", *_MODULES),
}
_ONLY_IN_A_PREFIX = {LIBRARY_32: ("c_refusals32",)}


def _write_cffi_module(path: Path) -> None:
    from cffi import FFI

    ffi = FFI()
    ffi.cdef((SOURCE / "outcome.h").read_text())
    ffi.cdef("void *malloc(size_t);")
    ffi.embedding_api("int nagshim_dispatch(int, int, const intptr_t *, nagshim_outcome *);")
    ffi.embedding_init_code(
        "from _nagshim_bridge import ffi, lib\n"
        "from nagshim.capi.callbacks import attach\n"
        "attach(ffi, lib)\n"
    )
    bootstrap = ",".join(map(str, _BOOTSTRAP.read_text().encode("ascii")))
    ffi.set_source(
        "_nagshim_bridge",
        '#include "internal.h"\n'
        f"const char nagshim_bootstrap[] = {{{bootstrap},0}};\n"
        "int nagshim_join(void) { return cffi_start_python(); }\n",
    )
    ffi.emit_c_code(str(path))


class _Build(Compiler):
    def bridge(self, target: Path) -> None:
        module = self.scratch / "bridge.c"
        _write_cffi_module(module)
        cffi_habits = ("-Wno-unused-parameter", "-Wno-missing-field-initializers")
        objects = [
            self.compile(module, *self.python_includes, *cffi_habits),
            *(self.compile(SOURCE / name, *self.python_includes) for name in _BRIDGE_SOURCES),
        ]
        self.link(objects, target)

    def fronts(self, directory: Path) -> None:
        (self.scratch / "name_tables.h").write_text(entry_points.name_tables())
        shared = [path for path in sorted(SOURCE.glob("*.c")) if path.name not in _BRIDGE_SOURCES]
        common = [self.compile(path) for path in shared]
        entries = {}
        for bits, flags in ((64, []), (32, ["-DNAGSHIM_INT32"])):
            texts = {
                "c": entry_points.c_entries(bits),
                "fortran": entry_points.fortran_externals(),
                "fortran_for_c": entry_points.fortran_for_c(),
                "fortran_for_modules": entry_points.fortran_for_modules(bits),
            }
            if bits == 32:
                texts["c_plain"] = entry_points.c_plain_entries()
                texts["c_wanted"] = entry_points.c_wanted()
                texts["c_refusals"] = entry_points.c_refusals()
            for kind, text in texts.items():
                source = self.scratch / f"{kind}{bits}.c"
                source.write_text(text)
                entries[source.stem] = self.compile(source, *flags)
        for name, parts in _ENTRY_POINTS.items():
            objects = common + [entries[part] for part in parts]
            more = [entries[part] for part in _ONLY_IN_A_PREFIX.get(name, ())]
            self.link(objects + more, directory / BY_PATH / so(name))
            if name in (LIBRARY_64, LIBRARY_32):
                self.link(objects, directory / so(name), f"-Wl,-soname,{so(name)}")
                # Wheels cannot hold symbolic links, so -l finds a linker script.
                (directory / f"lib{name}.so").write_text(f"INPUT({so(name)})\n")


def build_native_package(headers: Path, scratch: Path) -> Path:
    """Build the libraries in `scratch`, and return the directory that belongs in site-packages."""
    try:
        if stale := stale_headers(headers):
            raise BuildError(
                f"{', '.join(map(str, stale))} must be written again: run make headers"
            )
    except BadDeclaration as error:
        raise BuildError(str(error)) from None
    build = _Build(headers, scratch)
    package = scratch / NATIVE_PACKAGE
    (package / "lib" / BY_PATH).mkdir(parents=True)
    (package / "__init__.py").write_text('"""The compiled half of nagshim."""\n')
    shutil.copytree(headers, package / "include")
    for chapter in CHAPTERS:
        if not (header := package / "include" / f"nag{chapter}.h").exists():
            header.write_text(chapter_header(chapter))
    build.bridge(package / BRIDGE)
    build.fronts(package / "lib")
    return package
