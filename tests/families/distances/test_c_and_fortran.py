"""Hard cases and error exits of g03ea and g03eb, in C and Fortran."""

import numpy as np
import pytest
from numpy import inf, nan
from numpy.testing import assert_allclose
from support.assertions import assert_close
from support.driver import BLANK, Output

OFFSET = [[1e9, 7], [1e9 + 1, 7], [1e9 + 3, 7], [1e9, 7]]
X, Y = [[0, 0], [2, 4]], [[1, 1], [5, 3], [9, 2]]


def writable(values):
    return Output(*np.shape(values), start=values)


def within(library, **changes):
    arguments = {"update": "I", "dist": "S", "scal": "U", "x": OFFSET, "isx": [1, 0]} | changes
    arguments["scale"] = arguments.pop("scal")
    n, m = np.shape(arguments["x"])
    sizes = {"n": n, "m": m, "s": Output(m), "d": Output(n * (n - 1) // 2)}
    return library.call("g03ea", sizes | arguments)


def between(library, x=X, y=Y, d=BLANK, **changes):
    """Matrices are given, and d is returned, as Fortran sees them."""
    (m, width), n = np.shape(x), len(y)
    turned = np.asarray if library.fortran else np.transpose
    arguments = {"update": "I", "scal": "R", "stype": "X", "p": 1.0, "isv": [1, 1]}
    arguments |= {"m": m, "n": n, "l": width, "x": turned(x), "y": turned(y), "sy": None}
    arguments |= {"sx": Output(width), "d": writable(turned(np.full((m, n), d, float)))}
    result = library.call("g03eb", arguments | changes)
    result.d = turned(result.d)
    return result


def test_an_offset_costs_nothing(library):
    for isx, s in ([1, 0], [1, BLANK]), ([1, 1], [1, 1]):
        found = within(library, isx=isx)
        assert (found.d.tolist(), found.s.tolist()) == ([1, 9, 4, 0, 1, 9], s)
    found = within(library, scal="S")
    assert_close(found.d, [0.5, 4.5, 2, 0, 0.5, 4.5], rtol=1e-15)
    assert found.s.tolist() == [2**0.5, BLANK]
    found = within(library, dist="A", scal="R")
    assert (found.d.tolist(), found.s.tolist()) == ([1 / 3, 1, 2 / 3, 0, 1 / 3, 1], [3, BLANK])


def test_updating_adds_the_finished_distance(library):
    x, d = [[0, 0], [3, 4], [6, 8]], writable([1, 2, 3])
    assert within(library, update="U", dist="E", x=x, isx=[1, 1], d=d).d.tolist() == [6, 12, 8]
    found = between(library, update="U", d=[[1, 2, 3], [4, 5, 6]])
    assert found.d.tolist() == [[1.75, 5.25, 8], [5.25, 6.75, 10]]


def test_unused_values_are_not_read_and_given_scales_not_written(library):
    x, d = [[0, nan, 0], [2, nan, 10], [6, nan, 5]], writable([nan, -1, inf])
    found = within(library, dist="A", scal="G", x=x, isx=[1, -1, 2], s=[2, -9, 5], d=d)
    assert found.ok and found.d.tolist() == [3, 4, 3]
    scales = {"scal": "G", "stype": "I", "sx": [2, -9, 5], "sy": [1, nan, 10]}
    found = between(library, x, [[1, nan, 10]], nan, isv=[1, 0, 2], **scales)
    assert found.ok and found.d.tolist() == [[2], [1], [2]]


def test_the_sources_of_scales(library):
    found = between(library)
    assert (found.sx.tolist(), found.d.tolist()) == ([2, 4], [[0.75, 3.25, 5], [1.25, 1.75, 4]])
    found = between(library, stype="A", sy=Output(2))
    assert (found.sx.tolist(), found.touched) == ([9, 4], {"sx", "d"})
    assert_close(found.d, [[13 / 36, 47 / 36, 3 / 2], [31 / 36, 7 / 12, 23 / 18]], rtol=1e-15)
    found = between(library, stype="I", sy=Output(2))
    assert (found.sx.tolist(), found.sy.tolist()) == ([2, 4], [8, 2])
    assert found.d.tolist() == [[0.625, 2.125, 2.125], [1.375, 0.875, 0.125]]


def test_other_orders(library):
    expected = [[1.259921, 5.336803, 9.032802], [3.036589, 3.036589, 7.054004]]
    assert_allclose(between(library, scal="U", p=3.0).d, expected, 0, 6e-7)
    assert between(library, [[0, 0]], [[30, 40]], scal="U", p=400.0).d.tolist() == [[40]]


def updating(value):
    return {"update": "U", "d": writable([0, 1, value, 3, 4, 5])}


SEPARATE = {"stype": "I", "sy": Output(2)}
ERRORS = [
    (within, {"update": "?"}, "NE_BAD_PARAM", 1, "update"),
    (within, {"dist": "?"}, "NE_BAD_PARAM", 1, "dist"),
    (within, {"scal": "?"}, "NE_BAD_PARAM", 1, "scale"),
    (within, {"s": None}, "NE_BAD_PARAM", 1, "s is"),
    (within, {"n": 1}, "NE_INT_ARG_LT", 1, "n = 1"),
    (within, {"m": 0}, "NE_INT_ARG_LE", 1, "m = 0"),
    (within, {"x_stride": 1}, "NE_2_INT_ARG_LT", 1, "tdx = 1 while m = 2"),
    (within, {"isx": [0, -1]}, "NE_INTARR", 2, "none of the 2 elements of isx"),
    (within, updating(-1), "NE_REALARR", 2, "d[2] = -1.0"),
    (within, updating(nan), "NE_NOT_FINITE", 2, "d[2] = nan"),
    (within, {"scal": "G", "s": [0, 1]}, "NE_REALARR", 2, "s[0] = 0.0"),
    (within, {"scal": "G", "s": [inf, 1]}, "NE_NOT_FINITE", 2, "s[0] = inf"),
    (within, {"scal": "R", "isx": [1, 1]}, "NE_IDEN_ELEM_COND", 2, "column 2 of x is 7.0"),
    (within, {"scal": "S", "isx": [1, 1]}, "NE_IDEN_ELEM_COND", 2, "column 2 of x is 7.0"),
    (within, {"scal": "S", "x": [[0.1, 0]] * 3}, "NE_IDEN_ELEM_COND", 2, "column 1 of x is 0.1"),
    (within, {"x": [[0, 0], [0, inf]], "isx": [0, 1]}, "NE_NOT_FINITE", 2, "x[1][1] = inf"),
    (within, {"x": [[0, 0], [1, 0], [1e200, 0]]}, "NE_NOT_FINITE", 2, "overflows"),
    (within, {"scal": "R", "x": [[-1e308, 0], [1e308, 0]]}, "NE_NOT_FINITE", 2, "overflows"),
    (between, {"update": "?"}, "NE_BAD_PARAM", 1, "update"),
    (between, {"scal": "?"}, "NE_BAD_PARAM", 1, "scal"),
    (between, {"stype": "?"}, "NE_BAD_PARAM", 1, "stype"),
    (between, {"stype": "I"}, "NE_BAD_PARAM", 1, "sy is"),
    *[(between, {size: 0}, "NE_INT", 1, f"{size} = 0") for size in "mnl"],
    (between, {"x_stride": 1}, "NE_INT_2", 1, "pdx = 1 while m = 2"),
    (between, {"y_stride": 2}, "NE_INT_2", 1, "pdy = 2 while n = 3"),
    *[(between, {"p": p}, "NE_REAL", 1, f"p = {p}") for p in (0.0, -1.0, inf, nan)],
    (between, {"isv": [0, 0]}, "NE_INTARR", 2, "none of the 2 elements of isv"),
    (between, {"isv": [1, -1]}, "NE_INTARR", 2, "isv[1] = -1"),
    (between, {"update": "U", "d": [[0, -2, 0], [0, 0, 0]]}, "NE_REALARR", 2, "d[2] = -2.0"),
    (between, {"scal": "G", "sx": [1, -1]}, "NE_REALARR", 2, "sx[1] = -1.0"),
    (between, {"scal": "G", "stype": "I", "sx": [1, 1], "sy": [0, 1]}, "NE_REALARR", 2, "sy[0]"),
    (between, {"scal": "S", "x": [[0, 0]]}, "NE_IDEN_ELEM_COND", 2, "column 1 of x is 0.0"),
    (between, SEPARATE | {"y": [[1, 3], [2, 3]]}, "NE_IDEN_ELEM_COND", 2, "column 2 of y is 3.0"),
    (between, {"x": [[0, nan], [1, 1]]}, "NE_NOT_FINITE", 2, "x holds nan (row 1, column 2)"),
    (between, {"y": [[0, 0], [inf, 1]]}, "NE_NOT_FINITE", 2, "y holds inf (row 2, column 1)"),
    (between, {"p": 1e-4}, "NE_NOT_FINITE", 2, "overflows"),
    (between, {"update": "U", "d": 1.7e308, "y": [[1e308, 0]]}, "NE_NOT_FINITE", 2, "overflows"),
]


@pytest.mark.parametrize(("routine", "changes", "code", "ifail", "text"), ERRORS)
def test_errors(library, routine, changes, code, ifail, text):
    result = routine(library, **changes)
    assert not result.touched
    if library.fortran:
        assert result.ifail == ifail
    else:
        assert result.code == code
        assert result.message.startswith(f"{code}:") and text in result.message
