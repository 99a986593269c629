"""A program must never find out that it carries Python. The scenarios are in programs/host.c."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support.hosts import SCENARIOS, assert_done, borrowed_environment
from support.programs import PROGRAMS, build, needs, run

import nagshim

HERE = Path(__file__).parent
SUCCESS = "NE_NOERROR:\n  No error.\n"
LIBRARY = Path(nagshim.library_path())


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    program = tmp_path_factory.mktemp("host") / "host"
    return build(PROGRAMS / "host.c", program, "-pthread", "-Wall", "-Wextra", "-Werror")


@pytest.mark.parametrize("scenario", [*SCENARIOS, "jump_out_of_a_call"])
def test_scenario(host, scenario):
    assert_done(host, scenario)


@pytest.mark.soak
def test_a_million_calls_leak_nothing(host):
    # It takes minutes on a busy machine, and the limit is only there to end a hang.
    assert_done(host, "million_calls", timeout=1200)


def test_control_c_still_kills(host):
    done = run(host, "interrupted", status=-signal.SIGINT)
    assert (done.stdout, done.stderr) == ("", "")


def test_standard_input_is_left_alone(host):
    assert_done(host, "unread_input", input="1" + " " * 100_000 + "2")


def test_closed_standard_input(host):
    assert_done("/bin/sh", "-c", 'exec "$0" untouched <&-', host)


@needs("localedef")
def test_decimal_comma_locale(host, tmp_path):
    if not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("needs the locales package")
    run("localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE")
    assert_done(host, "decimal_comma", env={"LOCPATH": str(tmp_path), "LC_ALL": "de_DE"})


def test_python_settings_and_stray_modules_are_ignored(host, tmp_path):
    for name in ("numpy", "nagshim", "sitecustomize", "usercustomize", "encodings"):
        (tmp_path / f"{name}.py").write_text(f"open({str(tmp_path / 'imported')!r}, 'w')")
    settings = {
        "PYTHONHOME": "/nowhere",
        "PYTHONPATH": str(tmp_path),
        "PYTHONEXECUTABLE": "/nowhere/python",
        "PYTHONVERBOSE": "1",
        "PYTHONMALLOC": "nonsense",
        "PYTHONWARNINGS": "error",
        "VIRTUAL_ENV": "/nowhere",
        "OPENBLAS_NUM_THREADS": "7",
        "LANG": "xx_XX",
    }
    assert_done(shutil.copy(host, tmp_path), "untouched", env=settings, cwd=tmp_path)
    assert not (tmp_path / "imported").exists()


def test_default_failure_prints_and_exits(host):
    done = run(host, "default_failure", status=1)
    assert done.stdout == "before\n"
    assert done.stderr == "NE_INT_ARG_LT:\n  On entry, n = -3.\n  Constraint: n >= 1.\n"


def test_fail_print_prints_and_returns(host):
    done = run(host, "printed_failure")
    assert done.stdout == "done\n"
    assert done.stderr.splitlines()[1::3] == ["  On entry, n = -3.", "  On entry, n = -4."]


def test_dlopen_dlclose_dlopen(tmp_path):
    program = tmp_path / "plugin_host"
    run("cc", f"-I{LIBRARY.parents[1] / 'include'}", HERE / "plugin_host.c", "-o", program)
    assert_done(program, f"./{LIBRARY.name}", LIBRARY, LIBRARY, cwd=LIBRARY.parent)


@needs("c++")
def test_a_handler_may_throw(tmp_path):
    assert_done(build(HERE / "throwing.cpp", tmp_path / "throwing"))


def test_ctypes_in_this_python():
    done = run(
        sys.executable, PROGRAMS / "ctypes_host.py", LIBRARY, nagshim.library_path(int32=True)
    )
    assert (done.stdout, done.stderr) == (SUCCESS * 2, "")


def test_ctypes_in_the_system_python():
    """Debian's is linked statically, and knows nothing of this environment."""
    if not os.path.exists("/usr/bin/python3"):
        pytest.skip("needs /usr/bin/python3")
    version = run("/usr/bin/python3", "-c", "import sys; print(*sys.version_info[:2])").stdout
    done = run("/usr/bin/python3", PROGRAMS / "ctypes_host.py", LIBRARY, env={})
    assert done.stderr == ""
    if tuple(map(int, version.split())) == sys.version_info[:2]:
        assert done.stdout == SUCCESS
    else:
        assert "Install nagshim for the process's Python" in done.stdout


@pytest.mark.parametrize("scenario", ["holding_the_gil", "fork_during_the_start"])
def test_python_hosts_do_not_hang(scenario):
    libraries = LIBRARY, nagshim.library_path(int32=True)
    done = run(sys.executable, PROGRAMS / "python_hosts.py", scenario, *libraries, timeout=100)
    assert done.stdout == "done\n"


@pytest.mark.parametrize("scenario", ["stopped_during_the_start", "stopped_during_a_call"])
def test_a_python_hosts_own_handler_can_stop_it(scenario):
    done = run(sys.executable, PROGRAMS / "python_hosts.py", scenario, LIBRARY, status=7)
    assert (done.stdout, done.stderr) == ("", "")


def test_a_slow_start_can_be_terminated(tmp_path):
    """The start is held up for ever by a module that it imports."""
    borrowed = borrowed_environment(tmp_path)
    (borrowed.packages / "numpy.py").write_text(
        "import os, time; os.write(1, b'!'); time.sleep(99)"
    )
    with subprocess.Popen([borrowed.host, "untouched"], stdout=subprocess.PIPE) as process:
        assert process.stdout.read(1) == b"!"
        process.terminate()
        assert process.wait(30) == -signal.SIGTERM


def test_a_routine_loads_its_mathematics_on_its_first_call():
    done = run(sys.executable, PROGRAMS / "python_hosts.py", "loading_on_demand", LIBRARY)
    assert done.stdout == "done\n"
