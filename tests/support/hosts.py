"""The scenarios of programs/host.c, and environments to run them in."""

import shutil
import sysconfig
import venv
from pathlib import Path
from types import SimpleNamespace

import nagshim

from .programs import PROGRAMS, run

PYTHON = f"python{sysconfig.get_python_version()}"
SCENARIOS = [
    "untouched",
    "own_signal_handlers",
    "floating_point_traps",
    "racing_threads",
    "fork_first",
    "fork_later",
    "fork_while_another_thread_calls",
    "first_caller_has_ended",
    "exit_while_another_thread_calls",
    "first_call_at_exit",
    "last_call_at_exit",
    "handlers",
    "no_memory_to_start",
    "no_memory_later",
    "no_memory_at_any_point",
]


def assert_done(*command, env=None, timeout=150, **options):
    env = {"NAGSHIM_NUM_THREADS": "3"} | (env or {})
    done = run(*command, env=env, timeout=timeout, **options)
    assert (done.stdout, done.stderr) == ("done\n", "")


def borrowed_environment(folder):
    """An environment that has its own libraries and borrows our packages, and a host for it."""
    native = Path(nagshim.library_path()).parents[1]
    root = folder / "env"
    venv.create(root, symlinks=True)
    packages = root / "lib" / PYTHON / "site-packages"
    lib = shutil.copytree(native, packages / native.name) / "lib"
    borrowed = [sysconfig.get_path("platlib"), Path(nagshim.__file__).parents[1]]
    (packages / "borrowed.pth").write_text("\n".join(map(str, borrowed)))
    host = folder / "host"
    flags = f"-I{native / 'include'}", f"-L{lib}", f"-Wl,-rpath,{lib}", "-lnagshim", "-lm"
    run("cc", PROGRAMS / "host.c", "-o", host, "-pthread", *flags)
    return SimpleNamespace(root=root, packages=packages, lib=lib, host=host)
