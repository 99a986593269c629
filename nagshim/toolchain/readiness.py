"""Whether a linked program could start Python, found out before the program is linked."""

from __future__ import annotations

import ctypes
import os
import re
import subprocess
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

_IMPORT_AS_A_PROGRAM_WOULD = """
import importlib, os, site, sys
if sys.argv[1] not in map(os.path.realpath, sys.path):
    sys.path.insert(0, sys.argv[1])
    site.addsitedir(sys.argv[1])
for name in sys.argv[2:]:
    importlib.import_module(name)
"""


def _dependencies() -> list[str]:
    """Return the modules that we always need. Each has its distribution's name."""
    try:
        requirements = metadata.requires("nagshim") or []
    except metadata.PackageNotFoundError:
        requirements = []
    return [re.split(r"\W", text)[0] for text in requirements if ";" not in text]


def _comes_from(directory: str, module: str) -> bool:
    spec = find_spec(module)
    return bool(spec and spec.origin and Path(spec.origin).is_relative_to(directory))


def _import_failure(interpreter: str, site_packages: str) -> str | None:
    dependencies = _dependencies()
    # The usual case needs no trial, which would cost every link as much as a first call.
    if dependencies and all(_comes_from(site_packages, name) for name in dependencies):
        return None
    modules = [*dependencies, "_cffi_backend", "nagshim.capi.callbacks"]
    command = [interpreter, "-I", "-c", _IMPORT_AS_A_PROGRAM_WOULD, site_packages, *modules]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if not done.returncode:
        return None
    last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    return (
        "Programs ignore PYTHONPATH and the user's site-packages, so install nagshim and its"
        " dependencies together, best in a virtual environment.\n"
        f"  {interpreter}, with {site_packages}: {last_line or f'status {done.returncode}'}"
    )


def obstacle(locator: Path) -> str | None:
    """Return what would stop a linked program from starting Python and how to mend it, or None."""
    try:
        locate = ctypes.CDLL(str(locator)).nagshim_try_locating
    except OSError as error:
        return f"Reinstall nagshim on this system (--force-reinstall --no-cache-dir).\n  {error}"
    locate.restype = ctypes.c_char_p
    found = ctypes.c_char_p(), ctypes.c_char_p()
    if message := locate(*map(ctypes.byref, found)):
        return os.fsdecode(message).partition("cannot start Python.")[2].strip()
    interpreter, site_packages = (os.fsdecode(path.value or b"") for path in found)
    return _import_failure(interpreter, site_packages)
