"""Supplied routines, called from C and Fortran in both widths."""

import re
import shutil
from pathlib import Path

import pytest
from support.programs import build, needs, run

HERE = Path(__file__).parent
LINES = (HERE / "routines.py").read_text().splitlines()
DIVISION = 1 + next(at for at, line in enumerate(LINES) if "DIVISION" in line)
WIDTHS = ["--int32", "--int64"]


@pytest.fixture(scope="module", params=WIDTHS)
def caller(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("supplied")
    routines = Path(shutil.copy(HERE / "routines.py", folder))
    flags = request.param, "-D_GNU_SOURCE", "-pthread", "-Wall", "-Wextra", "-Werror"
    program = build(HERE / "caller.c", folder / "caller", routines, *flags)
    routines.unlink()  # The program has no need of it.
    return lambda scenario, status=0: run(program, scenario, env={}, status=status, timeout=60)


def test_every_kind_of_argument(caller):
    assert caller("kinds").stdout.splitlines() == [
        "Nag_RowMajor Nag_RightSide 142 True [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]] False a title"
        " ['one', 'two']",
        "2.5 3.5 2 011 42 1 7.5 6",
    ]


def test_our_options_structure(caller):
    assert caller("options").stdout == "-1 7 3"


def test_failures_and_exceptions(caller):
    done = caller("errors", status=1)
    assert done.stderr == "an aside\nNE_FAILED:\n  It is plain.\n"
    mine, plain, *faults, _ = done.stdout.split("|")
    assert (mine, plain) == ("8 9 1 NE_MINE:\n  It is mine.", "0 0 0 NE_FAILED:\n  It is plain.")
    causes = [
        f"{DIVISION}: ZeroDivisionError",
        r"\d+: SystemExit",
        r"\d+: .*its value",
        r"\d+: .*y is",
    ]
    for fault, cause in zip(faults, causes, strict=True):
        assert re.match(rf"(?s)nan 0 0 NE_INTERNAL_ERROR.*routines\.py:{cause}", fault)


def test_a_callbacks_arguments_and_the_order_of_printing(caller):
    assert caller("callbacks").stdout.splitlines() == [
        "before [first 0.5]",
        "between -2 [101.0, 102.0] 1",
        "[second 1.5]",
        "[third 2.5]",
        "[104.5] 1",
        "  No error.",
        "step's y has shape (2,), not (1,)",
        "step takes (t, why) by position, and any other of (n, t, y, why,"
        " slope, flag, comm) by keyword",
        "step can be called only by the routine's own thread",
        "no function (0,)",
    ]


@pytest.mark.parametrize(
    ("scenario", "status", "printed"),
    [
        ("threads", 0, "0.125 " * 6),
        ("host_state", 0, "1 1 1 5 1 1"),
        ("stopping", 3, "stopping at 0.5"),
    ],
)
def test_a_callback_is_at_home_in_the_host(caller, scenario, status, printed):
    done = caller(scenario, status)
    assert (done.stdout, done.stderr) == (printed, "")


@needs("gfortran")
@pytest.mark.parametrize("width", WIDTHS)
def test_fortran(width, tmp_path):
    program = build(HERE / "caller.f90", tmp_path / "caller", HERE / "routines.py", width)
    assert run(program, env={}, status=3, timeout=60).stdout.splitlines() == [
        "'Upper' [[1.0, 4.0], [2.0, 5.0], [3.0, 6.0]] True 'old' ['ab', 'cd']",
        "-3 1.5 2.0 4.5 2.0 F T longer ab     new     7 -8",
        " 0.0 0.0",
        "1",
        "-99 T",
        "before 10.0",
        "[start]",
        "[[10.0, 20.0], [0.0, 0.0], [0.0, 0.0]] True 11.0",
        "-99",
        "before 1.0",
        "stopping",
    ]
