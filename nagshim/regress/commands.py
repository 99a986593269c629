"""`nagshim check` and `compare`: their flags and their reports."""

from __future__ import annotations

import argparse
import math
import re
import sys
import textwrap
from pathlib import Path

from ..files.decoding import Unreadable
from ..supply._building import read_supplied
from .check import CheckSettings, Status, check
from .compare import compare
from .criteria import Criteria
from .discovery import find_programs
from .junit import write_junit
from .outputs import Source


def _amount(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a finite number of 0 or more")


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text!r} is no regular expression: {error}") from None


def _encoding(name: str) -> str:
    try:
        "x".encode(name)
    except LookupError:
        raise argparse.ArgumentTypeError(f"{name!r} is not a known encoding") from None
    return name


def _add_criteria(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--rtol", type=_amount, help="relative tolerance, in place of one unit of the last digit")
    add("--atol", type=_amount, help="absolute tolerance, likewise; the two add up")
    add("--noise", type=_amount, metavar="A", help="two values both within A of zero match")
    add("--allow-sign-flips", action="store_true", help="accept a column with every sign reversed")
    add(
        "--ignore",
        type=_pattern,
        action="append",
        default=[],
        metavar="REGEX",
        help="skip lines that match; may be repeated",
    )
    add("--encoding", type=_encoding, help="code page of files that are not Unicode")


def _criteria(options: argparse.Namespace) -> Criteria:
    return Criteria(
        options.rtol, options.atol, options.allow_sign_flips, options.ignore, options.noise
    )


def add_compare(parser: argparse.ArgumentParser) -> None:
    for side in "expected", "actual":
        parser.add_argument(side, metavar=side.upper(), help="a file, or - for standard input")
    _add_criteria(parser)
    parser.set_defaults(run=_compare)


def _source(name: str) -> Source:
    if name != "-":
        return Source(name, Path(name))
    if sys.stdin is None:
        raise Unreadable("cannot read standard input: it is closed")
    return Source("standard input", sys.stdin.buffer)


def _compare(options: argparse.Namespace) -> int:
    if options.expected == options.actual == "-":
        raise Unreadable("only one side can be standard input")
    expected, actual = _source(options.expected), _source(options.actual)
    comparison = compare(expected, actual, _criteria(options), options.encoding)
    print(f"{comparison}\n{'match' if comparison.matches else 'mismatch'}".lstrip())
    return 0 if comparison.matches else 1


def add_supply(parser: argparse.ArgumentParser) -> None:
    about = "a Python file of routines that nagshim lacks; may be repeated"
    parser.add_argument(
        "--supply", type=Path, action="append", default=[], metavar="FILE", help=about
    )


def add_check(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="PATH", type=Path, nargs="+", help="a source file, or a folder to search")
    add("--junit", type=Path, metavar="FILE", help="also write a JUnit XML report")
    add("--timeout", type=_amount, default=60.0, metavar="SECONDS", help="for each run (60)")
    add_supply(parser)
    _add_criteria(parser)
    parser.set_defaults(run=_check)


def _check(options: argparse.Namespace) -> int:
    settings = CheckSettings(
        _criteria(options),
        options.timeout,
        options.bits,
        options.encoding,
        read_supplied(options.supply),
    )
    verdicts = []
    programs, unclaimed = find_programs(options.paths)
    for program in programs:
        verdicts.append(verdict := check(program, settings))
        print(f"{verdict.status.value:<16}{verdict.source}", flush=True)
        if verdict.detail:
            print(textwrap.indent(verdict.detail, "    "), flush=True)
    for results in unclaimed:
        print(
            f"{'not checked':<16}{results}\n    found no C, Fortran or MATLAB source of that name"
        )
    passed = sum(verdict.status is Status.MATCH for verdict in verdicts)
    if not verdicts:
        print(f"no programs found in {', '.join(map(str, options.paths))}")
    skipped = f", {len(unclaimed)} skipped" if unclaimed else ""
    print(f"{passed} passed, {len(verdicts) - passed} failed{skipped}")
    if options.junit:
        write_junit(options.junit, verdicts, unclaimed)
    return 0 if verdicts and passed == len(verdicts) else 1
