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
    """Assert that a program's output matches a stored one, by the rules of `nagshim compare`.

    Each output is a path, bytes or text. A one-line string that names an existing file is taken
    as a path. Unless you give a tolerance, a real number with at least three decimals or three
    significant digits may differ by one unit in its last digit.

    Args:
        expected: the stored output.
        actual: the output to check.
        rtol: a relative tolerance, in place of one unit in the last digit.
        atol: an absolute tolerance, likewise. If you give both, they add up.
        noise: two numbers match if both are within this distance of 0.
        allow_sign_flips: whether to accept a column in which every sign is reversed.
        ignore: a regular expression, or several. Lines that match one are skipped.
        encoding: the code page of files that are not Unicode.

    Raises:
        AssertionError: if the outputs differ. The message lists the differences.
        ValueError: if a file is missing or binary.

    Examples:
        >>> from nagshim.testing import assert_matches
        >>> assert_matches("Statistic = 19.2410", "Statistic = 19.2411")
        >>> assert_matches("Statistic = 19.2410", "Statistic = 19.2500", rtol=1e-3)
        >>> try:
        ...     assert_matches("Statistic = 19.2410", "Statistic = 19.2500")
        ... except AssertionError as error:
        ...     print(str(error).splitlines()[0])
        the actual output does not match the expected output:
    """
    __tracebackhide__ = True
    patterns = [ignore] if isinstance(ignore, str | re.Pattern) else ignore
    criteria = Criteria(rtol, atol, allow_sign_flips, [re.compile(p) for p in patterns], noise)
    wanted, found = _source(expected, "the expected output"), _source(actual, "the actual output")
    comparison = compare(wanted, found, criteria, encoding)
    if not comparison.matches:
        raise AssertionError(f"{found.name} does not match {wanted.name}:\n{comparison}")
