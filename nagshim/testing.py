"""`nagshim compare` for pytest."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from .regress.compare import Criteria, compare
from .regress.decoding import decode_pair, read_bytes

__all__ = ["assert_matches"]

_Output = str | bytes | os.PathLike[str]


def _content(output: _Output, role: str) -> tuple[bytes, object]:
    # Comparing two file names as text would pass or fail without reading either file.
    if isinstance(output, str) and ("\n" in output or not os.path.isfile(output)):
        return output.encode(errors="surrogateescape"), role
    if isinstance(output, bytes):
        return output, role
    return read_bytes(Path(output)), output


def assert_matches(
    expected: _Output,
    actual: _Output,
    *,
    rtol: float | None = None,
    atol: float | None = None,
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
    criteria = Criteria(rtol, atol, allow_sign_flips, [re.compile(p) for p in patterns])
    wanted, wanted_name = _content(expected, "the expected output")
    found, found_name = _content(actual, "the actual output")
    comparison = compare(*decode_pair(wanted, found, (wanted_name, found_name), encoding), criteria)
    if not comparison.matches:
        raise AssertionError(f"{found_name} does not match {wanted_name}:\n{comparison}")
