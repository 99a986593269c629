"""When Python or NumPy cannot start, every call says where it looked and how to mend it."""

import shutil
from pathlib import Path

import pytest
from support.hosts import PYTHON, borrowed_environment
from support.programs import NAGSHIM, PROGRAMS, environment, run

import nagshim

NATIVE = Path(nagshim.library_path()).parents[1]


@pytest.fixture
def copy(tmp_path):
    return borrowed_environment(tmp_path)


def assert_both_calls_fail(copy, *phrases, env=None):
    done = run(copy.host, "report_two_calls", env=env or {})
    _, first, second = done.stdout.removesuffix("done\n").split("NE_INTERNAL_ERROR:\n")
    assert (first, done.stderr) == (second, "")
    for phrase in phrases:
        assert str(phrase) in first


def assert_commands_refuse(copy, *phrases):
    """They run in our own Python, but find the copy's libraries."""
    only = copy.root.parent / "only"
    only.mkdir()
    (only / NATIVE.name).symlink_to(copy.lib.parent)
    env = environment(PYTHONPATH=only)
    made = only / "made"
    for command in (["cc", PROGRAMS / "host.c", "-o", made], ["prefix", made]):
        done = run(*NAGSHIM, *command, env=env, status=2)
        assert not made.exists()
        for phrase in phrases:
            assert str(phrase) in done.stderr


def move_out(copy, script):
    """Leave the packages in no environment, with the script that an installer would write."""
    target = copy.root.with_name("target")
    shutil.move(copy.lib.parent, target / NATIVE.name)
    (target / "bin").mkdir()
    (target / "bin" / "nagshim").write_text(script)
    return {"LD_LIBRARY_PATH": str(target / NATIVE.name / "lib")}


@pytest.mark.parametrize(
    ("name", "script"),
    [
        ("plain", "#!{}\n"),
        ("plain", "#!{} -sP\n"),
        ("long", "#!/bin/sh\n'''exec' {} \"$0\" \"$@\"\n"),
        ("as pip", '#!/bin/sh\n\'\'\'exec\' "{}" "$0" "$@"\n'),
        ("as uv", "#!/bin/sh\n'''exec' '{}' \"$0\" \"$@\"\n"),
    ],
)
def test_outside_an_environment_the_installer_is_used(copy, name, script):
    installer = copy.root.with_name(name)
    env = move_out(copy, script.format(installer / "bin" / "python"))
    copy.root.rename(installer)
    assert run(copy.host, "report_two_calls", env=env).stdout.count("NE_NOERROR") == 2


def test_a_chain_of_relative_links_is_followed(copy, tmp_path):
    (tmp_path / "hop").symlink_to((copy.lib / "libnagshim.so.1").relative_to(tmp_path))
    (tmp_path / "libnagshim.so.1").symlink_to("hop")
    done = run(copy.host, "report_two_calls", env={"LD_LIBRARY_PATH": "."}, cwd=tmp_path)
    assert done.stdout.count("NE_NOERROR") == 2


def test_the_copy_works_even_when_moved(copy):
    moved = copy.root.rename(copy.root.with_name("moved"))
    lib = moved / copy.lib.relative_to(copy.root)
    done = run(copy.host, "report_two_calls", env={"LD_LIBRARY_PATH": str(lib)})
    assert done.stdout.count("NE_NOERROR") == 2


def test_no_packages(copy):
    (copy.packages / "borrowed.pth").unlink()
    assert_both_calls_fail(copy, "No module named", copy.packages, "Reinstall")
    assert_commands_refuse(copy, "No module named", copy.packages, "PYTHONPATH")


def test_a_broken_numpy(copy):
    (copy.packages / "numpy.py").write_text("print('noise'); raise ImportError('bad build')")
    assert_both_calls_fail(copy, "bad build", copy.packages, "Reinstall")


def test_the_interpreter_is_gone(copy):
    shutil.rmtree(copy.root / "bin")
    assert_both_calls_fail(copy, copy.root / "bin" / PYTHON, "make the virtual environment again")
    assert_commands_refuse(copy, copy.root / "bin" / PYTHON, "make the virtual environment again")


def test_no_shared_libpython(copy, tmp_path):
    base = tmp_path / "base"
    (copy.root / "pyvenv.cfg").write_text(f"home = {base / 'bin'}\n")
    (base / "bin").mkdir(parents=True)
    (base / "bin" / PYTHON).touch()
    (base / "lib" / PYTHON).mkdir(parents=True)
    (base / "lib" / PYTHON / "os.py").touch()
    assert_both_calls_fail(copy, f"apt install lib{PYTHON}", base / "lib")
    assert_commands_refuse(copy, f"apt install lib{PYTHON}", base / "lib")


def test_libraries_built_for_another_system(copy):
    (copy.lib / "locator.so").write_bytes(b"not for this system" * 9)
    assert_commands_refuse(copy, "Reinstall nagshim on this system", "invalid ELF header")


def test_a_library_copied_out_of_its_environment(copy, tmp_path):
    shutil.copy(copy.lib / "libnagshim.so.1", tmp_path)
    env = {"LD_LIBRARY_PATH": str(tmp_path)}
    assert_both_calls_fail(copy, "nagshim config --libs", tmp_path / "libnagshim.so.1", env=env)


def test_a_broken_scipy(copy):
    (copy.packages / "scipy.py").write_text("raise ImportError('bad build')")
    assert_both_calls_fail(copy, "bad build", "Reinstall")
