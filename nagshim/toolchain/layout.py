"""Where the installed libraries and headers are, and the flags that reach them."""

from __future__ import annotations

import sys
import sysconfig
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from .readiness import obstacle

NATIVE_PACKAGE = "_nagshim_native"
LIBRARY_64 = "nagshim"
LIBRARY_32 = "nagshim32"
# Both languages' usual widths at once, since old makefiles use one link name for both.
LIBRARY_MIXED = "nagshim_c64f32"
# What dlopen reaches in a 32-bit tree: its C functions have their plain names too.
LIBRARY_32_OPENED = "nagshim32_dlopen"
# Copies with no soname. A program records the path that it linked these by, and needs no rpath.
BY_PATH = "by-path"
# The libraries' search for Python, built alone so that our commands can try it.
LOCATOR = "lib/locator.so"

LINK_NAMES = ("nag", "nagc", "nagc_nag", "nagc_mkl", "nag_nag", "nag_mkl")


class ToolchainError(RuntimeError):
    """Something is missing or in the way. The message says how to mend it."""


class Refusal(Exception):
    """A build would call the wrong routine. The message names it, and says what to change."""


def so(library: str) -> str:
    return f"lib{library}.so.1"


def library_name(int32: bool) -> str:
    return LIBRARY_32 if int32 else LIBRARY_64


def unsupported_python() -> str | None:
    """Return why the libraries cannot be built for this Python, or None if they can."""
    if sys.implementation.name != "cpython":
        return f"linked programs need CPython, and this is {sys.implementation.name}"
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "linked programs need a Python with the GIL, and this one is free-threaded"
    return None


def native_directory() -> Path:
    spec = find_spec(NATIVE_PACKAGE)
    if spec is None or spec.origin is None:
        advice = unsupported_python() or (
            "On Linux, install a C compiler and Python's headers (Debian: apt install gcc"
            " python3-dev), unset NAGSHIM_PYTHON_ONLY, and repeat your pip install with"
            " --force-reinstall --no-cache-dir, or pip will reuse this copy"
        )
        raise ToolchainError(f"this copy of nagshim has no shared library.\n  {advice}")
    return Path(spec.origin).parent


def installed_headers() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in (native_directory() / "include").iterdir()}


def library_path(*, int32: bool = False) -> str:
    """Find nagshim's shared library, so that you can load it with `ctypes` or `dlopen`.

    Args:
        int32: whether you want the library in which `Integer` is a 32-bit `int`.

    Returns:
        The path of the library's file.

    Examples:
        >>> import ctypes
        >>> import nagshim
        >>> library = ctypes.CDLL(nagshim.library_path())
        >>> library.nag_error_name_to_code(b"NE_BAD_PARAM")
        70
    """
    return str(native_directory() / "lib" / so(library_name(int32)))


@cache
def require_shared_libpython() -> None:
    """Fail now, and not on a linked program's first call, if it could not start Python."""
    if reason := obstacle(native_directory() / LOCATOR):
        raise ToolchainError(f"a linked program could not start Python.\n  {reason}")


def compile_flags(int32: bool) -> list[str]:
    return [f"-I{native_directory() / 'include'}", *(["-DNAGSHIM_INT32"] if int32 else [])]


def link_flags(int32: bool) -> list[str]:
    directory, name = native_directory() / "lib", library_name(int32)
    require_shared_libpython()
    if set(str(directory)) & set(":,"):  # An rpath cannot hold ":", nor a -Wl flag ",".
        return [str(directory / BY_PATH / so(name)), "-lm"]
    return [f"-L{directory}", f"-Wl,-rpath,{directory}", f"-l{name}", "-lm"]
