"""The `nagshim` command. It exits 0 on success, 1 on a difference, and 2 if it cannot run."""

from __future__ import annotations

import argparse
import io
import shlex
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .files.decoding import Unreadable
from .regress import commands as regress
from .scan.command import add_scan
from .supply._building import read_supplied
from .toolchain import arguments, compilers, layout, prefix, toolbox
from .toolchain.build import build
from .toolchain.layout import ToolchainError
from .toolchain.supplied import Supplied

_COMPILE_HELP = {
    "cc": "compile and link C with $CC; Integer is long unless --int32 is given",
    "c++": "compile and link C++ with $CXX; Integer is long unless --int32 is given",
    "fc": "compile and link Fortran with $FC; INTEGER is 32-bit unless --int64 or a flag widens it",
}
_WIDTHS = {"--int32": 32, "--int64": 64}


def _compile_apart(files: list[str], together: Supplied, rest: list[str]) -> bool:
    """Compile Python files of routines to objects, for -c. True if no other source is left."""
    alone = not arguments.sources(rest)
    named = list(map(Path, arguments.values(rest, "-o")))
    if named and not alone:
        return False
    parts = {named[0]: files} if named else {Path(f"{Path(f).stem}.o"): [f] for f in files}
    for target, sources in parts.items():
        if supplied := together if sources == files else read_supplied(map(Path, sources)):
            with tempfile.TemporaryDirectory() as scratch:
                supplied.compile(compilers.compiler("CC"), Path(scratch), target, whole=True)
    return alone


def _compile(command: str, words: Sequence[str]) -> int:
    widths = {_WIDTHS[word] for word in words if word in _WIDTHS}
    rest = [word for word in words if word not in _WIDTHS]
    if len(widths) > 1:
        raise ToolchainError("give --int32 or --int64, not both")
    if rest in ([], ["-h"], ["--help"]):
        print(f"usage: nagshim {command} [--int32 | --int64] FILE... [-o PROGRAM] [FLAG...]\n")
        print(f"{_COMPILE_HELP[command]}.")
        print("A FILE.py supplies routines that nagshim lacks. All else goes to the compiler.")
        return 0 if rest else 2
    bits = next(iter(widths), None)
    rest = arguments.expanded(rest)
    files = [word for word in arguments.inputs(rest) if word.lower().endswith(".py")]
    rest = [word for word in rest if word not in files]
    supplied = read_supplied(map(Path, files))
    if supplied and "-c" in rest and _compile_apart(files, supplied, rest):
        return 0
    status, errors = build(command, rest, bits, supplied)
    print(errors, end="", file=sys.stderr)
    return status


def _config(options: argparse.Namespace) -> int:
    if not (options.cflags or options.libs):
        raise ToolchainError("give --cflags, --libs or both")
    int32 = options.bits == 32
    flags = layout.compile_flags(int32) if options.cflags else []
    print(shlex.join(flags + (layout.link_flags(int32) if options.libs else [])))
    return 0


def _prefix(options: argparse.Namespace) -> int:
    for note in prefix.lay_out(options.directory, options.bits, read_supplied(options.supply)):
        print(f"nagshim: {note}", file=sys.stderr)
    print(f"Ready. Build with NAGDIR={shlex.quote(str(options.directory.resolve()))}")
    return 0


def _toolbox(options: argparse.Namespace) -> int:
    toolbox.lay_out(options.directory)
    quoted = str(options.directory.resolve()).replace("'", "''")
    print(f"Ready. In Octave: addpath('{quoted}')")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nagshim",
        description="Build and test programs written for NAG's multivariate chapter, G03.",
    )
    parser.add_argument("--version", action="version", version=f"nagshim {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, about: str, widths: bool = False) -> argparse.ArgumentParser:
        # An abbreviation that works today could become ambiguous in a later release.
        added = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        if widths:
            choice = added.add_mutually_exclusive_group()
            for flag, bits in _WIDTHS.items():
                usual = "Fortran" if bits == 32 else "C"
                explanation = f"{bits}-bit integers (the default for {usual})"
                choice.add_argument(
                    flag, dest="bits", action="store_const", const=bits, help=explanation
                )
        return added

    for name, about in _COMPILE_HELP.items():
        command(name, about)
    config = command("config", "print the flags for your own C compiler command", widths=True)
    config.add_argument("--cflags", action="store_true", help="flags for compiling")
    config.add_argument("--libs", action="store_true", help="flags for linking")
    config.set_defaults(run=_config)
    lay_out = command("prefix", "lay out a directory that old makefiles can use", widths=True)
    lay_out.add_argument("directory", type=Path, metavar="DIR")
    regress.add_supply(lay_out)
    lay_out.set_defaults(run=_prefix)
    for_octave = command("toolbox", "build a folder of NAG's MATLAB functions for Octave")
    for_octave.add_argument("directory", type=Path, metavar="DIR")
    for_octave.set_defaults(run=_toolbox)
    regress.add_check(command("check", "run programs against their stored results", widths=True))
    regress.add_compare(command("compare", "compare an output with stored results"))
    add_scan(command("scan", "list the NAG functions that sources or binaries use"))
    return parser


def _with_each_supply(words: list[str]) -> list[str]:
    """Turn `--supply a.py b.py` into two flags, one for each file."""
    result: list[str] = []
    for word in words:
        follows = result[-2:-1] == ["--supply"] and word.lower().endswith(".py")
        result += ["--supply", word] if follows else [word]
    return result


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Users' files may hold anything.
    try:
        if words and words[0] in _COMPILE_HELP:
            return _compile(words[0], words[1:])
        options = _parser().parse_args(_with_each_supply(words) or ["--help"])
        return int(options.run(options))
    except (ToolchainError, Unreadable) as error:
        print(f"nagshim: {error}", file=sys.stderr)
    except OSError as error:
        print(f"nagshim: {error.filename or 'error'}: {error.strerror}", file=sys.stderr)
    except MemoryError:
        print("nagshim: out of memory; nothing was decided", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python's own status for this is 1, which means a difference.
        print(f"nagshim: internal error: {error!r}", file=sys.stderr)
    return 2
