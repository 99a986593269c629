"""What scan says of a program is what the compiler and the linker will say."""

import pytest
from support.programs import nagshim

from nagshim.scan.files import survey
from nagshim.scan.findings import resolve

NAG = "#include <nag.h>\n"
SUPPLY = """from nagshim.supply import routine
TYPES = "typedef enum { Nag_Fast, Nag_Slow } Nag_Speed; typedef struct { Nag_Other *p; } Nag_User;"
@routine("void e04abc(Nag_Speed speed, NagError *fail)", errors={errors}, types=TYPES)
def e04abc(): pass
"""


def missing(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    found = survey([folder])
    assert found.problems == []
    return sorted(resolve(found.readings).missing)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("void f(void) { Nag_E04State state; }", "Nag_E04State"),
        ("static void f(int n, const Nag_E04State *state);", "Nag_E04State"),
        ("void f(const Nag_E04State);", "Nag_E04State"),
        ("typedef Nag_E04State State;", "Nag_E04State"),
        ("void f(void) { if (x) { g(); } Nag_E04State *p; }", "Nag_E04State"),
        ("static std::map<int, Nag_E04State> states;", "Nag_E04State"),
        ("auto p = new Nag_E04State[2];", "Nag_E04State"),
        ("int n = sizeof(Nag_E04State);", "Nag_E04State"),
        ("int codes[] = {NE_NOERROR, NE_SOMETHING};", "NE_SOMETHING"),
        ("enum { MINE = NE_SOMETHING };", "NE_SOMETHING"),
        ("int f(int c) { switch (c) { case NW_SOMETHING: return 1; } }", "NW_SOMETHING"),
        ("int f(void) { return Nag_Sideways; }", "Nag_Sideways"),
        ("enum colour f(void) { Nag_E04State s; g(1, Nag_TRUE); }", "Nag_E04State"),
        ("static void NAG_SOMETHING f(void) {}", "NAG_SOMETHING"),
        ("void f(void) { g(G13_DEFAULT); }", "G13_DEFAULT"),
        ("#define BAD(c) ((c) == NE_SOMETHING)", "NE_SOMETHING"),
        ("#ifdef NE_SOMETHING\n#endif\nint c = NE_SOMETHING;", "NE_SOMETHING"),
        ("#if 0\n#define NE_SOMETHING 1\n#endif\nint c = NE_SOMETHING;", "NE_SOMETHING"),
    ],
)
def test_a_type_or_macro_that_we_lack(text, name, tmp_path):
    assert missing(tmp_path, {"a.cpp": f"{NAG}{text}\n"}) == [name]


@pytest.mark.parametrize(
    "text",
    [
        "Nag_E04_Opt *o = E04_DEFAULT; Nag_Boolean b = Nag_TRUE; int c = NE_BAD_PARAM;",
        'void f(void) { printf("%" NAG_IFMT, g(NAGERR_DEFAULT)); NAG_FREE(p); }',
        "#include <nagg05.h>\n#include <nagh.h>",
        "typedef int Nag_Mine; Nag_Mine x;",
        "typedef struct Nag_Tag { int a; } Nag_Mine, *Nag_Ptr; Nag_Mine x; Nag_Ptr p;",
        "typedef struct { int a; } *Nag_Ptr; Nag_Ptr p;",
        "typedef void (NAG_CALL *Nag_Fun)(int); Nag_Fun f;",
        "enum class Nag_Way : unsigned int { NE_A, NE_B = 2, NW_C }; int c = Nag_Way::NW_C;",
        "using Nag_Mine = int; const Nag_Mine NE_MAX = 3; int a[NE_MAX];",
        "class Nag_Mine : public A { Nag_Mine(); }; void Nag_Run(void) { s.NE_X = t->NE_Y; }",
        "void f(void) { goto NAG_END; NAG_END: return; }",
        "#define NAG_MINE(x) Nag_ ## x + x ## NE_X\nint c = NAG_MINE(TRUE);",
        "#ifdef NAG_A\n#elif defined(NE_B) && NAG_C > 2\nint c = NE_B;\n#endif",
        "#ifdef NE_B\n#ifdef X\nint c = NE_B;\n#endif\n#endif",
        '#if 0\nNag_E04State s;\n#endif\nchar *t = "NE_X"; /* NW_X */',
    ],
)
def test_a_type_or_macro_that_compiles(text, tmp_path):
    assert missing(tmp_path, {"a.cpp": f"{NAG}{text}\n"}) == []


def test_types_and_macros_across_files(tmp_path):
    files = {
        "all.h": NAG,
        "codes.h": "#define NE_MINE 1\nenum { NW_MINE };\n",
        "a.c": '#include "all.h"\nint c = NE_MINE + NW_MINE + NE_SOMETHING;\n',
        "map.c": "#include <compass.h>\nint c = NW_CORNER;\n",
        "b.F90": "#define KIND NE_KIND\nreal(NAG_WP) :: NE_X\n",
    }
    assert missing(tmp_path, files) == ["NE_SOMETHING"]


@pytest.mark.parametrize("errors", ['"NW_A NW_B"', '["NW_A", "NW_B"]', '{"NW_A": 1, "NW_B": 2}'])
def test_supplied_types_and_codes(errors, tmp_path):
    source = NAG + "Nag_User u; Nag_Other o; Nag_Speed s = Nag_Slow; int c = NW_A + NW_B;\n"
    files = {"a.c": source, "r.py": SUPPLY.replace("{errors}", errors)}
    assert missing(tmp_path, files) == ["Nag_Other"]


@pytest.mark.parametrize(
    "declaration",
    [
        "external f, e04ucf",
        "external e04ucf\ndouble precision y, e04ucf",
        "real, external :: e04ucf",
        "procedure(real) :: e04ucf",
    ],
)
@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("x = 1", []),
        ("y = e04ucf(x)", ["e04ucf"]),
        ("call g(x, e04ucf)", ["e04ucf"]),
        ("p => e04ucf", ["e04ucf"]),
        ("contains\nsubroutine s\ncall g(f=e04ucf)\nend subroutine", ["e04ucf"]),
    ],
)
def test_an_external_counts_once_it_is_used(declaration, action, expected, tmp_path):
    assert missing(tmp_path, {"a.f90": f"program p\n{declaration}\n{action}\nend\n"}) == expected


@pytest.mark.parametrize(
    "text",
    ["use m\ncall g(e04ucf)", "use m, only: s => e04ucf", "procedure(), pointer :: p => e04ucf"],
)
def test_an_external_of_another_file(text, tmp_path):
    files = {"m.f90": "module m\nexternal e04ucf\nend module\n", "a.f90": f"{text}\nend\n"}
    assert missing(tmp_path, files) == ["e04ucf"]


@pytest.mark.parametrize(
    ("name", "text", "calls"),
    [
        ("a.py", "nag_seconds = 3\nprint(nag_seconds)", False),
        ("a.py", "def f(self, nag_seconds):\n    self.nag_seconds = nag_seconds", False),
        ("a.py", "for nag_seconds in times: pass", False),
        ("a.py", "def nag_time(): pass\nnag_time()\nx10loc = 1", False),
        ("a.R", "nag_seconds <- 3", False),
        ("a.sh", "NAG_DIR=/opt\ncc -L$NAG_DIR -lnag_nag", False),
        ("a.py", "nag_opt_nlp = lib.nag_opt_nlp", True),
        ("a.py", 'nag_opt_nlp = getattr(\n    lib, "nag_opt_nlp")', True),
        ("a.py", "from wrapped import nag_opt_nlp\nnag_opt_nlp(x)", True),
        ("a.py", "import naginterfaces", True),
        ("a.jl", "ccall((:nag_opt_nlp, lib), Cvoid, ())", True),
    ],
)
def test_the_variables_of_another_language(name, text, calls, tmp_path):
    (tmp_path / name).write_text(text + "\n")
    assert bool(survey([tmp_path]).problems) == calls


@pytest.mark.parametrize(
    ("name", "text", "guessed"),
    [
        ("a.f90", "call g02buf(x)\ncall x04ccf(x)\ncall g02caf(x)\n", False),
        ("a.c", "void f(void) { x04ccf_(x); g03adc(x); }", False),
        ("a.m", "x04cc(x);\n", False),
        ("a.c", "void f(void) { x04ccc(x); }", True),
        ("a.f90", "call g03adf(x)\n", True),
    ],
)
def test_guesses_are_those_of_the_interface(name, text, guessed, tmp_path):
    (tmp_path / name).write_text(text)
    assert ("guessed" in nagshim("scan", tmp_path, status=0).stdout) == guessed


def test_a_long_name_has_the_guesses_of_its_caller(tmp_path):
    (tmp_path / "a.c").write_text("void f(void) { nag_mv_gaussian_mixture(x); }")
    (tmp_path / "a.m").write_text("nag_mv_gaussian_mixture(x);\n")
    assert "Nag_GroupVar" in nagshim("scan", tmp_path / "a.c", status=0).stdout
    assert "Nag_GroupVar" not in nagshim("scan", tmp_path / "a.m", status=0).stdout


def test_many_skipped_files_are_counted(tmp_path):
    (tmp_path / "a.c").write_text("int x;")
    for number in range(11):
        (tmp_path / f"{number}.txt").write_text("notes")
    brief = nagshim("scan", tmp_path, status=0)
    assert brief.stderr == "skipped   11 files, which --skipped lists\n"
    full = nagshim("scan", "--skipped", tmp_path, status=0)
    assert (full.stderr.count(".txt: prose or data\n"), full.stdout) == (11, brief.stdout)
