"""`nagshim cc`, `fc` and `config`, and what they say when something is missing."""

import shlex

import pytest
from support.programs import (
    EXAMPLES,
    NAGSHIM,
    ROOT,
    assert_example_runs,
    build,
    environment,
    nagshim,
    run,
)

from nagshim.builder.compiler import BuildError
from nagshim.builder.libraries import build_native_package

SOURCE = EXAMPLES / "source" / "allocation.c"


@pytest.mark.parametrize("width", ["--int64", "--int32"])
@pytest.mark.parametrize("source", sorted(EXAMPLES.glob("source/*.c")), ids=lambda path: path.stem)
def test_examples_print_their_results_exactly(source, width, tmp_path):
    program = build(source, tmp_path / "program", width, "-Wall", "-Wextra", "-Werror")
    assert_example_runs(program, source.stem)


@pytest.mark.parametrize("width", [[], ["--int32"]])
def test_config(width, tmp_path):
    cflags, libs = (nagshim("config", kind, *width).stdout for kind in ("--cflags", "--libs"))
    run("cc", *shlex.split(cflags), SOURCE, "-o", tmp_path / "program", *shlex.split(libs))
    assert_example_runs(tmp_path / "program")


def test_cc_honours_cc_and_passes_arguments_as_they_are(tmp_path):
    source = tmp_path / "a b; $(c).c"
    source.write_text('#include <nag.h>\nint main(void) { return printf("%d %s", A, B) < 0; }')
    program = tmp_path / "my program"
    nagshim("cc", source, '-DB="$x y"', "-o", program, env=environment(CC="cc -DA=4"))
    assert run(program).stdout == "4 $x y"


def test_cc_can_be_a_makefiles_compiler(tmp_path):
    (tmp_path / "Makefile").write_text(f"VPATH = {SOURCE.parent}\nallocation: allocation.o\n")
    run("make", f"CC={shlex.join(NAGSHIM)} cc", "LDLIBS=-lnagc_nag", cwd=tmp_path)
    assert_example_runs(tmp_path / "allocation")


def test_the_compilers_failure_is_passed_on(tmp_path):
    assert "absent.c" in nagshim("cc", tmp_path / "absent.c", status=1).stderr


@pytest.mark.parametrize(
    ("command", "variable", "package"), [("cc", "CC", "gcc"), ("fc", "FC", "gfortran")]
)
def test_a_missing_compiler(command, variable, package):
    done = nagshim(command, "program", status=2, env=environment(**{variable: "no-such-compiler"}))
    assert "'no-such-compiler'" in done.stderr
    assert f"apt install {package}" in done.stderr


def test_a_missing_compiler_when_installing(monkeypatch, tmp_path):
    monkeypatch.setenv("CC", "no-such-compiler")
    with pytest.raises(BuildError, match=r"apt install gcc.*NAGSHIM_PYTHON_ONLY"):
        build_native_package(ROOT / "include", tmp_path)


@pytest.mark.parametrize(
    "arguments", [["config"], ["cc"], ["cc", "--int32", "--int64", "a.c"], ["nonsense"]]
)
def test_bad_usage(arguments):
    done = nagshim(*arguments, status=2)
    assert "Traceback" not in done.stderr
