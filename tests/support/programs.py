"""Building and running real programs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from . import in_process

ROOT = Path(__file__).parents[2]
PROGRAMS = ROOT / "tests" / "programs"
EXAMPLES = ROOT / "c_examples"
NAGSHIM = [sys.executable, "-m", "nagshim"]


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' and '.join(missing)}")


def _with_status(done, status):
    assert status in (None, done.returncode), f"{done.returncode}\n{done.stdout}\n{done.stderr}"
    return done


def run(*command, status=0, env=None, timeout=300, **options):
    """Run a command and require its exit status, unless that is None."""
    options.setdefault("text", True)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(
        list(map(str, command)), capture_output=True, env=env, timeout=timeout, **options
    )
    return _with_status(done, status)


def nagshim(*arguments, status=0, **options):
    """Run the command, in this process if it can be. Give a `timeout` where it might hang."""
    if in_process.is_possible(**options):
        return _with_status(in_process.run_command(arguments, **options), status)
    return run(*NAGSHIM, *arguments, status=status, **options)


def environment(**changes):
    return os.environ | {name: str(value) for name, value in changes.items()}


def build(source, program, *flags):
    nagshim("fc" if source.suffix.startswith(".f") else "cc", source, "-o", program, *flags)
    return program


def assert_example_runs(program, name="allocation", examples=EXAMPLES):
    """From another directory, with no environment at all."""
    data = (examples / "data" / f"{name}.d").read_text()
    done = run(program, env={}, cwd="/", input=data)
    assert (done.stdout, done.stderr) == ((examples / "results" / f"{name}.r").read_text(), "")
