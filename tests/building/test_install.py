"""Every way to install, into new environments, with the source gone before anything is run."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support.programs import EXAMPLES, PROGRAMS, ROOT, assert_example_runs, environment, run

pytestmark = pytest.mark.install

OLDEST = ["numpy==1.24.*", "scipy==1.10.*", "cffi==1.15.*", "threadpoolctl==3.5.*"]
NO_FORTRAN = environment(FC="no-such-compiler", CFLAGS="-Werror")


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
    unwanted = shutil.ignore_patterns(".git", ".venv", ".*_cache", "build", "dist")
    return shutil.copytree(ROOT, tmp_path / "checkout", ignore=unwanted)


def install(root, *requirements, python=sys.executable, env=NO_FORTRAN):
    run(python, "-m", "venv", root)
    run(root / "bin" / "python", "-m", "pip", "install", *requirements, env=env, timeout=900)
    return root


def assert_works(root):
    command, folder = root / "bin" / "nagshim", root.parent
    run(command, "cc", EXAMPLES / "source" / "allocation.c", "-o", "program", cwd=folder)
    assert_example_runs(folder / "program")
    run(command, "cc", PROGRAMS / "host.c", "-pthread", "-o", "host", cwd=folder)
    for scenario in ("untouched", "racing_threads", "fork_later", "no_memory_to_start"):
        done = run(folder / "host", scenario, env={})
        assert (done.stdout, done.stderr) == ("done\n", "")
    python = root / "bin" / "python"
    script = "import nagshim as n; n.fit(*n.datasets.iris()[:2]).summary(); print(n.library_path())"
    library = run(python, "-c", script, cwd=folder).stdout.strip()
    assert Path(library).is_relative_to(root)
    assert "NE_NOERROR" in run(python, PROGRAMS / "ctypes_host.py", library, cwd=folder).stdout


@pytest.mark.parametrize(("kind", "name"), [("wheel", "env"), ("sdist", "my env")])
def test_from_a_distribution(kind, name, checkout, tmp_path):
    run(sys.executable, "-m", "build", f"--{kind}", "-o", tmp_path / "dist", checkout, timeout=900)
    shutil.rmtree(checkout)
    root = install(tmp_path / name, *(tmp_path / "dist").iterdir())
    assert list(root.glob("lib/*/site-packages/nagshim/py.typed"))
    assert_works(root)


def test_from_git(checkout, tmp_path):
    git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "-m", "all"]):
        run(*git, *step)
    root = install(tmp_path / "env", f"git+{checkout.as_uri()}")
    shutil.rmtree(checkout)
    assert_works(root)


def test_editable(checkout, tmp_path):
    assert_works(install(tmp_path / "env", "-e", checkout))


def test_the_oldest_python(checkout, tmp_path):
    minor, python = min(pythons().items())
    assert_works(install(tmp_path / "env", checkout, *OLDEST * (minor <= 11), python=python))


def test_the_newest_python(checkout, tmp_path):
    assert_works(install(tmp_path / "env", checkout, python=max(pythons().items())[1]))


def test_the_system_python(checkout, tmp_path):
    python = "/usr/bin/python3"
    if not os.path.exists(python) or run(python, "-c", "import ensurepip", status=None).returncode:
        pytest.skip("needs python3-venv and python3-dev")
    assert_works(install(tmp_path / "env", checkout, python=python))


def test_python_alone_needs_no_compiler(checkout, tmp_path):
    env = environment(CC="no-such-compiler", NAGSHIM_PYTHON_ONLY=1)
    root = install(tmp_path / "env", checkout, env=env)
    script = (
        "import nagshim; print(nagshim.mv.discrim([[1], [2], [4], [7]], [1], [1, 1, 2, 2], 2).df)"
    )
    assert run(root / "bin" / "python", "-c", script, cwd=tmp_path).stdout == "1.0\n"
    done = run(root / "bin" / "nagshim", "config", "--libs", status=2)
    assert "NAGSHIM_PYTHON_ONLY" in done.stderr
