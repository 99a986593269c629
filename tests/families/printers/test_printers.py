"""The matrix printers and the constants."""

import ctypes
import itertools
from pathlib import Path

import numpy as np
import pytest
from support.programs import build, needs, run

import nagshim

HERE = Path(__file__).parent
GENERAL = """ Example 1:
             1          2          3          4          5
 1     11.0000    12.0000    13.0000    14.0000    15.0000
 2     21.0000    22.0000    23.0000    24.0000    25.0000
 3     31.0000    32.0000    33.0000    34.0000    35.0000
"""
PUBLISHED = f"""{GENERAL} Example 2:
             1          2          3          4          5
 1     11.0000
 2     21.0000    22.0000
 3     31.0000    32.0000    33.0000
 4     41.0000    42.0000    43.0000    44.0000
 5     51.0000    52.0000    53.0000    54.0000    55.0000
{GENERAL} Example 2:
               Un    Deux   Trois  Quatre    Cinq
     Uno    11.00   12.00   13.00   14.00   15.00
     Due            22.00   23.00   24.00   25.00
     Tre                    33.00   34.00   35.00
 Quattro                            44.00   45.00
  Cinque                                    55.00
 A = [
     11.00    0.00    0.00    0.00    0.00;
     21.00   22.00    0.00    0.00    0.00;
     31.00   32.00   33.00    0.00    0.00;
     ];
 Example 1:
             1          2          3          4
 1      1.0000
 2     12.0000     1.0000
 3     13.0000    23.0000     1.0000
 4     14.0000    24.0000    34.0000     1.0000
 Example 2:
             1          2          3          4          5
 1     11.0000    12.0000    13.0000    14.0000    15.0000
 2                22.0000    23.0000    24.0000    25.0000
 3                           33.0000    34.0000    35.0000
 4                                      44.0000    45.0000
 5                                                 55.0000
"""
FROM_C = """first
 Factor pattern
            1          2
 1      0.9556    -0.0979
 2      0.9184    -0.0935
 3      0.7605     0.3393
 4     -0.0791     1.0019
 5      0.0480     0.9751
second
   %n
              amuch t
       %s    1.0   3.0
   second    2.0   4.0

              c
       %s    5.0
   second    6.0
            1          2          3
 1      1.0000
 2      2.0000     3.0000
 3      4.0000     5.0000     6.0000
1 1
"""


def assert_identifies(text, bits):
    assert text.count("not affiliated with NAG") == 1
    assert f"{bits}-bit integers" in text
    assert nagshim.__version__ in text


@needs("gfortran")
@pytest.mark.parametrize("flags", [["--int32"], ["--int64"], ["--int32", "-static-libgfortran"]])
@pytest.mark.quick
def test_from_fortran(flags, tmp_path):
    program = build(HERE / "printers.f90", tmp_path / "program", *flags)
    published, _, rest = run(program, cwd=tmp_path).stdout.partition("THE REST\n")
    assert published == PUBLISHED
    assert rest.startswith("  B = [\n     11.0  12.0 ...\n     13.0;\n      ];\n6 T T T\n")
    assert " C = [\n   1.00E+00 1.00E-120 -2.00E+150;\n" in rest  # Its unit is not writable.
    assert_identifies(rest, flags[0][-2:])
    table = " Integers\n      1   2   3\n 1    1 -12   3\n 2        1   4\n"
    assert (tmp_path / "unit17").read_text() == f"before\n{table}after\n"


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.quick
def test_from_c(bits, tmp_path):
    flags = f"--int{bits}", "-Wall", "-Wextra", "-Werror"
    printed = run(build(HERE / "printers.c", tmp_path / "program", *flags)).stdout
    assert printed[: len(FROM_C)] == FROM_C
    assert_identifies(printed, bits)


VALUES = [0.0, -0.0, 0.5, -0.096, 0.09996, 9.9996, 2.5, -1234.5678, 99999.7, 1e-7, 3e105, -1e-300]


@needs("gfortran")
def test_edit_descriptors_write_as_the_compiler_does(tmp_path):
    forms = """F8.2 F4.3 F6.0 2PF12.3 -1P,F9.4 E12.4 E10.4 1PE13.5 3PE14.4 -2PE14.5 E14.4E3 E11.3E1
        ES12.3 es9.0 D15.6 G12.4 G12.1 1PG14.3 G15.4E3 G7.3"""
    cases = list(itertools.product(forms.split(), VALUES))
    program = build(HERE / "edit_descriptors.f90", tmp_path / "program")
    lines = run(program, input="".join(f"'{f}' {v!r}\n" for f, v in cases)).stdout.splitlines()
    pairs = zip(cases, lines[::2], lines[1::2], strict=True)
    assert [pair for pair in pairs if pair[1] != pair[2].rstrip()] == []


PLAIN = {"order": "R", "matrix": "G", "diag": "N", "title": "", "outfile": None}
STYLED = PLAIN | {"form": "", "labrow": "N", "rlabs": None, "labcol": "N", "clabs": None}
STYLED |= {"ncols": 0, "indent": 0, "a": [[1.5, 2.5]]}


@pytest.fixture
def printed(driver, tmp_path):
    def lines(routine, arguments, **changes):
        (path := tmp_path / "out").unlink(missing_ok=True)
        driver.interface("c").succeed(routine, arguments, outfile=str(path), **changes)
        return path.read_text().splitlines()

    return lines


@pytest.mark.parametrize(
    "form", ["%9.3f", "%-12.2e", "%+14E", "%#10g", "% 13.8G", "%7.f", "%010.2lf"]
)
def test_c_formats_write_as_printf_does(printed, form):
    expected, buffer = [], ctypes.create_string_buffer(200)
    for value in [*VALUES, np.inf]:
        ctypes.CDLL(None).snprintf(buffer, 200, form.encode(), ctypes.c_double(value))
        expected.append(f"  {buffer.value.decode()}".rstrip())
    assert printed("x04cb", STYLED, a=np.c_[[*VALUES, np.inf]], form=form) == expected


def test_widths(printed):
    assert printed("x04cb", STYLED, a=[[1, -22.5]], form="%.1f") == ["     1.0 -22.5"]
    assert float(printed("x04cb", STYLED, a=[[0.1 + 0.2]], form="*")[0]) == 0.1 + 0.2
    for values, width in [([0, 1], 8), ([0, 1 + 2**-52], 11), ([1, 0.0009], 13), ([1, 1e4], 13)]:
        assert len(printed("x04cb", STYLED, a=[values])[0]) == 2 + 2 * width
    lines = printed("x04ca", PLAIN, a=np.full((10, 7), 2.0))
    assert lines[10:14] == [" 10 " + "     2.0000" * 6, "", " " * 13 + "7", "  1      2.0000"]


def test_packing_by_columns_and_unread_elements(printed):
    lines = printed("x04cc", PLAIN, order="C", uplo="L", n=3, a=np.arange(1.0, 7))
    assert [[float(x) for x in line.split()[1:]] for line in lines[1:]] == [[1], [2, 4], [3, 5, 6]]
    lines = printed("x04ca", PLAIN, matrix="U", diag="B", a=[[np.nan, 0.5], [1e99, np.nan]])
    assert lines[1:] == [" 1           0.5000", " 2"]


def test_titles_and_appending(printed, driver, tmp_path):
    lines = printed("x04cb", STYLED, m=0, title="\n one two three four", ncols=12)
    assert lines == [" ", " one two", " three four"]
    driver.interface("c").succeed(
        "x04ca", PLAIN, a=[[1]], m=0, title="x", outfile=f"{tmp_path}/out"
    )
    assert (tmp_path / "out").read_text().splitlines() == [*lines, " x"]


@pytest.mark.parametrize(
    ("changes", "code", "ifail", "words"),
    [
        ({"matrix": "X"}, "NE_BAD_PARAM", 1, "matrix"),
        ({"matrix": "L", "diag": "X"}, "NE_BAD_PARAM", 2, "diag"),
        ({"a_stride": 0}, "NE_INT_2", 3, "da = 0"),
        ({"labrow": "X"}, "NE_BAD_PARAM", 6, "labrow"),
        ({"labcol": "X"}, "NE_BAD_PARAM", 6, "labcol"),
        ({"ncols": 20, "indent": 8}, "NE_COL_WIDTH", 7, "ncols = 20 and indent = 8"),
        *(
            ({"form": form}, "NE_INVALID_FORMAT", 5, form)
            for form in ["%s", "%n", "%f%f", "%*f", "%999f", "I5", "F0.2", "(F8.2", "9PE12.3"]
        ),
    ],
)
def test_errors(library, changes, code, ifail, words):
    """Any text would break the driver's protocol, so none is printed."""
    result = library.call("x04cb", STYLED, **changes)
    if library.fortran:
        assert result.ifail == ifail
    else:
        assert (result.code, words in result.message) == (code, True)


def test_errors_of_one_language(driver, tmp_path):
    assert driver.interface("fortran").call("x04cb", STYLED, form="F" * 81).ifail == 4
    c = driver.interface("c")
    assert c.call("x04cb", STYLED, outfile=str(tmp_path)).code == "NE_NOT_APPEND_FILE"
    assert c.call("x04cb", STYLED, outfile="/dev/full").code == "NE_NOT_WRITE_FILE"
    assert "rlabs is NULL" in c.call("x04cb", STYLED, labrow="C").message


def test_a_file_that_cannot_be_closed(driver):
    driver.interface("c").call("x04cb", STYLED, matrix="X")  # Starts Python.
    driver.python(
        "import io, nagshim.nag.output as output\n"
        "class Failing(io.BytesIO):\n"
        "    def __exit__(self, *_): raise OSError(5, 'Input/output error')\n"
        "output.open = lambda *_: Failing()"
    )
    try:
        assert driver.interface("c").call("x04cb", STYLED, outfile="x").code == "NE_NOT_CLOSE_FILE"
    finally:
        driver.python("del output.open")
