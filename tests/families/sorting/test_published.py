"""The published examples, from hand-written programs."""

from pathlib import Path

import pytest
from support.programs import build, needs, run

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])

SORTED = "0.5 0.5 1.1 1.2 1.3 1.3 2.1 2.3 2.3 4.1 5.8 5.9 6.5 6.5 8.6 9.9"
ROWS = "654 521 249 496 495 412 341 246 164 932 625 496"
IN_FORTRAN = [
    SORTED,
    "7 6 10 2 8 12 3 4 11 5 1 9",
    "9 8 2 7 4 5 10 12 1 6 11 3",
    "6 5 4 10 3 2 7 11 8 9 1",
    "2 4 10 5 7 8 9 11 12 1 3 6",
    " ".join("".join(ROWS.split()[row - 1] for row in (9, 3, 8, 7, 4, 5, 6, 12, 2, 1, 11, 10))),
    "11 9 3 7 6 5 4 2 1 12 10 8",
    "9 8 3 7 6 5 4 12 2 11 1 10",
    "4 3 1 2",
    "3 2 4",
    "68 -41 25 -17 10 5 10 -6 -3 2",
    "1 3.1305 2.6833 -0.8944 2.2361 0 2.1213",
]


def numbers(lines):
    return [[float(word) for word in line.split()] for line in lines]


@both_widths
def test_in_c(width, tmp_path):
    program = build(HERE / "sorting.c", tmp_path / "program", width, "-Wall", "-Wextra", "-Werror")
    lines = [line.strip() for line in run(program).stdout.splitlines()]
    errors = ["NE_INT_ARG_GT", "NE_INT_ARG_GT", "NE_BAD_PARAM"]
    assert lines == [*[SORTED, "3 2 0 1"] * 3, *errors, "1597 1598 500013"]


@needs("gfortran")
@both_widths
def test_in_fortran(width, tmp_path):
    done = run(build(HERE / "sorting.f90", tmp_path / "program", width))
    assert numbers(done.stdout.splitlines()) == numbers([*IN_FORTRAN * 3, "36"])
    assert done.stderr == ""
