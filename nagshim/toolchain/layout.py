"""Where the installed libraries and headers are, and the flags that reach them."""

from __future__ import annotations

import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

NATIVE_PACKAGE = "_nagshim_native"
LIBRARY_64 = "nagshim"
LIBRARY_32 = "nagshim32"
# Both languages' usual widths at once, since old makefiles use one link name for both.
LIBRARY_MIXED = "nagshim_c64f32"
# Copies with no soname. A program records the path that it linked these by, and needs no rpath.
BY_PATH = "by-path"

NAG_LINK_NAMES = ("nagc", "nagc_nag", "nagc_mkl", "nag_nag", "nag_mkl")


class ToolchainError(RuntimeError):
    """Something is missing or in the way. The message says how to mend it."""


def so(library: str) -> str:
    return f"lib{library}.so.1"


def library_name(int32: bool) -> str:
    return LIBRARY_32 if int32 else LIBRARY_64


def native_directory() -> Path:
    spec = find_spec(NATIVE_PACKAGE)
    if spec is None or spec.origin is None:
        raise ToolchainError(
            "this copy of nagshim has no shared library. On Linux, install a C compiler and"
            " Python's headers (Debian: apt install gcc python3-dev), then install nagshim with"
            " pip, leaving NAGSHIM_PYTHON_ONLY unset"
        )
    return Path(spec.origin).parent


def library_path(*, int32: bool = False) -> str:
    """The shared library's file, for `ctypes` or `dlopen`. With `int32`, Integer is `int`."""
    return str(native_directory() / "lib" / so(library_name(int32)))


def require_shared_libpython() -> None:
    """Fail now, and not on a linked program's first call. Mirrors capi/src/locate.c."""
    stem = f"libpython{sysconfig.get_python_version()}"
    places = ("lib", "lib64", f"lib/{sysconfig.get_config_var('MULTIARCH') or '.'}")
    if not any(Path(sys.base_prefix, place, f"{stem}.so.1.0").exists() for place in places):
        raise ToolchainError(
            f"programs need a shared libpython, and {sys.base_prefix} has no {stem}.so.1.0."
            f" Install it (Debian: apt install {stem}), or use a Python built with --enable-shared"
        )


def compile_flags(int32: bool) -> list[str]:
    return [f"-I{native_directory() / 'include'}", *(["-DNAGSHIM_INT32"] if int32 else [])]


def link_flags(int32: bool) -> list[str]:
    directory, name = native_directory() / "lib", library_name(int32)
    require_shared_libpython()
    if set(str(directory)) & set(":,"):  # An rpath cannot hold the one, nor -Wl the other.
        return [str(directory / BY_PATH / so(name)), "-lm"]
    return [f"-L{directory}", f"-Wl,-rpath,{directory}", f"-l{name}", "-lm"]
