"""`nagshim prefix` with the real make, pkg-config and CMake."""

import json
import shlex

import pytest
from support.programs import EXAMPLES, ROOT, assert_example_runs, environment, nagshim, needs, run

SOURCE = EXAMPLES / "source" / "allocation.c"
FORTRAN = ROOT / "docs/examples/fortran"


def lay_out(directory, *flags):
    nagshim("prefix", directory, *flags)
    return directory


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return lay_out(tmp_path_factory.mktemp("prefix") / "nag")


def make(folder, prefix, recipe):
    (folder / "Makefile").write_text(f"NAGDIR = /opt/NAG/cll6i26\nprogram:\n\t{recipe} -o $@\n")
    run("make", "-B", f"NAGDIR={prefix}", cwd=folder)
    return folder / "program"


def snapshot(directory):
    files = (path for path in directory.rglob("*") if path.is_file())
    return {path.relative_to(directory): path.read_bytes() for path in files}


@pytest.mark.parametrize(
    "library",
    [
        "-lnag",
        "$(NAGDIR)/lib/libnagc_nag.a -lpthread -lm",
        "$(NAGDIR)/lib/libnagc_nag.so",
        "$(wildcard $(NAGDIR)/lib/libnagc_nag.so.*)",
        "-lnag -Wl,--as-needed,-z,now,--fatal-warnings -no-pie",
        pytest.param("-lnag -fuse-ld=gold -Wl,--fatal-warnings", marks=needs("ld.gold")),
    ],
)
def test_an_old_makefile(prefix, library, tmp_path):
    recipe = f"$(CC) -I$(NAGDIR)/include {SOURCE} -L$(NAGDIR)/lib {library}"
    assert_example_runs(make(tmp_path, prefix, recipe))


def test_each_name_of_the_library_gives_the_same_program(prefix, tmp_path):
    def linked(name):
        recipe = f"$(CC) -I$(NAGDIR)/include {SOURCE} -L$(NAGDIR)/lib -l{name}"
        return make(tmp_path, prefix, recipe).read_bytes()

    expected = linked("nag")  # test_an_old_makefile runs this one.
    for name in ("nagc", "nagc_nag", "nagc_mkl", "nag_nag", "nag_mkl"):
        assert linked(name) == expected, name


@pytest.mark.parametrize(("bits", "size"), [(32, 4), (64, 8)])
def test_a_chosen_width_needs_no_flag_in_the_makefile(bits, size, tmp_path):
    prefix = lay_out(tmp_path / "nag", f"--int{bits}")
    (tmp_path / "size.c").write_text(
        f"#include <nag.h>\nchar a[sizeof(Integer) == {size} ? 1 : -1];"
    )
    recipe = f"$(CC) -I$(NAGDIR)/include size.c {SOURCE} -L$(NAGDIR)/lib -lnagc_nag"
    assert_example_runs(make(tmp_path, prefix, recipe))


@needs("gfortran")
@pytest.mark.parametrize(
    ("flags", "compiler_flags"), [([], ""), (["--int32"], ""), (["--int64"], "-fdefault-integer-8")]
)
def test_old_fortran_makefiles(flags, compiler_flags, tmp_path):
    prefix = lay_out(tmp_path / "nag", *flags)
    for source in FORTRAN.glob("source/*"):
        recipe = f"gfortran {compiler_flags} -I$(NAGDIR)/nag_interface_blocks {source}"
        program = make(tmp_path, prefix, f"{recipe} -L$(NAGDIR)/lib -lnag_nag")
        assert_example_runs(program, source.stem, FORTRAN)


@needs("pkg-config")
@pytest.mark.parametrize("flags", [[], ["--int32"]])
def test_pkg_config(flags, tmp_path):
    prefix = lay_out(tmp_path / "it's my #1 nag", *flags)
    env = environment(PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig")
    words = shlex.split(run("pkg-config", "--cflags", "--libs", "nagshim >= 1", env=env).stdout)
    run("cc", SOURCE, "-o", tmp_path / "program", *words)
    assert_example_runs(tmp_path / "program")


@needs("cmake")
@pytest.mark.parametrize("flags", [[], ["--int32"]])
def test_cmake(flags, tmp_path):
    prefix = lay_out(tmp_path / "my nag", *flags)
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(legacy C)\n"
        f"find_package(nagshim 1.0 REQUIRED)\nadd_executable(program {SOURCE})\n"
        "target_link_libraries(program nagshim::nagshim)\ninstall(TARGETS program)\n"
    )
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")
    run("cmake", "--install", tmp_path / "build", "--prefix", tmp_path / "installed")
    assert_example_runs(tmp_path / "installed" / "bin" / "program")


@pytest.mark.parametrize(
    "name", ["include/nag.h", "lib/libnagc_nag.a", "lib", ".nagshim-prefix.json"]
)
def test_other_files_are_never_overwritten(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("theirs")
    before = snapshot(tmp_path)
    assert str(tmp_path / name) in nagshim("prefix", tmp_path, status=2).stderr
    assert snapshot(tmp_path) == before


def test_a_refresh_keeps_neighbours_and_refuses_to_lose_an_edit(tmp_path):
    lay_out(tmp_path)
    (tmp_path / "include" / "mine.h").write_text("mine")
    lay_out(tmp_path, "--int32")
    assert (tmp_path / "include" / "mine.h").read_text() == "mine"
    with (tmp_path / "include" / "nag.h").open("a") as header:
        header.write("/* edited */")
    before = snapshot(tmp_path)
    assert "nag.h" in nagshim("prefix", tmp_path, status=2).stderr
    assert snapshot(tmp_path) == before


def test_a_format_1_prefix_can_be_refreshed(tmp_path):
    """The digests are SHA-256 of 'old' and of 'link /gone'."""
    (tmp_path / "include").mkdir()
    (tmp_path / "include" / "nag.h").write_text("old")
    (tmp_path / "lib").mkdir()
    link = "lib/libnagshim_c64f32.so.1"
    (tmp_path / link).symlink_to("/gone")
    files = {
        "include/nag.h": "cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4",
        link: "e2a7427a543af165bc70ab0e04de0e6a9fea968ce2ff9a3cbb8fbe408b22cac0",
    }
    (tmp_path / ".nagshim-prefix.json").write_text(json.dumps({"format": 1, "files": files}))
    lay_out(tmp_path)
    assert "NAGSHIM_NAG_H" in (tmp_path / "include" / "nag.h").read_text()
    assert (tmp_path / link).exists()


def test_without_a_fortran_compiler(tmp_path):
    done = nagshim("prefix", tmp_path, env=environment(FC="no-such-compiler"))
    assert "apt install gfortran" in done.stderr
    assert (tmp_path / "include" / "nag.h").exists()
