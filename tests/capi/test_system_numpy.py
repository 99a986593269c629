"""The same scenarios on Debian's NumPy and SciPy, which share their OpenBLAS with the program."""

import os
import shutil

import pytest
from support.hosts import SCENARIOS, assert_done
from support.programs import PROGRAMS, ROOT, run

pytestmark = pytest.mark.install
PYTHON = "/usr/bin/python3"
OPENBLAS = ["-Wl,--no-as-needed", "-lopenblas"]


@pytest.fixture(scope="module")
def hosts(tmp_path_factory):
    if not os.path.exists(PYTHON) or run(PYTHON, "-c", "import scipy", status=None).returncode:
        pytest.skip("needs python3-scipy and libopenblas-dev")
    folder = tmp_path_factory.mktemp("system")
    shutil.copytree(ROOT, folder / "checkout", ignore=shutil.ignore_patterns(".*", "build", "dist"))
    run(PYTHON, "-m", "venv", "--system-site-packages", "env", cwd=folder)
    run("env/bin/pip", "install", "./checkout", cwd=folder, timeout=900)
    script = "import numpy, scipy; print(numpy.__file__, scipy.__file__)"
    assert run("env/bin/python", "-c", script, cwd=folder).stdout.count("/usr/lib/") == 2
    for name, flags in (("plain", []), ("openblas", OPENBLAS)):
        run(
            "env/bin/nagshim", "cc", PROGRAMS / "host.c", "-pthread", "-o", name, *flags, cwd=folder
        )
    return folder


@pytest.mark.parametrize("scenario", [*SCENARIOS, "own_blas_limit"])
def test_a_host_that_links_openblas(hosts, scenario):
    assert_done(hosts / "openblas", scenario)


@pytest.mark.parametrize("scenario", ["untouched", "fork_later", "no_memory_to_start"])
def test_a_host_that_does_not(hosts, scenario):
    assert_done(hosts / "plain", scenario)
