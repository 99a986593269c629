"""What `nagshim toolbox` lays out: NAG's MATLAB functions, for Octave's `addpath`."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from ..nag.declarations import ROUTINES
from ..nag.declare import Argument, Routine, Toolbox
from . import layout
from .layout import ToolchainError
from .owned_files import Contents, install

_SOURCES = Path(__file__).parent / "octave"
_GATEWAY = "nagshim_gateway"
_KINDS = {"flag": "logical", "option": "one of the letters {}"}
# Fortran's sizes that a script cannot give.
_IMPLIED = {"lds": "1 if sopt == 5 else nvar"}

HELPERS = tuple(sorted(path.stem for path in _SOURCES.glob("nag_*.m")))
FUNCTIONS = {
    name: routine
    for routine in ROUTINES
    if routine.toolbox
    for name in routine.toolbox.names(routine)
}


def require(program: str) -> str:
    if not (found := shutil.which(program)):
        raise ToolchainError(
            f"this needs Octave, and found no '{program}' (Debian: apt install octave octave-dev)"
        )
    return found


def _shape(argument: Argument) -> str:
    """Return an argument's shape in words, for the help text."""
    extents = (_IMPLIED.get(extent, extent) for extent in argument.extents)
    text = " by ".join(f"({e})" if re.match(r"\w+ if ", e) else e for e in extents)
    return text.replace("//", "/").replace("==", "is").replace(" else", ", otherwise")


def _help(name: str, routine: Routine, form: Toolbox) -> list[str]:
    lines = [f"{name}: {routine.purpose}", "", f"  {form.usage(routine, name)}", ""]
    spelt = {
        parameter.spelling: parameter.argument for parameter in routine.signatures[-1].parameters
    }
    for spelling in dict.fromkeys((*form.required, *form.optional, *form.outputs)):
        argument, default = spelt[spelling], form.defaults.get(spelling)
        kind = _KINDS.get(argument.kind, argument.kind).format(", ".join(argument.letters))
        shape = f" ({_shape(argument)})" if argument.shape else ""
        usual = f"; by default {default}" if isinstance(default, int | float) else ""
        lines.append(f"  {spelling:<8}{kind}{shape}{usual}")
    lines += ["", "Name-value pairs are optional, and sizes default to those of the arrays."]
    if guesses := routine.guesses_in(fortran=True):
        lines.append(f"Guessed, so NAG's results may differ: {guesses}.")
    other = " and ".join(other for other in form.names(routine) if other != name)
    return [
        *lines,
        f"It is also called {other}. This is nagshim, which is not affiliated with NAG.",
    ]


def _function(name: str, routine: Routine) -> bytes:
    assert routine.toolbox
    comments = "".join(
        f"% {line}".rstrip() + "\n" for line in _help(name, routine, routine.toolbox)
    )
    required = ", ".join(map(repr, routine.toolbox.required))
    body = f"varargout = nagshim_call('{routine.stem}', {{{required}}}, nargout, varargin);"
    return f"function varargout = {name}(varargin)\n{comments}{body}\nend\n".encode()


def _gateway() -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        # As numbers, since a path may hold any character.
        path = ",".join(map(str, os.fsencode(layout.library_path())))
        Path(scratch, "library_path.h").write_text(
            f"static const unsigned char library_path[] = {{{path},0}};\n"
        )
        shutil.copy(_SOURCES / f"{_GATEWAY}.c", scratch)
        command = [require("mkoctfile"), "--mex", f"{_GATEWAY}.c", "-ldl"]
        # CC may be ours, or hold flags that are meant for the user's programs.
        plain = {name: value for name, value in os.environ.items() if name not in ("CC", "CXX")}
        done = subprocess.run(command, cwd=scratch, env=plain, capture_output=True, check=False)
        if done.returncode:
            raise ToolchainError(
                "mkoctfile failed (Debian: apt install octave-dev)\n"
                + done.stderr.decode(errors="replace").strip()
            )
        return Path(scratch, f"{_GATEWAY}.mex").read_bytes()


def lay_out(directory: Path) -> None:
    """Create or refresh a toolbox."""
    require("octave")
    layout.require_shared_libpython()
    contents: Contents = {
        f"{name}.m": _function(name, routine) for name, routine in FUNCTIONS.items()
    }
    contents |= {f"{name}.m": (_SOURCES / f"{name}.m").read_bytes() for name in HELPERS}
    contents["private/nagshim_call.m"] = (_SOURCES / "nagshim_call.m").read_bytes()
    contents[f"private/{_GATEWAY}.mex"] = _gateway()
    install(directory.resolve(), contents)
