"""Every way to install from source, into new environments."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from support.installing import (
    NO_FORTRAN,
    PROJECT,
    TEST_TOOLS,
    assert_answers_are_right,
    assert_works,
    copy_checkout,
    install,
    lowest,
    pip,
)
from support.programs import environment, run

pytestmark = pytest.mark.install


def pythons():
    """The supported interpreters at hand, by minor version."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
    found = {sys.version_info.minor: sys.executable}
    for minor in range(10, 20):
        name = f"python3.{minor}"
        for path in filter(None, [*pyenv.glob(f"3.{minor}.*/bin/{name}"), shutil.which(name)]):
            if run(path, "-c", "import ensurepip", status=None).returncode == 0:
                found.setdefault(minor, path)
    return found


@pytest.fixture
def checkout(tmp_path):
    return copy_checkout(tmp_path / "checkout")


def test_from_an_sdist(checkout, tmp_path):
    run(sys.executable, "-m", "build", "--sdist", "-o", tmp_path / "dist", checkout, timeout=900)
    shutil.rmtree(checkout)
    assert_works(install(tmp_path / "my env", *(tmp_path / "dist").iterdir()))


def test_from_git_without_a_compiler_and_then_as_advised(checkout, tmp_path):
    git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "-m", "all"]):
        run(*git, *step)
    # pip caches the wheel only if the URL names a commit.
    url = f"git+{checkout.as_uri()}@{run(*git, 'rev-parse', 'HEAD').stdout.strip()}"
    cache = {"PIP_CACHE_DIR": str(tmp_path / "cache")}
    env = environment(CC="no-such-compiler", NAGSHIM_PYTHON_ONLY=1) | cache
    env.pop("PIP_NO_CACHE_DIR", None)
    root = install(tmp_path / "env", url, env=env)
    assert list((tmp_path / "cache").rglob("nagshim-*-none-any.whl"))
    script = (
        "import nagshim; print(nagshim.mv.discrim([[1], [2], [4], [7]], [1], [1, 1, 2, 2], 2).df)"
    )
    assert run(root / "bin" / "python", "-c", script, cwd=tmp_path).stdout == "1.0\n"

    advice = run(root / "bin" / "nagshim", "cc", "-c", "any.c", status=2).stderr
    assert "unset NAGSHIM_PYTHON_ONLY" in advice
    flags = re.findall(r"--[a-z-]+", advice)
    pip(root / "bin" / "python", "install", "--no-deps", *flags, url, env=NO_FORTRAN | cache)
    shutil.rmtree(checkout)
    assert_works(root)


def test_editable(checkout, tmp_path):
    assert_works(install(tmp_path / "env", "-e", checkout))


def test_the_oldest_python_and_dependencies(checkout, tmp_path):
    minor, python = min(pythons().items())
    # Later Pythons have no wheels of the oldest NumPy and SciPy.
    oldest = lowest(PROJECT["project"]["dependencies"], minor) if minor <= 11 else []
    root = install(tmp_path / "env", checkout, *oldest, *TEST_TOOLS, python=python)
    assert_works(root)
    assert_answers_are_right(root)


def test_the_newest_python_with_the_oldest_build_tools(checkout, tmp_path):
    minor, python = max(pythons().items())
    tools = lowest(PROJECT["build-system"]["requires"], minor)
    root = install(tmp_path / "env", *tools, python=python)
    pip(root / "bin" / "python", "install", "--no-build-isolation", checkout)
    assert_works(root)


def test_the_system_python(checkout, tmp_path):
    python = "/usr/bin/python3"
    if not os.path.exists(python) or run(python, "-c", "import ensurepip", status=None).returncode:
        pytest.skip("needs python3-venv and python3-dev")
    assert_works(install(tmp_path / "env", checkout, python=python))
