"""The same scenarios on Debian's NumPy, which shares its OpenBLAS with the program.

Debian 12's SciPy is too old, so pip adds one that suits this NumPy.
"""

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
    if not os.path.exists(PYTHON) or run(PYTHON, "-c", "import numpy", status=None).returncode:
        pytest.skip("needs python3-numpy and libopenblas-dev")
    folder = tmp_path_factory.mktemp("system")
    shutil.copytree(ROOT, folder / "checkout", ignore=shutil.ignore_patterns(".*", "build", "dist"))
    run(PYTHON, "-m", "venv", "--system-site-packages", "env", cwd=folder)
    # Without the pin, pip would take the newest SciPy, and a newer NumPy for it.
    version = run(PYTHON, "-c", "import numpy; print(numpy.__version__)").stdout.strip()
    run("env/bin/pip", "install", "./checkout", f"numpy=={version}", cwd=folder, timeout=900)
    script = "import numpy; print(numpy.__file__)"
    assert run("env/bin/python", "-c", script, cwd=folder).stdout.startswith("/usr/lib/")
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
