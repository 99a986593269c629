import os

import pytest
from support.programs import EXAMPLES, build, nagshim, needs, run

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
        "provided s15abf OLD.FOR:4",
        "missing nagf_opt_lp_solve new.f90:2",
    ]


@needs("ar", "nm")
def test_objects_and_archives(tmp_path):
    source = "void g03dcc(void), e04ucf_(void);\nvoid f(void) { g03dcc(); e04ucf_(); }"
    run("cc", "-c", "-xc", "-", "-o", "a.o", input=source, cwd=tmp_path)
    run("ar", "rc", "liba.a", "a.o", cwd=tmp_path)
    expected = ["provided g03dcc a.o, liba.a", "missing e04ucf a.o, liba.a"]
    assert listed(".", status=1, cwd=tmp_path) == expected


@needs("nm")
def test_a_stripped_executable(tmp_path):
    build(EXAMPLES / "source" / "distances.c", tmp_path / "p", "-s", "--int32")
    assert listed("p", status=0, cwd=tmp_path) == ["provided g03dac p", "provided g03dbc p"]


def test_what_cannot_be_read_never_passes(tmp_path):
    assert "no sources or binaries" in nagshim("scan", tmp_path, status=2).stderr
    (tmp_path / "notes.txt").write_text("text")
    (tmp_path / "cut.o").write_bytes(b"\x7fELF")
    for name in ("notes.txt", "cut.o", "absent"):
        assert name in nagshim("scan", EXAMPLES, tmp_path / name, status=2).stderr


def test_links_are_followed_once_and_hidden_files_read(tmp_path):
    for folder in ("tree", "elsewhere"):
        (tmp_path / folder).mkdir()
    (tmp_path / "elsewhere" / ".a.f").write_text("      CALL E04UCF(X)\n")
    (tmp_path / "elsewhere" / "back").symlink_to("../tree")
    (tmp_path / "tree" / "link").symlink_to("../elsewhere")
    assert listed("tree", status=1, cwd=tmp_path) == ["missing e04ucf tree/link/.a.f:1"]


def test_what_is_skipped_is_listed(tmp_path):
    (tmp_path / "a.c").write_text("void e04ucc(void) {}\nvoid f(void) { e04ucc(); }")
    (tmp_path / "README").write_text("We once used D01AJF.")
    (tmp_path / "table.bin").write_bytes(bytes(range(256)))
    (tmp_path / "old.gz").write_bytes(b"\x1f\x8b")
    (tmp_path / ".git").mkdir()
    os.mkfifo(tmp_path / "pipe.c")
    done = nagshim("scan", ".", status=0, cwd=tmp_path, timeout=60)
    assert done.stdout == "0 provided, 0 missing; files read: 1; skipped: 5; your own: 1\n"
    assert [" ".join(line.split()) for line in done.stderr.splitlines()] == [
        "own e04ucc a.c:1",
        "skipped README: prose or data, which mentions d01ajf",
        "skipped old.gz: a packed file; unpack it to scan it",
        "skipped pipe.c: a pipe, socket or device",
        "skipped 1 version-control folder",
        "skipped 1 binary data file",
    ]


def test_unread_code_is_no_all_clear(tmp_path):
    (tmp_path / "a.py").write_text("lib.e04ucf_(x)")
    (tmp_path / "b.f").symlink_to("absent")
    complaints = nagshim("scan", EXAMPLES, tmp_path, status=2).stderr
    assert "a.py: Python, which mentions e04ucf" in complaints
    assert "b.f: broken link" in complaints
