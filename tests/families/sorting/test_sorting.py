"""Chapter M01 against Python's own stable sort, and its errors."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.driver import BLANK, Output

NAN, INF = np.nan, np.inf
REALS = st.lists(st.sampled_from([0.0, -0.0, NAN, -NAN, INF, -INF, 1.0]) | st.floats(), min_size=1)


@pytest.fixture(scope="module")
def fortran(driver):
    return driver.interface("fortran")


def changing(values, kind=float):
    return Output(len(values), kind=kind, start=values)


def real_keys(values, order):
    sign = 1 if order == "A" else -1
    return [(1, 0) if np.isnan(value) else (0, sign * value) for value in values]


def ranks(keys, m1=1, reverse=False):
    order = sorted(range(m1 - 1, len(keys)), key=keys.__getitem__, reverse=reverse)
    return [BLANK] * (m1 - 1) + [m1 + order.index(at) for at in range(m1 - 1, len(keys))]


def sorted_bits(values, order):
    places = sorted(range(len(values)), key=real_keys(values, order).__getitem__)
    return np.array(values)[places].tobytes()


@pytest.mark.parametrize("order", "AD")
@pytest.mark.parametrize("count", [1, 9, 3000])
def test_sorting_keeps_ties_and_nans_bit_for_bit(library, order, count):
    values = np.random.default_rng(1).choice([0.0, -0.0, NAN, -NAN, INF, -INF, 5e-324, -2], count)
    found = library.succeed("m01ca", {"rv": changing(values), "n": count, "m1": 1, "order": order})
    assert found.rv.tobytes() == sorted_bits(values, order)


@given(REALS, st.sampled_from("AD"), st.data())
def test_ranking_and_rearranging_is_sorting(fortran, values, order, data):
    m1 = data.draw(st.integers(1, len(values)))
    arguments = {"rv": changing(values), "m1": m1, "order": order}
    ranked = fortran.succeed("m01da", arguments)
    assert ranked.irank.tolist() == ranks(real_keys(values, order), m1)
    moved = fortran.succeed("m01ea", arguments, irank=changing(ranked.irank, int))
    expected = np.array(values[: m1 - 1]).tobytes() + sorted_bits(values[m1 - 1 :], order)
    assert moved.rv.tobytes() == fortran.succeed("m01ca", arguments).rv.tobytes() == expected
    assert "rv" not in ranked.touched and "irank" not in moved.touched


@pytest.mark.parametrize("order", "AD")
def test_extreme_integers_and_rows(fortran, order):
    limits = np.iinfo(fortran.driver.integer)
    choices = [limits.min, limits.min + 1, 0, limits.max - 1, limits.max]
    matrix = np.random.default_rng(2).choice(choices, (60, 4))
    arguments = {
        "iv": matrix[:, 0],
        "im": matrix,
        "m1": 3,
        "m2": 60,
        "n1": 2,
        "n2": 3,
        "order": order,
    }
    for routine, keys in ("m01db", matrix[:, 0]), ("m01df", matrix[:, 1:3]):
        found = fortran.succeed(routine, arguments)
        assert found.irank.tolist() == ranks(keys.tolist(), 3, order == "D")


@pytest.mark.parametrize("order", "AR")
@pytest.mark.parametrize(("l1", "l2"), [(1, 255), (2, 4), (255, 255)])
def test_strings_compare_as_unsigned_bytes(fortran, order, l1, l2):
    codes = np.random.default_rng(3).choice([0, 32, 128, 255], (255, 80))
    arguments = {"m1": 2, "m2": 80, "l1": l1, "l2": l2, "order": order}
    found = fortran.succeed("m01dc", arguments, ch=Output(255, 80, kind=int, start=codes))
    assert found.irank.tolist() == ranks(codes[l1 - 1 : l2].T.tolist(), 2, order == "R")
    assert found.touched == {"irank"}


@given(st.permutations(range(9)))
def test_inverting_a_permutation(driver, fortran, places):
    inverse = [places.index(at) for at in range(9)]
    found = driver.interface("c").succeed("m01za", {"ranks": changing(places, int), "n": 9})
    assert found.ranks.tolist() == inverse
    later = changing([99, 99, *(place + 3 for place in places)], int)
    found = fortran.succeed("m01za", {"ranks": later, "m1": 3})
    assert found.ranks.tolist() == [99, 99, *(place + 3 for place in inverse)]


def test_an_empty_permutation_in_c(driver):
    assert driver.interface("c").call("m01za", {"ranks": None, "n": 0}).ok


VALID = {
    "rv": changing([3, 1, 2]),
    "iv": [3, 1, 2],
    "im": np.ones((3, 2)),
    "ch": Output(2, 3, kind=int, start=65),
    "irank": changing([2, 3, 1], int),
    "ranks": changing([2, 3, 1], int),
    **{"m1": 1, "m2": 3, "n1": 1, "n2": 2, "l1": 1, "l2": 2, "order": "A"},
}
ORDERED = ["m01ca", "m01da", "m01db", "m01dc", "m01df"]


@pytest.mark.parametrize(
    ("routines", "changes", "ifail"),
    [
        *(
            ([*ORDERED, "m01ea", "m01za"], changes, 1)
            for changes in ({"m1": 0}, {"m2": 0}, {"m2": -1}, {"m1": 4}, {"m1": 0, "order": "X"})
        ),
        *((["m01df"], changes, 1) for changes in ({"n1": 0}, {"n2": 0}, {"n1": 3})),
        (["m01df"], {"im_stride": 2, "order": "X"}, 1),
        *((["m01dc"], changes, 1) for changes in ({"l1": 0}, {"l2": 0}, {"l1": 3}, {"l2": 3})),
        (ORDERED, {"order": "X"}, 2),
        (["m01ca", "m01da", "m01db", "m01df"], {"order": "R"}, 2),
        (["m01dc"], {"order": "D"}, 2),
        (["m01dc"], {"ch": Output(256, 3, kind=int, start=65)}, 3),
        (["m01ea", "m01za"], {"m1": 2}, 2),
        *(
            (["m01ea", "m01za"], dict.fromkeys(["irank", "ranks"], changing(bad, int)), ifail)
            for bad, ifail in [([2, 0, 1], 2), ([2, 4, 1], 2), ([1, 1, -1], 2), ([3, 1, 3], 3)]
        ),
    ],
)
def test_fortran_errors_touch_nothing(fortran, routines, changes, ifail):
    for routine in routines:
        found = fortran.call(routine, VALID | changes)
        assert (routine, found.ifail, found.touched) == (routine, ifail, set())


@pytest.mark.parametrize(
    ("routine", "changes", "code", "words"),
    [
        ("m01ca", {"n": 0}, "NE_INT_ARG_LT", "n = 0"),
        ("m01ca", {"n": -1}, "NE_INT_ARG_GT", "n = 18446744073709551615"),
        ("m01ca", {"n": 2**60}, "NE_INT_ARG_GT", f"n = {2**60}"),
        ("m01ca", {"order": "X"}, "NE_BAD_PARAM", "order"),
        ("m01ca", {"rv": None}, "NE_BAD_PARAM", "vec is NULL"),
        ("m01za", {"n": -(2**63)}, "NE_INT_ARG_GT", f"n = {2**63}"),
        ("m01za", {"ranks": None}, "NE_BAD_PARAM", "ranks is NULL"),
        ("m01za", {}, "NE_BAD_RANK", "ranks[1] = 3"),
        ("m01za", {"ranks": changing([0, 1, -1], int)}, "NE_BAD_RANK", f"[2] = {2**64 - 1}"),
        ("m01za", {"ranks": changing([0, 1, 2**32 + 2], int)}, "NE_BAD_RANK", f"= {2**32 + 2}"),
        ("m01za", {"ranks": changing([0, 2, 2], int)}, "NE_BAD_RANK", "= 2, which is repeated"),
    ],
)
def test_c_errors_touch_nothing(driver, routine, changes, code, words):
    found = driver.interface("c").call(routine, VALID | {"n": 3} | changes)
    assert (found.code, found.touched) == (code, set())
    assert words in found.message
