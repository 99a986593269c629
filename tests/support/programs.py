"""Building and running real programs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PROGRAMS = ROOT / "tests" / "programs"
EXAMPLES = ROOT / "c_examples"
NAGSHIM = [sys.executable, "-m", "nagshim"]


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"needs {tool}")


def run(*command, status=0, env=None, timeout=300, **options):
    """Run a command and require its exit status, unless that is None."""
    options.setdefault("text", True)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(
        list(map(str, command)), capture_output=True, env=env, timeout=timeout, **options
    )
    assert status in (None, done.returncode), f"{done.returncode}\n{done.stdout}\n{done.stderr}"
    return done


def nagshim(*arguments, **options):
    return run(*NAGSHIM, *arguments, **options)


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
