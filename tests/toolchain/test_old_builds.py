"""The ways in which builds look for NAG: its trees, nagvars.sh, configure, CMake and dlopen."""

import ctypes
import shutil
import sys
from pathlib import Path

import pytest
from support.programs import (
    EXAMPLES,
    ROOT,
    assert_example_runs,
    environment,
    nagshim,
    needs,
    run,
)

from nagshim import library_path

HERE = Path(__file__).parent
SOURCE = EXAMPLES / "source" / "allocation.c"
FORTRAN = ROOT / "docs/examples/fortran"
TREES = [".", "lp64", "ilp64"]
FIRST_RELEASE = "56941f7"
NAGVARS_WORDS = ["-quiet int32 nag static", "dynamic vendor int64 -quiet"]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    directory = tmp_path_factory.mktemp("prefix") / "nag"
    nagshim("prefix", directory)
    return directory


@pytest.mark.parametrize(("tree", "size"), [("lp64", 4), ("ilp64", 8)])
def test_the_trees(prefix, tree, size, tmp_path):
    Path("size.c").write_text(f"#include <nag.h>\nchar a[sizeof(Integer) == {size} ? 1 : -1];")
    run("cc", f"-I{prefix / tree}/include", "size.c", SOURCE, f"-L{prefix / tree}/lib", "-lnag")
    assert_example_runs(tmp_path / "a.out")


def test_headers_and_library_of_different_trees_give_no_result(prefix):
    link = [SOURCE, f"-I{prefix}/lp64/include", f"-L{prefix}/ilp64/lib", "-lnag"]
    assert "_i32" in run("cc", *link, status=1).stderr
    run("cc", SOURCE, f"-I{prefix}/ilp64/include", f"-L{prefix}/lp64/lib", "-lnag")
    done = run("./a.out", input=(EXAMPLES / "data" / "allocation.d").read_text(), status=1)
    assert "-DNAGSHIM_INT32" in done.stderr


@pytest.mark.parametrize("tree", TREES)
def test_dlopen(prefix, tree):
    run("cc", f"-I{prefix / tree}/include", HERE / "opens_by_name.c", "-ldl")
    assert run("./a.out", prefix / tree / "lib" / "libnagc_nag.so", env={}).stdout == "25\n"
    names = list((prefix / tree).glob("lib/*.so*"))
    assert len(names) >= 13
    for name in names:
        assert ctypes.CDLL(name).x04nac(b"Nag_EqualCovar") == 1422


@needs("autoconf")
@pytest.mark.parametrize("tree", TREES)
def test_autoconf(prefix, tree, tmp_path):
    Path("configure.ac").write_text(
        "AC_INIT([old], [1])\nAC_PROG_CC\n"
        "AC_CHECK_LIB([nagc_nag], [g03dac], [], [AC_MSG_ERROR([no NAG])])\n"
        "AC_CHECK_LIB([nag], [g03daf_], [], [AC_MSG_ERROR([no NAG])])\n"
        f"$CC $CPPFLAGS {SOURCE} $LDFLAGS $LIBS -o program\n"
    )
    run("autoconf")
    run("./configure", f"CPPFLAGS=-I{prefix / tree}/include", f"LDFLAGS=-L{prefix / tree}/lib")
    assert_example_runs(tmp_path / "program")


@needs("cmake")
@pytest.mark.parametrize(
    "search",
    [
        "find_library(NAG NAMES nagc_nag REQUIRED)",
        'file(GLOB NAG "${CMAKE_PREFIX_PATH}/lib/libnagc_nag.so.*")',
    ],
)
def test_cmake_searches(prefix, search, tmp_path):
    Path("CMakeLists.txt").write_text(
        f"cmake_minimum_required(VERSION 3.18)\nproject(old C)\n{search}\n"
        "find_path(HEADERS nag.h REQUIRED)\ninclude_directories(${HEADERS})\n"
        f"add_executable(program {SOURCE})\ntarget_link_libraries(program ${{NAG}})\n"
    )
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix / 'lp64'}")
    run("cmake", "--build", "build")
    assert_example_runs(tmp_path / "build" / "program")


@needs("cmake")
def test_cmake_version_ranges(prefix):
    version = nagshim("--version").stdout.split()[1]
    found = {"0.1": 1, "99": 0, "0.1...<1.0": 0, "0.1...0.9": 0, "0.1...99": 1, "98...99": 0}
    found |= {f"0.1...{version}": 1, f"0.1...<{version}": 0, f"{version} EXACT": 1}
    Path("ask.cmake").write_text(
        "macro(add_library)\nendmacro()\nmacro(set_target_properties)\nendmacro()\n"
        + "".join(
            f"find_package(nagshim {wanted} QUIET PATHS {prefix})\nmessage(${{nagshim_FOUND}})\n"
            for wanted in found
        )
    )
    assert run("cmake", "-P", "ask.cmake").stderr.split() == [str(n) for n in found.values()]


def sourcing(prefix, shell, words):
    source = f". {prefix}/scripts/nagvars.sh"
    return f"set -- {words}; {source}" if shell in ("sh", "dash") else f"{source} {words}"


@pytest.mark.parametrize(
    "shell", [pytest.param(name, marks=needs(name)) for name in ("bash", "dash", "zsh")]
)
@pytest.mark.parametrize("words", NAGVARS_WORDS)
def test_nagvars_exports_the_same_in_every_shell(prefix, shell, words):
    def exported(shell):
        script = f"{sourcing(prefix, shell, words)}\nenv | grep -e ^NAG -e ^LD_"
        return sorted(run(shell, "-euc", script).stdout.splitlines())

    assert exported(shell) == exported("sh")
    assert run(shell, "-euc", sourcing(prefix, shell, words)).stdout == ""


@needs("gfortran")
@pytest.mark.parametrize("words", NAGVARS_WORDS)
def test_nagvars(prefix, words, tmp_path):
    # A child shell sees only what is exported.
    script = f"""{sourcing(prefix, "sh", words)}
sh -c '$NAGLIB_CC $NAGLIB_CFLAGS $NAGLIB_INCLUDE {SOURCE} $NAGLIB_LINK -o c'
for source in {FORTRAN}/source/*; do
    sh -c '$NAGLIB_F77 $NAGLIB_FFLAGS $NAGLIB_FINCLUDE $0 $NAGLIB_LINK -o ${{0##*.}}' $source
done
echo $NAGLIB_LINK"""
    done = run("sh", "-euc", script)
    assert done.stdout.startswith(f"{prefix}/{'lp64' if 'int32' in words else 'ilp64'}/lib/")
    assert_example_runs(tmp_path / "c")
    assert_example_runs(tmp_path / "f", "cushing", FORTRAN)
    assert_example_runs(tmp_path / "f90", "canonical_variates", FORTRAN)


@pytest.mark.parametrize("words", ["", "int32 int64", "int32 fast"])
def test_nagvars_refuses_and_leaves_the_shell_running(prefix, words):
    script = f'set -- {words}; . {prefix}/scripts/nagvars.sh; echo "$? ${{NAGLIB_LINK-unset}}"'
    done = run("sh", "-c", script)
    assert done.stdout == "1 unset\n" and "usage" in done.stderr


@pytest.mark.parametrize(("name", "how"), [("it's `my` nag;", "eval"), ("é'`x`&(1):,", "")])
def test_nagvars_with_an_odd_path(name, how, tmp_path):
    nagshim("prefix", name)
    script = f'set -- int32; . "$0"; {how} cc $NAGLIB_INCLUDE {SOURCE} $NAGLIB_LINK'
    run("sh", "-ec", script, tmp_path / name / "scripts" / "nagvars.sh")
    assert_example_runs(tmp_path / "a.out")


def test_a_program_loads_whatever_the_prefix_now_leads_to(tmp_path):
    nagshim("prefix", "nag")
    run("cc", SOURCE, "-Inag/lp64/include", "-Lnag/lp64/lib", "-lnag")
    link = tmp_path / "nag" / "lib" / "libnagshim32.so.1"
    link.unlink()
    assert str(link) in run("./a.out", status=127).stderr
    nagshim("prefix", "nag")
    assert_example_runs(tmp_path / "a.out")


def test_a_change_of_width_is_announced():
    assert nagshim("prefix", "nag", "--int64").stderr.count("width") == 0
    assert "made with --int64" in nagshim("prefix", "nag").stderr


@pytest.fixture(scope="module")
def first_release(tmp_path_factory):
    """Its command and headers, over today's libraries, as after an upgrade in place."""
    folder = tmp_path_factory.mktemp("first")
    export = ["git", "-C", ROOT, "archive", "-o", folder / "tar", FIRST_RELEASE]
    if not shutil.which("git") or run(*export, status=None).returncode:
        pytest.skip("needs the project's history")
    run("tar", "xf", "tar", "nagshim", "include", cwd=folder)
    native = folder / "_nagshim_native"
    native.mkdir()
    (native / "__init__.py").touch()
    (folder / "include").rename(native / "include")
    (native / "lib").symlink_to(Path(library_path()).parent)
    return folder


@pytest.mark.soak
@needs("gfortran")
@pytest.mark.parametrize("width", [[], ["--int32"], ["--int64"]])
def test_a_prefix_of_the_first_release(first_release, width, tmp_path):
    old = environment(PYTHONPATH=first_release)
    run(sys.executable, "-m", "nagshim", "prefix", "nag", *width, env=old)
    assert not Path("nag/lp64").exists()
    flags = ["-Inag/include", *["-fdefault-integer-8"] * (width == ["--int64"])]
    run("cc", "-c", "-Inag/include", SOURCE)
    run("gfortran", "-c", *flags, *FORTRAN.glob("source/*"))
    programs = {"allocation": EXAMPLES, "cushing": FORTRAN, "canonical_variates": FORTRAN}

    def link():
        for name in programs:
            run("gfortran", f"{name}.o", "-Lnag/lib", "-lnag_nag", "-o", name)

    def assert_all_run():
        for name, examples in programs.items():
            assert_example_runs(tmp_path / name, name, examples)

    link()
    assert_all_run()
    assert nagshim("prefix", "nag", *width).stderr == ""
    links = Path("nag/lib").glob("libnagshim*.so.1")
    assert not any(first_release in path.readlink().parents for path in links)
    assert_all_run()
    link()
    assert_all_run()
