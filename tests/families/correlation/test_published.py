"""NAG's published examples for g01aa, g01ag and G02, from hand-written programs."""

import re
from pathlib import Path

import numpy as np
import pytest
from support.programs import build, needs, run

from nagshim.core.descriptive.axis import axis_for

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
WIDTHS = pytest.mark.parametrize("width", ["--int32", "--int64"])

SAMPLE = "193 216 112 161 92 140 38 33 279 249 473 339 60 130 20 50 257 284 447 52 67 61 150 2200"
A, B, C = "9.1231 3.7011 4.5230", "0.9310 0.0900 0.8870", "0.0009 0.0099 0.0999"
D, E, F = "0.13 1.307 0.37", "1.119 0.133 9.7", "11.1 23.51 11.117"
SHARED_DATA = f"""{SAMPLE}
{SAMPLE.replace("216", "215")}
{A} {B} {C} {D}
1 0 4 7.5 2.5 0 10 5  20 15.5 28.3 45 24.5 10 99 31.2
"""
C_DATA = f"""{B} {C} {D} {A}  {A} {B} {C} {D}
{E} {F} 0.9 9.013 8.71  {E} {F} 0.9 9.013 78.71 0.717 19.37 0.013
"""
SHARED_RESULTS = """
24 254.3 433.5 3.9 14.7 20.0 2200.0 24.0  24 254.2 433.5 3.9 14.7 20.0 2200.0 24.0
1.3299 0.3334 0.9874  8.7569 3.6978 1.5905 4.0707 1.6861 1.9297
10.8512 4.5822 1.9709 5.0443 2.0893 2.3912  1.0000 0.9908 1.0000 0.9903 0.9624 1.0000
"""
C_RESULTS = """
7.5982 7.0905 6.6858 1.3224 0.8273 965.2454 6.0000
17.3 0.5 0.4 0.6 0.4 0.6 0.3 0.197 -0.123 0.316 0.149 -0.063 0.117 -0.4932 0.9839 -0.3298
1.8 1.3 0.3 1.0 3.3 1.4 1.5 10.851 4.582 1.971 5.044 2.089 2.391 0.9908 0.9903 0.9624
3.0 4.4 10.9 9.8 5.8 11.8 1.2 33.951 63.208 139.250 6.485 9.871 1.464 0.9193 0.9200 0.6915
20.1 10.7 22.7 11.1 1.9 4.5 1.8 3.672 8.538 19.909 0.059 0.570 3.185 0.9985 0.0173 0.0716
"""
FORTRAN_RESULTS = """
3.7500 34.1875 3.6253 28.2604 0.9096 7.0905 7.5982 1.3224 6.6858 5.3620 1.1365 4625.3033 1.0000
4625.3033 28.7511 965.2454 6.0000 160.8742 5590.5488 7.0000
11.0810 48.7900 7.2545 2.0038 14.6190  0.2132 0.9002 0.2349 0.0902 1.0249
0.4416 -0.5427 0.0696 0.3912 -0.5058 -0.0678 0.7057 0.2768 -0.4352 -0.1494
"""


def under_every_name(program, data):
    output = run(program, input=data).stdout
    assert [run(program, names, input=data).stdout for names in "12"] == [output, output]
    return output


def assert_rounds_to(output, published):
    for found, printed in zip(output.split(), published.split(), strict=True):
        half_a_digit = 0.5 * 10.0 ** -len(printed.partition(".")[2])
        assert abs(float(found) - float(printed)) <= half_a_digit + 1e-10


@WIDTHS
def test_from_c(width, tmp_path):
    program = build(HERE / "correlation.c", tmp_path / "program", width, "-Wall", "-Werror")
    assert_rounds_to(under_every_name(program, SHARED_DATA + C_DATA), SHARED_RESULTS + C_RESULTS)


@needs("gfortran")
@WIDTHS
def test_from_fortran(width, tmp_path):
    program = build(HERE / "correlation.f90", tmp_path / "program", width)
    data = (HERE / "points.txt").read_text() + SHARED_DATA + (HERE / "twenty_rows.txt").read_text()
    output = under_every_name(program, data)
    # Mark 17's compiler left out the zero before a decimal point.
    plots = re.sub(r" (-?)\.(?=\d{3})", r"\g<1>0.", (HERE / "plots.txt").read_text())
    assert output[: len(plots)] == plots
    assert_rounds_to(output[len(plots) :], SHARED_RESULTS + FORTRAN_RESULTS)


@pytest.mark.parametrize(
    ("extremes", "steps", "edges"),
    [((-2.49, 1.5), 50, (-30, 21)), ((-1.965, 1.965), 40, (-21, 21))],
)
def test_the_axes_of_the_plot_in_g01ah(extremes, steps, edges):
    axis = axis_for(np.array(extremes), steps)
    assert (float(axis.value(1)), axis.positions[0], axis.positions[-1]) == (0.1, *edges)
