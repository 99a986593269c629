"""Real Fortran programs, in both widths."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from support.driver import canon_arguments, discrim_arguments, group_arguments, mahal_arguments
from support.programs import PROGRAMS, ROOT, assert_example_runs, build, needs, run
from support.reference import random_groups

from nagshim import mv

HERE = Path(__file__).parent
pytestmark = needs("gfortran")
EXAMPLES = ROOT / "docs/examples/fortran"


@pytest.fixture(scope="module", params=["--int32", "--int64"])
def printer(request, tmp_path_factory):
    program = tmp_path_factory.mktemp("fortran") / "print_matrix"
    return build(PROGRAMS / "print_matrix.f90", program, request.param)


@pytest.mark.parametrize("width", [[], ["--int64"]])
@pytest.mark.parametrize("source", sorted(EXAMPLES.glob("source/*")), ids=lambda path: path.name)
def test_examples_print_their_results_exactly(source, width, tmp_path):
    assert_example_runs(build(source, tmp_path / "program", *width), source.stem, EXAMPLES)


def test_c_fortran_and_python_agree(driver, tmp_path):
    x, groups = random_groups(8)
    weights = np.random.default_rng(8).uniform(0.5, 2, len(x))
    wide, isx = np.insert(x, 1, np.nan, axis=1), [1, 0, 1, 1]

    def flat(fit, d, found, canon):
        parts = fit.det, fit.gc, fit.stat, d, found.p, found.ati, found.iag, canon.e, canon.cvx
        means = fit.gmn if hasattr(fit, "gmn") else fit.gmean
        return np.concatenate([np.ravel(part, "F") for part in (means, *parts, canon.cvm[:, :2])])

    fit = mv.discrim(wide, isx, groups, 3, weights)
    from_python = flat(
        fit,
        mv.discrim_mahal("E", "S", fit.gmn, fit.gc, len(x), isx, wide),
        mv.discrim_group("P", "U", "P", fit.nig, fit.gmn, fit.gc, fit.det, isx, wide, None, True),
        mv.canon_var("V", wide, isx, groups, 3, weights, 0.0),
    )
    c = driver.interface("c")
    fit = c.succeed("g03da", discrim_arguments(x, groups, weights))
    from_c = flat(
        fit,
        c.succeed("g03db", mahal_arguments(fit, x, "E")).d,
        c.succeed("g03dc", group_arguments(fit, x, "P", "U", "P")),
        c.succeed("g03ac", canon_arguments(x, groups, "V", weights)),
    )
    width = f"--int{8 * driver.integer.itemsize}"
    program = build(HERE / "all_routines.f90", tmp_path / "program", width)
    values = np.column_stack([wide, groups, weights]).ravel()
    text = " ".join(f"{value:.17g}" for value in [len(x), *values])
    from_fortran = np.array(run(program, input=text).stdout.split(), float)
    np.testing.assert_allclose(from_c, from_python, rtol=1e-12)
    np.testing.assert_allclose(from_fortran, from_python, rtol=1e-12)


@pytest.mark.parametrize(
    ("options", "values", "lines"),
    [
        ("G N 1 2", "0.5 -1", ["          1       2", " 1   0.5000 -1.0000"]),
        ("g ? 1 2", "0 1.5", ["             1          2", " 1      0.0000     1.5000"]),
        ("G N 1 1", "1e4", ["               1", " 1    1.0000E+04"]),
        ("G N 1 1", "-1e-4", ["               1", " 1   -1.0000E-04"]),
        ("G N 1 2", "NaN -Inf", ["          1       2", " 1      NaN    -Inf"]),
        ("L N 2 2", ".1 99 .2 .3", ["          1       2", " 1   0.1000", " 2   0.2000  0.3000"]),
        ("l b 2 2", "99 99 .2 99", ["          1       2", " 1", " 2   0.2000"]),
        (
            "U U 2 2",
            "99 .1 99 99",
            ["          1       2", " 1   1.0000  0.1000", " 2           1.0000"],
        ),
        ("G N 0 2", "", []),
    ],
)
def test_x04caf_layout(printer, options, values, lines):
    done = run(printer, input=f"{options} 12 0 {values}")
    assert done.stdout.splitlines() == ["before", " 100%s done", *lines, "after 0"]


def test_x04caf_wraps_into_blocks_and_keeps_its_place_in_a_file(printer, tmp_path):
    with (tmp_path / "out").open("w") as out:
        subprocess.run([printer], input=b"G N 10 7 12 0 70*2", stdout=out, check=True)
    lines = (tmp_path / "out").read_text().splitlines()
    assert (lines[0], lines[-1], len(lines)) == ("before", "after 0", 26)
    assert lines[12:16] == [" 10 " + "     2.0000" * 6, "", " " * 14 + "7", "  1      2.0000"]


@pytest.mark.parametrize(
    ("options", "number"), [("X N 1 1 12", 1), ("L X 1 1 12", 2), ("G N 2 1 1", 3)]
)
def test_the_ifail_convention(printer, options, number):
    silent, noisy = (run(printer, input=f"{options} {ifail} 1 1") for ifail in (1, -1))
    stopped = run(printer, input=f"{options} 0 1 1", status=1)
    assert (silent.stdout, silent.stderr) == (f"before\nafter {number}\n", "")
    assert noisy.stdout == silent.stdout
    assert f"x04caf failed with ifail = {number}" in noisy.stderr
    assert (stopped.stdout, stopped.stderr) == ("before\n", noisy.stderr)
