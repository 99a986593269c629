"""gfortran's units have locks and buffers of their own."""

import subprocess
from pathlib import Path

import pytest
from support.programs import PROGRAMS, build, needs, run

HERE = Path(__file__).parent
pytestmark = needs("gfortran")
TABLE = " title\n          1\n 1   0.5000\n"


@pytest.fixture(scope="module", params=[[], ["-static-libgfortran"]], ids=["shared", "static"])
def inside_write(request, tmp_path_factory):
    program = tmp_path_factory.mktemp("fortran") / "program"
    return build(HERE / "inside_write.f90", program, *request.param)


@pytest.fixture(scope="module", params=[[], ["-static-libgfortran"]], ids=["shared", "static"])
def reopened_unit(request, tmp_path_factory):
    program = tmp_path_factory.mktemp("fortran") / "program"
    return build(HERE / "reopened_unit.f90", program, *request.param)


@pytest.mark.parametrize("kind", ["plain", "delim", "stream", "asynchronous", "exact", "short"])
def test_unit_6_opened_on_a_file(reopened_unit, kind, tmp_path):
    done = run(reopened_unit, input=kind, cwd=tmp_path, timeout=60)
    table = " title\n        \n  1\n 1   0.5\n000\n" if kind == "short" else TABLE
    assert (done.stdout, done.stderr) == ("", "")
    assert (tmp_path / "out").read_text() == f"before\n{table}after\n"


@pytest.mark.parametrize("unit", [6, 0])
@pytest.mark.parametrize("ifail", [-1, 0])
def test_an_error_inside_a_write(inside_write, unit, ifail):
    done = run(inside_write, input=f"{unit} {ifail} X", status=ifail + 1, timeout=60)
    assert "x04caf failed with ifail = 1" in done.stderr
    assert done.stdout == "before\n" + ("1\n" * (unit == 6) + "after\n") * -ifail


def test_printing_inside_a_write(inside_write):
    assert run(inside_write, input="6 0 G", timeout=60).stdout == f"before\n{TABLE}0\nafter\n"


@pytest.mark.parametrize("more", [[], ["-Wl,--no-as-needed", "-l:libgfortran.so.5"]])
def test_a_static_runtime_keeps_its_order_in_a_file(more, tmp_path):
    source, program = PROGRAMS / "print_matrix.f90", tmp_path / "program"
    archive = run("gfortran", "-print-file-name=libgfortran.a").stdout.strip()
    build(source, program, "-static-libgfortran", *([archive, *more] if more else []))
    with (tmp_path / "out").open("w") as out:
        subprocess.run([program], input=b"G N 1 1 12 0 0.5", stdout=out, check=True)
    table = TABLE.replace("title", "100%s done")
    assert (tmp_path / "out").read_text() == f"before\n{table}after 0\n"
