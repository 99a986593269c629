"""Hard inputs, edges and every error, in both languages and widths."""

import math
import sys

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.assertions import assert_exit
from support.driver import BY_NAME

from nagshim.core.distributions import deviates, tails

NAN, INF, HUGE = math.nan, math.inf, sys.float_info.max

# From mpmath, or in closed form.
VALUES = [
    ("ea", ("U", 10), 7.619853024160526e-24),
    ("ea", ("C", 1e-20), 7.978845608028653e-21),
    ("ea", ("L", -INF), 0),
    ("ea", ("L", NAN), NAN),
    ("eb", ("S", 30, 20), 4.195225323999658e-18),
    ("eb", ("L", -1e200, 1), 3.183098861837907e-201),
    ("eb", ("C", -1e-200, 1), 2e-200 / math.pi),
    ("eb", ("U", 10, 1e300), 7.619853024160526e-24),
    ("eb", ("U", -INF, 3), 1),
    ("eb", ("L", 0, 3), 0.5),
    ("eb", ("L", NAN, 3), NAN),
    ("ec", ("U", 1000, 1), 1.795832784800726e-219),
    ("ec", ("U", 1e4, 1), 0),
    ("ec", ("L", INF, 1), 1),
    ("ed", ("U", 1e20, 2, 3), 1.837117307087384e-30),
    ("ed", ("L", 1e18, 1, 0.01), 0.2111263859271387),
    ("ed", ("U", 0, 2, 3), 1),
    ("ed", ("U", INF, 2, 3), 0),
    ("ee", (1e-20, 0.01, 2, NAN), {"q": 0.3627330820750048}),
    ("ee", (0.999, 1, 50, 0), {"q": 1e-150}),
    ("ee", (0.5, 1e6, 1e6, 0), {"p": 0.5, "pdf": 1128.3790260481255}),
    ("ee", (0, 1, 3, 0), {"p": 0, "q": 1, "pdf": 3}),
    ("ee", (0, 2, 3, 0), {"pdf": 0}),
    ("ee", (1, 2, 0.5, 0), {"p": 1, "q": 0, "pdf": INF}),
    ("ef", ("L", 99950000, 1e8, 1), 2.854642139958626e-7),
    ("ef", ("U", 99950000, 1e8, 1), 1 - 2.854642139958626e-7),
    ("ef", ("L", 1, 1e-300, 1), 1),
    ("fa", ("U", 1e-300), 37.0470962993612),
    ("fa", ("C", 7.978845608028653e-21), 1e-20),
    ("fa", ("U", 0.5), 0),
    ("fb", ("U", 1e-200, 3), 4.795275720469223e66),
    ("fb", ("S", 1e-20, 30000), 9.3429081225838),
    ("fb", ("C", 2e-9, 4), 2.666666666666667e-9),
    ("fb", ("L", 3.183098861837907e-201, 1), -1e200),
    ("fb", ("U", 0.75, 1), -1),
    ("fb", ("L", 0.5, 4), 0),
    ("fc", (2.854642139958626e-7, 2e8), 199900000),
    ("fc", (0, 3), 0),
    ("fd", (1e-20, 2, 3), 1e-20),
    ("fd", (0, 2, 3), 0),
    ("fe", (0, 2, 3, 0), 0),
    ("fe", (1, 2, 1e6, 0), 1),
    ("fe", (1e-200, 2, 1, NAN), 1e-100),
    ("ff", (0, 2, 3, 0), 0),
    ("ff", (1e-200, 1, 3, NAN), 3e-200),
    ("bj", (10**9, 1e-4, 100000), {"plek": 0.5008410431003855, "peqk": 0.001261628292697039}),
    ("bj", (500, 0.5, 0), {"plek": 2.0**-500, "peqk": 2.0**-500}),
    ("bj", (0, 0.3, 0), {"plek": 1, "pgtk": 0, "peqk": 1}),
    ("bj", (3, 0.5, 3), {"plek": 1, "pgtk": 0, "peqk": 0.125}),
    ("bk", (1e6, 1005000), {"pgtk": 2.918892467003027e-7}),
    ("bk", (500, 0), {"plek": math.exp(-500), "peqk": math.exp(-500)}),
]
LT, LE, GT, GE = "NE_REAL_ARG_LT", "NE_REAL_ARG_LE", "NE_REAL_ARG_GT", "NE_REAL_ARG_GE"
TAIL = [("X", "NE_BAD_PARAM", 1)]
ONE_TAIL = [(letter, "NE_BAD_PARAM", 1) for letter in "XSC"]


def real(ifail, *faults):
    return [(value, code, ifail) for value, code in (*faults, (NAN, "NE_NOT_FINITE"))]


def positive(ifail, *faults):
    return real(ifail, (0, LE), (INF, "NE_NOT_FINITE"), *faults)


VARIATE, FROM_ZERO = real(2, (-1, LT), (-INF, LT)), real(1, (-0.1, LT), (1, GE))
MODERATE = positive(2, (1.1e6, GT))
# Good arguments, and the bad values of each in turn.
FAULTS = {
    "ea": (("L", 1), [TAIL]),
    "eb": (("L", 1, 2), [TAIL, [], real(2, (0.9, LT))]),
    "ec": (("L", 1, 2), [ONE_TAIL, VARIATE, positive(3)]),
    "ed": (("L", 1, 2, 3), [ONE_TAIL, VARIATE, positive(3), positive(3)]),
    "ee": ((0.5, 2, 3, 0), [real(1, (-1, LT), (1.1, GT)), MODERATE, MODERATE]),
    "ef": (("L", 1, 2, 3), [ONE_TAIL, VARIATE, positive(3), positive(3)]),
    "fa": (("L", 0.3), [TAIL, positive(2, (1, GE))]),
    "fb": (("L", 0.3, 2), [TAIL, positive(2, (1, GE)), real(3, (0.9, LT))]),
    "fc": ((0.3, 2), [FROM_ZERO, positive(2)]),
    "fd": ((0.3, 2, 3), [FROM_ZERO, positive(2), positive(2)]),
    "fe": ((0.3, 2, 3, 0), [real(1, (-1, LT), (1.1, GT)), MODERATE, MODERATE]),
    "ff": ((0.3, 2, 3, 0), [FROM_ZERO, MODERATE, positive(2)]),
    "ce": ((0.3,), [positive(1, (1, GE), (2, GE))]),
    "bj": (
        (5, 0.3, 2),
        [
            [(-1, "NE_INT_ARG_LT", 1), (10**7, "NE_VARIANCE_TOO_LARGE", 5)],
            positive(2, (1, GE)),
            [(-1, "NE_INT_ARG_LT", 3), (6, "NE_2_INT_ARG_GT", 3)],
        ],
    ),
    "bk": ((2, 3), [[*positive(1), (1.1e6, GT, 3)], [(-1, "NE_INT_ARG_LT", 2)]]),
}


def call(library, stem, values):
    stem = stem if stem.startswith("s") else f"g01{stem}"
    names = [parameter.name for parameter in BY_NAME[f"{stem}c"].parameters]
    return library.call(stem, dict(zip(names, values, strict=False)))


def assert_fails(library, stem, values, code, ifail, value=0):
    result = call(library, stem, values)
    assert_exit(library, result, code, ifail)
    outputs = {"ee": "p q pdf", "bj": "plek pgtk peqk", "bk": "plek pgtk peqk"}.get(stem, "value")
    for name in outputs.split():
        assert getattr(result, name) == pytest.approx(value, rel=1e-6, abs=0), (stem, values)


def test_hard_inputs_and_edges(library):
    for stem, values, expected in VALUES:
        result = call(library, stem, values)
        assert result.ok, (stem, values)
        for name, exact in (
            expected if isinstance(expected, dict) else {"value": expected}
        ).items():
            found = getattr(result, name)
            assert found == pytest.approx(exact, rel=1e-10, abs=0, nan_ok=True), (stem, values)
            assert exact != 0 or math.copysign(1, found) == 1, (stem, values)


def test_bad_arguments(library):
    for stem, (good, faults) in FAULTS.items():
        for at, bad_values in enumerate(faults):
            for bad, code, ifail in bad_values:
                assert_fails(library, stem, (*good[:at], bad, *good[at + 1 :]), code, ifail)
    if library.driver.integer.itemsize == 8:
        assert_fails(library, "bj", (2**53 + 1, 1e-15, 3), "NE_ARG_TOO_LARGE", 4)


def test_results_that_a_double_cannot_hold(library):
    for stem, values, ifail in [
        ("fb", ("L", 1e-310, 1), 5),
        ("fc", (1e-300, 0.1), 3),
        ("fd", (1e-300, 0.1, 3), 4),
        ("fd", (0.999, 3, 0.001), 4),
        ("ff", (1e-300, 0.1, 1, 0), 3),
        ("ff", (0.9, 100, 1e308, 0), 3),
    ]:
        code = "NE_SOL_NOT_CONV" if stem == "fb" else "NE_PROBAB_CLOSE_TO_TAIL"
        assert_fails(library, stem, values, code, ifail)


def test_parameters_that_defeat_scipy_are_an_error(library):
    assert_fails(library, "ef", ("L", 1e6, 1.7e308, 1), "NE_ALG_NOT_CONV", 4)
    assert_fails(library, "ed", ("L", 1, 1e18, 1e30), "NE_PROBAB_CLOSE_TO_TAIL", 4)


def test_a_deviate_is_not_found_from_a_tail_that_failed():
    assert math.isnan(deviates._invert(lambda x, upper: NAN, 0.3, 0.7, guess=1.0))


def test_errors_of_the_gamma_functions(library):
    for stem, x, code, ifail, value in [
        ("s14aa", 170.5, GT, 1, 4.269068e304),
        ("s14aa", INF, GT, 1, 4.269068e304),
        ("s14aa", -171, LT, 2, 0),
        ("s14aa", 0, "NE_REAL_ARG_TOO_SMALL", 3, 2.0**1022),
        ("s14aa", -1e-310, "NE_REAL_ARG_TOO_SMALL", 3, -(2.0**1022)),
        ("s14aa", -3, "NE_REAL_ARG_NEG_INT", 4, HUGE),
        ("s14ab", -5, LE, 1, 0),
        ("s14ab", 0, LE, 1, HUGE),
        ("s14ab", 2.6e305, GT, 2, HUGE),
    ]:
        assert_fails(library, stem, (x,), code, ifail, value)


@pytest.mark.parametrize("deviations", [4.1, 6, 30])
def test_below_the_mean_of_a_large_shape(deviations):
    shape = 100001
    x = shape - deviations * math.sqrt(shape)
    with mpmath.workdps(30):
        term = mpmath.exp(shape * mpmath.log(x) - x - mpmath.loggamma(shape + 1))
        exact = float(term * mpmath.hyp1f1(1, shape + 1, x, maxterms=10**5))
    assert tails.gamma_tail(shape, x, False) == pytest.approx(exact, rel=1e-11, abs=0)


def powers_of_ten(least, most):
    return st.floats(least, most).map(lambda power: 10**power)


@given(powers_of_ten(-100, -0.01), powers_of_ten(0, 4), powers_of_ten(0, 4))
def test_deviates_invert_tails(p, a, b):
    found = [
        tails.gamma_tail(a, deviates.gamma_deviate(a, p), False),
        tails.beta_tail(a, b, deviates.beta_deviate(a, b, p), False),
        tails.f_tail(a, b, deviates.f_deviate(a, b, p), False),
        tails.absolute_t_tail(a, deviates.absolute_t_deviate(a, 1 - p, p), True),
    ]
    assert found == pytest.approx([p] * 4, rel=1e-9, abs=0)


@given(powers_of_ten(-300, 300), powers_of_ten(-3, 8), powers_of_ten(-3, 8))
def test_the_tails_of_f_add_up_to_one(f, a, b):
    assert tails.f_tail(a, b, f, False) + tails.f_tail(a, b, f, True) == pytest.approx(1, abs=1e-12)
