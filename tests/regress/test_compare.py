"""`nagshim compare` and `assert_matches`: what must pass, and above all what must fail."""

import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.programs import nagshim

from nagshim.testing import assert_matches

STORED = """Résultats, 20 °C

 Obs   First   Second  Group
   1  -1.7070   0.7277    2
   2  -1.3481   0.3138    3
   3   0.9327   1.2199    1
"""
LINES = STORED.splitlines(keepends=True)
FLIPPED = STORED.replace("-1.", " 1.").replace(" 0.9327", "-0.9327")


@pytest.mark.parametrize(
    ("expected", "actual"),
    [
        ("a  b\t1\n", "  a b 1  \n\n"),
        ("0.1234", "0.1235"),
        ("0.1234", "0.12331"),
        ("9.999", "10.000"),
        ("1.50e+03", "1510."),
        ("-0.000", "0.000"),
        ("0.1234D+02", "1.234e+001"),
        ("0.1234-100", "1.234e-101"),
        ("nan -nan NaN nan", "1.#QNAN -1.#IND -nan(ind) 1.#QNAN0"),
        ("inf -inf +Infinity", "1.#INF -1.#INF00 INF"),
        ("-0.8273-3.0460", "-0.8273 -3.0461"),
        ("50.9283124.7323", "50.9284 124.7323"),
        ("x=.5,y=2", "x = 0.5, y = 2"),
        ("0.002 19.2410", "0.001 19.2411"),
        ("1.00 10.0", "0.99 10.1"),
        ("0.000", "0.001"),
        ("0.1234E 01 1.#IO", "0.1235E+01 inf"),
        ("  0.7521124.7323", "  0.7520124.7324"),
        ("It is 1.234e-3.", "It is 1.235e-3 ."),
        ("1.5  2.  3.E+00", "1.5  2.0  3"),
    ],
)
def test_matches(expected, actual):
    assert_matches(expected, actual)


@pytest.mark.parametrize(
    ("expected", "actual"),
    [
        ("0.1234", "0.1236"),
        ("1.50e+03", "1.52e+03"),
        ("1.0e-20", "1.0e-21"),
        ("3", "4"),
        ("3", "3.4"),
        ("12", "1 2"),
        ("123456789012345678901", "123456789012345678902"),
        ("nan", "0.0"),
        ("1.0", "nan"),
        ("inf", "-inf"),
        ("inf", "1.0e308"),
        ("1.0", "******"),
        ("1.0 2.0", "1.0"),
        ("1.0", "1.0 2.0"),
        ("group a", "group b"),
        ("Mark 26.1.0", "Mark 26.1.1"),
        ("", ""),
        ("Allocated to group 2.", "Allocated to group 3."),
        ("Allocated to group 150.", "Allocated to group 151."),
        ("Allocated to group 2.", "Allocated to group 2"),
        ("101. First case", "102. First case"),
        ("0.5  150.", "0.5  151."),
        ("0.0E+00", "9.9E-02"),
        ("0.0000E+00", "0.0001E+00"),
        ("p = 1e-05", "p = 0"),
        ("1e+06", "2e+06"),
        ("0.5 0.25", "0.6 0.26"),
        ("0.99", "0.98"),
        ("9.9", "9.8"),
        ("0.12E+03", "0.13E+03"),
        ("x 0", "x 1e-17"),
        ("0,5", "0,05"),
        ("1.#IO", "nan"),
        ("-0,5", "0,5"),
        ("Mark 26.10.1", "Mark 26.20.1"),
        ("1.234512.34", "1.244512.34"),
    ],
)
def test_mismatches(expected, actual):
    with pytest.raises(AssertionError):
        assert_matches(expected, actual)


@pytest.mark.parametrize("allow_sign_flips", [False, True])
@pytest.mark.parametrize(
    ("actual", "message"),
    [
        (
            STORED.replace("0.3138", "0.3148"),
            r"line 5, column 17: expected 0.3138, found 0.3148 \(difference 0.0010, allowed 0.0001",
        ),
        (STORED.replace("    3\n", "    2\n"), "line 5, column 27: expected 3, found 2"),
        ("".join(LINES[:4] + LINES[5:]), "line 5 is missing"),
        (STORED + LINES[-1], "output line 7 is extra"),
        ("".join([*LINES[:4], LINES[5], LINES[4]]), "line 5, column 4: expected 2, found 3"),
        (STORED.replace("-1.3481", " 1.3481"), "expected -1.3481, found 1.3481"),
        (STORED.replace("-1.", " 1."), "expected -1.7070, found 1.7070"),
        ("", "the output is empty"),
    ],
    ids=["digit", "group", "dropped", "extra", "swapped", "one sign", "two signs", "empty"],
)
def test_real_changes_fail(actual, message, allow_sign_flips):
    with pytest.raises(AssertionError, match=message):
        assert_matches(STORED, actual, allow_sign_flips=allow_sign_flips)


def test_a_flipped_column_is_named_and_may_be_allowed():
    with pytest.raises(AssertionError, match=r"lines 4-6: column 1 .* differs only in sign"):
        assert_matches(STORED, FLIPPED)
    assert_matches(STORED, FLIPPED, allow_sign_flips=True)


def test_tolerances_apply_to_reals_only():
    assert_matches("100.0 5", "101.0 5", rtol=0.01)
    assert_matches("100.0 5", "101.0 5", atol=1)
    for actual in ("101.1 5", "100.0 6"):
        with pytest.raises(AssertionError):
            assert_matches("100.0 5", actual, atol=1)
    with pytest.raises(AssertionError):
        assert_matches("100.0", "100.1", rtol=0)


def test_a_whole_number_has_the_tolerances_only_beside_a_real():
    assert_matches("x 0", "x 1e-17", atol=1e-10)
    assert_matches("It is 2.", "It is 2.0000001.", rtol=1e-6)
    assert_matches("0.5  1510.", "0.5  1511.", rtol=0.01)
    for expected, actual in [("x 0", "x 1e-9"), ("Group 2.", "Group 3."), ("2. 0.5", "3. 0.5")]:
        with pytest.raises(AssertionError):
            assert_matches(expected, actual, atol=1e-10 if "x" in expected else 5)


def test_noise_is_suggested_for_tiny_values_and_leaves_the_other_rules():
    with pytest.raises(AssertionError, match="--noise 1e-16 accepts"):
        assert_matches("0.3138 2.5E-17", "0.3139 4.1E-17")
    for noise in (1e-15, 1e-16):
        assert_matches("0.3138 2.5E-17", "0.3139 4.1E-17", noise=noise)
    assert_matches("0 1e-17", "-1e-17 0", noise=1e-15)
    for actual in ("0.3140 4.1E-17", "0.3138 4.1E-07", "0.3138 nan"):
        for noise in (None, 1e-15):
            with pytest.raises(AssertionError) as failure:
                assert_matches("0.3138 2.5E-17", actual, noise=noise)
            assert "--noise" not in str(failure.value)
    with pytest.raises(ValueError, match="noise is -1"):
        assert_matches("1", "1", noise=-1)


def test_a_flip_must_hold_for_the_rows_that_did_not_change():
    def table(*values):
        return "".join(f"{value:8.4f}  7.5000\n" for value in values)

    assert_matches(table(0, 0, 1, 0, 2, 0), table(0, 0, -1, 0, -2, 0), allow_sign_flips=True)
    for zeros in ([], [0] * 10, [0] * 2000):
        for top, bottom in (([3, *zeros], []), ([], [*zeros, 3])):
            with pytest.raises(AssertionError, match=r"expected 1\.0000, found -1\.0000"):
                assert_matches(
                    table(*top, 1, 2, *bottom), table(*top, -1, -2, *bottom), allow_sign_flips=True
                )
    assert_matches(
        f"{table(3)}\n{table(1, 2)}", f"{table(3)}\n{table(-1, -2)}", allow_sign_flips=True
    )


@pytest.mark.parametrize("options", [{}, {"atol": 1e-9}, {"noise": 1e-9}])
def test_a_real_that_touches_an_integer_does_not_pass_as_tiny(options):
    with pytest.raises(AssertionError) as failure:
        assert_matches("  1.2500-120", "  7.9000-305", **options)
    assert "tiny" not in str(failure.value)
    assert_matches("0.1234-100", "0.0", noise=1e-9)


def test_the_name_of_a_missing_file_is_not_taken_for_text():
    with pytest.raises(ValueError, match=r"there is no file results/x\.r"):
        assert_matches("results/x.r", "results/x.r")
    assert_matches("results/x.r\n", "results/x.r\n")


def test_ignored_lines():
    assert_matches(f"Run on 1 May\n{STORED}", f"{STORED}Run on 2 June\n", ignore="^Run on")
    with pytest.raises(AssertionError, match="every line is ignored"):
        assert_matches(STORED, STORED, ignore=".")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850"]
)
def test_files_from_other_systems(encoding, newline, tmp_path):
    stored = tmp_path / "stored.r"
    stored.write_bytes(STORED.replace("\n", newline).encode(encoding))
    assert_matches(stored, STORED)
    assert_matches(STORED, str(stored))
    with pytest.raises(AssertionError, match="line 6, column 17"):
        assert_matches(stored, STORED.replace("1.2199", "1.2299"))


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Группы", "cp1251"),
        ("判別分析の表", "cp932"),
        ("判别分析", "gbk"),
        ("판별 분석", "cp949"),
        ("判別分析", "cp950"),
    ],
)
def test_code_pages_of_other_scripts(title, encoding):
    assert_matches(f"{title} 1.5".encode(encoding), f"{title} 1.5")
    with pytest.raises(AssertionError):
        assert_matches(f"{title} 1.5".encode(encoding), f"{title[::-1]} 1.5")


@pytest.mark.parametrize("other", ["ascii", "utf-8", "the same"])
@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Größe der Gruppen", "cp1252"),
        ("Größe der Gruppen", "cp850"),
        ("Résultats en °C", "cp850"),
        ("Средние по группам", "cp1251"),
        ("Средние по группам", "cp866"),
        ("判別分析の表", "cp932"),
    ],
)
def test_messages_show_legacy_text_as_it_was_written(title, encoding, other):
    actual = {"ascii": b"x", "utf-8": title[:-2], "the same": f"{title} x".encode(encoding)}[other]
    with pytest.raises(AssertionError, match=f"(?s)expected '{title}'.*--encoding"):
        assert_matches(title.encode(encoding), actual)


def test_a_stray_byte_does_not_garble_the_rest():
    with pytest.raises(AssertionError, match=r"^[^Ã]*line 2, column 1: expected '\\\\xff'"):
        assert_matches("Résultats à 20 °C\n".encode() + b"\xff", "Résultats à 20 °C\nx")


def test_two_different_code_pages():
    assert_matches("Größe 1.5".encode("cp850"), "Größe 1.5".encode("cp1252"))


@pytest.mark.parametrize(
    "content", [bytes(range(256)), b"\x7fELF\2\1\1\0", codecs.BOM_UTF16 + b"a"]
)
def test_binary_files_are_refused(content):
    with pytest.raises(ValueError, match="binary"):
        assert_matches(content, content)


@pytest.mark.parametrize("unit", ["1", "1.", "-", " ", "\r", "1.5 ", "1.5\n", "e1", "nan("])
def test_long_repetitive_files(unit):
    """Quadratic time would take hours here."""
    text = unit * 100_000
    with pytest.raises(AssertionError, match="does not match"):
        assert_matches(f"{text}a", f"{text}b")


@given(
    st.lists(st.integers(-(10**7), 10**7), min_size=1, max_size=6),
    st.integers(-3, 3),
    st.sampled_from(["{:12.4f}", "{:.4f} ", "{:+.4f}"]),
)
def test_exactly_one_unit_in_the_last_place_is_allowed(units, change, layout):
    expected = " ".join(f"{unit / 10**4:.4f}" for unit in units)
    actual = "".join(layout.format(u / 10**4) for u in [*units[:-1], units[-1] + change])
    if abs(change) <= 1:
        assert_matches(expected, actual)
    else:
        with pytest.raises(AssertionError):
            assert_matches(expected, actual)


def test_the_command(tmp_path):
    stored, binary = tmp_path / "stored", tmp_path / "binary"
    stored.write_text(STORED, encoding="utf-8")
    binary.write_bytes(bytes(range(256)))
    assert nagshim("compare", stored, stored).stdout == "match\n"
    flipped = {"input": FLIPPED, "encoding": "utf-8"}
    assert "only in sign" in nagshim("compare", stored, "-", status=1, **flipped).stdout
    assert "accepted" in nagshim("compare", stored, "-", "--allow-sign-flips", **flipped).stdout
    assert f"{binary} is a binary file" in nagshim("compare", stored, binary, status=2).stderr
    assert "cannot read absent" in nagshim("compare", "absent", stored, status=2).stderr
    assert nagshim("compare", stored, "-", "--noise", 5, **flipped).stdout == "match\n"
    for flag, value in [("--ignore", "("), ("--rtol", "nan"), ("--encoding", "runes")]:
        assert repr(value) in nagshim("compare", stored, stored, flag, value, status=2).stderr


def test_either_side_may_be_standard_input_but_not_both(tmp_path):
    (actual := tmp_path / "out").write_text(FLIPPED)
    assert nagshim("compare", "-", actual, input=FLIPPED).stdout == "match\n"
    report = nagshim("compare", "-", actual, input=STORED, status=1).stdout
    assert "--allow-sign-flips" in report and "canonical" not in report
    assert "only one side" in nagshim("compare", "-", "-", input=STORED, status=2).stderr
