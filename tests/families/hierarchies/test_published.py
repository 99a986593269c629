"""Every published number and picture of g03ec, g03eh and g03ej, from hand-written programs."""

from pathlib import Path

import pytest
from support.families.hierarchies import CLUSTERS, DRAWN_POINTS, EAST, PICTURE, POINTS, SOUTH, TREE
from support.programs import build, needs, run

pytestmark = pytest.mark.quick

HERE = Path(__file__).parent
DATA = "".join(f"{x} {y}\n" for x, y in POINTS + DRAWN_POINTS)
both_widths = pytest.mark.parametrize("width", ["--int32", "--int64"])


def assert_published(*command, length=0):
    numbers, *lines = run(*command, input=DATA).stdout.splitlines()
    integers = [*TREE["ilc"], *TREE["iuc"], *TREE["iord"], *CLUSTERS, 2]
    assert list(map(float, numbers.split())) == [*integers, *TREE["cd"], *TREE["dord"], 6.5]
    assert lines == [line.ljust(length) for line in PICTURE + EAST + SOUTH]


@both_widths
@pytest.mark.parametrize(
    "names",
    [
        "g03ecc g03ehc g03ejc g03xzc",
        "nag_mv_hierar_cluster_analysis nag_mv_dendrogram nag_mv_cluster_indicator g03xzc",
        "nag_mv_cluster_hier nag_mv_cluster_hier_dendrogram nag_mv_cluster_hier_indicator"
        " nag_mv_dend_free",
    ],
)
def test_c(names, width, tmp_path):
    macros = map("-D{}={}".format, ["TREE", "DRAW", "CUT", "FREE"], names.split())
    flags = width, "-Wall", "-Wextra", "-Werror", *macros
    assert_published(build(HERE / "hierarchies.c", tmp_path / "program", *flags))


@needs("gfortran")
@both_widths
def test_fortran(width, tmp_path):
    program = build(HERE / "hierarchies.f90", tmp_path / "program", width)
    assert_published(program, length=50)
    assert_published(program, "long names", length=50)
