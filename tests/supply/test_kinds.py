"""Routines from Fortran specifications and from compiled code, and placeholders."""

import shutil

import pytest
from support.programs import ROOT, environment, nagshim, needs, run

COMPILED = ROOT / "docs" / "examples" / "compiled"
CHOLESKY = (COMPILED / "cholesky.r").read_text()
IMPORTS = "from nagshim.supply import *\n"
fortran = needs("gfortran")
lapack = pytest.mark.skipif(
    not shutil.which("gfortran") or "/" not in run("cc", "-print-file-name=liblapack.so").stdout,
    reason="needs gfortran and LAPACK",
)


def output(folder, name, source, routines, *flags, status=0, **options):
    (folder / name).write_text(source)
    (folder / "r.py").write_text(IMPORTS + routines)
    nagshim("cc" if name.endswith(".c") else "fc", name, "r.py", *flags, cwd=folder, **options)
    done = run(folder / "a.out", status=status)
    return done.stderr if status else done.stdout.split()


def in_main(statements, before=""):
    return f"#include <nag.h>\n{before}\nint main(void) {{ {statements} return 0; }}\n"


@fortran
@pytest.mark.parametrize("width", ["--int32", "--int64"])
@pytest.mark.parametrize(
    "specification",
    [
        """real FUNCTION D01ZZF (F, N, A, LDA,
     1   JOB, OK, Z, IFAIL)
        INTEGER  N, LDA,
                 IFAIL
        real     F, A(LDA,0:N-1)
        complex*16 Z
        LOGICAL OK
        CHARACTER*1 JOB
        EXTERNAL F
        double precision FUNCTION F(T)
        REAL (KIND=nag_wp) T""",
        """Function d01zzf (f, n, a, lda, job, &
            ok, z, ifail)
        Real (Kind=nag_wp) :: d01zzf
        Integer, Intent (In) :: n, lda   ! the sizes
        Integer, Intent (Inout) :: ifail
        Real (Kind=nag_wp), External :: f
        Real (Kind=nag_wp), Intent (Inout) :: a(lda,max(1,n))
        Complex (Kind=nag_wp), Intent (In) :: z
        Logical, Intent (Out) :: ok
        Character (*), Intent (In) :: job
        End Function
        Function f (t)
        Real (Kind=nag_wp) :: f
        Real (Kind=nag_wp), Intent (Inout) :: t
        End Function""",
    ],
    ids=["old", "new"],
)
def test_a_specification(specification, width, tmp_path):
    routines = f'''@routine("""{specification}""")
def body(f, a, job, z):
    print(a.shape[0], a.shape[1], job, z.imag)
    a[1, 1] = 7
    return {{"return": f(3.0).value, "ok": True}}
'''
    source = """use nag_library
double precision, external :: square
double precision :: a(3, 2) = 0, v
logical :: ok = .false.
ifail = 0
v = d01zzf(square, 2, a, 3, 'Q', ok, (1d0, 2d0), ifail)
print '(2f4.0, l2)', v, a(2, 2), ok
end
double precision function square(t)
double precision t
square = t * t
end
"""
    found = output(tmp_path, "a.f90", source, routines, width)
    assert found == ["3", "2", "Q", "2.0", "9.", "7.", "T"]
    assert "0 missing" in nagshim("scan", tmp_path / "a.f90", tmp_path / "r.py").stdout


@lapack
def test_the_blas_and_lapack_behind_nags_names(tmp_path):
    program, declared = COMPILED / "cholesky.f90", COMPILED / "lapack.py"
    assert "supply.compiled" in nagshim("fc", program, cwd=tmp_path, status=1).stderr
    assert "supply.compiled" in nagshim("scan", program, status=1).stderr
    assert "0 missing" in nagshim("scan", program, declared).stdout
    nagshim("fc", program, declared, "-llapack", "-lblas", cwd=tmp_path)
    assert run(tmp_path / "a.out", env={}).stdout == CHOLESKY
    libraries = environment(LDLIBS="-llapack -lblas")
    assert "1 passed" in nagshim("check", program, "--supply", declared, env=libraries).stdout


@lapack
def test_compiled_routines_in_a_prefix_burden_only_their_callers(tmp_path):
    others = ROOT / "docs/examples/supplied"
    nagshim("prefix", tmp_path, "--supply", COMPILED / "lapack.py", others / "routines.py")
    flags = f"-I{tmp_path}/include", f"-L{tmp_path}/lib", "-lnag"
    run("gfortran", COMPILED / "cholesky.f90", *flags, "-llapack", "-lblas", cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout == CHOLESKY
    run("gfortran", others / "source" / "circle.f", *flags, cwd=tmp_path)
    assert "3.00000" in run(tmp_path / "a.out").stdout
    assert "0 missing" in nagshim("scan", tmp_path / "a.out").stdout


@pytest.mark.parametrize("width", ["--int32", "--int64"])
def test_the_users_own_compiled_code_in_an_archive(width, tmp_path):
    (tmp_path / "b.c").write_text("#include <nag.h>\nInteger twice(Integer n) { return 2 * n; }\n")
    nagshim("cc", "-c", "b.c", width, cwd=tmp_path)
    run("ar", "rc", "libmine.a", "b.o", cwd=tmp_path)
    routines = 'compiled("Integer g05zzc(Integer n)", calls="twice", names="nag_twice")\n'
    routines += 'compiled("void g05yyc(void)", calls="nowhere")'
    source = in_main('printf("%d", (int)(g05zzc(-1) + nag_twice(22)));')
    assert output(tmp_path, "a.c", source, routines, width, "-L.", "-lmine") == ["42"]


SOLVER = """dummy("d02cjw", "d02cjx")
@routine("void d02zzf_(double (*g)(const double *x), void (*out)(void))")
def solver(g, out):
    print(g is None, out is None)
"""


@fortran
@pytest.mark.parametrize(
    "start", ["use nag_library", "external d02cjw, d02cjx"], ids=["module", "external"]
)
def test_a_placeholder_is_none_and_cannot_be_called(start, tmp_path):
    source = f"{start}\nexternal mine\ncall d02zzf(d02cjw, d02cjx)\ncall d02zzf(d02cjw, mine)\n"
    source += "end\nsubroutine mine\nend\n"
    assert output(tmp_path, "a.f90", source, SOLVER) == ["True", "True", "True", "False"]
    assert "0 missing" in nagshim("scan", tmp_path / "a.f90", tmp_path / "r.py").stdout
    called = output(tmp_path, "a.f90", f"{start}\ncall d02cjx\nend\n", SOLVER, status=1)
    assert "d02cjx is only a placeholder" in called


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ('"n*(n+1)/2"', "[6]"),
        ('"(n, n)"', "[3,3]"),
        ('("n", 2)', "[3,2]"),
        ('"max(1, n/(n-3)), 1+(n-1)*abs(-2)"', "[3,5]"),
        ('"2**n if n in (1, 3) else 0"', "[8]"),
    ],
)
def test_shapes_are_expressions(shape, expected, tmp_path):
    routines = f'@routine("void d01zzc(Integer n, double x[])", shapes={{"x": {shape}}})\n'
    routines += 'def body(x): print(str(list(x.shape)).replace(" ", ""))'
    assert output(tmp_path, "a.c", in_main("double x[20]; d01zzc(3, x);"), routines) == [expected]


@pytest.mark.parametrize("compiler", ["gcc", "g++"])
def test_types_and_values_in_c(compiler, tmp_path):
    routines = """
SIDE = "typedef enum { Nag_Port = 3001, Nag_Starboard } Nag_Side;"
@routine("Integer nag_big(Integer (*f)(Integer k))",
         types=SIDE + "typedef struct { int n; } Nag_CommState;")
def big(f): return f(2**53) + 2
@routine("float g05zzc(Nag_Side s, int i, float x, int *j, float y[], Nag_CommState *state)",
         shapes={"y": "i"}, errors="NE_ADRIFT")
def small(s, i, x, y, state):
    y[1] = x
    print(s.name, type(state).__name__)
    return {"return": i * x, "j": -i}
@routine("void g05yyc(Nag_Side s)", types=SIDE + " typedef int Nag_Other;")
def other(): pass
"""
    source = in_main(
        "int j; float y[2]; Nag_CommState state;"
        "float v = g05zzc(Nag_Port, 2, 1.5f, &j, y, &state);"
        'printf("%g %d %g %ld %d %s %s", v, j, y[1], nag_big(next), x04nac("Nag_Starboard"),'
        " x04nbc(Nag_Port), x04ndc(NE_ADRIFT));",
        "#include <nagg05.h>\nstatic Integer next(Integer k) { return k + 1; }",
    )
    found = output(tmp_path, "a.c", source, routines, env=environment(CC=compiler))
    assert " ".join(found) == f"Nag_Port int 3 -2 1.5 {2**53 + 3} 3002 Nag_Port NE_ADRIFT"


@fortran
def test_an_unused_array_of_strings_and_a_routine_that_the_program_has_too(tmp_path):
    routines = """@routine("void e04zzf_(char cwsav[], const char job[])")
def body(job): print(job)
@routine("void e04yyf_(void)")
def supplied(): print("supplied")
"""
    (tmp_path / "b.f90").write_text("subroutine e04yyf\nprint *, 'own'\nend\n")
    source = "use nag_library\ncharacter(80) w(5)\ncall e04zzf(w, 'J')\ncall e04yyf\nend\n"
    assert output(tmp_path, "a.f90", source, routines, "b.f90") == ["J", "own"]
    nagshim("fc", "-c", "a.f90", "b.f90", "r.py", cwd=tmp_path)
    nagshim("fc", "a.o", "b.o", "r.o", cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout.split() == ["J", "own"]


@lapack
def test_lapack_does_not_call_a_supplied_routine_of_the_blas(tmp_path):
    routines = """@routine("double dnrm2_(const Integer *n, const double x[], const Integer *incx)")
def dnrm2(): return 42.0
"""
    source = """double precision :: a(2) = [3, 4], tau(1), w(9), dnrm2
call dgeqrf(2, 1, a, 2, tau, w, 9, info)
print '(2f5.0)', a(1), dnrm2(2, a, 1)
end
"""
    assert output(tmp_path, "a.f90", source, routines, "-llapack") == ["-5.", "42."]
    refusal = nagshim("prefix", tmp_path / "nag", "--supply", tmp_path / "r.py", status=2)
    assert "supply.compiled" in refusal.stderr


def test_an_entry_point_of_format_1_still_runs(tmp_path):
    """Its routine returns f(len(x)) + 2, where x has n // 2 elements."""
    before = "Integer d01zzc(Integer (*)(Integer), Integer, double *);\n"
    before += "static Integer tenfold(Integer k) { return 10 * k; }"
    source = in_main('double x[4]; printf("%ld", d01zzc(tenfold, 8, x));', before)
    (tmp_path / "a.c").write_text(source)
    stored, boundary = ROOT / "tests/data/supplied-format-1.c", ROOT / "nagshim/capi/src"
    nagshim("cc", "a.c", stored, f"-I{boundary}", cwd=tmp_path)
    assert run(tmp_path / "a.out").stdout == "42"


@fortran
def test_the_habits_of_old_programs(tmp_path):
    """Options are spelt out, constants are passed, and a function's argument is called x."""
    routines = '''@routine("""SUBROUTINE C05ZZF (F, X, JOB, FLAG, LAMBDA, W)
CHARACTER*1 JOB, FLAG
INTEGER LAMBDA
real F, X, W(*)
EXTERNAL F
real FUNCTION F(X)
real X""", shapes={"W": "2"})
def body(f, job, lambda_, w):
    print(job, f(3.0).value, len(w))
    return {"flag": "Y", "lambda_": lambda_}
'''
    source = """double precision, external :: f
character(2) :: flag = 'ab'
call c05zzf(f, 0d0, 'Default', flag, 1, [0d0, 0d0])
print *, flag
end
double precision function f(x)
double precision x
f = 2 * x
end
"""
    assert output(tmp_path, "a.f90", source, routines) == ["D", "6.0", "2", "Yb"]


@lapack
def test_a_warning_of_the_usual_lapack_beside_wide_integers(tmp_path):
    files = COMPILED / "cholesky.f90", COMPILED / "lapack.py", "-llapack", "-lblas"
    assert "Build with --int32" in nagshim("fc", "--int64", *files, cwd=tmp_path).stderr
    assert nagshim("fc", *files, cwd=tmp_path).stderr == ""
    archives = "-l:liblapack.a", "-l:libblas.a"  # Only this warning can see into them.
    done = nagshim("fc", "--int64", *files[:2], *archives, cwd=tmp_path, status=None)
    assert "Build with --int32" in done.stderr


@lapack
def test_that_warning_comes_once_though_a_failed_link_is_tried_again(tmp_path):
    (tmp_path / "broken.f90").write_text("subroutine broken\ncall missing\nend\n")
    files = COMPILED / "cholesky.f90", "broken.f90", COMPILED / "lapack.py", "-llapack", "-lblas"
    done = nagshim("fc", "--int64", *files, cwd=tmp_path, status=1)
    assert done.stderr.count("Build with --int32") == 1


PIVOTS = in_main(
    "double a[] = {1, 3, 2, 4}; Integer n = 2, pivots[2] = {0, 0}, info;"
    'f07adf_(&n, &n, a, &n, pivots, &info); printf("%ld %ld", (long)pivots[0], (long)pivots[1]);'
)
LU = """compiled("void f07adf_(const Integer *m, const Integer *n, double a[], const Integer *lda,"
    " Integer ipiv[], Integer *info)", calls="dgetrf_")"""


@lapack
@pytest.mark.parametrize("route", ["objects", "prefix"])
@pytest.mark.parametrize("width", ["--int32", "--int64"])
def test_wide_integers_never_reach_a_narrow_lapack(route, width, tmp_path):
    (tmp_path / "a.c").write_text(PIVOTS)
    (tmp_path / "r.py").write_text(IMPORTS + LU)
    if route == "objects":
        nagshim("cc", width, "-c", "a.c", "r.py", cwd=tmp_path)
        nagshim("cc", width, "a.o", "r.o", "-llapack", cwd=tmp_path)
    else:
        nagshim("prefix", "nag", width, "--supply", "r.py", cwd=tmp_path)
        run("cc", "-Inag/include", "a.c", "-Lnag/lib", "-lnagc_nag", "-llapack", cwd=tmp_path)
    if width == "--int32":
        assert run(tmp_path / "a.out").stdout == "2 2"
    else:
        done = run(tmp_path / "a.out", status=1)
        assert not done.stdout and "f07adf" in done.stderr and "--int32" in done.stderr


@lapack
def test_nor_do_those_of_a_fortran_external(tmp_path):
    source = "double precision :: a(4) = [1, 3, 2, 4]\ninteger p(2)\n"
    source += "call f07adf(2, 2, a, 2, p, info)\nprint *, p\nend\n"
    assert output(tmp_path, "a.f90", source, LU, "-llapack") == ["2", "2"]
    assert "--int32" in output(tmp_path, "a.f90", source, LU, "-llapack", "--int64", status=1)


def test_a_library_with_wide_integers_is_called(tmp_path):
    (tmp_path / "wide.c").write_text(
        "long idamax_(const long *n) { return *n < 1 ? 0 : 2; }\n"
        "void dgetrf_(long *m, long *n, double *a, long *lda, long *p) { p[0] = p[1] = *n; }\n"
    )
    run("cc", "-shared", "-fPIC", "wide.c", "-o", "wide.so", cwd=tmp_path)
    assert output(tmp_path, "a.c", PIVOTS, LU, tmp_path / "wide.so") == ["2", "2"]
