"""Hard cases and error exits of g03ec, g03eh and g03ej, in C and Fortran."""

import numpy as np
import pytest
from support.assertions import assert_exit
from support.driver import Output
from support.families.hierarchies import plain_tree

NAN, INF = np.nan, np.inf
TIED = {"cd": [1, 1, 3], "iord": [1, 2, 3, 4], "dord": [1, 3, 1, 3]}
NESTED = {"cd": [1, 2, 7], "iord": [1, 4, 3, 2], "dord": [1, 2, 7, 7]}
DUPLICATES = NESTED | {"cd": [0, 0, 7], "dord": [0, 0, 7, 7]}


def tree(library, method=1, n=3, d=(1, 2, 3), **changes):
    method = method if library.fortran else str(method)
    return library.call("g03ec", {"method": method, "n": n, "d": d} | changes)


def draw(library, **changes):
    c = Output(14, 5, kind=int, start=ord("?")) if library.fortran else Output(8, start=0)
    usual = {"orient": "S", "dord": [1, 1, 1], "dmin": 0.0, "dstep": 1.0, "nsym": 2}
    return library.call("g03eh", usual | {"c": c, "lenc": 5} | changes)


def cut(library, k=2, dlevel=0.0, **changes):
    scalars = {"k": Output(kind=int, start=k), "dlevel": Output(start=dlevel)}
    return library.call("g03ej", TIED | scalars | changes)


@pytest.mark.parametrize(
    ("method", "d", "expected"),
    [
        (1, [1, 2, 1, 3, 2, 1], [[3, 2, 1], [4, 3, 2], [1, 1, 1], [1, 2, 3, 4], [1, 1, 1, 1]]),
        (2, [1, 2, 1], [[2, 1], [3, 2], [1, 2], [1, 2, 3], [2, 1, 2]]),
        (3, [5, 0, 5, 5, 0, 5], [[2, 1, 1], [4, 3, 2], [0, 0, 5], [1, 3, 2, 4], [0, 5, 0, 5]]),
        (4, [4, 4.25, 4.25], [[1, 1], [2, 3], [4, 3.25], [1, 2, 3], [4, 3.25, 4]]),
        (5, [4, 4.25, 4.25], [[1, 1], [2, 3], [4, 3.25], [1, 2, 3], [4, 3.25, 4]]),
        (6, [3], [[1], [2], [3], [1, 2], [3, 3]]),
    ],
)
def test_hard_trees(library, method, d, expected):
    result = tree(library, method, len(expected[-1]), d)
    found = result.ilc, result.iuc, result.cd, result.iord, result.dord
    assert [array.tolist() for array in found] == expected
    if method in (4, 5):
        assert_exit(library, result, "NE_DENDROGRAM", 3, "distance 3.25, below merge 1 at 4.0")
    else:
        assert result.ok


@pytest.mark.parametrize("method", [3, 6])
def test_rounding_is_no_inversion(library, method):
    result = tree(library, method, 4, [0.7] * 6)
    assert result.ok and result.cd.tolist() == [0.7] * 3


@pytest.mark.parametrize("method", range(1, 7))
def test_each_method_on_tied_data(library, method):
    d = np.random.default_rng(method).integers(0, 9, 66)
    result = tree(library, method, 12, d)
    for name, expected in plain_tree(method, 12, d).items():
        assert getattr(result, name).tolist() == expected


@pytest.mark.parametrize(
    ("orient", "dord", "dmin", "nsym", "picture"),
    [
        ("S", [1, 1, 1], 0, 2, "-------__ I__I__I__"),
        ("E", [1, 1, 1], 0, 2, "_. (. (."),
        ("S", [0, 2, 2], 0, 2, "___----__ ---*__I__"),
        ("N", [0, 2, 2], 0, 2, "---*__I__ ___----__"),
        ("E", [0, 2, 2], 0, 2, "__ _( (."),
        ("W", [0, 2, 2], 0, 2, "__ )_ .)"),
        ("S", [1, 9, 3, 9], 2, 3, "___I_____I__ ___I__---*__ ___I__I__I__"),
        ("E", [1, 9, 3, 9], 2, 3, "___ ... __. .(."),
        ("S", [1 + 1e-13] * 2, 0, 1, "----__"),
        ("S", [1 + 1e-11] * 2, 0, 1, "I__I__"),
    ],
)
def test_hard_pictures(library, orient, dord, dmin, nsym, picture):
    expected = [line.replace("_", " ").encode() for line in picture.split()]
    result = draw(library, orient=orient, dord=dord, dmin=dmin, nsym=nsym)
    assert result.ok
    if library.fortran:
        spare = [b"?" * 14] * (5 - len(expected))
        assert list(map(bytes, result.c.T)) == [line.ljust(14) for line in expected] + spare
    else:
        lines = f"(ctypes.c_char_p * {len(expected) + 1}).from_address({result.c.view('u8')[0]})"
        library.driver.python(f"import ctypes; assert list({lines}) == {[*expected, None]}")


@pytest.mark.parametrize(
    ("given", "k", "dlevel", "expected", "code", "ifail", "text"),
    [
        (TIED, 3, NAN, (2, 1, [1, 1, 2, 2]), "NE_CLUSTER", 4, "k = 3, but merges tie at"),
        (TIED, 0, 1, (2, 1, [1, 1, 2, 2]), "NE_NOERROR", 0, ""),
        (TIED, 0, 3, (1, 3, [1, 1, 1, 1]), "NW_REAL_REALARR", 3, "dlevel = 3.0"),
        (NESTED, 3, -1, (3, 1, [1, 3, 2, 1]), "NE_NOERROR", 0, ""),
        (NESTED, -1, 0.5, (4, 0.5, [1, 2, 3, 4]), "NW_REAL_REALARR", 3, "from 1.0 to 7.0"),
        (NESTED, 1, 0, (1, 7, [1, 1, 1, 1]), "NW_INT", 3, "k = 1"),
        (DUPLICATES, 4, 5, (4, 0, [1, 2, 3, 4]), "NW_2_INT", 3, "k = n = 4"),
    ],
)
def test_cuts(library, given, k, dlevel, expected, code, ifail, text):
    result = cut(library, k, dlevel, **given)
    assert (result.k, result.dlevel, result.ic.tolist()) == expected
    assert_exit(library, result, code, ifail, text)


@pytest.mark.parametrize(
    ("routine", "changes", "code", "ifail", "text"),
    [
        (tree, {"method": 7}, "NE_BAD_PARAM", 1, "method had the illegal value 99"),
        (tree, {"method": 0}, "NE_BAD_PARAM", 1, "method"),
        (tree, {"n": 1}, "NE_INT_ARG_LT", 1, "n = 1"),
        (tree, {"dord": None}, "NE_BAD_PARAM", 1, "dord is NULL"),
        (tree, {"d": [1, -2, 3]}, "NE_REALARR", 2, "d[1] = -2.0"),
        (tree, {"d": [1, 2, NAN]}, "NE_NOT_FINITE", 2, "d[2] = nan"),
        (tree, {"d": [INF, 2, 3]}, "NE_NOT_FINITE", 2, "d[0] = inf"),
        (tree, {"method": 6, "d": [0, 1.7e308, 1.7e308]}, "NE_NOT_FINITE", 2, "overflow"),
        (draw, {"orient": "X"}, "NE_BAD_PARAM", 1, "orient"),
        (draw, {"n": 1}, "NE_INT_ARG_LT", 1, "n = 1"),
        (draw, {"nsym": 0}, "NE_INT_ARG_LT", 1, "nsym = 0"),
        (draw, {"dmin": -1.0}, "NE_REAL_ARG_LT", 1, "dmin = -1.0"),
        (draw, {"dstep": 0.0}, "NE_REAL_ARG_LE", 1, "dstep = 0.0"),
        (draw, {"dmin": NAN}, "NE_NOT_FINITE", 1, "dmin = nan"),
        (draw, {"dstep": INF}, "NE_NOT_FINITE", 1, "dstep = inf"),
        (draw, {"c": None}, "NE_BAD_PARAM", 1, "c is NULL"),
        (draw, {"dord": [1, NAN, 1]}, "NE_NOT_FINITE", 2, "dord[1] = nan"),
        (draw, {"dord": [1, 3, 2]}, "NE_DENDROGRAM_ARRAY", 2, "= 2.0 while dord[1] = 3.0"),
        (cut, {"n": 1}, "NE_INT_ARG_LT", 1, "n = 1"),
        (cut, {"k": 5}, "NE_2_INT_ARG_GT", 1, "k = 5 while n = 4"),
        (cut, {"k": 0}, "NE_REAL_INT", 1, "k = 0 and dlevel = 0.0"),
        (cut, {"k": 0, "dlevel": NAN}, "NE_NOT_FINITE", 1, "dlevel = nan"),
        (cut, {"cd": [1, NAN, 3]}, "NE_NOT_FINITE", 2, "cd[1] = nan"),
        (cut, {"dord": [INF, 3, 1, 3]}, "NE_NOT_FINITE", 2, "dord[0] = inf"),
        (cut, {"cd": [1, 3, 1]}, "NE_NOT_INCREASING", 2, "cd[2] = 1.0 while cd[1] = 3.0"),
        (cut, {"cd": [1, 2, 3]}, "NE_INCOMP_ARRAYS", 2, "cd[1] = 2.0"),
        (cut, {"iord": [1, 2, 2, 4]}, "NE_INCOMP_ARRAYS", 2, "lacks object 3"),
        (cut, {"iord": [1, -2, 3, 99]}, "NE_INCOMP_ARRAYS", 2, "lacks object 2"),
    ],
)
def test_errors(library, routine, changes, code, ifail, text):
    result = routine(library, **changes)
    assert_exit(library, result, code, ifail, text)
    assert not result.touched


@pytest.mark.parametrize(("length", "lenc", "ifail"), [(9, 2, 0), (8, 2, 1), (9, 1, 1)])
def test_only_fortran_needs_room_for_the_lines(library, length, lenc, ifail):
    room = {"c": Output(length, lenc, kind=int), "lenc": lenc} if library.fortran else {}
    result = draw(library, **room)
    assert_exit(library, result, "NE_NOERROR", ifail)
    assert result.touched == ({"c"} if result.ok else set())
