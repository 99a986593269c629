"""The first release, built from the history into a cache under build/."""

from __future__ import annotations

import fcntl
import platform
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

COMMIT = "56941f7"
ROOT = Path(__file__).resolve().parents[1]


def command() -> list[Path | str] | None:
    """Its `nagshim` command, or None if this copy of the project lacks the commit."""
    git = ["git", "-C", ROOT]
    if not (ROOT / ".git").exists() or subprocess.call([*git, "cat-file", "-e", COMMIT]):
        return None
    # With the same dependencies as ours, so that a ratio shows our code alone.
    pins = {name: version(name) for name in ("numpy", "scipy", "cffi")}
    cache = ROOT / "build" / "first-release"
    venv = cache / "-".join([platform.python_version(), *pins.values()])
    cache.mkdir(parents=True, exist_ok=True)
    with open(cache / "lock", "w") as lock, tempfile.TemporaryDirectory() as source:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (venv / "complete").exists():
            print(f"Building the first release in {venv}", file=sys.stderr)
            archive = subprocess.check_output([*git, "archive", COMMIT])
            subprocess.run(["tar", "x", "-C", source], input=archive, check=True)
            subprocess.check_call([sys.executable, "-m", "venv", "--clear", venv])
            requirements = [f"{name}=={number}" for name, number in pins.items()]
            subprocess.check_call([venv / "bin" / "pip", "install", "-q", source, *requirements])
            (venv / "complete").touch()
    # Isolated, or this tree would take its place through the working directory or PYTHONPATH.
    return [venv / "bin" / "python", "-I", "-m", "nagshim"]
