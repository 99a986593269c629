"""NAG's published results, from hand-written programs, and what such programs rely on."""

from decimal import Decimal
from pathlib import Path

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.programs import build, needs, run

HERE = Path(__file__).parent
STRICT = "-Wall", "-Wextra", "-Werror"
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])
MEMBERS = {
    "L": "Nag_LowerTail",
    "U": "Nag_UpperTail",
    "S": "Nag_TwoTailSignif",
    "C": "Nag_TwoTailConfid",
}
G01 = """
ea L 1.96 = 0.9750; ea U 1.96 = 0.0250; ea C 1.96 = 0.9500; ea S 1.96 = 0.0500;
eb L .85 20 = 0.7973; eb S .85 20 = 0.4054; eb C .85 20 = 0.5946; eb U .85 20 = 0.2027;
ec L 8.26 20 = 0.0100; ec L 6.2 7.5 = 0.4279; ec L 55.76 45 = 0.8694;
ed L 5.5 1.5 25.5 = 0.9837; ed L 39.9 1 1 = 0.9000; ed L 2.5 20.25 1 = 0.5342;
ee L .25 1 2 = 0.4375 0.5625 1.5000; ee L .75 1.5 1.5 = 0.8045 0.1955 1.1027;
ee L .5 2 1 = 0.2500 0.7500 1.0000;
ef L 15.5 4 2 = 0.9499; ef L .5 4 1 = 0.0018; ef L 10 1 2 = 0.9933; ef L 5 2 2 = 0.7127;
fa L .975 = 1.9600; fa U .025 = 1.9600; fa C .95 = 1.9600; fa S .05 = 1.9600;
fb S .01 20 = 2.845; fb L .01 7.5 = -2.943; fb C .99 45 = 2.690;
fc L .01 20 = 8.260; fc L .4279 7.5 = 6.200; fc L .8694 45 = 55.759;
fd L .9837 10 25.5 = 2.837; fd L .9 1 1 = 39.863; fd L .5342 20.25 1 = 2.500;
fe L .5 1 2 = 0.2929; fe L .99 1.5 1.5 = 0.9672; fe L .25 20 10 = 0.6105;
ff L .01 1 20 = 0.201; ff L .4279 7.5 .1 = 0.670; ff L .8694 45 10 = 525.979;
ce L .95 = 1.6449; ce L .5 = 0.0000; ce L .995 = 2.5758; ce L .75 = 0.6745; ce L .001 = -3.0902;
bj L 4 .5 2 = 0.68750 0.31250 0.37500; bj L 19 .44 13 = 0.99138 0.00862 0.01939;
bj L 100 .75 67 = 0.04460 0.95540 0.01700; bj L 2000 .33 700 = 0.97251 0.02749 0.00312;
bk L .75 3 = 0.99271 0.00729 0.03321; bk L 9.2 12 = 0.86074 0.13926 0.07755;
bk L 34 25 = 0.06736 0.93264 0.02140; bk L 175 175 = 0.52009 0.47991 0.03014
"""
SPECIAL = {
    "s14aa": ("1 1.25 1.5 1.75 2 5 10 -1.5", "1 .9064 .8862 .9191 1 24 3.629e5 2.363"),
    "s14ab": (
        "1 1.25 1.5 1.75 2 5 10 20 1000",
        "0 -.09827 -.1208 -.0844 0 3.178 12.8 39.34 5905",
    ),
    "s15ab": ("-20 -1 0 1 2 20", "2.754e-89 .1587 .5 .8413 .9772 1"),
    "s15ac": ("-20 -1 0 1 2 20", "1 .8413 .5 .1587 .02275 2.754e-89"),
    "s15ad": ("-10 -1 0 1 10", "2 1.843 1 .1573 2.088e-45"),
    "s15ae": ("-6 -4.5 -1 1 4.5 6", "-1 -1 -.8427 .8427 1 1"),
}


def assert_g01(program, line):
    requests, expected = [], []
    for case in G01.split(";"):
        (stem, tail, *numbers), results = (side.split() for side in case.split("="))
        requests.append(line(stem, tail, " ".join([*numbers, "0", "0"][:3])))
        expected += results * 3
    printed = run(program, input="".join(requests)).stdout.split()
    rounded = [str(Decimal(a).quantize(Decimal(b))) for a, b in zip(printed, expected, strict=True)]
    assert rounded == expected


def four_figures(numbers):
    return [f"{float(number):.3e}" for number in numbers]


@both_widths
@pytest.mark.quick
def test_published_in_c(width, tmp_path):
    program = build(HERE / "published.c", tmp_path / "program", width, *STRICT)
    assert_g01(program, lambda stem, tail, numbers: f"{stem} {MEMBERS[tail]} {numbers}\n")


@needs("gfortran")
@both_widths
@pytest.mark.quick
def test_published_in_fortran(width, tmp_path):
    program = build(HERE / "published.f90", tmp_path / "program", width)
    assert_g01(program, lambda stem, tail, numbers: f"{stem} {tail.lower()}xyz {numbers}\n")
    for stem, (points, values) in SPECIAL.items():
        printed = run(program, input="".join(f"{stem} L {x} 0 0\n" for x in points.split())).stdout
        assert four_figures(printed.split()) == four_figures(np.repeat(values.split(), 3))


@needs("gfortran")
def test_an_error_inside_a_write(tmp_path):
    program = build(HERE / "inside_write.f90", tmp_path / "program")
    quiet, noisy = (run(program, input=mode, timeout=60) for mode in ("1", "-1"))
    assert quiet.stdout == noisy.stdout == "good 0.4279\nbad 0.0000\n2\n0.0000  3\n"
    assert quiet.stderr == "bad 0.0000\n"
    assert noisy.stderr.count("failed with ifail") == 3
    stopped = run(program, input="0", status=1, timeout=60)
    assert stopped.stdout.startswith("good 0.4279\n")
    assert "g01ecf failed with ifail = 2" in stopped.stderr


@both_widths
def test_special_functions_keep_errno_clear_ifail_and_start_no_python(width, tmp_path):
    program = build(HERE / "special.c", tmp_path / "program", width, "-D_GNU_SOURCE", *STRICT)
    ordinary = [1e-300, 1e-9, 0.3, 1.0001, 7.5, 26.0]
    extreme = [
        "0",
        "5e-324",
        "-2",
        "-169.5",
        "170",
        "171",
        "-171",
        "27",
        "-38.4",
        "39",
        "-39",
        "1e306",
        "inf",
        "-inf",
        "nan",
    ]
    published = [x for points, _ in SPECIAL.values() for x in points.split()]
    points = [*map(str, ordinary), *extreme, *published]
    printed = np.array(run(program, input=" ".join(points)).stdout.split(), float).reshape(-1, 6)
    for column, (arguments, values) in enumerate(SPECIAL.values()):
        rows = [points.index(x) for x in arguments.split()]
        assert four_figures(printed[rows, column]) == four_figures(values.split())
    exact = mpmath.gamma, mpmath.loggamma, mpmath.ncdf, lambda x: mpmath.ncdf(-x)
    expected = [[float(f(x)) for f in (*exact, mpmath.erfc, mpmath.erf)] for x in ordinary]
    assert_allclose(printed[: len(ordinary)], expected, 1e-12)
    assert np.isnan(printed[points.index("nan")]).all()
    assert printed[points.index("inf"), 2:].tolist() == [1, 0, 0, 1]
    assert printed[points.index("-inf"), 2:].tolist() == [0, 1, 2, -1]


@both_widths
def test_g01ea_keeps_errno_and_flags_and_starts_no_python(width, tmp_path):
    flags = "-D_GNU_SOURCE", *STRICT, "-lm"
    program = build(HERE / "normal.c", tmp_path / "program", width, *flags)
    points = [0, 5e-324, 1e-200, 1e-99, -0.3, 1.96, 35.9, -35.9, 37.6, -38.4, 39, np.inf, -np.inf]
    printed = run(program, input=" ".join(map(str, [*points, np.nan]))).stdout
    *found, at_nan = np.array(printed.split(), float).reshape(-1, 4, 3)
    for x, tails in zip(points, found, strict=True):
        inside = mpmath.erf(abs(x) / mpmath.sqrt(2))
        exact = mpmath.ncdf(x), mpmath.ncdf(-x), 2 * mpmath.ncdf(-abs(x)), inside
        assert_allclose(tails, [[float(tail)] * 3 for tail in exact], 1e-12, 1e-322)
    assert np.isnan(at_nan).all()


@both_widths
def test_g01ea_reports_a_bad_tail_as_g01fa_does(width, tmp_path):
    program = build(HERE / "bad_tails.c", tmp_path / "program", width, *STRICT)
    reports = run(program).stderr
    assert reports == run(program, "g01fa").stderr.replace("g01faf", "g01eaf")
    assert reports.count("g01eaf failed with ifail = 1") == 257 - len("LUSClusc")
    assert "On entry, tail = 'x'.\n  Constraint: tail = 'L' or 'U' or 'S' or 'C'." in reports
