"""Installing nagshim, and showing that an installation works."""

import shutil
import sys
from pathlib import Path

from packaging.requirements import Requirement

from .programs import EXAMPLES, PROGRAMS, ROOT, assert_example_runs, environment, run

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
NO_FORTRAN = environment(FC="no-such-compiler", CFLAGS="-Werror")
TEST_TOOLS = ["pytest", "hypothesis", "mpmath", "polars"]
# Each family's published examples, and the far tails, which depend most on SciPy's version.
ANSWERS = [
    "components/test_c_and_fortran.py::test_programs_give_every_published_number",
    "correlation/test_published.py",
    "discriminant/test_python.py::test_published_results",
    "distances/test_published.py",
    "distributions/test_programs.py::test_published_in_c",
    "distributions/test_values_and_errors.py::test_hard_inputs_and_edges",
    "factors/test_published.py",
    "hierarchies/test_published.py",
    "kmeans/test_c_and_fortran.py::test_published_in_c",
    "mixtures/test_published.py",
    "printers/test_printers.py::test_from_c",
    "rotations/test_published.py",
    "scaling/test_published.py",
    "sorting/test_published.py",
]
POLARS_GROUPS = """
import nagshim, polars
x = [[1], [2], [4], [7], [8], [9]]
for dtype in (polars.Categorical, polars.Enum(["b", "a"])):
    groups = polars.Series(list("bbbaaa"), dtype=dtype)
    print(*nagshim.fit(x, groups).classify(x).groups)
"""


def lowest(requirements, minor):
    """Pin each requirement to the lower bound that it has on Python 3.`minor`."""
    return [
        f"{requirement.name}=={bound.version}"
        for requirement in map(Requirement, requirements)
        if not requirement.marker or requirement.marker.evaluate({"python_version": f"3.{minor}"})
        for bound in requirement.specifier
        if bound.operator == ">="
    ]


def copy_checkout(target):
    unwanted = shutil.ignore_patterns(".git", ".venv", ".*_cache", "build", "dist", "*.so")
    return shutil.copytree(ROOT, target, ignore=unwanted)


def pip(python, *arguments, env=NO_FORTRAN):
    return run(python, "-m", "pip", *arguments, env=env, timeout=900)


def install(root, *requirements, python=sys.executable, env=NO_FORTRAN):
    run(python, "-m", "venv", root)
    pip(root / "bin" / "python", "install", "--no-compile", *requirements, env=env)
    return root


def assert_links(command, folder, env=None):
    source = EXAMPLES / "source" / "allocation.c"
    run(command, "cc", source, "-o", "program", cwd=folder, env=env)
    assert_example_runs(folder / "program")


def assert_works(root):
    command, folder = root / "bin" / "nagshim", root.parent
    assert_links(command, folder)
    run(command, "cc", PROGRAMS / "host.c", "-pthread", "-o", "host", cwd=folder)
    for scenario in ("untouched", "racing_threads", "fork_later", "no_memory_to_start"):
        done = run(folder / "host", scenario, env={})
        assert (done.stdout, done.stderr) == ("done\n", "")
    python = root / "bin" / "python"
    script = "import nagshim as n; n.fit(*n.datasets.iris()[:2]).summary(); print(n.library_path())"
    library = run(python, "-c", script, cwd=folder).stdout.strip()
    assert Path(library).is_relative_to(root)
    assert "NE_NOERROR" in run(python, PROGRAMS / "ctypes_host.py", library, cwd=folder).stdout


def assert_answers_are_right(root):
    """Run the tests of known answers in an environment that has `TEST_TOOLS`."""
    # From outside the checkout, so that the installed nagshim is the one imported.
    options = {"cwd": root.parent, "env": environment(PYTHONPATH="")}
    groups = run(root / "bin" / "python", "-c", POLARS_GROUPS, **options).stdout
    assert groups == "b b b a a a\n" * 2
    tests = [ROOT / "tests" / "families" / name for name in ANSWERS]
    one_width = ["-k", "not int32"]
    run(root / "bin" / "pytest", "-q", "-p", "no:cacheprovider", *one_width, *tests, **options)
