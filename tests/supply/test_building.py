"""Each way to build with a file of routines, and what is refused before anything is built."""

import re
import shutil

import pytest
from support.programs import ROOT, nagshim, needs, run

EXAMPLES = ROOT / "docs/examples/supplied"
ROUTINES, SOURCES = EXAMPLES / "routines.py", EXAMPLES / "source"
SMALL = '''from nagshim.supply import routine

@routine("double s10aac(double x)", names="nag_tanh")
def twice(x):
    """Na\u00efve."""
    return 2 * x
'''
CALLER = '#include <nag.h>\nint main(void) { printf("%g\\n", nag_tanh(2)); return 0; }\n'


def assert_prints(program, name):
    assert run(program, env={}, cwd="/").stdout == (EXAMPLES / "results" / f"{name}.r").read_text()


@needs("gfortran")
def test_the_examples_print_the_published_answers():
    assert "5 passed" in nagshim("check", EXAMPLES, "--supply", ROUTINES, "--atol", 0).stdout


@needs("gfortran")
def test_compiling_and_linking_apart(tmp_path):
    """The link is told no width, and names the routines both as a file and as an object."""
    nagshim("fc", "--int64", "-c", SOURCES / "powell.f", "-o", tmp_path / "powell.o")
    nagshim("cc", "-c", ROUTINES, cwd=tmp_path)
    nagshim("fc", "powell.o", "routines.o", ROUTINES, cwd=tmp_path)
    assert_prints(tmp_path / "a.out", "powell")
    nagshim("cc", "--int32", "-c", SOURCES / "trough.c", ROUTINES, "-o", "trough.o", cwd=tmp_path)
    nagshim("cc", "--int32", "trough.o", "routines.o", cwd=tmp_path)
    assert_prints(tmp_path / "a.out", "trough")


@needs("gfortran")
def test_a_prefix_for_old_makefiles(tmp_path):
    prefix, program = tmp_path / "nag", tmp_path / "program"
    nagshim("prefix", prefix, "--supply", ROUTINES)
    builds = {
        "trough.c": ("cc", f"-I{prefix}/include", f"{prefix}/lib/libnagc_nag.a", "-lm"),
        "powell.f": ("gfortran", "-fdefault-integer-8", f"-L{prefix}/ilp64/lib", "-lnag_nag"),
        "integral.f90": (
            "gfortran",
            f"-I{prefix}/nag_interface_blocks",
            f"-L{prefix}/lib",
            "-lnag",
        ),
    }
    for source, (compiler, *flags) in builds.items():
        run(compiler, SOURCES / source, *flags, "-o", program, cwd=tmp_path)
        assert_prints(program, source.partition(".")[0])
    assert "need --supply" in nagshim("prefix", prefix).stderr
    assert_prints(program, "integral")


def test_two_files_of_which_one_came_from_windows(tmp_path):
    (tmp_path / "a.c").write_text(CALLER)
    (tmp_path / "b.py").write_bytes(SMALL.replace("\n", "\r\n").encode("utf-16"))
    nagshim("cc", "a.c", ROUTINES, "b.py", cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout == "4\n"


@needs("nm")
def test_scan_knows_an_object_of_supplied_routines(tmp_path):
    nagshim("cc", "-c", SOURCES / "trough.c", ROUTINES, cwd=tmp_path)
    assert "0 missing" in nagshim("scan", "trough.o", "routines.o", cwd=tmp_path).stdout


@pytest.mark.parametrize("name", ["Complex", "Nag_Comm"])
def test_a_program_keeps_its_own_type_of_the_same_name(name, tmp_path):
    source = (
        f"#include <nag.h>\ntypedef char {name};\nint main(void) {{ return sizeof({name}); }}\n"
    )
    (tmp_path / "a.c").write_text(source)
    nagshim("cc", "a.c", cwd=tmp_path)
    run(tmp_path / "a.out", status=1)


@pytest.mark.parametrize(
    ("decoration", "takes", "complaint"),
    [
        ('"void d01aaf(double *x, Integer *ifail)"', "", "lacks the final underscore"),
        ('"void d01aac(Foo x)", types="typedef Foo Foo;"', "", "Foo is defined by itself"),
        ('"\\n" * 100_000', "", "over 50,000 characters"),
        ('"\\n" * 40_000', "", "declares no function"),
        ('"void d01aac(double x) { x = 1; }"', "", "has a body"),
        ('"void d01aac(double " + "*" * 5000 + "x)"', "", "cannot be supplied|not a plain C"),
        ('"void d01aac(Integer n, double x[])", shapes={"x": "n / 2.5"}', "x", "2.5 is not arith"),
        ('"void d01aac(Integer n, double x[])", shapes={"x": "n +"}', "x", "not an expression"),
        ('"SUBROUTINE D01AAF (F)\\nEXTERNAL F"', "f", "add its specification"),
        ('"SUBROUTINE D01AAF (X)\\nreal X(*)"', "x", "x is an array, and needs an entry"),
        ('"SUBROUTINE D01AAF (X, N)\\nreal X(N)"', "x", "gives n no type"),
        ('"void d01aac(Nag_Where w)"', "", "w has the type Nag_Where.*types="),
        ('"void d01aaf(char *s, Charlen n)"', "", "Fortran routine's name ends in _"),
        ('"void d01aac(double **x)"', "", r"x is a double \*\*x"),
        ('"void d01aaf_(double x)"', "", "x is passed by value"),
        ('"void d01aaf_(double *x, Integer n)"', "", "Integer n is passed by value"),
        ('"void d01aac(void (*f)(long k))"', "", r"f\.k has the type long"),
        ('"char *d01aac(void)"', "", "can return only"),
        ('"void d01aac(double, Integer)"', "", "needs a type and a name"),
        ('"void d01aac(double x"', "", "not valid C"),
        ('"void d01aac(double x)"', "y", "takes y, which is not among the arguments: x"),
        ('"void d01aac(double x[])"', "x", "x is an array, and needs an entry in shapes"),
        ('"void d01aac(void (*f)(double v[]))"', "f", "v is an array"),
        ('"void d01aac(Integer n, double x[])", shapes={"y": "n"}', "", "shapes has y"),
        ('"void d01aac(Integer n, double x[])", shapes={"x": "m"}', "", "x has 'm' in its shape"),
        (
            '"void d01aac(void (*f)(double v[]))", shapes={"v": "k"}',
            "f",
            "f takes v, which has 'k'",
        ),
        ('"void d01aac(void)", errors="oops"', "", "errors has 'oops'"),
        ('"void g03dac(void)"', "", "g03dac is in nagshim"),
        ('"void d01aac(void)", shape={}', "", "TypeError.*shape"),
        ("1 / 0", "", "ZeroDivisionError"),
    ],
)
def test_what_is_refused(decoration, takes, complaint, tmp_path):
    text = (
        f"from nagshim.supply import routine\n\n@routine({decoration})\ndef body({takes}): pass\n"
    )
    (tmp_path / "mine.py").write_text(text)
    errors = nagshim("cc", "-c", "mine.py", cwd=tmp_path, status=2).stderr
    assert re.match(rf"nagshim: mine\.py:3: .*({complaint})", errors)
    assert not (tmp_path / "mine.o").exists()


@pytest.mark.parametrize(
    ("statement", "warns"),
    [("x = 1", True), ("x[:] = 1", False), ("x = x[:2]; x += 1", False), ("n = 1", False)],
)
def test_an_output_array_that_is_only_rebound_gets_a_warning(statement, warns, tmp_path):
    decoration = '@routine("void d01aac(Integer n, double x[])", shapes={"x": "n"})'
    text = f"from nagshim.supply import routine\n{decoration}\ndef body(n, x):\n    {statement}\n"
    (tmp_path / "mine.py").write_text(text)
    errors = nagshim("cc", "-c", "mine.py", cwd=tmp_path).stderr
    assert ("mine.py:4: " in errors and "x[:] =" in errors) == warns


def test_a_file_that_supplies_nothing(tmp_path):
    (tmp_path / "mine.py").write_text("x = 1\n")
    assert "supplies nothing" in nagshim("cc", "-c", tmp_path / "mine.py", status=2).stderr


def test_scan_counts_them_as_the_users_own_and_runs_nothing(tmp_path):
    done = nagshim("scan", SOURCES, status=1)
    assert "5 missing" in done.stdout
    assert (ROOT / re.search(r"docs/\S+\.md", done.stderr)[0]).exists()
    shutil.copytree(SOURCES, tmp_path, dirs_exist_ok=True)
    (tmp_path / "header.c").write_text("#include <nagd01.h>\n")
    (tmp_path / "routines.py").write_text(
        f"open({str(tmp_path / 'ran')!r}, 'w')\n{ROUTINES.read_text()}"
    )
    done = nagshim("scan", tmp_path)
    assert "0 missing" in done.stdout and "your own: 5" in done.stdout
    assert "docs/" not in done.stderr and not (tmp_path / "ran").exists()


def test_compiling_a_file_runs_it_once(tmp_path):
    (tmp_path / "mine.py").write_text(f"print('running')\n{SMALL}", "utf-8")
    assert nagshim("cc", "-c", "mine.py", cwd=tmp_path).stderr == "running\n"
