"""Any one change to a table is caught, in the formats that C and Fortran programs use."""

from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nagshim.testing import assert_matches


def fortran_e(value, letter="E", digits=4):
    mantissa, exponent = f"{abs(value):.{digits - 1}e}".split("e")
    sign, power = "-" * (value < 0), int(exponent) + (value != 0)
    return f"{sign}0.{mantissa.replace('.', '')}{letter}{power:+03d}"


C_FORMATS = ["%g", "%.3g", "%#g", "%.1f", "%.2f", "%8.4f", "%f", "%#.0f", "%e", "%.1E", "%.0e"]
FORMATS = [
    *(text.__mod__ for text in [*C_FORMATS, "%.17g"]),
    fortran_e,
    lambda value: fortran_e(value, "D", 2),
    lambda value: f"{value:.3f}".replace("0.", ".", abs(value) < 0.999),
]
LAYOUTS = ["{:>5} {:>14} {:>14}", "{},{},{}", "{}. x = {}, y = {}", "Case {}: ({}; {})."]
reals = st.builds(lambda m, e: m * 10.0**e, st.integers(-99999, 99999), st.integers(-9, 2))
rows = st.lists(st.tuples(st.integers(-5, 5000), reals, reals), min_size=1, max_size=4)


def exact(text):
    return Fraction(text.lower().replace("d", "e"))


def allowed(text):
    """The manual's rule, from the printed characters."""
    mantissa, letter, exponent = text.lower().replace("d", "e").partition("e")
    decimals = len(mantissa.partition(".")[2])
    unit = Fraction(10) ** (int(exponent or 0) - decimals)
    if not (decimals or letter) or (letter and not exact(text)):
        return 0
    return unit if decimals >= 3 or unit <= abs(exact(text)) / 100 else 0


def printed(table, layout):
    return "Results\n" + "\n".join(layout.format(*row) for row in table)


@settings(max_examples=300)
@given(rows, st.sampled_from(FORMATS), st.sampled_from(LAYOUTS), st.data())
def test_a_changed_integer_is_caught(values, style, layout, data):
    table = [[number, style(x), style(y)] for number, x, y in values]
    stored = printed(table, layout)
    data.draw(st.sampled_from(table))[0] += data.draw(st.sampled_from([-10, -1, 1, 2]))
    options = data.draw(
        st.sampled_from([{}, {"rtol": 0.5, "atol": 20}, {"allow_sign_flips": True}])
    )
    with pytest.raises(AssertionError):
        assert_matches(stored, printed(table, layout), **options)


@settings(max_examples=1000)
@given(rows, st.sampled_from(FORMATS), st.sampled_from(LAYOUTS), st.data())
def test_a_changed_real_is_caught_exactly_when_the_rule_says(values, style, layout, data):
    table = [[number, style(x), style(y)] for number, x, y in values]
    stored = printed(table, layout)
    row, column = data.draw(st.sampled_from(table)), data.draw(st.sampled_from([1, 2]))
    before = row[column]
    step = data.draw(st.sampled_from([-2, -1, 1, 2, 3])) * 10.0 ** data.draw(st.integers(-7, 0))
    value = float(exact(before))
    row[column] = after = style(value + step * data.draw(st.sampled_from([1, value])))
    assume(exact(after) != exact(before))
    if abs(exact(after) - exact(before)) <= allowed(before):
        assert_matches(stored, printed(table, layout))
    else:
        with pytest.raises(AssertionError):
            assert_matches(stored, printed(table, layout))
