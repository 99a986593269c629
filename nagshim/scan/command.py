"""`nagshim scan`: its flags and its report."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from ..files.decoding import Unreadable
from ..nag import linear_algebra
from .files import survey
from .findings import resolve

_SKIPPED_SHOWN = 10


def add_scan(parser: argparse.ArgumentParser) -> None:
    about = "a source, object, archive or executable, or a folder to search"
    parser.add_argument("paths", metavar="PATH", type=Path, nargs="+", help=about)
    about = f"list the skipped files, even if there are more than {_SKIPPED_SHOWN}"
    parser.add_argument("--skipped", action="store_true", help=about)
    parser.set_defaults(run=_scan)


def _rows(label: str, places: dict[str, list[str]], guesses: dict[str, set[str]]) -> list[str]:
    rows = []
    for name in sorted(places):
        guess = f"  (guessed: {'; '.join(sorted(guesses[name]))})" if name in guesses else ""
        rows.append(f"{label:<10}{name:<26} {', '.join(dict.fromkeys(places[name]))}{guess}")
    return rows


def _scan(options: argparse.Namespace) -> int:
    found = survey(options.paths)
    findings = resolve(found.readings)
    rows = _rows("provided", findings.provided, findings.guesses)
    for row in rows + _rows("missing", findings.missing, {}):
        print(row)
    sys.stdout.flush()
    notes = _rows("own", findings.own, {})
    if options.skipped or len(found.skipped) <= _SKIPPED_SHOWN:
        notes += [f"{'skipped':<10}{path}: {why}" for path, why in found.skipped]
    else:
        notes.append(f"{'skipped':<10}{len(found.skipped)} files, which --skipped lists")
    for kind, count in found.counted.items():
        notes.append(f"{'skipped':<10}{count} {kind}{'s' if count > 1 else ''}")
    if findings.missing:
        notes.append(
            "nagshim: a missing routine can be supplied in a few lines of Python;"
            " see docs/guide/supplying.md in nagshim's manual"
        )
    if any(map(linear_algebra.is_linear_algebra, findings.missing)):
        notes.append(f"nagshim: {linear_algebra.ADVICE}")
    for note in notes + [f"nagshim: {problem}" for problem in found.problems]:
        print(note, file=sys.stderr)
    if not found.readings and not found.problems:
        raise Unreadable(f"no sources or binaries in {', '.join(map(str, options.paths))}")
    counts = {
        "skipped": len(found.skipped) + found.counted.total(),
        "could not read": len(found.problems),
        "your own": len(findings.own),
    }
    print(
        f"{len(findings.provided)} provided, {len(findings.missing)} missing;"
        f" files read: {len(found.readings)}"
        + "".join(f"; {what}: {count}" for what, count in counts.items() if count)
    )
    return 1 if findings.missing else 2 if found.problems else 0
