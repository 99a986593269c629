"""Nag_E04_Opt, and files of options."""

import os
from pathlib import Path

import numpy as np
import pytest
from support.driver import Output
from support.options import members_of, options_for
from support.programs import build, run

from nagshim.nag.e04.structure import layout

HERE = Path(__file__).parent
CLEAN = """A title, which is skipped
begin e04dgc max_iter = 7 f_est = -2.5 verify_grad Nag_CheckObj end
/* begin e04lbc max_iter = 1
   end */
begin e04lbc
  optim_tol = 1.0e-3 /* loose */
  max_iter 40
  print_level=Nag_Soln
end
"""


@pytest.fixture(scope="module", params=[64, 32])
def program(request, tmp_path_factory):
    target = tmp_path_factory.mktemp("options") / str(request.param)
    return build(HERE / "options.c", target, f"--int{request.param}", "-Wall", "-Werror")


@pytest.fixture
def read(driver, tmp_path):
    def reading(content, **changes):
        path = tmp_path / "options"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        arguments = {"name": "e04lbc", "opt_file": str(path), "print": False, "outfile": None}
        arguments["options"] = options_for(driver, linesearch_tol=0.5)
        return driver.interface("c").call("e04xy", arguments | changes)

    return reading


def test_the_layout_is_c_s_and_stays(program):
    offsets = {name: int(at) for name, at in map(str.split, run(program).stdout.splitlines())}
    ours = layout(np.dtype(f"int{program.name}"))
    assert offsets == {name: at for name, (_, at) in ours.fields.items()} | {"size": ours.itemsize}
    integers = {"64": [80, 88, 96, 104, 112, 120, 128, 640, 768]}
    integers["32"] = [76, 80, 88, 96, 104, 112, 120, 632, 760]
    assert list(offsets.values()) == [*range(0, 24, 4), *range(24, 80, 8), *integers[program.name]]


def test_initialising_and_freeing(driver):
    c, garbage = (
        driver.interface("c"),
        Output(layout(driver.integer).itemsize, kind=np.uint8, start=9),
    )
    fresh = members_of(driver, c.call("e04xx", {"options": garbage}))
    assert (fresh["list"], fresh["outfile"], fresh["state"]) == (1, b"stdout", 0)
    assert not c.succeed("e04xz", {"options": options_for(driver), "p_name": ""}).touched
    assert c.call("e04xz", {"options": garbage, "p_name": "all"}).code == "NE_OPT_NOT_INIT"
    assert "options is NULL" in c.call("e04xz", {"options": None, "p_name": "all"}).message


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.upper(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("1.0e-3", "1D-3,").replace("40", "40; // enough"),
        CLEAN.replace("e04lbc", "nag_opt_bounds_2nd_deriv"),
        CLEAN.removesuffix("\nend\n") + "\x1a",
        CLEAN.removesuffix("end\n") + "begin e04lbc max_iter 2",
        CLEAN + "\0\1 is never read",
        *(
            CLEAN[CLEAN.index("begin e04lbc\n") :].encode(encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")
        ),
    ],
    ids=range(13),
)
def test_every_form_reads_like_the_clean_one(driver, read, content):
    expected = options_for(
        driver, optim_tol=1e-3, max_iter=40, print_level=1127, linesearch_tol=0.5
    )
    result = read(content)
    assert result.ok and result.options.tobytes() == expected.start.tobytes()


@pytest.mark.parametrize("comment", ["// enough\n", "//enough\n", "//\n", "/* enough */", "/**/"])
def test_a_comment_may_touch_any_word(driver, read, comment):
    words = ["begin", "e04lbc", "max_iter", "7", "optim_tol", "1e-3", "list", "FALSE", "end"]
    found = members_of(driver, read("".join(word + comment for word in words)))
    assert (found["max_iter"], found["optim_tol"], found["list"]) == (7, 1e-3, 0)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("log.txt// here", "log.txt"),
        ("log.txt//", "log.txt"),
        ("log.txt/*here*/", "log.txt"),
        ('"log.txt"//here', "log.txt"),
        ("runs//log.txt// here", "runs//log.txt"),
    ],
)
def test_two_slashes_inside_a_path_are_no_comment(driver, read, written, name):
    found = members_of(driver, read(f"begin e04lbc outfile = {written}\nmax_iter 7//enough\nend"))
    assert (found["outfile"].decode(), found["max_iter"]) == (name, 7)


def test_another_routine_s_section(driver, read):
    found = members_of(driver, read(CLEAN, name="nag_opt_conj_grad"))
    assert (found["max_iter"], found["f_est"], found["verify_grad"]) == (7, -2.5, 1139)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_name_keeps_its_letters(driver, read, encoding):
    result = read('begin e04lbc list FALSE outfile = "Voilà 1.txt" end'.encode(encoding))
    found = members_of(driver, result)
    assert (found["list"], found["outfile"].decode()) == (0, "Voilà 1.txt")


@pytest.mark.parametrize(
    ("line", "code", "text"),
    [
        ("f_est = 1", "NE_INVALID_OPTION", "'f_est' is not an option of e04lbc"),
        ("optim_tol =\nend", "NE_NO_VALUE", "optim_tol has no value"),
        ("outfile max_iter 3", "NE_NO_VALUE", "outfile has no value"),
        ("optim_tol", "NE_NO_VALUE", "optim_tol has no value"),
        ("optim_tol = 0,01", "NE_INVALID_VALUE", "optim_tol = '0,01'"),
        ("optim_tol = 1e999", "NE_INVALID_VALUE", "'1e999'"),
        ("max_iter = 2.5", "NE_INVALID_VALUE", "max_iter = '2.5'"),
        ("max_iter = " + "9" * 19, "NE_INVALID_VALUE", "a whole number from 0 to"),
        ("print_level = Nag_TRUE", "NE_INVALID_VALUE", "Nag_PrintType"),
        ("outfile = " + "a" * 512, "NE_INVALID_VALUE", "fewer than 512"),
        ("/* list FALSE\nend", "NE_NOT_READ_FILE", "never closed"),
        ("\0\1\2", "NE_NOT_READ_FILE", "is not text"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_a_bad_line_is_named_and_changes_nothing(read, line, code, text):
    result = read(f"begin e04lbc\r\nmax_iter = 5\r\n{line}")
    assert (result.code, result.touched) == (code, set())
    assert text in result.message and "line 3" in result.message.lower()


@pytest.mark.parametrize(
    ("change", "code", "text"),
    [
        ({"name": "e04ucc"}, "NE_NOT_FUN_NAME", "name = 'e04ucc'"),
        ({"name": "g03fcc"}, "NE_INVALID_BEGIN", "no 'begin g03fcc'"),
        ({"opt_file": "/no/such"}, "NE_NOT_READ_FILE", "'/no/such'"),
        ({"opt_file": "/"}, "NE_NOT_READ_FILE", "directory"),
        ({"opt_file": "/dev/zero"}, "NE_NOT_READ_FILE", "is not text"),
        ({"print": True, "outfile": "/"}, "NE_NOT_APPEND_FILE", "outfile = '/'"),
    ],
)
def test_other_errors_change_nothing(read, change, code, text):
    result = read(CLEAN, **change)
    assert (result.code, result.touched) == (code, set()) and text in result.message


def test_reading_gives_up_on_endless_text(program):
    done = run(program, "e04lbc", "stdin", input="y" * (1 << 20) + "\n" + CLEAN, status=1)
    assert "do not end within 1048576 bytes" in done.stderr


def test_standard_input_is_shared_with_the_program(program):
    data = (
        "title\nbegin g03cac optim_tol .01 begin e04lbc max_iter 9\nprint_level Nag_Iter end 1 2\n3"
    )
    done = run(program, "after-a-title", "g03cac", "stdin", "e04lbc", "stdin", input=data)
    heading = f"Optional parameter setting for {{}}.\n{'-' * 38}\n\nOption file: stdin\n\n"
    assert done.stdout == (
        f"{heading.format('g03cac')}optim_tol set to 1.00e-02\n"
        f"{heading.format('e04lbc')}max_iter set to 9\nprint_level set to Nag_Iter\n"
        "0.01 9 Nag_Iter| 1 2\n3"
    )


def test_no_file_is_left_open(driver, read):
    read(CLEAN)
    before = os.listdir(f"/proc/{driver.process.pid}/fd")
    assert read(CLEAN).ok and not read("begin e04lbc oops").ok
    assert os.listdir(f"/proc/{driver.process.pid}/fd") == before
