"""The wheel that `make wheel` builds, and the places where installers can put it."""

import re
import shutil
import sys
import sysconfig
from pathlib import Path

import pytest
from support.installing import NO_FORTRAN, assert_links, assert_works, copy_checkout, install, pip
from support.programs import EXAMPLES, ROOT, assert_example_runs, environment, needs, run

pytestmark = pytest.mark.install

ORIGINALS = ROOT.parent / "shared" / "nag_examples"
VERSION = sysconfig.get_python_version()
# No virtual environment, since those refuse --user.
BASE_PYTHON = Path(sys.base_prefix, "bin", f"python{VERSION}")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    checkout = copy_checkout(folder / "checkout")
    env = NO_FORTRAN | {"CC": "no-such-compiler"}
    run("make", "wheel", f"PYTHON={sys.executable}", cwd=checkout, env=env, timeout=1800)
    (built,) = (checkout / "dist").rename(folder / "dist").iterdir()
    shutil.rmtree(checkout)
    return built


@pytest.fixture(scope="module")
def offline(wheel):
    """An installer's arguments for nagshim and its dependencies, with no network."""
    wheels = wheel.parent.with_name("wheels")
    pip(sys.executable, "download", wheel, "-d", wheels)
    return "--no-index", "--find-links", wheels, "nagshim"


@pytest.fixture(scope="module")
def installed(offline, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    no_compiler = environment(PATH=folder / "nothing", CC="no-such-compiler")
    return install(folder / "env", *offline, env=no_compiler)


@pytest.fixture(scope="module")
def bare_python(tmp_path_factory):
    """Has no packages that could make up for those of the installation under test."""
    root = tmp_path_factory.mktemp("bare") / "an env"
    run(sys.executable, "-m", "venv", root)
    return root / "bin" / "python"


def uv(*arguments, cache):
    run(sys.executable, "-m", "uv", "--cache-dir", cache, "--no-config", *arguments)


def test_the_tag_is_old_and_auditwheel_agrees(wheel):
    report = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).stdout.split())
    rated = re.search(r'consistent with the following platform tag: "manylinux_2_(\d+)_', report)
    tagged = re.search(r"-manylinux_2_(\d+)_", wheel.name)
    assert int(rated[1]) <= int(tagged[1]) <= 17


def test_the_libraries_name_what_an_old_glibc_keeps_apart(installed):
    libraries = list(installed.glob("lib/*/site-packages/_nagshim_native/lib/**/*.so.1"))
    assert libraries
    for library in libraries:
        dynamic = run("readelf", "--dynamic", library).stdout
        for part in ("[libpthread.so.0]", "[libdl.so.2]", "[libm.so.6]", "NODELETE"):
            assert part in dynamic
        assert "PATH)" not in dynamic


def test_it_installs_with_no_compiler_and_works(installed):
    assert list(installed.glob("lib/*/site-packages/nagshim/py.typed"))
    assert_works(installed)


@pytest.mark.parametrize(
    "examples",
    [
        EXAMPLES,
        pytest.param(ROOT / "docs/examples/fortran", marks=needs("gfortran")),
        pytest.param(
            ORIGINALS, marks=pytest.mark.skipif(not ORIGINALS.is_dir(), reason="needs NAG's files")
        ),
    ],
    ids=lambda path: path.name,
)
def test_it_runs_the_examples(installed, examples, tmp_path):
    run(installed / "bin" / "nagshim", "check", examples, cwd=tmp_path)


@pytest.mark.parametrize("option", ["--target", "--prefix"])
def test_pip_into_a_directory(option, bare_python, offline, tmp_path):
    place = tmp_path / "place"
    pip(bare_python, "install", "--no-compile", option, place, *offline)
    (package,) = place.glob("**/_nagshim_native")
    assert_links(place / "bin" / "nagshim", tmp_path, environment(PYTHONPATH=package.parent))


def test_pip_for_the_user(offline, tmp_path):
    if run(BASE_PYTHON, "-m", "pip", "--version", status=None).returncode:
        pytest.skip("needs pip outside a virtual environment")
    # Debian's pip asks for the second even though nothing is written outside the first.
    env = environment(PYTHONUSERBASE=tmp_path / "local", PIP_BREAK_SYSTEM_PACKAGES=1)
    pip(BASE_PYTHON, "install", "--no-compile", "--user", "--ignore-installed", *offline, env=env)
    assert_links(tmp_path / "local" / "bin" / "nagshim", tmp_path, env)


def test_uv_with_links_into_its_cache(offline, tmp_path):
    root, cache = tmp_path / "env", tmp_path / "cache"
    uv("venv", "--python", sys.executable, root, cache=cache)
    uv("pip", "install", "--python", root, "--link-mode", "symlink", *offline, cache=cache)
    (bridge,) = root.glob("lib/*/site-packages/_nagshim_native/lib/bridge.so")
    assert bridge.resolve().is_relative_to(cache)
    assert_works(root)

    prefix, program = tmp_path / "nag", tmp_path / "by-prefix"
    run(root / "bin" / "nagshim", "prefix", prefix)
    flags = f"-I{prefix}/include", f"-L{prefix}/lib", "-lnagc_nag", "-lm"
    run("cc", EXAMPLES / "source" / "allocation.c", "-o", program, *flags)
    assert_example_runs(program)


def test_uv_into_a_directory(bare_python, offline, tmp_path):
    place = tmp_path / "place"
    uv("pip", "install", "-p", bare_python, "--target", place, *offline, cache=tmp_path / "cache")
    assert_links(place / "bin" / "nagshim", tmp_path, environment(PYTHONPATH=place))


def test_dependencies_on_pythonpath_alone_are_refused(installed, wheel, tmp_path):
    root = install(tmp_path / "env", "--no-deps", wheel)
    place = tmp_path / "modules"
    ours = shutil.ignore_patterns("*nagshim*")
    (packages,) = installed.glob("lib/*/site-packages")
    shutil.copytree(packages, place, ignore=ours, copy_function=lambda a, b: Path(b).symlink_to(a))
    command = root / "bin" / "nagshim", "cc", EXAMPLES / "source" / "allocation.c"
    done = run(*command, cwd=tmp_path, env=environment(PYTHONPATH=place), status=2)
    assert "ignore PYTHONPATH" in done.stderr
    assert "No module named" in done.stderr
