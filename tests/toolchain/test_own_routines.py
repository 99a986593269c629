"""A program that has its own of G03's neighbours, as earlier releases required, keeps them."""

import pytest
from support.programs import nagshim, needs, run

OWN_HEADER = """#ifndef MY_NAGS_H
#define MY_NAGS_H
double s15abc(float x);
#endif
"""
OWN_FUNCTION = "double s15abc(float x) { return 42 + x; }\n"
MAIN = 'int main(void) { printf("%g\\n", s15abc(0)); return 0; }\n'


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Laid out over a folder in which the user has put a header."""
    folder = tmp_path_factory.mktemp("prefix")
    (folder / "lp64" / "include").mkdir(parents=True)
    (folder / "lp64" / "include" / "nags.h").write_text(OWN_HEADER)
    assert "nags.h is your own" in nagshim("prefix", folder).stderr
    return folder


def printed(folder, command, files, *flags):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    sources = [folder / name for name in files if not name.endswith(".h")]
    if command == "make":
        run("cc", "-Wall", "-Werror", "-pedantic", *sources, *flags, "-o", folder / "program")
    else:
        assert nagshim(command, *sources, *flags, "-o", folder / "program").stderr == ""
    return run(folder / "program").stdout.strip()


@pytest.mark.parametrize("order", [1, -1], ids=["theirs first", "ours first"])
def test_a_header_of_its_own_anywhere_on_the_path(order, prefix, tmp_path):
    files = {"a.c": "#include <nag.h>\n#include <nags.h>\n" + OWN_FUNCTION + MAIN}
    paths = [f"-I{tmp_path}/mine", f"-I{prefix}/include"][::order]
    flags = *paths, f"-L{prefix}/lib", "-lnagc_nag"
    assert printed(tmp_path, "make", files | {"mine/nags.h": OWN_HEADER}, *flags) == "42"


def test_a_header_of_its_own_in_the_prefix(prefix, tmp_path):
    files = {"a.c": "#include <nag.h>\n#include <nags.h>\n" + OWN_FUNCTION + MAIN}
    flags = f"-I{prefix}/lp64/include", f"-L{prefix}/lp64/lib", "-lnagc_nag"
    assert printed(tmp_path, "make", files, *flags) == "42"


def test_two_copies_of_our_headers_still_declare_it(prefix, tmp_path):
    files = {"a.c": "#include <nag.h>\n" + MAIN}
    assert printed(tmp_path, "cc", files, f"-I{prefix}/include", "-Wall") == "0.5"


@pytest.mark.parametrize(
    "start",
    [
        '#include "nags.h"\n' + OWN_FUNCTION,
        "static double s15abc(double x) { return 42 + x; }\n",
        "typedef enum { Nag_LowerTail = 42 } Nag_TailProbability;\n"
        "double g01eac(Nag_TailProbability tail) { return tail; }\n"
        "#define s15abc(x) g01eac(Nag_LowerTail)\n",
    ],
    ids=["header beside it", "static", "enum"],
)
def test_declarations_that_clash_with_ours(start, tmp_path):
    files = {"a.c": "#include <nag.h>\n" + start + MAIN, "nags.h": OWN_HEADER}
    assert printed(tmp_path, "cc", files) == "42"
    (tmp_path / "a.r").write_text("42\n")
    nagshim("check", tmp_path / "a.c")


@pytest.mark.parametrize(
    ("start", "call", "complaint"),
    [("", "s15abc(0, 1)", "too many"), (OWN_FUNCTION, "s15acc(0)", "s15acc has no prototype")],
)
def test_a_call_never_loses_its_prototype_in_silence(start, call, complaint, tmp_path):
    source = tmp_path / "a.c"
    source.write_text("#include <nag.h>\n" + start + MAIN.replace("s15abc(0)", call))
    assert complaint in nagshim("cc", source, "-o", tmp_path / "a", status=1).stderr


def test_a_definition_that_never_saw_the_renaming_headers(tmp_path):
    files = {
        "a.c": "#include <nag.h>\n" + MAIN.replace("s15abc(0)", "s15abf_(0, 0) + g01cec(0, 0)"),
        "b.c": "double s15abf_(void) { return 40; }\ndouble g01cec(void) { return 2; }\n",
    }
    assert printed(tmp_path, "cc", files, "--int32") == "42"


FUNCTION = """double precision function s15abf(x, ifail)
  double precision, intent(in) :: x
  integer, intent(inout) :: ifail
  s15abf = 42
end function
"""
CALL = "integer :: ifail = 0\nprint '(f3.0)', s15abf(0d0, ifail)\n"
PROGRAMS = {
    "no declaration": f"{FUNCTION}use nag_library\n{CALL}end\n",
    "external": f"{FUNCTION}use nag_library\ndouble precision, external :: s15abf\n{CALL}end\n",
    "contained": f"use nag_library\n{CALL}contains\n{FUNCTION}end\n",
    "module": f"module m\ncontains\n{FUNCTION}end module\nuse nag_library\nuse m\n{CALL}end\n",
    "uses ours": FUNCTION.replace("\n", "\nuse nag_library\n", 1)
    + f"double precision :: s15abf\n{CALL}end\n",
}


@needs("gfortran")
@pytest.mark.parametrize("source", PROGRAMS.values(), ids=PROGRAMS)
def test_fortran_beside_nag_library(source, tmp_path):
    assert printed(tmp_path, "fc", {"a.f90": source}, f"-J{tmp_path}") == "42."
