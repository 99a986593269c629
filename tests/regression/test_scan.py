import pytest
from support.programs import EXAMPLES, build, nagshim, run

C_SOURCE = """#include <nag.h>
#include <nag_stdlib.h>
/* once e04ucc(x) */
static void nag_mine(void) { puts("f01aac()"); } // and d01ajc()
void work(void) {
    double nag_total = X02AJC;
    g03dac(1);
    nag_opt_nlp(2); nag_mine();
    g03dac(3);
}
"""
FIXED_FORM = """C     CALL E04UCF
      CALL G03DAF(X)                                                    D01AJF10
      WRITE (*,*) 'F01AAF'
      Y = S15ABF(X,
     +  IFAIL)
"""
FREE_FORM = """use nag_library, only: nag_wp, nagf_mv_canon_var ! not e04ucf
call NAGF_OPT_LP_SOLVE(x)
"""


def listed(*paths, status, **options):
    lines = nagshim("scan", *paths, status=status, **options).stdout.splitlines()[:-1]
    return [" ".join(line.split()) for line in lines]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_c(encoding, tmp_path):
    (tmp_path / "a.c").write_text(C_SOURCE, encoding=encoding, newline="\r\n")
    assert listed("a.c", status=1, cwd=tmp_path) == [
        "provided g03dac a.c:7, a.c:9",
        "provided x02ajc a.c:6",
        "missing nag_opt_nlp a.c:8",
    ]


def test_fortran(tmp_path):
    (tmp_path / "OLD.FOR").write_text(FIXED_FORM)
    (tmp_path / "new.f90").write_text(FREE_FORM)
    (tmp_path / "notes.txt").write_text("e04ucf")
    assert listed(".", status=1, cwd=tmp_path) == [
        "provided g03daf OLD.FOR:2",
        "provided nagf_mv_canon_var new.f90:1",
        "missing nagf_opt_lp_solve new.f90:2",
        "missing s15abf OLD.FOR:4",
    ]


def test_objects_and_archives(tmp_path):
    source = "void g03dcc(void), e04ucf_(void);\nvoid f(void) { g03dcc(); e04ucf_(); }"
    run("cc", "-c", "-xc", "-", "-o", "a.o", input=source, cwd=tmp_path)
    run("ar", "rc", "liba.a", "a.o", cwd=tmp_path)
    expected = ["provided g03dcc a.o, liba.a", "missing e04ucf a.o, liba.a"]
    assert listed(".", status=1, cwd=tmp_path) == expected


def test_a_stripped_executable(tmp_path):
    build(EXAMPLES / "source" / "distances.c", tmp_path / "p", "-s", "--int32")
    assert listed("p", status=0, cwd=tmp_path) == ["provided g03dac p", "provided g03dbc p"]


def test_what_cannot_be_read_never_passes(tmp_path):
    assert "no sources or binaries" in nagshim("scan", tmp_path, status=2).stderr
    (tmp_path / "notes.txt").write_text("text")
    (tmp_path / "cut.o").write_bytes(b"\x7fELF")
    for name in ("notes.txt", "cut.o", "absent"):
        assert name in nagshim("scan", EXAMPLES, tmp_path / name, status=2).stderr
