"""The headers and the exported symbols: what programs are compiled and linked against."""

import ctypes
import re
import shutil
from pathlib import Path

import pytest
from support.programs import EXAMPLES, ROOT, build, environment, nagshim, needs, run

from nagshim import library_path
from nagshim.codegen.headers import refreshed, stale_headers
from nagshim.nag.catalogue import Code
from nagshim.nag.declarations import C_FUNCTIONS, ENUMS, SIGNATURES

HERE = Path(__file__).parent
INCLUDE = ROOT / "include"
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]

# Released programs hold these numbers and names. Add to them; never change them.
CODES = """INT_ARG_LT 2_INT_ARG_LT 3_INT_ARG_CONS REAL_ARG_LT INTARR INTARR_INT REALARR ALLOC_FAIL
    INTERNAL_ERROR VAR_INCL_INDICATED NEG_WEIGHT_ELEMENT WT_ARGS GROUP_OBSERV GROUP_VAR
    GROUP_VAR_RANK VAR_RANK GROUP_SUM PRIOR_SUM DIAG_0_COND DIAG_0_J_COND GROUPS CANON_CORR_1
    RANK_ZERO SVD_NOT_CONV NOT_FINITE"""
MEMBERS = """EqualCovar NotEqualCovar SamplePoints GroupMeans DiscrimEstimate DiscrimPredict
    EqualPrior GroupSizePrior UserPrior"""
OLD_NAMES = """Boolean TRUE FALSE MIN MAX ABS logical Charlen Pointer Vprintf Vfprintf Vsprintf
    Vscanf Vfscanf"""


def assert_lookups(released, to_number, to_name):
    to_name.restype = ctypes.c_char_p
    for name, number in released.items():
        assert (to_number(name.encode()), to_name(number)) == (number, name.encode())


def test_error_codes_agree_everywhere():
    released = {f"NE_{name}": number for number, name in enumerate(CODES.split(), 9001)}
    released |= {"NE_NOERROR": 0, "NE_BAD_PARAM": 70}
    header = re.findall(r"#define (N[EW]_\w+) (\d+)", (INCLUDE / "nag_types.h").read_text())
    codes = {name: code.value for name, code in Code.__members__.items()}
    assert {name: int(number) for name, number in header} == codes
    assert released.items() <= codes.items()
    library = ctypes.CDLL(library_path())
    assert_lookups(codes, library.x04ncc, library.x04ndc)


def test_enum_values_agree_everywhere():
    released = {f"Nag_{name}": number for number, name in enumerate(MEMBERS.split(), 1422)}
    released |= {"Nag_NoWeights": 1401, "Nag_Weightsfreq": 1403, "Nag_Weightsvar": 1404}
    released |= {"Nag_FALSE": 0, "Nag_TRUE": 1}
    headers = "".join(path.read_text() for path in INCLUDE.glob("*.h"))
    header = re.findall(r"(Nag_\w+) = (\d+)", headers)
    members = {member.name: member.value for enum in ENUMS for member in enum.members}
    assert {name: int(number) for name, number in header} == members
    assert released.items() <= members.items()
    library = ctypes.CDLL(library_path())
    assert_lookups(members, library.x04nac, library.x04nbc)


@needs("nm", "readelf")
@pytest.mark.parametrize("bits", [64, 32])
def test_only_declared_symbols_are_exported_under_a_versioned_soname(bits):
    path = library_path(int32=bits == 32)
    expected = {name + "_" * bool(f.interface) for f in C_FUNCTIONS for name in f.names}
    expected |= {"nagshim_toolbox_call", "nagshim_external_size", "nagshim_require_wide_blas"}
    expected |= {"nagshim_call_from_c", "nagshim_call_from_fortran"}
    for signature in SIGNATURES:
        ending = (
            "_" if signature.fortran else "_i32" * (bits == 32 and signature.names[0][0] != "s")
        )
        expected |= {name + ending for name in signature.names}
        if signature.fortran:
            expected |= {signature.names[0] + end for end in (f"_i{bits}", "i32_", "i64_")}
    symbols = run("nm", "-D", "--defined-only", "--portability", path).stdout
    assert {line.split()[0] for line in symbols.splitlines()} == expected
    dynamic = run("readelf", "-d", path, env=environment(LC_ALL="C")).stdout
    assert f"soname: [libnagshim{'32' * (bits == 32)}.so.1]" in dynamic


@pytest.mark.parametrize("bits", [64, 32])
@pytest.mark.parametrize(
    "dialect",
    [
        "gcc -std=c89",
        "gcc -std=c99",
        "gcc -std=c11",
        "gcc -std=c2x",
        "g++ -std=c++98",
        "g++ -std=c++20",
        "clang -std=c89",
        "clang -std=c2x",
    ],
)
def test_macros_and_layout(dialect, bits, tmp_path):
    compiler, standard = dialect.split()
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    flags = [f"--int{bits}", standard, *STRICT, "-o", tmp_path / "macros"]
    nagshim("cc", HERE / "macros.c", *flags, env=environment(CC=compiler))
    layout = {64: "8 4 8 520 528 536 544\n", 32: "4 4 8 520 528 532 536\n"}
    assert run(tmp_path / "macros", input="-1 -12").stdout == layout[bits]


@pytest.mark.parametrize("header", sorted(INCLUDE.glob("*.h")), ids=lambda path: path.name)
def test_each_header_stands_alone_and_may_be_included_twice(header):
    source = f"#include <{header.name}>\n" * 2 + "int main(void) { return 0; }\n"
    run("cc", "-std=c89", *STRICT, f"-I{INCLUDE}", "-fsyntax-only", "-xc", "-", input=source)


@pytest.mark.parametrize("header", sorted(INCLUDE.iterdir()), ids=lambda path: path.name)
def test_generated_parts_are_fresh(header):
    text = header.read_text()
    assert refreshed(text) == text, "run make headers"
    assert refreshed(re.sub(r"(generated:.*\n)", r"\1stale\n", text)) == text


def test_no_header_is_missing_or_stale():
    assert stale_headers(INCLUDE) == {}, "run make headers"


def test_the_installed_headers_are_these():
    installed = Path(library_path()).parents[1] / "include"
    for header in INCLUDE.iterdir():
        assert (installed / header.name).read_bytes() == header.read_bytes(), "reinstall nagshim"


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_mark_5_style(compiler, tmp_path):
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    nagshim("cc", HERE / "mark5.c", "-o", tmp_path / "old", env=environment(CC=compiler))
    assert run(tmp_path / "old", env={}).stdout == "members 3\n"


@pytest.mark.parametrize(("headers", "library"), [(32, 64), (64, 32)])
@pytest.mark.parametrize("interface", ["c", "fortran"])
def test_mixed_widths_do_not_link(interface, headers, library, tmp_path):
    source = EXAMPLES / "source" / "allocation.c"
    if interface == "fortran":
        source = tmp_path / "caller.c"
        source.write_text("#include <nagmk26.h>\nvoid *used = g03daf_;\nint main(void) {}\n")
    compiled = build(source, tmp_path / "object.o", "-c", f"--int{headers}")
    build(compiled, tmp_path / "right", f"--int{headers}")
    failed = nagshim("cc", f"--int{library}", compiled, "-o", tmp_path / "wrong", status=1)
    assert "g03da" in failed.stderr


def compiles(source, *flags, compiler="cc", status=0):
    language = "-xc++" if "++" in compiler else "-xc"
    command = [compiler, *STRICT, *flags, f"-I{INCLUDE}", "-fsyntax-only", language, "-"]
    return run(*command, input=source, status=status)


@pytest.mark.parametrize("compiler", ["cc", pytest.param("g++", marks=needs("g++"))])
def test_true_is_true_to_the_preprocessor_and_still_a_nag_boolean(compiler):
    source = """#include <nag.h>
#define USE_WEIGHTS TRUE
#if !USE_WEIGHTS || FALSE || TRUE != 1 || 2 * TRUE != 2
#error wrong
#endif
Nag_Boolean yes = TRUE, no = FALSE;
char values[TRUE == Nag_TRUE && FALSE == Nag_FALSE ? 1 : -1];
"""
    compiles(source, compiler=compiler)


@pytest.mark.parametrize("flags", [[], ["-DNAGSHIM_INT32"]])
def test_charlen_and_logical_are_the_types_that_the_fortran_interface_takes(flags):
    source = "#include <nag.h>\nextern logical a; Integer a; extern Charlen b; size_t b;\n"
    compiles(source, *flags)


@pytest.mark.parametrize("name", OLD_NAMES.split())
def test_old_names_can_be_left_out(name):
    source = f"#include <nag.h>\n#ifdef {name}\n#error\n#endif\ntypedef char {name};\n"
    compiles(source, "-DNAGSHIM_NO_OLD_NAMES")
    compiles(source, status=1)


@pytest.mark.skipif(not Path("/usr/include/X11/Intrinsic.h").exists(), reason="needs libxt-dev")
@pytest.mark.parametrize("order", [1, -1])
def test_beside_x11(order):
    source = "".join(["#include <nag.h>\n", "#include <X11/Intrinsic.h>\n"][::order])
    compiles(source, "-DNAGSHIM_NO_OLD_NAMES")
