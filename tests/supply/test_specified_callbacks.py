"""A callback's arguments that a Fortran specification does not mark as inputs or outputs."""

import re

import pytest
from support.programs import ROOT, nagshim, needs, run

pytestmark = needs("gfortran")

OLD = """SUBROUTINE E04ZZF (FUN, N, IW, W, LW, IFAIL)
INTEGER N, IW(1), LW, IFAIL
real W({extent})
EXTERNAL FUN
SUBROUTINE FUN (MODE, N, XC, FC, LD, IW, W, LW)
INTEGER MODE, N, LD, IW(1), LW
real XC(N), FC(LD), W(LW)"""
NEW = """Subroutine e04zzf (fun, n, iw, w, lw, ifail)
Integer, Intent (In) :: n, lw
Integer, Intent (Inout) :: iw(1), ifail
Real (Kind=nag_wp), Intent (Inout) :: w(lw)
External :: fun
Subroutine fun (mode, n, xc, fc, ld, iw, w, lw)
Integer, Intent (In) :: n, ld, lw
Integer, Intent (Inout) :: mode, iw(1)
Real (Kind=nag_wp), Intent (In) :: xc(n)
Real (Kind=nag_wp), Intent (Out) :: fc(ld)
Real (Kind=nag_wp), Intent (Inout) :: w(lw)"""
# The callback reads its data from w, counts its calls in iw, and sets only fc(1).
PROGRAM = """external fun
double precision :: w(3) = [0, 0, 40]
integer :: iw(1) = 0, ifail = 0
call e04zzf(fun, 1, iw, w, 3, ifail)
print *, iw
end
subroutine fun(mode, n, xc, fc, ld, iw, w, lw)
double precision xc(n), fc(ld), w(lw)
integer iw(1)
iw(1) = iw(1) + 1
fc(1) = xc(1) + w(3)
end
"""


def printed(folder, specification, body, status=0, program=PROGRAM):
    (folder / "a.f90").write_text(program)
    (folder / "r.py").write_text(
        f'from nagshim.supply import routine\n@routine("""{specification}""")\n'
        f"def body(fun):\n    {body}\n"
    )
    nagshim("fc", "a.f90", "r.py", cwd=folder)
    done = run(folder / "a.out", status=status)
    return done.stdout + done.stderr if status else done.stdout.split()


@pytest.mark.parametrize(
    "specification", [OLD.format(extent="LW"), OLD.format(extent="*"), NEW], ids=["old", "*", "new"]
)
def test_the_callback_shares_the_programs_workspace(specification, tmp_path):
    body = "print(*[fun(mode=0, ld=1, xc=[x]).fc[0] for x in (1, 2)])"
    assert printed(tmp_path, specification, body) == ["41.0", "42.0", "2"]


def test_an_array_of_another_shape_is_not_shared(tmp_path):
    body = "print(fun(mode=0, ld=1, xc=[1]).fc[0])"
    assert printed(tmp_path, OLD.format(extent="2"), body) == ["nan", "1"]


@pytest.mark.parametrize(("given", "forgotten"), [("ld=1", "mode"), ("mode=0", "ld")])
def test_an_integer_that_may_be_read_must_be_given(given, forgotten, tmp_path):
    complaint = printed(tmp_path, OLD.format(extent="LW"), f"fun(xc=[1], {given})", status=1)
    assert f"fun needs {forgotten}" in complaint


def test_a_forgotten_real_is_nan_and_a_declared_output_starts_as_zeros(tmp_path):
    body = "print(*fun(mode=0, ld=2{}).fc)"
    assert printed(tmp_path, OLD.format(extent="LW"), body.format("")) == ["nan", "nan", "1"]
    assert printed(tmp_path, NEW, body.format(", xc=[1]")) == ["41.0", "0.0", "1"]


def test_a_dimension_that_python_reserves(tmp_path):
    specification = OLD.format(extent="LW").replace("LD", "IS")
    body = "print(len(fun(mode=0, is_=4, xc=[1]).fc))"
    assert printed(tmp_path, specification, body) == ["4", "1"]


def test_the_manuals_wrapper_for_a_callback_with_a_fixed_name(tmp_path):
    manual = (ROOT / "docs" / "guide" / "supplying.md").read_text()
    for name, text in re.findall(r'(?s)```\w+ title="(e04jaf\.\w+)"\n(.*?)```', manual):
        (tmp_path / name).write_text(text)
    (tmp_path / "a.f90").write_text(
        """double precision :: bl(2) = 0, bu(2) = 2, x(2) = 1, f, w(50)
integer :: iw(4), ifail = 0
call e04jaf(2, 0, bl, bu, x, f, iw, 4, w, 50, ifail)
print '(3f7.3)', x, f
end
subroutine funct1(n, xc, fc)
double precision xc(n), fc
fc = (xc(1) - 0.5d0)**2 + (xc(2) - 3)**2
end
"""
    )
    routines = ROOT / "docs" / "examples" / "supplied" / "routines.py"
    nagshim("fc", "a.f90", "e04jaf.f90", routines, cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout.split() == ["0.500", "2.000", "1.000"]


@pytest.mark.parametrize(
    "declarations",
    ["real T, Y(N), F(N)", "real, Intent (In) :: T, Y(N)\nreal, Intent (Inout) :: F(N)"],
    ids=["old", "new"],
)
@pytest.mark.parametrize("time", ["T", "X"])
def test_positions_never_pass_over_the_state_to_fill_an_output(declarations, time, tmp_path):
    specification = f"""SUBROUTINE D02ZZF (X, N, Y, FUN)
INTEGER N
real X, Y(N)
EXTERNAL FUN
SUBROUTINE FUN (N, {time}, Y, F)
INTEGER N
{declarations.replace("T,", f"{time},")}"""
    program = """external fun
double precision :: x = 0, y(1) = 100
call d02zzf(x, 1, y, fun)
end
subroutine fun(n, t, y, f)
double precision t, y(n), f(n)
f = 10 * t + y
end
"""
    body = "print(fun(2.0, [3.0]).f[0])"
    if "Intent" in declarations and time == "T":  # Positions then give only what the routine lacks.
        assert "takes (t) by position" in printed(tmp_path, specification, body, 1, program)
    else:
        assert printed(tmp_path, specification, body, program=program) == ["23.0"]
