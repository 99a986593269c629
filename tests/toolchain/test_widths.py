"""A Fortran program's widths are followed where they show. Only proof of a mistake stops it."""

import os
from pathlib import Path

import pytest
from support.programs import (
    ROOT,
    assert_example_runs,
    build,
    environment,
    nagshim,
    needs,
    run,
)

from nagshim.toolchain.layout import ToolchainError
from nagshim.toolchain.widths import of_callers

HERE = Path(__file__).parent
pytestmark = needs("gfortran")
EXAMPLES = ROOT / "docs/examples/fortran"
EXTERNAL, MODULES = HERE / "external_distances.f90", HERE / "older_modules.f90"
WIDE = "-fdefault-integer-8"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    directory = tmp_path_factory.mktemp("prefix")
    nagshim("prefix", directory)
    return directory


@pytest.fixture(scope="module")
def objects(tmp_path_factory):
    """One program's object, by the flag that gave it its width."""
    return {
        flag: build(EXTERNAL, tmp_path_factory.mktemp("object") / "main.o", "-c", flag)
        for flag in ("--int32", "--int64")
    }


def assert_right(source=EXTERNAL):
    expected = ["25.0", "0"] if source == EXTERNAL else ["Distance", "1", "1", "25.0000"]
    done = run("./a.out", env={})
    assert (done.stdout.split(), done.stderr) == (expected, "")


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        (EXTERNAL, "-finteger-4-integer-8"),
        (EXTERNAL, f"{WIDE} -fno-default-integer-8"),
        (EXTERNAL, f"-fdefault-real-8 -fdefault-double-8 {WIDE}"),
        (MODULES, "-finteger-4-integer-8"),
        (MODULES, f"-fdefault-real-8 {WIDE}"),
    ],
)
def test_flags_among_the_arguments(source, flags):
    nagshim("fc", source, *flags.split())
    assert_right(source)


def test_a_flag_in_fc_for_check():
    nagshim("check", EXAMPLES, env=environment(FC=f"gfortran {WIDE} -fdefault-real-8"))


def test_a_flag_in_a_wrapper(tmp_path):
    (tmp_path / "wide").write_text(f'#!/bin/sh\nexec gfortran {WIDE} "$@"\n')
    (tmp_path / "wide").chmod(0o755)
    nagshim("fc", EXTERNAL, env=environment(FC="./wide"))
    assert_right()


def test_a_flag_in_a_response_file(tmp_path):
    (tmp_path / "outer").write_text("-O2 @inner -l nag")
    (tmp_path / "inner").write_text(f"'{WIDE}'\n")
    nagshim("fc", EXTERNAL, "@outer")
    assert_right()


@pytest.mark.parametrize(
    ("source", "flags"),
    [(EXTERNAL, "--int64 -flto -O2"), (EXTERNAL, "-finteger-4-integer-8"), (MODULES, WIDE)],
)
def test_a_separate_link_follows_the_objects(source, flags):
    build(source, "main.o", "-c", *flags.split())
    nagshim("fc", "main.o")
    assert_right(source)


def test_objects_in_an_archive_from_another_build_with_debugging_information():
    run("gfortran", "-g", WIDE, "-c", EXTERNAL, "-o", "a_rather_long_member_name.o")
    run("ar", "rcs", "libold.a", "a_rather_long_member_name.o")
    nagshim("fc", "-L", ".", "-lold")
    assert_right()


@pytest.mark.parametrize("flags", ["-g", "-gz", "-gsplit-dwarf", "-gz -gsplit-dwarf"])
def test_flags_that_are_recorded_out_of_sight(flags):
    run("gfortran", "-g", *flags.split(), "-fdefault-real-8", "-c", EXTERNAL, "-o", "main.o")
    run("ar", "rc", "libwhole.a", "main.o")
    run("ar", "rcT", "libthin.a", "main.o")
    for name in ("main.o", "libwhole.a", "libthin.a"):
        with pytest.raises(ToolchainError, match="-fdefault-double-8"):
            of_callers([name])


def test_split_debugging_information_is_found_whatever_the_order_of_its_strings():
    # GCC orders an object's strings by their hashes, so the file's name comes first in some.
    for number in range(16):
        name = f"part{number}"
        flags = ["-g", "-gsplit-dwarf", "-fdebug-prefix-map=" + os.getcwd() + "=/sources"]
        run("gfortran", *flags, WIDE, "-c", EXTERNAL, "-o", f"{name}.o")
        assert list(of_callers([f"{name}.o"])) == [64]


def test_split_debugging_information_is_read_from_where_it_was_compiled(tmp_path):
    (tmp_path / "old").mkdir()
    split = ["gfortran", "-g", "-gsplit-dwarf", "-c", EXTERNAL, "-o", "main.o"]
    run(*split, WIDE, cwd="old")
    run("ar", "rc", "libold.a", "old/main.o")
    run(*split)  # A namesake of the other width.
    nagshim("fc", "libold.a")
    assert_right()


@pytest.mark.parametrize("flags", ["-gdwarf64", "-gdwarf-4 -gdwarf64", "-gdwarf-4", "-gz"])
@pytest.mark.parametrize("name", ["m", "a (long): näme"])
def test_split_debugging_information_in_each_form(flags, name):
    # A name that is no longer than an offset is not among the object's strings.
    run("gfortran", "-g", "-gsplit-dwarf", *flags.split(), WIDE, "-c", EXTERNAL, "-o", f"{name}.o")
    assert list(of_callers([f"{name}.o"])) == [64]


def test_split_debugging_information_of_a_later_compilation_is_ignored():
    split = ["gfortran", "-g", "-gsplit-dwarf", "-c", EXTERNAL, "-o", "main.o"]
    run(*split)
    os.rename("main.o", "old.o")
    run(*split, "-fdefault-real-8")
    nagshim("fc", "old.o")
    assert_right()


def test_a_prefixs_library_does_not_override_the_width(prefix):
    nagshim("fc", EXTERNAL, WIDE, prefix / "lib" / "libnag_nag.a")
    assert_right()


def test_cc_links_fortran_objects_in_their_width(objects):
    nagshim("cc", objects["--int32"], "-lgfortran")
    assert_right()


@pytest.mark.parametrize(
    ("compiled", "link"),
    [("--int64", "fc --int32"), ("--int32", "fc --int64"), ("--int64", "cc --int32")],
)
def test_steps_that_disagree(compiled, link, objects):
    message = nagshim(*link.split(), objects[compiled], status=2).stderr
    assert "main.o has" in message and "--int64" in message


@pytest.mark.parametrize("flag", ["-freal-8-real-16", "-freal-8-real-4"])
def test_reals_that_cannot_be_served(flag):
    assert "leave out -freal-8" in nagshim("fc", EXTERNAL, flag, status=2).stderr


def test_an_object_with_long_reals():
    run("gfortran", "-g", "-fdefault-real-8", "-c", EXTERNAL, "-o", "main.o")
    assert "-fdefault-double-8" in nagshim("fc", "main.o", status=2).stderr


def test_32_bit_addresses():
    assert "-m32" in nagshim("fc", EXTERNAL, "-m32", status=2).stderr


@pytest.mark.parametrize(
    ("modules", "flags"),
    [(".", ["-fdefault-real-8"]), ("lp64", ["-fsecond-underscore"]), ("ilp64", [WIDE])],
)
def test_modules_are_right_with_either_library(prefix, modules, flags):
    include = f"-I{prefix / modules}/nag_interface_blocks"
    run("gfortran", *flags, include, "-c", MODULES, "-o", "main.o")
    for library in ("lp64", "ilp64"):
        run("gfortran", "main.o", f"-L{prefix / library}/lib", "-lnag")
        assert_right(MODULES)


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("source", [EXTERNAL, EXAMPLES / "source" / "cushing.f"], ids=["db", "da"])
def test_integers_that_would_overlap_stop_the_program_at_once(prefix, source, level):
    run("gfortran", level, source, f"-L{prefix}/ilp64/lib", "-lnag")
    done = run("./a.out", input=(EXAMPLES / "data" / "cushing.d").read_text(), status=1)
    assert done.stdout == ""
    assert "are 32-bit" in done.stderr and "--int32" in done.stderr and WIDE in done.stderr


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("source", [EXTERNAL, EXAMPLES / "source" / "cushing.f"], ids=["db", "da"])
def test_integers_that_look_too_wide_get_one_warning(prefix, source, level):
    run("gfortran", level, WIDE, source, f"-L{prefix}/lp64/lib", "-lnag")
    done = run("./a.out", input=(EXAMPLES / "data" / "cushing.d").read_text(), status=None)
    assert done.stderr.count("may be 64-bit") == 1
    assert "--int64" in done.stderr and WIDE in done.stderr


def test_a_valid_program_runs_though_its_integers_look_too_wide(prefix):
    run("gfortran", HERE / "padded_integers.f90", f"-L{prefix}/lp64/lib", "-lnag")
    done = run("./a.out")
    assert done.stdout.split() == ["3.0", "3.0"]
    assert done.stderr.count("may be 64-bit") == 1


def test_a_valid_program_runs_though_an_unused_size_looks_too_narrow(prefix):
    # Distances between the means do not use m.
    text = (
        EXTERNAL.read_text().replace("'S'", "'M'").replace("nobs, m, isx", "nobs, 2**32 + 1, isx")
    )
    text = (
        text.replace("d(1, 2)", "d(2, 2)").replace("d, nobs", "d, 2").replace("d(1, 1), ", "0., ")
    )
    Path("means.f90").write_text(text)
    run("gfortran", WIDE, "means.f90", f"-L{prefix}/ilp64/lib", "-lnag")
    done = run("./a.out")
    assert done.stdout.split() == [".0", "0"]
    assert done.stderr.count("may be 32-bit") == 1


def test_a_prefix_follows_fc(tmp_path):
    wide = environment(FC=f"gfortran {WIDE}")
    assert "--int64" in nagshim("prefix", "nag", "--int32", env=wide, status=2).stderr
    nagshim("prefix", "nag", env=wide)
    for tree, flags in ((".", [WIDE]), ("lp64", [])):
        for source in EXAMPLES.glob("source/*"):
            run("gfortran", *flags, f"-Inag/{tree}/include", source, f"-Lnag/{tree}/lib", "-lnag")
            assert_example_runs(tmp_path / "a.out", source.stem, EXAMPLES)


def test_scan_knows_the_modules_and_their_symbols():
    assert "g03dbf" in nagshim("scan", MODULES).stdout
    assert "g03dbf" in nagshim("scan", build(MODULES, "main.o", "-c")).stdout
