"""`nagshim scan`: its flags and its report."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from ..decoding import Unreadable
from .files import PROVIDED, scan


def add_scan(parser: argparse.ArgumentParser) -> None:
    about = "a source, object, archive or executable, or a folder to search"
    parser.add_argument("paths", metavar="PATH", type=Path, nargs="+", help=about)
    parser.set_defaults(run=_scan)


def _scan(options: argparse.Namespace) -> int:
    findings = scan(options.paths)
    if not findings.files and not findings.problems:
        raise Unreadable(f"no sources or binaries in {', '.join(map(str, options.paths))}")
    functions = findings.functions()
    missing = [name for name in functions if name not in PROVIDED]
    provided = [name for name in functions if name in PROVIDED]
    for label, names in (("provided", provided), ("missing", missing)):
        for name in names:
            print(f"{label:<10}{name:<26} {', '.join(functions[name])}")
    for problem in findings.problems:
        print(f"nagshim: {problem}", file=sys.stderr)
    print(f"{len(provided)} provided, {len(missing)} missing; files read: {findings.files}")
    return 1 if missing else 2 if findings.problems else 0
