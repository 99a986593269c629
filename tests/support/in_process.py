"""The `nagshim` command within this process, which saves starting Python for each use."""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from unittest import mock

from nagshim import cli

# The command reads these on every call. Any other variable may matter to Python as it starts.
READ_EACH_TIME = {"CC", "CXX", "FC"}


def is_possible(env=None, cwd=None, **other_options):
    """Input, limits and time-outs need a process of their own."""
    differences = set() if env is None else env.items() ^ os.environ.items()
    return not other_options and {name for name, _ in differences} <= READ_EACH_TIME


@contextmanager
def _redirected(name, descriptor, file):
    """Both Python's stream and the descriptor, which compilers inherit."""
    saved = os.dup(descriptor)
    os.dup2(file.fileno(), descriptor)
    mode = "r" if name == "stdin" else "w"
    errors = "backslashreplace" if name == "stderr" else "strict"
    try:
        with (
            open(descriptor, mode, buffering=1, errors=errors, closefd=False) as stream,
            mock.patch.object(sys, name, stream),
        ):
            yield
    finally:
        os.dup2(saved, descriptor)
        os.close(saved)


def run_command(arguments, env=None, cwd=None):
    """What subprocess.run would return."""
    words = list(map(str, arguments))
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        with ExitStack() as stack:
            stack.callback(os.chdir, os.getcwd())
            os.chdir(cwd or ".")
            if env is not None:
                stack.enter_context(mock.patch.dict(os.environ, env, clear=True))
            stack.enter_context(_redirected("stdin", 0, stack.enter_context(open(os.devnull))))
            stack.enter_context(_redirected("stdout", 1, out))
            stack.enter_context(_redirected("stderr", 2, err))
            try:
                status = cli.main(words)
            except SystemExit as ending:
                status = ending.code
        if status == 130:  # The command caught a Ctrl-C that was meant for pytest.
            raise KeyboardInterrupt
        out.seek(0)
        err.seek(0)
        return subprocess.CompletedProcess(words, status, out.read(), err.read())
