"""`nagshim compare` for pytest."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from .regress.compare import compare
from .regress.criteria import Criteria
from .regress.outputs import Source

__all__ = ["assert_matches"]

_Output = str | bytes | os.PathLike[str]
_FILE_NAME = re.compile(r"[\w./\\:~-]{1,500}\.[A-Za-z]{1,4}")


def _source(output: _Output, role: str) -> Source:
    # Comparing two file names as text would pass or fail without reading either file.
    if isinstance(output, str) and ("\n" in output or not os.path.isfile(output)):
        if _FILE_NAME.fullmatch(output):
            raise ValueError(f"there is no file {output}; if it is text, end it with a newline")
        return Source(role, output.encode(errors="surrogateescape"))
    if isinstance(output, bytes):
        return Source(role, output)
    return Source(output, Path(output))


def assert_matches(
    expected: _Output,
    actual: _Output,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    noise: float | None = None,
    allow_sign_flips: bool = False,
    ignore: str | re.Pattern[str] | Iterable[str | re.Pattern[str]] = (),
    encoding: str | None = None,
) -> None:
    """Raise AssertionError, listing the differences, unless the two outputs match.

    Each output is a path, bytes or text. A one-line string that names an existing file is taken
    as a path. The options are those of `nagshim compare`. A file that is missing or binary
    raises ValueError.
    """
    __tracebackhide__ = True
    patterns = [ignore] if isinstance(ignore, str | re.Pattern) else ignore
    criteria = Criteria(rtol, atol, allow_sign_flips, [re.compile(p) for p in patterns], noise)
    wanted, found = _source(expected, "the expected output"), _source(actual, "the actual output")
    comparison = compare(wanted, found, criteria, encoding)
    if not comparison.matches:
        raise AssertionError(f"{found.name} does not match {wanted.name}:\n{comparison}")
