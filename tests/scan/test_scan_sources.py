"""One source at a time: what is a use of NAG, and what only looks like one."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nagshim.scan.files import survey
from nagshim.scan.findings import resolve
from nagshim.scan.fortran import read_fortran

SUFFIXES = ".fpp .f77 .fi .ins .CPP .hxx .cu .ipp .f .F90 .inc .h .c .txt .x"
CALL = "      CALL E04UCF(X)\n"
C_CALL = "void f(void) { e04ucf_(x); }\n"


def missing(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    found = survey([folder])
    assert (len(found.readings), found.problems) == (len(files), [])
    return sorted(resolve(found.readings).missing)


@pytest.mark.parametrize("text", [CALL, "call e04ucf(x)\n", C_CALL])
@pytest.mark.parametrize("suffix", ["", *SUFFIXES.split()])
def test_any_suffix(suffix, text, tmp_path):
    assert missing(tmp_path, {f"a{suffix}": text}) == ["e04ucf"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.c", "#define e04ucf e04ucf_\nvoid f(void) { e04ucf(x); }"),
        ("a.c", "#define SOLVE(x) \\\n  e04ucf_(x)\n"),
        ("a.c", "#define SOLVE F77(e04ucf, E04UCF)\n"),
        ("a.c", "void f(void) { e04\\\nucf_(x); }"),
        ("a.c", "#if 0\nvoid e04ucf_(void) { d01ajc(); }\n#else\n" + C_CALL + "#endif\n"),
        ("a.c", "#ifndef HAVE_NAG\nvoid e04ucf_(void) {}\n#endif\n" + C_CALL),
        ("a.c", "void e04ucf(int x) { e04ucf_(&x); }"),
        ("a.c", "void e04ucf_(int) DEPRECATED;\nint g(a) int a; { return a; }"),
        ("a.c", "void f(void) { double a = 1, b = g(a, E04UCF); }"),
        ("a.c", "void (*solver)() = &e04ucf;"),
        ("a.cpp", 'auto s = R"x(" d01ajc() /* )x"; int n = 1\'000; ' + C_CALL),
        ("a.cpp", "void A::e04ucf(int x) { ::e04ucf(x); }"),
        ("a.pyx", "# don't d01ajc()\ndef f(x):\n    e04ucf_(x // 2)\n"),
        ("a.inc", "C     The subroutine E04UCF is used here\n" + CALL),
        ("a.F90", "/* The subroutine E04UCF isn't\n   d01ajf(x) */\ncall e04ucf(x)\n"),
        ("a.F90", "#define SOLVE E04UCF\ncall SOLVE(x)\n"),
        ("a.F", "#if 0\n      SUBROUTINE E04UCF\n      END\n#endif\n" + CALL),
        ("a.f90", "C     CALL D01AJF(X)\n      CALL E04\nC it's\n     1UCF(X)\n"),
        ("a.f", "call e04&\n! it's\n  &ucf(x)\n"),
        ("a.f", "      C A L L E 04 UCF (X)\n"),
        ("a.f", "\tCALL E04\n\t1UCF(X)\n"),
        ("a.f", "C x\nD     CALL E04UCF(X)\n"),
        ("a.f", "C x\n" + "      IF (X.GT.0)".ljust(75) + "CALL E04UCF(X)\n"),
        ("a.f", "C x\n" + "CALL E04".rjust(72) + "PROG0010\n     +UCF(X)\n"),
        ("a.f", "      CALL F(5HIT'S!, E04UCF(X))\n"),
        ("a.f", "      CALL F('A\n     + D01AJF(X)', E04UCF(X))\n"),
        ("a.f90", "print *, 'a &\n &d01ajf(x) !', e04ucf(x)\n"),
        ("a.f90", "!$ call e04ucf(x)\n"),
        ("a.f", "      EXTERNAL E04UCF\n      CALL F(E04UCF)\n"),
        ("a.f90", "use nag_library\ncall f(e04ucf)\n"),
        ("a.f90", "use nag_library, only: solve => e04ucf, wp => nag_wp\n"),
        ("a.f90", "interface\nsubroutine e04ucf(x)\nend subroutine\nend interface\n"),
        ("a.f90", "interface\nsubroutine s() bind(c, name='e04ucf_')\nend\nend interface\n"),
        ("a.f90", "subroutine a\nreal e04ucf(2)\nend\nsubroutine b\ny = e04ucf(1)\nend\n"),
        ("a.f90", "real e04ucf(2)\nend\nsubroutine b\ny = e04ucf(1)\nend\n"),
        ("a.f", "      DOUBLE PRECISION E04UCF\n      Y = E04UCF(X)\n"),
    ],
)
def test_a_call_is_found(name, text, tmp_path):
    assert missing(tmp_path, {name: text}) == ["e04ucf"]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.f", "      CALL E04UCE(X)\n", "e04uce"),
        ("a.f", "      EXTERNAL D02BJW\n      CALL G(D02BJW)\n", "d02bjw"),
        ("a.f", "      EXTERNAL F, E04UDM\n      CALL G(F, E04UDM, X)\n", "e04udm"),
        ("a.f90", "call nag_sym_eig_all(a)\n", "nag_sym_eig_all"),
        ("a.cpp", "void f() { nagcpp::opt::lp_solve(x); }", "nagcpp::opt::lp_solve"),
        ("a.cpp", "using namespace nagcpp;", "nagcpp"),
        ("a.c", "void f(void) { run(nag_opt_nlp); }", "nag_opt_nlp"),
        ("a.c", "void f(void) { y = x * X02ZZC; }", "x02zzc"),
        ("a.c", "#include <nag.h>\n#include <nagios.h>\n#include <nag_names.h>\n", "nag_names.h"),
        ("a.f90", "use nag_library\nuse nag_f77_e_chapter\n", "nag_f77_e_chapter"),
    ],
)
def test_kinds_of_name(name, text, expected, tmp_path):
    assert missing(tmp_path, {name: text}) == [expected]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.f", "      CHARACTER*80 P01REC(1)\n      WRITE (P01REC(1),*) X\n"),
        ("a.f", "      COMMON /A/ X10LOC(3)\n      Y = X10LOC(1)\n"),
        ("a.f90", "real, dimension(3) :: x10loc\ny = x10loc(1)\n"),
        ("a.c", "double x10loc;"),
        ("a.c", "double a, *x10loc; void f(int s10max) { g(x10loc, s10max, p->e04ucf); }"),
        ("a.h", "C     E04UCF(X) is called elsewhere\n      INTEGER N\n"),
        ("a.h", "! E04UCF(X) is called elsewhere\n"),
        ("a.c", "/* \x01 */ int x;"),
        ("a.c", "// \\\n e04ucf_(x);\n"),
        ("a.c", "int e04ucf_(a, b) int a; double *b; { return 0; }\n" + C_CALL),
        ("a.c", "#define nag_check(x) (x)\nvoid f(void) { nag_check(1); }"),
    ],
)
def test_no_false_alarm(name, text, tmp_path):
    assert missing(tmp_path, {name: text}) == []


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("b.f", "      SUBROUTINE E04UCF(X)\n      X = 1\n      END\n", []),
        ("b.c", "void e04ucf_(double *x) { *x = 1; }", []),
        ("stubs.f", "      SUBROUTINE E04UCF(X)\n      X = 1\n      END\n", ["e04ucf"]),
        ("b.c", "static void e04ucf_(double *x) { *x = 1; }", ["e04ucf"]),
        ("b.c", "void e04ucf(double *x) { *x = 1; }", ["e04ucf"]),
        ("b.f90", "module m\ncontains\nsubroutine e04ucf(x)\nend\nend\n", ["e04ucf"]),
    ],
)
def test_a_definition_in_another_file(name, text, expected, tmp_path):
    assert missing(tmp_path, {"a.f": CALL, name: text}) == expected


def test_own_headers_and_modules(tmp_path):
    files = {
        "nag_foo.h": "extern int nag_count;\nstatic int nag_foo(void) { return 0; }\n",
        "a.c": '#include "nag_foo.h"\nint f(void) { return nag_foo() + nag_count; }\n',
        "m.f90": "module nag_mine\nreal x10loc(3)\ncontains\nsubroutine nag_go\nend\nend\n",
        "b.f90": "use nag_mine\ncall nag_go\ny = x10loc(1)\nend\n",
    }
    assert missing(tmp_path, files) == []


@pytest.mark.parametrize("piece", ["f(", "nag_a(", "e04ucf(", " ", "1", "a", "real ", "'", "/"])
@pytest.mark.parametrize(("name", "call"), [("a.c", C_CALL), ("a.f", CALL)])
def test_a_huge_line_ends(name, call, piece, tmp_path):
    assert "e04ucf" in missing(tmp_path, {name: "      " + piece * 20_000 + "\n" + call})


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.sets(st.integers(1, 20)), st.booleans())
def test_a_statement_may_be_split_anywhere(cuts, fixed):
    statement = "call f('it''s!',e04ucf(x))"
    joint = "\nC don't\n     +" if fixed else "&\n! don't\n&"
    text = "".join(joint * (at in cuts) + letter for at, letter in enumerate(statement))
    assert {use.name for use in read_fortran("      " + text).uses} == {"e04ucf"}


@pytest.mark.parametrize(
    ("statement", "lacking"),
    [
        ("use nag_library, only: dnrm2", ["dnrm2"]),
        ("use nag_library, only: g03daf, norm => dnrm2, nag_wp, x02ajf", ["dnrm2"]),
        ("use nag_library, norm => dnrm2", ["dnrm2"]),
        ("use nag_library, only: nag_rp, nagf_mv_discrim", ["nag_rp"]),
        ("use nag_library, only: operator(+), dp => nag_wp", ["operator"]),
        ("use nag_precisions, only: wp, sp", ["sp"]),
        ("use nag_f77_g_chapter, only: g03daf, x04caf", ["x04caf"]),
        ("use nag_library, only:", []),
        ("use my_library, only: dnrm2", []),
    ],
)
def test_whatever_is_imported_from_a_module_that_lacks_it(statement, lacking, tmp_path):
    assert missing(tmp_path, {"a.f90": f"program p\n{statement}\nend\n"}) == lacking


def test_a_module_of_the_users_own_may_have_anything(tmp_path):
    own = "module nag_library\nreal :: dnrm2\nend module\n"
    assert missing(tmp_path, {"a.f90": "use nag_library, only: dnrm2\nend\n", "b.f90": own}) == []
