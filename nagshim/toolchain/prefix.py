"""What `nagshim prefix` lays out: a directory that old builds take for NAG's."""

from __future__ import annotations

import os
import re
import tempfile
from pathlib import Path

from .. import __version__
from ..nag.declarations import CHAPTERS
from ..nag.declare import ORIGINAL_CHAPTERS
from ..nag.linear_algebra import standard_names
from . import layout, nagvars, widths
from .compilers import compile_modules, compiler
from .layout import LIBRARY_32_OPENED, LINK_NAMES, ToolchainError
from .link_library import is_supported, link_library
from .owned_files import Contents, install, users_files
from .supplied import Supplied

_LIBRARIES = {None: layout.LIBRARY_MIXED, 32: layout.LIBRARY_32, 64: layout.LIBRARY_64}
_SUPPLIED, _COMPILED = "_supplied", "lib/libnagshim_compiled.a"
# A user may have put their own in the prefix.
_OPTIONAL_HEADERS = {"nag_stddef.h", *(f"nag{c}.h" for c in CHAPTERS if c not in ORIGINAL_CHAPTERS)}


def _pkg_config(directory: Path) -> str:
    escaped = re.sub(r"([\s\\'#])", r"\\\1", str(directory))
    return f"""prefix={escaped}

Name: nagshim
Description: A free replacement for the NAG Library's multivariate chapter, G03
Version: {__version__}
Cflags: -I${{prefix}}/include
Libs: -L${{prefix}}/lib -lnagshim -lm
"""


_CMAKE_CONFIG = """get_filename_component(_nagshim "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
if(NOT TARGET nagshim::nagshim)
  add_library(nagshim::nagshim UNKNOWN IMPORTED)
  set_target_properties(nagshim::nagshim PROPERTIES
    IMPORTED_LOCATION "${_nagshim}/lib/libnagshim.so"
    INTERFACE_INCLUDE_DIRECTORIES "${_nagshim}/include"
    INTERFACE_LINK_LIBRARIES m)
endif()
unset(_nagshim)
"""

# A request for any version up to this one is compatible.
_CMAKE_VERSION = f"""set(PACKAGE_VERSION "{__version__}")
if(NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION_RANGE)
  if(PACKAGE_VERSION VERSION_GREATER PACKAGE_FIND_VERSION_MAX OR
     (PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION_MAX AND
      PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "EXCLUDE"))
    set(PACKAGE_VERSION_COMPATIBLE FALSE)
  endif()
elseif(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"""


def _headers(bits: int | None, supplied: Supplied | None) -> Contents:
    headers = dict(supplied.headers) if supplied else layout.installed_headers()
    if bits == 32:
        switch = b"#ifndef NAGSHIM_INT32\n#define NAGSHIM_INT32\n#endif\n"
        headers["nag_types.h"] = switch + headers["nag_types.h"]
    return {f"include/{name}": text for name, text in headers.items()}


def _installed(library: str) -> Path:
    return layout.native_directory() / "lib" / layout.BY_PATH / layout.so(library)


def _script(prefix: Path, library: str) -> bytes:
    return b'INPUT("' + bytes(prefix / "lib" / layout.so(library)) + b'")\n'


def _supplying(prefix: Path, linked: str, supplied: Supplied) -> bytes:
    """Return a shared library of the supplied routines, which loads the prefix's own library."""
    ours = prefix / "lib" / layout.so(linked)
    with tempfile.TemporaryDirectory() as folder:
        stand_in, target = Path(folder, "ours.so"), Path(folder, "supplied.so")
        stand_in.write_bytes(link_library([_installed(linked).read_bytes()], ours, ours))
        flags = "-shared", "-Wl,--no-as-needed", str(stand_in)
        return supplied.compile(compiler("CC"), Path(folder), target, *flags).read_bytes()


def _libraries(
    prefix: Path, bits: int | None, supplying: dict[str, bytes], compiled: bool
) -> Contents:
    """Return the files of lib/ that programs link against, under NAG's names and ours.

    With any of them, a program records the full path of a symbolic link in the prefix's lib.
    So it runs with no rpath or LD_LIBRARY_PATH, and follows the prefix to a new environment.
    """
    linked = _LIBRARIES[bits]
    opened = LIBRARY_32_OPENED if bits == 32 else linked
    models = [_installed(linked).read_bytes()]
    script = _script(prefix, linked)
    if supplying:
        linked += _SUPPLIED
        models.append(supplying[linked])
        script = _script(prefix, linked) + script
    shared = script
    if is_supported(models[0]):
        shared = link_library(models, *(prefix / "lib" / layout.so(n) for n in (linked, opened)))
    contents: Contents = {f"lib/{layout.so(name)}": shared for name in LINK_NAMES}
    if compiled:  # Only a script can bring in an archive.
        shared = script = b'INPUT("' + bytes(prefix / _COMPILED) + b'")\n' + script
    for name in (*LINK_NAMES, "nagshim"):
        contents |= {f"lib/lib{name}.so": shared, f"lib/lib{name}.a": script}
    return contents


def _tree(prefix: Path, folder: str, files: Contents, modules: dict[str, bytes]) -> Contents:
    contents = dict(files)
    contents["lib/pkgconfig/nagshim.pc"] = os.fsencode(_pkg_config(prefix / folder))
    contents["lib/cmake/nagshim/nagshimConfig.cmake"] = _CMAKE_CONFIG.encode()
    contents["lib/cmake/nagshim/nagshimConfigVersion.cmake"] = _CMAKE_VERSION.encode()
    for name, module in modules.items():
        contents[f"include/{name}"] = contents[f"nag_interface_blocks/{name}"] = module
    return {str(Path(folder, name)): content for name, content in contents.items()}


def _modules(command: list[str], supplied: Supplied | None) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        paths = compile_modules(
            command, widths.of_compiler(command).integer, Path(scratch), supplied
        )
        return {path.name: path.read_bytes() for path in paths}


def _fortran(
    notes: list[str], supplied: Supplied | None
) -> tuple[int | None, dict[int, dict[str, bytes]]]:
    """Return the width of INTEGER under FC, and the compiled modules for each width."""
    try:
        command = compiler("FC")
        found = widths.of_compiler(command)
        if found.double != 64:
            notes.append(widths.wrong_double("FC"))
        plain = [word for word in command if not widths.is_width_flag(word)]
        flags = {32: "-fno-default-integer-8", 64: widths.INTEGER_8}
        commands = {bits: [*plain, flag] for bits, flag in flags.items()}
        if found.double == 64:  # -finteger-4-integer-8 leaves LOGICAL as it is.
            commands[found.integer] = command
        return found.integer, {
            bits: _modules(command, supplied) for bits, command in commands.items()
        }
    except ToolchainError as error:
        notes.append(f"no module for 'Use nag_library': {error}; then run this again")
        return None, {32: {}, 64: {}}


def _change_of_width(prefix: Path, bits: int | None) -> list[str]:
    archive = prefix / "lib" / "libnagshim.a"
    present = archive.read_bytes() if archive.is_file() else b""
    return [
        f"this prefix was made with {f'--int{before}' if before else 'the default widths'}, and now"
        " has other integers. Programs that are linked already still run. Before you link one"
        " again, compile all its sources again"
        for before in _LIBRARIES
        if before != bits and present.endswith(_script(prefix, _LIBRARIES[before]))
    ]


def lay_out(directory: Path, bits: int | None, supplied: Supplied | None = None) -> list[str]:
    """Create or refresh a prefix, and return any notes for the user.

    `bits` is the width of integers outside lp64 and ilp64; None means 64 in C and FC's in Fortran.
    """
    directory = directory.resolve()
    if set(str(directory)) & set('"\n$'):
        raise ToolchainError(f'the linker cannot use {directory}: its name holds ", $ or a newline')
    # Every program linked against this prefix, at any width and any time, loads one of these.
    contents: Contents = {
        f"lib/{layout.so(name)}": _installed(name)
        for name in (*_LIBRARIES.values(), LIBRARY_32_OPENED)
    }
    layout.require_shared_libpython()
    notes: list[str] = []
    fortran_bits, modules = _fortran(notes, supplied)
    if fortran_bits == 64:
        if bits == 32:
            raise ToolchainError(
                "FC makes INTEGER 64-bit. Give --int64, or take its flag out of FC"
            )
        bits = 64
    supplying = {}
    if supplied:
        if standard := supplied.in_python & standard_names():
            raise ToolchainError(
                f"in a prefix, the system's LAPACK would call your {min(standard)} too."
                " Declare it with nagshim.supply.compiled, or build with nagshim cc or fc"
            )
        if supplied.forwarders:
            with tempfile.TemporaryDirectory() as scratch:
                contents[_COMPILED] = supplied.archive(compiler("CC"), Path(scratch)).read_bytes()
        supplying = {n + _SUPPLIED: _supplying(directory, n, supplied) for n in _LIBRARIES.values()}
        contents |= {f"lib/{layout.so(name)}": library for name, library in supplying.items()}
    elif (directory / "lib" / layout.so(layout.LIBRARY_64 + _SUPPLIED)).exists():
        notes.append("this prefix has had supplied routines; new links need --supply to find them")
    for tree_bits, folder in (bits, ""), *nagvars.TREES.items():
        files = _headers(tree_bits, supplied) | _libraries(
            directory, tree_bits, supplying, _COMPILED in contents
        )
        contents |= _tree(directory, folder, files, modules[tree_bits or 32])
    contents["scripts/nagvars.sh"] = os.fsencode(nagvars.script(directory))
    notes += _change_of_width(directory, bits)
    optional = {
        name: text for name, text in contents.items() if Path(name).name in _OPTIONAL_HEADERS
    }
    for name in users_files(directory, optional):
        notes.append(f"{directory / name} is your own, and stays in the place of ours")
        del contents[name]
    install(directory, contents)
    return notes
