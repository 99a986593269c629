"""The programs and commands on the pages give what the pages show.

A block with title="NAME" is a file. A `console` block holds commands after `$ `, each followed by
all that it prints, where `...` stands for any text. A page's blocks run in order, in one shell.
"""

import doctest
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest
from support.programs import ROOT, environment, run

BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.DOTALL | re.MULTILINE)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SEPARATOR = "--- next command ---\n"
# What a page needs, if its commands match.
TOOLS = {
    r"nagshim (fc|prefix)|gfortran|\.f(90)?\b|examples/(fortran|supplied)": "gfortran",
    r"nagshim toolbox|octave": "mkoctfile",
    r"cmake": "cmake",
    r"pkg-config": "pkg-config",
    r"\bgit ": "git",
}


def session(page):
    """The shell script, and each command with what it should print."""
    script, commands = ["exec 2>&1"], []
    for language, title, text in BLOCK.findall(page.read_text("utf-8")):
        if title:
            script.append(f"mkdir -p {Path(title).parent}; printf %s {shlex.quote(text)} > {title}")
        elif language == "console":
            for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, printed = re.split(r"(?<!\\)\n", entry, maxsplit=1)
                script += [command, f"last=$?; printf %s '{SEPARATOR}'; (exit $last)"]
                commands.append((command, printed))
    return "\n".join(script), commands


@pytest.mark.parametrize("page", [p for p in PAGES if session(p)[1]], ids=lambda page: page.name)
def test_a_page(page, tmp_path):
    script, commands = session(page)
    for pattern, tool in TOOLS.items():
        if any(re.search(pattern, command) for command, _ in commands) and not shutil.which(tool):
            pytest.skip(f"needs {tool}")
    for examples in ROOT.glob("*_examples"):
        if examples.name in script:
            shutil.copytree(examples, tmp_path / examples.name)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = environment(HOME=tmp_path, PATH=path, LC_ALL="C.UTF-8", MPLBACKEND="Agg")
    for name in "MAKEFLAGS", "MAKELEVEL", "MFLAGS", "CFLAGS":
        env.pop(name, None)
    outputs = run("bash", "-c", script, cwd=tmp_path, env=env, status=None).stdout.split(SEPARATOR)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    for (command, shown), printed in zip(commands, outputs[:-1], strict=True):
        printed = printed.replace(str(tmp_path), "/home/you")
        assert doctest.OutputChecker().check_output(shown, printed, flags), (
            f"$ {command}\n{printed}"
        )
