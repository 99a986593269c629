"""What `nagshim prefix` lays out: a directory that old builds take for NAG's."""

from __future__ import annotations

import re
import tempfile
from pathlib import Path

from .. import __version__
from . import layout
from .compilers import compile_module
from .layout import ToolchainError
from .owned_files import Contents, install


def _pkg_config(directory: Path) -> str:
    escaped = re.sub(r"([\s\\'#])", r"\\\1", str(directory))
    return f"""prefix={escaped}

Name: nagshim
Description: NAG-compatible discriminant analysis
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

# Every release serves the programs of all earlier ones.
_CMAKE_VERSION = f"""set(PACKAGE_VERSION "{__version__}")
if(NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"""


def _headers(bits: int | None) -> Contents:
    headers = (layout.native_directory() / "include").iterdir()
    contents: Contents = {f"include/{header.name}": header.read_bytes() for header in headers}
    if bits == 32:
        types = layout.native_directory() / "include" / "nag_types.h"
        switch = b"#ifndef NAGSHIM_INT32\n#define NAGSHIM_INT32\n#endif\n"
        contents["include/nag_types.h"] = switch + types.read_bytes()
    return contents


def _libraries(directory: Path, bits: int | None) -> Contents:
    name = {None: layout.LIBRARY_MIXED, 32: layout.LIBRARY_32, 64: layout.LIBRARY_64}[bits]
    link = f"lib/{layout.so(name)}"
    contents: Contents = {
        link: layout.native_directory() / "lib" / layout.BY_PATH / layout.so(name)
    }
    # Linked through this script, a program records the link's full path: it runs with no rpath
    # or LD_LIBRARY_PATH, and follows the prefix to a new environment without being relinked.
    script = b'INPUT("' + bytes(directory / link) + b'")\n'
    for link_name in (*layout.NAG_LINK_NAMES, "nagshim"):
        contents[f"lib/lib{link_name}.so"] = contents[f"lib/lib{link_name}.a"] = script
    return contents


def lay_out(directory: Path, bits: int | None) -> list[str]:
    """Create or refresh a prefix, and return any notes for the user.

    `bits` is the width of integers; None means 64 in C and 32 in Fortran.
    """
    directory = directory.resolve()
    if set(str(directory)) & set('"\n$'):
        raise ToolchainError(f'the linker cannot use {directory}: its name holds ", $ or a newline')
    contents = _headers(bits) | _libraries(directory, bits)
    layout.require_shared_libpython()
    contents["lib/pkgconfig/nagshim.pc"] = _pkg_config(directory).encode(errors="surrogateescape")
    contents["lib/cmake/nagshim/nagshimConfig.cmake"] = _CMAKE_CONFIG.encode()
    contents["lib/cmake/nagshim/nagshimConfigVersion.cmake"] = _CMAKE_VERSION.encode()
    notes = []
    try:
        with tempfile.TemporaryDirectory() as scratch:
            module = compile_module(Path(scratch), int32=bits != 64)
            for folder in ("include", "nag_interface_blocks"):
                contents[f"{folder}/{module.name}"] = module.read_bytes()
    except ToolchainError as error:
        notes.append(f"no module for 'Use nag_library': {error}; then run this again")
    install(directory, contents)
    return notes
