"""A name reaches the program's own routine if it has one, and otherwise ours."""

import math
import os

import pytest
from support.programs import environment, nagshim, needs, run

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


@pytest.mark.parametrize("quiet", [[], ["-w"]])
@pytest.mark.parametrize(
    ("start", "call", "complaint"),
    [
        ("#include <nag.h>\n", "s15abc(0, 1)", "too many"),
        ("#include <stdio.h>\n", "s15acc(0)", "s15acc has no prototype"),
        ("#define NAGSHIM_OWN_S\n#include <nag.h>\n", "s15acc(0)", "s15acc has no prototype"),
    ],
)
def test_a_call_never_loses_its_prototype_in_silence(start, call, complaint, quiet, tmp_path):
    source, program = tmp_path / "a.c", tmp_path / "a"
    source.write_text(start + MAIN.replace("s15abc(0)", call))
    if "prototype" in complaint:
        program.write_text("from an earlier build")
    assert complaint in nagshim("cc", source, *quiet, "-o", program, status=1).stderr
    assert not program.exists()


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


UPPER_TAIL = f"{math.erfc(math.sqrt(0.5)) / 2:g}"
NAG = "#include <nag.h>\n"
CDF = "double nag_cumul_normal(double x)"


def showing(expression):
    return MAIN.replace("s15abc(0)", f"(double)({expression})")


C_PROGRAMS = {
    "macro function": ("#define s15abc(x) 42.\n" + NAG + MAIN, "42"),
    "macro member": ("#define Nag_LowerTail 42\n" + NAG + showing("Nag_LowerTail"), "42"),
    "macro beside our members": (
        "#define Nag_TwoTail 42\n" + NAG + showing("g01eac(Nag_UpperTail, 1, 0)"),
        UPPER_TAIL,
    ),
    "macro code": ("#define NE_REAL_ARG_GT 42\n" + NAG + showing("NE_REAL_ARG_GT"), "42"),
    "later macro": (NAG + "#define NULLFN 42\n" + showing("NULLFN"), "42"),
    "dead macro": (NAG + "#if 0\n#define NULLFN 1\n#endif\n" + showing("!NULLFN"), "1"),
    "enum code": (NAG + "enum { NE_REAL_ARG_GT = 42 };\n" + showing("NE_REAL_ARG_GT"), "42"),
    "macro constant": ("#define nag_pi 42\n" + NAG + showing("nag_pi"), "42"),
    "X11": ("#define Complex 0\n" + NAG + showing("Complex"), "0"),
    "pointer": (NAG + "typedef int Nag_Pointer;\n" + showing("(Nag_Pointer)42"), "42"),
    "static beside ours": (NAG + "static " + OWN_FUNCTION + showing("s15acc(1.0)"), UPPER_TAIL),
    "redeclared": (NAG + "extern double s15acc(double);\n" + showing("s15acc(1)"), UPPER_TAIL),
}
CPP_PROGRAMS = {
    "class": (NAG + "class Complex { public: int n; };\n" + showing("Complex{42}.n"), "42"),
    "namespace": (
        NAG
        + "namespace my { struct Complex { int n; }; }\nusing namespace my;\n"
        + showing("Complex{42}.n"),
        "42",
    ),
    "worse overload": (NAG + OWN_FUNCTION + showing("s15abc(0.0)"), "42"),
    "overload beside our header": (
        NAG + "#include <nags.h>\n" + OWN_FUNCTION + showing("s15abc(0.)"),
        "0.5",
    ),
    "template": (
        NAG + "template <class T> T nag_erf(T) { return 42; }\n" + showing("nag_erf(0.0)"),
        "42",
    ),
    "used namespace": (
        NAG + f"namespace my {{ {OWN_FUNCTION} }}\nusing namespace my;\n" + showing("s15abc(0.)"),
        "42",
    ),
    "wrapper": (
        NAG
        + "double g01eac(double x) { return g01eac(Nag_UpperTail, x, 0); }\n"
        + "float s15abc(float x) { return s15abc((double)x); }\n"
        + "static double s15acc(double) { return 2; }\n"
        + showing("g01eac(1) * s15abc(0.f) * s15acc(0)"),
        UPPER_TAIL,
    ),
    "redeclared": C_PROGRAMS["redeclared"],
}


@pytest.mark.parametrize("compiler", ["gcc", pytest.param("clang", marks=needs("clang"))])
@pytest.mark.parametrize(
    ("name", "source", "expected"),
    [pytest.param("a.c", *case, id=name) for name, case in C_PROGRAMS.items()]
    + [pytest.param("a.cpp", *case, id=f"c++ {name}") for name, case in CPP_PROGRAMS.items()],
)
def test_names_of_its_own(name, source, expected, compiler, tmp_path, monkeypatch):
    monkeypatch.setenv("CC", compiler)
    assert printed(tmp_path, "cc", {name: source}) == expected


@pytest.mark.parametrize(
    "flag", ["-w", "-fdiagnostics-format=json", "-Wfatal-errors", "-fmessage-length=10"]
)
def test_the_form_of_the_compilers_messages_does_not_matter(flag, tmp_path):
    source = tmp_path / "a.c"
    source.write_text(NAG + "enum { NE_FAILED };\n" + OWN_FUNCTION + MAIN)
    german = environment(LANGUAGE="de", LC_ALL="C.UTF-8", CC="gcc")
    nagshim("cc", source, flag, "-o", tmp_path / "a", env=german)
    assert run(tmp_path / "a").stdout == "42\n"


def test_check_sees_a_clash_after_many_warnings(tmp_path):
    warnings = "".join(f"#warning {'long ' * 40}{n}\n" for n in range(25))
    (tmp_path / "a.c").write_text(NAG + warnings + OWN_FUNCTION + MAIN)
    (tmp_path / "a.r").write_text("42\n")
    assert "1 passed" in nagshim("check", tmp_path / "a.c").stdout


def test_an_own_header_that_needs_an_earlier_typedef(tmp_path):
    files = {
        "mine/nags.h": "real s15abc(real x);\n",
        "a.c": NAG + "typedef float real;\n#include <nags.h>\n" + showing("s15abc(0)"),
        "b.c": "float s15abc(float x) { return 42; }\n",
    }
    assert printed(tmp_path, "cc", files, f"-I{tmp_path}/mine") == "42"


def test_one_file_keeps_its_static_and_another_calls_ours(tmp_path):
    files = {
        "a.c": NAG + "static " + OWN_FUNCTION + "double own(void) { return s15abc(0); }\n",
        "b.c": NAG + "double own(void);\n" + showing("own() + s15abc(0)"),
    }
    assert printed(tmp_path, "cc", files) == "42.5"


def built(folder, command, files, way, *flags, status=0):
    """Build in one step, from objects, or with all but the last object in an archive."""
    for name, text in files.items():
        (folder / name).write_text(text)
    inputs = list(files)
    if way != "one step":
        for name in files:
            nagshim(command, "-c", name, *flags, cwd=folder)
        inputs = [f"{name[0]}.o" for name in files]
    if way == "archive":
        run("ar", "rc", "libown.a", *inputs[:-1], cwd=folder)
        inputs = [inputs[-1], "-L.", "-lown"]
    done = nagshim(command, *inputs, *flags, "-o", "program", cwd=folder, status=status)
    if status:
        assert not (folder / "program").exists()
    return done.stderr if status else run(folder / "program").stdout.strip()


# An archive is the harder case of separate objects.
WAYS = pytest.mark.parametrize(
    "way", ["one step", pytest.param("objects", marks=pytest.mark.soak), "archive"]
)


@WAYS
@pytest.mark.parametrize("width", ["--int32", "--int64"])
def test_cpp_declares_after_our_header_and_defines_without_it(way, width, tmp_path):
    files = {
        "b.cpp": f"#include <string>\n{CDF} {{ return std::stod(std::string(2, '4')); }}\n",
        "a.cpp": f"{NAG}{CDF};\ndouble g01cec(double, NagError *);\n"
        + showing("nag_cumul_normal(0) + g01cec(0.5, 0)"),
    }
    assert built(tmp_path, "c++", files, way, width) == "44"


def test_cpp_objects_that_another_command_compiled_are_refused(prefix, tmp_path):
    (tmp_path / "a.cpp").write_text(f"{NAG}{CDF};\n" + showing("nag_cumul_normal(0)"))
    (tmp_path / "b.cpp").write_text(f"{CDF} {{ return 42; }}\n")
    run("c++", f"-I{prefix}/include", "-c", "a.cpp", "b.cpp", cwd=tmp_path)
    refused = nagshim("c++", "a.o", "b.o", cwd=tmp_path, status=1)
    assert "b.o has its own nag_cumul_normal" in refused.stderr
    assert not (tmp_path / "a.out").exists()


@WAYS
def test_a_hidden_definition_of_a_renamed_function(way, tmp_path):
    files = {
        "b.c": '#include <stdio.h>\nvoid a00aac(void) { puts("own"); }\n',
        "a.c": NAG + "int main(void) { a00aac(); return 0; }\n",
    }
    assert built(tmp_path, "cc", files, way, "--int32", "-fvisibility=hidden") == "own"


@pytest.mark.parametrize("way", ["one step", "objects"])
def test_a_prototype_that_differs_from_ours_needs_its_own_function(way, tmp_path):
    files = {"a.c": NAG + "float s15abc(float);\n" + MAIN}
    assert "prototype of s15abc differs" in built(tmp_path, "cc", files, way, status=1)
    files["b.c"] = "float s15abc(float x) { return 42; }\n"
    assert built(tmp_path, "cc", files, way, "-MMD") == "42"


def sorter(name):
    return f"subroutine {name}(r, m1, m2, order, ifail)\ncharacter order\nprint '(a)', 'own'\nend\n"


def sorting(name="m01caf", declaration="", ifail="ifail"):
    return (
        f"use nag_library\n{declaration}\ndouble precision r(2)\nr = 0\nifail = 0\n"
        f"call {name}(r, 1, 2, 'A', {ifail})\nend\n"
    )


OWN_MODULE = f"module m\ncontains\n{sorter('m01caf').replace('end', 'end subroutine')}".replace(
    "character", "double precision r(*)\ncharacter"
)
FORTRAN_PROGRAMS = {
    "plain": (sorter("m01caf"), sorting()),
    "external": (sorter("m01caf"), sorting(declaration="external m01caf")),
    "literal": (sorter("m01caf"), sorting(ifail="0")),
    "module": (OWN_MODULE + "end module\n", sorting(declaration="use m")),
    "G03's": (
        "subroutine a00aaf\nprint '(a)', 'own'\nend\n",
        "use nag_library\ncall a00aaf\nend\n",
    ),
    "host": (
        f"{OWN_MODULE}subroutine s\n{sorting()[:-1]} subroutine\nend module\n",
        "use m\ncall s\nend\n",
    ),
}


@needs("gfortran")
@WAYS
@pytest.mark.parametrize(("own", "main"), FORTRAN_PROGRAMS.values(), ids=FORTRAN_PROGRAMS)
def test_fortran_keeps_a_routine_of_another_file(own, main, way, tmp_path):
    assert built(tmp_path, "fc", {"b.f90": own, "a.f90": main}, way) == "own"


@needs("gfortran")
@pytest.mark.parametrize("name", ["plain", "external", "literal"])
def test_fortran_keeps_a_routine_of_the_same_file_whose_arguments_differ(name, tmp_path):
    own, main = FORTRAN_PROGRAMS[name]
    own = own.replace("character", "double precision r(*)\ncharacter")
    assert printed(tmp_path, "fc", {"a.f90": main + own}) == "own"


@needs("gfortran")
@pytest.mark.parametrize("way", ["one step", "objects"])
def test_fortran_refuses_what_it_cannot_keep(way, tmp_path):
    refusal = built(tmp_path, "fc", {"a.f90": sorting(ifail="0")}, way, status=1)
    assert "a call of m01caf does not fit our interface" in refusal
    hidden = f"use m\ncall s\ncontains\nsubroutine s\n{sorting()[:-1]} subroutine\nend\n"
    files = {"b.f90": OWN_MODULE + "end module\n", "a.f90": hidden}
    assert "has its own m01caf" in built(tmp_path, "fc", files, way, status=1)


@needs("gfortran")
def test_a_fortran_wrapper_with_our_name_still_calls_ours(tmp_path):
    source = """module m
use nag_library, only: ours => s15abf
contains
double precision function s15abf(x)
double precision x
i = 0
s15abf = 84 * ours(x, i)
end function
end module
use m
print '(f3.0)', s15abf(0d0)
end
"""
    assert built(tmp_path, "fc", {"a.f90": source}, "one step") == "42."


@pytest.mark.parametrize(
    ("command", "variable", "real", "name", "source", "runs"),
    [
        ("cc", "CC", "cc", "a.c", C_PROGRAMS["redeclared"][0], 2),  # One asks for its version.
        ("c++", "CXX", "c++", "a.cpp", NAG + MAIN, 1),
        # Its widths, the modules, and the program.
        pytest.param("fc", "FC", "gfortran", "a.f90", sorting(), 3, marks=needs("gfortran")),
    ],
)
def test_a_program_with_no_clash_is_compiled_once(
    command, variable, real, name, source, runs, tmp_path
):
    (counter := tmp_path / "counter").write_text(f'#!/bin/sh\necho >>"$0.log"\nexec {real} "$@"\n')
    os.chmod(counter, 0o755)
    (tmp_path / name).write_text(source)
    nagshim(command, name, cwd=tmp_path, env=environment(**{variable: counter}))
    assert (tmp_path / "counter.log").read_text().count("\n") == runs


@pytest.mark.parametrize("flag", [["-DSCRIPT=plot.py"], ["-D", "SCRIPT=plot.py"]])
def test_a_flag_is_not_a_file_of_routines(flag, tmp_path):
    source = "#define TEXT(x) #x\n#define OF(x) TEXT(x)\nint main(void) { puts(OF(SCRIPT)); }\n"
    assert printed(tmp_path, "cc", {"a.c": NAG + source}, *flag) == "plot.py"


def test_every_chapter_has_a_header_and_a_programs_own_wins(prefix, tmp_path):
    chapters = ["a02", "c05", "d01", "e02", "f16", "g05", "g13", "h", "h02", "x07"]
    uses = (
        "Nag_Pointer p = NAGUSER_DEFAULT; Nag_Comm *c = NAGCOMM_NULL; void (*f)(void) = NULLFN;\n"
        "double (*d)(double) = NULLDFN; int code = NE_NO_LICENCE;\n"
        'int main(void) { printf("%" NAG_UFMT, (size_t)OWN); return 0; }\n'
    )
    includes = "".join(f"#include <nag{chapter}.h>\n" for chapter in chapters)
    files = {"a.c": NAG + includes + uses, "mine/nagd01.h": "#define OWN 42\n"}
    assert printed(tmp_path, "cc", files, f"-I{tmp_path}/mine", "-Wall") == "42"
    flags = f"-I{prefix}/include", f"-I{tmp_path}/mine", f"-L{prefix}/lib", "-lnagc_nag"
    assert printed(tmp_path, "make", files, *flags) == "42"


def test_the_manuals_flag_links_a_library_that_comes_before_the_objects(prefix, tmp_path):
    (tmp_path / "a.c").write_text(NAG + MAIN)
    flags = f"-I{prefix}/include", f"-L{prefix}/lib", "-Wl,--no-as-needed", "-lnagc_nag"
    run("cc", *flags, "a.c", cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout == "0.5\n"


def test_other_inputs_are_compiled_beside_a_source_with_its_own_routine(tmp_path):
    (tmp_path / "a.c").write_text(NAG + OWN_FUNCTION)
    (tmp_path / "b.s").write_text(".text\n")
    nagshim("cc", "-c", "a.c", "b.s", cwd=tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.o")) == ["a.o", "b.o"]
