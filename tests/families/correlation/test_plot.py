"""g01ag on data that no published plot shows. The page is read here, as a caller would see it."""

import re
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nagshim.nag.g01.scatter_plot import scatter_plot

ANY = st.floats(allow_nan=False, allow_infinity=False)


def plotted(x, y, nstepx=20, nstepy=10):
    arrays = {"x": np.array(x, float), "y": np.array(y, float), "isort": np.zeros(len(x), int)}
    integers = {"nobs": len(x), "nstepx": nstepx, "nstepy": nstepy}

    def integer(name, *_):
        return integers[name]

    call = SimpleNamespace(integer=integer, at_least=integer, bounded=integer, array=arrays.get)
    call.signature, call.takes, call.printed = (
        SimpleNamespace(fortran=True),
        arrays.__contains__,
        [],
    )
    scatter_plot(call)
    return SimpleNamespace(lines=b"".join(call.printed).decode().splitlines(), **arrays)


def inside(lines):
    margin = len(lines[0]) - len(re.search(r"[.+]+$", lines[0])[0])
    return "".join(line[margin + 1 : -1] for line in lines[1:-3])


def test_y_is_left_sorted_by_signed_value_with_ties_in_order():
    found = plotted([4, 3, 2, 1], [1, -5, 2, 1])
    assert (found.y.tolist(), found.isort.tolist()) == ([2, 1, 1, -5], [3, 1, 4, 2])
    assert found.x.tolist() == [4, 3, 2, 1]


@pytest.mark.parametrize(("count", "mark"), [(1, "1"), (9, "9"), (10, "A"), (35, "Z"), (99, "*")])
def test_coincident_points_are_counted(count, mark):
    assert inside(plotted([0] * count, [7] * count).lines).strip(" .+") == mark


def test_steps_are_brought_into_range():
    x = [1, 2, 5]
    assert plotted(x, x, -1, 3).lines == plotted(x, x, 10, 10).lines
    assert plotted(x, x, 500).lines == plotted(x, x, 133).lines != plotted(x, x, 132).lines


@pytest.mark.parametrize(
    ("values", "label"),
    [
        ([0, 0.001], "0.0005"),
        ([0, 1e20], "5.0E+19"),
        ([0, 1e-20], "5.0E-21"),
        ([1e12, 1e12 + 10], "1.000000000005E+12"),
    ],
)
def test_labels_are_exact_on_both_axes(values, label):
    lines = plotted(values, values, 10, 10).lines
    assert any(line.lstrip().startswith(f"{label}+") for line in lines[:-2])
    assert label in " ".join(lines[-2:]).split()


@given(st.lists(st.tuples(ANY, ANY), min_size=1, max_size=9), st.integers(10, 40))
def test_every_point_lies_inside_the_frame(points, steps):
    lines = plotted(*zip(*points, strict=True), steps, steps).lines
    assert sum(map(int, re.findall(r"\d", inside(lines)))) == len(points)
    assert steps + 4 <= len(lines) <= steps + 6
