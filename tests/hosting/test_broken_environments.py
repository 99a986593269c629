"""When Python or NumPy cannot start, every call says where it looked and how to mend it."""

import shutil
import sysconfig
import venv
from pathlib import Path
from types import SimpleNamespace

import pytest
from support.programs import PROGRAMS, run

import nagshim

NATIVE = Path(nagshim.library_path()).parents[1]
PYTHON = f"python{sysconfig.get_python_version()}"


@pytest.fixture
def copy(tmp_path):
    """An environment that has its own libraries and borrows our packages, and a host for it."""
    root = tmp_path / "env"
    venv.create(root, symlinks=True)
    packages = root / "lib" / PYTHON / "site-packages"
    lib = shutil.copytree(NATIVE, packages / NATIVE.name) / "lib"
    borrowed = [sysconfig.get_path("platlib"), Path(nagshim.__file__).parents[1]]
    (packages / "borrowed.pth").write_text("\n".join(map(str, borrowed)))
    host = tmp_path / "host"
    flags = f"-I{NATIVE / 'include'}", f"-L{lib}", f"-Wl,-rpath,{lib}", "-lnagshim", "-lm"
    run("cc", PROGRAMS / "host.c", "-o", host, "-pthread", *flags)
    return SimpleNamespace(root=root, packages=packages, lib=lib, host=host)


def assert_both_calls_fail(copy, *phrases, env=None):
    done = run(copy.host, "report_two_calls", env=env or {})
    _, first, second = done.stdout.removesuffix("done\n").split("NE_INTERNAL_ERROR:\n")
    assert (first, done.stderr) == (second, "")
    for phrase in phrases:
        assert str(phrase) in first


def test_the_copy_works_even_when_moved(copy):
    moved = copy.root.rename(copy.root.with_name("moved"))
    lib = moved / copy.lib.relative_to(copy.root)
    done = run(copy.host, "report_two_calls", env={"LD_LIBRARY_PATH": str(lib)})
    assert done.stdout.count("NE_NOERROR") == 2


def test_no_packages(copy):
    (copy.packages / "borrowed.pth").unlink()
    assert_both_calls_fail(copy, "No module named", copy.packages, "Reinstall")


def test_a_broken_numpy(copy):
    (copy.packages / "numpy.py").write_text("print('noise'); raise ImportError('bad build')")
    assert_both_calls_fail(copy, "bad build", copy.packages, "Reinstall")


def test_the_interpreter_is_gone(copy):
    shutil.rmtree(copy.root / "bin")
    assert_both_calls_fail(copy, copy.root / "bin" / PYTHON, "make the virtual environment again")


def test_no_shared_libpython(copy, tmp_path):
    base = tmp_path / "base"
    (copy.root / "pyvenv.cfg").write_text(f"home = {base / 'bin'}\n")
    (base / "bin").mkdir(parents=True)
    (base / "bin" / PYTHON).touch()
    (base / "lib" / PYTHON).mkdir(parents=True)
    (base / "lib" / PYTHON / "os.py").touch()
    assert_both_calls_fail(copy, f"apt install lib{PYTHON}", base / "lib")


def test_a_library_copied_out_of_its_environment(copy, tmp_path):
    shutil.copy(copy.lib / "libnagshim.so.1", tmp_path)
    env = {"LD_LIBRARY_PATH": str(tmp_path)}
    assert_both_calls_fail(copy, "nagshim config --libs", tmp_path / "libnagshim.so.1", env=env)
