"""Python's memory is no leak, and the program's own leaks still show."""

import re
from pathlib import Path

import pytest
from support.hosts import assert_done
from support.programs import PROGRAMS, ROOT, build, environment, nagshim, needs, run

HERE = Path(__file__).parent
MANUAL = (ROOT / "docs" / "guide" / "hosts.md").read_text()


@pytest.mark.parametrize("compiler", ["gcc", pytest.param("clang", marks=needs("clang"))])
def test_address_sanitizer_as_the_manual_says(compiler, tmp_path):
    program = tmp_path / "program"
    trial = compiler, "-fsanitize=address", "-xc", "-", "-o", program
    if run(*trial, input="int main(void) { return 0; }", status=None).returncode:
        pytest.skip(f"needs the library of {compiler}'s address sanitizer")
    flags = "-g", "-fsanitize=address", "-o", program
    nagshim("cc", HERE / "leaking.c", *flags, env=environment(CC=compiler))
    options = {"ASAN_OPTIONS": re.search(r"(?m)^ASAN_OPTIONS=(\S+)", MANUAL)[1]}
    assert_done(program, env=options)
    report = run(program, "leak", env=environment(**options), status=1).stderr
    assert "19200000 byte(s) leaked in 1 allocation(s)" in report


@pytest.mark.soak
@needs("valgrind")
def test_valgrind_as_the_manual_says(tmp_path):
    (tmp_path / "nagshim.supp").write_text(re.search(r"(?s)<<'END'\n(.*?)END", MANUAL)[1])
    command = re.search(r"(?m)^valgrind .*", MANUAL)[0].split()
    source = tmp_path / "prog.c"
    body = "require_working(); return !calloc(123, 1);"
    source.write_text(f'#include "{PROGRAMS}/small_fit.h"\nint main(void) {{ {body} }}\n')
    build(source, tmp_path / "prog")
    done = run(*command, cwd=tmp_path, status=1, timeout=900)
    assert "123 bytes in 1 blocks are definitely lost" in done.stderr
    assert "ERROR SUMMARY: 1 errors" in done.stderr
